//! The operators of the genetic algorithm.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::budget::Budget;
use super::layout::{Layout, Times};
use super::mend::Mending;
use super::pack::Packing;
use super::schedule::anneal_comfort;
use super::shape::Shape;
use crate::model::{DayIndex, Timetable};
use crate::rules;
use crate::search::breeder::{Breeder, Task};
use crate::search::{Blocker, Focus, Solution};

/// A child takes so many steps for each pair of events, within the bounds that follow.
const STEPS_PER_PAIR: u64 = 40;
const MOST_STEPS_PER_EVENT: u64 = 5000;
const STEPS: (u64, u64) = (4000, 8_000_000);
/// Under a time limit, each generation takes twice the steps of the last, up to this many times.
const MOST_DOUBLINGS: u64 = 16;
/// The share of the time limit's rest that a child may take. It must be back before the end.
const TIME_SHARE: f64 = 0.98;
/// The share of the work on conflicts that seeks a timetable with no clash, where there may be one.
const PACKING_SHARE: f64 = 0.85;
/// The most of a child's work that goes to conflicts, by its focus. Comfort always gets some, since
/// the last child of a timed run may be so long that none follows to polish.
const CONFLICT_SHARE: f64 = 0.92;
const POLISHING_CONFLICT_SHARE: f64 = 0.3;

/// One thread's operators.
pub struct SlotBreeder<'a> {
    shape: &'a Shape,
    /// Valid from the first successful `build` or `cross` on.
    layout: Layout<'a>,
}

impl<'a> SlotBreeder<'a> {
    /// Operators for the problem of `shape`.
    pub fn new(shape: &'a Shape) -> Self {
        Self { shape, layout: Layout::empty(shape) }
    }

    fn budget<'t>(&self, task: &Task<'t>) -> Budget<'t> {
        let events = self.shape.event_count() as u64;
        let steps = (events * (events * STEPS_PER_PAIR).min(MOST_STEPS_PER_EVENT)).clamp(STEPS.0, STEPS.1);
        let doublings = if task.time_left.is_some() { task.generation.min(MOST_DOUBLINGS) } else { 0 };
        let steps = ((steps << doublings) as f64 * task.params.effort) as u64;
        Budget::new(steps, task.time_left.map(|left| left.mul_f64(TIME_SHARE)), task.control)
    }

    /// Seeks a timetable with no clash, and failing that, one with few. Ends at `enough` conflicts.
    fn reduce_conflicts(&mut self, enough: u64, budget: &mut Budget, task: &mut Task) {
        let (shape, rng) = (self.shape, &mut task.rng);
        let mut start = Mending::new(shape, self.layout.clone());
        let before = start.conflicts();
        if task.conflict_floor <= shape.unavoidable_conflicts {
            let times =
                budget.lend(PACKING_SHARE, |budget| Packing::new(shape, self.layout.times(), rng).run(budget, rng));
            let mut packed = Mending::new(shape, Layout::of(shape, &times));
            if packed.complete(rng, task.control).is_ok() {
                start = packed;
            }
        }
        let (conflicts, times) = start.anneal(enough, budget, rng);
        if conflicts <= before {
            self.layout = Layout::of(shape, &times);
        }
    }

    fn reduce_discomfort(&mut self, discomfort: u64, budget: &mut Budget, task: &mut Task) {
        let show = |times: &Times| (task.offer)(&solution(self.shape, &Layout::of(self.shape, times)));
        let times = anneal_comfort(self.shape, self.layout.times(), discomfort, budget, &mut task.rng, show);
        if times != *self.layout.times() {
            self.layout = Layout::of(self.shape, &times);
        }
    }
}

impl Breeder for SlotBreeder<'_> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        let mut mending = Mending::new(self.shape, Layout::of_draft(self.shape, draft));
        mending.complete(&mut task.rng, task.control)?;
        self.layout = mending.into_layout();
        Ok(())
    }

    /// The events of one day of `other` take its times, where that adds no conflict.
    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        let day = DayIndex::new(task.rng.random_range(0..self.shape.problem.calendar().days.len()));
        let mut mending = Mending::new(self.shape, Layout::of_draft(self.shape, &better.timetable));
        for section in other.timetable.sections().iter().filter(|section| section.place.start.day == day) {
            mending.move_if_harmless(section.event, self.shape.period(section.place.start));
        }
        self.layout = mending.into_layout();
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        let mut layout = self.layout.clone();
        for event in self.shape.events().sample(&mut task.rng, events as usize) {
            layout.remove(event);
        }
        let mut mending = Mending::new(self.shape, layout);
        if mending.complete(&mut task.rng, task.control).is_ok() {
            self.layout = mending.into_layout();
        }
    }

    fn improve(&mut self, task: &mut Task) {
        let (mut budget, mut scores) = (self.budget(task), self.solution().scores);
        let (share, record) = match task.focus {
            _ if !self.shape.comfort_counts => (1.0, None),
            Focus::Conflicts => (CONFLICT_SHARE, None),
            Focus::Polish => (POLISHING_CONFLICT_SHARE, task.record),
        };
        let floor = task.conflict_floor.max(self.shape.unavoidable_conflicts);
        let enough = floor.max(task.target.max(record).unwrap_or(0));
        if scores.conflicts > enough {
            budget.lend(share, |budget| self.reduce_conflicts(enough, budget, task));
            let solution = self.solution();
            (task.offer)(&solution);
            scores = solution.scores;
        }
        let is_on_target = task.target.is_some_and(|target| scores.conflicts <= target);
        let may_be_best = task.record.is_none_or(|record| scores.conflicts <= record);
        if self.shape.comfort_counts && may_be_best && !is_on_target {
            self.reduce_discomfort(scores.discomfort, &mut budget, task);
        }
    }

    fn solution(&mut self) -> Solution {
        solution(self.shape, &self.layout)
    }
}

fn solution(shape: &Shape, layout: &Layout) -> Solution {
    let timetable = layout.timetable();
    Solution { scores: rules::scores(&shape.problem, &timetable, None), timetable: Arc::new(timetable) }
}
