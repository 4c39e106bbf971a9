//! Ways to fewer conflicts than a timetable has.

use std::sync::Arc;

use super::relaxation::RelaxedProblem;
use super::suggestion::{ChangeCost, in_old_quanta};
use super::{CHILDREN, MOST_TRIALS, Suggestion, candidates, checked, solve};
use crate::advice::bound::{self, ProofFocus, SeatOptions, StepBudget};
use crate::advice::cause::distinct;
use crate::advice::{Cause, proven_conflicts};
use crate::model::{EventIndex, Listing, Problem, Timetable};
use crate::rules::{self, Conflict};
use crate::search::{Control, Solution, solve_near};

/// The steps spent on a bound that says whether a relaxation is worth a search.
const SCREENING_STEPS: u64 = 4_000_000;
/// The most events whose old sections are put back, one at a time.
const MOST_RESTORED: usize = 40;

/// Reports each promising relaxation whose timetable has fewer conflicts, and fewer of one of `causes`.
pub fn to_fewer_conflicts(
    problem: &Arc<Problem>,
    current: &Timetable,
    causes: &[Cause],
    control: &Control,
    report: &mut dyn FnMut(Suggestion),
) {
    let (scores, conflicts) = (rules::scores(problem, current, None), rules::conflicts(problem, current));
    // What a search gains with no change at all is no merit of a change.
    let improved = (proven_conflicts(causes) < scores.conflicts).then(|| solve(problem, current, control)).flatten();
    let (best, before) = match &improved {
        Some(found) if found.scores.conflicts < scores.conflicts => (&*found.timetable, found.scores.conflicts),
        _ => (current, scores.conflicts),
    };
    let (draft, published) = (Listing::of(problem, best), Listing::of(problem, current));
    for relaxed in promising(problem, best, causes, before, control) {
        let (changed, draft) = (&relaxed.problem, relaxed.translate(&draft).resolve(&relaxed.problem));
        let Some(solution) = solve(changed, &draft, control) else { continue };
        if Suggestion::of(problem, &relaxed, solution.clone(), None).conflicts() >= before {
            continue;
        }
        let published = relaxed.translate(&published);
        let solution = with_fewer_moves(changed, solution, &published, control);
        let mut way = Suggestion::of(problem, &relaxed, solution, Some(before));
        let (timetable, left) = (&way.solution.timetable, rules::conflicts(changed, &way.solution.timetable));
        let is_mended = |cause: &&Cause| {
            let after = in_old_quanta(share_of(cause, problem, &left), changed, problem.calendar().quantum_minutes);
            after < share_of(cause, problem, &conflicts)
        };
        let mended = Vec::from_iter(causes.iter().filter(is_mended));
        if !mended.is_empty() && relaxed.is_needed_for(timetable, way.conflicts(), problem) {
            let moved = rules::who_moved(changed, &published, &Listing::of(changed, timetable));
            way.cost = Some(ChangeCost {
                staff_minutes: way.solution.scores.staff_minutes as i64 - scores.staff_minutes as i64,
                students_moved: moved.students_moved(),
                admitted: moved.admitted.len(),
            });
            report(way.mending(mended));
        }
    }
}

/// The quanta of `conflicts` that the students of `cause` have in its events, or in events that `problem` lacks.
fn share_of(cause: &Cause, problem: &Problem, conflicts: &[Conflict]) -> u64 {
    let counts = |event: EventIndex| cause.events.contains(&event) || event.get() >= problem.events.len();
    let is_its_own = |conflict: &&Conflict| {
        cause.students.binary_search(&conflict.student).is_ok()
            && (counts(conflict.event) || conflict.sections.iter().any(|section| counts(section.event)))
    };
    conflicts.iter().filter(is_its_own).map(|conflict| conflict.quanta).sum()
}

/// A timetable with no more conflicts than `solution` and as few changes to `published` as a brief search finds.
fn with_fewer_moves(problem: &Arc<Problem>, solution: Solution, published: &Listing, control: &Control) -> Solution {
    let near = solve_near(problem, published, 1, CHILDREN, control).and_then(|near| checked(problem, near.timetable));
    let mut solution = near.filter(|near| near.scores.conflicts <= solution.scores.conflicts).unwrap_or(solution);
    let old = published.resolve(problem);
    let differs = |&event: &EventIndex| old.sections_of(event) != solution.timetable.sections_of(event);
    let changed = Vec::from_iter(problem.event_indices().filter(differs).take(MOST_RESTORED));
    for event in changed.into_iter().take_while(|_| control.proceed()) {
        let others = solution.timetable.sections().iter().filter(|section| section.event != event);
        let restored = Timetable::new(others.chain(old.sections_of(event)).cloned().collect());
        let restored = checked(problem, Arc::new(restored));
        solution = restored.filter(|it| it.scores.conflicts <= solution.scores.conflicts).unwrap_or(solution);
    }
    solution
}

/// The relaxations whose bound leaves room for fewer conflicts than `before`, the lowest bound first.
///
/// Where the bound tells the steps of one kind apart, a larger step must have a lower bound than the smaller.
fn promising(
    problem: &Arc<Problem>,
    timetable: &Timetable,
    causes: &[Cause],
    before: u64,
    control: &Control,
) -> Vec<RelaxedProblem> {
    let focus = ProofFocus {
        students: distinct(causes.iter().flat_map(|cause| cause.students.iter().copied())),
        events: distinct(causes.iter().filter(|cause| cause.proven).flat_map(|cause| cause.events.iter().copied())),
        ..ProofFocus::on(&[])
    };
    let mut found = Vec::new();
    for (turn, steps) in candidates::against(problem, Some(timetable), causes) {
        let mut lowest = before;
        for relaxation in steps.iter().take(candidates::SMALL_STEPS) {
            if lowest == 0 || !control.proceed() {
                break;
            }
            let Some(relaxed) = RelaxedProblem::none(problem).and(relaxation) else { break };
            let comparable = |bound| in_old_quanta(bound, &relaxed.problem, problem.calendar().quantum_minutes);
            let (options, budget) =
                (SeatOptions::new(&relaxed.problem), &mut StepBudget::new(SCREENING_STEPS, control));
            let floor = comparable(bound::prove(&options, &focus, budget, &mut |it| comparable(it) < lowest).bound());
            drop(options);
            if floor < lowest {
                lowest = floor;
                found.push(((floor, turn, relaxed.size), relaxed));
                found.sort_by_key(|(rank, _)| *rank);
                found.truncate(MOST_TRIALS);
            }
        }
    }
    found.into_iter().map(|(_, relaxed)| relaxed).collect()
}
