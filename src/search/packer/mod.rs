//! Construction that repairs instead of giving up.
//!
//! It opens one section at a time. Where none fits, it pushes others aside or ejects those that weigh least.
//! An event weighs more each time that it is stuck, so the hardest to place come to keep their places.

mod choice;
mod filling;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rustc_hash::FxHashMap;

use super::breeder::Task;
use super::layout::Layout;
use super::plan::Plan;
use super::state::{Rival, State};
use super::{Blocker, Obstacle, Rng, sites};
use crate::model::EventIndex;

/// Times that construction may be stuck, at least and for each section.
const BUILD_PATIENCE: (f64, f64) = (1500.0, 20.0);
/// Tries at making room by pushing, before anything is ejected.
const PUSH_TRIES: u32 = 6;

/// Whether construction looks at the students' weeks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Seating {
    /// It does not, as in the paper.
    Blind,
    /// It prefers times at which waiting students are free.
    Mindful,
}

/// One attempt to complete a timetable.
pub struct Packer {
    seating: Seating,
    /// By event.
    weights: Vec<u32>,
    /// The sections that each event may have for now.
    limits: Vec<usize>,
    /// The events that may be incomplete. The last is next.
    queue: Vec<EventIndex>,
    times_stuck: u32,
    blockers: FxHashMap<(EventIndex, Obstacle), u64>,
    plan: Plan,
    rivals: Vec<Rival>,
}

impl Packer {
    /// A packer that has not been stuck yet.
    pub fn new(layout: &Layout, seating: Seating) -> Self {
        Self {
            seating,
            weights: vec![1; layout.events.len()],
            limits: layout.events.iter().map(|event| event.usual_max_sections).collect(),
            queue: Vec::new(),
            times_stuck: 0,
            blockers: FxHashMap::default(),
            plan: Plan::default(),
            rivals: Vec::new(),
        }
    }

    /// Completes every event, with more than the usual sections if nothing else works.
    pub fn build<const W: usize>(mut self, state: &mut State<W>, task: &mut Task) -> Result<(), Vec<Blocker>> {
        let events = &state.layout.events;
        let sections: u32 = events.iter().map(|event| event.heads.div_ceil(event.most_seats.max(1))).sum();
        let patience = ((BUILD_PATIENCE.0 + BUILD_PATIENCE.1 * f64::from(sections)) * task.params.effort) as u32;
        let mut is_complete = self.complete(state, patience / 2, task);
        for _ in 0..16 {
            if is_complete {
                return Ok(());
            }
            for &event in &self.queue {
                self.limits[event] = (self.limits[event] + self.limits[event] / 8 + 1).min(events[event].max_sections);
            }
            is_complete = self.complete(state, patience / 32, task);
        }
        let blockers = self.blockers.into_iter().map(|((event, obstacle), times)| Blocker { event, obstacle, times });
        if is_complete { Ok(()) } else { Err(blockers.collect()) }
    }

    /// Completes every event, unless it is stuck more than `patience` times. Commits as it goes.
    pub fn complete<const W: usize>(&mut self, state: &mut State<W>, patience: u32, task: &mut Task) -> bool {
        let layout = state.layout;
        self.queue = layout.problem.event_indices().filter(|&event| !state.is_complete(event)).collect();
        self.queue.shuffle(&mut task.rng);
        self.queue.sort_by_cached_key(|&event| (pressure(layout, event) * task.rng.random_range(500.0..1000.0)) as u64);
        let last_chance = self.times_stuck.saturating_add(patience);
        while let Some(&event) = self.queue.last() {
            filling::seat_waiting(state, event, self.seating, &mut task.rng);
            if state.is_complete(event) {
                self.queue.pop();
            } else if self.times_stuck > last_chance || !task.control.proceed() {
                return false;
            } else {
                self.advance(state, event, &mut task.rng);
            }
            state.commit();
        }
        state.close_needless_sections();
        true
    }

    /// Takes one step toward completing `event`.
    fn advance<const W: usize>(&mut self, state: &mut State<W>, event: EventIndex, rng: &mut Rng) {
        let layout = state.layout;
        let may_open = layout.is_free(event) && state.board.sections(event).len() < self.limits[event];
        let has_seats = state.board.seats(event) >= layout.events[event].heads && state.waiting_heads(event) > 0;
        if has_seats
            && (!may_open || rng.random_ratio(1, 2))
            && rng.random_ratio(7, 8)
            && filling::squeeze_in(state, event, rng)
        {
            self.note_stuck(event, if layout.events[event].counts_heads { Obstacle::Asset } else { Obstacle::Team });
        } else if !may_open {
            self.note_stuck(event, if layout.is_free(event) { Obstacle::SectionCount } else { Obstacle::Pin });
            self.give_up_section(state, event, rng);
        } else if let Some(site) = self.free_site(state, event, rng) {
            state.open(event, site);
        } else if !self.push_in(state, event, rng) {
            self.eject(state, event, rng);
        }
    }

    /// Closes a small section of an event that has all it may, so that a larger one can take its place.
    fn give_up_section<const W: usize>(&mut self, state: &mut State<W>, event: EventIndex, rng: &mut Rng) {
        let movable = state.board.sections(event).iter().filter(|&&section| !state.board[section].is_pinned);
        if let Some(&section) = movable.min_by_key(|&&section| state.board[section].heads * rng.random_range(2..5)) {
            state.close(section);
        } else if let Some(&rival) = asset_users(state.layout, event).choose(rng) {
            state.clear_event(rival);
            self.enqueue(rival, rng);
            filling::seat_waiting(state, event, self.seating, rng);
        }
    }

    /// Opens a section where moving others makes room for it.
    fn push_in<const W: usize>(&mut self, state: &mut State<W>, event: EventIndex, rng: &mut Rng) -> bool {
        let (layout, mark, had) = (state.layout, state.mark(), state.board.sections(event).len());
        let (starts, seats) = (state.board.leeway(event), self.least_seats(state, event));
        for _ in 0..PUSH_TRIES {
            let Some(site) = sites::draw(layout, event, starts, seats, rng) else { continue };
            self.plan.clear();
            let site = sites::abut(&state.board, layout, event, site);
            if self.plan.open(state, event, site, rng) && state.board.sections(event).len() > had {
                self.plan.carry_out(state, |_, _, _| true, &mut Vec::new());
                for position in 0..self.plan.touched().len() {
                    self.enqueue(state.board[self.plan.touched()[position]].event, rng);
                }
                self.times_stuck += 1;
                return true;
            }
            state.rollback(mark);
        }
        false
    }

    /// Opens a section in place of the lightest others, whose events then wait their turn.
    fn eject<const W: usize>(&mut self, state: &mut State<W>, event: EventIndex, rng: &mut Rng) {
        let Some((site, rivals)) = self.lightest_site(state, event, rng) else {
            self.note_stuck(event, Obstacle::Rooms);
            return state.clear_event(event);
        };
        self.note_stuck(event, rivals.choose(rng).map_or(Obstacle::Asset, |rival| rival.1));
        for (rival, _) in rivals {
            state.close(rival);
            self.enqueue(state.board[rival].event, rng);
        }
        state.open(event, site);
        filling::seat_waiting(state, event, self.seating, rng);
        // A span may have settled around days that can never hold the event.
        if state.layout.events[event].is_tied && !state.is_complete(event) && rng.random_ratio(1, 60) {
            state.clear_event(event);
        }
        let turn = rng.random_range(0..self.queue.len());
        self.queue.rotate_left(turn);
    }

    fn enqueue(&mut self, event: EventIndex, rng: &mut Rng) {
        if !self.queue.contains(&event) {
            self.queue.insert(rng.random_range(0..=self.queue.len()), event);
        }
    }

    fn note_stuck(&mut self, event: EventIndex, obstacle: Obstacle) {
        self.times_stuck += 1;
        self.weights[event] += 1;
        *self.blockers.entry((event, obstacle)).or_default() += 1;
    }
}

/// The share of its possible places that `event` needs.
fn pressure(layout: &Layout, event: EventIndex) -> f64 {
    let event = &layout.events[event];
    let offered: f64 = event.venues.iter().map(|venue| f64::from(venue.seats) * f64::from(venue.starts.size())).sum();
    f64::from(event.heads) * f64::from(event.length) / offered.max(1.0) + f64::from(u8::from(event.is_tied))
}

/// The events that share an asset with `event` by head count.
fn asset_users(layout: &Layout, event: EventIndex) -> Vec<EventIndex> {
    let meters = layout.events[event].venues.iter().take(1).flat_map(|venue| &venue.draws_by_workplace);
    meters.flat_map(|&meter| &layout.meters[meter].users).copied().collect()
}
