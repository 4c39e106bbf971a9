//! `same-groups`: events with one `same_groups` label have the same students together.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::shared::seats::seats;
use super::{Breach, Checker, breach};
use crate::model::words::list;
use crate::model::{EventIndex, StudentIndex};
use crate::rules::resolved::pairs;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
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
