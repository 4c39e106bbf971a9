//! The periods that are worth a try for an event.
//!
//! Most are not, and a processor cannot foresee which, so these loops count where they might branch.

use super::clash_marks::ClashMarks;
use super::{ComfortAnnealing, EventFigures};
use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::one_section::budget::below;
use crate::search::one_section::data::Period;

/// An event that is left out may eject two that clash with it, on one visit in so many.
const VISITS_PER_DOUBLE_EJECTION: usize = 3;

impl ComfortAnnealing<'_> {
    /// Puts them first in `self.candidates`, and gives their number.
    #[inline(always)]
    pub(super) fn find_candidates(
        &mut self,
        event: EventIndex,
        from: Option<Period>,
        tolerated: f32,
        rng: &mut Rng,
    ) -> usize {
        let most_blockers = if from.is_none() && below(VISITS_PER_DOUBLE_EJECTION, rng) == 0 { 2 } else { 1 };
        let (candidates, mut found) = (&mut self.candidates[..], 0);
        for (period, marks) in self.clashes.in_each(event, &self.data.best[event]) {
            candidates[found] = (period, ClashMarks(marks));
            found += usize::from(ClashMarks(marks).count() <= most_blockers);
        }

        // A move is hopeful if it would be tolerated, give or take a temperature, were the new places free of cost.
        let (figures, lateness) = (&self.figures[..], &self.lateness[..]);
        let EventFigures { students, cost_here, penalty } = figures[event.get()];
        let saving = from.map_or(penalty, |from| cost_here.max(0.0) + students * lateness[from]);
        let allowance = tolerated + self.temperature + saving;
        let mut kept = 0;
        for position in 0..found {
            let (to, clashes) = candidates[position];
            let blocker = if clashes.count() == 1 { clashes.only() } else { event };
            let other = figures[blocker.get()];
            let spare = allowance - students * lateness[to];
            let spare_without_other = spare + other.students * lateness[to];
            let may_eject = spare_without_other + other.cost_here >= other.penalty;
            let may_trade = from.is_some_and(|from| {
                let is_chain = ClashMarks(self.clashes.get(blocker, from)).count() <= 2;
                is_chain & (spare_without_other + other.cost_here.max(0.0) >= other.students * lateness[from])
            });
            let is_hopeful = if clashes.count() == 1 { may_eject | may_trade } else { spare >= 0.0 };
            candidates[kept] = (to, clashes);
            kept += usize::from(is_hopeful & (Some(to) != from));
        }
        kept
    }
}
