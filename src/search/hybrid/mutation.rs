//! Mutation: an event is placed anew, or put back as it was published.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Hybrid;
use crate::model::{EventIndex, Objective};
use crate::search::breeder::Task;
use crate::search::packer::{Packer, Seating};

/// Times that the packer may be stuck before the mutation is taken back.
const PATIENCE: u32 = 100;

impl<const W: usize> Hybrid<'_, W> {
    /// Places one event anew, most likely one that has something to answer for.
    pub fn mutate_one(&mut self, task: &mut Task) {
        let (layout, before) = (self.state.layout, self.state.snapshot());
        let published = layout.published.as_ref().filter(|_| task.objectives.order().contains(&Objective::Changes));
        let changed: Vec<_> =
            layout.problem.event_indices().filter(|&event| published.is_some() && self.changes_in(event) > 0).collect();
        if let Some((published, &event)) =
            published.zip(changed.choose(&mut task.rng)).filter(|_| task.rng.random_ratio(7, 8))
        {
            for event in self.clear_way(event, &published.timetable) {
                self.state.adopt(event, &published.timetable);
            }
        } else {
            let aimed = self.aim.draw(&self.state, &mut task.rng).filter(|_| task.rng.random_ratio(2, 3));
            let any = EventIndex::new(task.rng.random_range(0..layout.events.len()));
            self.state.clear_event(aimed.map_or(any, |party| layout.parties[party].event));
        }
        if !Packer::new(layout, Seating::Mindful).complete(&mut self.state, PATIENCE, task) {
            self.state.restore(&before);
        }
    }

    /// The students of `event` who are not where they were told.
    pub fn changes_in(&self, event: EventIndex) -> u64 {
        self.state.board.sections(event).iter().map(|&section| self.state.roll.changes_of(section)).sum()
    }
}
