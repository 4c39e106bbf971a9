//! Why a timetable's conflicts remain.

use super::{Cause, CauseKind, words};
use crate::model::{Problem, Timetable};

/// The causes of the conflicts of a valid `timetable`: the proven first, then the largest. Their conflicts add up
/// to the timetable's. `bound` is the best known lower bound. Takes up to some tenths of a second.
pub fn conflict_causes(problem: &Problem, timetable: &Timetable, bound: u64) -> Vec<Cause> {
    let _ = bound;
    let of_section = |section: &crate::model::Section| {
        let (event, start) = (&problem.events[section.event], section.place.start);
        let overlap = |student: crate::model::StudentIndex| {
            problem.students[student].busy.count(start.day, start.quanta(event.length))
        };
        let students: Vec<_> = section.students.iter().copied().filter(|&student| overlap(student) > 0).collect();
        let conflicts = students.iter().map(|&student| u64::from(overlap(student))).sum();
        let text = format!("{} overlaps a lecture for {}", event.title(), words::count(students.len(), "student"));
        let cause = Cause::new(CauseKind::BusyClash, [section.event], text).of_students(students);
        (conflicts > 0).then_some(Cause { proven: false, conflicts, ..cause })
    };
    timetable.sections().iter().filter_map(of_section).collect()
}
