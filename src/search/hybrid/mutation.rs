//! Mutation: an event is placed anew, or put back as it was published.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Hybrid;
use super::mend::Spell;
use crate::model::{EventIndex, Objective};
use crate::search::breeder::Task;
use crate::search::layout::PartyIndex;
use crate::search::packer::{Packer, Seating};
use crate::search::sites;

/// Times that the packer may be stuck before the mutation is taken back.
const PATIENCE: u32 = 100;
/// Moves for each section of an uprooted event, before it is compared with what it replaced.
const MOVES_TO_SETTLE: u32 = 10;
/// Sites among which an uprooted event's first section is chosen.
const SITE_DRAWS: u32 = 12;

impl<const W: usize> Hybrid<'_, W> {
    /// Places one event anew, most likely one that has something to answer for.
    pub fn mutate_one(&mut self, task: &mut Task) {
        let (layout, before) = (self.state.layout, self.state.snapshot());
        let published = layout.published.as_ref().filter(|_| task.objectives.order().contains(&Objective::Changes));
        let changed: Vec<_> =
            layout.problem.event_indices().filter(|&event| published.is_some() && self.changes_in(event) > 0).collect();
        if let Some((published, &event)) = published
            .zip(changed.choose_weighted(&mut task.rng, |&event| self.changes_in(event)).ok())
            .filter(|_| task.rng.random_ratio(7, 8))
        {
            for event in self.clear_way(event, &published.timetable) {
                self.state.adopt(event, &published.timetable);
            }
        } else {
            let aimed = self.aim.draw(&self.state, &mut task.rng).filter(|_| task.rng.random_ratio(2, 3));
            let any = EventIndex::new(task.rng.random_range(0..layout.events.len()));
            self.state.clear_event(aimed.map_or(any, |party| layout.parties[party].event));
        }
        if !self.pack(task) {
            self.state.restore(&before);
        }
    }

    /// Tries other times for whole events in conflict that single moves cannot carry far: those tied by a span
    /// or an order, and those with hardly any sections to move.
    pub fn uproot(&mut self, spell: Spell, task: &mut Task) {
        let layout = self.state.layout;
        let mut moves_left = spell.moves;
        while moves_left > 0 && self.state.roll.conflicts() > spell.goal && task.control.proceed() {
            let Some(party) = self.aim.draw(&self.state, &mut task.rng) else { break };
            let (event, conflicts) = (layout.parties[party].event, self.state.roll.conflicts());
            let sections = self.state.board.sections(event).len() as u32;
            let moves = MOVES_TO_SETTLE * (sections + 4);
            moves_left = moves_left.saturating_sub(moves);
            if !layout.events[event].is_tied && sections > 2 {
                continue;
            }
            let before = self.state.snapshot();
            self.state.clear_event(event);
            let is_complete = self.open_for(party, task) && self.pack(task);
            if is_complete {
                self.reseat_clashing(task);
                self.mend(Spell { moves, goal: conflicts - 1, ..spell }, task);
            }
            if !is_complete || self.state.roll.conflicts() > conflicts {
                self.state.restore(&before);
            }
        }
    }

    /// Opens a section at a time when a waiting `party` is least busy, whatever stands in the way.
    fn open_for(&mut self, party: PartyIndex, task: &mut Task) -> bool {
        let (layout, state) = (self.state.layout, &mut self.state);
        let event = layout.parties[party].event;
        let sites =
            (0..SITE_DRAWS).filter_map(|_| sites::draw(layout, event, &layout.events[event].starts, 1, &mut task.rng));
        let Some(site) = sites.min_by_key(|site| state.busy_overlap(party, state.hours_at(event, site.start))) else {
            return false;
        };
        let (mut rivals, may_open) =
            (Vec::new(), state.board.sections(event).len() < layout.events[event].usual_max_sections);
        if !(may_open
            && layout.is_free(event)
            && state.board.find_rivals(event, site, 1, task.rng.random::<u32>() as usize, &mut rivals))
        {
            return false;
        }
        rivals.into_iter().for_each(|(rival, _)| state.close(rival));
        state.open(event, site);
        true
    }

    fn pack(&mut self, task: &mut Task) -> bool {
        Packer::new(self.state.layout, Seating::Mindful).complete(&mut self.state, PATIENCE, task)
    }

    /// The students of `event` who are not where they were told.
    pub fn changes_in(&self, event: EventIndex) -> u64 {
        self.state.board.sections(event).iter().map(|&section| self.state.roll.changes_of(section)).sum()
    }
}
