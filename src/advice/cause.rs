//! One thing that stands in the way of a better timetable, or of any.

use crate::model::{AssetIndex, EventIndex, RoomIndex, StudentIndex};

/// Why conflicts remain, or why no timetable exists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    pub kind: CauseKind,
    /// Whether it holds for every timetable. If not, the search merely found no way round it.
    pub proven: bool,
    /// One sentence in the coordinator's words, without a full stop.
    pub text: String,
    /// The conflicts that it accounts for. Zero where there is no timetable.
    pub conflicts: u64,
    pub events: Vec<EventIndex>,
    pub rooms: Vec<RoomIndex>,
    pub assets: Vec<AssetIndex>,
    pub students: Vec<StudentIndex>,
}

/// What sort of thing is in the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum CauseKind {
    /// Students are busy at every time that an event may run.
    AlwaysBusy,
    /// Students' events do not all fit their free time.
    FullWeek,
    /// More students are free only at some times than an event can seat then.
    FewSeats,
    /// No choice of times for some events' sections suits all of their students.
    FewSections,
    /// A lab overlaps a lecture or another commitment.
    BusyClash,
    /// Two labs overlap.
    LabClash,
    /// An event has no time and room at all.
    NoTime,
    /// The free blocks of an event's rooms seat too few.
    Seats,
    /// Events that each fit their rooms do not fit them together.
    SharedRooms,
    /// The order goes round in a circle.
    OrderCycle,
    /// Events in order need more time than there is.
    OrderChain,
    Span,
    Staff,
    MaxRooms,
    Asset,
    SectionCount,
    Team,
    Pin,
}

impl Cause {
    /// A proven cause that involves `events`.
    pub(super) fn new(kind: CauseKind, events: impl IntoIterator<Item = EventIndex>, text: String) -> Self {
        let (events, rooms, assets, students) = (distinct(events), Vec::new(), Vec::new(), Vec::new());
        Self { kind, proven: true, text, conflicts: 0, events, rooms, assets, students }
    }

    /// The same, involving `rooms`.
    pub(super) fn in_rooms(self, rooms: impl IntoIterator<Item = RoomIndex>) -> Self {
        Self { rooms: distinct(rooms), ..self }
    }

    /// The same, involving `assets`.
    pub(super) fn with_assets(self, assets: impl IntoIterator<Item = AssetIndex>) -> Self {
        Self { assets: distinct(assets), ..self }
    }

    /// The same, involving `students`.
    pub(super) fn of_students(self, students: impl IntoIterator<Item = StudentIndex>) -> Self {
        Self { students: distinct(students), ..self }
    }
}

/// `items` in order, each once.
pub(super) fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}
