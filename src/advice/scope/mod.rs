//! Where each event's sections can be in a valid timetable, and how many they can seat.
//!
//! Everything here errs on one side only: it may allow what no timetable has, never the reverse.

mod limits;
mod order;
mod parties;
mod supply;

pub use limits::{Limit, Limits};
pub use order::{Timing, Wait};
pub use parties::parties;
pub use supply::{Need, Supply};

use crate::model::{AssetUnit, Event, EventIndex, Place, Problem, RoomUse, Slot, TimeSet};

/// A problem with the time that pins and order rule out taken away.
pub struct Scope<'a> {
    pub problem: &'a Problem,
    /// For each room, its open time that no pin takes.
    pub unpinned: Vec<TimeSet>,
    /// For each event, what the order leaves it.
    pub timings: Vec<Timing>,
    /// The events that lie on a cycle of the order, or after one.
    pub unordered: Vec<EventIndex>,
}

impl<'a> Scope<'a> {
    /// The scope of every event of `problem`.
    pub fn new(problem: &'a Problem) -> Self {
        let mut unpinned: Vec<TimeSet> = problem.rooms.iter().map(|room| room.open.clone()).collect();
        for event in &problem.events {
            for Place { start, room } in event.pins.iter().map(|pin| pin.place) {
                unpinned[room].remove(start.day, start.quanta(event.length));
            }
        }
        let timings = vec![Timing::default(); problem.events.len()];
        let mut scope = Self { problem, unpinned, timings, unordered: Vec::new() };
        scope.apply_order();
        scope
    }

    /// The starts at which `event` has a room under `limits`, in order.
    pub fn starts(&self, event: EventIndex, limits: Limits) -> Vec<Slot> {
        let (problem, rules) = (self.problem, &self.problem.events[event]);
        let mut starts: Vec<Slot> = if limits.has(Limit::Assets) {
            problem.starts(event).collect()
        } else {
            problem.own_starts(event).collect()
        };
        if limits.has(Limit::Order) {
            starts.retain(|&start| self.timings[event].allows(start));
        }
        if limits.has(Limit::Span) && limits.has(Limit::Pins) {
            let pinned = || rules.pins.iter().map(|pin| pin.place.start);
            for pin in pinned().min().into_iter().chain(pinned().max()) {
                starts.retain(|&start| self.within_span(event, start.min(pin), start.max(pin)));
            }
        }
        let rooms = self.rooms(event, limits);
        starts
            .retain(|&start| rooms.iter().any(|usage| self.is_open(event, Place { start, room: usage.room }, limits)));
        starts
    }

    /// The rooms that `event` can staff, the largest first, with the seats that its assets can equip.
    pub fn rooms(&self, event: EventIndex, limits: Limits) -> Vec<RoomUse> {
        let rules = &self.problem.events[event];
        let most_staff = limits.value(Limit::Staff, rules.spec.staff);
        let most_seats = limits.value(Limit::Assets, self.equipped_seats(rules));
        let staffed = rules.rooms.iter().filter(|usage| usage.staff <= most_staff);
        let mut rooms: Vec<_> = staffed.map(|&usage| RoomUse { seats: usage.seats.min(most_seats), ..usage }).collect();
        rooms.sort_by_key(|usage| (std::cmp::Reverse(usage.seats), usage.room));
        rooms
    }

    /// Whether the room of `place` can have a section of `event` then.
    pub fn is_open(&self, event: EventIndex, place: Place, limits: Limits) -> bool {
        let rules = &self.problem.events[event];
        let is_free = |open: &TimeSet| open.covers(place.start.day, place.start.quanta(rules.length));
        if !limits.has(Limit::Pins) {
            return is_free(&self.problem.rooms[place.room].open);
        }
        !rules.spec.only_pinned && is_free(&self.unpinned[place.room])
            || rules.pins.iter().any(|pin| pin.place == place)
    }

    /// Whether `event` may have sections that start at both `first` and `last`.
    pub fn within_span(&self, event: EventIndex, first: Slot, last: Slot) -> bool {
        let (calendar, spec) = (self.problem.calendar(), &self.problem.events[event].spec);
        if spec.span_days.is_none() && spec.span_minutes.is_none() {
            return true;
        }
        let days = u64::from(calendar.day_number(last.day) - calendar.day_number(first.day));
        let minutes = days * 24 * 60 + u64::from(last.quantum * calendar.quantum_minutes) + u64::from(spec.minutes)
            - u64::from(first.quantum * calendar.quantum_minutes);
        spec.span_days.is_none_or(|most| days < most.into())
            && spec.span_minutes.is_none_or(|most| minutes <= most.into())
    }

    /// The most students of `event` that its assets can equip at once.
    pub fn equipped_seats(&self, event: &Event) -> Option<u32> {
        let workplaces = self.least_quantity(event, AssetUnit::Workplace)?;
        Some(workplaces.saturating_mul(event.spec.students_per_workplace))
    }

    /// The most sections of `event` at once that `max_rooms` and its assets allow.
    pub fn sections_at_once(&self, event: &Event, limits: Limits) -> u32 {
        let equipped = limits.value(Limit::Assets, self.least_quantity(event, AssetUnit::Section));
        equipped.min(limits.value(Limit::MaxRooms, event.spec.max_rooms))
    }

    fn least_quantity(&self, event: &Event, per: AssetUnit) -> Option<u32> {
        let assets = event.assets.iter().map(|&asset| &self.problem.assets[asset].spec);
        assets.filter(|asset| asset.per == per).map(|asset| asset.quantity).min()
    }
}

/// Whether every valid timetable has a section of `event`. An event without one imposes no order.
pub fn is_held(event: &Event) -> bool {
    !event.students.is_empty() || event.spec.min_sections > 0 || !event.pins.is_empty()
}
