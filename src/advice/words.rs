//! Times and names as a coordinator would say them.

use super::cause::distinct;
pub use crate::model::words::{count, duration, list, number};
use crate::model::{DayIndex, EventIndex, Place, Problem, RoomIndex, Slot};

/// `Mon`, or `Mon 16 Nov` where the calendar is longer than a week.
pub fn day(problem: &Problem, day: DayIndex) -> String {
    let calendar = problem.calendar();
    let within_a_week = calendar.day_indices().next_back().is_some_and(|last| calendar.day_number(last) < 7);
    calendar.days[day].strftime(if within_a_week { "%a" } else { "%a %-d %b" }).to_string()
}

/// `Mon to Wed and Fri`.
pub fn days(problem: &Problem, days: impl IntoIterator<Item = DayIndex>) -> String {
    let days = distinct(days);
    let runs = days.chunk_by(|a, b| a.get() + 1 == b.get());
    list(runs.flat_map(|run| match *run {
        [first, _, .., last] => vec![format!("{} to {}", day(problem, first), day(problem, last))],
        _ => run.iter().map(|&each| day(problem, each)).collect(),
    }))
}

/// `Mon 10:00`.
pub fn slot(problem: &Problem, slot: Slot) -> String {
    format!("{} {}", day(problem, slot.day), problem.calendar().clock(slot.quantum))
}

/// `Mon 10:00 in A101`.
pub fn place(problem: &Problem, place: Place) -> String {
    format!("{} in {}", slot(problem, place.start), problem.rooms[place.room].spec.id)
}

/// The titles of `events`, as a list.
pub fn events(problem: &Problem, events: impl IntoIterator<Item = EventIndex>) -> String {
    list(events.into_iter().map(|event| problem.events[event].title()))
}

/// The ids of `rooms`, as a list.
pub fn rooms(problem: &Problem, rooms: impl IntoIterator<Item = RoomIndex>) -> String {
    list(distinct(rooms).into_iter().map(|room| &problem.rooms[room].spec.id))
}

/// `1 student has`, `2 students have`, from the two forms of the verb.
pub fn students(many: usize, one_does: &str, many_do: &str) -> String {
    format!("{} {}", count(many, "student"), if many == 1 { one_does } else { many_do })
}
