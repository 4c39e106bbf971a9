//! The keys of an event.

use super::{RoomSpec, declare};
use crate::model::{Availability, Id, Weekdays, Weeks};

declare! {
    /// An `[[events]]` entry. A limit that is `None` does not apply.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct EventSpec {
        /// A short name that no other event has.
        #[key(required)]
        pub id: Id,
        /// What the event is called on screen and in exports.
        #[key(if_empty = "the id")]
        pub name: Option<String>,
        /// Everyone enrolled in one of these courses attends, unless the event has a roster.
        #[key(name = "course", refers_to = Course, distinct, usually_one, if_empty = "none")]
        pub courses: Vec<Id>,
        /// How long a meeting lasts.
        #[key(required, least = 1)]
        pub minutes: u32,
        /// The rooms that suit it: A101, A110
        #[key(required, refers_to = Room, distinct)]
        pub rooms: Vec<Id>,
        /// How many students share a workplace.
        #[key(least = 1)]
        pub students_per_workplace: u32 = 1,
        /// The most in a section: one number, or by room: A101=20, A110=15
        #[key(refers_to = Room, if_empty = "as the room allows")]
        pub max_students: Option<PerRoom>,
        pub availability: Availability,
        /// Sections start on this step, counted from the opening time.
        #[key(least = 1, if_empty = "any quantum")]
        pub start_every_minutes: Option<u32>,
        /// The most time from the first start to the last end.
        #[key(least = 1, if_empty = "no limit")]
        pub span_minutes: Option<u32>,
        /// The most days from the first to the last, both counted.
        #[key(least = 1, if_empty = "no limit")]
        pub span_days: Option<u32>,
        /// The assets that it uses: matlab, technician
        #[key(refers_to = Asset, distinct, if_empty = "none")]
        pub assets: Vec<Id>,
        /// How many can teach at once.
        #[key(if_empty = "no limit")]
        pub staff: Option<u32>,
        /// The staff that a section needs: one number, or by room: A101=2
        #[key(refers_to = Room, if_empty = "1")]
        pub staff_per_room: Option<PerRoom>,
        /// The most sections at once.
        #[key(if_empty = "no limit")]
        pub max_rooms: Option<u32>,
        /// The fewest sections.
        pub min_sections: u32,
        /// The most sections. Without it, the search opens a few more than the fewest that seat everyone.
        #[key(if_empty = "automatic")]
        pub max_sections: Option<u32>,
        /// The events that come first, with the least days between: DL-3, DL-4 +2. For each student alone: DL-4 +2 each
        #[key(refers_to = Event, if_empty = "none")]
        pub after: Vec<OrderSpec>,
        /// Whether it has its pinned sections and no others.
        pub only_pinned: bool,
        /// The weeks in which a section meets: 1-6,8-12. A section takes one of several choices: 1,3,5; 2,4,6
        #[key(if_empty = "one meeting")]
        pub weeks: Vec<Weeks>,
        /// The weekdays on which a section meets in those weeks. It takes one choice: Mon Wed, Tue Thu
        #[key(if_empty = "any one")]
        pub weekdays: Vec<Weekdays>,
        /// A section meets on only the first so many of its days, so that a holiday costs no meeting.
        #[key(least = 1, if_empty = "all")]
        pub meetings: Option<u32>,
        /// Events with the same label keep the same groups of students.
        #[key(refers_to = GroupLabel, if_empty = "none")]
        pub same_groups: Option<Id>,
        /// Who may teach it. Each section gets `staff_per_room` of them.
        #[key(refers_to = Teacher, distinct, if_empty = "not named")]
        pub teachers: Vec<Id>,
        /// The fewest students in a section.
        pub min_students: u32,
        /// Whether students wait for a seat where there are too few.
        pub waitlist: bool,
    }
}

impl EventSpec {
    /// An event with the required keys and no other rule.
    pub fn new(id: Id, minutes: u32, rooms: Vec<Id>) -> Self {
        Self { id, minutes, rooms, ..Self::default() }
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

declare! {
    /// An entry of an event's `after`.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct OrderSpec {
        /// The event that comes first.
        #[key(required, refers_to = Event)]
        pub event: Id,
        /// The least days between the two.
        pub days: u32,
        /// Whether it is a conflict for each student's own two sections, and no hard rule.
        pub each_student: bool,
    }
}

impl OrderSpec {
    /// What ends an order with `each_student`, in a form or a table's cell.
    pub const EACH: &str = " each";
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
