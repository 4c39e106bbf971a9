//! Finds teachers for sections by augmenting chains: one takes the section, and another the duty that they give up.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::Rng;
use super::costs::Weights;
use super::data::Meetings;
use super::state::{SectionIndex, State};
use crate::model::TeacherIndex;

/// The most duties that change hands in one chain.
const LONGEST_CHAIN: u32 = 8;

/// The search for one chain. Each method that returns false leaves the state to be rolled back.
pub struct TeacherChain<'c> {
    weights: &'c Weights,
    rng: &'c mut Rng,
    /// The sections that have been tried as a link.
    visited: Vec<SectionIndex>,
}

impl<'c> TeacherChain<'c> {
    /// A search that prefers the teachers who are cheapest by `weights`.
    pub fn new(weights: &'c Weights, rng: &'c mut Rng) -> Self {
        Self { weights, rng, visited: Vec::new() }
    }

    /// Gives the open `section` its pinned teachers, and fills its other vacancies.
    pub fn staff(&mut self, state: &mut State, section: SectionIndex) -> bool {
        for &teacher in state.placements.pin(section).iter().flat_map(|pin| &pin.teachers) {
            if !(state.staffing.teachers(section).contains(&teacher) || state.try_assign(teacher, section)) {
                return false;
            }
        }
        (0..state.vacancies(section)).all(|_| {
            self.visited = vec![section];
            self.fill(state, section, LONGEST_CHAIN)
        })
    }

    /// Gives one duty of `section` to a random other teacher.
    pub fn replace(&mut self, state: &mut State, section: SectionIndex) -> bool {
        let unpinned =
            state.staffing.teachers(section).iter().filter(|teacher| !state.pinned_teachers(section).contains(teacher));
        let Some(&leaver) = unpinned.choose(self.rng) else { return false };
        let meetings = state.placements.meetings(section);
        // The more are drawn, the likelier it is one who likes the section.
        let (all, draws) = (&state.data.problem.events[meetings.event].teachers, self.rng.random_range(1..=4));
        let drawn: Vec<_> = (0..draws).filter_map(|_| all.choose(self.rng).copied()).collect();
        let entrant = self.cheapest_of(
            state,
            drawn.into_iter().filter(|&teacher| is_candidate(state, teacher, section)),
            &meetings,
        );
        let Some(entrant) = entrant else { return false };
        state.dismiss(leaver, section);
        self.visited = vec![section];
        state.try_assign(entrant, section) || self.bring_over(state, entrant, section, 2)
    }

    /// Fills one vacancy with the cheapest teacher who is free, or else with one who gives up another duty.
    fn fill(&mut self, state: &mut State, section: SectionIndex, links: u32) -> bool {
        let meetings = state.placements.meetings(section);
        let all = &state.data.problem.events[meetings.event].teachers;
        let (front, back) = all.split_at(self.rng.random_range(0..=all.len()));
        let mut teachers = back.iter().chain(front).copied();
        let free = teachers.clone().filter(|&teacher| state.staffing.can_teach(teacher, &meetings, None));
        match self.cheapest_of(state, free, &meetings) {
            Some(teacher) => state.try_assign(teacher, section),
            None => {
                links > 0
                    && teachers.any(|teacher| {
                        is_candidate(state, teacher, section) && self.bring_over(state, teacher, section, links - 1)
                    })
            }
        }
    }

    /// Has `teacher` give up one duty for `section`, and fills the vacancy that this leaves.
    fn bring_over(&mut self, state: &mut State, teacher: TeacherIndex, section: SectionIndex, links: u32) -> bool {
        let meetings = state.placements.meetings(section);
        let duties = state.staffing.duties(teacher).iter().map(|duty| duty.section);
        let makes_room = |&other: &SectionIndex| {
            !self.visited.contains(&other)
                && !state.pinned_teachers(other).contains(&teacher)
                && state.staffing.can_teach(teacher, &meetings, Some(other))
        };
        let Some(given_up) = duties.filter(makes_room).choose(self.rng) else { return false };
        self.visited.push(given_up);
        state.attempt(|state| {
            state.dismiss(teacher, given_up);
            state.try_assign(teacher, section) && self.fill(state, given_up, links)
        })
    }

    fn cheapest_of(
        &self,
        state: &State,
        teachers: impl Iterator<Item = TeacherIndex>,
        meetings: &Meetings,
    ) -> Option<TeacherIndex> {
        let priced = teachers.map(|teacher| (self.weights.price(state.duty_cost(teacher, meetings)), teacher));
        priced.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, teacher)| teacher)
    }
}

/// Whether `teacher` could join `section` if they had no other duty.
pub fn is_candidate(state: &State, teacher: TeacherIndex, section: SectionIndex) -> bool {
    !state.staffing.teachers(section).contains(&teacher)
        && state.data.is_teacher_open(teacher, &state.placements.meetings(section))
}

/// Whether `needed` teachers are free for a section with these `meetings`, or its event names none.
pub fn are_free(state: &State, meetings: &Meetings, needed: u32) -> bool {
    let all = &state.data.problem.events[meetings.event].teachers;
    let free = all.iter().filter(|&&teacher| state.staffing.can_teach(teacher, meetings, None));
    all.is_empty() || free.take(needed as usize).count() == needed as usize
}
