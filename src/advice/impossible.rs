//! Proofs that no valid timetable exists.

use super::{Cause, CauseKind};
use crate::model::Problem;

/// Every proven reason why `problem` has no valid timetable. None does not mean that it has one.
pub fn impossibilities(problem: &Problem) -> Vec<Cause> {
    (problem.event_indices())
        .filter(|&event| !problem.events[event].students.is_empty() && problem.places(event).next().is_none())
        .map(|event| {
            Cause::new(CauseKind::NoTime, [event], format!("{} has no free room", problem.events[event].title()))
        })
        .collect()
}
