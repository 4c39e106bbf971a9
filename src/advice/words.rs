//! Numbers, lists, times and names as a coordinator would say them.

use std::fmt::Display;

use super::cause::distinct;
use crate::model::{DayIndex, EventIndex, Place, Problem, RoomIndex, Slot};

/// How many items a list names before it counts the rest.
const LONGEST_LIST: usize = 6;

/// `1 seat`, `2 seats`.
pub fn count(number: impl TryInto<u64>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(u64::MAX);
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`; a long list ends in `and 3 more`.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > LONGEST_LIST {
        let rest = items.drain(LONGEST_LIST - 1..).count();
        items.push(format!("{rest} more"));
    }
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `45 min`, `4 h`, `1 h 30 min`.
pub fn duration(minutes: impl Into<u64>) -> String {
    let minutes = minutes.into();
    match (minutes / 60, minutes % 60) {
        (0, minutes) => format!("{minutes} min"),
        (hours, 0) => format!("{hours} h"),
        (hours, minutes) => format!("{hours} h {minutes} min"),
    }
}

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
