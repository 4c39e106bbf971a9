//! What the relaxations of one event's rules are made with.

use super::relaxation::{Relaxation, RelaxationSteps};
use crate::model::{Event, EventIndex, EventSpec, Problem, Room};

/// By how much a number is raised.
pub const AMOUNTS: [u32; 16] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 50, 100, 200, 500];

/// Makes the relaxations of one event.
pub struct EventRelaxations<'a> {
    pub problem: &'a Problem,
    pub index: EventIndex,
    pub event: &'a Event,
}

impl<'a> EventRelaxations<'a> {
    /// For the event at `index`.
    pub fn new(problem: &'a Problem, index: EventIndex) -> Self {
        Self { problem, index, event: &problem.events[index] }
    }

    /// Raises a limit that stands at `now`, if it is set.
    pub fn raise(
        &self,
        now: Option<u32>,
        size: u32,
        text: impl Fn(u32) -> String,
        key: fn(&mut EventSpec) -> &mut Option<u32>,
    ) -> RelaxationSteps {
        let step =
            |more| now.map(|now| self.edit(text(now + more), size * more, move |spec| *key(spec) = Some(now + more)));
        AMOUNTS.into_iter().filter_map(step).collect()
    }

    /// A change of the event's own keys.
    pub fn edit(&self, text: String, size: u32, edit: impl Fn(&mut EventSpec) + 'static) -> Relaxation {
        let index = self.index;
        Relaxation::new(text, size, move |spec| edit(&mut spec.events[index]))
    }

    /// The event's rooms.
    pub fn rooms(&self) -> impl Iterator<Item = &Room> {
        self.event.rooms.iter().map(|usage| &self.problem.rooms[usage.room])
    }
}
