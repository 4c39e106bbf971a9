//! The operators of the paper: random allocation, crossover by events, mutation and local search.

mod construction;
mod local_search;

use construction::allocate;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::construction::{Constructor, Guidance};
use super::data::{CohortIndex, ProblemData};
use super::operators::{Operators, Task};
use super::state::State;
use super::{Blocker, Rng, Solution};
use crate::model::Timetable;

/// Tries at the paper's construction. On a tight problem it never succeeds, so the last try is repaired.
const CONSTRUCTION_ATTEMPTS: u32 = 10;

/// The paper's operators. Its gene is an event, and here a cohort.
pub struct PaperOperators<'a> {
    state: State<'a>,
}

impl<'a> PaperOperators<'a> {
    /// The operators for `data`.
    pub fn new(data: &'a ProblemData) -> Self {
        Self { state: State::new(data) }
    }
}

impl Operators for PaperOperators<'_> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        let state = &mut self.state;
        state.section_cap = task.params.section_cap;
        state.load(draft, task.rng.random::<u16>().into())?;
        let drafted = state.mark();
        for _ in 0..CONSTRUCTION_ATTEMPTS {
            state.rollback(drafted);
            let mut cohorts = shuffled_cohorts(state, &mut task.rng).into_iter();
            if cohorts.all(|cohort| {
                (state.is_complete(cohort) || allocate(state, cohort, &mut task.rng)) && task.control.proceed()
            }) {
                return Ok(());
            }
        }
        Constructor::new(state, Guidance::Blind, task).build(state, task)
    }

    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        self.state.section_cap = task.params.section_cap;
        self.state.load_valid(better);
        (0..task.params.crossover_attempts).any(|_| {
            let mut cohorts = shuffled_cohorts(&self.state, &mut task.rng);
            cohorts.retain(|_| task.rng.random());
            self.state.attempt(|state| {
                cohorts.iter().for_each(|&cohort| state.clear(cohort));
                cohorts
                    .iter()
                    .all(|&cohort| inherit(state, cohort, &other.timetable, &mut task.rng) && task.control.proceed())
            })
        });
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        for cohort in shuffled_cohorts(&self.state, &mut task.rng).into_iter().take(events as usize) {
            self.state.attempt(|state| {
                state.clear(cohort);
                allocate(state, cohort, &mut task.rng) && task.control.proceed()
            });
        }
    }

    fn improve(&mut self, task: &mut Task) {
        local_search::search(&mut self.state, task);
    }

    fn solution(&mut self) -> Solution {
        self.state.solution()
    }
}

fn shuffled_cohorts(state: &State, rng: &mut Rng) -> Vec<CohortIndex> {
    let mut cohorts: Vec<_> = state.data.cohort_indices().collect();
    cohorts.shuffle(rng);
    cohorts
}

/// Gives a cleared `cohort` the sections that it has in `parent`, or random ones if those no longer fit.
fn inherit(state: &mut State, cohort: CohortIndex, parent: &Timetable, rng: &mut Rng) -> bool {
    let adopt = |state: &mut State| {
        state.clear_with_pins(cohort);
        let sections: usize = state.data[cohort].events.iter().map(|&event| parent.sections_of(event).len()).sum();
        state.adopt(&[cohort], parent) && state.is_complete(cohort) && state.sections_of(cohort).count() == sections
    };
    state.attempt(adopt) || allocate(state, cohort, rng)
}
