//! The engine as its callers see it.

use std::sync::Arc;
use std::time::Duration;

use super::*;
use crate::model::{Listing, Objectives, Problem};
use crate::rules;
use crate::search::{Algorithm, Params, Solution};
use crate::testing::planted_problem;

fn job(problem: Problem) -> Job {
    Job {
        problem: problem.into(),
        published: None,
        objectives: Objectives::default(),
        params: Params { effort: 0.05, population: 6, ..Params::default() },
        seed: 1,
        threads: 2,
        limits: Limits::default(),
    }
}

/// Reads reports until `wanted` picks one. The wait only keeps a broken engine from hanging the tests.
fn wait_for<T>(engine: &Engine, mut wanted: impl FnMut(Report) -> Option<T>) -> T {
    std::iter::repeat_with(|| engine.reports().recv_timeout(Duration::from_secs(120)).unwrap())
        .find_map(&mut wanted)
        .unwrap()
}

fn first_best(engine: &Engine, run: u64) -> Solution {
    wait_for(engine, |report| match report.news {
        News::Best(best) if report.run == run => Some(best),
        _ => None,
    })
}

fn to_the_end(engine: &Engine) -> (Option<Solution>, Ending) {
    let mut best = None;
    let ending = wait_for(engine, |report| match report.news {
        News::Best(solution) => best.replace(solution).and(None),
        News::Ended(ending) => Some(ending),
        _ => None,
    });
    (best, ending)
}

#[test]
fn the_same_seed_threads_and_generations_give_the_same_timetable() {
    for (seed, algorithm) in (0..15).zip(Algorithm::ALL.into_iter().cycle()) {
        let mut job = job(planted_problem(seed).0);
        (job.threads, job.params.algorithm, job.limits.generations) = (1 + seed as usize % 3, algorithm, Some(3));
        let [one, other] = [(); 2].map(|()| to_the_end(&Engine::start(job.clone(), Start::Scratch, false)).0.unwrap());
        assert_eq!(one, other, "seed {seed}");
    }
}

#[test]
fn every_algorithm_ends_by_itself_on_a_valid_timetable() {
    for algorithm in Algorithm::ALL {
        let mut job = job(planted_problem(2).0);
        job.params.algorithm = algorithm;
        let (best, ending) = to_the_end(&Engine::start(job.clone(), Start::Scratch, false));
        assert!(matches!(ending, Ending::Settled), "{algorithm}: {ending:?}");
        assert_eq!(rules::violations(&job.problem, &best.unwrap().timetable), []);
    }
}

#[test]
fn a_paused_run_shows_its_start_and_steps_one_generation_at_a_time() {
    let (problem, planted) = planted_problem(5);
    let engine = Engine::start(job(problem), Start::Timetable(Arc::new(planted.clone())), true);
    assert_eq!(*first_best(&engine, 0).timetable, planted);
    for expected in 0..2 {
        engine.send(Command::Step);
        let mut generation = None;
        wait_for(&engine, |report| match report.news {
            News::Progress(progress) => generation.replace(progress.generation).and(None),
            News::Paused | News::Ended(_) => generation,
            _ => None,
        });
        assert_eq!(generation, Some(expected));
    }
}

#[test]
fn a_rerun_from_the_population_begins_with_the_last_best() {
    let job = job(planted_problem(6).0);
    let engine = Engine::start(job.clone(), Start::Scratch, false);
    let best = to_the_end(&engine).0.unwrap();
    engine.send(Command::Pause);
    engine.send(Command::Rerun(Box::new(job), Start::Population));
    assert_eq!(first_best(&engine, 1), best);
}

#[test]
fn a_published_timetable_with_nothing_to_repair_is_kept() {
    for seed in 0..10 {
        let mut job = job(planted_problem(seed).0);
        let published = to_the_end(&Engine::start(job.clone(), Start::Scratch, false)).0.unwrap();
        job.published = Some(Arc::new(Listing::of(&job.problem, &published.timetable)));
        let repaired = to_the_end(&Engine::start(job, Start::Scratch, false)).0.unwrap().scores;
        assert!(repaired.changes == 0 || repaired.conflicts < published.scores.conflicts, "seed {seed}");
    }
}

#[test]
fn stop_ends_a_paused_run() {
    let engine = Engine::start(job(planted_problem(1).0), Start::Scratch, true);
    first_best(&engine, 0);
    engine.send(Command::Stop);
    assert!(matches!(to_the_end(&engine).1, Ending::Stopped));
}

#[test]
fn a_panic_of_the_search_is_reported() {
    let mut job = job(planted_problem(1).0);
    Arc::make_mut(&mut job.problem).rooms.clear();
    assert!(matches!(to_the_end(&Engine::start(job, Start::Scratch, false)).1, Ending::Failed(_)));
}
