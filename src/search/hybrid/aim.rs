//! Finds the conflicts that are worth a move: those that some other time could lessen.

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::model::StudentIndex;
use crate::search::Rng;
use crate::search::layout::{Layout, PartyIndex};
use crate::search::state::State;

/// The least overlap with busy time that each party can have, worked out when first asked.
pub struct Aim {
    floors: Vec<Option<u32>>,
}

impl Aim {
    /// Nothing worked out yet.
    pub fn new(layout: &Layout) -> Self {
        Self { floors: vec![None; layout.parties.count()] }
    }

    /// A random party with a conflict that might go, if there is one.
    pub fn draw<const W: usize>(&mut self, state: &State<W>, rng: &mut Rng) -> Option<PartyIndex> {
        let clashing = state.roll.clashing();
        let (front, back) = clashing.split_at(rng.random_range(0..clashing.len().max(1)));
        back.iter().chain(front).find_map(|&student| self.hopeful_parties(state, student).choose(rng))
    }

    /// The parties of `student` that have more conflicts than they must.
    pub fn hopeful_parties<const W: usize>(
        &mut self,
        state: &State<W>,
        student: StudentIndex,
    ) -> impl Iterator<Item = PartyIndex> {
        let parties = &state.layout.parties;
        parties.of_student(student).iter().copied().filter(move |&party| {
            let overlap = state.own_overlap(party);
            overlap > 0 && !parties[party].is_pinned && overlap > self.floor(state, party)
        })
    }

    fn floor<const W: usize>(&mut self, state: &State<W>, party: PartyIndex) -> u32 {
        *self.floors[party].get_or_insert_with(|| {
            let event = state.layout.parties[party].event;
            let pinned = state.layout.problem.events[event].pins.iter().map(|pin| pin.place.start);
            let others = state.layout.events[event].starts.iter().copied().filter(|_| state.layout.is_free(event));
            let mut overlaps =
                pinned.chain(others).map(|start| state.busy_overlap(party, state.hours_at(event, start)));
            overlaps.try_fold(u32::MAX, |least, overlap| (overlap > 0).then_some(least.min(overlap))).unwrap_or(0)
        })
    }
}
