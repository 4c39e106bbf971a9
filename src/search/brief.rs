//! A short search on the calling thread, for trying out a changed problem.

use std::sync::Arc;
use std::time::Duration;

use super::{Blueprint, Control, Evolution, Oversight, Params, Solution, Workshop};
use crate::model::{Objectives, Problem, Timetable};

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
    let objectives = Objectives::new([]);
    let blueprint = Blueprint::new(Arc::clone(problem), None, objectives.clone());
    let params = Params { hybrid_population: (children / 3).clamp(1, 4), ..Params::default() };
    let drafts = Vec::from_iter((!draft.sections().is_empty()).then(|| Arc::new(draft.clone())));
    let mut evolution = Evolution::new(seed, params, objectives, drafts);
    evolution.target = Some(0);
    let oversight = Oversight {
        building: control,
        breeding: control,
        time_left: None,
        elapsed: Duration::ZERO,
        built: &|_| {},
        offer: &|_| {},
    };
    let mut workshop = Workshop::new(&blueprint);
    while evolution.made() < children.max(1).into() && !evolution.is_perfect() && control.proceed() {
        if evolution.best().is_none() && evolution.failures() >= MOST_FAILURES {
            break;
        }
        let (order, ticket) = evolution.order(false);
        evolution.accept(workshop.make(&order, oversight), ticket);
    }
    evolution.best().cloned()
}
