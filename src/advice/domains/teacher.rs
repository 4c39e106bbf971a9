//! The `teacher-` rules, for one event alone. Each function gives `None` where the event names no teachers.

use super::{Time, fewest_meetings};
use crate::model::{Event, EventIndex, Problem, TeacherIndex};

/// How many teachers of `event` are free at every meeting of `time`, counted as far as one section can need them.
pub fn free_at(problem: &Problem, event: &Event, time: Time) -> Option<u32> {
    if event.teachers.is_empty() {
        return None;
    }
    let needed = event.rooms.iter().map(|usage| usage.staff).max()?;
    let is_free =
        |&&teacher: &&TeacherIndex| problem.teachers[teacher].open.covers_all(time.days(event), time.quanta(event));
    Some(event.teachers.iter().filter(is_free).take(needed as usize).count() as u32)
}

/// The most teachers in the sections of `event` that share a quantum. Off the grid, one teacher can have two of them.
pub fn most_at_once(problem: &Problem, event: EventIndex) -> Option<u32> {
    let teachers = problem.events[event].teachers.len() as u32;
    (teachers > 0 && !problem.has_off_grid_starts(event)).then_some(teachers)
}

/// The most sections of `event` that the loads of its teachers allow.
pub fn most_sections(problem: &Problem, event: EventIndex) -> Option<u32> {
    let event = Some(&problem.events[event]).filter(|event| !event.teachers.is_empty())?;
    let minutes = u64::from(event.spec.minutes) * u64::from(fewest_meetings(event));
    let of_teacher = |&teacher: &TeacherIndex| {
        let spec = &problem.teachers[teacher].spec;
        let by_minutes = spec.max_minutes.and_then(|most| u64::from(most).checked_div(minutes));
        spec.max_sections.map(u64::from).into_iter().chain(by_minutes).min()
    };
    let duties: u64 = event.teachers.iter().map(of_teacher).sum::<Option<u64>>()?;
    duties.checked_div(event.rooms.iter().map(|usage| usage.staff).min()?.into())?.try_into().ok()
}
