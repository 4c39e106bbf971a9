//! The operators that the genetic algorithm is handed, and what they are told about a child.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Control, Floors, Params, Rng};
use crate::model::{EventIndex, Objectives, Scores, Timetable};

/// A valid timetable and its scores.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub timetable: Arc<Timetable>,
    pub scores: Scores,
}

/// What kept an event from being placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Obstacle {
    /// Its rooms were taken or closed.
    Rooms,
    /// Its staff or `max_rooms` allowed no more sections at once.
    Concurrency,
    Asset,
    Span,
    Order,
    /// `max_sections` left too few seats.
    SectionCount,
    Team,
    Pin,
    /// No teacher was free, or had the load to spare.
    Teachers,
    /// A section would have had fewer than `min_students`.
    TooFew,
    /// A kept group fitted no room that was free.
    SameGroups,
}

/// How often an obstacle stopped an event while a first timetable was sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocker {
    pub event: EventIndex,
    pub obstacle: Obstacle,
    pub times: u64,
}

/// What a child's effort should go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    /// Fewer conflicts, and the other objectives only once no fewer are possible.
    Conflicts,
    /// The other objectives, at the record's conflicts.
    AllObjectives,
}

/// The making of one child.
pub struct Task<'a> {
    /// The only source of chance. A child depends on this, its parents and the fields below alone.
    pub rng: Rng,
    pub params: Params,
    pub objectives: &'a Objectives,
    /// 0 while the first population is built.
    pub generation: u64,
    pub floors: Floors,
    /// The fewest conflicts of any timetable so far.
    pub record: Option<u64>,
    pub focus: Focus,
    /// The run ends at this many conflicts, so nothing else is worth improving.
    pub target: Option<u64>,
    /// `None` without a time limit, and in a repeatable run.
    pub deadline: Option<Deadline>,
    /// How long the run has searched. It may count only where there is a `deadline`.
    pub elapsed: Duration,
    pub control: &'a Control,
    /// Shows a timetable before the child is finished. `None` in a repeatable run.
    pub offer: Option<&'a dyn Fn(&Solution)>,
}

impl Task<'_> {
    /// What is left of the time limit, if the child must mind it.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.as_ref().map(Deadline::time_left)
    }
}

/// The end of a time limit, which moves later by as long as the work is paused.
#[derive(Clone)]
pub struct Deadline {
    set_at: Instant,
    allowed: Duration,
    control: Control,
    paused_before: Duration,
}

impl Deadline {
    /// The deadline after `allowed` of the work that `control` governs.
    pub fn after(allowed: Duration, control: &Control) -> Self {
        Self { set_at: Instant::now(), allowed, control: control.clone(), paused_before: control.time_paused() }
    }

    /// The working time until it.
    pub fn time_left(&self) -> Duration {
        let paused = self.control.time_paused().saturating_sub(self.paused_before);
        self.allowed.saturating_sub(self.set_at.elapsed().saturating_sub(paused))
    }
}

/// One thread's operators, around the valid timetable that they work on.
///
/// When the task's control says stop, each returns promptly and leaves the timetable valid.
pub trait Operators: Send {
    /// Makes a timetable that keeps as much of `draft` as the rules allow. The draft may be empty
    /// or break any rule; a valid one comes through unchanged. The effort is bounded.
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>>;

    /// Makes a child that has each event from one parent or the other, where the rules allow.
    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task);

    /// Places so many random events anew.
    fn mutate(&mut self, events: u32, task: &mut Task);

    /// The local search. It ends on the best timetable that it saw.
    fn improve(&mut self, task: &mut Task);

    /// The timetable as it stands.
    fn solution(&mut self) -> Solution;
}
