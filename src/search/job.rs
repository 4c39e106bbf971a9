//! What the genetic algorithm asks of a thread, and what it gets back.

use std::sync::Arc;

use super::{Blocker, Floors, Focus, Params, Solution};
use crate::model::Timetable;

/// All that one timetable is made from. The same job gives the same timetable on any thread.
pub struct BreedingJob {
    pub origin: Origin,
    /// Events to place anew before the local search.
    pub mutations: u32,
    pub seed: u64,
    /// These are as in [`super::operators::Task`].
    pub params: Params,
    pub generation: u64,
    pub floors: Floors,
    pub record: Option<u64>,
    pub focus: Focus,
    pub target: Option<u64>,
}

/// Where a timetable's events come from.
pub enum Origin {
    /// A member of the first population, built around a draft that may be empty or break rules.
    Founder(Arc<Timetable>),
    /// Bred from two members.
    Child { better: Solution, other: Solution },
}

/// The timetable that a job gave, or what kept it from being built.
pub type BreedingResult = Result<Solution, Vec<Blocker>>;

/// The members whose tournament a child came from. It replaces the worst of them.
#[derive(Default)]
pub struct Tournament(pub(super) Vec<usize>);
