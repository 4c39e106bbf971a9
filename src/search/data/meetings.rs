//! The meetings of one section, in the form in which they are compared and priced.

use std::ops::Range;

use super::{DayClass, Placement, ProblemData, Time};
use crate::model::{EventIndex, RoomIndex};

/// The event, room, days and hours of a section.
#[derive(Clone, Copy)]
pub struct Meetings<'a> {
    pub event: EventIndex,
    pub room: RoomIndex,
    pub time: Time,
    /// The quantum after its last.
    pub end: u32,
    pub classes: &'a [DayClass],
    class_bits: u64,
}

impl Meetings<'_> {
    /// The quanta that it touches on each of its days.
    #[inline(always)]
    pub fn quanta(&self) -> Range<u32> {
        self.time.quantum..self.end
    }

    /// Whether it meets on the days of `class`.
    #[inline(always)]
    pub fn is_on(&self, class: DayClass) -> bool {
        self.class_bits >> (class.index % 64) & 1 == 1 && self.classes.iter().any(|own| own.index == class.index)
    }

    /// The number of days on which both meet.
    #[inline]
    pub fn shared_days(&self, other: &Self) -> u32 {
        if self.class_bits & other.class_bits == 0 {
            return 0;
        }
        self.classes.iter().filter(|&&class| other.is_on(class)).map(|class| class.weight).sum()
    }

    /// The quanta in which both meet, over all days.
    #[inline]
    pub fn overlap(&self, other: &Self) -> u32 {
        let in_a_day = self.end.min(other.end).saturating_sub(self.time.quantum.max(other.time.quantum));
        if in_a_day == 0 { 0 } else { in_a_day * self.shared_days(other) }
    }
}

impl ProblemData {
    /// The meetings of a section of `event` at `placement`.
    #[inline]
    pub fn meetings(&self, event: EventIndex, placement: Placement) -> Meetings<'_> {
        let (set, time) = (&self.day_sets[placement.time.days], placement.time);
        let (room, end) = (self.option(event, placement).room, time.quantum + self.events[event].length);
        Meetings { event, room, time, end, classes: &set.classes, class_bits: set.class_bits }
    }

    /// The minutes of the day, since midnight, that a meeting takes.
    pub fn minutes(&self, meetings: &Meetings) -> Range<u32> {
        let start = self.problem.calendar().clock(meetings.time.quantum).minutes();
        start..start + self.problem.events[meetings.event].spec.minutes
    }

    /// The length of all the meetings together, in minutes.
    pub fn total_minutes(&self, event: EventIndex, time: Time) -> u64 {
        u64::from(self.problem.events[event].spec.minutes) * self.day_sets[time.days].days.len() as u64
    }
}
