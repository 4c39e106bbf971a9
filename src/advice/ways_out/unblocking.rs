//! Ways out of a problem that has no timetable.

use std::sync::Arc;

use super::relaxation::{Relaxation, RelaxedProblem};
use super::{MOST_TRIALS, Suggestion, candidates, solve};
use crate::advice::Cause;
use crate::advice::impossible::proven_impossibilities;
use crate::model::{Problem, Timetable};
use crate::search::Control;

/// The most changes that one way out combines.
const MOST_CHANGES: usize = 8;
/// Changes are combined only if fewer ways out than this are known.
const ENOUGH_WAYS: usize = 2;
/// The most combinations that are put together.
const MOST_COMBINATIONS: usize = 3;
/// A proof's numbers may only just be met, or there was no proof, so this many steps of one kind get a search.
const STEPS_SOLVED: usize = 3;

/// A problem after one step, and what is still proven impossible in it.
struct PartialFix {
    relaxed: RelaxedProblem,
    step: usize,
    causes: Vec<Cause>,
}

/// Tries each way to end the first cause: first those that leave no other, and then with further changes.
pub fn to_any_timetable(
    problem: &Arc<Problem>,
    causes: &[Cause],
    control: &Control,
    report: &mut dyn FnMut(Suggestion),
) {
    let (original, aimed_at) = (RelaxedProblem::none(problem), if causes[0].proven { &causes[..1] } else { causes });
    let (mut partial, mut trials, mut found) = (Vec::new(), 0, Vec::new());
    let mut offer = |relaxed: RelaxedProblem| {
        trials += 1;
        let includes = |known: &Vec<String>| known.iter().all(|change| relaxed.changes.contains(change));
        let is_new = trials <= MOST_TRIALS && !found.iter().any(includes);
        let solution = is_new.then(|| solve(&relaxed.problem, &Timetable::default(), control))??;
        found.push(relaxed.changes.clone());
        report(Suggestion::of(problem, &relaxed, solution, None).mending(causes));
        Some(found.len())
    };
    let mut ways = 0;
    for (_, steps) in candidates::against(problem, None, aimed_at) {
        match smallest_fix(&original, &causes[0], &steps, control) {
            Some(fix) if fix.causes.is_empty() => {
                let larger = steps[fix.step..].iter().step_by(2).skip(1).filter_map(|step| original.and(step));
                ways =
                    std::iter::once(fix.relaxed).chain(larger).take(STEPS_SOLVED).find_map(&mut offer).unwrap_or(ways);
            }
            fix => partial.extend(fix),
        }
    }
    if ways < ENOUGH_WAYS {
        partial.sort_by_key(PartialFix::rank);
        let completed = partial.into_iter().take(MOST_COMBINATIONS).filter_map(|fix| complete(fix, control));
        let mut combined = Vec::from_iter(completed);
        // The shortest go first, so that one with a needless change is seen to include another.
        combined.sort_by_key(|relaxed| (relaxed.changes.len(), relaxed.size));
        combined.into_iter().for_each(|relaxed| _ = offer(relaxed));
    }
}

impl PartialFix {
    fn rank(&self) -> (usize, u32) {
        (self.causes.len(), self.relaxed.size)
    }
}

/// Adds the best change for each cause in turn, until none is proven.
fn complete(mut so_far: PartialFix, control: &Control) -> Option<RelaxedProblem> {
    while let Some(cause) = so_far.causes.first() {
        if so_far.relaxed.changes.len() == MOST_CHANGES {
            return None;
        }
        let kinds = candidates::against(&so_far.relaxed.problem, None, std::slice::from_ref(cause));
        so_far = kinds
            .iter()
            .filter_map(|(_, steps)| smallest_fix(&so_far.relaxed, cause, steps, control))
            .min_by_key(PartialFix::rank)?;
    }
    Some(so_far.relaxed)
}

/// The smallest step of `steps` that ends `cause`, and as many others as the largest step does.
fn smallest_fix(from: &RelaxedProblem, cause: &Cause, steps: &[Relaxation], control: &Control) -> Option<PartialFix> {
    let is_same = |other: &Cause| (other.kind, &other.events) == (cause.kind, &cause.events);
    let fixed = |step: usize| {
        let relaxed = control.proceed().then(|| from.and(&steps[step]))??;
        let causes = proven_impossibilities(&relaxed.problem);
        (!causes.iter().any(is_same)).then_some(PartialFix { relaxed, step, causes })
    };
    let (mut too_small, mut best) = (0, fixed(steps.len().checked_sub(1)?)?);
    while too_small < best.step {
        let middle = usize::midpoint(too_small, best.step);
        match fixed(middle).filter(|fix| fix.causes.len() <= best.causes.len()) {
            Some(fix) => best = fix,
            None => too_small = middle + 1,
        }
    }
    Some(best)
}
