//! The meetings that each teacher teaches.

use crate::model::TeacherIndex;
use crate::rules::hard::Checker;
use crate::rules::resolved::ResolvedMeeting;

/// A teacher, and a meeting that they teach.
pub type Duty<'a> = (TeacherIndex, &'a ResolvedMeeting<'a>);

/// By teacher, and then in time order.
pub fn duties<'a>(checker: &Checker<'a>) -> Vec<Duty<'a>> {
    let mut duties = Vec::new();
    for known in &checker.meetings {
        duties.extend(known.meeting.declared_teachers(checker.problem).map(|teacher| (teacher, known.meeting)));
    }
    duties.sort_by_key(|&(teacher, meeting)| (teacher, meeting.date, meeting.start));
    duties
}
