//! When and where an event's sections could be, if there were no other section.

use std::ops::Range;

use super::{DayIndex, Days, Event, EventIndex, Problem, RoomIndex, Slot, TimeSet};

impl TimeSet {
    /// Whether the set has all `quanta` of each of `days`.
    pub fn covers_all(&self, days: &[DayIndex], quanta: Range<u32>) -> bool {
        days.iter().all(|&day| self.covers(day, quanta.clone()))
    }

    /// How many of `quanta` the set has, summed over `days`.
    pub fn count_all(&self, days: &[DayIndex], quanta: Range<u32>) -> u32 {
        days.iter().map(|&day| self.count(day, quanta.clone())).sum()
    }
}

impl Problem {
    /// The quanta on which `event` may start by its step and the day's hours, whatever is available.
    pub fn start_quanta(&self, event: EventIndex) -> impl Iterator<Item = u32> + Clone + use<> {
        let (calendar, event) = (self.calendar(), &self.events[event]);
        let spare_minutes = (calendar.closes.minutes() - calendar.opens.minutes()).checked_sub(event.spec.minutes);
        (0..spare_minutes.map_or(0, |spare| spare / calendar.quantum_minutes + 1)).step_by(event.step as usize)
    }

    /// Whether the step of `event` allows starts between two quanta. They are valid, but the search never uses them.
    pub fn has_off_grid_starts(&self, event: EventIndex) -> bool {
        let step = self.events[event].spec.start_every_minutes;
        step.is_some_and(|step| !step.is_multiple_of(self.calendar().quantum_minutes))
    }

    /// The days and starts that the day's hours and the event's own times allow, in order.
    pub fn own_times(&self, event: EventIndex) -> impl Iterator<Item = (&Days, u32)> {
        let (quanta, Event { day_choices, open, length, .. }) = (self.start_quanta(event), &self.events[event]);
        let all = day_choices.iter().flat_map(move |days| quanta.clone().map(move |quantum| (days, quantum)));
        all.filter(move |&(days, quantum)| open.covers_all(days, quantum..quantum + length))
    }

    /// The days and starts that the day's hours, the event's own times and its assets' hours allow, in order.
    pub fn times(&self, event: EventIndex) -> impl Iterator<Item = (&Days, u32)> {
        let Event { assets, length, .. } = &self.events[event];
        self.own_times(event).filter(move |&(days, quantum)| {
            assets.iter().all(|&asset| self.assets[asset].open.covers_all(days, quantum..quantum + length))
        })
    }

    /// The event's rooms that are open at every meeting of a section with these days and this start.
    pub fn open_rooms(&self, event: EventIndex, days: &Days, quantum: u32) -> impl Iterator<Item = RoomIndex> {
        let Event { rooms, length, .. } = &self.events[event];
        let rooms = rooms.iter().map(|usage| usage.room);
        rooms.filter(move |&room| self.rooms[room].open.covers_all(days, quantum..quantum + length))
    }

    /// The first meeting of each of [`Self::times`].
    pub fn starts(&self, event: EventIndex) -> impl Iterator<Item = Slot> {
        self.times(event).map(|(days, quantum)| Slot { day: days.first(), quantum })
    }

    /// The first meeting of each of [`Self::times`], in each room that is open throughout.
    #[cfg(test)]
    pub fn places(&self, event: EventIndex) -> impl Iterator<Item = super::Place> {
        self.times(event).flat_map(move |(days, quantum)| {
            let start = Slot { day: days.first(), quantum };
            self.open_rooms(event, days, quantum).map(move |room| super::Place { start, room })
        })
    }
}
