//! Why a timetable's conflicts remain.
//!
//! Proofs take their share of the conflicts first. What is left over is told by what the timetable itself shows.

mod proven;
mod remaining;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::bound::{self, ProofFocus, SeatOptions, StepBudget};
use super::cause::distinct;
use super::{Cause, CauseKind, rounding, words};
use crate::model::{EventIndex, Problem, StudentIndex, Timetable};
use crate::rules::{self, Conflict};
use crate::search::Control;

/// The steps that the proofs may take,
const STEPS: u64 = 180_000_000;
/// and that the look at a finer quantum may.
const ROUNDING_STEPS: u64 = 30_000_000;
/// A proof about more events than this explains nothing to a reader.
const LARGEST_GROUP: usize = 3;
/// The most conflicts that a cause spells out.
const MOST_EXAMPLES: usize = 3;

/// The causes of the conflicts of a valid `timetable`: the proven first, then the largest. Their conflicts add up
/// to the timetable's. `bound` is the best known lower bound. Takes up to some tenths of a second.
pub fn conflict_causes(problem: &Problem, timetable: &Timetable, bound: u64) -> Vec<Cause> {
    causes(problem, timetable, bound, None)
}

/// As [`conflict_causes`], for the conflicts of one `student`, whom the texts name. Takes milliseconds.
pub fn student_causes(problem: &Problem, timetable: &Timetable, student: StudentIndex, bound: u64) -> Vec<Cause> {
    causes(problem, timetable, bound, Some(student))
}

fn causes(problem: &Problem, timetable: &Timetable, bound: u64, only: Option<StudentIndex>) -> Vec<Cause> {
    let mut conflicts = rules::conflicts(problem, timetable);
    let total: u64 = conflicts.iter().map(|conflict| conflict.quanta).sum();
    conflicts.retain(|conflict| only.is_none_or(|student| conflict.student == student));
    if conflicts.is_empty() {
        return Vec::new();
    }
    let (options, control, all) = (SeatOptions::new(problem), Control::default(), ProofFocus::on(&conflicts));
    let finer = rounding::finer_problem(problem, all.events.iter().copied(), &all.students);
    let focus = match only {
        Some(_) => ProofFocus { events: Vec::new(), conflicts: &[], ..all },
        None => ProofFocus { largest_group: LARGEST_GROUP, ..all },
    };
    let proofs = bound::prove(&options, &focus, &mut StepBudget::new(STEPS, &control), &mut |proven| proven < total);
    let writer = CauseWriter { options: &options, finer: finer.as_ref().map(SeatOptions::new), only };
    let mut causes = writer.proven(&proofs, &mut conflicts, &mut StepBudget::new(ROUNDING_STEPS, &control));
    conflicts.retain(|conflict| conflict.quanta > 0);
    causes.extend(writer.remaining(timetable, conflicts, bound.max(proofs.bound()) >= total));
    causes.sort_by_key(|cause| (!cause.proven, Reverse(cause.conflicts)));
    causes
}

/// Puts causes into words.
struct CauseWriter<'a> {
    options: &'a SeatOptions<'a>,
    /// Of the same problem with a finer quantum, if it has times that are rounded.
    finer: Option<SeatOptions<'a>>,
    /// The one student whose causes are sought.
    only: Option<StudentIndex>,
}

impl CauseWriter<'_> {
    /// `Ada has`, `1 student has` or `2 students have`, from the two forms of the verb.
    fn who(&self, conflicts: &[Conflict], one_does: &str, many_do: &str) -> String {
        let many = students_of(conflicts).len();
        let subject = self.only.map_or(words::count(many, "student"), |it| words::student(self.options.problem(), it));
        format!("{subject} {}", if many == 1 { one_does } else { many_do })
    }

    /// The cause of `conflicts`, with a line for each of the commonest.
    fn cause(&self, kind: CauseKind, events: &[EventIndex], text: String, conflicts: &[Conflict]) -> Cause {
        let problem = self.options.problem();
        let mut alike = BTreeMap::<_, Vec<&Conflict>>::new();
        conflicts.iter().for_each(|it| alike.entry((it.event, it.kind, &it.sections, &it.days)).or_default().push(it));
        let mut alike = Vec::from_iter(alike.into_values());
        alike.sort_by_key(|same| Reverse(same.iter().map(|conflict| conflict.quanta).sum::<u64>()));
        let line = |same: &Vec<&Conflict>| match self.only {
            Some(_) => same[0].in_words(problem),
            None => {
                let students = distinct(same.iter().map(|conflict| conflict.student)).len();
                format!("{}: {}", words::count(students, "student"), same[0].in_words(problem))
            }
        };
        let rooms = events.iter().flat_map(|&event| &problem.events[event].rooms).map(|usage| usage.room);
        Cause {
            conflicts: conflicts.iter().map(|conflict| conflict.quanta).sum(),
            details: alike.iter().take(MOST_EXAMPLES).map(line).collect(),
            ..Cause::new(kind, events.iter().copied(), text).in_rooms(rooms).of_students(students_of(conflicts))
        }
    }

    /// `cause`, saying so if it `is_rounding`.
    fn noting_rounding(&self, cause: Cause, is_rounding: bool) -> Cause {
        match self.finer.as_ref().filter(|_| is_rounding) {
            Some(finer) => cause.due_to_rounding(self.options.problem(), finer.problem().calendar().quantum_minutes),
            None => cause,
        }
    }
}

fn students_of(conflicts: &[Conflict]) -> Vec<StudentIndex> {
    distinct(conflicts.iter().map(|conflict| conflict.student))
}
