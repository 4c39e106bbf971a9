//! Properties of the operators on random small problems.

use std::sync::Arc;
use std::time::Duration;

use rand::{RngExt, SeedableRng};

use super::operators::{Deadline, Operators, Task};
use super::{Algorithm, Control, Floors, Focus, Params, Rng, SharedData, Solution};
use crate::model::{Listing, Objective, Objectives, Problem, Timetable};
use crate::rules;
use crate::testing::planted_problem;

impl<'a> Task<'a> {
    /// A task with no limit, floor or record.
    pub(super) fn for_test(seed: u64, params: Params, objectives: &'a Objectives, control: &'a Control) -> Self {
        Self {
            rng: Rng::seed_from_u64(seed),
            params,
            objectives,
            generation: 1,
            floors: Floors::default(),
            record: None,
            focus: Focus::Conflicts,
            target: None,
            deadline: None,
            elapsed: Duration::ZERO,
            control,
            offer: None,
        }
    }
}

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
        let mut order = [Objective::Changes, Objective::Staff, Objective::Preferences, Objective::Comfort];
        order.rotate_left(seed as usize / 5 % 4);
        let published = (seed % 5 < 2).then(|| Arc::new(Listing::of(&problem, &planted)));
        Self {
            seed,
            problem: problem.into(),
            published,
            objectives: Objectives::new(order),
            control: Control::default(),
        }
    }

    fn shared(&self) -> SharedData {
        SharedData::new(Arc::clone(&self.problem), self.published.clone(), self.objectives.clone())
    }

    fn task(&self, algorithm: Algorithm) -> Task<'_> {
        Task::for_test(
            self.seed,
            Params { algorithm, effort: 0.05, ..Params::default() },
            &self.objectives,
            &self.control,
        )
    }

    /// A timetable built around `draft`. As in a run, a founder that fails is tried again.
    fn built(&self, operators: &mut dyn Operators, draft: &Timetable, task: &mut Task) -> Solution {
        let effort = std::mem::replace(&mut task.params.effort, 1.0);
        let mut results = (0..6).map(|_| operators.build(draft, task));
        let first = results.next();
        assert!(first == Some(Ok(())) || results.any(|result| result.is_ok()), "seed {}: {first:?}", self.seed);
        task.params.effort = effort;
        self.checked(operators, "build")
    }

    /// The operators' timetable, once the plain checker has accepted it and agreed on its scores.
    fn checked(&self, operators: &mut dyn Operators, operator: &str) -> Solution {
        let (solution, seed) = (operators.solution(), self.seed);
        assert_eq!(rules::violations(&self.problem, &solution.timetable), [], "{operator}, seed {seed}");
        let recount = rules::scores(&self.problem, &solution.timetable, self.published.as_deref());
        assert_eq!(solution.scores, recount, "{operator}, seed {seed}");
        solution
    }
}

/// The seeds from 0 to `count`, or those in the environment variable `SEEDS`, such as `100..2000`.
fn trials(count: u64) -> impl Iterator<Item = Trial> {
    let asked = std::env::var("SEEDS").ok().and_then(|seeds| {
        let (first, end) = seeds.split_once("..")?;
        Some(first.parse().ok()?..end.parse().ok()?)
    });
    asked.unwrap_or(0..count).map(Trial::new)
}

fn operators_keep_rules_and_scores(algorithm: Algorithm) {
    for trial in trials(160) {
        let (shared, mut task) = (trial.shared(), trial.task(algorithm));
        let mut operators = shared.operators(algorithm == Algorithm::Hybrid);
        let mut parents = [(); 2].map(|()| trial.built(&mut *operators, &Timetable::default(), &mut task));
        for focus in [Focus::Conflicts, Focus::AllObjectives] {
            task.focus = focus;
            operators.cross(&parents[0], &parents[1], &mut task);
            trial.checked(&mut *operators, "cross");
            operators.mutate(task.rng.random_range(1..4), &mut task);
            let mutated = trial.checked(&mut *operators, "mutate");
            operators.improve(&mut task);
            parents[0] = trial.checked(&mut *operators, "improve");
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
    for trial in trials(60) {
        let (shared, planted) = (trial.shared(), planted_problem(trial.seed).1);
        let planted = planted.named_after(&trial.problem, &Timetable::default());
        for algorithm in [Algorithm::Hybrid, Algorithm::Paper] {
            let mut operators = shared.operators(algorithm == Algorithm::Hybrid);
            let built = trial.built(&mut *operators, &planted, &mut trial.task(algorithm));
            assert_eq!(*built.timetable, planted, "seed {}", trial.seed);
        }
    }
}

#[test]
fn a_draft_of_another_problem_is_repaired() {
    for trial in trials(60) {
        let (other, planted) = planted_problem(trial.seed + 1000);
        let (shared, draft) = (trial.shared(), Listing::of(&other, &planted).resolve(&trial.problem));
        trial.built(&mut *shared.operators(true), &draft, &mut trial.task(Algorithm::Hybrid));
    }
}

#[test]
fn a_deadline_stands_still_during_a_pause() {
    let (control, allowed) = (Control::default(), Duration::from_secs(3600));
    control.set_paused(true);
    let deadline = Deadline::after(allowed, &control);
    std::thread::sleep(Duration::from_millis(300));
    control.set_paused(false);
    let paused = control.time_paused();
    assert!(paused >= Duration::from_millis(300));
    assert!(allowed - deadline.time_left() < paused);
}
