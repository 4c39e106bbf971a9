//! The times and rooms of an event's sections.
//!
//! A start that is on the event's step but between two quanta is listed at the earlier quantum. The section then
//! touches no quantum that it did not touch before, so every rule and cost in quanta holds for it too. The rules that
//! go by the clock must allow for the shift: span, order, changeover and teacher-overlap.

use std::ops::Range;

use super::{Domains, Restriction, Restrictions, asset, teacher};
use crate::model::{DayIndex, Days, Event, EventIndex, Place, RoomIndex, RoomUse, Slot};

/// When a section meets, and the rooms that it can have then. Times order by their first meeting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time {
    /// Of the first meeting.
    pub start: Slot,
    /// A position in the event's `day_choices`.
    pub choice: u32,
    /// The bits of the [`RoomOption`]s that are open at every meeting.
    rooms: u64,
}

/// A room that an event can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoomOption {
    pub room: RoomIndex,
    pub seats: u32,
    pub staff: u32,
    /// An event's 64th and later rooms share a bit, and count as open if one of them is.
    bit: u64,
}

impl Time {
    /// The days of its meetings.
    pub fn days(self, event: &Event) -> &Days {
        &event.day_choices[self.choice as usize]
    }

    /// The quanta that it takes on each of its days.
    pub fn quanta(self, event: &Event) -> Range<u32> {
        self.start.quanta(event.length)
    }

    /// The start of its last meeting.
    pub fn last_start(self, event: &Event) -> Slot {
        Slot { day: self.days(event).last(), ..self.start }
    }

    /// Whether a section can be in `room` at this time.
    pub fn has_room(self, room: &RoomOption) -> bool {
        self.rooms & room.bit != 0
    }

    /// Whether it has every room that `other` has.
    pub fn has_rooms_of(self, other: Self) -> bool {
        other.rooms & !self.rooms == 0
    }
}

impl Domains<'_> {
    /// The times at which `event` has a room, in order. They are worked out a day at a time.
    pub fn times(&self, event: EventIndex, restrictions: Restrictions) -> impl DoubleEndedIterator<Item = Time> {
        let (rules, quanta) = (&self.problem.events[event], self.start_quanta(event));
        let rooms = self.rooms(event, restrictions);
        let is_fixed = rules.spec.only_pinned && restrictions.has(Restriction::Pins);
        let may_begin = move |&day: &DayIndex| {
            rules.open.day_words(day).iter().any(|&word| word != 0)
                && (!is_fixed || rules.pins.iter().any(|pin| pin.place.start.day == day))
        };
        self.problem.calendar().day_indices().filter(may_begin).flat_map(move |day| {
            let first = rules.day_choices.partition_point(|days| days.first() < day) as u32;
            let choices = first..first + rules.choices_from(day).len() as u32;
            let at = |&quantum: &u32| choices.clone().map(move |choice| (Slot { day, quantum }, choice));
            let times = quanta.iter().flat_map(at).map(|(start, choice)| Time { start, choice, rooms: 0 });
            Vec::from_iter(times.filter_map(|time| self.with_rooms(event, time, &rooms, restrictions)))
        })
    }

    /// The rooms that `event` can staff and fill, the largest first, with the seats that its assets can equip.
    pub fn rooms(&self, event: EventIndex, restrictions: Restrictions) -> Vec<RoomOption> {
        let (rules, most_staff) = (&self.problem.events[event], self.staff_at_once(event, restrictions));
        let most_seats = restrictions.limit(Restriction::Assets, asset::equipped_seats(self.problem, rules));
        let fewest_seats = if restrictions.has(Restriction::MinStudents) { rules.spec.min_students } else { 0 };
        let option = |(position, &RoomUse { room, seats, staff }): (usize, &RoomUse)| RoomOption {
            room,
            seats: seats.min(most_seats),
            staff,
            bit: 1 << position.min(63),
        };
        let mut rooms = Vec::from_iter(rules.rooms.iter().enumerate().map(option));
        rooms.retain(|room| room.staff <= most_staff && room.seats >= fewest_seats);
        rooms.sort_by_key(|room| (std::cmp::Reverse(room.seats), room.room));
        rooms
    }

    /// The quanta in which `event` may start by its step and the day's hours.
    pub fn start_quanta(&self, event: EventIndex) -> Vec<u32> {
        let (calendar, spec) = (self.problem.calendar(), &self.problem.events[event].spec);
        let starts = (calendar.closes.minutes() - calendar.opens.minutes() + 1).saturating_sub(spec.minutes);
        let step = spec.start_every_minutes.unwrap_or(calendar.quantum_minutes).max(1) as usize;
        let mut quanta = Vec::from_iter((0..starts).step_by(step).map(|minute| minute / calendar.quantum_minutes));
        quanta.dedup();
        quanta
    }

    /// The least quanta between a start and the next start of `later`, if the clock must show so many `minutes`.
    pub fn quanta_until(&self, minutes: u32, later: EventIndex) -> u32 {
        let calendar = self.problem.calendar();
        match self.problem.has_off_grid_starts(later) {
            true => minutes / calendar.quantum_minutes,
            false => calendar.quanta_in(minutes),
        }
    }

    /// `time` with those of `rooms` that are open then. `None` if there is none, or a rule forbids the time.
    fn with_rooms(&self, event: EventIndex, time: Time, rooms: &[RoomOption], on: Restrictions) -> Option<Time> {
        let (problem, rules) = (self.problem, &self.problem.events[event]);
        let (days, quanta) = (time.days(rules), time.quanta(rules));
        let is_allowed = rules.open.covers_all(days, quanta.clone())
            && (!on.has(Restriction::Assets) || asset::is_available(problem, rules, time))
            && (!on.has(Restriction::Order) || self.order_windows[event].allows(rules, time))
            && (!on.has(Restriction::Span) || self.fits_span(event, time, on));
        if !is_allowed {
            return None;
        }
        let free = teacher::free_at(problem, rules, time).filter(|_| on.has(Restriction::TeacherTime));
        let is_open = |room: &&RoomOption| {
            free.is_none_or(|free| room.staff <= free)
                && (self.free_time(rules, Place { start: time.start, room: room.room }, on))
                    .is_some_and(|free| free.covers_all(days, quanta.clone()))
        };
        let rooms = rooms.iter().filter(is_open).fold(0, |bits, room| bits | room.bit);
        (rooms != 0).then_some(Time { rooms, ..time })
    }
}

/// Takes more and more of `times` until that `is_enough`, or none is left. Returns them in order.
pub fn gather(mut times: impl Iterator<Item = Time>, is_enough: impl Fn(&[Time]) -> bool) -> Vec<Time> {
    let mut taken = Vec::new();
    loop {
        let wanted = (2 * taken.len()).max(64);
        taken.extend(times.by_ref().take(wanted - taken.len()));
        taken.sort();
        if taken.len() < wanted || is_enough(&taken) {
            return taken;
        }
    }
}
