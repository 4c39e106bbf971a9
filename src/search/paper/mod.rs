//! The operators of the paper: random allocation, crossover by events, mutation and local search.

mod construction;
mod local_search;

use rand::RngExt;
use rand::seq::SliceRandom;

use construction::allocate;

use super::breeder::{Breeder, Task};
use super::layout::Layout;
use super::packer::{Packer, Seating};
use super::state::State;
use super::{Blocker, Rng, Solution};
use crate::model::{EventIndex, Timetable};

/// Tries at the paper's construction. On a tight problem it never succeeds, so the last try is repaired.
const CONSTRUCTION_ATTEMPTS: u32 = 10;

/// The paper's operators.
pub struct PaperBreeder<'a, const W: usize> {
    state: State<'a, W>,
}

impl<'a, const W: usize> PaperBreeder<'a, W> {
    /// The operators for `layout`.
    pub fn new(layout: &'a Layout) -> Self {
        Self { state: State::new(layout) }
    }

    fn shuffled_events(&self, rng: &mut Rng) -> Vec<EventIndex> {
        let mut events: Vec<_> = self.state.layout.problem.event_indices().collect();
        events.shuffle(rng);
        events
    }

    /// Gives `event` the sections that it has in `parent`, or random ones if those no longer fit.
    fn inherit(&mut self, event: EventIndex, parent: &Timetable, rng: &mut Rng) -> bool {
        self.state.adopt(event, parent) || {
            self.state.clear_event(event);
            allocate(&mut self.state, event, rng)
        }
    }
}

impl<const W: usize> Breeder for PaperBreeder<'_, W> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        self.state.load(draft)?;
        let drafted = self.state.mark();
        for _ in 0..CONSTRUCTION_ATTEMPTS {
            self.state.rollback(drafted);
            let events = self.shuffled_events(&mut task.rng);
            if events.into_iter().all(|event| allocate(&mut self.state, event, &mut task.rng) && task.control.proceed())
            {
                return Ok(());
            }
        }
        Packer::new(self.state.layout, Seating::Blind).build(&mut self.state, task)
    }

    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        self.state.load_valid(better);
        let parent = self.state.mark();
        for _ in 0..task.params.crossover_attempts {
            let mut events = self.shuffled_events(&mut task.rng);
            events.retain(|_| task.rng.random());
            events.iter().for_each(|&event| self.state.clear_event(event));
            if events
                .iter()
                .all(|&event| self.inherit(event, &other.timetable, &mut task.rng) && task.control.proceed())
            {
                return;
            }
            self.state.rollback(parent);
        }
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        for event in self.shuffled_events(&mut task.rng).into_iter().take(events as usize) {
            let before = self.state.mark();
            self.state.clear_event(event);
            if !(allocate(&mut self.state, event, &mut task.rng) && task.control.proceed()) {
                self.state.rollback(before);
            }
        }
    }

    fn improve(&mut self, task: &mut Task) {
        local_search::search(&mut self.state, task);
    }

    fn solution(&mut self) -> Solution {
        self.state.solution()
    }
}
