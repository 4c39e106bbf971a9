//! The paper's random allocation of one event (its section 3.2), or of the events that keep their groups.

use rand::seq::SliceRandom;

use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::construction::{fill_to_minimum, next_section};
use crate::search::costs::Weights;
use crate::search::data::{CohortIndex, OptionIndex, Placement, ProblemData, UnitIndex};
use crate::search::state::{GroupIndex, SectionIndex, State};
use crate::search::teachers::TeacherChain;

/// Fills every free room of random times on random days until `cohort` is complete. False if it never is.
/// Those who may wait do so once the rooms run out.
pub fn allocate(state: &mut State, cohort: CohortIndex, rng: &mut Rng) -> bool {
    let data = state.data;
    let mut unseated: Vec<_> = state.seating.unseated(cohort).collect();
    unseated.shuffle(rng);
    unseated.sort_by_key(|&unit| (data[unit].is_pinned, data[unit].size));
    let mut untried: Vec<_> = data[cohort].events.iter().map(|&event| in_random_order(data, event, rng)).collect();
    let mut lets_wait = vec![false; untried.len()];
    let is_wanted = |lets_wait: &[bool], event: EventIndex| !lets_wait[data.events[event].position as usize];
    state
        .groups(cohort)
        .collect::<Vec<_>>()
        .into_iter()
        .for_each(|group| fill(state, group, &lets_wait, &mut unseated));
    while let Some(section) =
        next_section(state, cohort, |event| is_wanted(&lets_wait, event), |state, event| state.may_open(event))
    {
        let (event, group) = (&data.events[state.placements[section].event], state.placements[section].group);
        if untried[event.position as usize].any(|placement| try_open(state, section, placement, rng)) {
            fill(state, group, &lets_wait, &mut unseated);
        } else if event.has_waitlist && !std::mem::replace(&mut lets_wait[event.position as usize], true) {
            state
                .groups_from(cohort, 1)
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|group| fill(state, group, &lets_wait, &mut unseated));
        } else {
            return false;
        }
    }
    let mut sections = state.sections_of(cohort).collect::<Vec<_>>().into_iter();
    sections.all(|section| staff(state, section, rng))
        && unseated.is_empty()
        && fill_to_minimum(state, cohort, rng)
        && state.is_complete(cohort)
}

/// The placements of `event`: its sets of days in a random order, the starts of each in another, and each start's rooms.
fn in_random_order<'a>(
    data: &'a ProblemData,
    event: EventIndex,
    rng: &mut Rng,
) -> impl Iterator<Item = Placement> + use<'a> {
    let mut times: Vec<_> = data.events[event].times.iter().collect();
    let mut days: Vec<_> = times.chunk_by_mut(|one, next| one.days == next.days).collect();
    days.iter_mut().for_each(|starts| starts.shuffle(rng));
    days.shuffle(rng);
    let shuffled: Vec<_> = days.into_iter().flatten().map(|time| *time).collect();
    shuffled.into_iter().flat_map(move |time| {
        OptionIndex::all(data.events[event].options.len()).map(move |option| Placement { time, option })
    })
}

/// Opens `section` if it fits, finds teachers, and leaves few enough students for the sections that its event may still have.
fn try_open(state: &mut State, section: SectionIndex, placement: Placement, rng: &mut Rng) -> bool {
    let event = state.placements[section].event;
    let (own, unseated) = (&state.data.events[event], state.unseated_students(event));
    let is_large_enough = || {
        let left_over = unseated.saturating_sub(state.placements.free_seats(event, placement, 0));
        let further = if own.has_waitlist { 0 } else { left_over.div_ceil(own.most_seats.max(1)) as usize };
        state.placements.sections(event).len() + further < state.data.section_cap(event, state.section_cap)
    };
    own.may_open
        && state.placements.fits(event, placement, unseated.min(1))
        && is_large_enough()
        && state.attempt(|state| {
            state.open(section, placement);
            staff(state, section, rng)
        })
}

fn staff(state: &mut State, section: SectionIndex, rng: &mut Rng) -> bool {
    TeacherChain::new(&Weights::default(), rng).staff(state, section)
}

/// Seats units from the end of `unseated`, where the largest are. They wait only for the events that `lets_wait` marks.
fn fill(state: &mut State, group: GroupIndex, lets_wait: &[bool], unseated: &mut Vec<UnitIndex>) {
    let data = state.data;
    for position in (0..unseated.len()).rev() {
        let mut positions = data[unseated[position]].attendances().map(|attendance| data[attendance].position);
        let is_provided =
            positions.all(|position| lets_wait[position as usize] || state.placements[group.section(position)].is_open);
        if is_provided && state.try_seat(unseated[position], group) {
            unseated.remove(position);
        }
    }
}
