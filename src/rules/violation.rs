//! The hard rules by name, and a breach of one.

use std::fmt;

use serde::{Serialize, Serializer};

/// Declares each rule once, with its name.
macro_rules! rules {
    ($($rule:ident = $name:literal,)*) => {
        /// A hard rule. Reports follow this order, in which an unknown id leads because it explains much else.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Rule {
            $($rule,)*
        }

        impl Rule {
            /// Every rule, in order.
            pub const ALL: &[Self] = &[$(Self::$rule,)*];

            /// The name by which reports and scripts know the rule.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$rule => $name,)*
                }
            }
        }
    };
}

rules! {
    UnknownId = "unknown-id",
    RoomOverlap = "room-overlap",
    RoomTime = "room-time",
    RoomSuitable = "room-suitable",
    Capacity = "capacity",
    EventTime = "event-time",
    Duration = "duration",
    Span = "span",
    Order = "order",
    Asset = "asset",
    Staff = "staff",
    MaxRooms = "max-rooms",
    Attendance = "attendance",
    SectionCount = "section-count",
    Pin = "pin",
    Team = "team",
    Changeover = "changeover",
    Series = "series",
    SameGroups = "same-groups",
    TooFew = "too-few",
    TeacherCount = "teacher-count",
    TeacherTime = "teacher-time",
    TeacherOverlap = "teacher-overlap",
    TeacherLoad = "teacher-load",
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
    /// The meeting, event, room, asset or teacher at fault, in the ids and times of the files.
    pub at: String,
    /// What is wrong there, in plain words.
    pub message: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}: {}", self.rule, self.at, self.message)
    }
}
