//! A timetable that meets every hard rule but may leave events out.

use super::budget::below;
use super::data::{Period, PeriodData};
use super::rooms::Matching;
use crate::model::{EventIndex, Place, Section, Timetable};
use crate::search::Rng;

/// The period of each event, or `None` where it is left out. Rooms follow from it.
pub type EventPeriods = Vec<Option<Period>>;

/// One event's part in a move.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    pub event: EventIndex,
    pub from: Option<Period>,
    pub to: Option<Period>,
}

impl Shift {
    /// Whether the event leaves `period` or comes to it.
    #[inline(always)]
    pub fn touches(&self, period: Period) -> bool {
        self.from == Some(period) || self.to == Some(period)
    }
}

/// Events in periods and rooms. It knows nothing of students.
#[derive(Clone)]
pub struct PartialTimetable<'a> {
    data: &'a PeriodData,
    times: EventPeriods,
    rooms: Vec<Matching>,
    unplaced: Vec<EventIndex>,
}

impl<'a> PartialTimetable<'a> {
    /// A partial timetable with every event left out.
    pub fn empty(data: &'a PeriodData) -> Self {
        let rooms = data.open_rooms.iter().map(|&open| Matching::new(open)).collect();
        Self { data, times: vec![None; data.event_count()], rooms, unplaced: data.events().collect() }
    }

    /// A partial timetable with as much of `times` as the rooms and the order allow.
    pub fn of(data: &'a PeriodData, times: &EventPeriods) -> Self {
        let mut partial = Self::empty(data);
        for event in data.events().rev() {
            if let Some(period) = times[event] {
                partial.place(event, period);
            }
        }
        partial
    }

    /// A partial timetable with as much of `draft` as the rules allow, each event in its room if possible.
    pub fn of_draft(data: &'a PeriodData, draft: &Timetable) -> Self {
        let mut partial = Self::empty(data);
        for event in data.events().rev() {
            let places =
                draft.sections_of(event).iter().map(|section| (data.period(section.place.start), section.place.room));
            let mut allowed = places.filter(|(period, _)| data.allowed[event].contains(period));
            if let Some((period, room)) = allowed.next()
                && partial.place(event, period)
            {
                partial.rooms[period].prefer(event, room);
            }
        }
        partial
    }

    /// When each event is.
    #[inline]
    pub fn times(&self) -> &EventPeriods {
        &self.times
    }

    /// The events that are left out.
    #[inline]
    pub fn unplaced(&self) -> &[EventIndex] {
        &self.unplaced
    }

    /// The events in `period`.
    #[inline]
    pub fn events_in(&self, period: Period) -> impl Iterator<Item = EventIndex> {
        let rooms = &self.rooms[period];
        rooms.taken().map(|room| rooms.holder(room))
    }

    /// The events of which one must give up its room for `event`, though those `leaving` go. None if it fits.
    #[inline]
    pub fn rivals(
        &self,
        event: EventIndex,
        period: Period,
        leaving: impl Fn(EventIndex) -> bool,
    ) -> impl ExactSizeIterator<Item = EventIndex> {
        let rooms = &self.rooms[period];
        rooms.shortage(self.data.rooms[event], leaving).unwrap_or_default().map(|room| rooms.holder(room))
    }

    /// One of the [`Self::rivals`].
    #[inline(always)]
    pub fn random_rival(
        &self,
        event: EventIndex,
        period: Period,
        leaving: impl Fn(EventIndex) -> bool,
        rng: &mut Rng,
    ) -> Option<EventIndex> {
        let mut rivals = self.rivals(event, period, leaving);
        if rivals.len() == 0 { None } else { rivals.nth(below(rivals.len(), rng)) }
    }

    /// The placed events that would be out of order with `event` in `period`.
    #[inline]
    pub fn out_of_order(&self, event: EventIndex, period: Period) -> impl Iterator<Item = EventIndex> {
        let (event, days) = (&self.data.problem.events[event], &self.data.day_numbers);
        let too_soon =
            move |first: Period, second: Period, gap: u32| second <= first || days[second] - days[first] < gap;
        let earlier = (event.after.iter())
            .filter(move |order| self.times[order.event].is_some_and(|other| too_soon(other, period, order.days)));
        let later = (event.before.iter())
            .filter(move |order| self.times[order.event].is_some_and(|other| too_soon(period, other, order.days)));
        earlier.chain(later).map(|order| order.event)
    }

    /// Puts an unplaced `event` in one of its allowed periods. False if the rooms or the order forbid it.
    pub fn place(&mut self, event: EventIndex, period: Period) -> bool {
        let fits = self.out_of_order(event, period).next().is_none()
            && self.rooms[period].insert(event, self.data.rooms[event]);
        if fits {
            self.times[event] = Some(period);
            let position = self.unplaced.iter().rposition(|&other| other == event);
            self.unplaced.swap_remove(position.expect("only an unplaced event is placed"));
        }
        fits
    }

    /// Leaves `event` out, and gives the period that it had.
    pub fn remove(&mut self, event: EventIndex) -> Option<Period> {
        let period = self.times[event].take()?;
        self.rooms[period].remove(event);
        self.unplaced.push(event);
        Some(period)
    }

    /// Makes all the `shifts`, or none if the rooms or the order forbid one.
    #[inline(always)]
    pub fn shift(&mut self, shifts: &[Shift]) -> bool {
        let made = self.reassign(shifts, |shift| shift.to);
        if !made {
            let restored = self.reassign(shifts, |shift| shift.from);
            debug_assert!(restored, "the events fit where they were");
        }
        made
    }

    #[inline(always)]
    fn reassign(&mut self, shifts: &[Shift], period: impl Fn(&Shift) -> Option<Period>) -> bool {
        for shift in shifts {
            self.remove(shift.event);
        }
        shifts.iter().all(|shift| period(shift).is_none_or(|period| self.place(shift.event, period)))
    }

    /// The placed events as a timetable.
    pub fn timetable(&self) -> Timetable {
        let sections = self.rooms.iter().enumerate().flat_map(|(period, rooms)| {
            rooms.taken().map(move |room| {
                let (event, place) = (rooms.holder(room), Place { start: self.data.slot(period), room });
                Section::one_off(event, place, self.data.problem.events[event].students.clone())
            })
        });
        Timetable::new(sections.collect())
    }
}
