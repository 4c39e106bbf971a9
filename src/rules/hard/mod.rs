//! The hard rules. Each is one function under its own name, and [`Checker::violations`] lists them all.

mod each_event;
mod each_meeting;
mod each_section;
mod pins;
mod seats;
mod sharing;
mod teachers;

use std::collections::BTreeMap;
use std::fmt::Display;

pub use each_event::is_in_order;

use super::resolved::{KnownMeeting, Resolved, ResolvedMeeting};
use super::{Rule, Violation};
use crate::model::{Event, EventIndex, Problem};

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
        let breaches = match rule {
            Rule::UnknownId => self.unknown_ids(),
            Rule::RoomOverlap => sharing::room_overlap(self),
            Rule::RoomTime => self.each_meeting(each_meeting::room_time),
            Rule::RoomSuitable => self.each_meeting(each_meeting::room_suitable),
            Rule::Capacity => self.each_meeting(each_meeting::capacity),
            Rule::EventTime => self.each_meeting(each_meeting::event_time),
            Rule::Duration => self.each_meeting(each_meeting::duration),
            Rule::Span => each_event::span(self),
            Rule::Order => each_event::order(self),
            Rule::Asset => [self.each_meeting(each_meeting::asset_time), sharing::asset_quantity(self)].concat(),
            Rule::Staff => sharing::staff(self),
            Rule::MaxRooms => sharing::max_rooms(self),
            Rule::Attendance => seats::attendance(self),
            Rule::SectionCount => each_event::section_count(self),
            Rule::Pin => pins::pin(self.timetable),
            Rule::Team => seats::team(self),
            Rule::Changeover => sharing::changeover(self),
            Rule::Series => self.each_section(each_section::series),
            Rule::SameGroups => seats::same_groups(self),
            Rule::TooFew => self.each_section(each_section::too_few),
            Rule::TeacherCount => self.each_section(each_section::teacher_count),
            Rule::TeacherTime => self.each_meeting(each_meeting::teacher_time),
            Rule::TeacherOverlap => teachers::teacher_overlap(self),
            Rule::TeacherLoad => teachers::teacher_load(self),
        };
        breaches.into_iter().map(move |(at, message)| Violation { rule, at, message })
    }

    fn unknown_ids(&self) -> Vec<Breach> {
        let meetings = self.timetable.meetings.iter();
        meetings.filter_map(|meeting| Some(breach(meeting, each_meeting::unknown_id(meeting)?))).collect()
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
