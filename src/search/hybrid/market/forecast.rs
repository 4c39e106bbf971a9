//! A quick, hopeful guess at what a move of sections would cost once everyone is reseated.
//!
//! It holds the prices of the other sections still. A section that goes sends its parties to their second
//! choice, and one that comes draws the parties who gain most by it. That is the flow's dual bound.

use super::flow::lesser;
use crate::model::Place;
use crate::search::hybrid::weights::Weights;
use crate::search::layout::PartyIndex;
use crate::search::state::{Hours, State};

/// A section as the last kept flow left it.
#[derive(Clone, Copy)]
pub struct Quote<const W: usize> {
    pub place: Place,
    pub hours: Hours<W>,
    /// In parties.
    pub capacity: usize,
    pub price: f64,
}

/// A party's two best sections by cost plus price.
#[derive(Clone, Copy)]
struct Choice {
    signature: u64,
    quote: usize,
    best: f64,
    second: f64,
}

impl Choice {
    #[inline(always)]
    fn among(totals: impl Iterator<Item = f64>, signature: u64, ceiling: f64) -> Self {
        let mut choice = Self { signature, quote: 0, best: ceiling, second: ceiling };
        for (quote, total) in totals.enumerate() {
            choice.second = lesser(choice.second, if total < choice.best { choice.best } else { total });
            choice.quote = if total < choice.best { quote } else { choice.quote };
            choice.best = lesser(choice.best, total);
        }
        choice
    }
}

/// The prices of a market, and its parties' choices at those prices.
#[derive(Default)]
pub struct Forecast<const W: usize> {
    pub quotes: Vec<Quote<W>>,
    choices: Vec<Choice>,
    totals: Vec<f64>,
    costs: Vec<f64>,
    gains: Vec<f64>,
}

impl<const W: usize> Forecast<W> {
    /// Works out the choices for new quotes, whose costs are `cells`.
    #[inline(always)]
    pub fn renew(&mut self, state: &State<W>, parties: &[PartyIndex], cells: &[f64], weights: &Weights) {
        self.choices.clear();
        for (&party, row) in parties.iter().zip(cells.chunks_exact(self.quotes.len())) {
            let totals = row.iter().zip(&self.quotes).map(|(cost, quote)| cost + quote.price);
            self.choices.push(Choice::among(totals, state.roll.signature(party), ceiling(weights)));
        }
    }

    /// The change in cost if the sections at `gone` made way for `new`, whose prices are ignored.
    #[inline(always)]
    pub fn guess(
        &mut self,
        state: &State<W>,
        parties: &[PartyIndex],
        gone: &[Place],
        new: &[Quote<W>],
        weights: &Weights,
    ) -> f64 {
        let is_gone: Vec<_> = self.quotes.iter().map(|quote| gone.contains(&quote.place)).collect();
        let left = self.quotes.iter().zip(&is_gone).filter(|(_, is_gone)| **is_gone);
        let mut change: f64 = left.map(|(quote, _)| quote.price * quote.capacity as f64).sum();
        self.totals.clear();
        for (&party, choice) in parties.iter().zip(&mut self.choices) {
            let signature = state.roll.signature(party);
            if choice.signature != signature {
                let own = state.own_hours(party);
                let mut totals = Vec::with_capacity(self.quotes.len());
                for quote in &self.quotes {
                    totals.push(weights.of_seat(state, party, own, quote.place, quote.hours) + quote.price);
                }
                *choice = Choice::among(totals.into_iter(), signature, ceiling(weights));
            }
            let total = if is_gone[choice.quote] { choice.second } else { choice.best };
            change += total - choice.best;
            self.totals.push(total);
        }
        for quote in new {
            self.costs.clear();
            for &party in parties {
                self.costs.push(weights.of_seat(state, party, state.own_hours(party), quote.place, quote.hours));
            }
            let price = clearing_price(&self.totals, self.costs.iter().copied(), quote.capacity, &mut self.gains);
            change -= price * quote.capacity as f64;
            for (total, cost) in self.totals.iter_mut().zip(&self.costs) {
                let lowered = lesser(*total, cost + price);
                change += lowered - std::mem::replace(total, lowered);
            }
        }
        change
    }
}

/// The least price at which at most `capacity` parties would give up their `totals` for a section with `costs`.
#[inline(always)]
pub fn clearing_price(totals: &[f64], costs: impl Iterator<Item = f64>, capacity: usize, gains: &mut Vec<f64>) -> f64 {
    gains.clear();
    gains.extend(totals.iter().zip(costs).map(|(total, cost)| total - cost).filter(|&gain| gain > 0.0));
    if gains.len() > capacity {
        *gains.select_nth_unstable_by(capacity, |one, other| other.total_cmp(one)).1
    } else {
        0.0
    }
}

/// What a party is taken to cost where it has no other section: much, yet little enough for exact sums.
fn ceiling(weights: &Weights) -> f64 {
    weights.conflicts * 256.0
}
