//! `event-time`: the event is available, and starts on its step.

use super::shared::availability::unavailable;
use super::{Breach, Checker};
use crate::model::Problem;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_meeting(fault)
}

fn fault(problem: &Problem, KnownMeeting { meeting, event, .. }: KnownMeeting) -> Option<String> {
    let (calendar, event) = (problem.calendar(), &problem.events[event]);
    let step = event.spec.start_every_minutes.unwrap_or(calendar.quantum_minutes);
    if !meeting.start.minutes().abs_diff(calendar.opens.minutes()).is_multiple_of(step) {
        Some(format!(
            "{} starts every {step} minutes from {}, so not at {}",
            meeting.event_id, calendar.opens, meeting.start
        ))
    } else {
        (!meeting.lies_within(&event.open)).then(|| unavailable(meeting.event_id, meeting))
    }
}
