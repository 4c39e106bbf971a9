//! Lower bounds: figures that no valid timetable can beat.
//!
//! A seat is one student in one event. Each seat costs at least its cheapest start. A [`Proof`] shows that some
//! seats together cost more than that, and proofs that share no seat add up.

mod choices;
mod crowding;
mod effort;
mod groups;
mod layouts;
mod one_student;
mod plan;
mod proof;
mod staff;
#[cfg(test)]
mod tests;
mod times;

pub use choices::{Choices, Seat};
pub use effort::Effort;
pub use proof::{Ground, Proof, Proofs};
pub use staff::staff_floor;

use super::scope::parties;
use crate::model::{EventIndex, Problem, StudentIndex};
use crate::search::Control;

/// The steps that [`raise_bound`] may take: a second or two.
const STEPS: u64 = 400_000_000;
/// Each new batch of proofs has them all recounted, so students come in batches.
const STUDENTS_AT_A_TIME: usize = 250;

/// A bound on conflicts in milliseconds: the cheapest start of each student, and of each team, in each event.
pub fn quick_bound(problem: &Problem) -> u64 {
    at_a_glance(&Choices::new(problem)).bound()
}

/// Reports ever higher bounds on conflicts, with bounded effort. Returns early on reaching `known`,
/// the fewest conflicts found so far.
pub fn raise_bound(problem: &Problem, known: &dyn Fn() -> u64, control: &Control, report: &mut dyn FnMut(u64)) {
    let choices = Choices::new(problem);
    let everyone = Suspects {
        students: StudentIndex::all(problem.students.len()).collect(),
        events: problem.event_indices().collect(),
    };
    let mut highest = None;
    prove(&choices, &everyone, &mut Effort::new(STEPS, control), &mut |bound| {
        if highest < Some(bound) {
            highest = Some(bound);
            report(bound);
        }
        highest < Some(known())
    });
}

/// Where proofs are sought. Both lists are in index order.
pub struct Suspects {
    pub students: Vec<StudentIndex>,
    pub events: Vec<EventIndex>,
}

/// Seeks proofs, the cheapest first, for as long as `is_worth_more` says so of the bound that they give.
pub fn prove(
    choices: &Choices,
    suspects: &Suspects,
    effort: &mut Effort,
    is_worth_more: &mut dyn FnMut(u64) -> bool,
) -> Proofs {
    let mut proofs = at_a_glance(choices);
    let mut add = |found: Vec<Proof>| {
        proofs.extend(found);
        is_worth_more(proofs.bound()).then_some(())
    };
    add(Vec::new()).and_then(|()| seek(choices, suspects, effort, &mut add));
    proofs
}

/// Hands proofs to `add` until it returns `None`.
fn seek(
    choices: &Choices,
    suspects: &Suspects,
    effort: &mut Effort,
    add: &mut dyn FnMut(Vec<Proof>) -> Option<()>,
) -> Option<()> {
    effort.share(effort.left() / 2, |effort| {
        suspects.students.chunks(STUDENTS_AT_A_TIME).try_for_each(|students| {
            add(students.iter().filter_map(|&student| one_student::proof(choices, student, effort)).collect())
        })
    })?;
    effort.share(effort.left() / 4, |effort| {
        suspects.events.iter().try_for_each(|&event| add(Vec::from_iter(crowding::proof(choices, event, effort))))
    })?;
    let (groups, each) = (groups::of(choices, &suspects.events, effort), effort.left() / 20);
    groups.iter().try_for_each(|group| {
        effort.spend(1)?;
        add(Vec::from_iter(effort.share(each, |effort| layouts::proof(choices, group, effort))))
    })
}

fn at_a_glance(choices: &Choices) -> Proofs {
    let problem = choices.problem();
    let seats = |event: EventIndex| problem.events[event].students.iter().map(move |&student| Seat { event, student });
    let floors = problem.event_indices().flat_map(seats).map(|seat| (seat, choices.least(seat)));
    let mut proofs = Proofs::of_seats(floors.filter(|&(_, floor)| floor > 0).collect());
    let teams = |event| parties(&problem.events[event]).into_iter().map(move |party| (event, party));
    proofs.extend(problem.event_indices().flat_map(teams).filter_map(|(event, party)| team(choices, event, &party)));
    proofs
}

/// What it costs that `party` must take one start together.
fn team(choices: &Choices, event: EventIndex, party: &[StudentIndex]) -> Option<Proof> {
    let seats: Vec<Seat> = party.iter().map(|&student| Seat { event, student }).collect();
    let together = |&start| seats.iter().map(|&seat| choices.cost(seat, start).map(u64::from)).sum::<Option<u64>>();
    let apart: u64 = seats.iter().map(|&seat| u64::from(choices.least(seat))).sum();
    let gain = choices::least(choices.starts(event).iter().filter_map(together).map(|cost| cost - apart))?;
    Proof::new(Ground::Team, seats, gain)
}
