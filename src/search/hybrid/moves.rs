//! The moves of sections that the local searches draw from. Each plans one, or returns `None` to be rolled back.

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::model::{EventIndex, Slot};
use crate::search::layout::{PartyIndex, Site};
use crate::search::plan::Plan;
use crate::search::state::{SectionIndex, State};
use crate::search::{Rng, sites};

/// Starts looked at to find one that suits a party.
const START_DRAWS: u32 = 40;

/// Plans moves on a state.
pub struct Mover<'m, 'a, const W: usize> {
    pub state: &'m mut State<'a, W>,
    pub plan: &'m mut Plan,
    pub rng: &'m mut Rng,
}

impl<'a, const W: usize> Mover<'_, 'a, W> {
    /// A random open section of `event`.
    pub fn any_section(&mut self, event: EventIndex) -> Option<SectionIndex> {
        self.state.board.sections(event).choose(self.rng).copied()
    }

    /// Moves `section` a little earlier or later.
    pub fn shift(&mut self, section: SectionIndex) -> Option<()> {
        let (layout, sitting) = (self.state.layout, self.state.board[section]);
        let reach = self.rng.random_range(1..=layout.events[sitting.event].length) as i32;
        let (by, later) = (self.rng.random_range(1..=reach), self.rng.random());
        let site = sites::snap(layout, sitting.event, sitting.site.shifted(if later { by } else { -by })?, later)?;
        self.relocate(section, site)
    }

    /// Moves `section` to a random site.
    pub fn scatter(&mut self, section: SectionIndex) -> Option<()> {
        let event = self.state.board[section].event;
        let start = *self.starts(event).choose(self.rng)?;
        let site = self.site_at(event, start, self.seats_needed(section))?;
        let site = self.often_abutting(event, site);
        self.relocate(section, site)
    }

    /// Opens a section of `event` at a random site.
    pub fn add(&mut self, event: EventIndex) -> Option<()> {
        let start = *self.starts(event).choose(self.rng)?;
        let site = self.site_at(event, start, 1)?;
        let site = self.often_abutting(event, site);
        self.open(event, site)
    }

    /// Brings a section, or a new one if `may_open`, to a time at which `party` has fewer conflicts.
    pub fn serve(&mut self, party: PartyIndex, may_open: bool) -> Option<()> {
        let (state, event) = (&*self.state, self.state.layout.parties[party].event);
        let (own, now, minds_labs) = (state.own_hours(party), state.own_overlap(party), self.rng.random_ratio(3, 4));
        let cost = |state: &State<W>, start| {
            let hours = state.hours_at(event, start);
            if minds_labs { state.overlap(party, own, hours) } else { state.busy_overlap(party, hours) }
        };
        let starts = self.starts(event);
        let start = (0..START_DRAWS)
            .filter_map(|_| starts.choose(self.rng).copied())
            .find(|&start| cost(self.state, start) < now)?;
        let section = self.any_section(event)?;
        let opens = may_open && self.has_section_to_spare(event) && self.rng.random();
        let drawn = self.site_at(event, start, if opens { 1 } else { self.seats_needed(section) })?;
        let site =
            Some(self.often_abutting(event, drawn)).filter(|site| cost(self.state, site.start) < now).unwrap_or(drawn);
        let own_rival = self.state.board.room_rivals(event, site).find(|booking| booking.event == event);
        match own_rival.map(|booking| booking.section) {
            Some(neighbour) if self.rng.random_ratio(2, 3) => self.relocate(neighbour, site),
            _ if opens => self.open(event, site),
            _ => self.relocate(section, site),
        }
    }

    /// Moves `section` to a room that needs fewer staff, or seats more for each.
    pub fn upgrade(&mut self, section: SectionIndex) -> Option<()> {
        let (layout, sitting, old) = (self.state.layout, self.state.board[section], self.state.board.venue(section));
        let start = if self.rng.random_ratio(1, 4) {
            sitting.site.start
        } else {
            *self.starts(sitting.event).choose(self.rng)?
        };
        let site = self.site_at(sitting.event, start, self.seats_needed(section))?;
        let new = layout.venue(sitting.event, site);
        let seats_more = u64::from(new.seats) * u64::from(old.staff) > u64::from(old.seats) * u64::from(new.staff);
        (new.staff < old.staff || seats_more).then_some(())?;
        self.relocate(section, sites::abut(&self.state.board, layout, sitting.event, site))
    }

    /// Holds a published section of `event` again, by moving an unpublished one or opening it.
    pub fn reinstate(&mut self, event: EventIndex) -> Option<()> {
        let (state, published) = (&*self.state, &self.state.layout.published.as_ref()?.sites[event]);
        let lost: Vec<_> = published.iter().filter(|&&site| state.section_at(event, site).is_none()).collect();
        let strays: Vec<_> = state
            .board
            .sections(event)
            .iter()
            .filter(|&&section| !published.contains(&state.board[section].site))
            .collect();
        let site = **lost.choose(self.rng)?;
        match strays.choose(self.rng) {
            Some(&&stray) if self.rng.random_ratio(3, 4) => self.relocate(stray, site),
            _ => self.open(event, site),
        }
    }

    /// Closes `section`.
    pub fn close(&mut self, section: SectionIndex) -> Option<()> {
        self.plan.close(self.state, section).then_some(())
    }

    fn relocate(&mut self, section: SectionIndex, site: Site) -> Option<()> {
        self.plan.relocate(self.state, section, site, self.rng).then_some(())
    }

    fn open(&mut self, event: EventIndex, site: Site) -> Option<()> {
        (self.has_section_to_spare(event) && self.plan.open(self.state, event, site, self.rng)).then_some(())
    }

    fn has_section_to_spare(&self, event: EventIndex) -> bool {
        self.state.board.sections(event).len() < self.state.layout.events[event].usual_max_sections
    }

    /// The seats that `section` must keep for its event to seat everyone.
    fn seats_needed(&self, section: SectionIndex) -> u32 {
        let sitting = self.state.board[section];
        (self.state.layout.events[sitting.event].heads + sitting.seats)
            .saturating_sub(self.state.board.seats(sitting.event))
    }

    fn site_at(&mut self, event: EventIndex, start: Slot, seats: u32) -> Option<Site> {
        sites::draw(self.state.layout, event, &[start], seats, self.rng)
    }

    /// Full rooms cannot afford gaps, so most moves land against a neighbour.
    fn often_abutting(&mut self, event: EventIndex, site: Site) -> Site {
        if self.rng.random_ratio(2, 3) { sites::abut(&self.state.board, self.state.layout, event, site) } else { site }
    }

    /// Mostly the starts that span and order leave as things are, and sometimes all.
    fn starts(&mut self, event: EventIndex) -> &'a [Slot] {
        let rules = &self.state.layout.events[event];
        if rules.is_tied && self.rng.random_ratio(3, 4) { self.state.board.leeway(event) } else { &rules.starts }
    }
}
