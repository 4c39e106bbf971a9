//! The ids that a field can take, each with its head count.

use rustc_hash::FxHashMap;

use crate::model::{Id, Problem, Referent};
use crate::tui::dialogs::ListItem;
use crate::tui::words;

/// Every id of `kind`, with what helps to choose among them.
pub fn offers(problem: &Problem, kind: Referent) -> Vec<ListItem> {
    let mut takers: FxHashMap<&Id, Vec<&Id>> = FxHashMap::default();
    if kind == Referent::Course {
        problem.tables.enrolments.iter().for_each(|row| takers.entry(&row.course).or_default().push(&row.student));
    }
    let mut detail = |id: &Id| match kind {
        Referent::Course => takers.remove(id).map(|mut students| {
            students.sort_unstable();
            students.dedup();
            words::count(students.len(), "student")
        }),
        Referent::Room => {
            problem.room_named(id).map(|room| words::count(problem.rooms[room].spec.workplaces, "workplace"))
        }
        Referent::Event => problem.event_named(id).map(|event| &problem.events[event]).map(|event| {
            words::dotted([words::count(event.students.len(), "student"), event.spec.name.clone().unwrap_or_default()])
        }),
        Referent::Teacher => problem.teacher_named(id).map(|teacher| &problem.teachers[teacher]).map(|teacher| {
            words::dotted([teacher.spec.name.clone().unwrap_or_default(), words::count(teacher.events.len(), "event")])
        }),
        Referent::Student => {
            problem.student_named(id).and_then(|own| problem.students[own].name.as_deref().map(str::to_owned))
        }
        Referent::Asset | Referent::Site | Referent::GroupLabel => None,
    };
    let ids = problem.spec.ids_of(kind, &problem.tables);
    ids.iter().map(|id| ListItem { key: id.to_string(), detail: detail(id).unwrap_or_default() }).collect()
}
