//! A random walk among timetables in which nobody gains a clash, but events may be left out for a fine.
//!
//! An event's fine rises while it is out and fades with time. So the awkward events come to stay,
//! and the others make the room in which the timetable can rearrange itself.

mod blockers;
mod candidates;
mod moves;

use super::budget::{below, tolerance};
use super::days::Days;
use super::graph::Tally;
use super::layout::{Layout, Shift, Times};
use super::shape::{Period, Shape};
use crate::model::EventIndex;
use crate::search::{Rng, cpu};
use blockers::Blockers;

/// A sweep visits every event once, in rounds. Each round also visits all that are left out.
const EVENTS_PER_ROUND: usize = 20;
const MOST_ROUNDS: usize = 20;
/// The share of each fine that fades in a sweep.
const FADING: f32 = 0.002;
/// An event's price is looked up when it moves, and once in so many sweeps.
const SWEEPS_PER_LOOK_UP: usize = 4;

/// The conditions of a round.
#[derive(Clone, Copy, Default)]
pub struct Climate {
    pub temperature: f32,
    /// How many times their true cost late labs count.
    pub late_factor: f32,
    /// The fine that an event would come to if it were always left out.
    pub pressure: f32,
    /// The fine, for each of its students, that no event's falls below.
    pub least_fine: f32,
}

/// What the choice of a move needs to know of an event.
#[derive(Clone, Copy, Default)]
struct Standing {
    students: f32,
    /// What it added to its students' days where it is, lateness aside, when that was last looked up.
    price: f32,
    fine: f32,
}

/// The state of the walk.
pub struct Walk<'a> {
    shape: &'a Shape,
    layout: Layout<'a>,
    days: Days,
    /// The [`Blockers`] of each event in each period.
    blockers: Tally<'a>,
    movable: Vec<EventIndex>,
    standings: Vec<Standing>,
    /// By period, what lateness counts for each student in this climate.
    lateness: Vec<f32>,
    temperature: f32,
    rounds: usize,
    /// The discomfort, less that at the start.
    cost: i64,
    best_cost: i64,
    best: Times,
    /// The events of this round. Kept here to save allocations, like the next two.
    queue: Vec<EventIndex>,
    /// The periods that the visited event will try.
    candidates: Vec<(Period, Blockers)>,
    /// The move that is being tried.
    shifts: Vec<Shift>,
}

impl<'a> Walk<'a> {
    /// Starts from complete `times`, with the same `fine` for all. The events that have a conflict stay put.
    pub fn new(shape: &'a Shape, times: &Times, fine: f32) -> Self {
        let placed = || shape.events().filter_map(|event| Some((event, times[event]?)));
        let mut neighbours = Tally::new(&shape.graph, shape.periods);
        placed().for_each(|(event, period)| neighbours.add(event, period, 1));
        let (movable, fixed): (Vec<_>, Vec<_>) = placed()
            .partition(|&(event, period)| neighbours.get(event, period) + shape.busy_students(event, period) == 0);
        let standing = |event| Standing { students: shape.students(event) as f32, price: 0.0, fine: f32::INFINITY };
        let mut walk = Self {
            shape,
            layout: Layout::of(shape, times),
            days: Days::new(shape, fixed.iter().copied()),
            blockers: Tally::filled(&shape.graph, shape.periods, Blockers::TOO_MANY.0),
            movable: movable.iter().map(|&(event, _)| event).collect(),
            standings: shape.events().map(standing).collect(),
            lateness: vec![0.0; shape.periods],
            temperature: 0.0,
            rounds: 0,
            cost: 0,
            best_cost: 0,
            best: times.clone(),
            queue: Vec::new(),
            candidates: vec![Default::default(); shape.periods],
            shifts: Vec::new(),
        };
        for &(event, _) in &movable {
            walk.standings[event].fine = fine;
            shape.best[event].iter().for_each(|&period| walk.blockers.set(event, period, Blockers::NONE.0));
        }
        for (event, period) in movable {
            walk.days.shift(&[Shift { event, from: None, to: Some(period) }], [period; 2]);
            walk.blockers.add(event, period, Blockers::of(event).0);
        }
        fixed.into_iter().for_each(|(event, period)| walk.blockers.add(event, period, Blockers::TOO_MANY.0));
        walk
    }

    /// The complete times with the least discomfort so far.
    pub fn best(&self) -> &Times {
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
    pub fn advance(&mut self, climate: Climate, rng: &mut Rng) -> u64 {
        let rounds_per_sweep = self.movable.len().div_ceil(EVENTS_PER_ROUND).clamp(1, MOST_ROUNDS);
        let (sweep, round) = (self.rounds / rounds_per_sweep, self.rounds % rounds_per_sweep);
        self.rounds += 1;
        if round == 0 {
            self.begin_sweep(climate);
        }
        for &event in self.layout.unplaced() {
            self.standings[event].fine += climate.pressure * FADING / rounds_per_sweep as f32;
        }
        let first_of = |round| round * self.movable.len() / rounds_per_sweep;
        self.queue.clear();
        self.queue.extend(&self.movable[first_of(round)..first_of(round + 1)]);
        self.queue.extend(self.layout.unplaced());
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

    fn begin_sweep(&mut self, climate: Climate) {
        self.temperature = climate.temperature;
        for (lateness, &cost) in self.lateness.iter_mut().zip(&self.shape.late_costs) {
            *lateness = climate.late_factor * cost as f32;
        }
        for standing in &mut self.standings {
            standing.fine = (standing.fine * (1.0 - FADING)).max(climate.least_fine * (1.0 + standing.students));
        }
    }

    /// Makes the first move of `event` that the temperature tolerates.
    #[inline(always)]
    fn visit(&mut self, event: EventIndex, is_look_up_due: bool, rng: &mut Rng) {
        let (from, tolerated) = (self.layout.times()[event], tolerance(self.temperature, rng));
        if is_look_up_due && let Some(from) = from {
            self.look_up_price(event, from);
        }
        for last in (0..self.find_candidates(event, from, tolerated, rng)).rev() {
            self.candidates.swap(below(last + 1, rng), last);
            let (to, blockers) = self.candidates[last];
            self.plan(event, from, to, blockers, rng);
            if self.try_plan(event, from, to, tolerated) {
                return;
            }
        }
    }

    /// Brings all else in line with `self.shifts`, which the layout has made and which add `change` to the days.
    #[inline(always)]
    fn record(&mut self, periods: [Period; 2], change: i64) {
        self.days.shift(&self.shifts, periods);
        self.cost += change;
        for position in 0..self.shifts.len() {
            let Shift { event, from, to } = self.shifts[position];
            let students = self.standings[event].students as i64;
            if let Some(from) = from {
                self.blockers.remove(event, from, Blockers::of(event).0);
                self.cost -= students * self.shape.late_costs[from];
            }
            if let Some(to) = to {
                self.blockers.add(event, to, Blockers::of(event).0);
                self.cost += students * self.shape.late_costs[to];
                self.look_up_price(event, to);
            }
        }
        if self.layout.unplaced().is_empty() && self.cost < self.best_cost {
            self.best_cost = self.cost;
            self.best.clone_from(self.layout.times());
        }
    }

    #[inline(always)]
    fn look_up_price(&mut self, event: EventIndex, period: Period) {
        self.standings[event].price = -self.days.price(event, period) as f32;
    }
}
