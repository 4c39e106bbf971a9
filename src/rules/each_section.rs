//! The rules that one section can break alone: `unknown-id`, `duration`, `event-time`, `room-time`,
//! `room-suitable`, `capacity`, and an asset's hours.

use super::sheet::{Entry, Known, Sheet};
use super::{Rule, Violation};
use crate::model::words::list;
use crate::model::{CommitmentKind, Problem};

/// Says what is wrong with a section, if it breaks one rule.
type Test = fn(&Problem, Known) -> Option<String>;

const TESTS: [(Rule, Test); 6] = [
    (Rule::Duration, duration),
    (Rule::EventTime, event_time),
    (Rule::RoomTime, room_time),
    (Rule::RoomSuitable, room_suitable),
    (Rule::Capacity, capacity),
    (Rule::Asset, asset_time),
];

/// Adds the breaches of these rules to `found`.
pub(super) fn check(sheet: &Sheet, found: &mut Vec<Violation>) {
    found.extend(sheet.entries.iter().filter_map(|entry| Some(Rule::UnknownId.broken(entry, unknown_id(entry)?))));
    for section in sheet.known() {
        for (rule, test) in TESTS {
            found.extend(test(sheet.problem, section).map(|message| rule.broken(section.entry, message)));
        }
    }
}

fn unknown_id(entry: &Entry) -> Option<String> {
    match (entry.event, entry.room) {
        (None, None) => Some(format!("the problem has no event {} and no room {}", entry.event_id, entry.room_id)),
        (None, _) => Some(format!("the problem has no event {}", entry.event_id)),
        (_, None) => Some(format!("the problem has no room {}", entry.room_id)),
        _ => None,
    }
}

fn duration(problem: &Problem, Known { entry, event, .. }: Known) -> Option<String> {
    let (calendar, minutes) = (problem.calendar(), problem.events[event].spec.minutes);
    let Entry { start, end, date, .. } = *entry;
    if entry.minutes() != i64::from(minutes) {
        Some(format!("it runs {start}-{end}, but {} lasts {minutes} minutes", entry.event_id))
    } else if entry.day.is_none() {
        Some(format!("{date} is not a day of the calendar"))
    } else if start < calendar.opens || end > calendar.closes {
        Some(format!("it runs {start}-{end}, outside the opening hours {}-{}", calendar.opens, calendar.closes))
    } else {
        None
    }
}

fn event_time(problem: &Problem, Known { entry, event, .. }: Known) -> Option<String> {
    let (calendar, event) = (problem.calendar(), &problem.events[event]);
    let step = event.spec.start_every_minutes.unwrap_or(calendar.quantum_minutes);
    if !entry.start.minutes().abs_diff(calendar.opens.minutes()).is_multiple_of(step) {
        Some(format!(
            "{} starts every {step} minutes from {}, so not at {}",
            entry.event_id, calendar.opens, entry.start
        ))
    } else {
        (!entry.lies_within(&event.open)).then(|| unavailable(entry.event_id, entry))
    }
}

fn room_time(problem: &Problem, Known { entry, room, .. }: Known) -> Option<String> {
    let room = &problem.rooms[room];
    if entry.lies_within(&room.open) {
        return None;
    }
    let mut lectures = room.lectures.iter().map(|&position| &problem.commitments[position as usize]);
    let lecture = lectures.find(|lecture| {
        let quanta = problem.calendar().touched(lecture.start, lecture.end);
        entry.day == Some(lecture.day) && quanta.start < entry.quanta.end && entry.quanta.start < quanta.end
    });
    Some(match lecture.map(|lecture| (&lecture.kind, lecture.start, lecture.end)) {
        Some((CommitmentKind::Lecture { course }, start, end)) => {
            format!("{} holds a lecture of {course} at {start}-{end}", entry.room_id)
        }
        _ => unavailable(entry.room_id, entry),
    })
}

fn room_suitable(problem: &Problem, Known { entry, event, room }: Known) -> Option<String> {
    let event = &problem.events[event];
    let unsuitable = event.room_use(room).is_none();
    unsuitable
        .then(|| format!("{} is not among the rooms of {}: {}", entry.room_id, entry.event_id, list(&event.spec.rooms)))
}

fn capacity(problem: &Problem, Known { entry, event, room }: Known) -> Option<String> {
    let (students, seats) = (entry.students.len(), problem.events[event].spec.seats_in(&problem.rooms[room].spec));
    (students > seats as usize)
        .then(|| format!("it has {students} students, but {} takes {seats} for {}", entry.room_id, entry.event_id))
}

fn asset_time(problem: &Problem, Known { entry, event, .. }: Known) -> Option<String> {
    let mut assets = problem.events[event].assets.iter().map(|&asset| &problem.assets[asset]);
    assets.find(|asset| !entry.lies_within(&asset.open)).map(|asset| unavailable(&asset.spec.id, entry))
}

fn unavailable(owner: &str, entry: &Entry) -> String {
    format!("{owner} is not available throughout {} {}-{}", entry.date.strftime("%a %F"), entry.start, entry.end)
}
