//! The stages of the local search, and the effort that a child gives to each.

use rand::RngExt;

use super::Hybrid;
use super::mend::Spell;
use super::weights::Weights;
use crate::model::Scores;
use crate::search::Focus;
use crate::search::breeder::Task;

/// A founder's moves for each section: to lower conflicts, to get back to the record, to lower changes, to polish.
const MEND_MOVES: f64 = 20.0;
const RECOVERY_MOVES: f64 = 5.0;
const REPAIR_MOVES: f64 = 2.0;
const POLISH_MOVES: f64 = 4.0;
/// Added to the sections, so that a small problem still gets a thorough search.
const EXTRA_SECTIONS: f64 = 30.0;
/// How fast the children of a timed run grow, times the sections.
const GROWTH_A_SECOND: f64 = 500.0;
/// The most that children grow: without a time limit, and with one.
const MOST_GROWTH: (f64, f64) = (4.0, 100.0);

/// First and last temperatures: in conflicts of a section's length, in changes, and in lone days.
const MEND_HEAT: (f64, f64) = (0.12, 0.04);
const REPAIR_HEAT: (f64, f64) = (8.0, 1.0);
const POLISH_HEAT: (f64, f64) = (1.0, 0.15);

/// The most that a change costs while mending, in conflicts of a section's length.
const DEAREST_CHANGE: f64 = 0.05;

impl<const W: usize> Hybrid<'_, W> {
    /// Lowers the conflicts, and then the rest if the task or the lower bound says that it is time.
    pub fn go_through_stages(&mut self, task: &mut Task) {
        let weights = Weights::new(task.objectives, self.state.layout);
        let enough = task.conflict_floor.max(task.target.unwrap_or(0));
        let goal = if task.focus == Focus::Polish { task.record.unwrap_or(0).max(enough) } else { enough };
        self.lower_conflicts(goal, &weights, task);
        let conflicts = self.state.roll.conflicts();
        if task.record.is_none_or(|record| conflicts < record) {
            self.offer(task);
        }
        let is_at_floor = conflicts <= task.conflict_floor || self.aim.draw(&self.state, &mut task.rng).is_none();
        let ends_the_run = task.target.is_some_and(|target| conflicts <= target);
        if (task.focus == Focus::Polish || is_at_floor) && !ends_the_run {
            self.catch_up(goal, &weights, task);
            self.lower_the_rest(weights, task);
        }
    }

    fn lower_conflicts(&mut self, goal: u64, weights: &Weights, task: &mut Task) {
        self.reseat_clashing(task);
        // Some conflicts go only at the price of many changes, so children differ in what they will pay.
        let thrift = if weights.changes > 0.0 { task.rng.random::<f64>().powi(2).max(0.02) } else { 0.0 };
        let cool = Spell { change_cost: DEAREST_CHANGE * thrift * self.typical_length, ..Spell::cool(goal) };
        let recovers = task.focus == Focus::Polish && !self.fallbacks.is_empty();
        let moves = self.moves(if recovers { RECOVERY_MOVES } else { MEND_MOVES } * self.growth(task).sqrt(), task);
        self.mend(Spell { moves: moves / 8, ..cool }, task);
        self.uproot(Spell { moves: moves / 3, ..cool }, task);
        self.mend(Spell { moves, heat: MEND_HEAT, ..cool }, task);
    }

    /// Trims the staff. Polishing cannot make up for conflicts or staff that the child has over its parent,
    /// so while it has any, it goes back to before the mutation, and then to the parent.
    fn catch_up(&mut self, goal: u64, weights: &Weights, task: &mut Task) {
        let trims = weights.leads(weights.staff);
        let standing = |scores: Scores| (scores.conflicts, if trims { scores.staff_minutes } else { 0 });
        let to_match = self.fallbacks.first().map(|parent| standing(parent.scores));
        let mut fallbacks = self.fallbacks.clone();
        while task.control.proceed() {
            if trims && (self.state.roll.conflicts() <= goal || fallbacks.is_empty()) {
                self.trim(task);
            }
            let Some(fallback) = fallbacks.pop_if(|_| Some(standing(self.state.scores())) > to_match) else { break };
            self.state.load_valid(&fallback);
            self.lower_conflicts(goal, weights, task);
        }
    }

    fn lower_the_rest(&mut self, weights: Weights, task: &mut Task) {
        let mut growth = self.growth(task);
        if weights.leads(weights.changes) && self.state.roll.changes() > 0 {
            // Little of a published timetable may move, so many short children beat a few long ones.
            growth = growth.powf(0.25);
            self.polish(Weights::of_repair(), self.moves(REPAIR_MOVES * growth, task), REPAIR_HEAT, task);
            if self.fallbacks.first().is_some_and(|parent| self.state.roll.changes() > parent.scores.changes) {
                return;
            }
        }
        let has_more_to_gain = weights.changes + weights.staff + weights.comfort > 0.0;
        let moves = if has_more_to_gain { self.moves(POLISH_MOVES * growth, task) } else { 0 };
        self.polish(weights, moves, (POLISH_HEAT.0 * growth.powf(0.3), POLISH_HEAT.1), task);
    }

    fn moves(&self, per_section: f64, task: &Task) -> u32 {
        (per_section * self.size() * task.params.effort) as u32
    }

    fn size(&self) -> f64 {
        self.state.board.sittings().len() as f64 + EXTRA_SECTIONS
    }

    /// How many times longer than the first founder a child works.
    /// With a time limit to fill, it takes a steady share of the time so far, which suits a limit of any length.
    fn growth(&self, task: &Task) -> f64 {
        match task.time_left {
            Some(_) => (1.0 + task.elapsed.as_secs_f64() * GROWTH_A_SECOND / self.size()).min(MOST_GROWTH.1),
            None => (1.0 + task.generation as f64).min(MOST_GROWTH.0),
        }
    }
}
