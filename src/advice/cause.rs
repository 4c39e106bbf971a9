//! One thing that stands in the way of a better timetable, or of any.

use super::words;
use crate::model::{AssetIndex, EventIndex, Problem, RoomIndex, StudentIndex, TeacherIndex};

/// Why conflicts remain, or why no timetable exists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cause {
    pub kind: CauseKind,
    /// Whether it holds for every timetable. If not, the search merely found no way round it.
    pub proven: bool,
    /// One sentence in the coordinator's words, without a full stop. It lists events with long titles by their ids.
    pub text: String,
    /// A line for each event that the text lists by its id, and for the commonest of the conflicts.
    pub details: Vec<String>,
    /// The conflicts that it accounts for. Zero where there is no timetable.
    pub conflicts: u64,
    pub events: Vec<EventIndex>,
    pub rooms: Vec<RoomIndex>,
    pub assets: Vec<AssetIndex>,
    pub students: Vec<StudentIndex>,
    pub teachers: Vec<TeacherIndex>,
    /// If it comes only from rounding to quanta, a `quantum_minutes` with which it is gone.
    pub finer_quantum: Option<u32>,
}

/// What sort of thing is in the way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum CauseKind {
    /// Students are busy at every time that an event may run.
    #[default]
    AlwaysBusy,
    /// Students' events do not all fit their free time.
    FullWeek,
    /// More students are free only at some times than an event can seat then.
    FewSeats,
    /// No choice of times for some events' sections suits all of their students.
    FewSections,
    /// The sections at the times that suit some students cannot seat them all.
    FullSections,
    /// A lab overlaps a lecture or another commitment.
    BusyClash,
    /// Two labs overlap.
    LabClash,
    /// A student's lab overlaps one that they teach.
    Teaching,
    /// Students lack the time to get from one site to another.
    Travel,
    /// Students have more in a day or a week than a limit allows.
    Limit,
    /// Students' own sections break an order with `each_student`.
    StudentOrder,
    /// Students have no seat.
    Waiting,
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
    Teachers,
    TooFew,
    SameGroups,
}

impl Cause {
    /// A proven cause that involves `events`.
    pub(super) fn new(kind: CauseKind, events: impl IntoIterator<Item = EventIndex>, text: String) -> Self {
        Self { kind, proven: true, text, events: distinct(events), ..Self::default() }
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

    /// The same, involving `teachers`.
    pub(super) fn of_teachers(self, teachers: impl IntoIterator<Item = TeacherIndex>) -> Self {
        Self { teachers: distinct(teachers), ..self }
    }

    /// The same, with a line for each event if the text lists them by their ids.
    pub(super) fn with_titles(mut self, problem: &Problem) -> Self {
        if !words::lists_titles(problem, &self.events) {
            let named = self.events.iter().filter(|&&event| problem.events[event].spec.name.is_some());
            self.details.splice(..0, named.map(|&event| words::id_and_title(problem, event)));
        }
        self
    }

    /// The same, as one that is gone with quanta of `finer` minutes.
    pub(super) fn due_to_rounding(self, problem: &Problem, finer: u32) -> Self {
        let quantum = words::duration(problem.calendar().quantum_minutes);
        let text = format!("{}; this comes only from rounding to quanta of {quantum}", self.text);
        Self { text, finer_quantum: Some(finer), ..self }
    }
}

/// The conflicts that the `causes` of one timetable prove together. No timetable has fewer.
pub fn proven_conflicts(causes: &[Cause]) -> u64 {
    causes.iter().filter(|cause| cause.proven).map(|cause| cause.conflicts).sum()
}

/// `items` in order, each once.
pub(super) fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}
