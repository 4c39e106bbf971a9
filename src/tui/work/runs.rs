//! The best of each run, and how two differ.

use rustc_hash::FxHashSet;

use super::Version;
use crate::model::{ListedMeeting, Scores};
use crate::rules::{self, Move};

/// The best timetable of one run, with the rules that it was made under.
#[derive(Clone, Debug)]
pub struct RunBest {
    /// Counted from 1.
    pub number: u64,
    /// What began the run.
    pub label: String,
    pub scores: Scores,
    pub version: Version,
}

/// What it takes to get from one timetable to another.
#[derive(Debug, Default)]
pub struct Difference {
    pub sections_moved: usize,
    pub sections_added: usize,
    pub sections_dropped: usize,
    pub students_moved: usize,
    pub moves: Vec<Move>,
}

impl Difference {
    /// Compares two runs. Within an event, a place given up and a place taken count as one section moved.
    pub fn between(from: &RunBest, to: &RunBest) -> Self {
        let (from, to) = (&from.version.listing, &to.version.listing);
        let place =
            |section: &ListedMeeting| (section.event.clone(), section.date, section.start, section.room.clone());
        let [before, after] = [from, to].map(|listing| listing.meetings.iter().map(place).collect::<FxHashSet<_>>());
        let mut given_up = Vec::from_iter(before.difference(&after).map(|(event, ..)| event));
        let mut difference = Self { moves: rules::moves(from, to), ..Self::default() };
        for (event, ..) in after.difference(&before) {
            match given_up.iter().position(|own| *own == event).map(|position| given_up.swap_remove(position)) {
                Some(_) => difference.sections_moved += 1,
                None => difference.sections_added += 1,
            }
        }
        difference.sections_dropped = given_up.len();
        difference.students_moved = difference.moves.chunk_by(|a, b| a.student == b.student).count();
        difference
    }
}
