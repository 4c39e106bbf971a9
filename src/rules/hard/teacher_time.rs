//! `teacher-time`: a teacher is available and not busy.

use super::shared::availability::{commitment_during, unavailable};
use super::{Breach, Checker};
use crate::model::Problem;
use crate::model::words;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_meeting(fault)
}

fn fault(problem: &Problem, KnownMeeting { meeting, .. }: KnownMeeting) -> Option<String> {
    let mut teachers = meeting.declared_teachers(problem).map(|teacher| &problem.teachers[teacher]);
    let teacher = teachers.find(|teacher| !meeting.lies_within(&teacher.open))?;
    Some(match commitment_during(problem, &teacher.agenda.commitments, meeting) {
        Some(busy) => {
            format!("{} has {} at {}-{}", teacher.spec.id, words::commitment(&busy.kind), busy.start, busy.end)
        }
        None => unavailable(&teacher.spec.id, meeting),
    })
}
