//! The periods that are worth a try for an event.
//!
//! Most are not, and which are cannot be foreseen, so these loops count where they might branch.

use super::super::budget::below;
use super::super::shape::Period;
use super::blockers::Blockers;
use super::{Standing, Walk};
use crate::model::EventIndex;
use crate::search::Rng;

impl Walk<'_> {
    /// Puts them first in `self.candidates`, and gives their number.
    #[inline(always)]
    pub(super) fn find_candidates(
        &mut self,
        event: EventIndex,
        from: Option<Period>,
        tolerated: f32,
        rng: &mut Rng,
    ) -> usize {
        let most_blockers = if from.is_none() && below(self.p[2] as usize, rng) == 0 { 2 } else { 1 };
        let (candidates, mut found) = (&mut self.candidates[..], 0);
        for (period, marks) in self.blockers.in_each(event, &self.shape.best[event]) {
            candidates[found] = (period, Blockers(marks));
            found += usize::from(Blockers(marks).count() <= most_blockers);
        }
        let (standings, lateness) = (&self.standings[..], &self.lateness[..]);
        let Standing { students, price, fine } = standings[event.get()];
        let allowance = tolerated
            + self.p[3] * self.climate.temperature
            + from.map_or(fine, |from| price.max(0.0) + students * lateness[from]);
        let mut kept = 0;
        for position in 0..found {
            let (to, blockers) = candidates[position];
            let other = if blockers.count() == 1 { blockers.only() } else { event };
            let Standing { students: others, price, fine } = standings[other.get()];
            let spare = allowance - students * lateness[to];
            let spare_without_other = spare + others * lateness[to];
            let may_eject = spare_without_other + price >= fine;
            let may_swap = from.is_some_and(|from| {
                let fits = Blockers(self.blockers.get(other, from)).count() <= 2;
                fits & (spare_without_other + price.max(0.0) >= others * lateness[from])
            });
            let is_hopeful = if blockers.count() == 1 { may_eject | may_swap } else { spare >= 0.0 };
            candidates[kept] = (to, blockers);
            kept += usize::from(is_hopeful & (Some(to) != from));
        }
        kept
    }
}
