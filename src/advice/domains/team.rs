//! The `team` rule.

use rustc_hash::FxHashMap;

use crate::advice::cause::distinct;
use crate::model::{Event, StudentIndex};

/// The teams of `event`, with those that share a student joined. Unless a member waits, each shares a section.
pub fn joined_teams(event: &Event) -> Vec<Vec<StudentIndex>> {
    let mut joined: Vec<Vec<StudentIndex>> = Vec::new();
    let mut position_of: FxHashMap<StudentIndex, usize> = FxHashMap::default();
    for team in &event.teams {
        let mut members = team.students.clone();
        for student in &team.students {
            if let Some(&earlier) = position_of.get(student) {
                members.append(&mut joined[earlier]);
            }
        }
        position_of.extend(members.iter().map(|&student| (student, joined.len())));
        joined.push(distinct(members));
    }
    joined.retain(|team| !team.is_empty());
    joined
}
