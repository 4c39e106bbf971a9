//! `teacher-count`: a section has `staff_per_room` different teachers from the event's list.

use super::{Breach, Checker};
use crate::model::Problem;
use crate::model::words::{count, list};
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_section(fault)
}

fn fault(problem: &Problem, meetings: &[KnownMeeting]) -> Option<String> {
    let (first, event) = (meetings[0].meeting, &problem.events[meetings[0].event].spec);
    if let Some(outsider) = first.teachers.iter().find(|id| !event.teachers.contains(id)) {
        return Some(match event.teachers.is_empty() {
            true => format!("{outsider} teaches it, but {} names no teachers", event.id),
            false => format!("{outsider} is not among the teachers of {}: {}", event.id, list(&event.teachers)),
        });
    }
    if let Some([twice, _]) = first.teachers.array_windows().find(|[one, next]| one == next) {
        return Some(format!("it names {twice} twice"));
    }
    let (named, needed) =
        (first.teachers.len(), if event.teachers.is_empty() { 0 } else { event.staff_in(first.room_id) });
    (named != needed as usize)
        .then(|| format!("it has {}, but needs {needed} in {}", count(named, "teacher"), first.room_id))
}
