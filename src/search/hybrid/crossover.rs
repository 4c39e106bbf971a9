//! Crossover with cohorts as genes. Those that compete for a room, a teacher or a rule are inherited together.

use std::cmp::Ordering;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Hybrid;
use crate::model::Timetable;
use crate::search::costs::Cost;
use crate::search::data::CohortIndex;
use crate::search::operators::Task;
use crate::search::state::{SectionIndex, State};
use crate::search::{Focus, Solution};

/// How often cohorts come from the other parent where neither is clearly better.
const UNDECIDED_SHARE: f64 = 0.3;
/// How often the worse of the two is taken all the same.
const CONTRARY_SHARE: f64 = 0.05;

impl Hybrid<'_> {
    /// Starts from `better`, and takes from `other` mostly the sets of cohorts that cost less there.
    pub fn recombine(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        let data = self.state.data;
        let costs = |state: &State| {
            data.cohort_indices().map(|cohort| cohort_cost(state, cohort, task.focus)).collect::<Vec<_>>()
        };
        let theirs = (better != other).then(|| {
            self.state.load_valid(other);
            costs(&self.state)
        });
        self.state.load_valid(better);
        if task.focus == Focus::AllObjectives {
            self.selector.tolerate(self.state.conflicted.students());
        }
        let Some(theirs) = theirs else { return };
        let ours = costs(&self.state);
        let mut cohorts: Vec<_> = data.cohort_indices().collect();
        cohorts.shuffle(&mut task.rng);
        let mut is_decided = vec![false; cohorts.len()];
        for cohort in cohorts {
            if is_decided[cohort] || !task.control.proceed() {
                continue;
            }
            let mark = self.state.mark();
            let linked = self.clear_way(cohort, &other.timetable);
            let gain = linked.iter().fold(Cost::default(), |gain, &cohort| gain + ours[cohort] - theirs[cohort]);
            let share = match self.weights.price(gain).total_cmp(&0.0) {
                Ordering::Greater => 1.0 - CONTRARY_SHARE,
                Ordering::Equal => UNDECIDED_SHARE,
                Ordering::Less => CONTRARY_SHARE,
            };
            let is_taken = task.rng.random_bool(share)
                && self.state.adopt(&linked, &other.timetable)
                && linked.iter().all(|&cohort| self.state.is_complete(cohort));
            if !is_taken {
                self.state.rollback(mark);
            }
            linked.into_iter().for_each(|cohort| is_decided[cohort] = true);
            self.state.commit();
        }
    }

    /// Clears `first`, the cohorts in the way of its sections in `donor`, those in the way of theirs, and so on.
    pub fn clear_way(&mut self, first: CohortIndex, donor: &Timetable) -> Vec<CohortIndex> {
        let (data, state) = (self.state.data, &mut self.state);
        let (mut cleared, mut obstructions, mut done) = (vec![first], Vec::new(), 0);
        state.clear_with_pins(first);
        while let Some(&cohort) = cleared.get(done) {
            for section in data[cohort].events.iter().flat_map(|&event| donor.sections_of(event)) {
                let Some(placement) = data.placement(section.event, &section.days, section.place) else { continue };
                state.placements.find_obstructions(
                    (section.event, placement),
                    section.students.len() as u32,
                    1,
                    &mut obstructions,
                );
                let duties = section.teachers.iter().flat_map(|&teacher| state.staffing.duties(teacher));
                let in_the_way: Vec<SectionIndex> =
                    obstructions.iter().map(|found| found.0).chain(duties.map(|duty| duty.section)).collect();
                for other in in_the_way {
                    let other = state.placements.cohort(other);
                    if !cleared.contains(&other) {
                        cleared.push(other);
                        state.clear_with_pins(other);
                    }
                }
            }
            done += 1;
        }
        cleared
    }
}

/// What the seats and sections of `cohort` cost, given all others. Only conflicts and changes count unless `focus` says so.
fn cohort_cost(state: &State, cohort: CohortIndex, focus: Focus) -> Cost {
    let (data, mut cost) = (state.data, Cost::default());
    for group in state.groups(cohort) {
        for &unit in state.seating.members(group) {
            cost += state.seat_cost::<true>(unit, state.meetings_of(group));
        }
    }
    for section in state.sections_of(cohort) {
        let (meetings, teachers) = (state.placements.meetings(section), state.staffing.teachers(section));
        cost.staff_minutes += i64::from(state.placements.option(section).staff)
            * data.total_minutes(meetings.event, meetings.time) as i64;
        cost.preferences +=
            teachers.iter().map(|&teacher| data.costs.preferences.of_teacher(data, teacher, &meetings)).sum::<i64>();
    }
    if focus == Focus::AllObjectives {
        cost
    } else {
        Cost { conflicts: cost.conflicts, changes: cost.changes, ..Cost::default() }
    }
}
