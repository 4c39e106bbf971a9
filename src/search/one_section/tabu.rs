//! The search for a timetable with no clash: a tabu search that places the events left out.
//!
//! Each turn puts an unplaced event where it ejects the least weight. An event weighs more the more
//! neighbours and the fewer rooms it has, and gains weight while it waits. So the hardest to place keep their places.

use std::ops::RangeInclusive;

use rand::RngExt;

use super::budget::{Budget, below};
use super::data::{Period, PeriodData};
use super::partial::{EventPeriods, PartialTimetable};
use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::conflict_graph::NeighbourSums;

/// The weight of an average event at the start.
const MEAN_WEIGHT: f32 = 65536.0;
/// No setting suits every problem, so each search draws its own from this and the next three.
/// The events that a turn chooses from. With few it is often forced uphill, which keeps the search moving.
const SAMPLES: RangeInclusive<usize> = 4..=7;
/// The powers of its neighbours that an event's weight rises with, and of its rooms that it falls with.
const NEIGHBOUR_POWERS: RangeInclusive<f32> = 0.3..=0.8;
const ROOM_POWERS: RangeInclusive<f32> = 0.0..=0.15;
/// What an event gains each time that a turn looks at it.
const GAINS: [u32; 5] = [1, 1, 2, 4, 16];
/// The last few events gain faster, since they could otherwise chase each other for long.
const LAST_FEW: usize = 3;
const LAST_GAIN: u32 = 64;
/// After so many turns for each event, one part in [`FORGOTTEN_PART`] of all that was gained is forgotten.
const TURNS_TO_FORGET: u64 = 100;
const FORGOTTEN_PART: u32 = 10;
/// An ejected event may not return for a turn for each event that is out, and for up to so many more.
const EXTRA_TENURE: usize = 10;
/// Turns between two looks at the budget.
const BATCH: u64 = 100;

/// The state of the search.
pub struct TabuSearch<'a> {
    data: &'a PeriodData,
    partial: PartialTimetable<'a>,
    /// The weight of each event's neighbours in each period.
    clashing: NeighbourSums<'a>,
    first_weights: Vec<u32>,
    weights: Vec<u32>,
    /// By event and period, the turn until which it may not return there.
    tabu: Vec<u64>,
    turn: u64,
    sample: usize,
    gain: u32,
    /// Kept here to save allocations.
    ejected: Vec<EventIndex>,
}

impl<'a> TabuSearch<'a> {
    /// Starts from as much of `times` as is free of clashes.
    pub fn new(data: &'a PeriodData, times: &EventPeriods, rng: &mut Rng) -> Self {
        let weights = draw_weights(data, rng);
        let mut search = Self {
            data,
            partial: PartialTimetable::empty(data),
            clashing: NeighbourSums::new(&data.graph, data.periods),
            first_weights: weights.clone(),
            weights,
            tabu: vec![0; data.event_count() * data.periods],
            turn: 0,
            sample: rng.random_range(SAMPLES),
            gain: GAINS[below(GAINS.len(), rng)],
            ejected: Vec::new(),
        };
        for event in data.events() {
            let is_clear =
                |&period: &Period| data.best[event].contains(&period) && search.clashing.get(event, period) == 0;
            if let Some(period) = times[event].filter(is_clear) {
                search.place(event, period);
            }
        }
        search
    }

    /// Searches until every event is placed or the budget is spent. Gives the times that left fewest out.
    pub fn run(mut self, budget: &mut Budget, rng: &mut Rng) -> EventPeriods {
        let (mut fewest, mut best) = (self.partial.unplaced().len(), self.partial.times().clone());
        while fewest > 0 && budget.spend(BATCH * self.sample as u64).is_some() {
            for _ in 0..BATCH {
                self.take_turn(rng);
                if self.partial.unplaced().len() < fewest {
                    fewest = self.partial.unplaced().len();
                    best.clone_from(self.partial.times());
                }
            }
        }
        best
    }

    /// Places the one of a few unplaced events that outweighs what it ejects by most.
    fn take_turn(&mut self, rng: &mut Rng) {
        self.turn += 1;
        let unplaced = self.partial.unplaced();
        let (head, tail) = unplaced.split_at(below(unplaced.len(), rng));
        let (mut choice, mut least_loss) = (None, i64::from(u32::MAX));
        for &event in tail.iter().chain(head).take(self.sample) {
            let weight = i64::from(self.weights[event]);
            if let Some((period, cost)) = self.cheapest_period(event, least_loss + weight, rng) {
                (choice, least_loss) = (Some((event, period)), cost - weight);
            }
            self.weights[event] += if unplaced.len() <= LAST_FEW { LAST_GAIN } else { self.gain };
        }
        if let Some((event, period)) = choice {
            self.force(event, period, rng);
        }
        if self.turn.is_multiple_of(TURNS_TO_FORGET * self.data.event_count() as u64) {
            self.forget();
        }
    }

    /// The period in which `event` ejects the least weight, if that is below `limit`.
    fn cheapest_period(&self, event: EventIndex, mut limit: i64, rng: &mut Rng) -> Option<(Period, i64)> {
        let periods = &self.data.best[event];
        let (head, tail) = periods.split_at(below(periods.len(), rng));
        let mut cheapest = None;
        for part in [tail, head] {
            for (period, clashing) in self.clashing.in_each(event, part) {
                if i64::from(clashing) >= limit || self.tabu[event.get() * self.data.periods + period] > self.turn {
                    continue;
                }
                let others = self.partial.out_of_order(event, period).chain(self.room_rival(event, period));
                let cost = others.fold(i64::from(clashing), |cost, other| cost + i64::from(self.weights[other]));
                if cost < limit {
                    (limit, cheapest) = (cost, Some((period, cost)));
                }
            }
        }
        cheapest
    }

    /// The lightest event that must give up its room, where ejecting those that clash frees none.
    fn room_rival(&self, event: EventIndex, period: Period) -> Option<EventIndex> {
        let rivals = self.partial.rivals(event, period, |other| self.data.graph.joins(event, other));
        rivals.min_by_key(|&rival| self.weights[rival])
    }

    fn force(&mut self, event: EventIndex, period: Period, rng: &mut Rng) {
        self.ejected.extend(self.room_rival(event, period));
        self.ejected.extend(self.partial.events_in(period).filter(|&other| self.data.graph.joins(event, other)));
        self.ejected.extend(self.partial.out_of_order(event, period));
        while let Some(other) = self.ejected.pop() {
            if let Some(left) = self.partial.remove(other) {
                self.clashing.remove(other, left, self.weights[other]);
                let tenure = self.partial.unplaced().len() + 1 + below(EXTRA_TENURE, rng);
                self.tabu[other.get() * self.data.periods + left] = self.turn + tenure as u64;
            }
        }
        self.place(event, period);
    }

    fn place(&mut self, event: EventIndex, period: Period) {
        if self.partial.place(event, period) {
            self.clashing.add(event, period, self.weights[event]);
        }
    }

    /// Shrinks what the weights have gained, so that old trouble counts for less than new.
    fn forget(&mut self) {
        for event in self.data.events() {
            let forgotten = (self.weights[event] - self.first_weights[event]) / FORGOTTEN_PART;
            self.weights[event] -= forgotten;
            if let Some(period) = self.partial.times()[event] {
                self.clashing.remove(event, period, forgotten);
            }
        }
    }
}

fn draw_weights(data: &PeriodData, rng: &mut Rng) -> Vec<u32> {
    let (neighbour_power, room_power) = (rng.random_range(NEIGHBOUR_POWERS), rng.random_range(ROOM_POWERS));
    let awkwardness = |event| {
        let (neighbours, rooms) = (data.graph.degree(event) as f32, data.rooms[event].len() as f32);
        (1.0 + neighbours).powf(neighbour_power) / rooms.powf(room_power)
    };
    let weights: Vec<_> = data.events().map(awkwardness).collect();
    let scale = MEAN_WEIGHT * weights.len() as f32 / weights.iter().sum::<f32>();
    weights.into_iter().map(|weight| (weight * scale).ceil() as u32).collect()
}
