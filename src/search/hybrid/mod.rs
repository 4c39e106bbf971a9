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
mod schedule;
mod trim;
mod weights;

use std::time::Instant;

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
    /// The better parent of the child at work, and the child before it was mutated.
    fallbacks: Vec<Solution>,
    /// When the run's time is up.
    deadline: Option<Instant>,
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
        }
    }

    fn begin(&mut self, parent: Option<&Solution>, task: &Task) {
        self.fallbacks = Vec::from_iter(parent.cloned());
        self.deadline = task.time_left.and_then(|left| Instant::now().checked_add(left.mul_f64(0.97)));
    }

    /// So many moves for each section, scaled by the effort asked for.
    fn moves(&self, per_section: f64, task: &Task) -> u32 {
        (per_section * (self.state.board.sittings().len() as f64 + 30.0) * task.params.effort) as u32
    }

    /// Lowers the conflicts toward `goal`.
    fn seek_fewer_conflicts(&mut self, goal: u64, weights: &Weights, task: &mut Task) {
        self.reseat_clashing(task);
        let thrift = if weights.changes > 0.0 { task.rng.random::<f64>().powi(2).max(0.02) } else { 0.0 };
        let cool = Spell { change_cost: knob("CC", 0.05) * thrift * self.typical_length, ..Spell::cool(goal) };
        let moves = self.moves(knob("MOVES", 20.0) * growth(task).sqrt(), task);
        let moves = if task.focus == Focus::Polish && !self.fallbacks.is_empty() {
            (f64::from(moves) * knob("RECOVER", 0.25)) as u32
        } else {
            moves
        };
        self.mend(Spell { moves: moves / 8, ..cool }, task);
        self.uproot(Spell { moves: moves / 3, ..cool }, task);
        self.mend(Spell { moves, heat: (knob("T0", 0.12), knob("T1", 0.04)), ..cool }, task);
    }

    /// Improves the other objectives at the `goal` of conflicts.
    fn seek_the_rest(&mut self, goal: u64, weights: &Weights, task: &mut Task) {
        let trims = weights.staff > weights.comfort.max(weights.changes);
        let standing = |conflicts, staff| (conflicts, if trims { staff } else { 0 });
        let parents_changes = self.fallbacks.first().map(|parent| parent.scores.changes);
        let to_match =
            self.fallbacks.first().map(|parent| standing(parent.scores.conflicts, parent.scores.staff_minutes));
        loop {
            if trims && (self.state.roll.conflicts() <= goal || self.fallbacks.is_empty()) {
                self.trim(task);
            }
            // Polishing cannot make up for what crossover and mutation lost of the weightier objectives.
            let has_lost = Some(standing(self.state.roll.conflicts(), self.state.board.staff_minutes())) > to_match;
            let Some(fallback) = self.fallbacks.pop_if(|_| has_lost) else { break };
            self.state.load_valid(&fallback);
            self.seek_fewer_conflicts(goal, weights, task);
        }
        if weights.changes > weights.comfort.max(weights.staff) && self.state.roll.changes() > 0 {
            let moves = self.moves(knob("CM", 2.0) * growth(task).sqrt(), task);
            self.polish(Weights::of_repair(), moves, (knob("C0", 8.0), knob("C1", 1.0)), task);
            if parents_changes.is_some_and(|changes| self.state.roll.changes() > changes) {
                return;
            }
        }
        let has_more_to_gain = weights.changes + weights.staff + weights.comfort > 0.0;
        let moves = if has_more_to_gain { self.moves(knob("PM", 4.0) * growth(task), task) } else { 0 };
        self.polish(*weights, moves, (knob("P0", 0.5) * growth(task).powf(knob("PH", 0.5)), knob("P1", 0.2)), task);
    }
}

/// How much longer than a founder a child works. With a time limit to fill, each generation outlasts the last.
fn growth(task: &Task) -> f64 {
    let generation = task.generation as f64;
    if task.time_left.is_some() { knob("GROW", 1.5).powf(generation).min(200.0) } else { (1.0 + generation).min(4.0) }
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
            self.seek_the_rest(goal, &weights, task);
        }
    }

    fn solution(&mut self) -> Solution {
        self.state.solution()
    }
}
