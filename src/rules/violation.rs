//! The hard rules by name, and a breach of one.

use std::fmt;

use serde::{Serialize, Serializer};

/// A hard rule. Reports follow this order, in which an unknown id leads because it explains much else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rule {
    UnknownId,
    RoomOverlap,
    RoomTime,
    RoomSuitable,
    Capacity,
    EventTime,
    Duration,
    Span,
    Order,
    Asset,
    Staff,
    MaxRooms,
    Attendance,
    SectionCount,
    Pin,
    Team,
    Changeover,
}

impl Rule {
    /// The name by which reports and scripts know the rule.
    pub fn name(self) -> &'static str {
        match self {
            Self::RoomOverlap => "room-overlap",
            Self::RoomTime => "room-time",
            Self::RoomSuitable => "room-suitable",
            Self::Capacity => "capacity",
            Self::EventTime => "event-time",
            Self::Duration => "duration",
            Self::Span => "span",
            Self::Order => "order",
            Self::Asset => "asset",
            Self::Staff => "staff",
            Self::MaxRooms => "max-rooms",
            Self::Attendance => "attendance",
            Self::SectionCount => "section-count",
            Self::Pin => "pin",
            Self::Team => "team",
            Self::Changeover => "changeover",
            Self::UnknownId => "unknown-id",
        }
    }

    /// A breach of this rule.
    pub(super) fn broken(self, at: impl fmt::Display, message: String) -> Violation {
        Violation { rule: self, at: at.to_string(), message }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// One breach of a hard rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Violation {
    pub rule: Rule,
    /// The section, event, room or asset at fault, in the ids and times of the files.
    pub at: String,
    /// What is wrong there, in plain words.
    pub message: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}: {}", self.rule, self.at, self.message)
    }
}
