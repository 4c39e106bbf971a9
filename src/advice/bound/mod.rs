//! Lower bounds: figures that no valid timetable can beat.
//!
//! A seat is one student in one event. Each seat costs at least its cheapest option. A [`Proof`] shows that some
//! seats together cost more than that, and proofs that share no seat add up. The conflicts of teaching, of order for
//! each student, and of travel between two sections are left out.

mod assignment;
mod budget;
mod capacity;
mod crowding;
mod decisions;
mod floors;
mod groups;
mod limit;
mod lp;
mod one_student;
mod proof;
mod seat_options;
mod seating;
mod section_times;
mod staff;
mod team;
#[cfg(test)]
mod tests;
mod travel;

pub use budget::StepBudget;
pub use floors::preferences_floor;
pub use limit::LimitExcess;
pub use lp::gcd;
pub use proof::{Argument, Proof, ProofSet};
pub use seat_options::{Seat, SeatOptions};
use seating::Goal;
pub use staff::{least_duties, staff_floor};

use super::cause::distinct;
use crate::model::{EventIndex, Objective, Problem, StudentIndex, Timetable};
use crate::rules::{self, Conflict, ConflictKind};
use crate::search::Control;

/// The steps that raising the bound on conflicts may take: some seconds.
const STEPS: u64 = 3_000_000_000;
/// The most of them for the proofs that need no linear program.
const COMBINATORIAL_STEPS: u64 = 400_000_000;
/// Each new batch of proofs has them all recounted, so students come in batches.
const STUDENTS_AT_A_TIME: usize = 250;

/// A bound on conflicts in milliseconds: from single seats, teams and limits.
pub fn quick_bound(problem: &Problem) -> u64 {
    ProofSet::quick(&SeatOptions::new(problem)).bound()
}

/// Reports ever higher floors of `objective`, with bounded effort. That of the conflicts is their lower bound.
///
/// Those of the staff minutes and the preferences hold for the valid timetables that have no more conflicts than the
/// valid timetable `best`. The better that is, the sooner any floor rises. Changes and comfort have none.
pub fn raise_floor(
    problem: &Problem,
    objective: Objective,
    best: &Timetable,
    control: &Control,
    report: &mut dyn FnMut(u64),
) {
    let mut highest = None;
    let report = &mut |floor| {
        if highest < Some(floor) {
            highest = Some(floor);
            report(floor);
        }
    };
    match objective {
        Objective::Conflicts => raise_bound(problem, best, control, report),
        Objective::Staff => floors::raise(problem, Goal::StaffMinutes, best, control, report),
        Objective::Preferences => floors::raise(problem, Goal::Preferences, best, control, report),
        Objective::Changes | Objective::Comfort => {}
    }
}

fn raise_bound(problem: &Problem, best: &Timetable, control: &Control, report: &mut dyn FnMut(u64)) {
    let conflicts = rules::conflicts(problem, best);
    let found: u64 = conflicts.iter().map(|conflict| conflict.quanta).sum();
    let is_worth_more = &mut |bound| {
        report(bound);
        bound < found
    };
    prove(&SeatOptions::new(problem), &ProofFocus::on(&conflicts), &mut StepBudget::new(STEPS, control), is_worth_more);
}

/// Where proofs are sought.
pub struct ProofFocus<'a> {
    /// In index order.
    pub students: Vec<StudentIndex>,
    /// In index order.
    pub events: Vec<EventIndex>,
    /// Those of a good timetable. Without any, no linear program is tried.
    pub conflicts: &'a [Conflict],
    /// The most events in one linear program.
    pub largest_group: usize,
}

impl<'a> ProofFocus<'a> {
    /// The seats that `conflicts` are among. A proof can gain nothing where some timetable has none.
    pub fn on(conflicts: &'a [Conflict]) -> Self {
        let seats = || conflicts.iter().filter_map(counted_seats).flatten();
        let (students, events) = (distinct(seats().map(|it| it.student)), distinct(seats().map(|it| it.event)));
        Self { students, events, conflicts, largest_group: usize::MAX }
    }
}

/// The seats that `conflict` is among, if proofs about seats count its kind.
pub fn counted_seats(conflict: &Conflict) -> Option<Vec<Seat>> {
    let events = match conflict.kind {
        ConflictKind::Lab => conflict.sections.iter().map(|section| section.event).collect(),
        ConflictKind::Busy { .. } | ConflictKind::Travel { commitment: Some(_), .. } | ConflictKind::Waiting => {
            vec![conflict.event]
        }
        ConflictKind::Travel { commitment: None, .. }
        | ConflictKind::Teaching
        | ConflictKind::Limit { .. }
        | ConflictKind::Order { .. } => return None,
    };
    Some(events.into_iter().map(|event| Seat { event, student: conflict.student }).collect())
}

/// Seeks proofs, the cheapest first, for as long as `is_worth_more` says so of the bound that they give.
pub fn prove(
    options: &SeatOptions,
    focus: &ProofFocus,
    budget: &mut StepBudget,
    is_worth_more: &mut dyn FnMut(u64) -> bool,
) -> ProofSet {
    let mut proofs = ProofSet::quick(options);
    if is_worth_more(proofs.bound()) {
        add_proofs(options, focus, &mut proofs, budget, is_worth_more);
    }
    proofs
}

/// Whether `proof`, which is of another problem, is shown not to hold with `options`.
pub fn is_refuted(options: &SeatOptions, proof: &Proof, budget: &mut StepBudget) -> bool {
    let (events, first) = (Vec::from_iter(proof.events()), proof.seats[0]);
    let holds = match proof.argument {
        _ if proof.seats.iter().any(|&seat| options.least(seat) > 0) => true,
        _ if !events.iter().all(|&event| options.can_list(event)) => true,
        Argument::Team => team::proofs(options, first.event).iter().any(|other| other.seats == proof.seats),
        Argument::OneStudent => one_student::proof(options, first.student, budget).is_some(),
        Argument::Crowding { .. } => crowding::proof(options, first.event, budget).is_some(),
        Argument::SectionTimes => section_times::proof(options, &events, budget).is_some(),
        Argument::Capacity => !capacity::may_cost_nothing(options, &events, budget),
    };
    !holds && budget.left() > 0
}

fn add_proofs(
    options: &SeatOptions,
    focus: &ProofFocus,
    proofs: &mut ProofSet,
    budget: &mut StepBudget,
    is_worth_more: &mut dyn FnMut(u64) -> bool,
) -> Option<()> {
    let mut add = |found: Vec<Proof>| {
        proofs.extend(found);
        is_worth_more(proofs.bound()).then_some(())
    };
    let kept_for_programs = if focus.conflicts.is_empty() { 0 } else { budget.left() / 3 * 2 };
    budget.share((budget.left() - kept_for_programs).min(COMBINATORIAL_STEPS), |budget| {
        budget.share(budget.left() / 2, |budget| {
            focus.students.chunks(STUDENTS_AT_A_TIME).try_for_each(|students| {
                add(students.iter().filter_map(|&student| one_student::proof(options, student, budget)).collect())
            })
        })?;
        budget.share(budget.left() / 4, |budget| {
            focus.events.iter().try_for_each(|&event| add(Vec::from_iter(crowding::proof(options, event, budget))))
        })?;
        let (groups, each) = (groups::around(options, &focus.events, budget), budget.left() / 20);
        groups.iter().try_for_each(|group| match budget.spend(1) {
            Some(()) => add(Vec::from_iter(budget.share(each, |budget| section_times::proof(options, group, budget)))),
            None => Some(()),
        })
    })?;
    if focus.conflicts.is_empty() { None } else { capacity::prove(options, focus, proofs, budget, is_worth_more) }
}
