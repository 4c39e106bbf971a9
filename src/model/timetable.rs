//! A timetable in a problem's indices.

use super::{Days, EventIndex, Id, Problem, RoomIndex, Slot, StudentIndex, TeacherIndex};

/// When and where a meeting is held. Places order by time, then room.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    pub start: Slot,
    pub room: RoomIndex,
}

impl Place {
    /// The same room and day, at `quantum`.
    pub fn at(self, quantum: u32) -> Self {
        Self { start: Slot { quantum, ..self.start }, ..self }
    }
}

/// A group of an event's students with its teachers, a room, a start and a set of days.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Section {
    pub event: EventIndex,
    /// Of the first meeting. In a valid timetable no two sections have the same.
    pub place: Place,
    /// They begin with the day of `place`.
    pub days: Days,
    /// In index order.
    pub students: Vec<StudentIndex>,
    /// In index order.
    pub teachers: Vec<TeacherIndex>,
    /// The name that a file gave it. See [`Timetable::section_names`].
    pub name: Option<Id>,
}

impl Section {
    /// A section that meets on `days`, with no students, teachers or name.
    pub fn new(event: EventIndex, days: Days, quantum: u32, room: RoomIndex) -> Self {
        let place = Place { start: Slot { day: days.first(), quantum }, room };
        Self { event, place, days, students: Vec::new(), teachers: Vec::new(), name: None }
    }

    /// A section with one meeting, and no teachers or name.
    pub fn one_off(event: EventIndex, place: Place, students: Vec<StudentIndex>) -> Self {
        Self { students, ..Self::new(event, Days::one(place.start.day), place.start.quantum, place.room) }
    }

    /// The same people and name, at another time or in another room.
    pub fn moved(&self, days: Days, quantum: u32, room: RoomIndex) -> Self {
        Self { place: Place { start: Slot { day: days.first(), quantum }, room }, days, ..self.clone() }
    }
}

/// Sections, ordered by event and then place. It means something only beside its own problem.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Timetable {
    sections: Vec<Section>,
}

impl Timetable {
    /// A timetable of `sections`, put in order.
    pub fn new(mut sections: Vec<Section>) -> Self {
        sections.sort_by_key(|section| (section.event, section.place));
        for section in &mut sections {
            section.students.sort_unstable();
            section.teachers.sort_unstable();
        }
        Self { sections }
    }

    /// Every section.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// The sections of `event`, in the order of their first meetings.
    pub fn sections_of(&self, event: EventIndex) -> &[Section] {
        let first = self.sections.partition_point(|section| section.event < event);
        let end = self.sections.partition_point(|section| section.event <= event);
        &self.sections[first..end]
    }

    /// The section of `event` in which `student` sits.
    pub fn seat_of(&self, student: StudentIndex, event: EventIndex) -> Option<&Section> {
        self.sections_of(event).iter().find(|section| section.students.binary_search(&student).is_ok())
    }

    /// The waiting list of `event`: its students without a seat. Empty unless it has `waitlist`.
    pub fn waiting(&self, problem: &Problem, event: EventIndex) -> Vec<StudentIndex> {
        let students = problem.events[event].students.iter().copied().filter(|_| problem.events[event].spec.waitlist);
        students.filter(|&student| self.seat_of(student, event).is_none()).collect()
    }
}
