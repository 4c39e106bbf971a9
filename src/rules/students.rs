//! The rules on who sits where: `attendance` and `team`.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::sheet::{Entry, Sheet};
use super::{Rule, Violation};
use crate::model::words::list;
use crate::model::{Event, Id, StudentIndex};

/// The teams of each (course, student).
type Teams<'a> = FxHashMap<(&'a Id, StudentIndex), Vec<&'a Id>>;

/// Adds the breaches of these rules to `found`. `by_event` has each event's sections.
pub(super) fn check(sheet: &Sheet, by_event: &[Vec<&Entry>], found: &mut Vec<Violation>) {
    // From the table, not from the events: a team is split even by a member who should not be there.
    let mut teams = Teams::default();
    for row in &sheet.problem.tables.teams {
        if let Some(student) = sheet.student_named(&row.student) {
            teams.entry((&row.course, student)).or_default().push(&row.team);
        }
    }
    for (event, sections) in sheet.problem.events.iter().zip(by_event) {
        found.extend(attendance(sheet, event, sections));
        found.extend(split_teams(&teams, event, sections));
    }
}

fn attendance(sheet: &Sheet, event: &Event, sections: &[&Entry]) -> Vec<Violation> {
    let mut seated: Vec<_> = sections.iter().flat_map(|entry| entry.students.iter().copied()).collect();
    seated.sort_unstable();
    if seated == event.students {
        return Vec::new();
    }
    let doubled = seated.chunk_by(|a, b| a == b).filter(|seats| seats.len() > 1).map(|seats| seats[0]).collect();
    seated.dedup();
    let faults = [
        ("without a seat", all_but(&event.students, &seated)),
        ("seated more than once", doubled),
        ("seated but not among its students", all_but(&seated, &event.students)),
    ];
    let report = |(fault, students): (&str, Vec<StudentIndex>)| {
        let ids = list(students.iter().map(|&student| &sheet.student(student).id));
        Rule::Attendance.broken(&event.spec.id, format!("{fault}: {ids}"))
    };
    faults.into_iter().filter(|(_, students)| !students.is_empty()).map(report).collect()
}

fn all_but(students: &[StudentIndex], sorted_others: &[StudentIndex]) -> Vec<StudentIndex> {
    students.iter().copied().filter(|student| sorted_others.binary_search(student).is_err()).collect()
}

fn split_teams(teams: &Teams, event: &Event, sections: &[&Entry]) -> Vec<Violation> {
    let Some(course) = event.spec.courses.first().filter(|_| !teams.is_empty()) else { return Vec::new() };
    let mut sections_of: BTreeMap<&Id, BTreeSet<usize>> = BTreeMap::new();
    for (position, entry) in sections.iter().enumerate() {
        for &team in entry.students.iter().filter_map(|&student| teams.get(&(course, student))).flatten() {
            sections_of.entry(team).or_default().insert(position);
        }
    }
    let report = |(team, positions): (&Id, BTreeSet<usize>)| {
        let entries = positions.into_iter().map(|position| sections[position]);
        let places = list(entries.map(|entry| format!("{} {} {}", entry.date, entry.start, entry.room_id)));
        Rule::Team.broken(format_args!("{} {team}", event.spec.id), format!("team {team} is split over {places}"))
    };
    sections_of.into_iter().filter(|(_, positions)| positions.len() > 1).map(report).collect()
}
