//! `attendance`: each of an event's students has one seat or waits, and nobody else has one.

use super::{Breach, Checker, breach};
use crate::model::StudentIndex;
use crate::model::words::list;
use crate::rules::resolved::sorted;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let mut found = Vec::new();
    for (event, firsts) in checker.events() {
        let mut seated = sorted(firsts.iter().flat_map(|first| first.students.iter().copied()));
        if seated == event.students {
            continue;
        }
        let doubled = seated.chunk_by(|a, b| a == b).filter(|seats| seats.len() > 1).map(|seats| seats[0]).collect();
        seated.dedup();
        let faults = [
            ("without a seat", if event.spec.waitlist { Vec::new() } else { all_but(&event.students, &seated) }),
            ("seated more than once", doubled),
            ("seated but not among its students", all_but(&seated, &event.students)),
        ];
        for (fault, students) in faults.into_iter().filter(|(_, students)| !students.is_empty()) {
            let ids = list(students.iter().map(|&student| &checker.timetable.student(student).id));
            found.push(breach(&event.spec.id, format!("{fault}: {ids}")));
        }
    }
    found
}

fn all_but(students: &[StudentIndex], sorted_others: &[StudentIndex]) -> Vec<StudentIndex> {
    students.iter().copied().filter(|student| sorted_others.binary_search(student).is_err()).collect()
}
