//! The rules as the problem file states them.
//!
//! Each key is declared once, as a field of a struct in [`declare!`]. Reading, writing, range checks, table columns
//! and the screen's forms all follow from that declaration.

mod entries;
mod event;
mod fields;
mod keys;
mod parts;
mod stated_days;
mod values;

pub use entries::*;
pub use event::*;
pub(super) use fields::{KeyField, KeyGroup};
pub(super) use keys::declare;
pub use keys::{Keyed, Referent, SpecKey};
pub use parts::{SpecList, SpecPart};
pub use stated_days::{DateRange, StatedDays};
pub use values::{KeyValue, ValueType};

use super::Calendar;

declare! {
    /// Everything in a problem file but its tables. This is what the coordinator edits.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Spec {
        /// What the timetable is called. Calendar programs tell timetables apart by it.
        pub name: String,
    }
    without keys {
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
}

#[cfg(test)]
impl Spec {
    /// A problem with a calendar and nothing in it.
    pub fn new(name: String, calendar: Calendar) -> Self {
        Self { name, calendar, ..Self::default() }
    }
}
