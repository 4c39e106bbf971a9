//! The rules on who sits where. A section has the students of its first meeting.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::{Breach, Checker, breach};
use crate::model::words::list;
use crate::model::{EventIndex, Id, StudentIndex};
use crate::rules::resolved::{ResolvedMeeting, pairs, sorted};

pub fn attendance(checker: &Checker) -> Vec<Breach> {
    let mut found = Vec::new();
    for (event, firsts) in checker.events() {
        let mut seated = sorted(firsts.iter().flat_map(|first| first.students.iter().copied()));
        if seated == event.students {
            continue;
        }
        let doubled = seated.chunk_by(|a, b| a == b).filter(|seats| seats.len() > 1).map(|seats| seats[0]).collect();
        seated.dedup();
        let faults = [
            ("without a seat", if event.spec.waitlist { Vec::new() } else { all_but(&event.students, &seated) }),
            ("seated more than once", doubled),
            ("seated but not among its students", all_but(&seated, &event.students)),
        ];
        for (fault, students) in faults.into_iter().filter(|(_, students)| !students.is_empty()) {
            let ids = list(students.iter().map(|&student| &checker.timetable.student(student).id));
            found.push(breach(&event.spec.id, format!("{fault}: {ids}")));
        }
    }
    found
}

fn all_but(students: &[StudentIndex], sorted_others: &[StudentIndex]) -> Vec<StudentIndex> {
    students.iter().copied().filter(|student| sorted_others.binary_search(student).is_err()).collect()
}

pub fn team(checker: &Checker) -> Vec<Breach> {
    // From the table, not from the events: a team is split even by a member who should not be there.
    let mut teams: FxHashMap<StudentIndex, Vec<(&Id, &Id)>> = FxHashMap::default();
    for row in &checker.problem.tables.teams {
        if let Some(student) = checker.timetable.student_named(&row.student) {
            teams.entry(student).or_default().push((&row.course, &row.team));
        }
    }
    let mut found = Vec::new();
    for (event, firsts) in checker.events().filter(|_| !teams.is_empty()) {
        let mut sections_of: BTreeMap<(&Id, &Id), BTreeSet<usize>> = BTreeMap::new();
        for (student, position) in seats(firsts) {
            for &team in teams.get(&student).into_iter().flatten().filter(|team| event.spec.courses.contains(team.0)) {
                sections_of.entry(team).or_default().insert(position);
            }
        }
        for ((_, team), positions) in sections_of.into_iter().filter(|(_, positions)| positions.len() > 1) {
            let sections = positions.into_iter().map(|position| firsts[position]);
            let places = list(sections.map(|first| format!("{} {} {}", first.date, first.start, first.room_id)));
            found.push(breach(format_args!("{} {team}", event.spec.id), format!("team {team} is split over {places}")));
        }
    }
    found
}

pub fn same_groups(checker: &Checker) -> Vec<Breach> {
    let id = |event: EventIndex| &checker.problem.events[event].spec.id;
    let mut found = Vec::new();
    for events in &checker.problem.kept_groups {
        let groups = |&event| Some((event, BTreeMap::from_iter(seats(checker.firsts.get(&event)?))));
        for (one, other) in pairs(&Vec::from_iter(events.iter().filter_map(groups))) {
            let split = [(one, other), (other, one)].into_iter().find_map(|((together, here), (apart, there))| {
                let students = list(parted(here, there)?.map(|student| &checker.timetable.student(student).id));
                Some(format!("{students} share a section in {}, but not in {}", id(*together), id(*apart)))
            });
            found.extend(split.map(|message| breach(format_args!("{} {}", id(one.0), id(other.0)), message)));
        }
    }
    found
}

/// Two students who share a section `here` and have different ones `there`.
fn parted(here: &BTreeMap<StudentIndex, usize>, there: &BTreeMap<StudentIndex, usize>) -> Option<[StudentIndex; 2]> {
    let mut first_members = FxHashMap::default();
    here.iter().find_map(|(&student, section)| {
        let own = there.get(&student)?;
        let (mate, theirs) = *first_members.entry(section).or_insert((student, own));
        (theirs != own).then_some([mate, student])
    })
}

/// Each seated student, with the position of their section.
fn seats(firsts: &[&ResolvedMeeting]) -> impl Iterator<Item = (StudentIndex, usize)> {
    firsts
        .iter()
        .enumerate()
        .flat_map(|(position, first)| first.students.iter().map(move |&student| (student, position)))
}
