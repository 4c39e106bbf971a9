//! The rows of a problem's tables. Fields are named after their columns.

use super::{Clock, DayPattern, Id};

/// Who takes what, and when they are busy.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tables {
    pub enrolments: Vec<EnrolmentRow>,
    pub lectures: Vec<LectureRow>,
    pub rosters: Vec<RosterRow>,
    pub busy: Vec<BusyRow>,
    pub teams: Vec<TeamRow>,
    /// `None` where the problem has no such table.
    pub preferences: Option<Vec<PreferenceRow>>,
}

impl Tables {
    /// The student of each enrolment and roster row, with some repeats.
    pub fn students(&self) -> impl Iterator<Item = &Id> {
        let enrolled = self.enrolments_by_student().map(|rows| &rows[0].student);
        enrolled.chain(self.rosters.iter().map(|row| &row.student))
    }

    /// The runs of enrolments that share a student. Most tables have one run for each.
    pub fn enrolments_by_student(&self) -> impl Iterator<Item = &[EnrolmentRow]> {
        self.enrolments.chunk_by(|one, next| one.student == next.student)
    }
}

/// A student takes a course.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EnrolmentRow {
    pub student: Id,
    pub course: Id,
    pub group: Option<Id>,
    pub name: Option<Id>,
}

/// A lecture makes a group busy, or the whole course if it names none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LectureRow {
    pub course: Id,
    pub group: Option<Id>,
    pub date: DayPattern,
    pub start: Clock,
    pub end: Clock,
    pub room: Option<Id>,
    pub teacher: Option<Id>,
    pub site: Option<Id>,
}

/// A student attends an event, whatever the enrolments say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RosterRow {
    pub event: Id,
    pub student: Id,
}

/// One student's other commitment.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BusyRow {
    pub student: Id,
    pub date: DayPattern,
    pub start: Clock,
    pub end: Clock,
    pub reason: Option<Id>,
    pub room: Option<Id>,
    pub site: Option<Id>,
}

/// A student belongs to a team of a course.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TeamRow {
    pub course: Id,
    pub team: Id,
    pub student: Id,
}

/// A student or teacher ranks some times of some events.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PreferenceRow {
    pub person: Id,
    /// 1 is best.
    pub rank: u32,
    /// `None` is any, here and in `course` and `date`.
    pub event: Option<Id>,
    pub course: Option<Id>,
    pub date: Option<DayPattern>,
    /// A blank is the start of the day.
    pub start: Clock,
    /// A blank is the end of the day.
    pub end: Clock,
}
