//! Lists of who is in which group, as learning platforms import them.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::file_names::file_names;
use super::groups::{Group, GroupSet};
use super::publication::{Publication, one_line};
use crate::files::moves::guarded;
use crate::files::{Diagnostic, Error, Location, write_together};
use crate::model::words::count;
use crate::model::{Id, StudentIndex};

/// So much of a file is read to see whether it is an earlier list.
const LONGEST_HEADER: u64 = 4096;

/// The columns that a platform wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupLayout {
    /// Student and group, for a Canvas group set.
    Canvas,
    /// Student, course and group, for Moodle's upload of users.
    Moodle,
}

impl GroupLayout {
    /// The headings that the platform knows.
    pub fn headings(self) -> &'static [&'static str] {
        match self {
            Self::Canvas => &["user_id", "group_name"],
            Self::Moodle => &["username", "course1", "group1"],
        }
    }
}

/// Writes a CSV file for each set of groups into the folder `out`, all or none.
pub fn write(
    publication: &Publication,
    layout: GroupLayout,
    headings: &[&str],
    out: &Path,
) -> Result<Vec<Diagnostic>, Error> {
    let own = layout.headings();
    if headings.len() != own.len() || headings.iter().any(|heading| heading.trim().is_empty()) {
        let message = format!("the {layout:?} layout needs {}, none of them empty", count(own.len(), "heading"));
        return Err(Error::new(out, message, format!("give them in the order of {}", own.join(","))));
    }
    let names = file_names(&Vec::from_iter(publication.group_sets.iter().map(|set| &**set.id)), "csv");
    let paths = Vec::from_iter(names.iter().map(|name| out.join(name)));
    let header = csv_line(headings);
    if let Some(taken) = paths.iter().find(|path| path.is_file() && !is_earlier_list(path, &header)) {
        return Err(Error::new(taken, "it exists, and is no list of groups", "name another folder, or remove it"));
    }
    let mut lists = GroupLists { publication, layout, courses: FxHashMap::default(), warnings: Vec::new() };
    for row in publication.problem.tables.enrolments.iter().filter(|_| layout == GroupLayout::Moodle) {
        lists.courses.entry(&row.student).or_default().push(&row.course);
    }
    let texts = publication.group_sets.iter().zip(&paths).map(|(set, path)| header.clone() + &lists.rows(set, path));
    let texts = Vec::from_iter(texts);
    super::make_folder(out, "groups")?;
    write_together(&Vec::from_iter(paths.iter().zip(&texts).map(|(path, text)| (&**path, text.as_bytes()))))?;
    Ok(lists.warnings)
}

/// Files are named after events, so one could have the name of a table or a timetable.
fn is_earlier_list(path: &Path, header: &str) -> bool {
    let mut line = String::new();
    File::open(path).and_then(|file| BufReader::new(file.take(LONGEST_HEADER)).read_line(&mut line)).ok();
    let last = line.trim_end().rsplit(',').next();
    line == header
        || [GroupLayout::Canvas, GroupLayout::Moodle].iter().any(|own| own.headings().last().copied() == last)
}

struct GroupLists<'a> {
    publication: &'a Publication<'a>,
    layout: GroupLayout,
    /// What each student is enrolled in.
    courses: FxHashMap<&'a Id, Vec<&'a Id>>,
    warnings: Vec<Diagnostic>,
}

impl<'a> GroupLists<'a> {
    fn rows(&mut self, set: &GroupSet, path: &Path) -> String {
        let (mut rows, mut listed, mut twice, mut courseless) = (String::new(), FxHashSet::default(), Vec::new(), 0);
        for group in &set.groups {
            // Moodle shares a course's groups among its events, and takes a name of digits alone for a group's number.
            let name = format!("{} {}", set.id, group.name);
            for &student in &group.students {
                let id = &self.publication.problem.students[student].id;
                match self.layout {
                    GroupLayout::Canvas if listed.insert(student) => rows += &csv_line(&[id, &name]),
                    GroupLayout::Canvas => twice.push(id),
                    GroupLayout::Moodle => {
                        let courses = self.courses_of(student, group);
                        courses.iter().for_each(|course| rows += &csv_line(&[id, course, &name]));
                        if courses.is_empty() {
                            rows += &csv_line(&[id, set.id, &name]);
                            courseless += 1;
                        }
                    }
                }
            }
        }
        if let Some(example) = twice.first() {
            let message = format!("the rosters of `{}` differ, so that `{example}` is in several groups", set.id);
            self.warnings.push(Location::of(path).says(message, "Canvas takes one for each, so the first is listed"));
        }
        if courseless > 0 {
            let message = format!("`{}` has no `course`, so its id stands in for one", set.id);
            self.warnings.push(Location::of(path).says(message, "set `course` to the course's short name in Moodle"));
        }
        rows
    }

    /// The courses in which `student` is in `group`: of each event, those that they take, or else its first.
    fn courses_of(&self, student: StudentIndex, group: &Group) -> Vec<&'a Id> {
        let taken = self.courses.get(&self.publication.problem.students[student].id);
        let mut courses = Vec::new();
        for own in self.publication.sections_of(group).into_iter().filter(|own| own.seats(student)) {
            let offered = &own.event.spec.courses;
            let shared = Vec::from_iter(offered.iter().filter(|id| taken.is_some_and(|taken| taken.contains(id))));
            courses.extend(if shared.is_empty() { Vec::from_iter(offered.first()) } else { shared });
        }
        courses.sort_unstable();
        courses.dedup();
        courses
    }
}

/// A line of fields that no spreadsheet takes for formulas.
fn csv_line(texts: &[&str]) -> String {
    let field = |text: &&str| {
        let text = guarded(&one_line(text)).into_owned();
        if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    };
    Vec::from_iter(texts.iter().map(field)).join(",") + "\n"
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::files::export::sample::{self, HOSTILE, SampleWeek};
    use crate::files::export::{ExportFormat, export, export_groups};

    #[test]
    fn each_event_or_label_has_a_file_with_each_seated_student_once() {
        let ((problem, timetable), out) = (sample::term(), tempfile::tempdir().unwrap());
        let written = |layout, name| {
            assert_eq!(export(&problem, &timetable, ExportFormat::Groups(layout), out.path()), Ok(Vec::new()));
            assert_eq!(fs::read_dir(out.path()).unwrap().count(), 2);
            fs::read_to_string(out.path().join(name)).unwrap()
        };
        let optics = "user_id,group_name\n001,optics A\n002,optics A\n003,optics B\n004,optics B\n";
        assert_eq!(written(GroupLayout::Canvas, "optics.csv"), optics);
        let chemistry = "username,course1,group1\n001,C1,CHEM 1\n002,C2,CHEM 1\n003,C1,CHEM 2\n004,C1,CHEM 2\n";
        assert_eq!(written(GroupLayout::Moodle, "CHEM.csv"), chemistry);
    }

    #[test]
    fn wrong_headings_and_files_in_the_way_are_refused() {
        let ((problem, timetable), out) = (sample::term(), tempfile::tempdir().unwrap());
        let write = |headings: &[&str]| export_groups(&problem, &timetable, GroupLayout::Canvas, headings, out.path());
        assert!(write(&["login_id"]).unwrap_err().to_string().contains("needs 2 headings"));
        fs::write(out.path().join("optics.csv"), "event,student\n").unwrap();
        assert!(write(&["who", "where"]).unwrap_err().to_string().contains("is no list of groups"));
        assert!(!out.path().join("CHEM.csv").exists());
        fs::remove_file(out.path().join("optics.csv")).unwrap();
        (0..2).for_each(|_| assert_eq!(write(&["who", "where"]), Ok(Vec::new())));
    }

    #[test]
    fn names_become_neither_formulas_nor_paths() {
        for name in HOSTILE {
            let ((problem, timetable), out) = (SampleWeek::named([name; 3]).solved(), tempfile::tempdir().unwrap());
            export(&problem, &timetable, ExportFormat::Groups(GroupLayout::Moodle), out.path()).unwrap();
            let file = fs::read_dir(out.path()).unwrap().next().unwrap().unwrap().path();
            let rows: Vec<[String; 3]> = csv::Reader::from_path(file).unwrap().deserialize().flatten().collect();
            assert!(rows.len() == 2 && rows.iter().flatten().all(|cell| !cell.starts_with('=')), "{rows:?}");
        }
    }
}
