//! A timetable as a file states it.

use super::{Clock, Date, Id, Place, Problem, Section, Timetable};

/// A timetable in text ids and clock times. It may break any rule, and it outlives edits of the problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Listing {
    pub sections: Vec<ListedSection>,
}

/// The rows of a timetable file that share event, date, times and room.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedSection {
    pub event: Id,
    pub date: Date,
    pub start: Clock,
    pub end: Clock,
    pub room: Id,
    pub students: Vec<Id>,
}

impl ListedSection {
    /// Spells out a section of `problem`.
    pub fn of(problem: &Problem, section: &Section) -> Self {
        let (start, end) = problem.hours(section.event, section.place.start);
        Self {
            event: problem.events[section.event].spec.id.clone(),
            date: problem.calendar().days[section.place.start.day],
            start,
            end,
            room: problem.rooms[section.place.room].spec.id.clone(),
            students: section.students.iter().map(|&student| problem.students[student].id.clone()).collect(),
        }
    }

    /// The section's place, if `problem` has its room and a quantum that begins at its start.
    pub fn place(&self, problem: &Problem) -> Option<Place> {
        Some(Place { start: problem.calendar().slot_at(self.date, self.start)?, room: problem.room_named(&self.room)? })
    }
}

impl Listing {
    /// Spells out a timetable of `problem`.
    pub fn of(problem: &Problem, timetable: &Timetable) -> Self {
        Self { sections: timetable.sections().iter().map(|section| ListedSection::of(problem, section)).collect() }
    }

    /// As much as `problem` has indices for. Unknown events, places and students are left out.
    /// What remains may still break rules.
    pub fn resolve(&self, problem: &Problem) -> Timetable {
        let resolve = |listed: &ListedSection| {
            let students = listed.students.iter().filter_map(|id| problem.student_named(id)).collect();
            Some(Section { event: problem.event_named(&listed.event)?, place: listed.place(problem)?, students })
        };
        Timetable::new(self.sections.iter().filter_map(resolve).collect())
    }
}
