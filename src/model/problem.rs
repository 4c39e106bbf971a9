//! A problem in the form that the checker, the search and the screen read.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    AssetIndex, AssetSpec, Calendar, Clock, DayIndex, EventIndex, EventSpec, Id, Place, RoomIndex, RoomSpec, Slot,
    Spec, StudentIndex, Tables, TimeSet,
};

/// A problem with every id resolved and every window turned into quanta. See [`Problem::build`].
#[derive(Clone, Debug)]
pub struct Problem {
    /// What it was built from. To edit a problem, change a copy and build again.
    pub spec: Spec,
    pub tables: Arc<Tables>,
    pub rooms: Vec<Room>,
    pub assets: Vec<Asset>,
    pub events: Vec<Event>,
    /// Everyone whom an enrolment or a roster names, in id order, with or without an event.
    pub students: Vec<Student>,
    /// The lectures and other commitments that fall on the calendar's days.
    pub commitments: Vec<Commitment>,
    pub(super) room_by_id: FxHashMap<Id, RoomIndex>,
    pub(super) event_by_id: FxHashMap<Id, EventIndex>,
    pub(super) student_by_id: FxHashMap<Id, StudentIndex>,
}

/// A room and its free time.
#[derive(Clone, Debug)]
pub struct Room {
    pub spec: RoomSpec,
    /// Available, and free of lectures.
    pub open: TimeSet,
    /// The lectures held here, as positions in [`Problem::commitments`].
    pub lectures: Vec<u32>,
}

/// A limited asset and its hours.
#[derive(Clone, Debug)]
pub struct Asset {
    pub spec: AssetSpec,
    pub open: TimeSet,
}

/// A lab exercise and who attends it.
#[derive(Clone, Debug)]
pub struct Event {
    pub spec: EventSpec,
    /// The quanta that a section touches.
    pub length: u32,
    /// Sections start on multiples of so many quanta.
    pub step: u32,
    /// The event's own availability, whatever its rooms and assets allow.
    pub open: TimeSet,
    pub rooms: Vec<RoomUse>,
    pub assets: Vec<AssetIndex>,
    /// The events that must be over before this one.
    pub after: Vec<Order>,
    /// The events that must wait for this one.
    pub before: Vec<Order>,
    /// In index order.
    pub students: Vec<StudentIndex>,
    /// The course's teams of which two or more attend. A student can be in several.
    pub teams: Vec<Team>,
    pub pins: Vec<Pin>,
}

/// What a suitable room offers an event, and asks of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoomUse {
    pub room: RoomIndex,
    pub seats: u32,
    pub staff: u32,
}

/// The other event of an ordered pair, and the least days between their dates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    pub event: EventIndex,
    pub days: u32,
}

/// Students who share a section.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Team {
    pub id: Id,
    pub students: Vec<StudentIndex>,
}

/// A section that must exist, and the students who must be in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin {
    pub place: Place,
    pub students: Vec<StudentIndex>,
}

/// A student and their week before any lab is placed.
#[derive(Clone, Debug)]
pub struct Student {
    pub id: Id,
    pub name: Option<Id>,
    pub busy: TimeSet,
    /// What makes them busy, as positions in [`Problem::commitments`].
    pub commitments: Vec<u32>,
    /// In index order.
    pub events: Vec<EventIndex>,
}

/// A lecture or other fixed appointment on one day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Commitment {
    pub day: DayIndex,
    pub start: Clock,
    pub end: Clock,
    pub kind: CommitmentKind,
}

/// Which table a commitment comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CommitmentKind {
    Lecture { course: Id },
    Busy { reason: Option<Id> },
}

impl Event {
    /// The event's name, or its id if it has none.
    pub fn title(&self) -> &str {
        self.spec.name.as_deref().unwrap_or(&self.spec.id)
    }

    /// The event's use of `room`, if the room suits it.
    pub fn room_use(&self, room: RoomIndex) -> Option<&RoomUse> {
        self.rooms.iter().find(|usage| usage.room == room)
    }
}

impl Problem {
    /// The days and their quanta.
    pub fn calendar(&self) -> &Calendar {
        &self.spec.calendar
    }

    /// Every event, in file order.
    pub fn event_indices(&self) -> impl DoubleEndedIterator<Item = EventIndex> + Clone + use<> {
        EventIndex::all(self.events.len())
    }

    /// The number of (student, event) pairs.
    pub fn seats(&self) -> usize {
        self.events.iter().map(|event| event.students.len()).sum()
    }

    /// The room with this id.
    pub fn room_named(&self, id: &str) -> Option<RoomIndex> {
        self.room_by_id.get(id).copied()
    }

    /// The event with this id.
    pub fn event_named(&self, id: &str) -> Option<EventIndex> {
        self.event_by_id.get(id).copied()
    }

    /// The student with this id.
    pub fn student_named(&self, id: &str) -> Option<StudentIndex> {
        self.student_by_id.get(id).copied()
    }

    /// When a section of `event` that starts in `start` begins and ends.
    pub fn hours(&self, event: EventIndex, start: Slot) -> (Clock, Clock) {
        let begins = self.calendar().clock(start.quantum);
        (begins, begins.plus(self.events[event].spec.minutes))
    }

    /// The starts that the day's hours, the event's own times and its assets' hours allow, in order.
    pub fn starts(&self, event: EventIndex) -> impl Iterator<Item = Slot> {
        let Event { assets, length, .. } = &self.events[event];
        self.own_starts(event).filter(move |start| {
            assets.iter().all(|&asset| self.assets[asset].open.covers(start.day, start.quanta(*length)))
        })
    }

    /// The starts that the day's hours and the event's own times allow, in order.
    pub fn own_starts(&self, event: EventIndex) -> impl Iterator<Item = Slot> {
        let (calendar, event) = (self.calendar(), &self.events[event]);
        let spare_minutes = (calendar.closes.minutes() - calendar.opens.minutes()).checked_sub(event.spec.minutes);
        let starts_per_day = spare_minutes.map_or(0, |spare| spare / calendar.quantum_minutes + 1);
        let of_day =
            move |day| (0..starts_per_day).step_by(event.step as usize).map(move |quantum| Slot { day, quantum });
        calendar.day_indices().flat_map(of_day).filter(|start| event.open.covers(start.day, start.quanta(event.length)))
    }

    /// Where a section of `event` could be if there were no other section, in time order.
    pub fn places(&self, event: EventIndex) -> impl Iterator<Item = Place> {
        let Event { rooms, length, .. } = &self.events[event];
        self.starts(event).flat_map(move |start| {
            let is_open = move |usage: &&RoomUse| self.rooms[usage.room].open.covers(start.day, start.quanta(*length));
            rooms.iter().filter(is_open).map(move |usage| Place { start, room: usage.room })
        })
    }
}
