//! Why a timetable's conflicts remain.
//!
//! Proofs take their share of the clashes first. What is left over is told by what the timetable itself shows.

mod proven;
mod remaining;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use super::Cause;
use super::bound::{self, Choices, Effort, Seat, Suspects};
use super::cause::distinct;
use crate::model::{Problem, StudentIndex, Timetable};
use crate::rules::{self, Clash, Overlap};
use crate::search::Control;

/// The steps that the proofs may take.
const STEPS: u64 = 60_000_000;

/// The causes of the conflicts of a valid `timetable`: the proven first, then the largest. Their conflicts add up
/// to the timetable's. `bound` is the best known lower bound. Takes up to some tenths of a second.
pub fn conflict_causes(problem: &Problem, timetable: &Timetable, bound: u64) -> Vec<Cause> {
    let mut unexplained = Unexplained(rules::clashes(problem, timetable));
    let conflicts: u64 = unexplained.0.iter().map(|clash| u64::from(clash.quanta)).sum();
    if conflicts == 0 {
        return Vec::new();
    }
    let seats = || unexplained.0.iter().flat_map(seats_of);
    let suspects = Suspects {
        students: distinct(seats().map(|seat| seat.student)),
        events: distinct(seats().map(|seat| seat.event)),
    };
    let (choices, control) = (Choices::new(problem), Control::default());
    let proofs = bound::prove(&choices, &suspects, &mut Effort::new(STEPS, &control), &mut |proven| proven < conflicts);
    let mut causes = proven::causes(&choices, &proofs, &mut unexplained);
    unexplained.0.retain(|clash| clash.quanta > 0);
    causes.extend(remaining::causes(&choices, timetable, &unexplained.0, bound >= conflicts));
    causes.sort_by_key(|cause| (!cause.proven, Reverse(cause.conflicts)));
    causes
}

/// Clashes in student order, each with the quanta that no cause accounts for yet.
struct Unexplained(Vec<Clash>);

impl Unexplained {
    /// Accounts for `quanta` of the clashes that lie wholly among `seats`, and returns whose they are.
    fn take(&mut self, seats: &[Seat], mut quanta: u64) -> Vec<StudentIndex> {
        let mut students = Vec::new();
        for student in distinct(seats.iter().map(|seat| seat.student)) {
            let first = self.0.partition_point(|clash| clash.student < student);
            for clash in self.0[first..].iter_mut().take_while(|clash| clash.student == student) {
                let taken = quanta.min(clash.quanta.into());
                if taken > 0 && seats_of(clash).all(|seat| seats.binary_search(&seat).is_ok()) {
                    (clash.quanta, quanta) = (clash.quanta - taken as u32, quanta - taken);
                    students.push(student);
                }
            }
        }
        distinct(students)
    }
}

/// The one or two seats of `clash`.
fn seats_of(clash: &Clash) -> impl Iterator<Item = Seat> + use<> {
    let other = match clash.with {
        Overlap::Lab { event, .. } => Some(event),
        Overlap::Commitment(_) => None,
    };
    let student = clash.student;
    std::iter::once(clash.event).chain(other).map(move |event| Seat { event, student })
}
