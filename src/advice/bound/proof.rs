//! Proofs about sets of seats, and the bound that they give together.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::limit::{self, LimitExcess};
use super::{Seat, SeatOptions, team};
use crate::advice::cause::distinct;
use crate::model::EventIndex;

/// Every valid timetable has at least `gain` more conflicts among `seats` than their cheapest options add up to.
#[derive(Clone, Debug)]
pub struct Proof {
    pub argument: Argument,
    /// In order.
    pub seats: Vec<Seat>,
    pub gain: u64,
}

/// What a proof rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// The seats are a team's, and take one time.
    Team,
    /// The seats are one student's, and their best times overlap.
    OneStudent,
    /// So many `students` have their best times where the event has only so many `seats`.
    Crowding { students: u64, seats: u64 },
    /// Every choice of times for the events' sections was tried.
    SectionTimes,
    /// The events' sections cannot seat more students at times that suit them, by linear programming.
    Capacity,
}

impl Proof {
    /// The proof, if it gains anything.
    pub fn new(argument: Argument, seats: impl IntoIterator<Item = Seat>, gain: u64) -> Option<Self> {
        (gain > 0).then(|| Self { argument, seats: distinct(seats), gain })
    }

    /// The events of its seats, in order.
    pub fn events(&self) -> impl Iterator<Item = EventIndex> {
        self.seats.chunk_by(|a, b| a.event == b.event).map(|seats| seats[0].event)
    }
}

/// All that is proven of a problem's conflicts.
pub struct ProofSet {
    pub limit_excesses: Vec<LimitExcess>,
    found: Vec<Proof>,
    /// Positions in `found` of proofs that share no seat.
    counted: Vec<usize>,
    /// What single seats and limits cost.
    floor: u64,
    gain: u64,
}

impl ProofSet {
    /// What single seats, teams and limits prove, which takes milliseconds.
    pub fn quick(options: &SeatOptions) -> Self {
        let limit_excesses = limit::excesses(options.problem());
        let of_limits = limit_excesses.iter().map(|excess| excess.conflicts_each * excess.students.len() as u64);
        let floor = options.floors.values().map(|&floor| u64::from(floor)).chain(of_limits).sum();
        let mut proofs = Self { limit_excesses, found: Vec::new(), counted: Vec::new(), floor, gain: 0 };
        proofs.extend(options.problem().event_indices().flat_map(|event| team::proofs(options, event)));
        proofs
    }

    /// No valid timetable has fewer conflicts.
    pub fn bound(&self) -> u64 {
        self.floor + self.gain
    }

    /// The proofs whose gains are in the bound.
    pub fn counted(&self) -> impl Iterator<Item = &Proof> {
        self.counted.iter().map(|&position| &self.found[position])
    }

    /// The counted gains that lie wholly among `events`, and those that touch them at all.
    pub fn gains_among(&self, events: &[EventIndex]) -> (u64, u64) {
        let is_among = |event| events.binary_search(&event).is_ok();
        let gain = |test: &dyn Fn(&&Proof) -> bool| self.counted().filter(test).map(|proof| proof.gain).sum();
        (gain(&|proof| proof.events().all(is_among)), gain(&|proof| proof.events().any(is_among)))
    }

    /// Adds `proofs`. The bound never falls.
    pub fn extend(&mut self, proofs: impl IntoIterator<Item = Proof>) {
        let known = self.found.len();
        self.found.extend(proofs);
        if self.found.len() > known {
            let sets = Vec::from_iter(self.found.iter().map(|proof| (&proof.seats[..], proof.gain)));
            (self.counted, self.gain) = heaviest_disjoint(&sets, &self.counted);
        }
    }
}

/// The positions and the weight of some of `sets` that share no item. They weigh no less than those at `previous`.
///
/// It packs greedily in several orders, since one large set can shut out many small ones, and the reverse.
pub fn heaviest_disjoint<T: Copy + Eq + Hash>(sets: &[(&[T], u64)], previous: &[usize]) -> (Vec<usize>, u64) {
    let pack = |order: Vec<usize>| {
        let (mut taken, mut chosen, mut weight) = (FxHashSet::<T>::default(), Vec::new(), 0);
        for position in order {
            if !sets[position].0.iter().any(|item| taken.contains(item)) {
                taken.extend(sets[position].0);
                chosen.push(position);
                weight += sets[position].1;
            }
        }
        (chosen, weight)
    };
    let mut heaviest_first = Vec::from_iter(0..sets.len());
    heaviest_first.sort_by_key(|&position| (Reverse(sets[position].1), sets[position].0.len()));
    let mut smallest_first = heaviest_first.clone();
    smallest_first.sort_by_key(|&position| sets[position].0.len());
    let newest_first = [&Vec::from_iter(sets.len().checked_sub(1)), previous, &smallest_first].concat();
    let orders = [[previous, &smallest_first].concat(), smallest_first, heaviest_first, newest_first];
    orders.into_iter().map(pack).min_by_key(|&(_, weight)| Reverse(weight)).unwrap_or_default()
}
