//! One student's day, and what it costs.

use super::Bits;
use crate::model::Problem;

/// A student's busy time and labs on one day.
#[derive(Clone, Copy)]
pub struct Day<const W: usize> {
    /// Quanta with a lab or busy time.
    pub taken: Bits<W>,
    /// Quanta with two or more of those.
    pub doubled: Bits<W>,
    pub busy: Bits<W>,
    pub labs: u32,
}

impl<const W: usize> Day<W> {
    /// The day before any lab is placed.
    pub fn blank(busy: Bits<W>) -> Self {
        Self { taken: busy, doubled: Bits::NONE, busy, labs: 0 }
    }

    /// The day with one more lab.
    #[inline(always)]
    pub fn with(self, lab: Bits<W>) -> Self {
        Self {
            taken: self.taken | lab,
            doubled: self.doubled | (self.taken & lab),
            busy: self.busy,
            labs: self.labs + 1,
        }
    }

    /// The day without `lab`. Exact unless three things overlap within it.
    #[inline(always)]
    pub fn without(self, lab: Bits<W>) -> Self {
        Self {
            taken: (self.taken & !lab) | self.doubled,
            doubled: self.doubled & !lab,
            busy: self.busy,
            labs: self.labs - 1,
        }
    }

    /// The conflicts that one more lab would add. Exact unless three things already overlap within it.
    #[inline(always)]
    pub fn overlap(&self, lab: Bits<W>) -> u32 {
        if self.taken.meets(lab) { (self.taken & lab).count() + (self.doubled & lab).count() } else { 0 }
    }
}

/// The problem's `[comfort]` table, in quanta.
#[derive(Clone, Copy)]
pub struct Discomfort<const W: usize> {
    lone_day: i64,
    late: i64,
    long_run: i64,
    idle: i64,
    late_quanta: Bits<W>,
    longest_run: u32,
}

impl<const W: usize> Discomfort<W> {
    /// The weights of `problem`.
    pub fn new(problem: &Problem) -> Self {
        let (comfort, calendar) = (problem.spec.comfort, problem.calendar());
        let first_late = calendar.quanta_in(comfort.late_from.minutes().saturating_sub(calendar.opens.minutes()));
        Self {
            lone_day: comfort.lone_day.into(),
            late: comfort.late.into(),
            long_run: comfort.long_run.into(),
            idle: comfort.idle.into(),
            late_quanta: Bits::from(first_late),
            longest_run: comfort.longest_run_minutes / calendar.quantum_minutes,
        }
    }

    /// The discomfort of `day`.
    #[inline(always)]
    pub fn of(&self, day: &Day<W>) -> i64 {
        let in_labs = (day.taken & !day.busy) | day.doubled;
        let taken = day.taken.count();
        let beyond = if taken > self.longest_run { day.taken.beyond_runs_of(self.longest_run) } else { 0 };
        self.lone_day * i64::from(day.labs == 1 && day.busy.is_empty())
            + self.late * i64::from((in_labs & self.late_quanta).count())
            + self.long_run * i64::from(beyond)
            + self.idle * i64::from(day.taken.extent() - taken)
    }
}
