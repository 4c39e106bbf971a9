//! The hard rules. Each has a file under its own name, and one line in the table below.

mod asset;
mod attendance;
mod capacity;
mod changeover;
mod duration;
mod event_time;
mod max_rooms;
mod order;
mod pin;
mod room_overlap;
mod room_suitable;
mod room_time;
mod same_groups;
mod section_count;
mod series;
mod shared;
mod span;
mod staff;
mod teacher_count;
mod teacher_load;
mod teacher_overlap;
mod teacher_time;
mod team;
mod too_few;
mod unknown_id;

use std::collections::BTreeMap;
use std::fmt::Display;

pub use order::is_in_order;

use super::Violation;
use super::replacement::Scope;
use super::resolved::{KnownMeeting, Resolved, ResolvedMeeting};
use crate::model::{Event, EventIndex, Problem};

/// Declares each rule once: its name, the file that checks it, and the sections that it sees after a change by hand.
macro_rules! rules {
    ($($rule:ident, $name:literal, $file:ident, $scope:ident;)*) => {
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

            pub(super) fn scope(self) -> Scope {
                match self {
                    $(Self::$rule => Scope::$scope,)*
                }
            }

            fn breaches(self, checker: &Checker) -> Vec<Breach> {
                match self {
                    $(Self::$rule => $file::breaches(checker),)*
                }
            }
        }
    };
}

rules! {
    UnknownId, "unknown-id", unknown_id, Alone;
    RoomOverlap, "room-overlap", room_overlap, Neighbours;
    RoomTime, "room-time", room_time, Alone;
    RoomSuitable, "room-suitable", room_suitable, Alone;
    Capacity, "capacity", capacity, Alone;
    EventTime, "event-time", event_time, Alone;
    Duration, "duration", duration, Alone;
    Span, "span", span, Extremes;
    Order, "order", order, Extremes;
    Asset, "asset", asset, Neighbours;
    Staff, "staff", staff, Neighbours;
    MaxRooms, "max-rooms", max_rooms, Neighbours;
    Attendance, "attendance", attendance, Groups;
    SectionCount, "section-count", section_count, Groups;
    Pin, "pin", pin, Exempt;
    Team, "team", team, Groups;
    Changeover, "changeover", changeover, Neighbours;
    Series, "series", series, Alone;
    SameGroups, "same-groups", same_groups, Groups;
    TooFew, "too-few", too_few, Alone;
    TeacherCount, "teacher-count", teacher_count, Alone;
    TeacherTime, "teacher-time", teacher_time, Alone;
    TeacherOverlap, "teacher-overlap", teacher_overlap, Teachers;
    TeacherLoad, "teacher-load", teacher_load, Teachers;
}

/// Where a rule is broken, and what is wrong there.
type Breach = (String, String);

/// Checks the hard rules on a timetable, or on a part of one.
pub struct Checker<'a> {
    problem: &'a Problem,
    timetable: &'a Resolved<'a>,
    /// Section by section.
    meetings: Vec<KnownMeeting<'a>>,
    /// For each event that is checked, the first meeting of each of its sections.
    firsts: BTreeMap<EventIndex, Vec<&'a ResolvedMeeting<'a>>>,
}

impl<'a> Checker<'a> {
    /// Checks the events that have a section in `timetable`, and `events` even if they have none.
    pub fn new(timetable: &'a Resolved, events: impl IntoIterator<Item = EventIndex>) -> Self {
        let meetings = Vec::from_iter(timetable.known());
        let mut firsts = BTreeMap::from_iter(events.into_iter().map(|event| (event, Vec::new())));
        for section in meetings.chunk_by(is_same_section) {
            firsts.entry(section[0].event).or_default().push(section[0].meeting);
        }
        Self { problem: timetable.problem, timetable, meetings, firsts }
    }

    /// Every breach of `rule`.
    pub fn violations(&self, rule: Rule) -> impl Iterator<Item = Violation> + use<> {
        rule.breaches(self).into_iter().map(move |(at, message)| Violation { rule, at, message })
    }

    fn each_meeting(&self, fault: fn(&Problem, KnownMeeting) -> Option<String>) -> Vec<Breach> {
        self.meetings.iter().filter_map(|&known| Some(breach(known.meeting, fault(self.problem, known)?))).collect()
    }

    fn each_section(&self, fault: fn(&Problem, &[KnownMeeting]) -> Option<String>) -> Vec<Breach> {
        let sections = self.meetings.chunk_by(is_same_section);
        sections.filter_map(|meetings| Some(breach(meetings[0].meeting, fault(self.problem, meetings)?))).collect()
    }

    /// Each event that is checked, with the first meeting of each of its sections.
    fn events(&self) -> impl Iterator<Item = (&'a Event, &[&'a ResolvedMeeting<'a>])> {
        self.firsts.iter().map(|(&event, firsts)| (&self.problem.events[event], firsts.as_slice()))
    }
}

fn is_same_section(one: &KnownMeeting, next: &KnownMeeting) -> bool {
    one.meeting.section == next.meeting.section
}

fn breach(at: impl Display, message: String) -> Breach {
    (at.to_string(), message)
}
