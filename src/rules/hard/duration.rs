//! `duration`: a meeting lasts `minutes`, within one day's opening hours.

use super::{Breach, Checker};
use crate::model::Problem;
use crate::rules::resolved::{KnownMeeting, ResolvedMeeting};

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_meeting(fault)
}

fn fault(problem: &Problem, KnownMeeting { meeting, event, .. }: KnownMeeting) -> Option<String> {
    let (calendar, minutes) = (problem.calendar(), problem.events[event].spec.minutes);
    let ResolvedMeeting { start, end, date, .. } = *meeting;
    if meeting.minutes() != i64::from(minutes) {
        Some(format!("it runs {start}-{end}, but {} lasts {minutes} minutes", meeting.event_id))
    } else if meeting.day.is_none() {
        Some(format!("{date} is not a day of the calendar"))
    } else if start < calendar.opens || end > calendar.closes {
        Some(format!("it runs {start}-{end}, outside the opening hours {}-{}", calendar.opens, calendar.closes))
    } else {
        None
    }
}
