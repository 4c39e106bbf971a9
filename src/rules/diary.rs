//! Each student's meetings, from which conflicts and comfort are counted.

use super::resolved::{Resolved, ResolvedMeeting};
use crate::model::{EventIndex, Problem, Student};

/// What one student attends and teaches, each in time order.
pub struct Diary<'a> {
    pub problem: &'a Problem,
    pub student: &'a Student,
    pub attended: Vec<&'a ResolvedMeeting<'a>>,
    pub taught: Vec<&'a ResolvedMeeting<'a>>,
}

impl<'a> Diary<'a> {
    /// The diary of each student and stranger, in index order.
    pub fn all(timetable: &'a Resolved) -> Vec<Self> {
        let problem = timetable.problem;
        let empty = |student| Self { problem, student, attended: Vec::new(), taught: Vec::new() };
        let mut diaries: Vec<_> = timetable.students().map(empty).collect();
        for meeting in in_time_order(&timetable.meetings) {
            meeting.students.iter().for_each(|&student| diaries[student].attended.push(meeting));
            let teaching = meeting.teachers.iter().filter_map(|id| problem.student_named(id));
            for student in teaching.filter(|&student| !problem.students[student].events.is_empty()) {
                diaries[student].taught.push(meeting);
            }
        }
        diaries
    }

    /// The attended meetings of the problem's own events.
    pub fn labs(&self) -> impl Iterator<Item = &'a ResolvedMeeting<'a>> + Clone {
        self.attended.iter().copied().filter(|meeting| meeting.event.is_some())
    }

    /// The first meeting of the student's section of `event`.
    pub fn seat(&self, event: EventIndex) -> Option<&'a ResolvedMeeting<'a>> {
        let firsts = self.labs().filter(|meeting| meeting.is_first && meeting.event == Some(event));
        firsts.max_by_key(|meeting| meeting.section)
    }
}

/// `meetings` by date and start.
pub fn in_time_order<'a>(meetings: impl IntoIterator<Item = &'a ResolvedMeeting<'a>>) -> Vec<&'a ResolvedMeeting<'a>> {
    let mut meetings = Vec::from_iter(meetings);
    meetings.sort_by_key(|meeting| (meeting.date, meeting.start));
    meetings
}
