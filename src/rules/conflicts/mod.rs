//! The `conflicts` score, and the list of what makes it up.

mod kinds;
mod list;
mod wording;

pub use kinds::total;
pub use list::{conflicts, conflicts_in, student_conflicts};

use crate::model::{DayIndex, EventIndex, Place, Section, SiteIndex, StudentIndex, Timetable};

/// One thing that makes a student's timetable unworkable. It is listed once, however often it recurs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Conflict {
    pub student: StudentIndex,
    /// That of the first of `sections`, or the one for which the student waits.
    pub event: EventIndex,
    pub kind: ConflictKind,
    /// The sections that take part, in the order that `kind` gives.
    pub sections: Vec<SectionKey>,
    /// The days on which it occurs, in order. None for waiting.
    pub days: Vec<DayIndex>,
    /// What it adds to the score, over all its days.
    pub quanta: u64,
}

/// What a conflict is. A `commitment` is the position in `Problem::commitments` of its first occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ConflictKind {
    /// Two sections that the student attends overlap. The second starts no earlier.
    Lab,
    /// A section that the student attends or teaches overlaps a lecture or other commitment.
    /// Where two commitments coincide, the first takes their common quanta.
    Busy { commitment: u32 },
    /// The first section overlaps the second, which the student teaches.
    Teaching,
    /// `minutes` are lacking to get between two sections, the earlier first, or between one and a commitment.
    Travel { from: SiteIndex, to: SiteIndex, minutes: u32, commitment: Option<u32> },
    /// The sections give `meetings` of `minutes` in all in a day or week, beyond `Problem::limits[limit]`.
    Limit { limit: usize, meetings: u32, minutes: u32 },
    /// The first section should come at least `days` after the second, by an order with `each_student`.
    Order { days: u32 },
    /// The student has no seat, and is on the waiting list.
    Waiting,
}

/// Identifies a section of a timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SectionKey {
    pub event: EventIndex,
    /// Of the first meeting.
    pub place: Place,
}

impl SectionKey {
    /// The key of `section`.
    pub fn of(section: &Section) -> Self {
        Self { event: section.event, place: section.place }
    }

    /// The section, if `timetable` has it.
    pub fn find(self, timetable: &Timetable) -> Option<&Section> {
        timetable.sections_of(self.event).iter().find(|section| section.place == self.place)
    }
}

impl Conflict {
    /// Whether `section` takes part.
    pub fn involves(&self, section: &Section) -> bool {
        self.sections.contains(&SectionKey::of(section))
    }
}
