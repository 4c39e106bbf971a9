//! Where each event's sections can be.

use crate::model::{EventIndex, Problem, Slot};

/// The starts at which `event` has an open room.
pub fn starts(problem: &Problem, event: EventIndex) -> Vec<Slot> {
    let mut starts: Vec<Slot> = problem.places(event).map(|place| place.start).collect();
    starts.dedup();
    starts
}
