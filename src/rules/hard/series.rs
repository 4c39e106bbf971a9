//! `series`: a section's meetings are one allowed choice of days, and agree in all else.

use super::{Breach, Checker};
use crate::model::words::list;
use crate::model::{Days, Problem};
use crate::rules::resolved::{KnownMeeting, ResolvedMeeting};

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    checker.each_section(fault)
}

fn fault(problem: &Problem, meetings: &[KnownMeeting]) -> Option<String> {
    let (first, event) = (meetings[0].meeting, &problem.events[meetings[0].event]);
    let disagreement =
        meetings[1..].iter().find_map(|later| Some((later.meeting.date, difference(first, later.meeting)?)));
    if let Some((date, what)) = disagreement {
        return Some(format!("its meeting on {date} differs from the first in its {what}"));
    }
    let is_taken = |days: &Days| days.iter().copied().map(Some).eq(meetings.iter().map(|known| known.meeting.day));
    let dates = || list(meetings.iter().map(|known| known.meeting.date));
    if event.is_series() {
        let is_allowed = first.day.is_some_and(|day| event.choices_from(day).iter().any(is_taken));
        (!is_allowed).then(|| {
            format!("it meets on {}, which is no choice of the weeks and weekdays of {}", dates(), first.event_id)
        })
    } else {
        (meetings.len() > 1)
            .then(|| format!("it meets on {}, but {} has no weeks, so it meets once", dates(), first.event_id))
    }
}

fn difference(one: &ResolvedMeeting, other: &ResolvedMeeting) -> Option<&'static str> {
    let parts = [
        ("start", one.start == other.start),
        ("room", one.room == other.room),
        ("students", one.students == other.students),
        ("teachers", one.teachers == other.teachers),
    ];
    parts.into_iter().find(|(_, agrees)| !agrees).map(|(what, _)| what)
}
