//! Seats students during construction, where a seat matters more than its cost.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::Seating;
use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::state::State;

/// Fills the free seats of `event` with its waiting parties: teams first, and of each size the free ones first.
pub fn seat_waiting<const W: usize>(state: &mut State<W>, event: EventIndex, seating: Seating, rng: &mut Rng) {
    let parties = &state.layout.parties;
    for position in 0..state.board.sections(event).len() {
        let section = state.board.sections(event)[position];
        if !state.board.can_take(section, 1) {
            continue;
        }
        let hours = state.roll.hours(section);
        let waiting: Vec<_> = state.waiting(event).collect();
        for peers in waiting.chunk_by(|&one, &next| parties[one].size == parties[next].size) {
            let (size, (front, back)) = (parties[peers[0]].size, peers.split_at(rng.random_range(0..peers.len())));
            for must_be_free in [seating == Seating::Mindful, false] {
                for &party in back.iter().chain(front) {
                    if !state.board.can_take(section, size) {
                        break;
                    }
                    if state.roll.home(party).is_none() && (!must_be_free || state.is_free(party, None, hours)) {
                        state.seat(party, section);
                    }
                }
            }
        }
    }
}

/// Seats a waiting party in place of others, where free seats are scattered or lack an asset. False if it cannot.
pub fn squeeze_in<const W: usize>(state: &mut State<W>, event: EventIndex, rng: &mut Rng) -> bool {
    let (parties, mark) = (&state.layout.parties, state.mark());
    let Some(party) = state.waiting(event).choose(rng) else { return false };
    let Some(&section) = state.board.sections(event).choose(rng) else { return false };
    while !state.board.can_take(section, parties[party].size) {
        let movable = state.roll.members(section).iter().filter(|&&member| !parties[member].is_pinned);
        let Some(&member) = movable.min_by_key(|&&member| parties[member].size * rng.random_range(2..7)) else {
            state.rollback(mark);
            return false;
        };
        state.unseat(member);
    }
    state.seat(party, section);
    true
}
