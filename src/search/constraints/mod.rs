//! The hard rules, one file each. Every change to a timetable is tested here first.
//!
//! | Question | Asked by | Rules |
//! |---|---|---|
//! | May a section be here? | [`Placements::fits`], [`Placements::find_obstructions`] | `room`, `resource`, `span`, `order` |
//! | May a unit sit in this group? | [`State::can_take`](super::state::State::can_take) | `capacity`, `resource` |
//! | May a teacher take this section? | [`Staffing::can_teach`](super::state::Staffing::can_teach) | `teacher` |
//!
//! What one section can break alone is ruled out beforehand, in [`ProblemData::allows`]. Teams and kept groups
//! hold by construction, since whole units join whole groups.

mod capacity;
pub mod order;
mod resource;
mod room;
mod span;
mod teacher;

use std::ops::Range;

use super::Obstacle;
use super::data::{Placement, ProblemData, Time};
use super::state::{Placements, SectionIndex};
use crate::model::EventIndex;

/// A section in the way of another, and the rule between them.
pub type Obstruction = (SectionIndex, Obstacle);

impl Placements<'_> {
    /// Whether one more section of `event`, with so many students, keeps every rule at `placement`.
    pub fn fits(&self, event: EventIndex, placement: Placement, students: u32) -> bool {
        self.data.allows(event, placement)
            && self.room_obstructions(event, placement).next().is_none()
            && self.has_resources(event, placement, students)
            && self.time_obstructions(event, placement.time).next().is_none()
    }

    /// Lists sections without which one more would fit at `placement`. False if a pin or the placement itself
    /// forbids it. Where any of several would free a resource, `salt` chooses.
    pub fn find_obstructions(
        &self,
        (event, placement): (EventIndex, Placement),
        students: u32,
        salt: u32,
        found: &mut Vec<Obstruction>,
    ) -> bool {
        found.clear();
        if !self.data.allows(event, placement) {
            return false;
        }
        let in_room = self.room_obstructions(event, placement).map(|booking| (booking.section, Obstacle::Rooms));
        for obstruction in in_room.chain(self.time_obstructions(event, placement.time)) {
            if found.iter().all(|listed| listed.0 != obstruction.0) {
                found.push(obstruction);
            }
        }
        found.iter().all(|&(section, _)| self[section].pin.is_none())
            && self.free_resources(event, placement, students, salt, found)
    }

    /// The positions among the times of `event` that its span and order leave, given the other sections.
    pub fn time_window(&self, event: EventIndex) -> Range<u32> {
        let times = &self.data.events[event].times;
        if !self.data.events[event].is_tied {
            return times.all();
        }
        let is_too_early = |time: Time| {
            self.span_obstructions(event, time).any(|section| time < self[section].placement.time)
                || self.unfinished_predecessors(event, time).next().is_some()
        };
        let is_too_late = |time: Time| {
            self.span_obstructions(event, time).any(|section| time >= self[section].placement.time)
                || self.started_successors(event, time).next().is_some()
        };
        let first = first_where(times.all(), |position| !is_too_early(times.at(position)));
        first..first_where(first..times.all().end, |position| is_too_late(times.at(position)))
    }

    /// The sections with which one of `event` at `time` would break a span or an order, in whatever room.
    pub fn time_obstructions(&self, event: EventIndex, time: Time) -> impl Iterator<Item = Obstruction> {
        self.data.events[event].is_tied.then_some(()).into_iter().flat_map(move |()| {
            let out_of_order = self.unfinished_predecessors(event, time).chain(self.started_successors(event, time));
            let too_far = self.span_obstructions(event, time).map(|section| (section, Obstacle::Span));
            too_far.chain(out_of_order.map(|section| (section, Obstacle::Order)))
        })
    }
}

/// Drops the times that a span or an order rules out in every timetable, so that the search never tries them.
pub fn drop_impossible_times(data: &mut ProblemData) {
    span::drop_overlong_times(data);
    order::drop_unreachable_times(data);
}

/// The first of `positions` from which `holds` is true, by bisection.
fn first_where(mut positions: Range<u32>, holds: impl Fn(u32) -> bool) -> u32 {
    while !positions.is_empty() {
        let middle = positions.start.midpoint(positions.end);
        positions = if holds(middle) { positions.start..middle } else { middle + 1..positions.end };
    }
    positions.start
}

/// A moment by the clock: the days since the calendar's first, and the minutes since that day opened.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Moment {
    day: u32,
    minute: u32,
}

impl Moment {
    /// When the first meeting at `time` starts.
    fn first_start(data: &ProblemData, time: Time) -> Self {
        Self {
            day: data.day_sets[time.days].day_numbers.0,
            minute: time.quantum * data.problem.calendar().quantum_minutes,
        }
    }

    /// When the last meeting of `event` at `time` ends.
    fn last_end(data: &ProblemData, event: EventIndex, time: Time) -> Self {
        let minute = Self::first_start(data, time).minute + data.problem.events[event].spec.minutes;
        Self { day: data.day_sets[time.days].day_numbers.1, minute }
    }
}
