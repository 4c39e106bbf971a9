//! Showing one event, course or student alone.

use std::fmt;

use crate::model::{Event, Id, Problem, RoomIndex, Section};
use crate::rules::{Clash, Overlap};

/// What the grid and the conflict list are narrowed to. Ids outlive edits of the problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Filter {
    Event(Id),
    Course(Id),
    Student(Id),
}

impl Filter {
    /// The rooms that the chosen events may use. They stay the same while sections move.
    pub fn rooms(&self, problem: &Problem) -> Vec<RoomIndex> {
        let events = problem.events.iter().filter(|event| self.takes_event(problem, event));
        let mut rooms = Vec::from_iter(events.flat_map(|event| &event.rooms).map(|usage| usage.room));
        rooms.sort_unstable();
        rooms.dedup();
        rooms
    }

    /// Whether `section` is among what is chosen.
    pub fn takes_section(&self, problem: &Problem, section: &Section) -> bool {
        match self {
            Self::Student(id) => problem.student_named(id).is_some_and(|student| section.students.contains(&student)),
            _ => self.takes_event(problem, &problem.events[section.event]),
        }
    }

    /// Whether `clash` concerns what is chosen.
    pub fn takes_clash(&self, problem: &Problem, clash: &Clash) -> bool {
        let takes = |event| self.takes_event(problem, &problem.events[event]);
        match self {
            Self::Student(id) => problem.students[clash.student].id == *id,
            _ => takes(clash.event) || matches!(clash.with, Overlap::Lab { event, .. } if takes(event)),
        }
    }

    fn takes_event(&self, problem: &Problem, event: &Event) -> bool {
        match self {
            Self::Event(id) => event.spec.id == *id,
            Self::Course(id) => event.spec.courses.contains(id),
            Self::Student(id) => {
                problem.student_named(id).is_some_and(|own| event.students.binary_search(&own).is_ok())
            }
        }
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Event(id) => write!(f, "event {id}"),
            Self::Course(id) => write!(f, "course {id}"),
            Self::Student(id) => write!(f, "student {id}"),
        }
    }
}
