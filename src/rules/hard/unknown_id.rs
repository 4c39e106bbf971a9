//! `unknown-id`: the timetable names only the problem's events and rooms.

use super::{Breach, Checker, breach};
use crate::rules::resolved::ResolvedMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let meetings = checker.timetable.meetings.iter();
    meetings.filter_map(|meeting| Some(breach(meeting, fault(meeting)?))).collect()
}

fn fault(meeting: &ResolvedMeeting) -> Option<String> {
    match (meeting.event, meeting.room) {
        (None, None) => Some(format!("the problem has no event {} and no room {}", meeting.event_id, meeting.room_id)),
        (None, _) => Some(format!("the problem has no event {}", meeting.event_id)),
        (_, None) => Some(format!("the problem has no room {}", meeting.room_id)),
        _ => None,
    }
}
