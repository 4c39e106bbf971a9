//! A random walk among timetables in which nobody gains a clash, but events may be left out for a fine.
//!
//! An event's fine rises while it is out and fades while it is in. So the awkward events come to stay,
//! and the others make the room in which the timetable can rearrange itself.

mod blockers;
mod candidates;
mod moves;

use super::budget::{below, tolerance};
use super::days::Days;
use super::graph::Tally;
use super::layout::{Layout, Shift, Times};
use super::shape::{Period, Shape};
use super::tune;
use crate::model::EventIndex;
use crate::search::{Rng, cpu};
use blockers::Blockers;

/// The conditions of a sweep.
#[derive(Clone, Copy, Default)]
pub struct Climate {
    pub temperature: f32,
    /// How many times their true cost late labs count.
    pub late_factor: f32,
    /// What a sweep spent left out adds to an event's fine.
    pub fine_growth: f32,
    /// The fine, for each student, that no event's falls below.
    pub least_fine: f32,
}

/// What the choice of a move needs to know of an event.
#[derive(Clone, Copy, Default)]
struct Standing {
    students: f32,
    /// What it adds to its students' days where it is, lateness aside, when that was last looked up.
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
    climate: Climate,
    /// By period, what lateness counts for each student in this climate.
    lateness: Vec<f32>,
    /// The discomfort, less that at the start.
    cost: i64,
    best_cost: i64,
    best: Times,
    /// The periods that the visited event will try. Kept here to save allocations, like the next.
    candidates: Vec<(Period, Blockers)>,
    /// The move that is being tried.
    shifts: Vec<Shift>,
    pub p: [f32; 6],
    pub stat: [u64; 6],
    sweeps: usize,
}

impl<'a> Walk<'a> {
    /// Starts from complete `times`, with the same `fine` for all. The events that have a conflict there stay put.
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
            climate: Climate::default(),
            lateness: vec![0.0; shape.periods],
            cost: 0,
            best_cost: 0,
            best: times.clone(),
            candidates: vec![Default::default(); shape.periods + 1],
            shifts: Vec::new(),
            p: [
                tune("KL", 8.),
                tune("REP", 20.),
                tune("TWO", 1.),
                tune("SLACK", 1.),
                tune("DEC", 0.002),
                tune("Z", 0.),
            ]
            .map(|x| x as f32),
            stat: [0; 6],
            sweeps: 0,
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
    pub fn debug(&self) -> (i64, usize, f32) {
        (
            self.cost,
            self.layout.unplaced().len(),
            self.standings.iter().map(|s| s.fine).sum::<f32>() / self.standings.len() as f32,
        )
    }

    /// Visits each movable event once, and those left out several times. Gives the number of visits.
    pub fn sweep(&mut self, climate: Climate, rng: &mut Rng) -> u64 {
        self.climate = climate;
        for (lateness, &cost) in self.lateness.iter_mut().zip(&self.shape.late_costs) {
            *lateness = climate.late_factor * cost as f32;
        }
        for standing in &mut self.standings {
            standing.fine =
                (standing.fine * (1.0 - self.p[4]) + f32::EPSILON).max(climate.least_fine * (1.0 + standing.students));
        }
        self.sweeps += 1;
        cpu::accelerated(
            #[inline(always)]
            || self.visit_all(rng),
        )
    }

    #[inline(always)]
    fn visit_all(&mut self, rng: &mut Rng) -> u64 {
        let stride = self.p[1] as usize;
        let growth = self.climate.fine_growth / self.movable.len().div_ceil(stride) as f32;
        let mut visits = 0;
        for first in (0..self.movable.len()).step_by(stride) {
            for position in first..self.movable.len().min(first + stride) {
                let event = self.movable[position];
                if let Some(from) = self.layout.times()[event] {
                    if (position + self.sweeps) % 4 == 0 {
                        self.look_up_price(event, from);
                    }
                    self.visit(event, Some(from), rng);
                    visits += 1;
                }
            }
            for position in (0..self.layout.unplaced().len()).rev() {
                if let Some(&event) = self.layout.unplaced().get(position) {
                    self.standings[event].fine += growth;
                    self.visit(event, None, rng);
                    visits += 1;
                }
            }
        }
        visits
    }

    /// Makes the first move of `event` that the temperature tolerates.
    #[inline(always)]
    fn visit(&mut self, event: EventIndex, from: Option<Period>, rng: &mut Rng) {
        let tolerated = tolerance(self.climate.temperature, rng);
        let mut left = self.find_candidates(event, from, tolerated, rng);
        self.stat[0] += 1;
        while left > 0 {
            self.stat[1] += 1;
            let chosen = below(left, rng);
            let (to, blockers) = self.candidates[chosen];
            left -= 1;
            self.candidates[chosen] = self.candidates[left];
            if self.try_move(Shift { event, from, to: Some(to) }, to, blockers, tolerated, rng) {
                return;
            }
        }
    }

    /// Brings all else in line with `shifts`, which the layout has made, and which add `change` to the days.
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
