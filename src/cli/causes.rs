//! Prints causes, for every command that has some.

use serde::Serialize;

use super::output::Page;
use crate::advice::{Cause, CauseKind, Suggestion};
use crate::model::words::{count, list};
use crate::model::{Id, Problem};

/// The most causes under one heading, and the most lines under one cause. JSON has them all.
const IN_BRIEF: (usize, usize) = (10, 6);
const IN_FULL: (usize, usize) = (30, usize::MAX);

/// A cause as JSON has it, with ids for indices.
#[derive(Serialize)]
pub struct CauseJson<'a> {
    kind: CauseKind,
    proven: bool,
    text: &'a str,
    details: &'a [String],
    conflicts: u64,
    events: Vec<&'a Id>,
    rooms: Vec<&'a Id>,
    assets: Vec<&'a Id>,
    students: Vec<&'a Id>,
    teachers: Vec<&'a Id>,
    finer_quantum_minutes: Option<u32>,
}

/// Spells out `causes` for JSON.
pub fn to_json<'a>(problem: &'a Problem, causes: &'a [Cause]) -> Vec<CauseJson<'a>> {
    let spell = |cause: &'a Cause| CauseJson {
        kind: cause.kind,
        proven: cause.proven,
        text: &cause.text,
        details: &cause.details,
        conflicts: cause.conflicts,
        events: cause.events.iter().map(|&event| &problem.events[event].spec.id).collect(),
        rooms: cause.rooms.iter().map(|&room| &problem.rooms[room].spec.id).collect(),
        assets: cause.assets.iter().map(|&asset| &problem.assets[asset].spec.id).collect(),
        students: cause.students.iter().map(|&student| &problem.students[student].id).collect(),
        teachers: cause.teachers.iter().map(|&teacher| &problem.teachers[teacher].spec.id).collect(),
        finer_quantum_minutes: cause.finer_quantum,
    };
    causes.iter().map(spell).collect()
}

/// Adds the first of `causes` to `page`, under `heading`.
pub fn add<'a>(page: &mut Page, heading: &str, causes: impl IntoIterator<Item = &'a Cause>) {
    CauseLists::brief(&[]).add(page, heading, causes);
}

/// Prints lists of causes, with each way out under the first cause that it mends.
pub struct CauseLists<'a> {
    /// The best first. They are numbered in the order in which they are printed.
    ways_out: &'a [Suggestion],
    /// Positions in `ways_out`.
    printed: Vec<usize>,
    /// For the lists that name each cause's students.
    problem: Option<&'a Problem>,
}

impl<'a> CauseLists<'a> {
    /// For a summary.
    pub fn brief(ways_out: &'a [Suggestion]) -> Self {
        Self { ways_out, printed: Vec::new(), problem: None }
    }

    /// With more causes, all their details, and their students.
    pub fn full(problem: &'a Problem, ways_out: &'a [Suggestion]) -> Self {
        Self { problem: Some(problem), ..Self::brief(ways_out) }
    }

    /// Adds `causes` under `heading`, unless there are none.
    pub fn add<'c>(&mut self, page: &mut Page, heading: &str, causes: impl IntoIterator<Item = &'c Cause>) {
        let (most_shown, most_details) = if self.problem.is_some() { IN_FULL } else { IN_BRIEF };
        let mut causes = causes.into_iter().peekable();
        if causes.peek().is_some() {
            page.gap();
            page.line(heading);
        }
        for cause in causes.by_ref().take(most_shown) {
            page.line(format_args!("  - {}", self.problem.map_or(cause.text.clone(), |it| with_students(it, cause))));
            cause.details.iter().take(most_details).for_each(|line| page.line(format_args!("      {line}")));
            self.add_ways_out_of(page, cause);
        }
        if let more @ 1.. = causes.count() {
            page.line(format_args!("    and {more} more"));
        }
    }

    /// Adds the ways out that stand under no cause. Those of a problem with no timetable mend all causes at once.
    pub fn add_remaining_ways_out(&self, page: &mut Page) {
        let remaining = (0..self.ways_out.len()).filter(|position| !self.printed.contains(position));
        let heading = if self.printed.is_empty() { "Ways out" } else { "Other ways out" };
        page.list(
            format_args!("{heading}, each borne out by a checked timetable:"),
            remaining.map(|position| self.ways_out[position].with_cost()),
        );
    }

    fn add_ways_out_of(&mut self, page: &mut Page, cause: &Cause) {
        let mut earlier = Vec::new();
        for (position, way) in self.ways_out.iter().enumerate().filter(|(_, way)| way.before.is_some()) {
            match self.printed.iter().position(|&printed| printed == position) {
                _ if !way.mends(cause) => {}
                Some(before) => earlier.push(before + 1),
                None => {
                    self.printed.push(position);
                    page.line(format_args!("      Way out {}: {}", self.printed.len(), way.with_cost()));
                }
            }
        }
        if !earlier.is_empty() {
            earlier.sort_unstable();
            let (noun, verb) = if earlier.len() == 1 { ("Way", "helps") } else { ("Ways", "help") };
            page.line(format_args!("      {noun} out {} {verb} here too", list(earlier)));
        }
    }
}

/// The text of `cause`, with its conflicts and its students.
fn with_students(problem: &Problem, cause: &Cause) -> String {
    let students = cause.students.iter().map(|&student| &problem.students[student]);
    let names = list(students.map(|it| it.name.as_ref().map_or(it.id.to_string(), |name| format!("{} {name}", it.id))));
    match (cause.conflicts, names.is_empty()) {
        (0, true) => cause.text.clone(),
        (0, false) => format!("{} ({names})", cause.text),
        (conflicts, _) => format!("{}: {}, for {names}", cause.text, count(conflicts, "conflict")),
    }
}
