//! A problem in the form that the checker, the search and the screen read.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    AssetIndex, AssetSpec, Calendar, Clock, DayIndex, Days, EventIndex, EventSpec, Id, LimitSpec, Place, RoomIndex,
    RoomSpec, SiteIndex, Slot, Spec, StudentIndex, Tables, TeacherIndex, TeacherSpec, TimeSet,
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
    pub teachers: Vec<Teacher>,
    pub limits: Vec<StudentLimit>,
    /// The events of each `same_groups` label that two or more have, in file order.
    pub kept_groups: Vec<Vec<EventIndex>>,
    /// The sites that `[[travel]]` names.
    pub sites: Vec<Id>,
    /// The lectures and other commitments that fall on the calendar's days.
    pub commitments: Vec<Commitment>,
    pub(super) room_by_id: FxHashMap<Id, RoomIndex>,
    pub(super) event_by_id: FxHashMap<Id, EventIndex>,
    pub(super) student_by_id: FxHashMap<Id, StudentIndex>,
    pub(super) teacher_by_id: FxHashMap<Id, TeacherIndex>,
    pub(super) site_by_id: FxHashMap<Id, SiteIndex>,
    pub(super) travel: FxHashMap<(SiteIndex, SiteIndex), u32>,
    /// Positions in the preferences table.
    pub(super) preferences_by_person: FxHashMap<Id, Vec<u32>>,
}

/// A room and its free time.
#[derive(Clone, Debug)]
pub struct Room {
    pub spec: RoomSpec,
    /// Available, and free of lectures.
    pub open: TimeSet,
    /// The lectures held here, as positions in [`Problem::commitments`].
    pub lectures: Vec<u32>,
    pub site: Option<SiteIndex>,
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
    /// The starts that are on both its step and the grid of quanta are the multiples of so many quanta.
    pub step: u32,
    /// The sets of days on which a section may meet, available or not, in order. Without `weeks`, each single day.
    pub day_choices: Arc<[Days]>,
    /// The event's own availability, whatever its rooms and assets allow.
    pub open: TimeSet,
    pub rooms: Vec<RoomUse>,
    pub assets: Vec<AssetIndex>,
    /// The events that must be over before this one.
    pub after: Vec<Precedence>,
    /// The events that must wait for this one.
    pub before: Vec<Precedence>,
    /// As `after`, for the orders with `each_student`, which are no hard rules.
    pub each_student_after: Vec<Precedence>,
    /// As `before`, for the orders with `each_student`.
    pub each_student_before: Vec<Precedence>,
    /// Who may teach it, in index order.
    pub teachers: Vec<TeacherIndex>,
    /// In index order.
    pub students: Vec<StudentIndex>,
    /// Its courses' teams of which two or more attend. A student can be in several.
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
pub struct Precedence {
    pub event: EventIndex,
    pub days: u32,
}

/// Students who share a section.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Team {
    pub id: Id,
    pub students: Vec<StudentIndex>,
}

/// A section that must exist, and the people who must be in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin {
    /// Of the first meeting. Any of the event's choices of days that begins there will do.
    pub place: Place,
    pub students: Vec<StudentIndex>,
    pub teachers: Vec<TeacherIndex>,
}

/// A person's time before any lab is placed.
#[derive(Clone, Debug)]
pub struct Agenda {
    pub busy: TimeSet,
    /// What makes them busy, as positions in [`Problem::commitments`].
    pub commitments: Vec<u32>,
}

impl Agenda {
    /// Nothing on any day of `calendar`.
    pub fn empty(calendar: &Calendar) -> Self {
        Self { busy: TimeSet::empty(calendar), commitments: Vec::new() }
    }
}

/// Someone whom an enrolment or a roster names.
#[derive(Clone, Debug)]
pub struct Student {
    pub id: Id,
    pub name: Option<Id>,
    pub agenda: Agenda,
    /// In index order.
    pub events: Vec<EventIndex>,
    /// The same person as a teacher.
    pub teacher: Option<TeacherIndex>,
}

/// Someone who may teach sections.
#[derive(Clone, Debug)]
pub struct Teacher {
    pub spec: TeacherSpec,
    /// The same as the student's, if they are one.
    pub agenda: Agenda,
    /// Available, and not busy.
    pub open: TimeSet,
    /// What a full load is for them: by their maximums, or as the fullest of any teacher if they have none.
    pub full_load_minutes: u64,
    /// The events that they may teach, in index order.
    pub events: Vec<EventIndex>,
    /// The same person as a student, if they have an event to attend.
    pub student: Option<StudentIndex>,
}

/// A `[[limits]]` entry and the events that count toward it.
#[derive(Clone, Debug)]
pub struct StudentLimit {
    pub spec: LimitSpec,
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
    pub site: Option<SiteIndex>,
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

    /// Whether its sections take a choice of weeks, and so may have several meetings.
    pub fn is_series(&self) -> bool {
        !self.spec.weeks.is_empty()
    }

    /// The choices of days whose first meeting is on `day`.
    pub fn choices_from(&self, day: DayIndex) -> &[Days] {
        let later = &self.day_choices[self.day_choices.partition_point(|days| days.first() < day)..];
        &later[..later.partition_point(|days| days.first() == day)]
    }

    /// The conflicts of a student on its waiting list: more than those of sitting in busy time throughout.
    pub fn waiting_cost(&self) -> u64 {
        u64::from(self.length) * self.day_choices.iter().map(|days| days.len() as u64).max().unwrap_or(0) + 1
    }
}

impl Teacher {
    /// The teacher's name, or their id if they have none.
    pub fn title(&self) -> &str {
        self.spec.name.as_deref().unwrap_or(&self.spec.id)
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

    /// The teacher with this id.
    pub fn teacher_named(&self, id: &str) -> Option<TeacherIndex> {
        self.teacher_by_id.get(id).copied()
    }

    /// The site of a lecture or busy row: the one that it names, or else that of its room.
    pub fn site_of(&self, site: Option<&Id>, room: Option<&Id>) -> Option<SiteIndex> {
        match site {
            Some(site) => self.site_by_id.get(site).copied(),
            None => self.rooms[self.room_named(room?)?].site,
        }
    }

    /// The minutes that it takes to get from one site to the other.
    pub fn travel_minutes(&self, one: Option<SiteIndex>, other: Option<SiteIndex>) -> u32 {
        one.zip(other).and_then(|pair| self.travel.get(&pair)).copied().unwrap_or(0)
    }

    /// Whether its timetables have the columns `section` and `teachers`.
    pub fn names_sections(&self) -> bool {
        let needs_names = |spec: &EventSpec| {
            !spec.weeks.is_empty() || spec.same_groups.is_some() || !spec.teachers.is_empty() || spec.waitlist
        };
        self.spec.events.iter().any(needs_names)
    }

    /// When a section of `event` that starts in `start` begins and ends.
    pub fn hours(&self, event: EventIndex, start: Slot) -> (Clock, Clock) {
        let begins = self.calendar().clock(start.quantum);
        (begins, begins.plus(self.events[event].spec.minutes))
    }
}
