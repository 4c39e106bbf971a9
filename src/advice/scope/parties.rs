//! Teams that share a student, joined.

use rustc_hash::FxHashMap;

use crate::advice::cause::distinct;
use crate::model::{Event, StudentIndex};

/// The groups of two or more students who must share a section of `event`. No student is in two.
pub fn parties(event: &Event) -> Vec<Vec<StudentIndex>> {
    let mut parties: Vec<Vec<StudentIndex>> = Vec::new();
    let mut party_of: FxHashMap<StudentIndex, usize> = FxHashMap::default();
    for team in &event.teams {
        let mut joined = team.students.clone();
        for student in &team.students {
            if let Some(&earlier) = party_of.get(student) {
                joined.append(&mut parties[earlier]);
            }
        }
        party_of.extend(joined.iter().map(|&student| (student, parties.len())));
        parties.push(distinct(joined));
    }
    parties.retain(|party| !party.is_empty());
    parties
}
