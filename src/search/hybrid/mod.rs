//! The tuned operators: the paper's genetic algorithm runs around a far stronger local search.

mod aim;
mod chains;
mod crossover;
mod mend;
mod moves;

use rand::RngExt;

use aim::Aim;
use chains::Chains;
use mend::Spell;

use super::breeder::{Breeder, Task};
use super::layout::{Layout, PartyIndex};
use super::packer::{Packer, Seating};
use super::plan::Plan;
use super::state::State;
use super::{Blocker, Solution};
use crate::model::{EventIndex, Timetable};

pub fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|value| value.parse().ok()).unwrap_or(default)
}

pub type HybridBreeder<'a, const W: usize> = Bench<'a, W>;

/// A timetable and the tools that work on it.
pub struct Bench<'a, const W: usize> {
    state: State<'a, W>,
    plan: Plan,
    chains: Chains<W>,
    aim: Aim,
    /// The parties that a move has left without a seat.
    waiting: Vec<PartyIndex>,
    /// The mean length of a seat in quanta, which is the scale of a conflict.
    typical_length: f64,
}

impl<'a, const W: usize> Bench<'a, W> {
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
        }
    }
}

impl<const W: usize> Breeder for Bench<'_, W> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        self.state.load(draft)?;
        Packer::new(self.state.layout, Seating::Mindful).build(&mut self.state, task)
    }

    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        Bench::cross(self, better, other, task);
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        let layout = self.state.layout;
        for _ in 0..events.min(layout.events.len() as u32) {
            let aimed = self.aim.draw(&self.state, &mut task.rng).filter(|_| task.rng.random_ratio(2, 3));
            let event = aimed.map_or(EventIndex::new(task.rng.random_range(0..layout.events.len())), |party| {
                layout.parties[party].event
            });
            let before = self.state.snapshot();
            self.state.clear_event(event);
            if !Packer::new(layout, Seating::Mindful).complete(&mut self.state, 100, task) {
                self.state.restore(&before);
            }
        }
    }

    fn improve(&mut self, task: &mut Task) {
        self.reseat_clashing(task);
        let sections = self.state.board.sittings().len() as f64;
        let moves = (knob("MOVES", 20.0) * (sections + 50.0) * task.params.effort) as u32;
        let goal = task.conflict_floor.max(task.target.unwrap_or(0));
        let spell =
            Spell { moves, heat: (knob("T0", 0.12), knob("T1", 0.04)), goal, most_staff: u64::MAX, change_cost: 0.0 };
        self.mend(spell, task);
    }

    fn solution(&mut self) -> Solution {
        self.state.solution()
    }
}
