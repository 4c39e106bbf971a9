//! The rules that one section can break alone. Each function takes its meetings, and says what is wrong.

use crate::model::words::{count, list};
use crate::model::{Days, Problem};
use crate::rules::resolved::{KnownMeeting, ResolvedMeeting};

pub fn series(problem: &Problem, meetings: &[KnownMeeting]) -> Option<String> {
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

pub fn too_few(problem: &Problem, meetings: &[KnownMeeting]) -> Option<String> {
    let (students, fewest) = (meetings[0].meeting.students.len(), problem.events[meetings[0].event].spec.min_students);
    (students < fewest as usize).then(|| format!("it has {}, but min_students is {fewest}", count(students, "student")))
}

pub fn teacher_count(problem: &Problem, meetings: &[KnownMeeting]) -> Option<String> {
    let (first, event) = (meetings[0].meeting, &problem.events[meetings[0].event].spec);
    if let Some(outsider) = first.teachers.iter().find(|id| !event.teachers.contains(id)) {
        return Some(match event.teachers.is_empty() {
            true => format!("{outsider} teaches it, but {} names no teachers", event.id),
            false => format!("{outsider} is not among the teachers of {}: {}", event.id, list(&event.teachers)),
        });
    }
    if let Some([twice, _]) = first.teachers.array_windows().find(|[one, next]| one == next) {
        return Some(format!("it names {twice} twice"));
    }
    let (named, needed) =
        (first.teachers.len(), if event.teachers.is_empty() { 0 } else { event.staff_in(first.room_id) });
    (named != needed as usize)
        .then(|| format!("it has {}, but needs {needed} in {}", count(named, "teacher"), first.room_id))
}
