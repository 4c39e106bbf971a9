//! The best of each run, and how two differ.

use std::time::Duration;

use rustc_hash::FxHashSet;

use super::WorkVersion;
use crate::model::{ListedMeeting, Problem, Scores};
use crate::rules::{self, Reassignment};
use crate::search::{PARAMETERS, Params};

/// The best timetable of one run, with the rules that it was made under.
#[derive(Clone, Debug)]
pub struct RunBest {
    /// Counted from 1.
    pub number: u64,
    /// What began the run.
    pub label: String,
    pub scores: Scores,
    pub version: WorkVersion,
    pub params: Params,
    /// The time spent searching.
    pub elapsed: Duration,
}

impl RunBest {
    /// The algorithm, and those of its parameters that differ from `first`: `hybrid, effort 2`.
    pub fn method(&self, first: &Params) -> String {
        let used = PARAMETERS.iter().filter(|parameter| parameter.used_by.contains(&self.params.algorithm));
        let changed = used.filter(|parameter| parameter.get(&self.params) != parameter.get(first));
        let changed: String = changed.map(|one| format!(", {} {}", one.key, one.get(&self.params))).collect();
        format!("{}{changed}", self.params.algorithm)
    }
}

/// What it takes to get from one timetable to another.
#[derive(Debug, Default)]
pub struct RunDifference {
    pub sections_moved: usize,
    pub sections_added: usize,
    pub sections_dropped: usize,
    pub students_moved: usize,
    pub moves: Vec<Reassignment>,
}

impl RunDifference {
    /// Compares two runs. Within an event, a place given up and a place taken count as one section moved.
    pub fn between(problem: &Problem, from: &RunBest, to: &RunBest) -> Self {
        let (from, to) = (&from.version.listing, &to.version.listing);
        let place =
            |section: &ListedMeeting| (section.event.clone(), section.date, section.start, section.room.clone());
        let [before, after] = [from, to]
            .map(|listing| FxHashSet::from_iter(listing.sections().iter().map(|meetings| place(meetings[0]))));
        let mut given_up = Vec::from_iter(before.difference(&after).map(|(event, ..)| event));
        let moved = rules::who_moved(problem, from, to);
        let mut difference = Self { students_moved: moved.students_moved(), moves: moved.students, ..Self::default() };
        for (event, ..) in after.difference(&before) {
            match given_up.iter().position(|own| *own == event).map(|position| given_up.swap_remove(position)) {
                Some(_) => difference.sections_moved += 1,
                None => difference.sections_added += 1,
            }
        }
        difference.sections_dropped = given_up.len();
        difference
    }
}
