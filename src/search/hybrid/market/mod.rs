//! The best seating of one event while the others hold still: a min-cost flow, with a price on each section.

mod costs;
mod flow;
mod forecast;

use costs::Costs;
use flow::{Flow, least_total, lesser};
use forecast::{Forecast, Quote, clearing_price};

use super::weights::Weights;
use crate::model::EventIndex;
use crate::search::Control;
use crate::search::cpu::accelerated;
use crate::search::layout::PartyIndex;
use crate::search::state::{SectionIndex, State};

/// Cells in the largest table of costs. A larger event is split into several markets.
const MOST_CELLS: usize = 1 << 20;

/// Parties of one event and size, who can therefore trade seats one for one.
pub struct Market<const W: usize> {
    event: EventIndex,
    parties: Vec<PartyIndex>,
    party_size: u32,
    costs: Costs,
    flow: Flow,
    forecast: Forecast<W>,
}

impl<const W: usize> Market<W> {
    /// The markets of `event`. Pinned parties are in none.
    pub fn all_of(state: &State<W>, event: EventIndex) -> Vec<Self> {
        let parties = &state.layout.parties;
        let movable: Vec<_> = parties.of_event(event).filter(|&party| !parties[party].is_pinned).collect();
        let most_rows = (MOST_CELLS / state.board.sections(event).len().max(1)).max(1);
        let peers = movable.chunk_by(|&one, &next| parties[one].size == parties[next].size);
        let market = |peers: &[PartyIndex]| Self {
            event,
            parties: peers.to_vec(),
            party_size: parties[peers[0]].size,
            costs: Costs::default(),
            flow: Flow::default(),
            forecast: Forecast::default(),
        };
        peers.flat_map(|peers| peers.chunks(most_rows)).map(market).collect()
    }

    /// Gives its parties, all seated, the cheapest seats. With `evenly`, ties go to the smaller section.
    pub fn reseat(&mut self, state: &mut State<W>, weights: &Weights, evenly: bool, control: &Control) {
        accelerated(
            #[inline(always)]
            || {
                self.costs.update(state, self.event, &self.parties, weights);
                // Sections may share the spare units of an asset. If too many take them, all only trade seats.
                for may_grow in [true, false] {
                    let others = self.set_out(state, may_grow);
                    self.guess_prices();
                    if !self.flow.solve(&self.costs.cells, || control.proceed()) {
                        return;
                    }
                    if evenly {
                        self.flow.even_out(&self.costs.cells, &others, self.party_size as usize);
                    }
                    if self.follow_flow(state) {
                        return;
                    }
                }
            },
        );
    }

    /// Takes the last reseating as the one from which forecasts and later flows start.
    pub fn keep(&mut self, state: &State<W>, weights: &Weights) {
        let quote = |(column, &(section, place))| Quote {
            place,
            hours: state.roll.hours(section),
            capacity: self.flow.capacities[column],
            price: self.flow.prices[column],
        };
        self.forecast.quotes = self.costs.columns.iter().enumerate().map(quote).collect();
        accelerated(
            #[inline(always)]
            || self.forecast.renew(state, &self.parties, &self.costs.cells, weights),
        );
    }

    /// A hopeful guess at what a planned move of the `touched` sections would cost these parties.
    pub fn forecast(&mut self, state: &State<W>, touched: &[SectionIndex], weights: &Weights) -> f64 {
        let (layout, event) = (state.layout, self.event);
        let ours = || touched.iter().copied().filter(|&section| state.board[section].event == event);
        let place = |section: SectionIndex| layout.place(event, state.board[section].site);
        let is_held = |quote: &&Quote<W>| {
            state
                .board
                .sections(event)
                .iter()
                .any(|&section| !touched.contains(&section) && state.roll.place(section) == quote.place)
        };
        let gone: Vec<_> =
            self.forecast.quotes.iter().filter(|quote| !is_held(quote)).map(|quote| quote.place).collect();
        let quote = |section| Quote {
            place: place(section),
            hours: state.hours_at(event, state.board[section].site.start),
            capacity: (state.board[section].seats as usize * self.parties.len())
                .div_ceil(layout.events[event].heads as usize),
            price: 0.0,
        };
        let new: Vec<_> = ours().filter(|&section| state.board[section].is_open).map(quote).collect();
        accelerated(
            #[inline(always)]
            || self.forecast.guess(state, &self.parties, &gone, &new, weights),
        )
    }

    /// Tells the flow who sits where and how many could. Returns each section's students outside the market.
    fn set_out(&mut self, state: &State<W>, may_grow: bool) -> Vec<usize> {
        let (columns, flow) = (&self.costs.columns, &mut self.flow);
        let mut column_of = vec![0; state.board.sittings().len()];
        columns.iter().enumerate().for_each(|(column, &(section, _))| column_of[section] = column);
        flow.homes.clear();
        flow.homes
            .extend(self.parties.iter().filter_map(|&party| state.roll.home(party)).map(|section| column_of[section]));
        flow.capacities = vec![0; columns.len()];
        flow.homes.iter().for_each(|&column| flow.capacities[column] += 1);
        let mut others = Vec::with_capacity(columns.len());
        for (&(section, _), capacity) in columns.iter().zip(&mut flow.capacities) {
            let sitting = state.board[section];
            others.push(sitting.heads as usize - *capacity * self.party_size as usize);
            let room = if may_grow { state.board.room_for(self.event, sitting.site, sitting.heads) } else { 0 };
            *capacity += (room / self.party_size) as usize;
        }
        others
    }

    /// Starts from the kept prices, and prices each new section so that it just fills.
    #[inline(always)]
    fn guess_prices(&mut self) {
        let Self { costs: Costs { columns, cells, .. }, flow, forecast, .. } = self;
        let kept = |place| forecast.quotes.iter().find(|quote| quote.place == place).map(|quote| quote.price);
        flow.prices = columns.iter().map(|&(_, place)| kept(place).unwrap_or(f64::INFINITY)).collect();
        let new: Vec<_> = (0..columns.len()).filter(|&column| flow.prices[column].is_infinite()).collect();
        if new.len() == columns.len() {
            flow.prices.fill(0.0);
        } else if !new.is_empty() {
            let (mut totals, mut gains) = (Vec::with_capacity(flow.homes.len()), Vec::new());
            for row in cells.chunks_exact(columns.len()) {
                totals.push(least_total(row, &flow.prices));
            }
            for column in new {
                let costs = cells[column..].iter().step_by(columns.len()).copied();
                let price = clearing_price(&totals, costs.clone(), flow.capacities[column], &mut gains);
                totals.iter_mut().zip(costs).for_each(|(total, cost)| *total = lesser(*total, cost + price));
                flow.prices[column] = price;
            }
        }
    }

    /// Moves the parties to where the flow has them, unless an asset runs short.
    #[inline(always)]
    fn follow_flow(&self, state: &mut State<W>) -> bool {
        let (mark, mut movers) = (state.mark(), Vec::new());
        for (&party, &column) in self.parties.iter().zip(&self.flow.homes) {
            let section = self.costs.columns[column].0;
            if state.roll.home(party) != Some(section) {
                state.unseat(party);
                movers.push((party, section));
            }
        }
        for (party, section) in movers {
            if !state.board.can_take(section, self.party_size) {
                state.rollback(mark);
                return false;
            }
            state.seat(party, section);
        }
        true
    }
}
