//! What construction does when it is stuck.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::{Constructor, WAITLIST_PATIENCE, fill_to_minimum, filling};
use crate::search::data::{CohortIndex, ProblemData};
use crate::search::state::{SectionIndex, State};
use crate::search::teachers::{self, TeacherChain};
use crate::search::{Obstacle, Rng, placing};

/// Tries at making room by pushing, before anything is ejected.
const PUSH_TRIES: u32 = 6;

impl Constructor {
    /// Finds the teachers of `section`, or takes one from other sections, or closes it.
    pub(super) fn staff(&mut self, state: &mut State, section: SectionIndex, rng: &mut Rng) {
        if state.attempt(|state| TeacherChain::new(&self.teacher_weights, rng).staff(state, section)) {
            return;
        }
        let (meetings, cohort) = (state.placements.meetings(section), state.placements.cohort(section));
        self.note_stuck(state, meetings.event, Obstacle::Teachers);
        let is_pinned = state.placements[section].pin.is_some();
        let lets_wait = self.is_out_of_patience(cohort) && !is_pinned && state.data.events[meetings.event].has_waitlist;
        if lets_wait || (!is_pinned && rng.random()) {
            self.lets_wait[meetings.event] |= lets_wait;
            return state.close(section);
        }
        let candidates = state.data.problem.events[meetings.event].teachers.iter().copied();
        let Some(teacher) = candidates.filter(|&teacher| teachers::is_candidate(state, teacher, section)).choose(rng)
        else {
            return;
        };
        while !state.try_assign(teacher, section) {
            let unpinned = state
                .staffing
                .duties(teacher)
                .iter()
                .filter(|duty| !state.pinned_teachers(duty.section).contains(&teacher));
            let Some(duty) = unpinned.max_by_key(|duty| (state.staffing.collides(duty, &meetings), rng.random::<u8>()))
            else {
                break;
            };
            let given_up = duty.section;
            state.dismiss(teacher, given_up);
            self.enqueue(state.placements.cohort(given_up), rng);
        }
        self.rotate_queue(rng);
    }

    /// Where no new section would help: fills the sections that have too few, or makes room for an unseated unit.
    pub(super) fn rearrange(&mut self, state: &mut State, cohort: CohortIndex, rng: &mut Rng) {
        let event = state.data[cohort].events[0];
        if state.seating.unseated_count(cohort) > 0 {
            self.note_stuck(
                state,
                event,
                if state.data[cohort].keeps_groups() { Obstacle::SameGroups } else { Obstacle::Pin },
            );
            if !(rng.random_ratio(7, 8) && filling::squeeze_in(state, cohort, rng)) {
                self.give_up_section(state, cohort, rng);
            }
        } else if !fill_to_minimum(state, cohort, rng) {
            let short =
                state.sections_of(cohort).filter(|&section| state.placements.students_lacking(section) > 0).choose(rng);
            let Some(short) = short.map(|section| (section, state.placements[section])) else { return };
            self.note_stuck(state, short.1.event, Obstacle::TooFew);
            self.lets_wait[short.1.event] |=
                state.data.events[short.1.event].has_waitlist && self.ejection_costs[cohort] > WAITLIST_PATIENCE;
            if short.1.pin.is_none() && rng.random() {
                state.close(short.0);
            } else {
                // Other units may share out better.
                let units = state.data[cohort].units().filter(|_| rng.random());
                units.for_each(|unit| state.unseat(unit));
            }
        }
    }

    /// Closes a small section of a cohort that has all it may, so that a larger one can take its place.
    pub(super) fn give_up_section(&mut self, state: &mut State, cohort: CohortIndex, rng: &mut Rng) {
        // Sections may have been joined into kept groups whose rooms do not match.
        if state.data[cohort].keeps_groups() && rng.random() && self.exchange_at_random(state, cohort, rng) {
            return;
        }
        if let Some(section) = small_section(state, cohort, rng) {
            state.close(section);
        } else if let Some(&rival) = asset_rivals(state.data, cohort).choose(rng) {
            state.clear(rival);
            self.enqueue(rival, rng);
            self.fill(state, cohort, rng);
        }
    }

    fn exchange_at_random(&mut self, state: &mut State, cohort: CohortIndex, rng: &mut Rng) -> bool {
        let Some(one) = state.sections_of(cohort).choose(rng) else { return false };
        let Some(&other) = state.placements.sections(state.placements[one].event).choose(rng) else { return false };
        self.section_move.clear();
        state.attempt(|state| {
            let is_made = self.section_move.exchange(state, one, other);
            if is_made {
                self.section_move.announce(state, |_, _, _| false, &mut Vec::new());
            }
            is_made && self.section_move.staff(state, &self.teacher_weights, rng)
        })
    }

    /// Opens `section` where moving others makes room for it.
    pub(super) fn push_in(&mut self, state: &mut State, section: SectionIndex, rng: &mut Rng) -> bool {
        let event = state.placements[section].event;
        let (had, window, seats) = (
            state.placements.sections(event).len(),
            state.placements.time_window(event),
            self.least_seats(state, event),
        );
        for _ in 0..PUSH_TRIES {
            let Some(drawn) = placing::draw(state.data, event, &window, seats, rng) else { continue };
            let placement = placing::abut(&state.placements, event, drawn);
            self.section_move.clear();
            if state.attempt(|state| {
                self.section_move.open(state, section, placement, rng) && state.placements.sections(event).len() > had
            }) {
                self.section_move.announce(state, |_, _, _| true, &mut Vec::new());
                self.section_move.cohorts(state).into_iter().for_each(|cohort| self.enqueue(cohort, rng));
                self.times_stuck += 1;
                return true;
            }
        }
        false
    }

    /// Opens `section` in place of the lightest others, whose cohorts then wait their turn.
    pub(super) fn eject_for(&mut self, state: &mut State, section: SectionIndex, rng: &mut Rng) {
        let (event, cohort) = (state.placements[section].event, state.placements.cohort(section));
        let Some((placement, obstructions)) = self.lightest_placement(state, event, rng) else {
            self.note_stuck(state, event, Obstacle::Rooms);
            return state.clear(cohort);
        };
        self.note_stuck(state, event, obstructions.choose(rng).map_or(Obstacle::Asset, |obstruction| obstruction.1));
        for (other, _) in obstructions {
            state.close(other);
            self.enqueue(state.placements.cohort(other), rng);
        }
        state.open(section, placement);
        self.fill(state, cohort, rng);
        // A span may have settled around days that can never hold the event.
        if state.data.events[event].is_tied && !state.is_complete(cohort) && rng.random_ratio(1, 60) {
            state.clear(cohort);
        }
        self.rotate_queue(rng);
    }
}

/// One of the smallest sections of `cohort` that are not pinned.
fn small_section(state: &State, cohort: CohortIndex, rng: &mut Rng) -> Option<SectionIndex> {
    let movable = state.sections_of(cohort).filter(|&section| state.placements[section].pin.is_none());
    movable.min_by_key(|&section| {
        (state.placements[section].students + state.placements[section].seats) * rng.random_range(2..5)
    })
}

/// The cohorts that share an asset with `cohort` by the number of students.
fn asset_rivals(data: &ProblemData, cohort: CohortIndex) -> Vec<CohortIndex> {
    let options = data[cohort].events.iter().filter_map(|&event| data.events[event].options.first());
    let users =
        options.flat_map(|option| &option.uses_by_workplace).flat_map(|&resource| &data.resources[resource].users);
    users.map(|&user| data.events[user].cohort).collect()
}
