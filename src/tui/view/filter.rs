//! Showing one event, course or person alone.

use std::fmt;

use crate::model::{EventIndex, Id, Problem, Section};
use crate::rules::Conflict;
use crate::tui::work::ShownTimetable;

/// What the grid and the conflict list are narrowed to. Ids outlive edits of the problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Filter {
    Event(Id),
    Course(Id),
    Student(Id),
    Teacher(Id),
}

impl Filter {
    /// Whether `event` is among what is chosen, or the chosen person may be in it.
    pub fn takes_event(&self, problem: &Problem, event: EventIndex) -> bool {
        let event = &problem.events[event];
        match self {
            Self::Event(id) => event.spec.id == *id,
            Self::Course(id) => event.spec.courses.contains(id),
            Self::Teacher(id) => event.spec.teachers.contains(id),
            Self::Student(id) => {
                problem.student_named(id).is_some_and(|own| event.students.binary_search(&own).is_ok())
            }
        }
    }

    /// Whether `section` is among what is chosen.
    pub fn takes_section(&self, problem: &Problem, section: &Section) -> bool {
        match self {
            Self::Student(id) => problem.student_named(id).is_some_and(|student| section.students.contains(&student)),
            Self::Teacher(id) => problem.teacher_named(id).is_some_and(|teacher| section.teachers.contains(&teacher)),
            Self::Event(_) | Self::Course(_) => self.takes_event(problem, section.event),
        }
    }

    /// Whether `conflict` concerns what is chosen.
    pub fn takes_conflict(&self, shown: &ShownTimetable, conflict: &Conflict) -> bool {
        let (problem, mut sections) =
            (&*shown.problem, conflict.sections.iter().flat_map(|key| key.find(&shown.timetable)));
        match self {
            Self::Student(id) => problem.students[conflict.student].id == *id,
            _ if conflict.sections.is_empty() => self.takes_event(problem, conflict.event),
            _ => sections.any(|section| self.takes_section(problem, section)),
        }
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Event(id) => write!(f, "event {id}"),
            Self::Course(id) => write!(f, "course {id}"),
            Self::Student(id) => write!(f, "student {id}"),
            Self::Teacher(id) => write!(f, "teacher {id}"),
        }
    }
}
