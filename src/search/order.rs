//! What the genetic algorithm asks of a thread, and what it gets back.

use std::sync::Arc;

use super::{Blocker, Focus, Params, Solution};
use crate::model::Timetable;

/// All that one timetable is made from. The same order gives the same timetable on any thread.
pub struct Order {
    pub recipe: Recipe,
    /// Events to place anew before the local search.
    pub mutations: u32,
    pub seed: u64,
    pub params: Params,
    /// As in [`super::breeder::Task`].
    pub generation: u64,
    pub conflict_floor: u64,
    pub record: Option<u64>,
    pub focus: Focus,
    pub target: Option<u64>,
}

/// Where a timetable's events come from.
pub enum Recipe {
    /// Built around a draft, which may be empty or break rules.
    Founder(Arc<Timetable>),
    /// Bred from two members.
    Child { better: Solution, other: Solution },
}

/// The timetable that an order gave, or what kept it from being built.
pub type Outcome = Result<Solution, Vec<Blocker>>;

/// The members whose tournament a child came from. It replaces the worst of them.
#[derive(Default)]
pub struct Ticket(pub(super) Vec<usize>);
