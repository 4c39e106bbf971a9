//! `capacity`: a section has no more students than its room and `max_students` allow.

use super::{Breach, Checker};
use crate::model::Problem;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_meeting(fault)
}

fn fault(problem: &Problem, KnownMeeting { meeting, event, room }: KnownMeeting) -> Option<String> {
    let (students, seats) = (meeting.students.len(), problem.events[event].spec.seats_in(&problem.rooms[room].spec));
    (students > seats as usize)
        .then(|| format!("it has {students} students, but {} takes {seats} for {}", meeting.room_id, meeting.event_id))
}
