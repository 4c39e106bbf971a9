//! Construction that repairs instead of giving up.
//!
//! It opens one section at a time. Where none fits, it pushes others aside or ejects those that cost least.
//! A cohort costs more to eject each time that it is stuck, so the hardest to place come to keep their places.

mod choice;
mod filling;
mod repairs;

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashMap;

pub use filling::{fill_to_minimum, next_section};

use super::constraints::Obstruction;
use super::costs::Weights;
use super::data::{CohortIndex, ProblemData};
use super::operators::Task;
use super::section_move::SectionMove;
use super::state::{SectionIndex, State};
use super::{Blocker, Obstacle, Rng};
use crate::model::EventIndex;

/// Times that construction may be stuck, at least and for each section.
const BUILD_PATIENCE: (f64, f64) = (1500.0, 20.0);
/// Times that an event with a waiting list may be stuck, before the rest of its students wait.
const WAITLIST_PATIENCE: u32 = 30;

/// Whether construction looks at the students' agendas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guidance {
    /// It does not, as in the paper's algorithms (see `docs/algorithm.md`).
    Blind,
    /// It prefers times at which unseated students are free.
    ByStudents,
}

/// One attempt to complete a timetable.
pub struct Constructor {
    guidance: Guidance,
    /// What teachers are chosen by.
    teacher_weights: Weights,
    /// By cohort, what it costs to eject one of its sections: one more than the times that it was stuck.
    ejection_costs: Vec<u32>,
    /// By event, the sections that it may have for now.
    limits: Vec<usize>,
    /// By event, whether it has stopped seeking sections, so that the rest of its students wait.
    lets_wait: Vec<bool>,
    /// The cohorts that may be incomplete. The last is next.
    queue: Vec<CohortIndex>,
    times_stuck: u32,
    /// From this many times stuck on, no section is ejected for an event that has a waiting list.
    waitlists_yield_at: u32,
    blockers: FxHashMap<(EventIndex, Obstacle), u64>,
    section_move: SectionMove,
    obstructions: Vec<Obstruction>,
}

impl Constructor {
    /// A constructor for `state` that has not been stuck yet.
    pub fn new(state: &State, guidance: Guidance, task: &Task) -> Self {
        let data = state.data;
        Self {
            guidance,
            teacher_weights: if guidance == Guidance::Blind {
                Weights::default()
            } else {
                Weights::of(task.objectives, data)
            },
            ejection_costs: vec![1; data.units.cohorts.len()],
            limits: data.problem.event_indices().map(|event| data.section_cap(event, state.section_cap)).collect(),
            lets_wait: vec![false; data.events.len()],
            queue: Vec::new(),
            times_stuck: 0,
            waitlists_yield_at: 0,
            blockers: FxHashMap::default(),
            section_move: SectionMove::default(),
            obstructions: Vec::new(),
        }
    }

    /// Completes every cohort, with more sections than the cap allows if nothing else works.
    pub fn build(mut self, state: &mut State, task: &mut Task) -> Result<(), Vec<Blocker>> {
        let data = state.data;
        let sections: u32 = data.events.iter().map(|event| event.students.div_ceil(event.most_seats.max(1))).sum();
        let patience = ((BUILD_PATIENCE.0 + BUILD_PATIENCE.1 * f64::from(sections)) * task.params.effort) as u32;
        let mut is_complete = self.complete(state, patience / 2, task);
        for _ in 0..16 {
            if is_complete || task.control.is_cancelled() {
                break;
            }
            for &event in self.queue.iter().flat_map(|&cohort| &data[cohort].events) {
                self.limits[event] =
                    (self.limits[event] + self.limits[event] / 8 + 1).min(data.events[event].max_sections);
            }
            is_complete = self.complete(state, patience / 32, task);
        }
        let blockers = self.blockers.into_iter().map(|((event, obstacle), times)| Blocker { event, obstacle, times });
        if is_complete { Ok(()) } else { Err(blockers.collect()) }
    }

    /// Completes every cohort, unless it is stuck more than `patience` times. Commits as it goes.
    pub fn complete(&mut self, state: &mut State, patience: u32, task: &mut Task) -> bool {
        let data = state.data;
        self.queue = data.cohort_indices().filter(|&cohort| !state.is_complete(cohort)).collect();
        self.queue.shuffle(&mut task.rng);
        self.queue.sort_by_cached_key(|&cohort| (pressure(data, cohort) * task.rng.random_range(500.0..1000.0)) as u64);
        let last_chance = self.times_stuck.saturating_add(patience);
        self.waitlists_yield_at = self.times_stuck + patience / 2;
        while let Some(&cohort) = self.queue.last() {
            self.fill(state, cohort, &mut task.rng);
            if state.is_complete(cohort) {
                self.queue.pop();
            } else if self.times_stuck > last_chance || !task.control.proceed() {
                return false;
            } else {
                self.advance(state, cohort, &mut task.rng);
            }
            state.commit();
        }
        state.close_all_needless();
        true
    }

    /// Takes one step toward completing `cohort`.
    fn advance(&mut self, state: &mut State, cohort: CohortIndex, rng: &mut Rng) {
        let unstaffed = state.sections_of(cohort).find(|&section| state.vacancies(section) > 0);
        if let Some(section) = unstaffed {
            return self.staff(state, section, rng);
        }
        let is_below_limit = |state: &State, event: EventIndex| {
            state.data.events[event].may_open && state.placements.sections(event).len() < self.limits[event]
        };
        let Some(section) = next_section(state, cohort, |event| !self.lets_wait[event], is_below_limit) else {
            return self.rearrange(state, cohort, rng);
        };
        let event = state.placements[section].event;
        let (own, may_open) = (&state.data.events[event], is_below_limit(state, event));
        let gives_up_seats = own.has_waitlist
            && state.placements.sections(event).len() >= own.min_sections
            && (self.is_out_of_patience(cohort) || !own.may_open);
        let has_seats = state.placements.seats_lacking(event) == 0 && state.seating.unseated_count(cohort) > 0;
        if has_seats
            && !gives_up_seats
            && (!may_open || rng.random())
            && rng.random_ratio(7, 8)
            && filling::squeeze_in(state, cohort, rng)
        {
            self.note_stuck(state, event, if own.uses_assets_by_student { Obstacle::Asset } else { Obstacle::Team });
        } else if let Some(placement) =
            may_open.then(|| self.free_placement(state, section, gives_up_seats, rng)).flatten()
        {
            state.open(section, placement);
        } else if gives_up_seats || (own.has_waitlist && !may_open && has_only_its_largest_rooms(state, event)) {
            self.lets_wait[event] = true;
        } else if !may_open {
            self.note_stuck(state, event, if own.may_open { Obstacle::SectionCount } else { Obstacle::Pin });
            self.give_up_section(state, cohort, rng);
        } else if !self.push_in(state, section, rng) {
            self.eject_for(state, section, rng);
        }
    }

    /// Whether `cohort`, or the whole construction, has been stuck so often that a waiting list should take students.
    fn is_out_of_patience(&self, cohort: CohortIndex) -> bool {
        self.ejection_costs[cohort] > WAITLIST_PATIENCE || self.times_stuck >= self.waitlists_yield_at
    }

    fn rotate_queue(&mut self, rng: &mut Rng) {
        let turn = rng.random_range(0..self.queue.len());
        self.queue.rotate_left(turn);
    }

    fn enqueue(&mut self, cohort: CohortIndex, rng: &mut Rng) {
        if !self.queue.contains(&cohort) {
            self.queue.insert(rng.random_range(0..=self.queue.len()), cohort);
        }
    }

    fn note_stuck(&mut self, state: &State, event: EventIndex, obstacle: Obstacle) {
        self.times_stuck += 1;
        self.ejection_costs[state.data.events[event].cohort] += 1;
        *self.blockers.entry((event, obstacle)).or_default() += 1;
    }
}

/// How early `cohort` should be placed: the largest share of the seats on offer that one of its events needs.
/// A span or an order adds 1. A waiting list halves it, since such an event can afford to come last.
fn pressure(data: &ProblemData, cohort: CohortIndex) -> f64 {
    let of_event = |&event: &EventIndex| {
        let event = &data.events[event];
        let offered =
            event.options.iter().map(|option| f64::from(option.seats)).sum::<f64>() * f64::from(event.times.all().end);
        let share = f64::from(event.students) * f64::from(event.length) / offered.max(1.0);
        (share + f64::from(u8::from(event.is_tied))) * if event.has_waitlist { 0.5 } else { 1.0 }
    };
    data[cohort].events.iter().map(of_event).fold(0.0, f64::max)
}

fn has_only_its_largest_rooms(state: &State, event: EventIndex) -> bool {
    let own = &state.data.events[event];
    let is_settled = |&section: &SectionIndex| {
        state.placements[section].seats >= own.most_seats || state.placements[section].pin.is_some()
    };
    state.placements.sections(event).len() >= own.min_sections
        && state.placements.sections(event).iter().all(is_settled)
}
