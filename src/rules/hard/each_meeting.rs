//! The rules that one meeting can break alone. Each function says what is wrong, if anything.

use crate::model::words::{self, list};
use crate::model::{Commitment, Problem};
use crate::rules::resolved::{KnownMeeting, ResolvedMeeting, common};

pub fn unknown_id(meeting: &ResolvedMeeting) -> Option<String> {
    match (meeting.event, meeting.room) {
        (None, None) => Some(format!("the problem has no event {} and no room {}", meeting.event_id, meeting.room_id)),
        (None, _) => Some(format!("the problem has no event {}", meeting.event_id)),
        (_, None) => Some(format!("the problem has no room {}", meeting.room_id)),
        _ => None,
    }
}

pub fn duration(problem: &Problem, KnownMeeting { meeting, event, .. }: KnownMeeting) -> Option<String> {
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

pub fn event_time(problem: &Problem, KnownMeeting { meeting, event, .. }: KnownMeeting) -> Option<String> {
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

pub fn room_time(problem: &Problem, KnownMeeting { meeting, room, .. }: KnownMeeting) -> Option<String> {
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

pub fn room_suitable(problem: &Problem, KnownMeeting { meeting, event, room }: KnownMeeting) -> Option<String> {
    let event = &problem.events[event];
    let unsuitable = event.room_use(room).is_none();
    unsuitable.then(|| {
        format!("{} is not among the rooms of {}: {}", meeting.room_id, meeting.event_id, list(&event.spec.rooms))
    })
}

pub fn capacity(problem: &Problem, KnownMeeting { meeting, event, room }: KnownMeeting) -> Option<String> {
    let (students, seats) = (meeting.students.len(), problem.events[event].spec.seats_in(&problem.rooms[room].spec));
    (students > seats as usize)
        .then(|| format!("it has {students} students, but {} takes {seats} for {}", meeting.room_id, meeting.event_id))
}

pub fn asset_time(problem: &Problem, KnownMeeting { meeting, event, .. }: KnownMeeting) -> Option<String> {
    let mut assets = problem.events[event].assets.iter().map(|&asset| &problem.assets[asset]);
    assets.find(|asset| !meeting.lies_within(&asset.open)).map(|asset| unavailable(&asset.spec.id, meeting))
}

pub fn teacher_time(problem: &Problem, KnownMeeting { meeting, .. }: KnownMeeting) -> Option<String> {
    let mut teachers = meeting.declared_teachers(problem).map(|teacher| &problem.teachers[teacher]);
    let teacher = teachers.find(|teacher| !meeting.lies_within(&teacher.open))?;
    Some(match commitment_during(problem, &teacher.agenda.commitments, meeting) {
        Some(busy) => {
            format!("{} has {} at {}-{}", teacher.spec.id, words::commitment(&busy.kind), busy.start, busy.end)
        }
        None => unavailable(&teacher.spec.id, meeting),
    })
}

/// The first of the commitments at `positions` that shares a quantum with `meeting`.
fn commitment_during<'a>(problem: &'a Problem, positions: &[u32], meeting: &ResolvedMeeting) -> Option<&'a Commitment> {
    positions.iter().map(|&position| &problem.commitments[position as usize]).find(|commitment| {
        meeting.day == Some(commitment.day)
            && !common(&problem.calendar().touched(commitment.start, commitment.end), &meeting.quanta).is_empty()
    })
}

fn unavailable(owner: &str, meeting: &ResolvedMeeting) -> String {
    format!("{owner} is not available throughout {} {}-{}", meeting.date.strftime("%a %F"), meeting.start, meeting.end)
}
