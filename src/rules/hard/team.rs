//! `team`: a team is not split.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::shared::seats::seats;
use super::{Breach, Checker, breach};
use crate::model::words::list;
use crate::model::{Id, StudentIndex};

pub fn breaches(checker: &Checker) -> Vec<Breach> {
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
