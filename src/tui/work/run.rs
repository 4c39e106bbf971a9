//! How the search stands, as far as its reports tell.

use std::time::Duration;

use crate::engine::{Command, Ending, Progress};

/// A generation at the slow pace.
const SLOW_PACE: Duration = Duration::from_millis(700);

/// Whether the search is at work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Motion {
    #[default]
    Running,
    Stepping,
    /// Asked to pause, and not yet still.
    Pausing,
    Paused,
}

/// The current run, and the orders that wait to go to the engine.
#[derive(Debug, Default)]
pub struct Run {
    /// As the engine counts them.
    pub number: u64,
    /// What began it.
    pub label: String,
    pub motion: Motion,
    pub slow: bool,
    pub progress: Option<Progress>,
    /// No timetable under the current rules has fewer conflicts.
    pub bound: u64,
    pub ending: Option<Ending>,
    pub orders: Vec<Command>,
}

impl Run {
    /// Whether the search is going on, and will until it is told otherwise.
    pub fn is_running(&self) -> bool {
        self.ending.is_none() && self.motion == Motion::Running
    }

    /// Whether the coordinator has paused the search. That holds for the next run too.
    pub fn is_held(&self) -> bool {
        self.motion != Motion::Running
    }

    /// Whether the run ended for want of a valid timetable, or in an error.
    pub fn has_failed(&self) -> bool {
        matches!(self.ending, Some(Ending::Impossible(_) | Ending::Stuck(_) | Ending::Failed(_)))
    }

    /// Holds the search.
    pub fn pause(&mut self) {
        if self.motion != Motion::Paused {
            self.motion = if self.ending.is_some() { Motion::Paused } else { Motion::Pausing };
            self.orders.push(Command::Pause);
        }
    }

    /// Goes on after a pause, or after the end.
    pub fn resume(&mut self) {
        (self.motion, self.ending) = (Motion::Running, None);
        self.orders.push(Command::Resume);
    }

    /// Runs one generation.
    pub fn step(&mut self) {
        (self.motion, self.ending) = (Motion::Stepping, None);
        self.orders.push(Command::Step);
    }

    /// Changes between the slow pace and full speed.
    pub fn toggle_pace(&mut self) {
        self.slow = !self.slow;
        self.orders.push(Command::Pace(if self.slow { SLOW_PACE } else { Duration::ZERO }));
    }

    /// Notes that the engine has come to rest.
    pub fn came_to_rest(&mut self) {
        if self.is_held() {
            self.motion = Motion::Paused;
        }
    }
}
