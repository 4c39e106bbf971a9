//! The times at which an event's sections may start.

use std::ops::Range;

use rand::RngExt;

use super::{DaySetIndex, DaySets};
use crate::model::{EventIndex, Problem, TimeSet};
use crate::search::Rng;

/// A set of days and a start. Times order by their first day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Time {
    pub days: DaySetIndex,
    pub quantum: u32,
}

/// Starts on one set of days that follow each other by one step.
#[derive(Clone, Copy)]
struct Stretch {
    first: Time,
    last_quantum: u32,
    /// The position of `first` among all the times.
    position: u32,
}

/// An ordered list of times. It is stored as stretches, so that a year of 5-minute steps stays small.
#[derive(Clone)]
pub struct Times {
    stretches: Vec<Stretch>,
    step: u32,
    count: u32,
}

impl Times {
    /// The times at which `event` and its assets are available, and some room and some teacher are too.
    pub fn of(problem: &Problem, day_sets: &DaySets, index: EventIndex) -> Self {
        let event = &problem.events[index];
        let mut times = Self { stretches: Vec::new(), step: event.step, count: 0 };
        let Some(latest) = problem.start_quanta(index).last() else { return times };
        let open = open_quanta(problem, index);
        for (days, set) in event.day_choices.iter().filter_map(|days| Some((days, day_sets.find(days)?))) {
            for stretch in open.common_stretches(days).filter(|stretch| stretch.len() >= event.length as usize) {
                let last = (stretch.end - event.length).min(latest);
                let quanta = (stretch.start.next_multiple_of(event.step), last - last % event.step);
                if !event.spec.only_pinned {
                    times.push(set, quanta);
                    continue;
                }
                let pinned = event.pins.iter().map(|pin| pin.place.start).filter(|start| start.day == days.first());
                let mut starts: Vec<_> = pinned.map(|start| start.quantum).collect();
                starts.retain(|start| (quanta.0..=quanta.1).contains(start) && start.is_multiple_of(event.step));
                starts.sort_unstable();
                starts.dedup();
                starts.into_iter().for_each(|start| times.push(set, (start, start)));
            }
        }
        times
    }

    fn push(&mut self, days: DaySetIndex, (quantum, last_quantum): (u32, u32)) {
        if quantum <= last_quantum {
            self.stretches.push(Stretch { first: Time { days, quantum }, last_quantum, position: self.count });
            self.count += (last_quantum - quantum) / self.step + 1;
        }
    }

    /// The positions of all the times.
    pub fn all(&self) -> Range<u32> {
        0..self.count
    }

    /// The time at `position`.
    #[inline]
    pub fn at(&self, position: u32) -> Time {
        let stretch = self.stretches[self.stretches.partition_point(|stretch| stretch.position <= position) - 1];
        Time { quantum: stretch.first.quantum + (position - stretch.position) * self.step, ..stretch.first }
    }

    /// The time at a random one of `positions`.
    #[inline]
    pub fn draw(&self, positions: &Range<u32>, rng: &mut Rng) -> Option<Time> {
        (!positions.is_empty()).then(|| self.at(rng.random_range(positions.clone())))
    }

    /// Whether `time` is one of them.
    #[inline]
    pub fn contains(&self, time: Time) -> bool {
        let earlier = &self.stretches[..self.stretches.partition_point(|stretch| stretch.first <= time)];
        earlier.last().is_some_and(|stretch| stretch.first.days == time.days && time.quantum <= stretch.last_quantum)
            && (self.step == 1 || time.quantum.is_multiple_of(self.step))
    }

    /// Whether some time is on `days`.
    pub fn has_days(&self, days: DaySetIndex) -> bool {
        self.stretches.binary_search_by_key(&days, |stretch| stretch.first.days).is_ok()
    }

    /// Every time, in order.
    pub fn iter(&self) -> impl Iterator<Item = Time> + Clone {
        self.stretches.iter().flat_map(|stretch| {
            let quanta = (stretch.first.quantum..=stretch.last_quantum).step_by(self.step as usize);
            quanta.map(|quantum| Time { quantum, ..stretch.first })
        })
    }

    /// The first and last time of each stretch. The earliest and the latest in any sense are among them.
    pub fn extremes(&self) -> impl Iterator<Item = Time> {
        self.stretches
            .iter()
            .flat_map(|stretch| [stretch.first, Time { quantum: stretch.last_quantum, ..stretch.first }])
    }

    /// The sets of days that have times, in order.
    pub fn day_sets(&self) -> impl Iterator<Item = DaySetIndex> {
        self.stretches.chunk_by(|one, next| one.first.days == next.first.days).map(|same| same[0].first.days)
    }

    /// The times that remain once those that fail `keeps` are cut from both ends of each stretch.
    pub fn trimmed(&self, keeps: impl Fn(Time) -> bool) -> Self {
        let mut times = Self { stretches: Vec::new(), step: self.step, count: 0 };
        for &Stretch { first, last_quantum, .. } in &self.stretches {
            let mut kept = (first.quantum..last_quantum + 1)
                .step_by(self.step as usize)
                .filter(|&quantum| keeps(Time { quantum, ..first }));
            if let Some(quantum) = kept.next() {
                times.push(first.days, (quantum, kept.next_back().unwrap_or(quantum)));
            }
        }
        times
    }
}

fn open_quanta(problem: &Problem, event: EventIndex) -> TimeSet {
    let event = &problem.events[event];
    let mut open = event.open.clone();
    event.assets.iter().for_each(|&asset| open.intersect(&problem.assets[asset].open));
    let mut some_room = TimeSet::empty(problem.calendar());
    event.rooms.iter().for_each(|usage| some_room.unite(&problem.rooms[usage.room].open));
    open.intersect(&some_room);
    if !event.teachers.is_empty() && event.rooms.iter().all(|usage| usage.staff > 0) {
        let mut some_teacher = TimeSet::empty(problem.calendar());
        event.teachers.iter().for_each(|&teacher| some_teacher.unite(&problem.teachers[teacher].open));
        open.intersect(&some_teacher);
    }
    open
}
