//! Small relaxations of the rules, and what each gains.

mod candidates;
mod event;
mod freedom;
mod hours;
mod improving;
mod openings;
mod relaxation;
mod seats;
mod suggestion;
mod teachers;
#[cfg(test)]
mod tests;
mod unblocking;
mod weeks;

use std::sync::Arc;

pub use suggestion::Suggestion;

use super::Cause;
use crate::model::{Problem, Timetable};
use crate::rules;
use crate::search::{Control, Solution, solve_briefly};

/// The timetables that one brief search makes.
const CHILDREN: u32 = 1;
/// The most brief searches.
const MOST_TRIALS: usize = 16;

/// Tries relaxations aimed at `causes` on the calling thread, and reports each that mends one of them.
/// `current` is the best valid timetable, if there is one. The effort is bounded.
pub fn suggest(
    problem: &Arc<Problem>,
    current: Option<&Timetable>,
    causes: &[Cause],
    control: &Control,
    report: &mut dyn FnMut(Suggestion),
) {
    match current {
        _ if causes.is_empty() => {}
        Some(timetable) => improving::to_fewer_conflicts(problem, timetable, causes, control, report),
        None => unblocking::to_any_timetable(problem, causes, control, report),
    }
}

/// A brief search's timetable, with the checker's word that it is valid and the checker's scores.
fn solve(problem: &Arc<Problem>, draft: &Timetable, control: &Control) -> Option<Solution> {
    let Solution { timetable, .. } =
        control.proceed().then(|| solve_briefly(problem, draft, 1, CHILDREN, control))??;
    checked(problem, timetable)
}

fn checked(problem: &Problem, timetable: Arc<Timetable>) -> Option<Solution> {
    let is_valid = rules::violations(problem, &timetable).is_empty();
    is_valid.then(|| Solution { scores: rules::scores(problem, &timetable, None), timetable })
}
