//! `too-few`: a section has at least `min_students`.

use super::{Breach, Checker};
use crate::model::Problem;
use crate::model::words::count;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_section(fault)
}

fn fault(problem: &Problem, meetings: &[KnownMeeting]) -> Option<String> {
    let (students, fewest) = (meetings[0].meeting.students.len(), problem.events[meetings[0].event].spec.min_students);
    (students < fewest as usize).then(|| format!("it has {}, but min_students is {fewest}", count(students, "student")))
}
