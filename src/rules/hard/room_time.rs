//! `room-time`: the room is available and has no lecture.

use super::shared::availability::{commitment_during, unavailable};
use super::{Breach, Checker};
use crate::model::words;
use crate::model::{Commitment, Problem};
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_meeting(fault)
}

fn fault(problem: &Problem, KnownMeeting { meeting, room, .. }: KnownMeeting) -> Option<String> {
    let room = &problem.rooms[room];
    if meeting.lies_within(&room.open) {
        return None;
    }
    Some(match commitment_during(problem, &room.lectures, meeting) {
        Some(Commitment { kind, start, end, .. }) => {
            format!("{} holds {} at {start}-{end}", meeting.room_id, words::commitment(kind))
        }
        None => unavailable(meeting.room_id, meeting),
    })
}
