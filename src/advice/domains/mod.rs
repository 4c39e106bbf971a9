//! The domain of each event: the times and rooms that its sections can have, and how many they can seat.
//!
//! Every proof builds on this. It may allow what no valid timetable has, and never forbids what one has.
//! A rule that takes more than a line has a file of its own name.

mod asset;
mod keys;
mod order;
mod pin;
mod restrictions;
mod span;
mod supply;
mod teacher;
mod team;
mod time;

pub use asset::equipped_seats;
pub use order::{OrderWindow, Wait};
pub use pin::{pinned_days, pinned_places};
pub use restrictions::{Restriction, Restrictions};
pub use supply::{Need, Supply};
pub use team::joined_teams;
pub use time::{RoomOption, Time, gather};

use crate::model::{Event, EventIndex, Problem, TimeSet};

/// The domains of a problem's events. Times are listed on demand, since a year has tens of thousands.
pub struct Domains<'a> {
    pub problem: &'a Problem,
    /// For each room, its open time that no pin takes.
    pub unpinned: Vec<TimeSet>,
    /// For each event, the time that the order leaves it.
    pub order_windows: Vec<OrderWindow>,
    /// The events that lie on a cycle of the order, or after one.
    pub unordered: Vec<EventIndex>,
    /// For each event, the most sections that its teachers can take.
    teachable: Vec<Option<u32>>,
    /// For each day, the days since the first.
    day_numbers: Vec<u32>,
}

impl<'a> Domains<'a> {
    /// The domains of every event of `problem`.
    pub fn new(problem: &'a Problem) -> Self {
        let calendar = problem.calendar();
        let mut domains = Self {
            problem,
            unpinned: pin::unpinned_time(problem),
            order_windows: vec![OrderWindow::default(); problem.events.len()],
            unordered: Vec::new(),
            teachable: problem.event_indices().map(|event| teacher::most_sections(problem, event)).collect(),
            day_numbers: calendar.day_indices().map(|day| calendar.day_number(day)).collect(),
        };
        domains.propagate_order();
        domains
    }

    /// The most sections that `event` may have, wherever they are.
    pub fn most_sections(&self, event: EventIndex, restrictions: Restrictions) -> u32 {
        let Event { spec, students, .. } = &self.problem.events[event];
        let filled = (students.len() as u32).checked_div(spec.min_students);
        (restrictions.limit(Restriction::MaxSections, spec.max_sections))
            .min(restrictions.limit(Restriction::MinStudents, filled))
            .min(restrictions.limit(Restriction::TeacherLoad, self.teachable[event]))
    }

    /// The most sections of `event` at once that `max_rooms` and its assets allow.
    pub fn sections_at_once(&self, event: EventIndex, restrictions: Restrictions) -> u32 {
        let event = &self.problem.events[event];
        let equipped = restrictions.limit(Restriction::Assets, asset::equipped_sections(self.problem, event));
        equipped.min(restrictions.limit(Restriction::MaxRooms, event.spec.max_rooms))
    }

    /// The most staff that `event` can have at once.
    pub fn staff_at_once(&self, event: EventIndex, restrictions: Restrictions) -> u32 {
        let named = restrictions.limit(Restriction::TeacherTime, teacher::most_at_once(self.problem, event));
        named.min(restrictions.limit(Restriction::Staff, self.problem.events[event].spec.staff))
    }
}

/// The students who must have a seat in `event`: none if they may wait.
pub fn students_to_seat(event: &Event) -> u64 {
    if event.spec.waitlist { 0 } else { event.students.len() as u64 }
}

/// Whether every valid timetable has a section of `event`. An event without one imposes no order.
pub fn is_held(event: &Event) -> bool {
    students_to_seat(event) > 0 || event.spec.min_sections > 0 || !event.pins.is_empty()
}

/// The fewest meetings that a section of `event` can have.
pub fn fewest_meetings(event: &Event) -> u32 {
    let choices = event.day_choices.iter().take(if event.is_series() { usize::MAX } else { 1 });
    choices.map(|days| days.len() as u32).min().unwrap_or(1)
}
