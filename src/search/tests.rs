//! Properties of the operators on random small problems.

use std::sync::Arc;
use std::time::Duration;

use rand::{RngExt, SeedableRng};

use super::breeder::{Breeder, Task};
use super::{Algorithm, Blueprint, Control, Focus, Params, Rng, Solution};
use crate::model::{Listing, Objective, Objectives, Problem, Timetable};
use crate::rules;
use crate::testing::planted_problem;

/// A problem, and the settings that a seed gives it.
struct Trial {
    seed: u64,
    problem: Arc<Problem>,
    published: Option<Arc<Listing>>,
    objectives: Objectives,
    control: Control,
}

impl Trial {
    fn new(seed: u64) -> Self {
        let (problem, planted) = planted_problem(seed);
        let mut order = [Objective::Changes, Objective::Staff, Objective::Comfort];
        order.rotate_left(seed as usize / 3 % 3);
        let published = seed.is_multiple_of(3).then(|| Arc::new(Listing::of(&problem, &planted)));
        Self {
            seed,
            problem: problem.into(),
            published,
            objectives: Objectives::new(order),
            control: Control::default(),
        }
    }

    fn blueprint(&self) -> Blueprint {
        Blueprint::new(Arc::clone(&self.problem), self.published.clone(), self.objectives.clone())
    }

    fn task(&self, algorithm: Algorithm) -> Task<'_> {
        Task {
            rng: Rng::seed_from_u64(self.seed),
            params: Params { algorithm, effort: 0.05, ..Params::default() },
            objectives: &self.objectives,
            generation: 1,
            conflict_floor: 0,
            record: None,
            focus: Focus::Conflicts,
            target: None,
            time_left: None,
            elapsed: Duration::ZERO,
            control: &self.control,
            offer: &|_| {},
        }
    }

    /// The breeder's timetable, once the plain checker has accepted it and agreed on its scores.
    fn checked(&self, breeder: &mut dyn Breeder, operator: &str) -> Solution {
        let (solution, seed) = (breeder.solution(), self.seed);
        assert_eq!(rules::violations(&self.problem, &solution.timetable), [], "{operator}, seed {seed}");
        let recount = rules::scores(&self.problem, &solution.timetable, self.published.as_deref());
        assert_eq!(solution.scores, recount, "{operator}, seed {seed}");
        solution
    }
}

fn operators_keep_rules_and_scores(algorithm: Algorithm) {
    for trial in (0..160).map(Trial::new) {
        let (blueprint, mut task) = (trial.blueprint(), trial.task(algorithm));
        let mut breeder = blueprint.breeder(algorithm == Algorithm::Hybrid);
        let mut parents = [(); 2].map(|()| {
            let effort = std::mem::replace(&mut task.params.effort, 4.0);
            assert_eq!(breeder.build(&Timetable::default(), &mut task), Ok(()), "seed {}", trial.seed);
            task.params.effort = effort;
            trial.checked(&mut *breeder, "build")
        });
        for focus in [Focus::Conflicts, Focus::Polish] {
            task.focus = focus;
            breeder.cross(&parents[0], &parents[1], &mut task);
            trial.checked(&mut *breeder, "cross");
            breeder.mutate(task.rng.random_range(1..4), &mut task);
            let mutated = trial.checked(&mut *breeder, "mutate");
            breeder.improve(&mut task);
            parents[0] = trial.checked(&mut *breeder, "improve");
            assert!(parents[0].scores.conflicts <= mutated.scores.conflicts, "seed {}", trial.seed);
        }
    }
}

#[test]
fn the_hybrid_operators_keep_every_rule_and_score_like_the_checker() {
    operators_keep_rules_and_scores(Algorithm::Hybrid);
}

#[test]
fn the_papers_operators_keep_every_rule_and_score_like_the_checker() {
    operators_keep_rules_and_scores(Algorithm::Paper);
}

#[test]
fn a_valid_draft_comes_through_unchanged() {
    for trial in (0..60).map(Trial::new) {
        let (blueprint, planted) = (trial.blueprint(), planted_problem(trial.seed).1);
        for algorithm in [Algorithm::Hybrid, Algorithm::Paper] {
            let mut breeder = blueprint.breeder(algorithm == Algorithm::Hybrid);
            assert_eq!(breeder.build(&planted, &mut trial.task(algorithm)), Ok(()));
            assert_eq!(*breeder.solution().timetable, planted, "seed {}", trial.seed);
        }
    }
}

#[test]
fn a_draft_of_another_problem_is_repaired() {
    for trial in (0..60).map(Trial::new) {
        let (other, planted) = planted_problem(trial.seed + 1000);
        let (blueprint, draft) = (trial.blueprint(), Listing::of(&other, &planted).resolve(&trial.problem));
        let (mut breeder, mut task) = (blueprint.breeder(true), trial.task(Algorithm::Hybrid));
        task.params.effort = 4.0;
        assert_eq!(breeder.build(&draft, &mut task), Ok(()), "seed {}", trial.seed);
        trial.checked(&mut *breeder, "build");
    }
}
