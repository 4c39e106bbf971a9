//! The things that have an availability.

use crate::model::{AssetIndex, Availability, EventIndex, Problem, RoomIndex, Spec, TeacherIndex, TimeSet};

/// An event, or something that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Event(EventIndex),
    Room(RoomIndex),
    Asset(AssetIndex),
    Teacher(TeacherIndex),
}

impl Resource {
    /// Its title or id.
    pub fn name(self, problem: &Problem) -> &str {
        match self {
            Self::Event(event) => problem.events[event].title(),
            Self::Room(room) => &problem.rooms[room].spec.id,
            Self::Asset(asset) => &problem.assets[asset].spec.id,
            Self::Teacher(teacher) => problem.teachers[teacher].title(),
        }
    }

    /// When it is available and has no lecture.
    pub fn open_time(self, problem: &Problem) -> &TimeSet {
        match self {
            Self::Event(event) => &problem.events[event].open,
            Self::Room(room) => &problem.rooms[room].open,
            Self::Asset(asset) => &problem.assets[asset].open,
            Self::Teacher(teacher) => &problem.teachers[teacher].open,
        }
    }

    /// Its availability in `spec`.
    pub fn availability(self, spec: &Spec) -> &Availability {
        match self {
            Self::Event(event) => &spec.events[event].availability,
            Self::Room(room) => &spec.rooms[room].availability,
            Self::Asset(asset) => &spec.assets[asset].availability,
            Self::Teacher(teacher) => &spec.teachers[teacher].availability,
        }
    }

    /// The same, to change.
    pub fn availability_mut(self, spec: &mut Spec) -> &mut Availability {
        match self {
            Self::Event(event) => &mut spec.events[event].availability,
            Self::Room(room) => &mut spec.rooms[room].availability,
            Self::Asset(asset) => &mut spec.assets[asset].availability,
            Self::Teacher(teacher) => &mut spec.teachers[teacher].availability,
        }
    }
}
