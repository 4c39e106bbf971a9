//! The tuned operators: the paper's genetic algorithm runs around a far stronger local search.
//!
//! The local search has three stages. [`mend`] lowers conflicts, [`trim`] saves staff, and [`polish`] weighs
//! all objectives at once.

mod aim;
mod chains;
mod crossover;
mod keeper;
mod market;
mod mend;
mod moves;
mod mutation;
mod polish;
mod trim;
mod weights;

use rand::RngExt;

use aim::Aim;
use chains::Chains;
use mend::Spell;
use weights::Weights;

use super::breeder::{Breeder, Task};
use super::layout::{Layout, PartyIndex};
use super::packer::{Packer, Seating};
use super::plan::Plan;
use super::state::State;
use super::{Blocker, Focus, Rng, Solution};
use crate::model::{Scores, Timetable};

pub fn knob(name: &str, default: f64) -> f64 {
    static ALL: std::sync::LazyLock<Vec<(String, f64)>> = std::sync::LazyLock::new(|| {
        std::env::vars()
            .filter_map(|(key, value)| Some((key.strip_prefix("K_")?.to_owned(), value.parse().ok()?)))
            .collect()
    });
    ALL.iter().find(|(key, _)| key == name).map_or(default, |(_, value)| *value)
}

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
    /// The better parent of the child at work.
    parent: Option<Solution>,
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
            parent: None,
        }
    }

    /// So many moves for each section, scaled by the effort asked for.
    fn moves(&self, per_section: f64, task: &Task) -> u32 {
        let growth = (1.0 + task.generation as f64 * knob("GROW", 0.0)).sqrt().min(knob("GROWMAX", 8.0));
        (per_section * (self.state.board.sittings().len() as f64 + 30.0) * task.params.effort * growth) as u32
    }

    /// Lowers the conflicts toward `goal`.
    fn seek_fewer_conflicts(&mut self, goal: u64, weights: &Weights, task: &mut Task) {
        self.reseat_clashing(task);
        let change_cost = if weights.changes > 0.0 {
            knob("CC", 0.015) * self.typical_length * task.rng.random::<f64>().powi(2).max(0.02)
        } else {
            0.0
        };
        let moves = self.moves(knob("MOVES", 20.0), task);
        let heat = (knob("T0", 0.12), knob("T1", 0.04));
        self.mend(Spell { moves, heat, change_cost, ..Spell::cool(goal) }, task);
    }

    /// Improves the other objectives at the conflicts that it has.
    fn seek_the_rest(&mut self, weights: &Weights, task: &mut Task) {
        let trims = weights.staff > weights.comfort.max(weights.changes);
        if trims {
            self.trim(task);
        }
        let mut markets = self.open_markets(task);
        // Polishing cannot make up for what crossover and mutation lost of the weightier objectives.
        let but_comfort = |scores: Scores| Scores {
            discomfort: 0,
            staff_minutes: if trims { scores.staff_minutes } else { 0 },
            changes: 0,
            ..scores
        };
        if let Some(parent) = self
            .parent
            .take()
            .filter(|parent| weights.gap(&but_comfort(self.state.scores()), &but_comfort(parent.scores)) > 0.0)
        {
            self.state.load_valid(&parent);
            if trims {
                self.trim(task);
            }
            markets = self.open_markets(task);
        }
        (task.offer)(&self.state.solution());
        let has_more_to_gain = weights.changes + weights.staff + weights.comfort > 0.0;
        let moves = if has_more_to_gain { self.moves(knob("PM", 30.0), task) } else { 0 };
        self.polish(markets, moves, (knob("P0", 1.0), knob("P1", 0.1)), task);
    }
}

impl<const W: usize> Breeder for Hybrid<'_, W> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        self.parent = None;
        self.state.load(draft)?;
        Packer::new(self.state.layout, Seating::Mindful).build(&mut self.state, task)
    }

    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        self.parent = Some(better.clone());
        self.recombine(better, other, task);
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        for _ in 0..self.state.layout.events.len().min(events as usize) {
            self.mutate_one(task);
        }
    }

    fn improve(&mut self, task: &mut Task) {
        let weights = Weights::new(task.objectives, self.state.layout);
        let enough = task.conflict_floor.max(task.target.unwrap_or(0));
        let goal = if task.focus == Focus::Polish { task.record.unwrap_or(0).max(enough) } else { enough };
        self.seek_fewer_conflicts(goal, &weights, task);
        let conflicts = self.state.roll.conflicts();
        if task.record.is_none_or(|record| conflicts < record) {
            (task.offer)(&self.state.solution());
        }
        let is_at_floor = conflicts <= task.conflict_floor || self.aim.draw(&self.state, &mut task.rng).is_none();
        if task.target.is_none_or(|target| conflicts > target)
            && (task.focus == Focus::Polish || is_at_floor)
            && task.control.proceed()
        {
            self.seek_the_rest(&weights, task);
        }
    }

    fn solution(&mut self) -> Solution {
        self.state.solution()
    }
}

/// How much worse a move may be at `temperature`: Metropolis's rule, drawn before the move so that it can stop early.
fn allowance(temperature: f64, rng: &mut Rng) -> f64 {
    -temperature * rng.random::<f64>().max(f64::MIN_POSITIVE).ln()
}
