//! The tuned operators: the paper's genetic algorithm runs around a far stronger local search.
//!
//! The local search has three stages. [`mend`] lowers conflicts, [`trim`] saves staff, and [`polish`] weighs
//! all objectives at once. [`stages`] decides how much of each a child gets.

mod aim;
mod chains;
mod crossover;
mod keeper;
mod market;
mod mend;
mod moves;
mod mutation;
mod polish;
mod schedule;
mod stages;
mod trim;
mod weights;

use std::time::{Duration, Instant};

use aim::Aim;
use chains::Chains;

use super::breeder::{Breeder, Task};
use super::layout::{Layout, PartyIndex};
use super::packer::{Packer, Seating};
use super::plan::Plan;
use super::state::State;
use super::{Blocker, Focus, Solution};
use crate::model::Timetable;

/// The least time between two timetables offered for show.
const OFFER_INTERVAL: Duration = Duration::from_millis(60);
/// The share of the time left in which annealing must have cooled.
const COOLING_SHARE: f64 = 0.97;

/// A timetable and the tools that work on it.
pub struct Hybrid<'a, const W: usize> {
    state: State<'a, W>,
    plan: Plan,
    chains: Chains<W>,
    aim: Aim,
    /// The parties that a move has left without a seat.
    waiting: Vec<PartyIndex>,
    /// The mean length of a seat in quanta, which is the scale of a conflict.
    typical_length: f64,
    /// The better parent of the child at work, and the child before it was mutated.
    fallbacks: Vec<Solution>,
    deadline: Option<Instant>,
    last_offer: Instant,
}

impl<'a, const W: usize> Hybrid<'a, W> {
    /// The operators for `layout`.
    pub fn new(layout: &'a Layout) -> Self {
        let seat_quanta: f64 = layout.events.iter().map(|event| f64::from(event.heads) * f64::from(event.length)).sum();
        Self {
            state: State::new(layout),
            plan: Plan::default(),
            chains: Chains::default(),
            aim: Aim::new(layout),
            waiting: Vec::new(),
            typical_length: (seat_quanta / layout.parties.seat_count().max(1) as f64).max(2.0),
            fallbacks: Vec::new(),
            deadline: None,
            last_offer: Instant::now(),
        }
    }

    /// Forgets the last child, so that the next depends on its order alone.
    fn begin(&mut self, parent: Option<&Solution>, task: &Task) {
        self.fallbacks = Vec::from_iter(parent.cloned());
        self.deadline = task.time_left.and_then(|left| Instant::now().checked_add(left.mul_f64(COOLING_SHARE)));
        self.aim.excuse(&[]);
    }

    /// Shows the timetable as it stands.
    fn offer(&mut self, task: &Task) {
        (task.offer)(&self.state.solution());
        self.last_offer = Instant::now();
    }

    /// Shows the timetable as it stands, unless one was shown just now.
    fn offer_now_and_then(&mut self, task: &Task) {
        if self.last_offer.elapsed() >= OFFER_INTERVAL {
            self.offer(task);
        }
    }
}

impl<const W: usize> Breeder for Hybrid<'_, W> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        self.begin(None, task);
        self.state.load(draft)?;
        Packer::new(self.state.layout, Seating::Mindful).build(&mut self.state, task)
    }

    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        self.begin(Some(better), task);
        self.recombine(better, other, task);
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        if task.focus == Focus::Polish
            && let Some(parent) = self.fallbacks.first()
        {
            self.fallbacks.extend(Some(self.state.solution()).filter(|crossed| crossed != parent));
        }
        for _ in 0..self.state.layout.events.len().min(events as usize) {
            self.mutate_one(task);
        }
    }

    fn improve(&mut self, task: &mut Task) {
        self.go_through_stages(task);
    }

    fn solution(&mut self) -> Solution {
        self.state.solution()
    }
}
