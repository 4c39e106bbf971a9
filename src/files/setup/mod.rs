//! Writes a problem around the coordinator's own files, which it only reads.

mod draft;
mod filters;
mod headings;
mod ids;
mod rules;
mod tables;
#[cfg(test)]
mod tests;
mod text;
mod times;

use std::path::{Path, PathBuf};

use draft::{Ask, SourceDraft, one_or_list};
pub use draft::{Certainty, Question, SetupNote};
use ids::KnownIds;
use rules::ProposedCalendar;

use super::error::quoted;
use super::source::read_limited;
use super::starter::{self, LocalDefaults};
use super::table::{TableSample, read_weeks, samples};
use super::{Error, Location, limits, patterns, problem_from_text, write_atomically};
use crate::model::Problem;

const TEMPLATE: &str = include_str!("../../../assets/starter/own_files.toml");
/// What timetables call a lecture for all of a course's groups.
const EVERYONE: &str = "plenary all everyone everybody whole alle tous todos svi";

/// What was written, and what it rests on.
pub struct Setup {
    /// The problem file.
    pub path: PathBuf,
    pub sources: Vec<SourceReport>,
    /// About the calendar, the rooms and the events.
    pub findings: Vec<SetupNote>,
}

/// How one file or sheet is read.
pub struct SourceReport {
    pub location: Location,
    /// Its name in `[tables]`. `None` if it is left out.
    pub table: Option<&'static str>,
    pub findings: Vec<SetupNote>,
}

/// Writes a problem file into `folder` that reads `files`. A folder among them stands for the files in it.
///
/// Its events are weekly if `is_term`. Where the files leave a doubt, it calls `ask`.
pub fn write_setup(
    folder: &Path,
    files: &[PathBuf],
    is_term: bool,
    defaults: LocalDefaults,
    ask: Ask,
) -> Result<Setup, Error> {
    let path = folder.join(starter::PROBLEM);
    starter::ensure_vacant(folder, &[starter::PROBLEM])?;
    let samples = read_samples(files, defaults.timezone.as_deref())?;
    let mut drafts = understand(&samples, ask);
    let calendar = propose_calendar(&mut drafts, defaults.today, ask);
    let named_zone = samples.iter().find_map(|sample| sample.timezone.clone());
    let zone = match (&named_zone, &defaults.timezone) {
        (Some(zone), _) => SetupNote {
            certainty: Certainty::Understood,
            text: format!("The timezone is {zone}, as in the calendar file."),
        },
        (None, Some(zone)) => {
            SetupNote { certainty: Certainty::Guessed, text: format!("The timezone is {zone}, as on this computer.") }
        }
        (None, None) => SetupNote {
            certainty: Certainty::Open,
            text: "This computer names no timezone. Fill in `timezone`.".into(),
        },
    };
    let defaults = LocalDefaults { timezone: named_zone.or(defaults.timezone), ..defaults };
    std::fs::create_dir_all(folder).map_err(|error| Error::io(folder, "create", &error))?;
    let text = |drafts: &[SourceDraft], quantum: u32, entries: &str| {
        let values = [
            ("{from}", calendar.from.to_string()),
            ("{to}", calendar.to().to_string()),
            ("{quantum}", quantum.to_string()),
        ];
        let head = values.iter().fold(TEMPLATE.to_owned(), |text, (mark, value)| text.replace(mark, value));
        defaults.written_into(&head) + &text::sources(drafts, folder) + entries
    };
    // A first reading shows what the placeholders must be. If it fails, loading the file tells the user why.
    let (mut quantum, mut entries, mut placeholders) = (15, String::new(), None);
    if let Ok(problem) = problem_from_text(&path, &text(&drafts, quantum, "")) {
        drafts.iter_mut().for_each(|draft| draft.find_everyone(&problem));
        (quantum, (entries, placeholders)) =
            (rules::quantum(&problem), rules::placeholders(&problem, is_term.then_some(calendar.weeks)));
    }
    write_atomically(&path, text(&drafts, quantum, &entries).as_bytes())?;
    let findings = [calendar.finding, zone].into_iter().chain(placeholders).collect();
    Ok(Setup { path, sources: drafts.iter().map(SourceDraft::report).collect(), findings })
}

fn read_samples(files: &[PathBuf], timezone: Option<&str>) -> Result<Vec<TableSample>, Error> {
    let (mut paths, mut all) = (Vec::new(), Vec::new());
    for file in files {
        let is_table = |path: &PathBuf| {
            path.extension().is_some_and(|own| {
                ["csv", "tsv", "xlsx", "ods", "ics"].iter().any(|known| own.eq_ignore_ascii_case(known))
            })
        };
        match file.is_dir() {
            true => paths.extend(patterns::matches(&file.join("*"))?.into_iter().flatten().filter(is_table)),
            false => paths.extend(patterns::matches(file)?.unwrap_or_else(|| vec![file.clone()])),
        }
    }
    for (position, path) in paths.iter().enumerate().filter(|&(position, path)| !paths[..position].contains(path)) {
        if position >= limits::TABLE_FILES {
            return Err(patterns::too_many(path));
        }
        let found = samples(&Location::of(path), &read_limited(path, limits::TABLE_BYTES)?, timezone)?;
        if found.iter().all(|sample| sample.columns.is_empty()) {
            return Err(Error::new(path, "the file is empty", "leave it out"));
        }
        all.extend(found);
    }
    if all.is_empty() {
        return Err(Error::new(
            files.first().map_or(Path::new(""), |file| file),
            "it has no tables",
            "name CSV, xlsx, ods or ics files",
        ));
    }
    Ok(all)
}

/// Looks at each sample by itself, and then again with what the others have shown.
fn understand<'a>(samples: &'a [TableSample], ask: Ask) -> Vec<SourceDraft<'a>> {
    let mut drafts: Vec<SourceDraft> = Vec::new();
    for is_last in [false, false, true] {
        let mut silent = |_: &Question| None;
        let ask: Ask = if is_last { ask } else { &mut silent };
        let known = [false, true].map(|is_timed| known_to(&drafts, is_timed));
        let was_timed =
            |sample| drafts.iter().any(|draft| std::ptr::eq(draft.sample, sample) && draft.table != Some("enrolments"));
        drafts = samples
            .iter()
            .flat_map(|sample| tables::drafts(sample, &known[usize::from(was_timed(sample))], ask))
            .collect();
    }
    drafts.iter_mut().for_each(|draft| draft.find_filters(ask));
    drafts
}

/// What the enrolments among `drafts` show the other tables, or what those show the enrolments.
fn known_to<'a>(drafts: &[SourceDraft<'a>], of_enrolments: bool) -> KnownIds<'a> {
    let listed =
        drafts.iter().filter_map(|draft| draft.settings.get("set")?.as_inline_table()?.get("course")?.as_str());
    let mut known = KnownIds { listed_courses: listed.map(str::to_owned).collect(), ..KnownIds::default() };
    for draft in drafts.iter().filter(|draft| (draft.table == Some("enrolments")) == of_enrolments) {
        let texts = |ours| {
            draft
                .columns
                .iter()
                .filter(move |(name, parts)| *name == ours && parts.len() == 1)
                .flat_map(|(_, parts)| parts[0].texts())
        };
        known.students.extend(texts("student").chain(texts("person")));
        known.courses.extend(texts("course"));
        known.groups.extend(texts("group"));
        known.cells.extend(draft.sample.columns.iter().flat_map(|column| column.texts()));
    }
    known
}

/// The weeks of the lectures, or else of the other tables.
fn propose_calendar(drafts: &mut [SourceDraft], today: crate::model::Date, ask: Ask) -> ProposedCalendar {
    let (mut of_lectures, mut others) = (Vec::new(), Vec::new());
    for draft in drafts.iter_mut() {
        let dates = draft.dates(ask);
        if draft.table == Some("lectures") { &mut of_lectures } else { &mut others }.extend(dates);
    }
    let weeks = drafts
        .iter()
        .filter_map(|draft| draft.column("weeks"))
        .flat_map(|column| column.texts())
        .filter_map(read_weeks);
    let last_week = weeks.filter_map(|weeks| weeks.numbers().max()).max();
    ProposedCalendar::around(if of_lectures.is_empty() { others } else { of_lectures }, last_week, today)
}

impl SourceDraft<'_> {
    /// Sets the groups of lectures that nobody in `problem` is in, and that are called as if for everyone.
    fn find_everyone(&mut self, problem: &Problem) {
        let Some(column) = self.column("group").filter(|_| self.table == Some("lectures")) else { return };
        let is_empty = |group: &&str| problem.tables.enrolments.iter().all(|row| row.group.as_deref() != Some(group));
        let groups: Vec<&str> = column
            .texts()
            .filter(|group| headings::has_word(group, EVERYONE) || *group == "*")
            .filter(is_empty)
            .collect();
        if !groups.is_empty() {
            let names = crate::model::words::list(groups.iter().map(|group| quoted(group)));
            self.note(
                Certainty::Guessed,
                format!("A lecture of {names} is for the whole course. If not, change `everyone`."),
            );
            self.settings.insert("everyone", one_or_list(groups));
        }
    }

    fn report(&self) -> SourceReport {
        let named = self.columns.iter().map(|(ours, columns)| {
            format!(
                "{ours} is {}",
                columns.iter().map(|column| quoted(&column.heading)).collect::<Vec<_>>().join(" + ")
            )
        });
        let columns = SetupNote { certainty: Certainty::Understood, text: named.collect::<Vec<_>>().join(", ") };
        let mut findings: Vec<_> =
            [columns].into_iter().filter(|own| !own.text.is_empty()).chain(self.findings.clone()).collect();
        findings.sort_by_key(|finding| finding.certainty);
        SourceReport { location: self.sample.location.clone(), table: self.table, findings }
    }
}
