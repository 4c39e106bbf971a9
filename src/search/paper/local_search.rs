//! The paper's local search, which moves one student at a time (its section 3.5).

use rand::seq::{IndexedRandom, IteratorRandom};

use crate::search::Rng;
use crate::search::operators::Task;
use crate::search::state::{GroupIndex, State};

/// Moves students in conflict until so many moves in a row bring nothing, and ends on the best seating.
pub fn search(state: &mut State, task: &mut Task) {
    state.commit();
    let (mut fewest, mut fruitless) = (state.conflicts(), 0);
    let best = state.mark();
    while fewest > 0 && fruitless < task.params.local_search_patience && task.control.proceed() {
        state.attempt(|state| move_one(state, &mut task.rng).unwrap_or(false));
        fruitless += 1;
        if state.conflicts() < fewest {
            (fewest, fruitless) = (state.conflicts(), 0);
            state.commit();
        }
    }
    state.rollback(best);
}

/// Moves a student in conflict to a section where they are free, or else to any other.
/// If that section is full, or their own would have too few, one of its students takes the seat left behind.
fn move_one(state: &mut State, rng: &mut Rng) -> Option<bool> {
    let data = state.data;
    let &student = state.conflicted.students().choose(rng)?;
    let in_conflict = data.units.of_student(student).iter().filter(|&&attendance| state.own_conflicts(attendance) > 0);
    let unit =
        in_conflict.map(|&attendance| data[attendance].unit).filter(|&unit| !data[unit].is_pinned).choose(rng)?;
    let (cohort, home) = (data[unit].cohort, state.seating.group_of(unit)?);
    let times =
        |group: GroupIndex| state.meetings_of(group).iter().map(|meetings| meetings.map(|meetings| meetings.time));
    let others = state
        .groups(cohort)
        .filter(|&group| Some(group) != state.waiting_list(cohort) && !times(group).eq(times(home)));
    let group = others
        .clone()
        .filter(|&group| state.conflicts_in(unit, group) == 0)
        .choose(rng)
        .or_else(|| others.choose(rng))?;
    let peer = if state.can_take(group, unit) && state.can_spare(unit) {
        None
    } else {
        let peers = state
            .seating
            .members(group)
            .iter()
            .filter(|&&peer| data[peer].kind == data[unit].kind && !data[peer].is_pinned);
        Some(*peers.choose(rng)?)
    };
    [unit].into_iter().chain(peer).for_each(|mover| state.unseat(mover));
    Some(peer.is_none_or(|peer| state.try_seat(peer, home)) && state.try_seat(unit, group) && state.is_complete(cohort))
}
