//! The paper's local search, which moves one student at a time (its section 3.5).

use rand::seq::{IndexedRandom, IteratorRandom};

use crate::search::Rng;
use crate::search::breeder::Task;
use crate::search::state::State;

/// Moves students in conflict until so many moves in a row bring nothing, and ends on the best seating.
pub fn search<const W: usize>(state: &mut State<W>, task: &mut Task) {
    state.commit();
    let (mut fewest, mut fruitless) = (state.roll.conflicts(), 0);
    let best = state.mark();
    while fewest > 0 && fruitless < task.params.local_search_patience && task.control.proceed() {
        move_one(state, &mut task.rng);
        fruitless += 1;
        if state.roll.conflicts() < fewest {
            (fewest, fruitless) = (state.roll.conflicts(), 0);
            state.commit();
        }
    }
    state.rollback(best);
}

/// Moves a student in conflict to a section where they are free, or else to any other.
/// If that section is full, one of its students takes the seat left behind.
fn move_one<const W: usize>(state: &mut State<W>, rng: &mut Rng) -> Option<()> {
    let parties = &state.layout.parties;
    let &student = state.roll.clashing().choose(rng)?;
    let clashing = parties.of_student(student).iter().filter(|&&party| state.own_overlap(party) > 0);
    let &party = clashing.filter(|&&party| !parties[party].is_pinned).choose(rng)?;
    let (home, own, size) = (state.roll.home(party)?, state.own_hours(party), parties[party].size);
    let is_at_another_time = |&section: &_| state.board[section].site.start != state.board[home].site.start;
    let others = state.board.sections(parties[party].event).iter().copied().filter(is_at_another_time);
    let free = others.clone().filter(|&section| state.is_free(party, own, state.roll.hours(section)));
    let section = free.choose(rng).or_else(|| others.choose(rng))?;
    if state.board.can_take(section, size) {
        state.unseat(party);
    } else {
        let peers = state.roll.members(section).iter().filter(|&&peer| parties[peer].size == size);
        let &peer = peers.filter(|&&peer| !parties[peer].is_pinned).choose(rng)?;
        state.unseat(party);
        state.unseat(peer);
        state.seat(peer, home);
    }
    state.seat(party, section);
    Some(())
}
