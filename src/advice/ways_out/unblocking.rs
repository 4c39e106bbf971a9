//! Ways out of a problem that has no timetable.

use std::sync::Arc;

use super::relaxed::{Relaxation, Relaxed};
use super::{MOST_TRIALS, Suggestion, ladders, solve};
use crate::advice::{Cause, impossibilities};
use crate::model::{Problem, Timetable};
use crate::search::Control;

/// The most changes that one way out combines.
const MOST_CHANGES: usize = 8;
/// Changes are combined only if fewer ways out than this are known.
const ENOUGH_WAYS: usize = 2;
/// The most combinations that are put together.
const MOST_COMBINATIONS: usize = 3;
/// A proof's numbers may only just be met, or there was no proof, so this many steps of a ladder get a search.
const STEPS_SOLVED: usize = 3;

/// A problem after a step of a ladder, and what is still proven impossible in it.
struct Lift {
    relaxed: Relaxed,
    step: usize,
    causes: Vec<Cause>,
}

/// Tries each way to lift the first cause: first those that leave no other, and then with further changes.
pub fn to_any_timetable(
    problem: &Arc<Problem>,
    causes: &[Cause],
    control: &Control,
    report: &mut dyn FnMut(Suggestion),
) {
    let (original, aimed_at) = (Relaxed::none(problem), if causes[0].proven { &causes[..1] } else { causes });
    let (mut partial, mut trials, mut found) = (Vec::new(), 0, Vec::new());
    let mut offer = |relaxed: Relaxed| {
        trials += 1;
        let includes = |known: &Vec<String>| known.iter().all(|change| relaxed.changes.contains(change));
        let is_new = trials <= MOST_TRIALS && !found.iter().any(includes);
        let solution = is_new.then(|| solve(&relaxed.problem, &Timetable::default(), control))??;
        found.push(relaxed.changes.clone());
        report(relaxed.suggestion(solution, None));
        Some(found.len())
    };
    let mut ways = 0;
    for ladder in ladders::against(problem, None, aimed_at) {
        match lift(&original, &causes[0], &ladder, control) {
            Some(lift) if lift.causes.is_empty() => {
                let larger = ladder[lift.step..].iter().step_by(2).skip(1).filter_map(|step| original.and(step));
                ways =
                    std::iter::once(lift.relaxed).chain(larger).take(STEPS_SOLVED).find_map(&mut offer).unwrap_or(ways);
            }
            lift => partial.extend(lift),
        }
    }
    if ways < ENOUGH_WAYS {
        partial.sort_by_key(Lift::rank);
        let completed = partial.into_iter().take(MOST_COMBINATIONS).filter_map(|lift| complete(lift, control));
        let mut combined = Vec::from_iter(completed);
        // The shortest go first, so that one with a needless change is seen to include another.
        combined.sort_by_key(|relaxed| (relaxed.changes.len(), relaxed.size));
        combined.into_iter().for_each(|relaxed| _ = offer(relaxed));
    }
}

impl Lift {
    fn rank(&self) -> (usize, u32) {
        (self.causes.len(), self.relaxed.size)
    }
}

/// Adds the best change for each cause in turn, until none is proven.
fn complete(mut so_far: Lift, control: &Control) -> Option<Relaxed> {
    while let Some(cause) = so_far.causes.first() {
        if so_far.relaxed.changes.len() == MOST_CHANGES {
            return None;
        }
        let ladders = ladders::against(&so_far.relaxed.problem, None, std::slice::from_ref(cause));
        so_far =
            ladders.iter().filter_map(|ladder| lift(&so_far.relaxed, cause, ladder, control)).min_by_key(Lift::rank)?;
    }
    Some(so_far.relaxed)
}

/// The smallest step of `ladder` that lifts `cause`, and as many others as the largest step does.
fn lift(from: &Relaxed, cause: &Cause, ladder: &[Relaxation], control: &Control) -> Option<Lift> {
    let is_same = |other: &Cause| (other.kind, &other.events) == (cause.kind, &cause.events);
    let lifted = |step: usize| {
        let relaxed = control.proceed().then(|| from.and(&ladder[step]))??;
        let causes = impossibilities(&relaxed.problem);
        (!causes.iter().any(is_same)).then_some(Lift { relaxed, step, causes })
    };
    let (mut too_small, mut best) = (0, lifted(ladder.len().checked_sub(1)?)?);
    while too_small < best.step {
        let middle = usize::midpoint(too_small, best.step);
        match lifted(middle).filter(|lift| lift.causes.len() <= best.causes.len()) {
            Some(lift) => best = lift,
            None => too_small = middle + 1,
        }
    }
    Some(best)
}
