//! A move of sections, with what it takes to make room for it.
//!
//! A move is first planned, which changes the placements alone and is cheap to take back. Teachers and students
//! follow only if it looks worth it.

use rand::RngExt;

use super::constraints::Obstruction;
use super::costs::Weights;
use super::data::{AttendanceIndex, CohortIndex, Meetings, OptionIndex, Placement, Time, UnitIndex};
use super::state::{SectionIndex, SectionState, State};
use super::teachers::TeacherChain;
use super::{Obstacle, Rng, placing};
use crate::model::{Pin, RoomIndex};

/// Sections that one move may push about, besides those that it opens or closes.
const MOST_DISPLACED: usize = 8;
/// Sections that one section may push out at once.
const MOST_OBSTRUCTIONS: usize = 3;
/// Random placements tried for a section that was pushed out.
const RANDOM_TRIES: u32 = 8;

/// The sections that a move has touched so far. A method that returns false leaves the state to be rolled back.
#[derive(Default)]
pub struct SectionMove {
    touched: Vec<SectionIndex>,
    displaced: usize,
    /// The room that the move has left empty, from a time until a quantum.
    gap: Option<(RoomIndex, Time, u32)>,
    found: Vec<Obstruction>,
    leavers: Vec<(AttendanceIndex, SectionIndex)>,
}

impl SectionMove {
    /// Begins a new move.
    pub fn clear(&mut self) {
        self.touched.clear();
        (self.displaced, self.gap) = (0, None);
    }

    /// The sections moved, opened or closed.
    pub fn touched(&self) -> &[SectionIndex] {
        &self.touched
    }

    /// The cohorts of the touched sections, each once.
    pub fn cohorts(&self, state: &State) -> Vec<CohortIndex> {
        let mut cohorts: Vec<_> = self.touched.iter().map(|&section| state.placements.cohort(section)).collect();
        cohorts.sort_unstable();
        cohorts.dedup();
        cohorts
    }

    /// Moves `section` to `placement`. A pinned one may only take other days that begin with the same meeting.
    pub fn relocate(&mut self, state: &mut State, section: SectionIndex, placement: Placement, rng: &mut Rng) -> bool {
        let (data, old) = (state.data, state.placements[section]);
        let keeps_pin = |pin: &Pin| data.placements_from(old.event, pin.place).any(|allowed| allowed == placement);
        // Within a room's day, the others move up into the time that it leaves.
        let is_nearby = old.placement.at(0) == placement.at(0);
        let is_leap = old.placement.time.quantum.abs_diff(placement.time.quantum) >= data.events[old.event].length;
        let push_later = is_nearby.then_some((placement.time < old.placement.time) == is_leap);
        old.placement != placement
            && state.placements.pin(section).is_none_or(keeps_pin)
            && self.lift(state, section)
            && self.insert(state, section, placement, push_later, rng)
    }

    /// Opens the closed `section` at `placement`.
    pub fn open(&mut self, state: &mut State, section: SectionIndex, placement: Placement, rng: &mut Rng) -> bool {
        let is_allowed =
            state.data.events[state.placements[section].event].may_open && !self.touched.contains(&section);
        self.touched.push(section);
        is_allowed && self.insert(state, section, placement, None, rng)
    }

    /// Closes `section`.
    pub fn close(&mut self, state: &mut State, section: SectionIndex) -> bool {
        state.placements[section].pin.is_none() && self.lift(state, section)
    }

    /// Has the groups of two sections of one event trade their placements, pinned or not.
    pub fn exchange(&mut self, state: &mut State, one: SectionIndex, other: SectionIndex) -> bool {
        let holds_students = |section| state.placements.pin(section).is_some_and(|pin| !pin.students.is_empty());
        let (ours, theirs) = (state.placements[one], state.placements[other]);
        if holds_students(one) || holds_students(other) || !self.lift(state, one) || !self.lift(state, other) {
            return false;
        }
        [(one, theirs), (other, ours)].into_iter().all(|(section, SectionState { event, placement, pin, .. })| {
            let fits = state.placements.fits(event, placement, state.placements[section].students);
            if fits {
                state.put(section, placement);
                state.set_pin(section, pin);
            }
            fits
        })
    }

    /// Whether the move changes something, and leaves each cohort the seats and the sections that it needs.
    pub fn is_worth_trying(&self, state: &State) -> bool {
        let has_enough =
            |&section: &SectionIndex| state.placements.has_enough_sections(state.placements.cohort(section));
        self.touched.iter().all(has_enough)
            && !self.touched.iter().all(|&section| self.only_trades_places(state, section))
    }

    /// Whether `section` has merely taken the place of another of its event, where one group is as good as another.
    fn only_trades_places(&self, state: &State, section: SectionIndex) -> bool {
        let now = state.placements.meetings(section);
        let was_there = |&other: &SectionIndex| {
            let then = state.seating.announced(other, 1)[0];
            then.is_some_and(|then| (then.event, then.time, then.room) == (now.event, now.time, now.room))
        };
        state.placements[section].is_open
            && !state.data.cohort_of(now.event).keeps_groups()
            && self.touched.iter().any(was_there)
    }

    /// Finds teachers for the touched sections.
    pub fn staff(&self, state: &mut State, weights: &Weights, rng: &mut Rng) -> bool {
        let mut chain = TeacherChain::new(weights, rng);
        self.touched.iter().all(|&section| !state.placements[section].is_open || chain.staff(state, section))
    }

    /// Tells the students. Those who are pinned, or of whom `stays` says so, go with their section if it has room.
    /// The others join `unseated`.
    #[inline]
    pub fn announce(
        &mut self,
        state: &mut State,
        stays: impl Fn(&State, AttendanceIndex, &Meetings) -> bool,
        unseated: &mut Vec<UnitIndex>,
    ) {
        for &section in &self.touched {
            let first = self.leavers.len();
            self.leavers.extend(state.attendances_in(section).map(|attendance| (attendance, section)));
            self.leavers[first..].iter().for_each(|&(attendance, _)| state.leave_seat(attendance));
            state.announce(section);
        }
        for (attendance, section) in self.leavers.drain(..) {
            let (unit, size) = (state.data[attendance].unit, state.data[attendance].size);
            if state.seating.group_of(unit).is_none() {
                continue;
            }
            let has_room = state.placements[section].is_open && state.placements.has_seats(section, size);
            if has_room && (state.data[unit].is_pinned || stays(state, attendance, &state.placements.meetings(section)))
            {
                state.take_seat(attendance, section);
            } else {
                state.unseat(unit);
                unseated.push(unit);
            }
        }
    }

    fn lift(&mut self, state: &mut State, section: SectionIndex) -> bool {
        if self.touched.contains(&section) || !state.placements[section].is_open {
            return false;
        }
        let meetings = state.placements.meetings(section);
        self.gap = Some((meetings.room, meetings.time, meetings.end));
        self.touched.push(section);
        state.lift(section);
        true
    }

    /// Puts a lifted section at `placement`, and finds other places for those in its way.
    fn insert(
        &mut self,
        state: &mut State,
        section: SectionIndex,
        placement: Placement,
        push_later: Option<bool>,
        rng: &mut Rng,
    ) -> bool {
        let SectionState { event, students, .. } = state.placements[section];
        let students = students.max(state.data.events[event].students.min(1));
        if !state.placements.find_obstructions((event, placement), students, rng.random(), &mut self.found)
            || self.found.len() > MOST_OBSTRUCTIONS.min(MOST_DISPLACED - self.displaced)
            || self.found.iter().any(|(other, _)| self.touched.contains(other))
        {
            return false;
        }
        let obstructions: [Option<Obstruction>; MOST_OBSTRUCTIONS] =
            std::array::from_fn(|position| self.found.get(position).copied());
        for (other, _) in obstructions.into_iter().flatten() {
            self.touched.push(other);
            self.displaced += 1;
            state.lift(other);
        }
        state.put(section, placement);
        obstructions
            .into_iter()
            .flatten()
            .all(|obstruction| self.place_again(state, obstruction, section, push_later, rng))
    }

    /// Pushes a displaced section aside, or puts it in the gap, or anywhere, or does without it.
    fn place_again(
        &mut self,
        state: &mut State,
        displaced: Obstruction,
        intruder: SectionIndex,
        push_later: Option<bool>,
        rng: &mut Rng,
    ) -> bool {
        let (section, prefers_gap) = (displaced.0, push_later.is_none() && rng.random());
        let event = state.placements[section].event;
        (prefers_gap && self.fill_gap(state, section, rng))
            || self.push_aside(state, displaced, intruder, push_later, rng)
            || (!prefers_gap && self.fill_gap(state, section, rng))
            || put_anywhere(state, section, rng)
            || (!state.data.cohort_of(event).keeps_groups()
                && state.placements.has_enough_sections(state.data.events[event].cohort))
    }

    fn push_aside(
        &mut self,
        state: &mut State,
        (section, obstacle): Obstruction,
        intruder: SectionIndex,
        push_later: Option<bool>,
        rng: &mut Rng,
    ) -> bool {
        let (ours, theirs) = (state.placements.booking(section), state.placements.booking(intruder));
        if obstacle == Obstacle::Span
            || state.placements.meetings(section).shared_days(&state.placements.meetings(intruder)) == 0
        {
            return false;
        }
        let needs_changeover = obstacle == Obstacle::Rooms && ours.event != theirs.event;
        let [our_end, their_end] =
            [ours, theirs].map(|booking| if needs_changeover { booking.cleared } else { booking.end });
        let later = push_later.unwrap_or(ours.start + our_end >= theirs.start + their_end);
        let quantum = if later { Some(their_end) } else { theirs.start.checked_sub(our_end - ours.start) };
        let old = state.placements[section].placement;
        let Some(placement) = quantum.and_then(|quantum| placing::snap(state.data, ours.event, old.at(quantum), later))
        else {
            return false;
        };
        let (touched, displaced) = (self.touched.len(), self.displaced);
        state.attempt(|state| self.insert(state, section, placement, Some(later), rng)) || {
            self.touched.truncate(touched);
            self.displaced = displaced;
            false
        }
    }

    fn fill_gap(&mut self, state: &mut State, section: SectionIndex, rng: &mut Rng) -> bool {
        let (Some((room, time, end)), SectionState { event, placement, students, .. }) =
            (self.gap, state.placements[section])
        else {
            return false;
        };
        let (data, own) = (state.data, &state.data.events[event]);
        let Some(days) = data.days_like(event, time.days) else { return false };
        let in_gap =
            own.options.iter().position(|option| option.room == room).map_or(placement.option, OptionIndex::new);
        let mut quanta = [time.quantum, end.saturating_sub(own.length)];
        quanta.rotate_left(rng.random_range(0..2));
        let candidates = [in_gap, placement.option]
            .map(|option| quanta.map(|quantum| Placement { time: Time { days, quantum }, option }));
        let seats = seats_to_keep(state, section);
        let serves = |&placement: &Placement| {
            data.option(event, placement).seats >= seats && state.placements.fits(event, placement, students)
        };
        candidates.into_iter().flatten().find(serves).map(|placement| state.put(section, placement)).is_some()
    }
}

fn put_anywhere(state: &mut State, section: SectionIndex, rng: &mut Rng) -> bool {
    let SectionState { event, students, .. } = state.placements[section];
    let (window, seats) = (state.placements.time_window(event), seats_to_keep(state, section));
    for _ in 0..RANDOM_TRIES {
        let drawn = placing::draw(state.data, event, &window, seats, rng)
            .map(|drawn| placing::abut(&state.placements, event, drawn));
        if let Some(placement) = drawn.filter(|&placement| state.placements.fits(event, placement, students)) {
            state.put(section, placement);
            return true;
        }
    }
    false
}

/// The seats that the lifted `section` needs, for its event to seat as many as before.
fn seats_to_keep(state: &State, section: SectionIndex) -> u32 {
    state.placements.seats_lacking(state.placements[section].event).min(state.placements[section].seats)
}
