//! The timetable that a thread works on: quick to change, to score and to take back.

mod bits;
mod board;
mod day;
mod fit;
mod load;
mod overlap;
mod roll;
mod snapshot;

pub use bits::Bits;
pub use board::{Board, Booking, SectionIndex, Sitting};
pub use day::{Day, Discomfort};
pub use fit::Rival;
pub use roll::{Hours, Roll};
pub use snapshot::Snapshot;

use super::layout::{Layout, PartyIndex, Site};
use crate::model::{EventIndex, Place};

/// A timetable in the making, for days of up to `64 * W` quanta.
///
/// Every change goes through it and into its journal. It checks no rule: callers ask the board first.
pub struct State<'a, const W: usize> {
    pub layout: &'a Layout,
    pub board: Board<'a>,
    pub roll: Roll<'a, W>,
    journal: Vec<Step>,
}

/// A change, with what it takes to undo it.
#[derive(Clone, Copy)]
enum Step {
    /// With the site that the section last had.
    Put(SectionIndex, Site),
    Lift(SectionIndex, Site),
    Announce(SectionIndex, Place),
    Seat(PartyIndex, SectionIndex),
    Unseat(PartyIndex, SectionIndex),
}

/// A point in the journal to which the state can go back.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<'a, const W: usize> State<'a, W> {
    /// No sections, and nobody seated.
    pub fn new(layout: &'a Layout) -> Self {
        Self { layout, board: Board::new(layout), roll: Roll::new(layout), journal: Vec::new() }
    }

    /// The state as it is now.
    pub fn mark(&self) -> Mark {
        Mark(self.journal.len())
    }

    /// Keeps every change so far. Earlier marks lose their meaning.
    pub fn commit(&mut self) {
        self.journal.clear();
    }

    /// Takes back every change since `mark`.
    pub fn rollback(&mut self, mark: Mark) {
        while self.journal.len() > mark.0 {
            match self.journal.pop() {
                Some(Step::Put(section, site)) => self.board.take_back(section, site),
                Some(Step::Lift(section, site)) => self.board.put(section, site),
                Some(Step::Announce(section, place)) => self.roll.announce(section, self.board[section].event, place),
                Some(Step::Seat(party, section)) => self.take_out(party, section),
                Some(Step::Unseat(party, section)) => self.take_in(party, section),
                None => {}
            }
        }
    }

    /// A closed, empty section of `event` that `is_spoken_for` does not claim.
    pub fn spare_section(&mut self, event: EventIndex, is_spoken_for: impl Fn(SectionIndex) -> bool) -> SectionIndex {
        let is_spare = |&section: &SectionIndex| {
            !self.board[section].is_open && self.board[section].heads == 0 && !is_spoken_for(section)
        };
        self.board.all_sections(event).iter().copied().find(is_spare).unwrap_or_else(|| {
            self.roll.create();
            self.board.create(event)
        })
    }

    /// Opens an empty section of `event` at `site`.
    pub fn open(&mut self, event: EventIndex, site: Site) -> SectionIndex {
        let section = self.spare_section(event, |_| false);
        self.put(section, site);
        self.announce(section);
        section
    }

    /// Closes `section` and unseats its students.
    pub fn close(&mut self, section: SectionIndex) {
        self.lift(section);
        self.vacate(section);
    }

    /// Puts a closed section on the board. Its students keep their old hours until it is announced.
    pub fn put(&mut self, section: SectionIndex, site: Site) {
        self.journal.push(Step::Put(section, self.board[section].site));
        self.board.put(section, site);
    }

    /// Takes `section` off the board. Its students keep their hours.
    pub fn lift(&mut self, section: SectionIndex) {
        self.journal.push(Step::Lift(section, self.board[section].site));
        self.board.lift(section);
    }

    /// Gives an empty section's future students the hours of its site.
    pub fn announce(&mut self, section: SectionIndex) {
        let Sitting { event, site, .. } = self.board[section];
        self.journal.push(Step::Announce(section, self.roll.place(section)));
        self.roll.announce(section, event, self.layout.place(event, site));
    }

    /// Seats a party that has no seat.
    #[inline]
    pub fn seat(&mut self, party: PartyIndex, section: SectionIndex) {
        debug_assert!(self.roll.home(party).is_none());
        self.take_in(party, section);
        self.journal.push(Step::Seat(party, section));
    }

    /// Takes `party` out of its section, if it has one, and returns that.
    #[inline]
    pub fn unseat(&mut self, party: PartyIndex) -> Option<SectionIndex> {
        let section = self.roll.home(party)?;
        self.take_out(party, section);
        self.journal.push(Step::Unseat(party, section));
        Some(section)
    }

    /// Unseats everyone in `section`.
    pub fn vacate(&mut self, section: SectionIndex) {
        while let Some(&party) = self.roll.members(section).last() {
            self.unseat(party);
        }
    }

    /// Unseats everyone of `event` and closes its sections, but for what is pinned.
    pub fn clear_event(&mut self, event: EventIndex) {
        self.unseat_event(event);
        while let Some(&section) = self.board.sections(event).iter().find(|&&section| !self.board[section].is_pinned) {
            self.lift(section);
        }
    }

    /// Unseats everyone of `event` who is not pinned.
    pub fn unseat_event(&mut self, event: EventIndex) {
        let parties = &self.layout.parties;
        for party in parties.of_event(event).filter(|&party| !parties[party].is_pinned) {
            self.unseat(party);
        }
    }

    /// The parties of `event` that have no seat, largest first.
    pub fn waiting(&self, event: EventIndex) -> impl Iterator<Item = PartyIndex> {
        self.layout.parties.of_event(event).filter(|&party| self.roll.home(party).is_none())
    }

    /// How many students of `event` have no seat.
    pub fn waiting_heads(&self, event: EventIndex) -> u32 {
        let seated: u32 = self.board.sections(event).iter().map(|&section| self.board[section].heads).sum();
        self.layout.events[event].heads - seated
    }

    /// Whether `event` has all its students seated, and the sections that it must have.
    pub fn is_complete(&self, event: EventIndex) -> bool {
        self.waiting_heads(event) == 0 && self.board.sections(event).len() >= self.layout.events[event].min_sections
    }

    /// Closes the empty sections that no pin and no `min_sections` asks for.
    pub fn close_needless_sections(&mut self) {
        for event in self.layout.problem.event_indices() {
            self.needless_sections(event).into_iter().for_each(|section| self.lift(section));
        }
    }

    fn needless_sections(&self, event: EventIndex) -> Vec<SectionIndex> {
        let mut sections = self.board.sections(event).to_vec();
        let surplus = sections.len().saturating_sub(self.layout.events[event].min_sections);
        sections.retain(|&section| self.board[section].heads == 0 && !self.board[section].is_pinned);
        sections.sort_by_key(|&section| std::cmp::Reverse(self.board.venue(section).staff));
        sections.truncate(surplus);
        sections
    }

    #[inline]
    fn take_in(&mut self, party: PartyIndex, section: SectionIndex) {
        self.roll.seat(party, section);
        self.board.set_heads(section, self.board[section].heads + self.layout.parties[party].size);
    }

    #[inline]
    fn take_out(&mut self, party: PartyIndex, section: SectionIndex) {
        self.roll.unseat(party, section);
        self.board.set_heads(section, self.board[section].heads - self.layout.parties[party].size);
    }
}
