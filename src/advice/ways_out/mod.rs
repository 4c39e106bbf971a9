//! Small relaxations of the rules, and what each gains.

mod freedom;
mod hours;
mod ladders;
mod loosener;
mod openings;
mod relaxed;
mod seats;
#[cfg(test)]
mod tests;
mod unblocking;

use std::sync::Arc;

use relaxed::Relaxed;

use super::Cause;
use super::bound::{self, Choices, Effort, Suspects};
use super::cause::distinct;
use crate::model::{Listing, Problem, Timetable};
use crate::rules;
use crate::search::{Control, Solution, solve_briefly};

/// The timetables that one brief search makes.
const CHILDREN: u32 = 1;
/// The most brief searches.
const MOST_TRIALS: usize = 16;
/// The steps spent on a bound that says whether a relaxation is worth a search.
const SCREENING_STEPS: u64 = 4_000_000;

/// A small change of the rules, with a checked timetable that shows what it gains.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// The change in the coordinator's words, such as `Let Motors 2 run until 21:00`.
    pub change: String,
    /// The problem with the change made. Its `spec` is what to save.
    pub problem: Arc<Problem>,
    /// A valid timetable of the changed problem.
    pub solution: Solution,
    /// The conflicts without the change. `None` where there was no timetable.
    pub before: Option<u64>,
    /// How much the change asks for.
    pub size: u32,
}

impl Suggestion {
    /// Sort by this to put the greatest gain first, and among equals the smallest change.
    pub fn rank(&self) -> (u64, u32) {
        (self.solution.scores.conflicts, self.size)
    }
}

impl std::fmt::Display for Suggestion {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let after = super::words::count(self.solution.scores.conflicts, "conflict");
        match self.before {
            Some(before) => write!(f, "{}: {before} → {after}", self.change),
            None => write!(f, "{}: a timetable with {after}", self.change),
        }
    }
}

/// Tries relaxations aimed at `causes` on the calling thread, and reports each that gains something.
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
        Some(timetable) => to_fewer_conflicts(problem, timetable, causes, control, report),
        None => unblocking::to_any_timetable(problem, causes, control, report),
    }
}

fn to_fewer_conflicts(
    problem: &Arc<Problem>,
    timetable: &Timetable,
    causes: &[Cause],
    control: &Control,
    report: &mut dyn FnMut(Suggestion),
) {
    // What a search gains with no change at all is no merit of a change.
    let is_optimal = causes.iter().all(|cause| cause.proven);
    let improved = if is_optimal { None } else { solve(problem, timetable, control) };
    let timetable = improved.as_ref().map_or(timetable, |solution| &solution.timetable);
    let (before, draft) = (rules::scores(problem, timetable, None).conflicts, Listing::of(problem, timetable));
    for relaxed in promising(problem, timetable, causes, before, control) {
        if let Some(solution) = solve(&relaxed.problem, &draft.resolve(&relaxed.problem), control)
            && solution.scores.conflicts < before
            && relaxed.is_needed_for(&solution.timetable, problem)
        {
            report(relaxed.suggestion(solution, Some(before)));
        }
    }
}

/// The relaxations whose bound leaves room for fewer conflicts than `before`, the lowest bound first.
/// A larger step of the same kind must have a lower bound than the smaller.
fn promising(
    problem: &Arc<Problem>,
    timetable: &Timetable,
    causes: &[Cause],
    before: u64,
    control: &Control,
) -> Vec<Relaxed> {
    let suspects = Suspects {
        students: distinct(causes.iter().flat_map(|cause| cause.students.iter().copied())),
        events: distinct(causes.iter().filter(|cause| cause.proven).flat_map(|cause| cause.events.iter().copied())),
    };
    let mut found = Vec::new();
    for ladder in ladders::against(problem, Some(timetable), causes) {
        let mut lowest = before;
        for relaxation in ladder.iter().take(ladders::SMALL_STEPS) {
            if lowest == 0 || !control.proceed() {
                break;
            }
            let Some(relaxed) = Relaxed::none(problem).and(relaxation) else { break };
            let effort = &mut Effort::new(SCREENING_STEPS, control);
            let floor =
                bound::prove(&Choices::new(&relaxed.problem), &suspects, effort, &mut |floor| floor < lowest).bound();
            if floor < lowest {
                lowest = floor;
                found.push((floor, relaxed));
                found.sort_by_key(|(floor, relaxed)| (*floor, relaxed.size));
                found.truncate(MOST_TRIALS);
            }
        }
    }
    found.into_iter().map(|(_, relaxed)| relaxed).collect()
}

/// A brief search's timetable, with the checker's word that it is valid and the checker's scores.
fn solve(problem: &Arc<Problem>, draft: &Timetable, control: &Control) -> Option<Solution> {
    let Solution { timetable, .. } =
        control.proceed().then(|| solve_briefly(problem, draft, 1, CHILDREN, control))??;
    let scores = rules::scores(problem, &timetable, None);
    rules::violations(problem, &timetable).is_empty().then_some(Solution { timetable, scores })
}
