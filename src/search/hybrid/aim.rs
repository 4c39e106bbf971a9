//! Finds the conflicts that are worth a move: those that some other time could lessen.

use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::model::StudentIndex;
use crate::search::Rng;
use crate::search::layout::{Layout, PartyIndex};
use crate::search::state::State;

/// Chooses whom the next move is for.
pub struct Aim {
    /// The least overlap with busy time that each party can have, worked out when first asked.
    floors: Vec<Option<u32>>,
    /// Students whose conflicts the search has put up with, in order.
    excused: Vec<StudentIndex>,
}

impl Aim {
    /// Nothing worked out yet.
    pub fn new(layout: &Layout) -> Self {
        Self { floors: vec![None; layout.parties.count()], excused: Vec::new() }
    }

    /// From now on aims mostly at others than `students`.
    pub fn excuse(&mut self, students: &[StudentIndex]) {
        self.excused = students.to_vec();
        self.excused.sort_unstable();
    }

    /// A random party with a conflict that might go, if there is one.
    pub fn draw<const W: usize>(&mut self, state: &State<W>, rng: &mut Rng) -> Option<PartyIndex> {
        let clashing = state.roll.clashing();
        let (front, back) = clashing.split_at(rng.random_range(0..clashing.len().max(1)));
        let passes: &[bool] =
            if !self.excused.is_empty() && rng.random_ratio(7, 8) { &[true, false] } else { &[false] };
        let mut candidates =
            passes.iter().flat_map(|&spares| back.iter().chain(front).map(move |&student| (spares, student)));
        candidates.find_map(|(spares_excused, student)| {
            let is_spared = spares_excused && self.excused.binary_search(&student).is_ok();
            if is_spared { None } else { self.hopeful_parties(state, student).choose(rng) }
        })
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
