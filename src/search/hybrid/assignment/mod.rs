//! The best seating of one cohort while the others hold still: a min-cost flow, with a price on each group.

mod estimate;
mod flow;
mod peers;
mod table;

use peers::{PeerAssignment, SizeBand};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::search::Rng;
use crate::search::costs::Weights;
use crate::search::data::{CohortIndex, ProblemData};
use crate::search::operators::Task;
use crate::search::state::{SectionIndex, State};

/// Cells in the largest table of costs. A larger cohort is split into several assignments.
const MOST_CELLS: usize = 1 << 20;

/// The flows of every cohort under one set of weights. Each is set up when first used.
pub struct Assignments {
    pub weights: Weights,
    by_cohort: Vec<Option<Vec<PeerAssignment>>>,
    /// By cohort, the sizes that flows keep its sections within, where uneven sections cost something.
    bands: Vec<SizeBand>,
}

impl Assignments {
    /// No flow set up yet.
    pub fn new(data: &ProblemData, weights: Weights) -> Self {
        Self {
            weights,
            by_cohort: data.cohort_indices().map(|_| None).collect(),
            bands: data.cohort_indices().map(|_| SizeBand::ANY).collect(),
        }
    }

    /// Reseats `cohort` unless that is worse, and keeps the prices.
    pub fn improve(&mut self, state: &mut State, cohort: CohortIndex, task: &mut Task) {
        let sizes = || state.sections_of(cohort).map(|section| state.placements[section].students);
        if self.weights.comfort > 0.0 && state.data.problem.spec.comfort.uneven > 0 {
            // Unevenness is no sum over seats, so a flow cannot price it. It is tried in a slightly different band each time.
            let [least, most] = [sizes().min(), sizes().max()].map(|size| size.unwrap_or(0));
            let reach = ((most - least) / 3).max(1) as i32;
            let mut nudge = || task.rng.random_range(-reach..=reach);
            self.bands[cohort] =
                SizeBand { least: least.saturating_add_signed(nudge()), most: most.saturating_add_signed(nudge()) };
        }
        self.reseat_unless_worse(state, cohort, false, task);
        if self.bands[cohort] != SizeBand::ANY {
            let sizes = || state.sections_of(cohort).map(|section| state.placements[section].students);
            self.bands[cohort] = SizeBand { least: sizes().min().unwrap_or(0), most: sizes().max().unwrap_or(0) };
        }
        self.keep(state, cohort);
    }

    /// Moves units of `cohort` to smaller sections wherever that costs nothing.
    pub fn even_out(&mut self, state: &mut State, cohort: CohortIndex, task: &mut Task) {
        self.reseat_unless_worse(state, cohort, true, task);
    }

    /// A flow sees neither deep overlaps nor how teammates' costs interact, so its result is checked.
    fn reseat_unless_worse(&mut self, state: &mut State, cohort: CohortIndex, evenly: bool, task: &mut Task) {
        let (weights, band) = (self.weights, self.bands[cohort]);
        for assignment in self.of(state, cohort, &mut task.rng) {
            let before = state.cost();
            state.attempt(|state| {
                assignment.reseat(state, &weights, band, evenly, task.control);
                weights.price(state.cost() - before) <= 0.0 && state.is_complete(cohort)
            });
        }
    }

    /// Gives the units of `cohort`, all seated, the cheapest seats.
    pub fn reseat(&mut self, state: &mut State, cohort: CohortIndex, task: &mut Task) {
        let (weights, band) = (self.weights, self.bands[cohort]);
        self.of(state, cohort, &mut task.rng)
            .iter_mut()
            .for_each(|assignment| assignment.reseat(state, &weights, band, false, task.control));
    }

    /// Takes the last reseating of `cohort` as the one from which estimates and later flows start.
    pub fn keep(&mut self, state: &State, cohort: CohortIndex) {
        self.by_cohort[cohort].iter_mut().flatten().for_each(|assignment| assignment.keep(state, &self.weights));
    }

    /// An optimistic estimate of what a planned move of the `touched` sections would cost the units of `cohort`.
    /// It is zero before the cohort's first flow.
    pub fn estimate(&mut self, state: &State, cohort: CohortIndex, touched: &[SectionIndex]) -> f64 {
        let band = self.bands[cohort];
        self.by_cohort[cohort]
            .iter_mut()
            .flatten()
            .map(|assignment| assignment.estimate(state, touched, band, &self.weights))
            .sum()
    }

    /// The assignments of `cohort`, one for each kind of unit. Pinned units are in none.
    fn of(&mut self, state: &State, cohort: CohortIndex, rng: &mut Rng) -> &mut [PeerAssignment] {
        self.by_cohort[cohort].get_or_insert_with(|| {
            let data = state.data;
            let mut movable: Vec<_> = data[cohort].units().filter(|&unit| !data[unit].is_pinned).collect();
            let most_rows = (MOST_CELLS / state.groups(cohort).count().max(1)).max(1);
            let mut all = Vec::new();
            for peers in movable.chunk_by_mut(|&one, &next| data[one].kind == data[next].kind) {
                // Among equals, a flow moves the first. Ids must not decide who waits or misses a wish.
                if data[cohort].has_waitlist || data.problem.has_preferences() {
                    peers.shuffle(rng);
                }
                all.extend(peers.chunks(most_rows).map(|peers| PeerAssignment::new(cohort, peers.to_vec())));
            }
            all
        })
    }
}
