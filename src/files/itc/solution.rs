//! Writes a `.sln` file.

use super::{DAYS, SLOTS_PER_DAY};
use crate::model::{EventIndex, Problem, Timetable};

/// A line `timeslot room` for each event, both from 0, or why the timetable has no such form.
pub fn solution(problem: &Problem, timetable: &Timetable) -> Result<String, String> {
    let (days, slots) = (problem.calendar().days.len(), problem.calendar().quanta_per_day() as usize);
    if (days, slots) != (DAYS, SLOTS_PER_DAY) {
        return Err(format!("it has {DAYS} days of {SLOTS_PER_DAY} timeslots, and the calendar has {days} of {slots}"));
    }
    let line = |event: EventIndex| match timetable.sections_of(event) {
        [section] if problem.events[event].length == 1 => {
            let start = section.place.start;
            Ok(format!("{} {}\n", start.day.get() * slots + start.quantum as usize, section.place.room.get()))
        }
        _ => Err(format!("it gives each event one section of one timeslot, unlike {}", problem.events[event].spec.id)),
    };
    problem.event_indices().map(line).collect()
}
