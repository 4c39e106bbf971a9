//! Anneals comfort among timetables in which nobody gains a clash, but events may be left out for a penalty.
//!
//! An event's penalty rises while it is out and fades with time. So the events that are hard to place keep their places,
//! and the others make the room in which the timetable can rearrange itself.

mod candidates;
mod clash_marks;
mod moves;

use super::budget::{below, tolerance};
use super::data::{Period, PeriodData};
use super::partial::{EventPeriods, PartialTimetable, Shift};
use super::student_days::StudentDays;
use crate::model::EventIndex;
use crate::search::conflict_graph::NeighbourSums;
use crate::search::{Rng, cpu};
use clash_marks::ClashMarks;

/// A sweep visits every event once, in rounds. Each round also visits all that are left out.
const EVENTS_PER_ROUND: usize = 20;
const MOST_ROUNDS: usize = 20;
/// The share of each penalty that fades in a sweep.
const FADING: f32 = 0.002;
/// An event's cost is looked up when it moves, and once in so many sweeps.
const SWEEPS_PER_LOOK_UP: usize = 4;

/// The conditions of a round.
#[derive(Clone, Copy, Default)]
pub struct Conditions {
    pub temperature: f32,
    /// How many times their true cost late labs count.
    pub late_factor: f32,
    /// The penalty that an event would come to if it were always left out.
    pub full_penalty: f32,
    /// The penalty, for each of its students, that no event's falls below.
    pub least_penalty: f32,
}

/// What the choice of a move needs to know of an event.
#[derive(Clone, Copy, Default)]
struct EventFigures {
    students: f32,
    /// What it added to its students' days where it is, lateness aside, when that was last looked up.
    cost_here: f32,
    penalty: f32,
}

/// The state of the annealing.
pub struct ComfortAnnealing<'a> {
    data: &'a PeriodData,
    partial: PartialTimetable<'a>,
    days: StudentDays,
    /// The [`ClashMarks`] of each event in each period.
    clashes: NeighbourSums<'a>,
    movable: Vec<EventIndex>,
    figures: Vec<EventFigures>,
    /// By period, what lateness counts for each student under the present conditions.
    lateness: Vec<f32>,
    temperature: f32,
    rounds: usize,
    /// The discomfort, less that at the start.
    cost: i64,
    best_cost: i64,
    best: EventPeriods,
    /// The events of this round. Kept here to save allocations, like the next two.
    queue: Vec<EventIndex>,
    /// The periods that the visited event will try.
    candidates: Vec<(Period, ClashMarks)>,
    /// The move that is being tried.
    shifts: Vec<Shift>,
}

impl<'a> ComfortAnnealing<'a> {
    /// Starts from complete `times`, with the same `penalty` for all. The events that have a conflict stay put.
    pub fn new(data: &'a PeriodData, times: &EventPeriods, penalty: f32) -> Self {
        let placed = || data.events().filter_map(|event| Some((event, times[event]?)));
        let mut neighbours = NeighbourSums::new(&data.graph, data.periods);
        placed().for_each(|(event, period)| neighbours.add(event, period, 1));
        let (movable, fixed): (Vec<_>, Vec<_>) = placed()
            .partition(|&(event, period)| neighbours.get(event, period) + data.busy_students(event, period) == 0);
        let own =
            |event| EventFigures { students: data.students(event) as f32, cost_here: 0.0, penalty: f32::INFINITY };
        let mut annealing = Self {
            data,
            partial: PartialTimetable::of(data, times),
            days: StudentDays::new(data, fixed.iter().copied()),
            clashes: NeighbourSums::filled(&data.graph, data.periods, ClashMarks::TOO_MANY.0),
            movable: movable.iter().map(|&(event, _)| event).collect(),
            figures: data.events().map(own).collect(),
            lateness: vec![0.0; data.periods],
            temperature: 0.0,
            rounds: 0,
            cost: 0,
            best_cost: 0,
            best: times.clone(),
            queue: Vec::new(),
            candidates: vec![Default::default(); data.periods],
            shifts: Vec::new(),
        };
        for &(event, _) in &movable {
            annealing.figures[event].penalty = penalty;
            data.best[event].iter().for_each(|&period| annealing.clashes.set(event, period, ClashMarks::NONE.0));
        }
        for (event, period) in movable {
            annealing.days.shift(&[Shift { event, from: None, to: Some(period) }], [period; 2]);
            annealing.clashes.add(event, period, ClashMarks::of(event).0);
        }
        fixed.into_iter().for_each(|(event, period)| annealing.clashes.add(event, period, ClashMarks::TOO_MANY.0));
        annealing
    }

    /// The complete times with the least discomfort so far.
    pub fn best(&self) -> &EventPeriods {
        &self.best
    }

    /// How much less discomfort [`Self::best`] has than the start.
    pub fn gain(&self) -> u64 {
        self.best_cost.unsigned_abs()
    }

    /// Whether any event is free of conflicts.
    pub fn can_move(&self) -> bool {
        !self.movable.is_empty()
    }

    /// Makes one round, and gives the number of its visits.
    pub fn advance(&mut self, conditions: Conditions, rng: &mut Rng) -> u64 {
        let rounds_per_sweep = self.movable.len().div_ceil(EVENTS_PER_ROUND).clamp(1, MOST_ROUNDS);
        let (sweep, round) = (self.rounds / rounds_per_sweep, self.rounds % rounds_per_sweep);
        self.rounds += 1;
        if round == 0 {
            self.begin_sweep(conditions);
        }
        for &event in self.partial.unplaced() {
            self.figures[event].penalty += conditions.full_penalty * FADING / rounds_per_sweep as f32;
        }
        let first_of = |round| round * self.movable.len() / rounds_per_sweep;
        self.queue.clear();
        self.queue.extend(&self.movable[first_of(round)..first_of(round + 1)]);
        self.queue.extend(self.partial.unplaced());
        cpu::accelerated(
            #[inline(always)]
            || {
                for position in 0..self.queue.len() {
                    self.visit(self.queue[position], (sweep + round).is_multiple_of(SWEEPS_PER_LOOK_UP), rng);
                }
            },
        );
        self.queue.len() as u64
    }

    fn begin_sweep(&mut self, conditions: Conditions) {
        self.temperature = conditions.temperature;
        for (lateness, &cost) in self.lateness.iter_mut().zip(&self.data.late_costs) {
            *lateness = conditions.late_factor * cost as f32;
        }
        for own in &mut self.figures {
            own.penalty = (own.penalty * (1.0 - FADING)).max(conditions.least_penalty * (1.0 + own.students));
        }
    }

    /// Makes the first move of `event` that the temperature tolerates.
    #[inline(always)]
    fn visit(&mut self, event: EventIndex, is_look_up_due: bool, rng: &mut Rng) {
        let (from, tolerated) = (self.partial.times()[event], tolerance(self.temperature, rng));
        if is_look_up_due && let Some(from) = from {
            self.look_up_cost(event, from);
        }
        for last in (0..self.find_candidates(event, from, tolerated, rng)).rev() {
            self.candidates.swap(below(last + 1, rng), last);
            let (to, clashes) = self.candidates[last];
            self.plan(event, from, to, clashes, rng);
            if self.try_plan(event, from, to, tolerated) {
                return;
            }
        }
    }

    /// Brings all else in line with `self.shifts`, which the partial timetable has made and which add `change` to the days.
    #[inline(always)]
    fn record(&mut self, periods: [Period; 2], change: i64) {
        self.days.shift(&self.shifts, periods);
        self.cost += change;
        for position in 0..self.shifts.len() {
            let Shift { event, from, to } = self.shifts[position];
            let students = self.figures[event].students as i64;
            if let Some(from) = from {
                self.clashes.remove(event, from, ClashMarks::of(event).0);
                self.cost -= students * self.data.late_costs[from];
            }
            if let Some(to) = to {
                self.clashes.add(event, to, ClashMarks::of(event).0);
                self.cost += students * self.data.late_costs[to];
                self.look_up_cost(event, to);
            }
        }
        if self.partial.unplaced().is_empty() && self.cost < self.best_cost {
            self.best_cost = self.cost;
            self.best.clone_from(self.partial.times());
        }
    }

    #[inline(always)]
    fn look_up_cost(&mut self, event: EventIndex, period: Period) {
        self.figures[event].cost_here = -self.days.flip_cost(event, period) as f32;
    }
}
