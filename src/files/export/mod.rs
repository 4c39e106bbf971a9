//! A timetable in the forms in which it is published: a workbook, a web page, calendars and lists of groups.

mod colour;
mod digest;
mod file_names;
mod grid;
mod group_lists;
mod groups;
mod html;
mod ics;
mod publication;
#[cfg(test)]
pub(super) mod sample;
mod xlsx;

use std::path::Path;

pub use group_lists::GroupLayout;
use publication::Publication;

use super::{Diagnostic, Error, Location, itc, write_atomically};
use crate::model::{Problem, Timetable};
use crate::rules;

/// A form in which to publish a timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExportFormat {
    /// A workbook: the room grid, the rosters, each person's labs and the conflicts.
    Xlsx,
    /// One self-contained web page.
    Html,
    /// A folder with a calendar for each student, teacher, room and event.
    Ics,
    /// A folder of lists of groups, for a learning platform to import.
    Groups(GroupLayout),
    /// A competition's solution file.
    Itc,
}

/// Checks `timetable` and publishes it at `out`, which is a folder for calendars and groups. Gives the warnings.
pub fn export(
    problem: &Problem,
    timetable: &Timetable,
    format: ExportFormat,
    out: &Path,
) -> Result<Vec<Diagnostic>, Error> {
    let publication = checked(problem, timetable, out)?;
    let bytes = match format {
        ExportFormat::Ics => return ics::write(&publication, out, jiff::Timestamp::now()),
        ExportFormat::Groups(layout) => return group_lists::write(&publication, layout, layout.headings(), out),
        ExportFormat::Xlsx => xlsx::workbook(&publication)
            .map_err(|error| Error::new(out, format!("cannot make the workbook: {error}"), "export html or ics"))?,
        ExportFormat::Html => html::page(&publication).into_bytes(),
        ExportFormat::Itc => {
            let remedy = "use it for problems made by `labweave import`";
            let unfit = |reason| Error::new(out, format!("the itc format does not fit: {reason}"), remedy);
            itc::solution(problem, timetable).map_err(unfit)?.into_bytes()
        }
    };
    write_atomically(out, &bytes).map(|()| Vec::new())
}

/// As [`export`] of [`ExportFormat::Groups`], under other `headings` than the layout's.
pub fn export_groups(
    problem: &Problem,
    timetable: &Timetable,
    layout: GroupLayout,
    headings: &[&str],
    out: &Path,
) -> Result<Vec<Diagnostic>, Error> {
    group_lists::write(&checked(problem, timetable, out)?, layout, headings, out)
}

/// Nothing is published that the checker has not passed.
fn checked<'a>(problem: &'a Problem, timetable: &'a Timetable, out: &Path) -> Result<Publication<'a>, Error> {
    let refusal = |broken| Location::of(out).says(format!("not written, as a hard rule is broken: {broken}"), "");
    Error::unless_empty(rules::violations(problem, timetable).into_iter().map(refusal).collect())?;
    Ok(Publication::new(problem, timetable))
}

/// Makes `out` a folder for `files`, such as "calendars".
fn make_folder(out: &Path, files: &str) -> Result<(), Error> {
    if out.exists() && !out.is_dir() {
        return Err(Error::new(out, format!("it is a file, and {files} are written into a folder"), "name a folder"));
    }
    std::fs::create_dir_all(out).map_err(|error| Error::io(out, "create", &error))
}

#[cfg(test)]
mod tests {
    use super::sample::SampleWeek;
    use super::*;
    use crate::testing::planted_problem;

    #[test]
    fn any_valid_timetable_is_exported_with_each_section_in_one_group_and_in_the_grid() {
        for seed in 0..40 {
            let ((problem, timetable), folder) = (planted_problem(seed), tempfile::tempdir().unwrap());
            let formats = [ExportFormat::Xlsx, ExportFormat::Html, ExportFormat::Groups(GroupLayout::Moodle)];
            for (number, format) in formats.into_iter().enumerate() {
                export(&problem, &timetable, format, &folder.path().join(number.to_string())).unwrap();
            }
            let publication = Publication::new(&problem, &timetable);
            let groups = publication.group_sets.iter().flat_map(|set| &set.groups);
            let mut grouped = Vec::from_iter(groups.flat_map(|group| group.sections.iter().copied()));
            grouped.sort_unstable();
            assert_eq!(grouped, Vec::from_iter(0..timetable.sections().len()), "seed {seed}");
            for own in &publication.sections {
                let mut blocks = publication.grid.iter().flat_map(|row| &row.blocks);
                let drawn = blocks.find(|block| block.occupant == grid::Occupant::Section(own.position));
                assert_eq!(drawn.map(|block| block.quanta.len()), Some(own.event.length as usize), "seed {seed}");
            }
        }
    }

    #[test]
    fn no_format_takes_a_timetable_that_breaks_a_rule() {
        let mut sample = SampleWeek::named(["E", "R", "S"]);
        sample.sections.pop();
        let ((problem, timetable), folder) = (sample.solved(), tempfile::tempdir().unwrap());
        let (out, groups) = (folder.path().join("out"), ExportFormat::Groups(GroupLayout::Canvas));
        for format in [ExportFormat::Xlsx, ExportFormat::Html, ExportFormat::Ics, ExportFormat::Itc, groups] {
            let refusal = export(&problem, &timetable, format, &out).unwrap_err().to_string();
            assert!(refusal.contains("a hard rule is broken: attendance") && !out.exists(), "{refusal}");
        }
    }
}
