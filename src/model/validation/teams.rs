//! Teams that no section could seat.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Fault;
use crate::model::{EventSpec, Id, Spec, SpecList, SpecPart, Tables};

/// The members of each team of a course.
type Teams<'a> = BTreeMap<&'a Id, BTreeSet<&'a Id>>;

/// A fault for each event and team of which more attend than its largest room seats. With a waiting list, some can wait.
pub fn too_large(spec: &Spec, tables: &Tables) -> Vec<Fault> {
    let mut by_course: FxHashMap<&Id, Teams> = FxHashMap::default();
    for row in &tables.teams {
        by_course.entry(&row.course).or_default().entry(&row.team).or_default().insert(&row.student);
    }
    let rooms: FxHashMap<_, _> = spec.rooms.iter().map(|room| (&room.id, room)).collect();
    let mut faults = Vec::new();
    for (position, event) in spec.events.iter().enumerate().filter(|(_, event)| !event.waitlist) {
        let of_courses = event.courses.iter().filter_map(|course| by_course.get_key_value(course));
        let teams =
            of_courses.flat_map(|(course, teams)| teams.iter().map(move |(team, members)| (course, team, members)));
        let seats = event.rooms.iter().filter_map(|id| Some(event.seats_in(rooms.get(id)?))).max().unwrap_or(0);
        // One student alone is no team, and a lack of seats for them is explained as any other is.
        let fits = |size: usize| size <= seats.max(1) as usize;
        let mut attendants = None;
        for (course, team, members) in teams.filter(|(.., members)| !fits(members.len())) {
            let attendants = attendants.get_or_insert_with(|| students_of(event, tables));
            let size = members.iter().filter(|&member| attendants.contains(member)).count();
            if !fits(size) {
                let message = format!(
                    "team `{team}` of course `{course}` has {size} students in `{}`, whose rooms seat at most {seats}",
                    event.id
                );
                let remedy = "split the team, or allow a larger room or a higher `max_students`";
                faults.push(Fault::new(SpecPart::Entry(SpecList::Events, position), "rooms", message, remedy));
            }
        }
    }
    faults
}

fn students_of<'a>(event: &EventSpec, tables: &'a Tables) -> FxHashSet<&'a Id> {
    let roster: FxHashSet<_> =
        tables.rosters.iter().filter(|row| row.event == event.id).map(|row| &row.student).collect();
    let enrolled = tables.enrolments.iter().filter(|row| event.courses.contains(&row.course));
    if roster.is_empty() { enrolled.map(|row| &row.student).collect() } else { roster }
}
