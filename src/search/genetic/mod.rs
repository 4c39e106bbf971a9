//! The genetic algorithm. It writes breeding jobs and takes in their results, and leaves the work to its caller.

mod adaptation;
mod population;
mod progress;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use rand::{RngExt, SeedableRng};

pub use adaptation::Adaptation;
use population::Population;
pub use progress::Floors;
use progress::Milestones;

use super::job::{BreedingJob, BreedingResult, Origin, Tournament};
use super::{Algorithm, Blocker, Focus, Obstacle, Params, Rng, Solution};
use crate::model::{EventIndex, Objectives, Timetable};

/// After this time, a job on all objectives breeds a child even if founders are still missing.
const TIME_FOR_FOUNDERS: Duration = Duration::from_millis(500);

/// One run of the genetic algorithm.
pub struct GeneticAlgorithm {
    pub floors: Floors,
    /// Conflicts at which the caller will end the run.
    pub target: Option<u64>,
    /// The run's time so far. It stays zero in a run that must be repeatable.
    pub elapsed: Duration,
    rng: Rng,
    params: Params,
    objectives: Objectives,
    /// What the founders are built from, in turn.
    drafts: Vec<Arc<Timetable>>,
    founders_begun: usize,
    population: Population,
    best: Option<Solution>,
    adaptation: Adaptation,
    milestones: Milestones,
    /// Whole generations, that of the founders included.
    rounds: u64,
    made_in_round: usize,
    improved_in_round: bool,
    made: u64,
    failures: u32,
    blockers: BTreeMap<(EventIndex, Obstacle), u64>,
}

impl GeneticAlgorithm {
    /// A run whose founders are built from `drafts`, or from nothing if there are none.
    pub fn new(seed: u64, params: Params, objectives: Objectives, drafts: Vec<Arc<Timetable>>) -> Self {
        Self {
            floors: Floors::default(),
            target: None,
            elapsed: Duration::ZERO,
            rng: Rng::seed_from_u64(seed),
            params,
            population: Population::new(objectives.clone(), params),
            objectives,
            drafts,
            founders_begun: 0,
            best: None,
            adaptation: Adaptation::new(&params),
            milestones: Milestones::default(),
            rounds: 0,
            made_in_round: 0,
            improved_in_round: false,
            made: 0,
            failures: 0,
            blockers: BTreeMap::new(),
        }
    }

    /// The next timetable to make. When the run `is_closing`, it improves the best one in all objectives.
    pub fn next_job(&mut self, is_closing: bool) -> (BreedingJob, Tournament) {
        let mut job = BreedingJob {
            origin: Origin::Founder(Arc::default()),
            mutations: 0,
            seed: self.rng.random(),
            params: self.params,
            generation: self.rounds,
            floors: self.floors,
            record: self.best.as_ref().map(|best| best.scores.conflicts),
            focus: self.focus(is_closing),
            target: self.target,
        };
        let mutations = self.rng.random_range(1..=self.adaptation.mutation_level);
        let is_late =
            job.focus == Focus::AllObjectives && self.params.algorithm.breeds() && self.elapsed > TIME_FOR_FOUNDERS;
        let lacks_founders = self.founders_begun < self.params.members() && !is_closing && !is_late;
        if lacks_founders || self.population.members().is_empty() {
            if let Some(draft) = self.drafts.get(self.founders_begun % self.drafts.len().max(1)) {
                job.origin = Origin::Founder(Arc::clone(draft));
                job.mutations = if self.founders_begun < self.drafts.len() { 0 } else { mutations };
            }
            job.params.effort *= f64::from(1 + self.failures.min(7));
            self.founders_begun += 1;
            return (job, Tournament::default());
        }
        let (mut better, other, tournament) = self.population.tournament(&mut self.rng);
        if let Some(best) = self.best.as_ref().filter(|_| job.focus == Focus::AllObjectives)
            && (is_closing || best.scores.conflicts < better.scores.conflicts)
        {
            better = best;
        }
        if self.params.algorithm.breeds() {
            job.origin = Origin::Child { better: better.clone(), other: other.clone() };
            job.mutations = if self.rng.random_bool(self.params.mutation_probability) { mutations } else { 0 };
        }
        (job, tournament)
    }

    /// Takes in what a job gave.
    pub fn accept(&mut self, result: BreedingResult, tournament: Tournament) {
        match result {
            Ok(solution) => self.admit(solution, tournament),
            Err(blockers) => {
                self.failures += 1;
                for Blocker { event, obstacle, times } in blockers {
                    *self.blockers.entry((event, obstacle)).or_default() += times;
                }
            }
        }
        if self.best.is_some() {
            self.made_in_round += 1;
        }
        if self.made_in_round >= self.params.members() {
            (self.rounds, self.made_in_round) = (self.rounds + 1, 0);
            if !std::mem::take(&mut self.improved_in_round) {
                self.adaptation.stagnate(&self.params);
            }
        }
    }

    fn admit(&mut self, solution: Solution, tournament: Tournament) {
        let (scores, best) = (solution.scores, self.best.as_ref().map(|best| best.scores));
        let fitness = |scores| self.population.fitness(&scores).objectives;
        if best.is_none_or(|best| fitness(scores) < fitness(best)) {
            (self.adaptation, self.improved_in_round) = (Adaptation::new(&self.params), true);
        }
        // The mutation level follows the algorithm's fitness, but the best is kept by all objectives and ties.
        let unbeaten = best.filter(|best| self.objectives.rank(best) <= self.objectives.rank(&scores));
        if unbeaten.is_none() {
            self.best = Some(solution.clone());
        }
        self.milestones.count(unbeaten.unwrap_or(scores), &self.objectives, self.elapsed);
        self.population.admit(solution, tournament);
        self.made += 1;
    }

    fn focus(&mut self, is_closing: bool) -> Focus {
        match &self.best {
            Some(_) if self.params.algorithm != Algorithm::Hybrid => Focus::Conflicts,
            Some(best) if is_closing || best.scores.conflicts <= self.floors.conflicts => Focus::AllObjectives,
            Some(_) if self.target.is_none() => {
                self.milestones.draw_focus(self.params.members(), self.floors.conflicts, self.elapsed, &mut self.rng)
            }
            _ => Focus::Conflicts,
        }
    }

    /// Adopts new parameters, and gives the run its full patience again.
    pub fn tune(&mut self, params: Params) {
        self.params = params;
        self.population.tune(params);
        self.adaptation = Adaptation::new(&params);
        self.milestones.renew();
    }

    /// Whether the algorithm has nothing left to gain.
    pub fn is_perfect(&self) -> bool {
        self.best.as_ref().is_some_and(|best| match self.params.algorithm {
            Algorithm::Hybrid => self.floors.are_reached(&best.scores, &self.objectives),
            _ => best.scores.conflicts <= self.floors.conflicts,
        })
    }

    /// Whether progress has ended.
    pub fn has_settled(&self) -> bool {
        let Params { algorithm, patience, max_generations, .. } = self.params;
        match algorithm {
            Algorithm::Hybrid => self.milestones.since_progress() >= u64::from(patience) * self.params.members() as u64,
            _ => self.adaptation.is_exhausted || self.generations() == Some(max_generations.into()),
        }
    }

    /// Whole generations of children. `None` until as many timetables are made as the population holds.
    pub fn generations(&self) -> Option<u64> {
        self.rounds.checked_sub(1)
    }

    /// Timetables made, founders included.
    pub fn made(&self) -> u64 {
        self.made
    }

    /// Founders that could not be built.
    pub fn failures(&self) -> u32 {
        self.failures
    }

    /// What kept founders from being built, the worst first.
    pub fn blockers(&self) -> Vec<Blocker> {
        let blockers = self.blockers.iter().map(|(&(event, obstacle), &times)| Blocker { event, obstacle, times });
        let mut blockers: Vec<_> = blockers.collect();
        blockers.sort_by_key(|blocker| std::cmp::Reverse(blocker.times));
        blockers
    }

    /// The best timetable so far.
    pub fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    /// The population, in no order.
    pub fn members(&self) -> &[Solution] {
        self.population.members()
    }

    /// The population's mean scores, in the order of [`crate::model::Objective::ALL`].
    pub fn means(&self) -> Option<[f64; 5]> {
        self.population.means()
    }

    /// The mutation level and its threshold.
    pub fn adaptation(&self) -> Adaptation {
        self.adaptation
    }
}
