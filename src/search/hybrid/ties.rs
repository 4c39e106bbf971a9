//! Settles what the objectives leave open: even sections, even loads, and starts on the hour.

use rand::seq::SliceRandom;

use super::Hybrid;
use super::assignment::Assignments;
use super::neighbourhood::Neighbourhood;
use crate::model::Ties;
use crate::search::data::{CohortIndex, Placement};
use crate::search::operators::Task;
use crate::search::state::SectionIndex;

/// Tries at another teacher, for each duty.
const TRIES_A_DUTY: usize = 20;

impl Hybrid<'_> {
    /// Makes the moves in `cohorts` that better the ties and worsen no objective.
    pub fn settle_ties(&mut self, flows: &mut Assignments, mut cohorts: Vec<CohortIndex>, task: &mut Task) {
        cohorts.shuffle(&mut task.rng);
        for &cohort in &cohorts {
            self.unless_worse(task, |this, task| {
                flows.improve(&mut this.state, cohort, task);
                true
            });
            self.state
                .sections_of(cohort)
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|section| self.round_start(section, flows, task));
        }
        let mut duties = Vec::from_iter(self.state.staffing.pairs());
        duties.retain(|&(_, section)| cohorts.contains(&self.state.placements.cohort(section)));
        for (_, section) in duties.repeat(TRIES_A_DUTY) {
            let event = self.state.placements[section].event;
            self.unless_worse(task, |this, task| this.try_other_teacher(event, &flows.weights, 0.0, &mut task.rng));
        }
        for &cohort in &cohorts {
            self.unless_worse(task, |this, task| {
                flows.even_out(&mut this.state, cohort, task);
                true
            });
        }
    }

    /// Tries the nearest starts of `section` that are rounder than its own.
    fn round_start(&mut self, section: SectionIndex, flows: &mut Assignments, task: &mut Task) {
        let (calendar, own) = (self.state.data.problem.calendar(), self.state.placements[section]);
        let oddness = |placement: Placement| Ties::of_start(calendar.clock(placement.time.quantum));
        let within_an_hour =
            (1..calendar.quanta_in(60) as i32).flat_map(|by| [-by, by]).filter_map(|by| own.placement.shifted(by));
        let mut rounder: Vec<_> =
            within_an_hour.filter(|&placement| own.is_open && oddness(placement) < oddness(own.placement)).collect();
        rounder.sort_by_key(|&placement| oddness(placement));
        rounder.into_iter().any(|placement| {
            self.unless_worse(task, |this, task| {
                this.cost_before_move = this.state.cost();
                let planned = Neighbourhood::new(&mut this.state, &mut this.section_move, &mut task.rng)
                    .relocate(section, placement);
                planned.and_then(|()| this.finish_move(flows, 0.0, i64::MAX, task)).is_some()
            })
        });
    }

    /// Keeps what `change` does if it returns true and the rank is no worse. The weights alone may trade one objective for another.
    fn unless_worse(&mut self, task: &mut Task, change: impl FnOnce(&mut Self, &mut Task) -> bool) -> bool {
        let (mark, before) = (self.state.mark(), self.rank(task));
        let is_kept = task.control.proceed() && change(self, task) && self.rank(task) <= before;
        if is_kept {
            self.state.commit()
        } else {
            self.state.rollback(mark)
        }
        is_kept
    }
}
