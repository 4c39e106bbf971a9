//! The search for a timetable with no clash: a tabu search that places the events left out.
//!
//! Each step puts an unplaced event where it ejects the least weight. An event gains weight while it
//! waits, so the awkward ones come to stay while the easy ones give way.

use super::budget::{Budget, below};
use super::graph::Tally;
use super::layout::{Layout, Times};
use super::shape::{Period, Shape};
use super::tune;
use crate::model::EventIndex;
use crate::search::Rng;

/// Turns between two looks at the budget.
const BATCH: u64 = 200;

/// The state of the search.
pub struct Packing<'a> {
    shape: &'a Shape,
    layout: Layout<'a>,
    /// The weight of each event's neighbours in each period.
    clashing: Tally<'a>,
    weights: Vec<u32>,
    /// By event and period, the turn until which it may not return there.
    tabu: Vec<u64>,
    turn: u64,
    ejected: Vec<EventIndex>,
    p: [f64; 7],
}

impl<'a> Packing<'a> {
    /// Starts from as much of `times` as is free of clashes.
    pub fn new(shape: &'a Shape, times: &Times) -> Self {
        let p = [
            tune("TEN", 10.0),
            tune("AGE", 100.0),
            tune("KEEP", 0.9),
            tune("INC", 1.0),
            tune("SAMP", 10.0),
            tune("W0", 1000.0),
            tune("TU", 1.0),
        ];
        let mut packing = Self {
            shape,
            layout: Layout::empty(shape),
            clashing: Tally::new(&shape.graph, shape.periods),
            weights: vec![p[5] as u32; shape.event_count()],
            tabu: vec![0; shape.event_count() * shape.periods],
            turn: 0,
            ejected: Vec::new(),
            p,
        };
        for event in shape.events() {
            let is_clear =
                |&period: &Period| shape.best[event].contains(&period) && packing.clashing.get(event, period) == 0;
            if let Some(period) = times[event].filter(is_clear) {
                packing.place(event, period);
            }
        }
        packing
    }

    /// Searches until every event is placed or the budget is spent. Gives the times that left fewest out.
    pub fn run(mut self, budget: &mut Budget, rng: &mut Rng) -> Times {
        let (mut fewest, mut best) = (self.layout.unplaced().len(), self.layout.times().clone());
        while fewest > 0 && budget.spend(BATCH * self.p[4] as u64).is_some() {
            for _ in 0..BATCH {
                self.take_turn(rng);
                if self.layout.unplaced().len() < fewest {
                    fewest = self.layout.unplaced().len();
                    best.clone_from(self.layout.times());
                }
            }
        }
        best
    }

    /// Places the one of a few unplaced events that outweighs what it ejects by most.
    fn take_turn(&mut self, rng: &mut Rng) {
        self.turn += 1;
        let unplaced = self.layout.unplaced();
        let (head, tail) = unplaced.split_at(below(unplaced.len(), rng));
        let (mut choice, mut least_loss) = (None, i64::from(i32::MAX));
        for &event in tail.iter().chain(head).take(self.p[4] as usize) {
            let weight = i64::from(self.weights[event]);
            if let Some((period, cost)) = self.cheapest_period(event, (least_loss + weight).max(0) as u32, rng) {
                (choice, least_loss) = (Some((event, period)), i64::from(cost) - weight);
            }
            self.weights[event] += self.p[3] as u32;
        }
        if let Some((event, period)) = choice {
            self.force(event, period, rng);
        }
        if self.turn.is_multiple_of(self.p[1] as u64 * self.shape.event_count() as u64) {
            self.forget();
        }
    }

    /// The period in which `event` ejects the least weight, if that is below `limit`.
    fn cheapest_period(&self, event: EventIndex, mut limit: u32, rng: &mut Rng) -> Option<(Period, u32)> {
        let periods = &self.shape.best[event];
        let (head, tail) = periods.split_at(below(periods.len(), rng));
        let mut cheapest = None;
        for part in [tail, head] {
            for (period, clashing) in self.clashing.in_each(event, part) {
                if clashing >= limit || self.tabu[event.get() * self.shape.periods + period] > self.turn {
                    continue;
                }
                let others = self.layout.out_of_order(event, period).chain(self.room_rival(event, period));
                let cost = clashing + others.map(|other| self.weights[other]).sum::<u32>();
                if cost < limit {
                    (limit, cheapest) = (cost, Some((period, cost)));
                }
            }
        }
        cheapest
    }

    /// The lightest event that must give up its room, where ejecting those that clash frees none.
    fn room_rival(&self, event: EventIndex, period: Period) -> Option<EventIndex> {
        let rivals = self.layout.rivals(event, period, |other| self.shape.graph.joins(event, other));
        rivals.min_by_key(|&rival| self.weights[rival])
    }

    fn force(&mut self, event: EventIndex, period: Period, rng: &mut Rng) {
        self.ejected.extend(self.room_rival(event, period));
        self.ejected.extend(self.layout.events_in(period).filter(|&other| self.shape.graph.joins(event, other)));
        self.ejected.extend(self.layout.out_of_order(event, period));
        while let Some(other) = self.ejected.pop() {
            if let Some(left) = self.layout.remove(other) {
                self.clashing.remove(other, left, self.weights[other]);
                let tenure =
                    1 + below(self.p[0] as usize, rng) + (self.p[6] * self.layout.unplaced().len() as f64) as usize;
                self.tabu[other.get() * self.shape.periods + left] = self.turn + tenure as u64;
            }
        }
        self.place(event, period);
    }

    fn place(&mut self, event: EventIndex, period: Period) {
        if self.layout.place(event, period) {
            self.clashing.add(event, period, self.weights[event]);
        }
    }

    /// Shrinks what the weights have gained, so that old trouble counts for less than new.
    fn forget(&mut self) {
        for event in self.shape.events() {
            let forgotten = ((self.weights[event] - self.p[5] as u32) as f64 * (1.0 - self.p[2])) as u32;
            self.weights[event] -= forgotten;
            if let Some(period) = self.layout.times()[event] {
                self.clashing.remove(event, period, forgotten);
            }
        }
    }
}
