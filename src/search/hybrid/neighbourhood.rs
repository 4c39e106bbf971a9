//! The moves of sections that the local searches draw from. Each plans one, or returns `None` to be rolled back.

use std::ops::Range;

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use crate::model::EventIndex;
use crate::search::data::{AttendanceIndex, Placement, Time};
use crate::search::section_move::SectionMove;
use crate::search::state::{SectionIndex, SectionState, State};
use crate::search::{Rng, placing};

/// Times looked at to find one that suits an attendance.
const TIME_DRAWS: u32 = 40;
/// Placements tried for each further section of a new kept group.
const SIBLING_DRAWS: u32 = 12;

/// Plans moves on a state.
pub struct Neighbourhood<'m, 'a> {
    pub state: &'m mut State<'a>,
    pub planned: &'m mut SectionMove,
    pub rng: &'m mut Rng,
}

impl<'m, 'a> Neighbourhood<'m, 'a> {
    /// Begins a new move.
    pub fn new(state: &'m mut State<'a>, planned: &'m mut SectionMove, rng: &'m mut Rng) -> Self {
        planned.clear();
        Self { state, planned, rng }
    }

    /// A random open section of `event`.
    pub fn any_section(&mut self, event: EventIndex) -> Option<SectionIndex> {
        self.state.placements.sections(event).choose(self.rng).copied()
    }

    /// Moves `section` a little earlier or later.
    pub fn shift(&mut self, section: SectionIndex) -> Option<()> {
        let SectionState { event, placement, .. } = self.unpinned(section)?;
        let reach = self.rng.random_range(1..=self.state.data.events[event].length) as i32;
        let (by, later) = (self.rng.random_range(1..=reach), self.rng.random());
        self.relocate(
            section,
            placing::snap(self.state.data, event, placement.shifted(if later { by } else { -by })?, later)?,
        )
    }

    /// Moves `section` to a random placement. A pinned one can only take other days.
    pub fn scatter(&mut self, section: SectionIndex) -> Option<()> {
        let event = self.state.placements[section].event;
        let placement = match self.state.placements.pin(section) {
            Some(pin) => self.state.data.placements_from(event, pin.place).choose(self.rng)?,
            None => self.draw(event, self.seats_needed(section))?,
        };
        self.relocate(section, placement)
    }

    /// Has the kept group of `section` trade this event's placement with another group.
    pub fn exchange(&mut self, section: SectionIndex) -> Option<()> {
        let other = self.any_section(self.state.placements[section].event)?;
        self.planned.exchange(self.state, section, other).then_some(())
    }

    /// Moves `section` to the weekday and time that its kept group has in another event.
    pub fn match_sibling(&mut self, section: SectionIndex) -> Option<()> {
        let SectionState { event, group, .. } = self.unpinned(section)?;
        let sibling = *self.state.placements.of_group(group).choose(self.rng).filter(|sibling| sibling.is_open)?;
        let placement = placing::like(self.state.data, event, (sibling.event, sibling.placement), self.rng)?;
        self.relocate(section, placement)
    }

    /// Opens a section of `event` at a random placement.
    pub fn add(&mut self, event: EventIndex) -> Option<()> {
        let placement = self.draw(event, 1)?;
        self.open(event, placement)
    }

    /// Brings a section, or a new one if `may_open`, to a time at which `attendance` has fewer conflicts.
    pub fn serve(&mut self, attendance: AttendanceIndex, may_open: bool) -> Option<()> {
        let (data, event) = (self.state.data, self.state.data[attendance].event);
        let (now, minds_labs) = (self.state.own_conflicts(attendance), self.rng.random_ratio(3, 4));
        let is_better = |state: &State, placement| {
            let new = data.meetings(event, placement);
            now > if minds_labs { state.conflicts_at(attendance, &new) } else { state.busy_overlap(attendance, &new) }
        };
        let own = self.state.seating.section_of(attendance).filter(|&own| self.state.placements[own].is_open);
        // A kept group is hard to join, so its own section is the one to move.
        let section = own.filter(|_| data.cohort_of(event).keeps_groups()).or_else(|| self.any_section(event));
        let opens = may_open && self.state.may_open(event) && (section.is_none() || self.rng.random());
        let seats = if opens { 1 } else { self.seats_needed(section?) };
        let window = self.window(event);
        let drawn = (0..TIME_DRAWS)
            .filter_map(|_| placing::draw(data, event, &window, seats, self.rng))
            .find(|&drawn| is_better(self.state, drawn))?;
        let placement = Some(self.often_abutting(event, drawn))
            .filter(|&abutting| is_better(self.state, abutting))
            .unwrap_or(drawn);
        let neighbour =
            self.state.placements.room_obstructions(event, placement).find(|booking| booking.event == event);
        match neighbour.map(|booking| booking.section).filter(|_| !data.cohort_of(event).keeps_groups()) {
            Some(neighbour) if self.rng.random_ratio(2, 3) => self.relocate(neighbour, placement),
            _ if opens => self.open(event, placement),
            _ => self.relocate(section?, placement),
        }
    }

    /// Moves `section` to a room that needs fewer staff, or seats more for each, or to days with fewer meetings.
    pub fn upgrade(&mut self, section: SectionIndex) -> Option<()> {
        let (data, SectionState { event, placement: old, .. }) = (self.state.data, self.unpinned(section)?);
        let time = if self.rng.random_ratio(1, 4) { old.time } else { self.draw_time(event)? };
        let new = placing::in_any_room(data, event, time, self.seats_needed(section), self.rng)?;
        let [(old_seats, old_staff), (new_seats, new_staff)] = [old, new].map(|placement| {
            let option = data.option(event, placement);
            (u64::from(option.seats), u64::from(option.staff) * data.total_minutes(event, placement.time))
        });
        (new_staff < old_staff || new_seats * old_staff > old_seats * new_staff).then_some(())?;
        self.relocate(section, placing::abut(&self.state.placements, event, new))
    }

    /// Holds a published section of `event` again, by moving an unpublished one or opening it.
    pub fn reinstate(&mut self, event: EventIndex) -> Option<()> {
        let (placements, published) =
            (&self.state.placements, &self.state.data.costs.published.as_ref()?.placements[event]);
        let lost = published
            .iter()
            .copied()
            .filter(|&placement| placements.section_at(event, placement).is_none())
            .choose(self.rng)?;
        let unpublished = placements
            .sections(event)
            .iter()
            .copied()
            .filter(|&section| !published.contains(&placements[section].placement));
        match unpublished.choose(self.rng) {
            Some(section) if self.rng.random_ratio(3, 4) => self.relocate(section, lost),
            _ => self.open(event, lost),
        }
    }

    /// Closes `section`, and the other sections of its group.
    pub fn close(&mut self, section: SectionIndex) -> Option<()> {
        let group = self.state.placements[section].group;
        let mut sections =
            (0..self.state.placements.of_group(group).len() as u32).map(|position| group.section(position));
        sections
            .all(|section| !self.state.placements[section].is_open || self.planned.close(self.state, section))
            .then_some(())
    }

    /// Moves `section` to `placement`, and others out of its way.
    pub fn relocate(&mut self, section: SectionIndex, placement: Placement) -> Option<()> {
        self.planned.relocate(self.state, section, placement, self.rng).then_some(())
    }

    /// Opens a section of `event`: for a kept group that lacks it, or for a new group, which then gets its others.
    fn open(&mut self, event: EventIndex, placement: Placement) -> Option<()> {
        let (data, own) = (self.state.data, &self.state.data.events[event]);
        self.state.may_open(event).then_some(())?;
        let lacks_it = |group: &_| {
            let sections = self.state.placements.of_group(*group);
            !sections[own.position as usize].is_open && sections.iter().any(|section| section.is_open)
        };
        let begun = self.state.groups(own.cohort).filter(lacks_it).choose(self.rng).filter(|_| self.rng.random());
        let group = begun.unwrap_or_else(|| self.state.spare_group(own.cohort));
        self.planned.open(self.state, group.section(own.position), placement, self.rng).then_some(())?;
        for &sibling in data[own.cohort].events.iter().filter(|&&sibling| sibling != event && begun.is_none()) {
            let (alike, window) = (
                placing::like(data, sibling, (event, placement), self.rng),
                self.state.placements.time_window(sibling),
            );
            let drawn = (0..SIBLING_DRAWS).filter_map(|_| placing::draw(data, sibling, &window, 1, self.rng));
            let free =
                alike.into_iter().chain(drawn).find(|&placement| self.state.placements.fits(sibling, placement, 1));
            if let Some(free) = free.filter(|_| self.state.may_open(sibling)) {
                self.planned
                    .open(self.state, group.section(data.events[sibling].position), free, self.rng)
                    .then_some(())?;
            }
        }
        Some(())
    }

    fn unpinned(&self, section: SectionIndex) -> Option<SectionState> {
        Some(self.state.placements[section]).filter(|state| state.is_open && state.pin.is_none())
    }

    /// The seats that `section` must keep for its event to seat everyone, or as many as now.
    fn seats_needed(&self, section: SectionIndex) -> u32 {
        let SectionState { event, seats, students, .. } = self.state.placements[section];
        let spare = self.state.placements.seats(event).saturating_sub(self.state.data.events[event].students);
        if self.state.data.cohort_of(event).keeps_groups() { students } else { seats }.saturating_sub(spare)
    }

    fn draw(&mut self, event: EventIndex, seats: u32) -> Option<Placement> {
        let time = self.draw_time(event)?;
        let placement = placing::in_any_room(self.state.data, event, time, seats, self.rng)?;
        Some(self.often_abutting(event, placement))
    }

    fn draw_time(&mut self, event: EventIndex) -> Option<Time> {
        let window = self.window(event);
        self.state.data.events[event].times.draw(&window, self.rng)
    }

    /// Full rooms cannot afford gaps, so most moves land against a neighbour.
    fn often_abutting(&mut self, event: EventIndex, placement: Placement) -> Placement {
        if self.rng.random_ratio(2, 3) { placing::abut(&self.state.placements, event, placement) } else { placement }
    }

    /// Mostly the times that span and order leave as things are, and sometimes all.
    fn window(&mut self, event: EventIndex) -> Range<u32> {
        let own = &self.state.data.events[event];
        if own.is_tied && self.rng.random_ratio(3, 4) {
            self.state.placements.time_window(event)
        } else {
            own.times.all()
        }
    }
}
