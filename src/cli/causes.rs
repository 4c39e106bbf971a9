//! Prints causes, for every command that has some.

use serde::Serialize;

use super::output::Page;
use crate::advice::{Cause, CauseKind};
use crate::model::{Id, Problem};

/// The most causes under one heading. JSON has them all.
const MOST_SHOWN: usize = 10;
/// The most lines under one cause.
const MOST_DETAILS: usize = 6;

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
    let entry = |cause: &Cause| (cause.text.clone(), cause.details.iter().take(MOST_DETAILS).cloned().collect());
    add_entries(page, heading, causes.into_iter().map(entry), MOST_SHOWN);
}

/// Adds a list whose entries have lines under them, and counts those past the first `most`.
pub fn add_entries(
    page: &mut Page,
    heading: &str,
    entries: impl IntoIterator<Item = (String, Vec<String>)>,
    most: usize,
) {
    let mut entries = entries.into_iter().peekable();
    if entries.peek().is_some() {
        page.gap();
        page.line(heading);
    }
    for (text, lines) in entries.by_ref().take(most) {
        page.line(format_args!("  - {text}"));
        lines.iter().for_each(|line| page.line(format_args!("      {line}")));
    }
    if let more @ 1.. = entries.count() {
        page.line(format_args!("    and {more} more"));
    }
}
