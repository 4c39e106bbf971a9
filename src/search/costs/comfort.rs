//! The terms of the `comfort` score.

use std::ops::Range;

use super::bits::Bits;
use crate::model::{Comfort, Problem};
use crate::search::data::Meetings;
use crate::search::state::Booking;

/// The students' terms `lone_day`, `late`, `long_run` and `idle`, with their weights.
pub struct StudentComfort<const W: usize> {
    lone_day: i64,
    late: i64,
    long_run: i64,
    idle: i64,
    late_quanta: Bits<W>,
    longest_run: u32,
}

impl<const W: usize> StudentComfort<W> {
    /// The weights of `problem`.
    pub fn new(problem: &Problem) -> Self {
        // The last three are no costs of a student's day. See the functions below.
        let Comfort {
            lone_day,
            late,
            long_run,
            idle,
            late_from,
            longest_run_minutes,
            staff_idle: _,
            setup: _,
            uneven: _,
        } = problem.spec.comfort;
        let calendar = problem.calendar();
        Self {
            lone_day: lone_day.into(),
            late: late.into(),
            long_run: long_run.into(),
            idle: idle.into(),
            late_quanta: Bits::from_on(
                calendar.quanta_in(late_from.minutes().saturating_sub(calendar.opens.minutes())),
            ),
            longest_run: longest_run_minutes / calendar.quantum_minutes,
        }
    }

    /// The `idle` and `long_run` of a day on which these quanta are `taken`.
    #[inline(always)]
    pub fn of_taken(&self, taken: Bits<W>) -> i64 {
        let count = taken.count();
        let beyond = if count > self.longest_run { taken.beyond_runs_of(self.longest_run) } else { 0 };
        self.long_run * i64::from(beyond) + self.idle * i64::from(taken.extent() - count)
    }

    /// What one more `lab` adds to a day that has `busy` time, and `lab_count` labs in the quanta `labs`.
    #[inline(always)]
    pub fn added(&self, busy: Bits<W>, labs: Bits<W>, lab_count: u32, lab: Bits<W>) -> i64 {
        let lone_days = i64::from(busy.is_empty()) * (i64::from(lab_count == 0) - i64::from(lab_count == 1));
        self.lone_day * lone_days
            + self.late * i64::from((lab & !labs & self.late_quanta).count())
            + self.of_taken(busy | labs | lab)
            - self.of_taken(busy | labs)
    }
}

/// The quanta of `staff_idle` that `new` adds for staff who have `others`. Those that overlap it are as long as it.
pub fn staff_idle_added<'a>(new: &Meetings, others: impl Iterator<Item = Meetings<'a>> + Clone) -> i64 {
    let Range { start, end } = new.quanta();
    let on_day = |class| {
        let (mut first, mut last, mut uncovered) = (u32::MAX, 0, start..end);
        for other in others.clone().filter(|other| other.is_on(class)) {
            (first, last) = (first.min(other.time.quantum), last.max(other.end));
            if other.time.quantum <= start {
                uncovered.start = uncovered.start.max(other.end);
            } else {
                uncovered.end = uncovered.end.min(other.time.quantum);
            }
        }
        i64::from(last.max(end) - first.min(start)) - i64::from(last.saturating_sub(first)) - uncovered.len() as i64
    };
    new.classes.iter().map(|&class| on_day(class) * i64::from(class.weight)).sum()
}

/// The `setup`s that `new` adds to a room's day, whose `bookings` are in order.
pub fn setups_added(new: &Booking, bookings: &[Booking]) -> i64 {
    let position = bookings.partition_point(|other| other < new);
    let (before, after) = (bookings[..position].last(), bookings.get(position));
    let setups = |one: Option<&Booking>, next: Option<&Booking>| {
        i64::from(one.zip(next).is_some_and(|(one, next)| one.event != next.event))
    };
    setups(before, Some(new)) + setups(Some(new), after) - setups(before, after)
}

/// The `uneven` of an event whose sections have these `sizes`.
pub fn uneven(sizes: impl Iterator<Item = u32> + Clone) -> i64 {
    i64::from(sizes.clone().max().unwrap_or(0) - sizes.min().unwrap_or(0))
}
