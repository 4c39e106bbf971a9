//! From a timetable to a state, and back.

use std::sync::Arc;

use super::{SectionIndex, State};
use crate::model::{EventIndex, Pin, Scores, Section, Timetable};
use crate::search::layout::Site;
use crate::search::{Blocker, Obstacle, Solution};

impl<const W: usize> State<'_, W> {
    /// Starts again with the pinned sections and students alone, or says whose pin cannot hold.
    pub fn reset(&mut self) -> Result<(), Vec<Blocker>> {
        *self = Self::new(self.layout);
        for event in self.layout.problem.event_indices() {
            if !self.layout.problem.events[event].pins.iter().all(|pin| self.hold(event, pin).is_some()) {
                return Err(vec![Blocker { event, obstacle: Obstacle::Pin, times: 1 }]);
            }
        }
        self.commit();
        Ok(())
    }

    /// Starts again with as much of `draft` as the rules allow.
    pub fn load(&mut self, draft: &Timetable) -> Result<(), Vec<Blocker>> {
        self.reset()?;
        for event in self.layout.problem.event_indices() {
            self.adopt(event, draft);
        }
        self.commit();
        Ok(())
    }

    /// Starts again with a timetable that is known to be valid.
    pub fn load_valid(&mut self, solution: &Solution) {
        self.load(&solution.timetable).expect("the pins of a valid timetable hold");
    }

    /// Adds the sections and seats that `draft` gives `event`, as far as the rules allow.
    /// Returns whether that completes the event.
    pub fn adopt(&mut self, event: EventIndex, draft: &Timetable) -> bool {
        let layout = self.layout;
        for listed in draft.sections_of(event) {
            let Some(site) = layout.site(event, listed.place) else { continue };
            let may_open =
                layout.is_free(event) && self.board.sections(event).len() < layout.events[event].max_sections;
            let section = match self.section_at(event, site) {
                Some(pinned) => pinned,
                None if may_open && self.board.fits(event, site, listed.students.len().min(1) as u32) => {
                    self.open(event, site)
                }
                None => continue,
            };
            for party in listed.students.iter().filter_map(|&student| layout.parties.find(student, event)) {
                if self.roll.home(party).is_none() && self.board.can_take(section, layout.parties[party].size) {
                    self.seat(party, section);
                }
            }
        }
        self.is_complete(event)
    }

    /// The scores as they stand.
    pub fn scores(&self) -> Scores {
        Scores {
            conflicts: self.roll.conflicts(),
            changes: self.roll.changes(),
            staff_minutes: self.board.staff_minutes(),
            discomfort: self.roll.discomfort(),
            teacher_changes: 0,
            preferences: 0,
            ties: crate::model::Ties {
                section_sizes: self.board.sittings().iter().map(|sitting| u64::from(sitting.heads).pow(2)).sum(),
                ..Default::default()
            },
        }
    }

    /// The timetable as it stands, without needless empty sections. Every event must be complete.
    pub fn solution(&self) -> Solution {
        let (mut sections, mut scores) = (Vec::new(), self.scores());
        for event in self.layout.problem.event_indices() {
            let needless = self.needless_sections(event);
            scores.staff_minutes -=
                needless.iter().map(|&section| self.board.venue(section).staff_minutes).sum::<u64>();
            let kept = self.board.sections(event).iter().filter(|section| !needless.contains(section));
            sections.extend(kept.map(|&section| self.section(section)));
        }
        Solution { timetable: Arc::new(Timetable::new(sections)), scores }
    }

    /// The open section of `event` at `site`.
    pub fn section_at(&self, event: EventIndex, site: Site) -> Option<SectionIndex> {
        self.board.sections(event).iter().copied().find(|&section| self.board[section].site == site)
    }

    fn section(&self, section: SectionIndex) -> Section {
        let students = self.roll.members(section).iter().flat_map(|&party| self.layout.parties.students(party));
        Section::one_off(self.board[section].event, self.roll.place(section), students.copied().collect())
    }

    fn hold(&mut self, event: EventIndex, pin: &Pin) -> Option<()> {
        let site = self.layout.site(event, pin.place)?;
        let has_room = self.board.sections(event).len() < self.layout.events[event].max_sections;
        let section = match self.section_at(event, site) {
            Some(section) => section,
            None => (has_room && self.board.fits(event, site, 0)).then(|| self.open(event, site))?,
        };
        self.board.pin(section);
        for &student in &pin.students {
            let party = self.layout.parties.find(student, event)?;
            match self.roll.home(party) {
                Some(home) if home == section => {}
                None if self.board.can_take(section, self.layout.parties[party].size) => self.seat(party, section),
                _ => return None,
            }
        }
        Some(())
    }
}
