//! Seats students during construction, where a seat matters more than its cost.

use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use super::{Constructor, Guidance};
use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::data::{Attendance, CohortIndex, UnitIndex};
use crate::search::state::{GroupIndex, SectionIndex, State};

impl Constructor {
    /// Fills the free seats of `cohort` with its unseated units, and lets the rest wait where that has been decided.
    pub(super) fn fill(&self, state: &mut State, cohort: CohortIndex, rng: &mut Rng) {
        let data = state.data;
        if state.seating.unseated_count(cohort) == 0 {
            return;
        }
        let has_room = |&group: &GroupIndex| {
            state.placements.of_group(group).iter().any(|section| section.is_open && section.students < section.seats)
        };
        let roomy: Vec<_> = state.groups(cohort).filter(has_room).collect();
        let lets_wait = data[cohort].events.iter().any(|&event| self.lets_wait[event]);
        if roomy.is_empty() && !lets_wait {
            return;
        }
        // The largest come first, and of each kind those who are free. Ids must not decide who is left over.
        let mut unseated: Vec<_> = state.seating.unseated(cohort).collect();
        unseated.chunk_by_mut(|&one, &next| data[one].kind == data[next].kind).for_each(|peers| peers.shuffle(rng));
        unseated.sort_by_key(|&unit| !data[unit].is_pinned);
        for &group in &roomy {
            for peers in unseated.chunk_by(|&one, &next| data[one].kind == data[next].kind && !data[one].is_pinned) {
                for must_be_free in [self.guidance == Guidance::ByStudents, false] {
                    for &unit in peers {
                        if !attendances(state, unit).all(|attendance| has_seat(state, group, attendance)) {
                            break;
                        }
                        if state.seating.group_of(unit).is_none()
                            && (!must_be_free || state.conflicts_in(unit, group) == 0)
                        {
                            state.try_seat(unit, group);
                        }
                    }
                }
            }
        }
        for unit in unseated.into_iter().filter(|_| lets_wait) {
            let seats_in =
                |group| attendances(state, unit).filter(|attendance| has_seat(state, group, attendance)).count();
            let suits = |&group: &GroupIndex| {
                state.may_join(group, unit)
                    && attendances(state, unit)
                        .all(|attendance| self.lets_wait[attendance.event] || has_seat(state, group, attendance))
            };
            let best = state.groups(cohort).filter(suits).min_by_key(|&group| std::cmp::Reverse(seats_in(group)));
            if let Some(group) = best.filter(|_| state.seating.group_of(unit).is_none()) {
                state.try_seat_or_wait(unit, group, |_| true);
            }
        }
    }
}

fn attendances<'a>(state: &State<'a>, unit: UnitIndex) -> impl Iterator<Item = &'a Attendance> + Clone + use<'a> {
    let data = state.data;
    data[unit].attendances().map(move |attendance| &data[attendance])
}

fn has_seat(state: &State, group: GroupIndex, attendance: &Attendance) -> bool {
    let section = group.section(attendance.position);
    state.placements[section].is_open && state.placements.has_seats(section, attendance.size)
}

/// The closed section to open next: one that an unseated unit of `cohort` needs, or else `min_sections`.
///
/// Only the events that `is_wanted` get sections for their students. A group that is begun is finished first,
/// if its events `may_open` the sections.
pub fn next_section(
    state: &mut State,
    cohort: CohortIndex,
    is_wanted: impl Fn(EventIndex) -> bool,
    may_open: impl Fn(&State, EventIndex) -> bool,
) -> Option<SectionIndex> {
    let data = state.data;
    let is_real = |state: &State, group| Some(group) != state.waiting_list(cohort);
    let Some(unit) = state.seating.unseated(cohort).next() else {
        let is_short = |&&event: &&EventIndex| state.placements.sections(event).len() < data.events[event].min_sections;
        let position = data.events[*data[cohort].events.iter().find(is_short)?].position;
        let lacking = state
            .groups(cohort)
            .find(|&group| is_real(state, group) && !state.placements[group.section(position)].is_open);
        return Some(lacking.unwrap_or_else(|| state.spare_group(cohort)).section(position));
    };
    let wanted = attendances(state, unit).filter(|attendance| is_wanted(attendance.event));
    let closed = |state: &State, group: GroupIndex| -> Vec<&Attendance> {
        wanted.clone().filter(|attendance| !state.placements[group.section(attendance.position)].is_open).collect()
    };
    let can_be_finished = |&group: &GroupIndex| {
        let is_provided = |attendance: &Attendance| match state.placements[group.section(attendance.position)].is_open {
            true => has_seat(state, group, attendance),
            false => may_open(state, attendance.event),
        };
        is_real(state, group) && wanted.clone().all(is_provided)
    };
    let begun = || state.groups(cohort).filter(can_be_finished).min_by_key(|&group| closed(state, group).len());
    let group = match data[unit].is_pinned {
        true => state.pinned_group(unit)?,
        false => begun().unwrap_or_else(|| state.spare_group(cohort)),
    };
    // An event that can have no more sections must be found out first, and the smallest rooms set the group's size.
    let first = closed(state, group)
        .into_iter()
        .min_by_key(|attendance| (may_open(state, attendance.event), data.events[attendance.event].most_seats));
    first.map(|attendance| group.section(attendance.position))
}

/// Seats an unseated unit in place of others, where free seats are scattered or lack an asset. False if it cannot.
pub fn squeeze_in(state: &mut State, cohort: CohortIndex, rng: &mut Rng) -> bool {
    let data = state.data;
    let Some(unit) = state.seating.unseated(cohort).choose(rng) else { return false };
    let is_open_to_it = |&group: &GroupIndex| {
        let is_open = |attendance: &Attendance| state.placements[group.section(attendance.position)].is_open;
        state.may_join(group, unit)
            && attendances(state, unit).any(is_open)
            && attendances(state, unit)
                .all(|attendance| is_open(attendance) || data.events[attendance.event].has_waitlist)
    };
    let Some(group) = state.groups(cohort).filter(is_open_to_it).choose(rng) else { return false };
    state.attempt(|state| {
        while !state.try_seat(unit, group) {
            let movable = state.seating.members(group).iter().filter(|&&member| !data[member].is_pinned);
            let Some(&member) = movable.min_by_key(|&&member| data[member].size * rng.random_range(2..7)) else {
                return false;
            };
            state.unseat(member);
        }
        true
    })
}

/// Gives each section of `cohort` its `min_students`, from those that can spare them at the least cost in conflicts.
/// Empty sections are closed where they may be. False if some section stays short.
pub fn fill_to_minimum(state: &mut State, cohort: CohortIndex, rng: &mut Rng) -> bool {
    let data = state.data;
    data[cohort].events.iter().filter(|&&event| data.events[event].min_students > 0).all(|&event| {
        state.close_needless(event);
        let short = |state: &State| {
            state
                .placements
                .sections(event)
                .iter()
                .copied()
                .find(|&section| state.placements.students_lacking(section) > 0)
        };
        while let Some(group) = short(state).map(|section| state.placements[section].group) {
            let can_come = |&unit: &UnitIndex| {
                state.seating.group_of(unit).is_some_and(|own| own != group)
                    && attendances(state, unit).any(|attendance| attendance.event == event)
                    && state.can_spare(unit)
                    && state.may_join(group, unit)
            };
            let loss = |unit: UnitIndex| {
                state.conflicts_in(unit, group)
                    - data[unit].attendances().map(|own| state.own_conflicts(own)).sum::<i64>()
            };
            // A unit that does not fit may do so once it has given up its share of an asset.
            let mut candidates = Vec::from_iter(data[cohort].units().filter(can_come));
            candidates.sort_by_cached_key(|&unit| (!state.can_take(group, unit), loss(unit), rng.random::<u16>()));
            let section = group.section(data.events[event].position);
            let lacking = state.placements.students_lacking(section);
            let moved = candidates.into_iter().any(|unit| {
                state.attempt(|state| {
                    state.unseat(unit);
                    state.try_seat(unit, group) && state.placements.students_lacking(section) < lacking
                })
            });
            if !moved {
                return false;
            }
        }
        true
    })
}
