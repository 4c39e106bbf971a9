//! `room-suitable`: the room is among the event's `rooms`.

use super::{Breach, Checker};
use crate::model::Problem;
use crate::model::words::list;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_meeting(fault)
}

fn fault(problem: &Problem, KnownMeeting { meeting, event, room }: KnownMeeting) -> Option<String> {
    let event = &problem.events[event];
    let unsuitable = event.room_use(room).is_none();
    unsuitable.then(|| {
        format!("{} is not among the rooms of {}: {}", meeting.room_id, meeting.event_id, list(&event.spec.rooms))
    })
}
