//! Warns of a source of which no row names anything that the rest of the problem knows.

use rustc_hash::FxHashSet;

use super::{WarningFinder, first_few};
use crate::files::Diagnostic;
use crate::files::error::quoted;
use crate::files::table::Origin;
use crate::model::Id;
use crate::model::words::count;

impl WarningFinder<'_> {
    pub(super) fn unmatched_sources(&self) -> Vec<Diagnostic> {
        let (problem, tables, origins) = (self.problem, &self.problem.tables, self.origins);
        let rostered: FxHashSet<&Id> = tables.rosters.iter().map(|row| &row.student).collect();
        let person = |id: &Id| (id.clone(), self.is_person(id));
        let found = [
            unmatched(&origins.enrolments, "course", "a course of an event or a lecture", |position| {
                let row = &tables.enrolments[position];
                (row.course.clone(), self.named_courses.contains(&*row.course) || rostered.contains(&row.student))
            }),
            unmatched(
                &origins.lectures,
                "course",
                "a course that is taken, or a room or teacher of the problem",
                |position| {
                    let row = &tables.lectures[position];
                    let id = row.room.as_ref().filter(|_| row.course.is_empty()).unwrap_or(&row.course);
                    (id.clone(), self.taken_courses.contains_key(&*row.course) || self.binds_anyone(row))
                },
            ),
            unmatched(&origins.rosters, "event", "an event of the problem", |position| {
                let event = &tables.rosters[position].event;
                (event.clone(), problem.event_named(event).is_some())
            }),
            unmatched(&origins.busy, "student", PEOPLE, |position| person(&tables.busy[position].student)),
            unmatched(&origins.free, "person", PEOPLE, |position| person(&self.free[position].student)),
            unmatched(&origins.teams, "student", PEOPLE, |position| person(&tables.teams[position].student)),
            unmatched(&origins.preferences, "person", PEOPLE, |position| person(&self.preferences()[position].person)),
        ];
        first_few(found.concat(), |warning| warning)
    }
}

const PEOPLE: &str = "a student or teacher of the problem";

/// A warning for each source in whose `column` nothing is `wanted`. `row` gives a row's id, and whether it is.
fn unmatched(origin: &Origin, column: &str, wanted: &str, row: impl Fn(usize) -> (Id, bool)) -> Vec<Diagnostic> {
    let sources =
        origin.sources().filter(|(_, positions)| !positions.is_empty() && !positions.clone().any(|at| row(at).1));
    let warnings = sources.map(|(source, positions)| {
        let (example, rows) = (quoted(&row(positions.start).0), origin.rows_among(&Vec::from_iter(positions)));
        let message = format!("of {}, none names {wanted}: the first has {example}", count(rows, "row"));
        let remedy = format!("if another column has the ids, set `columns = {{ {column} = \"...\" }}`");
        source.says(message, remedy).of_omission()
    });
    warnings.collect()
}
