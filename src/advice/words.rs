//! Times and names as a coordinator would say them.

use super::cause::distinct;
use super::domains::Time;
pub use crate::model::words::{count, duration, list, number};
use crate::model::{DayIndex, EventIndex, Place, Problem, RoomIndex, Slot, Student, StudentIndex, Weekdays};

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

/// `events` as a list: of their titles if [`lists_titles`], and else of their ids.
pub fn events(problem: &Problem, events: impl IntoIterator<Item = EventIndex>) -> String {
    let events = Vec::from_iter(events);
    list(events.iter().map(|&event| label(problem, event, &events)))
}

/// How `event` is named in a list of `all`.
pub fn label<'a>(problem: &'a Problem, event: EventIndex, all: &[EventIndex]) -> &'a str {
    if lists_titles(problem, all) { problem.events[event].title() } else { &problem.events[event].spec.id }
}

/// Whether a list of the titles of `events` can be read: there is one, or they are short and have no commas.
pub fn lists_titles(problem: &Problem, events: &[EventIndex]) -> bool {
    /// The most characters of such a list.
    const LONGEST: usize = 48;
    let mut titles = events.iter().map(|&event| problem.events[event].title());
    let add = |length: usize, title: &str| {
        Some(length + title.chars().count()).filter(|&it| it <= LONGEST && !title.contains(','))
    };
    events.len() < 2 || titles.try_fold(0, add).is_some()
}

/// `DL-5: Digital logic, exercise 5`, or the id alone where the event has no name.
pub fn id_and_title(problem: &Problem, event: EventIndex) -> String {
    let spec = &problem.events[event].spec;
    spec.name.as_ref().map_or(spec.id.to_string(), |name| format!("{}: {name}", spec.id))
}

/// `Ada (0001234)`, or `Student 0001234` where the student has no name.
pub fn student(problem: &Problem, student: StudentIndex) -> String {
    let Student { id, name, .. } = &problem.students[student];
    name.as_ref().map_or(format!("Student {id}"), |name| format!("{name} ({id})"))
}

/// The days on which `event` has `times`: `Mon to Wed`, or for a series `Mon Tue in weeks 1-6`.
pub fn days_of(problem: &Problem, event: EventIndex, times: impl IntoIterator<Item = Time>) -> String {
    let rules = &problem.events[event];
    let choices = distinct(times.into_iter().map(|time| time.choice as usize));
    let all = distinct(choices.into_iter().flat_map(|choice| rules.day_choices[choice].iter().copied()));
    if !rules.is_series() {
        return days(problem, all);
    }
    let weekdays = Weekdays::from_iter(all.iter().map(|&day| problem.calendar().days[day].weekday()));
    format!("{weekdays} in {}", crate::model::words::weeks(problem.calendar(), &all))
}

/// The ids of `rooms`, as a list.
pub fn rooms(problem: &Problem, rooms: impl IntoIterator<Item = RoomIndex>) -> String {
    list(distinct(rooms).into_iter().map(|room| &problem.rooms[room].spec.id))
}
