//! Prints causes, for every command that has some.

use serde::Serialize;

use super::output::Page;
use crate::advice::{Cause, CauseKind};
use crate::model::{Id, Problem};

/// The most causes under one heading. JSON has them all.
const MOST_SHOWN: usize = 10;

/// A cause as JSON has it, with ids for indices.
#[derive(Serialize)]
pub struct CauseJson<'a> {
    kind: CauseKind,
    proven: bool,
    text: &'a str,
    conflicts: u64,
    events: Vec<&'a Id>,
    rooms: Vec<&'a Id>,
    assets: Vec<&'a Id>,
    students: Vec<&'a Id>,
}

/// Spells out `causes` for JSON.
pub fn to_json<'a>(problem: &'a Problem, causes: &'a [Cause]) -> Vec<CauseJson<'a>> {
    let spell = |cause: &'a Cause| CauseJson {
        kind: cause.kind,
        proven: cause.proven,
        text: &cause.text,
        conflicts: cause.conflicts,
        events: cause.events.iter().map(|&event| &problem.events[event].spec.id).collect(),
        rooms: cause.rooms.iter().map(|&room| &problem.rooms[room].spec.id).collect(),
        assets: cause.assets.iter().map(|&asset| &problem.assets[asset].spec.id).collect(),
        students: cause.students.iter().map(|&student| &problem.students[student].id).collect(),
    };
    causes.iter().map(spell).collect()
}

/// Adds the first of `causes` to `page`, under `heading`.
pub fn add<'a>(page: &mut Page, heading: &str, causes: impl IntoIterator<Item = &'a Cause>) {
    page.shortlist(heading, causes.into_iter().map(|cause| &cause.text), MOST_SHOWN);
}
