//! A timetable in a problem's indices.

use super::{EventIndex, RoomIndex, Slot, StudentIndex};

/// When and where a section is held. Places order by time, then room.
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

/// One sitting of an event.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Section {
    pub event: EventIndex,
    pub place: Place,
    /// In index order.
    pub students: Vec<StudentIndex>,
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
        sections.iter_mut().for_each(|section| section.students.sort_unstable());
        Self { sections }
    }

    /// Every section.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// The sections of `event`, in time order.
    pub fn sections_of(&self, event: EventIndex) -> &[Section] {
        let first = self.sections.partition_point(|section| section.event < event);
        let end = self.sections.partition_point(|section| section.event <= event);
        &self.sections[first..end]
    }

    /// The section of `event` in which `student` sits.
    pub fn seat_of(&self, student: StudentIndex, event: EventIndex) -> Option<&Section> {
        self.sections_of(event).iter().find(|section| section.students.binary_search(&student).is_ok())
    }
}
