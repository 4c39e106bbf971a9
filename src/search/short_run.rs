//! A short search on the calling thread, for trying out a changed problem.

use std::sync::Arc;
use std::time::Duration;

use super::{Control, GeneticAlgorithm, Params, SharedData, Solution, Supervision, Worker};
use crate::model::{Listing, Objective, Objectives, Problem, Timetable};

/// Founders that may fail before the problem is given up on.
const MOST_FAILURES: u32 = 2;

/// The fewest conflicts that `hybrid` finds in so many timetables, starting from `draft`. It is repeatable.
pub fn solve_briefly(
    problem: &Arc<Problem>,
    draft: &Timetable,
    seed: u64,
    children: u32,
    control: &Control,
) -> Option<Solution> {
    run(problem, None, draft.clone(), seed, children, control)
}

/// As [`solve_briefly`], from `published` and with as few changes to it as the fewest conflicts allow.
pub fn solve_near(
    problem: &Arc<Problem>,
    published: &Listing,
    seed: u64,
    children: u32,
    control: &Control,
) -> Option<Solution> {
    run(problem, Some(Arc::new(published.clone())), published.resolve(problem), seed, children, control)
}

fn run(
    problem: &Arc<Problem>,
    published: Option<Arc<Listing>>,
    draft: Timetable,
    seed: u64,
    children: u32,
    control: &Control,
) -> Option<Solution> {
    let objectives = Objectives::new(published.iter().flat_map(|_| [Objective::Changes, Objective::Staff]));
    let params = Params { hybrid_population: (children / 3).clamp(1, 4), ..Params::default() };
    let drafts = Vec::from_iter((!draft.sections().is_empty()).then(|| Arc::new(draft)));
    let mut algorithm = GeneticAlgorithm::new(seed, params, objectives.clone(), drafts);
    algorithm.target = published.is_none().then_some(0);
    let shared = SharedData::new(Arc::clone(problem), published, objectives);
    let supervision = Supervision {
        building: control,
        breeding: control,
        time_left: None,
        elapsed: Duration::ZERO,
        built: &|_| {},
        offer: None,
    };
    let (mut worker, children) = (Worker::new(&shared), u64::from(children.max(1)));
    while algorithm.made() < children && !algorithm.is_perfect() && control.proceed() {
        if algorithm.best().is_none() && algorithm.failures() >= MOST_FAILURES {
            break;
        }
        let is_last = algorithm.target.is_none() && algorithm.made() + 1 == children;
        let (job, tournament) = algorithm.next_job(is_last);
        algorithm.accept(worker.breed(&job, supervision), tournament);
    }
    algorithm.best().cloned()
}
