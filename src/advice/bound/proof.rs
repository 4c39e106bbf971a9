//! Proofs about sets of seats, and the bound that they give together.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::Seat;
use crate::advice::cause::distinct;

/// Every valid timetable has at least `gain` more conflicts among `seats` than their cheapest starts add up to.
#[derive(Clone, Debug)]
pub struct Proof {
    pub ground: Ground,
    /// In order.
    pub seats: Vec<Seat>,
    pub gain: u64,
}

/// What a proof rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    /// The seats are a team's, and take one start.
    Team,
    /// The seats are one student's, and their best starts overlap.
    OneStudent,
    /// So many `students` have their best starts where the event has only so many `seats`.
    Crowding { students: u64, seats: u64 },
    /// Every choice of times for the events' sections was tried.
    Layouts,
}

impl Proof {
    /// The proof, if it gains anything.
    pub fn new(ground: Ground, seats: impl IntoIterator<Item = Seat>, gain: u64) -> Option<Self> {
        (gain > 0).then(|| Self { ground, seats: distinct(seats), gain })
    }
}

/// All that is proven of a problem's conflicts.
pub struct Proofs {
    /// The seats whose cheapest start costs something, and how much.
    pub floors: Vec<(Seat, u32)>,
    found: Vec<Proof>,
    /// Positions in `found` of proofs that share no seat.
    counted: Vec<usize>,
    floor: u64,
    gain: u64,
}

impl Proofs {
    /// What single seats prove.
    pub fn of_seats(floors: Vec<(Seat, u32)>) -> Self {
        let floor = floors.iter().map(|&(_, floor)| u64::from(floor)).sum();
        Self { floors, found: Vec::new(), counted: Vec::new(), floor, gain: 0 }
    }

    /// No valid timetable has fewer conflicts.
    pub fn bound(&self) -> u64 {
        self.floor + self.gain
    }

    /// The proofs whose gains are in the bound.
    pub fn counted(&self) -> impl Iterator<Item = &Proof> {
        self.counted.iter().map(|&position| &self.found[position])
    }

    /// Adds `proofs`. The bound never falls.
    pub fn extend(&mut self, proofs: impl IntoIterator<Item = Proof>) {
        let known = self.found.len();
        self.found.extend(proofs);
        if self.found.len() == known {
            return;
        }
        // One large proof can shut out many small ones, and the reverse, so both get first pick in turn.
        let mut order = Vec::from_iter(0..self.found.len());
        order.sort_by_key(|&position| self.found[position].seats.len());
        self.count_if_better(&order);
        order.sort_by_key(|&position| Reverse(self.found[position].gain));
        self.count_if_better(&order);
    }

    fn count_if_better(&mut self, order: &[usize]) {
        let (mut taken, mut counted, mut gain) = (FxHashSet::<Seat>::default(), Vec::new(), 0);
        for &position in order {
            let proof = &self.found[position];
            if !proof.seats.iter().any(|seat| taken.contains(seat)) {
                taken.extend(&proof.seats);
                counted.push(position);
                gain += proof.gain;
            }
        }
        if gain > self.gain {
            (self.counted, self.gain) = (counted, gain);
        }
    }
}
