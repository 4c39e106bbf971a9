//! The operators of the genetic algorithm.

use std::cell::RefCell;

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::Presolved;
use super::budget::Budget;
use super::conflict_annealing::ConflictAnnealing;
use super::cooling::anneal_comfort;
use super::data::PeriodData;
use super::partial::{EventPeriods, PartialTimetable};
use super::tabu::TabuSearch;
use crate::model::{DayIndex, Timetable};
use crate::search::data::ProblemData;
use crate::search::operators::{Operators, Task};
use crate::search::state::State;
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
const TABU_SHARE: f64 = 0.85;
/// The most of a child's work that goes to conflicts, by its focus. Comfort always gets some, since
/// the last child of a timed run may be so long that none follows to improve it.
const CONFLICT_SHARE: f64 = 0.92;
const CONFLICT_SHARE_AMONG_ALL: f64 = 0.3;

/// One thread's operators.
pub struct OneSectionOperators<'a> {
    presolved: &'a Presolved,
    /// Scores the timetables, in the terms of the original problem.
    state: RefCell<State<'a>>,
    data: &'a PeriodData,
    /// Valid from the first successful `build` or `cross` on.
    partial: PartialTimetable<'a>,
}

impl<'a> OneSectionOperators<'a> {
    /// Operators for the problem of `original`, as it is `presolved`.
    pub fn new(original: &'a ProblemData, presolved: &'a Presolved) -> Self {
        let data = &presolved.data;
        Self { presolved, state: State::new(original).into(), data, partial: PartialTimetable::empty(data) }
    }

    fn solution_of(&self, partial: &PartialTimetable) -> Solution {
        let mut state = self.state.borrow_mut();
        state.load(&self.presolved.expand(&partial.timetable()), 0).expect("the pins of a valid timetable hold");
        state.solution()
    }

    fn partial_of(&self, timetable: &Timetable) -> PartialTimetable<'a> {
        PartialTimetable::of_draft(self.data, &self.presolved.reduce(timetable))
    }

    fn budget<'t>(&self, task: &Task<'t>) -> Budget<'t> {
        let events = self.data.event_count() as u64;
        let steps = (events * (events * STEPS_PER_PAIR).min(MOST_STEPS_PER_EVENT)).clamp(STEPS.0, STEPS.1);
        let doublings = if task.time_left().is_some() { task.generation.min(MOST_DOUBLINGS) } else { 0 };
        let steps = ((steps << doublings) as f64 * task.params.effort) as u64;
        Budget::new(steps, task.time_left().map(|left| left.mul_f64(TIME_SHARE)), task.control)
    }

    /// Seeks a timetable with no clash, and failing that, one with few. Ends at `enough` conflicts.
    fn reduce_conflicts(&mut self, enough: u64, budget: &mut Budget, task: &mut Task) {
        let (data, rng) = (self.data, &mut task.rng);
        let mut start = ConflictAnnealing::new(data, self.partial.clone());
        let before = start.conflicts();
        if task.floors.conflicts <= data.unavoidable_conflicts * self.presolved.quanta_per_period() {
            let times =
                budget.lend(TABU_SHARE, |budget| TabuSearch::new(data, self.partial.times(), rng).run(budget, rng));
            let mut packed = ConflictAnnealing::new(data, PartialTimetable::of(data, &times));
            if packed.complete(rng, task.control).is_ok() {
                start = packed;
            }
        }
        let (conflicts, times) = start.anneal(enough, budget, rng);
        if conflicts <= before {
            self.partial = PartialTimetable::of(data, &times);
        }
    }

    fn reduce_discomfort(&mut self, discomfort: u64, budget: &mut Budget, task: &mut Task) {
        let show = |times: &EventPeriods| {
            task.offer.into_iter().for_each(|offer| offer(&self.solution_of(&PartialTimetable::of(self.data, times))))
        };
        let times = anneal_comfort(self.data, self.partial.times(), discomfort, budget, &mut task.rng, show);
        if times != *self.partial.times() {
            self.partial = PartialTimetable::of(self.data, &times);
        }
    }
}

impl Operators for OneSectionOperators<'_> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        let mut annealing = ConflictAnnealing::new(self.data, self.partial_of(draft));
        annealing.complete(&mut task.rng, task.control)?;
        self.partial = annealing.into_partial();
        Ok(())
    }

    /// The events of one day of `other` take its times, where that adds no conflict.
    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        let day = DayIndex::new(task.rng.random_range(0..self.data.problem.calendar().days.len()));
        let mut annealing = ConflictAnnealing::new(self.data, self.partial_of(&better.timetable));
        for section in
            self.presolved.reduce(&other.timetable).sections().iter().filter(|section| section.place.start.day == day)
        {
            annealing.move_if_harmless(section.event, self.data.period(section.place.start));
        }
        self.partial = annealing.into_partial();
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        let mut partial = self.partial.clone();
        for event in self.data.events().sample(&mut task.rng, events as usize) {
            partial.remove(event);
        }
        let mut annealing = ConflictAnnealing::new(self.data, partial);
        if annealing.complete(&mut task.rng, task.control).is_ok() {
            self.partial = annealing.into_partial();
        }
    }

    fn improve(&mut self, task: &mut Task) {
        let (mut budget, mut scores) = (self.budget(task), self.solution().scores);
        let (share, record) = match task.focus {
            _ if !self.data.comfort_counts => (1.0, None),
            Focus::Conflicts => (CONFLICT_SHARE, None),
            Focus::AllObjectives => (CONFLICT_SHARE_AMONG_ALL, task.record),
        };
        let floor = task.floors.conflicts.max(self.data.unavoidable_conflicts * self.presolved.quanta_per_period());
        let enough = floor.max(task.target.max(record).unwrap_or(0));
        if scores.conflicts > enough {
            budget
                .lend(share, |budget| self.reduce_conflicts(enough / self.presolved.quanta_per_period(), budget, task));
            let solution = self.solution();
            task.offer.into_iter().for_each(|offer| offer(&solution));
            scores = solution.scores;
        }
        let is_on_target = task.target.is_some_and(|target| scores.conflicts <= target);
        let may_be_best = task.record.is_none_or(|record| scores.conflicts <= record);
        if self.data.comfort_counts && may_be_best && !is_on_target {
            self.reduce_discomfort(scores.discomfort, &mut budget, task);
        }
    }

    fn solution(&mut self) -> Solution {
        self.solution_of(&self.partial)
    }
}
