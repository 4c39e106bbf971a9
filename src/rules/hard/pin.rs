//! `pin`: each pinned section exists, with its people. A pin names a section by its first meeting.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Breach, Checker, breach};
use crate::model::words::list;
use crate::model::{Clock, Date, Id, PinSpec};
use crate::rules::resolved::{Resolved, ResolvedMeeting};

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let (problem, timetable, mut found) = (checker.problem, checker.timetable, Vec::new());
    let placed: FxHashMap<_, _> = timetable.firsts().map(|first| (place_of_meeting(first), first)).collect();
    for pin in &problem.spec.pins {
        let at = format_args!("{} {} {} {}", pin.event, pin.date, pin.start, pin.room);
        let fault = match placed.get(&place_of_pin(pin)) {
            Some(first) => absentees(timetable, pin, first),
            None => Some("the pinned section is missing".to_owned()),
        };
        found.extend(fault.map(|message| breach(at, message)));
    }
    let pinned: FxHashSet<_> = problem.spec.pins.iter().map(place_of_pin).collect();
    for first in timetable.firsts() {
        let only_pinned = first.event.is_some_and(|event| problem.events[event].spec.only_pinned);
        if only_pinned && !pinned.contains(&place_of_meeting(first)) {
            found.push(breach(first, format!("{} may have its pinned sections only", first.event_id)));
        }
    }
    found
}

fn absentees(timetable: &Resolved, pin: &PinSpec, first: &ResolvedMeeting) -> Option<String> {
    let present: FxHashSet<&Id> = first.students.iter().map(|&student| &timetable.student(student).id).collect();
    let students = pin.students.iter().filter(|id| !present.contains(id));
    let absent = Vec::from_iter(students.chain(pin.teachers.iter().filter(|id| !first.teachers.contains(id))));
    (!absent.is_empty()).then(|| format!("pinned to this section but not in it: {}", list(absent)))
}

fn place_of_meeting<'a>(meeting: &ResolvedMeeting<'a>) -> (&'a Id, Date, Clock, &'a Id) {
    (meeting.event_id, meeting.date, meeting.start, meeting.room_id)
}

fn place_of_pin(pin: &PinSpec) -> (&Id, Date, Clock, &Id) {
    (&pin.event, pin.date, pin.start, &pin.room)
}
