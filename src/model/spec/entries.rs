//! The keys of the comfort weights, and of rooms, assets, teachers, travel, limits and pins.

use super::declare;
use crate::model::{Availability, Clock, Date, Id};

declare! {
    /// The weights and thresholds of the discomfort score.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Comfort {
        /// The weight of a day with one lab and nothing else.
        #[key(always_written)]
        pub lone_day: u32 = 8,
        /// The weight of each lab quantum from `late_from` on.
        #[key(always_written)]
        pub late: u32 = 1,
        /// The weight of each quantum beyond `longest_run_minutes` without a break.
        #[key(always_written)]
        pub long_run: u32 = 1,
        /// The weight of each free quantum between a student's first and last commitment of a day.
        #[key(always_written)]
        pub idle: u32 = 1,
        /// When it gets late: 18:00
        #[key(always_written)]
        pub late_from: Clock = Clock::at(18, 0),
        /// How long a student can go without a break.
        #[key(always_written)]
        pub longest_run_minutes: u32 = 360,
        /// The weight of each free quantum between a teacher's first and last meeting of a day.
        pub staff_idle: u32,
        /// The weight of each change from one event to another in a room's day.
        pub setup: u32,
        /// The weight of each student by which an event's largest section exceeds its smallest.
        pub uneven: u32,
    }
}

declare! {
    /// A `[[rooms]]` entry.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct RoomSpec {
        /// Its name. To use it, add it to the rooms of an event.
        #[key(required)]
        pub id: Id,
        /// How many workplaces it has.
        #[key(required)]
        pub workplaces: u32,
        pub availability: Availability,
        /// The time needed between sections of different events.
        pub changeover_minutes: u32,
        /// The campus or building that it is in, for travel times.
        #[key(refers_to = Site, if_empty = "none")]
        pub site: Option<Id>,
    }
}

/// What one unit of an asset serves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AssetUnit {
    #[default]
    Workplace,
    Section,
}

declare! {
    /// An `[[assets]]` entry.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct AssetSpec {
        /// Its name. To use it, add it to the assets of an event.
        #[key(required)]
        pub id: Id,
        /// How many can be in use at once.
        #[key(required)]
        pub quantity: u32,
        /// Whether each workplace takes one, as with licences, or each section, as with a technician.
        pub per: AssetUnit,
        pub availability: Availability,
    }
}

declare! {
    /// A `[[teachers]]` entry.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct TeacherSpec {
        /// A short name, or their student id if they study too. To use them, add it to the teachers of an event.
        #[key(required)]
        pub id: Id,
        /// What they are called on screen and in exports.
        #[key(if_empty = "the id")]
        pub name: Option<String>,
        pub availability: Availability,
        /// The most that they teach over the whole calendar.
        #[key(if_empty = "no limit")]
        pub max_minutes: Option<u32>,
        /// The most sections that they teach over all events.
        #[key(if_empty = "no limit")]
        pub max_sections: Option<u32>,
    }
}

declare! {
    /// A `[[travel]]` entry.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct TravelSpec {
        /// Two different sites: North, South
        #[key(required, refers_to = Site)]
        pub between: [Id; 2],
        /// How long it takes to get from either to the other.
        #[key(required)]
        pub minutes: u32,
    }
}

/// The stretch of time that a limit is counted over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Period {
    #[default]
    Day,
    Week,
}

declare! {
    /// A `[[limits]]` entry: how much of some events a student should have in a day or a week.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct LimitSpec {
        /// Whether it holds for each day or each week.
        #[key(required)]
        pub per: Period,
        /// The events that count toward it.
        #[key(refers_to = Event, if_empty = "all")]
        pub events: Option<Vec<Id>>,
        /// The most meetings that a student should have.
        #[key(if_empty = "no limit")]
        pub max_meetings: Option<u32>,
        /// The most minutes of meetings that a student should have.
        #[key(if_empty = "no limit")]
        pub max_minutes: Option<u32>,
    }
}

declare! {
    /// A `[[pins]]` entry.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct PinSpec {
        /// The event of the section.
        #[key(required, refers_to = Event)]
        pub event: Id,
        /// The day of the section's first meeting: 2030-01-07
        #[key(required)]
        pub date: Date,
        /// When it starts: 10:00
        #[key(required)]
        pub start: Clock,
        /// Its room.
        #[key(required, refers_to = Room)]
        pub room: Id,
        /// The students who stay in it.
        #[key(refers_to = Student, if_empty = "any")]
        pub students: Vec<Id>,
        /// The teachers whom it has at least.
        #[key(refers_to = Teacher, if_empty = "any")]
        pub teachers: Vec<Id>,
    }
}
