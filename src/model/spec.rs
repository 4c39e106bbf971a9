//! The rules as the problem file states them. Fields are named after its keys.

use super::{Availability, Calendar, Clock, Date, Id, Weekdays, Weeks};

/// Everything in a problem file but its tables. This is what the coordinator edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    pub name: String,
    pub calendar: Calendar,
    pub comfort: Comfort,
    pub rooms: Vec<RoomSpec>,
    pub assets: Vec<AssetSpec>,
    pub events: Vec<EventSpec>,
    pub pins: Vec<PinSpec>,
    pub teachers: Vec<TeacherSpec>,
    pub travel: Vec<TravelSpec>,
    pub limits: Vec<LimitSpec>,
}

impl Spec {
    /// A problem with a calendar and nothing in it.
    pub fn new(name: String, calendar: Calendar) -> Self {
        Self {
            name,
            calendar,
            comfort: Comfort::default(),
            rooms: Vec::new(),
            assets: Vec::new(),
            events: Vec::new(),
            pins: Vec::new(),
            teachers: Vec::new(),
            travel: Vec::new(),
            limits: Vec::new(),
        }
    }
}

/// The weights and thresholds of the discomfort score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comfort {
    pub lone_day: u32,
    pub late: u32,
    pub long_run: u32,
    pub idle: u32,
    pub late_from: Clock,
    pub longest_run_minutes: u32,
    pub staff_idle: u32,
    pub setup: u32,
    pub uneven: u32,
}

impl Default for Comfort {
    fn default() -> Self {
        Self {
            lone_day: 8,
            late: 1,
            long_run: 1,
            idle: 1,
            late_from: Clock::at(18, 0),
            longest_run_minutes: 360,
            staff_idle: 0,
            setup: 0,
            uneven: 0,
        }
    }
}

/// A `[[rooms]]` entry.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RoomSpec {
    pub id: Id,
    pub workplaces: u32,
    pub availability: Availability,
    pub changeover_minutes: u32,
    pub site: Option<Id>,
}

/// A `[[teachers]]` entry.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TeacherSpec {
    pub id: Id,
    pub name: Option<String>,
    pub availability: Availability,
    pub max_minutes: Option<u32>,
    pub max_sections: Option<u32>,
}

/// A `[[travel]]` entry.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TravelSpec {
    pub between: [Id; 2],
    pub minutes: u32,
}

/// The stretch of time that a limit is counted over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Period {
    #[default]
    Day,
    Week,
}

/// A `[[limits]]` entry: how much of some events a student should have in a day or a week.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LimitSpec {
    pub per: Period,
    /// `None` is all.
    pub events: Option<Vec<Id>>,
    pub max_meetings: Option<u32>,
    pub max_minutes: Option<u32>,
}

/// What one unit of an asset serves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AssetUnit {
    #[default]
    Workplace,
    Section,
}

/// An `[[assets]]` entry.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AssetSpec {
    pub id: Id,
    pub quantity: u32,
    pub per: AssetUnit,
    pub availability: Availability,
}

/// One number for every room, or a table by room.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PerRoom {
    All(u32),
    ByRoom(Vec<(Id, u32)>),
}

impl PerRoom {
    /// The number set for `room`, if any.
    pub fn get(&self, room: &str) -> Option<u32> {
        match self {
            Self::All(number) => Some(*number),
            Self::ByRoom(table) => table.iter().find(|(id, _)| **id == *room).map(|(_, number)| *number),
        }
    }
}

/// An entry of an event's `after`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OrderSpec {
    pub event: Id,
    pub days: u32,
    /// Whether it is a conflict for each student's own two sections, and no hard rule.
    pub each_student: bool,
}

/// An `[[events]]` entry. A limit that is `None` does not apply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EventSpec {
    pub id: Id,
    pub name: Option<String>,
    /// The key `course`, which takes one or several.
    pub courses: Vec<Id>,
    pub minutes: u32,
    pub rooms: Vec<Id>,
    pub students_per_workplace: u32,
    pub max_students: Option<PerRoom>,
    pub availability: Availability,
    pub start_every_minutes: Option<u32>,
    pub span_minutes: Option<u32>,
    pub span_days: Option<u32>,
    pub assets: Vec<Id>,
    pub staff: Option<u32>,
    pub staff_per_room: Option<PerRoom>,
    pub max_rooms: Option<u32>,
    pub min_sections: u32,
    pub max_sections: Option<u32>,
    pub after: Vec<OrderSpec>,
    pub only_pinned: bool,
    /// A section takes one of these. With none, it has one meeting.
    pub weeks: Vec<Weeks>,
    /// A section takes one of these. With none, any one weekday.
    pub weekdays: Vec<Weekdays>,
    pub meetings: Option<u32>,
    pub same_groups: Option<Id>,
    /// With none, its sections have no named teachers.
    pub teachers: Vec<Id>,
    pub min_students: u32,
    pub waitlist: bool,
}

impl EventSpec {
    /// An event with the required keys and no other rule.
    pub fn new(id: Id, minutes: u32, rooms: Vec<Id>) -> Self {
        Self {
            id,
            name: None,
            courses: Vec::new(),
            minutes,
            rooms,
            students_per_workplace: 1,
            max_students: None,
            availability: Availability::default(),
            start_every_minutes: None,
            span_minutes: None,
            span_days: None,
            assets: Vec::new(),
            staff: None,
            staff_per_room: None,
            max_rooms: None,
            min_sections: 0,
            max_sections: None,
            after: Vec::new(),
            only_pinned: false,
            weeks: Vec::new(),
            weekdays: Vec::new(),
            meetings: None,
            same_groups: None,
            teachers: Vec::new(),
            min_students: 0,
            waitlist: false,
        }
    }

    /// The most students that a section in `room` may have.
    pub fn seats_in(&self, room: &RoomSpec) -> u32 {
        let seats = room.workplaces.saturating_mul(self.students_per_workplace);
        self.max_students.as_ref().and_then(|most| most.get(&room.id)).map_or(seats, |most| most.min(seats))
    }

    /// The staff that a section in `room` needs.
    pub fn staff_in(&self, room: &str) -> u32 {
        self.staff_per_room.as_ref().and_then(|staff| staff.get(room)).unwrap_or(1)
    }
}

/// A `[[pins]]` entry.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PinSpec {
    pub event: Id,
    /// Of the section's first meeting.
    pub date: Date,
    pub start: Clock,
    pub room: Id,
    pub students: Vec<Id>,
    /// The section has at least these.
    pub teachers: Vec<Id>,
}
