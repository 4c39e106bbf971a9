//! A compact copy of a state, to come back to.

use super::{Mark, SectionIndex, State, Step};
use crate::search::layout::{PartyIndex, Site};

/// Each section's site and each party's section. It fits only the state that it was taken of.
#[derive(Default)]
pub struct Snapshot {
    sites: Vec<Option<Site>>,
    homes: Vec<Option<SectionIndex>>,
}

impl<const W: usize> State<'_, W> {
    /// The state as it is now.
    pub fn snapshot(&self) -> Snapshot {
        let sites = self.board.sittings().iter().map(|sitting| sitting.is_open.then_some(sitting.site)).collect();
        Snapshot { sites, homes: self.roll.homes().to_vec() }
    }

    /// The state as it was at `mark`.
    pub fn snapshot_at(&self, mark: Mark) -> Snapshot {
        let mut snapshot = self.snapshot();
        for &step in self.journal[mark.0..].iter().rev() {
            match step {
                Step::Put(section, _) => snapshot.sites[section] = None,
                Step::Lift(section, site) => snapshot.sites[section] = Some(site),
                Step::Seat(party, _) => snapshot.homes[party] = None,
                Step::Unseat(party, section) => snapshot.homes[party] = Some(section),
                Step::Announce(..) => {}
            }
        }
        snapshot
    }

    /// Goes back to `snapshot`, and commits.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        for section in SectionIndex::all(self.board.sittings().len()) {
            let (sitting, site) = (self.board[section], snapshot.sites.get(section.get()).copied().flatten());
            if sitting.is_open && site != Some(sitting.site) {
                self.close(section);
            }
            if let Some(site) = site.filter(|_| !self.board[section].is_open) {
                self.put(section, site);
                self.announce(section);
            }
        }
        for party in PartyIndex::all(snapshot.homes.len()) {
            if self.roll.home(party) != snapshot.homes[party] {
                self.unseat(party);
                snapshot.homes[party].into_iter().for_each(|section| self.seat(party, section));
            }
        }
        self.commit();
    }
}
