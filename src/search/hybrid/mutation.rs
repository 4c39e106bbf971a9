//! Changes to whole cohorts: one is placed anew, or put back as it was published.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Hybrid;
use super::reduce_conflicts::ConflictRun;
use crate::model::Objective;
use crate::search::construction::{Constructor, Guidance};
use crate::search::data::{AttendanceIndex, CohortIndex};
use crate::search::operators::Task;
use crate::search::placing;

/// Times that construction may be stuck before the change is taken back.
const PATIENCE: u32 = 100;
/// Moves for each section of a cohort that was placed anew, before it is compared with what it replaced.
const MOVES_TO_SETTLE: u32 = 10;
/// Placements among which the first section of such a cohort is chosen.
const PLACEMENT_DRAWS: u32 = 12;

impl Hybrid<'_> {
    /// Places one cohort anew, most likely one that has conflicts or changes.
    pub fn mutate_one(&mut self, task: &mut Task) {
        let (data, before) = (self.state.data, self.state.snapshot());
        let published = data.costs.published.as_ref().filter(|_| task.objectives.order().contains(&Objective::Changes));
        let changes =
            |cohort| self.state.sections_of(cohort).map(|section| self.state.changes_in(section)).sum::<i64>();
        let changed: Vec<_> =
            data.cohort_indices().filter(|_| published.is_some()).map(|cohort| (cohort, changes(cohort))).collect();
        let drawn = changed.choose_weighted(&mut task.rng, |&(_, changes)| changes).ok();
        let mut pins_hold = true;
        if let Some((published, &(cohort, _))) = published.zip(drawn).filter(|_| task.rng.random_ratio(7, 8)) {
            let cleared = self.clear_way(cohort, &published.timetable);
            pins_hold = self.state.adopt(&cleared, &published.timetable);
        } else {
            let aimed = self.selector.draw(&self.state, &mut task.rng).filter(|_| task.rng.random_ratio(2, 3));
            let any = CohortIndex::new(task.rng.random_range(0..data.units.cohorts.len()));
            self.state.clear(aimed.map_or(any, |attendance| data[data[attendance].unit].cohort));
        }
        if !(pins_hold && self.complete(task)) {
            self.state.restore(&before);
        }
    }

    /// Tries to open sections for those on the waiting lists, without moving anyone else.
    pub fn seat_waiting_lists(&mut self, task: &mut Task) {
        let data = self.state.data;
        for cohort in data.cohort_indices().filter(|&cohort| data[cohort].has_waitlist) {
            let waiting =
                self.state.waiting_list(cohort).map_or(Vec::new(), |list| self.state.seating.members(list).to_vec());
            if !waiting.is_empty()
                && data[cohort].events.iter().any(|&event| self.state.may_open(event))
                && task.control.proceed()
            {
                let (before, conflicts) = (self.state.snapshot(), self.state.conflicts());
                waiting.into_iter().for_each(|unit| self.state.unseat(unit));
                let is_complete =
                    Constructor::new(&self.state, Guidance::ByStudents, task).complete(&mut self.state, 0, task);
                if !is_complete || self.state.conflicts() >= conflicts {
                    self.state.restore(&before);
                }
            }
        }
    }

    /// Tries other times for whole cohorts in conflict that single moves cannot carry far: those tied by a span
    /// or an order, and those with hardly any sections to move.
    pub fn place_whole_cohorts(&mut self, run: ConflictRun, task: &mut Task) {
        let data = self.state.data;
        let mut moves_left = run.moves;
        while moves_left > 0 && self.state.conflicts() > run.goal && task.control.proceed() {
            let Some(attendance) = self.selector.draw(&self.state, &mut task.rng) else { break };
            let (event, conflicts) = (&data.events[data[attendance].event], self.state.conflicts());
            let sections = self.state.sections_of(event.cohort).count() as u32;
            let moves = MOVES_TO_SETTLE * (sections + 4);
            moves_left = moves_left.saturating_sub(moves);
            if !event.may_open || (!event.is_tied && sections > 2) {
                continue;
            }
            let before = self.state.snapshot();
            self.state.clear(event.cohort);
            let is_complete = self.open_for(attendance, task) && self.complete(task);
            if is_complete {
                self.reseat_conflicted(task);
                self.reduce_conflicts(ConflictRun { moves, goal: conflicts - 1, ..run }, task);
            }
            if !is_complete || self.state.conflicts() > conflicts {
                self.state.restore(&before);
            }
        }
    }

    /// Opens a section at a time when an unseated `attendance` is least busy, whatever stands in the way.
    fn open_for(&mut self, attendance: AttendanceIndex, task: &mut Task) -> bool {
        let (data, state) = (self.state.data, &mut self.state);
        let event = data[attendance].event;
        let drawn = (0..PLACEMENT_DRAWS)
            .filter_map(|_| placing::draw(data, event, &data.events[event].times.all(), 1, &mut task.rng));
        let Some(placement) =
            drawn.min_by_key(|&placement| state.busy_overlap(attendance, &data.meetings(event, placement)))
        else {
            return false;
        };
        let mut obstructions = Vec::new();
        let can_open = state.may_open(event)
            && state.placements.find_obstructions((event, placement), 1, task.rng.random(), &mut obstructions);
        if can_open {
            obstructions.into_iter().for_each(|(section, _)| state.close(section));
            let group = state.spare_group(data.events[event].cohort);
            state.open(group.section(data.events[event].position), placement);
        }
        can_open
    }

    /// Completes the cohorts that a change has left incomplete.
    pub fn complete(&mut self, task: &mut Task) -> bool {
        Constructor::new(&self.state, Guidance::ByStudents, task).complete(&mut self.state, PATIENCE, task)
    }
}
