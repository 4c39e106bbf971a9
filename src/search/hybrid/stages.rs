//! The stages of the local search, and the effort that a child gives to each.

use rand::RngExt;
use rand::seq::IteratorRandom;

use super::Hybrid;
use super::improve_all::FlowRun;
use super::reduce_conflicts::ConflictRun;
use crate::model::{EventIndex, Objective, Section};
use crate::search::Focus;
use crate::search::costs::Weights;
use crate::search::data::CohortIndex;
use crate::search::operators::Task;

/// Moves for each section, before growth and `effort`, to reduce conflicts.
const CONFLICT_MOVES: f64 = 20.0;
/// Likewise, for a child that only has to get back to the fewest conflicts so far.
const RECOVERY_MOVES: f64 = 5.0;
/// Likewise, to reduce the changes from a published timetable.
const REPAIR_MOVES: f64 = 2.0;
/// Likewise, to reduce preferences.
const PREFERENCE_MOVES: f64 = 8.0;
/// Likewise, to improve all objectives at once.
const IMPROVING_MOVES: f64 = 4.0;
/// Added to the number of sections, so that a small problem or a small change still gets a thorough search.
const EXTRA_SECTIONS: f64 = 30.0;
const EXTRA_CHANGED_SECTIONS: f64 = 5.0;
/// The share of children that work mostly on the cohorts that crossover and mutation have changed.
const SHARE_OF_LOCAL_CHILDREN: f64 = 0.75;
/// In a timed run, [`Hybrid::growth`] rises each second by this, divided by the number of sections.
const GROWTH_A_SECOND: f64 = 500.0;
/// The most that children grow: without a time limit, and with one.
const MOST_GROWTH: (f64, f64) = (4.0, 100.0);

/// The first and last temperature, in multiples of a typical conflict: the quanta of an average seat.
const CONFLICT_TEMPERATURES: (f64, f64) = (0.12, 0.04);
/// Likewise, in students moved.
const REPAIR_TEMPERATURES: (f64, f64) = (8.0, 1.0);
/// Likewise, in the cost of getting one's second choice.
const PREFERENCE_TEMPERATURES: (f64, f64) = (1.5, 0.15);
/// Likewise, in the weights' step of discomfort.
const COMFORT_TEMPERATURES: (f64, f64) = (1.0, 0.15);

/// The most that a change costs while conflicts are reduced, in typical conflicts.
const DEAREST_CHANGE: f64 = 0.05;

impl Hybrid<'_> {
    /// Reduces the conflicts, and then the rest if the task or the lower bound says that it is time.
    pub fn go_through_stages(&mut self, task: &mut Task) {
        let enough = task.floors.conflicts.max(task.target.unwrap_or(0));
        let goal =
            if task.focus == Focus::AllObjectives { task.record.unwrap_or(0).max(enough) } else { enough } as i64;
        self.lower_conflicts(goal, task);
        let conflicts = self.state.conflicts() as u64;
        if task.record.is_none_or(|record| conflicts < record) {
            self.offer(task);
        }
        let is_at_floor =
            conflicts <= task.floors.conflicts || self.selector.draw(&self.state, &mut task.rng).is_none();
        let ends_the_run = task.target.is_some_and(|target| conflicts <= target);
        if (task.focus == Focus::AllObjectives || is_at_floor) && !ends_the_run {
            self.reduce_staff_or_fall_back(goal, task);
            self.lower_the_rest(task);
        }
    }

    fn lower_conflicts(&mut self, goal: i64, task: &mut Task) {
        let data = self.state.data;
        // Some conflicts go only at the price of many changes, so children differ in what they will pay.
        let thrift = if self.weights.changes > 0.0 { task.rng.random::<f64>().powi(2).max(0.02) } else { 0.0 };
        let cool =
            ConflictRun { change_cost: DEAREST_CHANGE * thrift * self.typical_conflict, ..ConflictRun::cool(goal) };
        let recovers = task.focus == Focus::AllObjectives && self.parent().is_some();
        let moves = self.moves(if recovers { RECOVERY_MOVES } else { CONFLICT_MOVES } * self.growth(task).cbrt(), task);
        // Separating whole events moves many, so with a published timetable it waits until after the cool annealing.
        let separates = |this: &mut Self, task: &mut Task, is_its_turn: bool| {
            if is_its_turn && !recovers && this.state.conflicts() > goal {
                this.separate_whole_events(task.params.effort * this.growth(task).sqrt(), task);
            }
        };
        separates(self, task, self.weights.changes == 0.0);
        self.seat_waiting_lists(task);
        self.reseat_conflicted(task);
        let kept: Vec<_> = data.cohort_indices().filter(|&cohort| data[cohort].keeps_groups()).collect();
        if !kept.is_empty() && self.state.conflicts() > goal {
            self.regroup(&kept, cool, task);
        }
        self.reduce_conflicts(ConflictRun { moves: moves / 8, ..cool }, task);
        separates(self, task, self.weights.changes > 0.0);
        self.place_whole_cohorts(ConflictRun { moves: moves / 3, ..cool }, task);
        let warm = ConflictRun { moves, temperatures: CONFLICT_TEMPERATURES, ..cool };
        self.reduce_conflicts(warm, task);
        // Chains are quick but miss some seatings, which matters where the sections are full.
        if self.state.conflicts() > goal {
            self.regroup(&[], ConflictRun { moves: moves / 64, ..warm }, task);
        }
    }

    /// Reduces the staff, if that is the objective after conflicts. Comfort cannot make up for more conflicts or staff
    /// than the parent has, so a child that is behind starts again from before its mutation, and then from the parent.
    fn reduce_staff_or_fall_back(&mut self, goal: i64, task: &mut Task) {
        let saves_staff = self.weights.leads(self.weights.staff);
        let standing = |conflicts: i64, staff: i64| (conflicts, if saves_staff { staff } else { 0 });
        let to_match =
            self.parent().map(|parent| standing(parent.scores.conflicts as i64, parent.scores.staff_minutes as i64));
        let mut fallbacks = self.fallbacks.clone();
        while task.control.proceed() {
            let is_at_floor = self.state.staff_minutes() as u64 <= task.floors.staff_minutes;
            if saves_staff && !is_at_floor && (self.state.conflicts() <= goal || fallbacks.is_empty()) {
                self.reduce_staff(task);
            }
            let is_behind = Some(standing(self.state.conflicts(), self.state.staff_minutes())) > to_match;
            let Some(fallback) = fallbacks.pop_if(|_| is_behind) else { break };
            self.state.load_valid(&fallback);
            self.lower_conflicts(goal, task);
        }
    }

    fn lower_the_rest(&mut self, task: &mut Task) {
        let (weights, mut growth) = (self.weights, self.growth(task));
        if weights.leads(weights.changes) && self.state.changes() + self.state.cost().teacher_changes > 0 {
            // Little of a published timetable may move, so many short children beat a few long ones.
            growth = growth.powf(0.25);
            self.improve_all(
                FlowRun::new(Weights::REPAIR, self.moves(REPAIR_MOVES * growth, task), REPAIR_TEMPERATURES),
                task,
            );
            if self.parent().is_some_and(|parent| self.state.changes() as u64 > parent.scores.changes) {
                return;
            }
        }
        let changed = self.changed_cohorts(task);
        // Comfort's temperatures never accept worse preferences, so those are annealed first, and hotter.
        if weights.preferences > weights.comfort && self.state.cost().preferences as u64 > task.floors.preferences {
            let order = task.objectives.order();
            let up_to_preferences =
                order.split_inclusive(|&objective| objective == Objective::Preferences).next().unwrap_or(order);
            let weights = Weights::new(up_to_preferences, self.state.data);
            let moves = self.moves_around(&changed, PREFERENCE_MOVES, growth, task);
            self.improve_around(&changed, FlowRun::new(weights, moves, PREFERENCE_TEMPERATURES), task);
        }
        self.lower_discomfort(changed, growth, task);
    }

    /// Anneals all objectives at the temperatures of comfort, and then settles the ties.
    fn lower_discomfort(&mut self, changed: Vec<CohortIndex>, growth: f64, task: &mut Task) {
        let weights = self.weights;
        let has_more_to_gain = weights.changes + weights.staff + weights.preferences + weights.comfort > 0.0;
        let moves = if has_more_to_gain { self.moves_around(&changed, IMPROVING_MOVES, growth, task) } else { 0 };
        let heat = if changed.is_empty() { growth.powf(0.3) } else { 1.0 };
        let run = FlowRun::new(weights, moves, (COMFORT_TEMPERATURES.0 * heat, COMFORT_TEMPERATURES.1));
        let mut flows = self.improve_around(&changed, run, task);
        let cohorts = if changed.is_empty() { self.state.data.cohort_indices().collect() } else { changed };
        self.settle_ties(&mut flows, cohorts, task);
    }

    /// The cohorts that a child should work on: those whose sections differ from its parent's, or else any one.
    /// Empty if it should work on all, as some do by chance and those that differ in most cohorts.
    fn changed_cohorts(&self, task: &mut Task) -> Vec<CohortIndex> {
        let (state, data) = (&self.state, self.state.data);
        let Some(parent) = self.parent().filter(|_| task.rng.random_bool(SHARE_OF_LOCAL_CHILDREN)) else {
            return Vec::new();
        };
        let is_as_it_was = |&event: &EventIndex| {
            let is_held = |section: &Section| {
                let placement = data.placement(event, &section.days, section.place);
                placement.is_some_and(|placement| state.placements.section_at(event, placement).is_some())
            };
            let old = parent.timetable.sections_of(event);
            old.len() == state.placements.sections(event).len() && old.iter().all(is_held)
        };
        let changed =
            Vec::from_iter(data.cohort_indices().filter(|&cohort| !data[cohort].events.iter().all(is_as_it_was)));
        match changed.len() {
            0 => Vec::from_iter(data.cohort_indices().choose(&mut task.rng)),
            count if 2 * count > data.units.cohorts.len() => Vec::new(),
            _ => changed,
        }
    }

    /// The moves of a run on the `changed` cohorts, or on all if there are none. The first kind grows more slowly.
    fn moves_around(&self, changed: &[CohortIndex], per_section: f64, growth: f64, task: &Task) -> u32 {
        if changed.is_empty() {
            return self.moves(per_section * growth, task);
        }
        let sections = changed.iter().flat_map(|&cohort| self.state.sections_of(cohort)).count() as f64;
        (per_section * growth.sqrt() * (sections + EXTRA_CHANGED_SECTIONS) * task.params.effort) as u32
    }

    fn moves(&self, per_section: f64, task: &Task) -> u32 {
        (per_section * self.size() * task.params.effort) as u32
    }

    fn size(&self) -> f64 {
        self.state.placements.all().len() as f64 + EXTRA_SECTIONS
    }

    /// How many times longer than the first founder a child works.
    /// With a time limit to fill, it takes a steady share of the time so far, which suits a limit of any length.
    fn growth(&self, task: &Task) -> f64 {
        match task.time_left() {
            Some(_) => (1.0 + task.elapsed.as_secs_f64() * GROWTH_A_SECOND / self.size()).min(MOST_GROWTH.1),
            None => (1.0 + task.generation as f64).min(MOST_GROWTH.0),
        }
    }
}
