//! A quick, optimistic estimate of what a move of sections would cost once everyone is reseated.
//!
//! It holds the prices of the other groups still. A group that goes sends its units to their second choice,
//! and one that comes draws the units that gain most by it. That is the flow's dual bound.

use super::flow::lesser;
use crate::search::costs::Weights;
use crate::search::data::{Meetings, UnitIndex};
use crate::search::state::{GroupIndex, State};

/// A group as the last kept flow left it.
#[derive(Clone, Copy)]
pub struct PricedGroup {
    pub group: GroupIndex,
    /// Of its meetings.
    pub hash: u64,
    pub price: f64,
    /// Its units in that flow.
    pub units: usize,
}

/// A unit's two best groups by cost plus price.
#[derive(Clone, Copy)]
struct Choice {
    signature: u64,
    column: usize,
    best: f64,
    second: f64,
}

impl Choice {
    #[inline(always)]
    fn among(totals: impl Iterator<Item = f64>, signature: u64, ceiling: f64) -> Self {
        let mut choice = Self { signature, column: 0, best: ceiling, second: ceiling };
        for (column, total) in totals.enumerate() {
            choice.second = lesser(choice.second, if total < choice.best { choice.best } else { total });
            choice.column = if total < choice.best { column } else { choice.column };
            choice.best = lesser(choice.best, total);
        }
        choice
    }
}

/// The prices of an assignment, and its units' choices at those prices.
#[derive(Default)]
pub struct MoveEstimate {
    pub groups: Vec<PricedGroup>,
    choices: Vec<Choice>,
    /// The version of the state for which the choices were last checked.
    version: u64,
    totals: Vec<f64>,
    gains: Vec<(f64, usize)>,
}

impl MoveEstimate {
    /// Works out the choices for new prices, with the costs in `cells`.
    #[inline(always)]
    pub fn renew(&mut self, state: &State, units: &[UnitIndex], cells: &[f64], weights: &Weights) {
        self.choices.clear();
        for (&unit, row) in units.iter().zip(cells.chunks_exact(self.groups.len())) {
            let totals = row.iter().zip(&self.groups).map(|(cost, group)| cost + group.price);
            self.choices.push(Choice::among(totals, state.seating.signature(unit), ceiling(weights)));
        }
        self.version = state.version();
    }

    /// The change in cost if the groups that `is_gone` picks made way for `new` ones, each with its sections and its most units.
    #[inline(always)]
    pub fn of_move(
        &mut self,
        state: &State,
        units: &[UnitIndex],
        is_gone: impl Fn(GroupIndex) -> bool,
        new: &[(Vec<Option<Meetings>>, usize)],
        weights: &Weights,
    ) -> f64 {
        if std::mem::replace(&mut self.version, state.version()) != state.version() {
            self.refresh(state, units, weights);
        }
        let is_gone: Vec<_> = self.groups.iter().map(|priced| is_gone(priced.group)).collect();
        let gone = self.groups.iter().zip(&is_gone).filter(|(_, is_gone)| **is_gone);
        let mut change: f64 = gone.map(|(priced, _)| priced.price * priced.units as f64).sum();
        self.totals.clear();
        self.totals
            .extend(self.choices.iter().map(|choice| if is_gone[choice.column] { choice.second } else { choice.best }));
        change += self.totals.iter().zip(&self.choices).map(|(total, choice)| total - choice.best).sum::<f64>();
        for (sections, most) in new {
            self.gains.clear();
            for (row, (&unit, total)) in units.iter().zip(&self.totals).enumerate() {
                let gain = total - weights.price_seat(state, unit, sections);
                if gain > 0.0 {
                    self.gains.push((gain, row));
                }
            }
            let price = clearing_price(&mut self.gains, *most);
            for &(gain, row) in self.gains.iter().take(*most) {
                change -= gain;
                self.totals[row] -= gain - price;
            }
        }
        change
    }

    /// Chooses again for the units whose other labs have changed.
    #[inline(always)]
    fn refresh(&mut self, state: &State, units: &[UnitIndex], weights: &Weights) {
        for (&unit, choice) in units.iter().zip(&mut self.choices) {
            let signature = state.seating.signature(unit);
            if choice.signature != signature {
                self.totals.clear();
                for priced in &self.groups {
                    self.totals.push(weights.price_seat(state, unit, state.meetings_of(priced.group)) + priced.price);
                }
                *choice = Choice::among(self.totals.iter().copied(), signature, ceiling(weights));
            }
        }
    }
}

/// The least price at which at most `most` of the rows with these `gains` would still gain. Those come first afterwards.
#[inline(always)]
pub fn clearing_price(gains: &mut [(f64, usize)], most: usize) -> f64 {
    if gains.len() > most {
        gains.select_nth_unstable_by(most, |one, other| other.0.total_cmp(&one.0)).1.0
    } else {
        0.0
    }
}

/// What a unit is taken to cost where it has no other group: much, yet little enough for exact sums.
fn ceiling(weights: &Weights) -> f64 {
    weights.conflicts * 4096.0
}
