//! How the search stands, as far as its reports tell.

use std::time::Duration;

use crate::engine::{Command, Ending, Progress};
use crate::model::{Objective, Scores};

/// A generation at the slow pace.
const SLOW_PACE: Duration = Duration::from_millis(700);

/// Whether the search is at work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RunState {
    #[default]
    Running,
    Stepping,
    /// Asked to pause, and not yet still.
    Pausing,
    Paused,
}

/// The current run, and the commands that wait to go to the engine.
#[derive(Debug, Default)]
pub struct CurrentRun {
    /// As the engine counts them.
    pub number: u64,
    /// What began it.
    pub label: String,
    pub state: RunState,
    /// Set from a save until the next command. Timetables that were on their way meanwhile are not shown.
    pub keeps_saved: bool,
    /// Whether the pause is only that of a save, which the next change ends.
    pub paused_by_save: bool,
    pub slow: bool,
    pub progress: Option<Progress>,
    /// The scores of the last timetable that it reported.
    pub best: Option<Scores>,
    /// No timetable under the current rules has fewer conflicts.
    pub bound: u64,
    /// What is proven of the other scores, in the order of [`Objective::ALL`].
    pub floors: [Option<u64>; Objective::ALL.len()],
    pub ending: Option<Ending>,
    pub commands: Vec<Command>,
}

impl CurrentRun {
    /// Whether the search is going on, and will until it is told otherwise.
    pub fn is_running(&self) -> bool {
        self.ending.is_none() && self.state == RunState::Running
    }

    /// Whether the coordinator has paused the search. That holds for the next run too.
    pub fn is_held(&self) -> bool {
        self.state != RunState::Running
    }

    /// Whether the run ended for want of a valid timetable, or in an error.
    pub fn has_failed(&self) -> bool {
        matches!(self.ending, Some(Ending::Impossible(_) | Ending::Stuck(_) | Ending::Failed(_)))
    }

    /// Holds the search.
    pub fn pause(&mut self) {
        self.paused_by_save = false;
        if self.state != RunState::Paused {
            self.state = if self.ending.is_some() { RunState::Paused } else { RunState::Pausing };
            self.commands.push(Command::Pause);
        }
    }

    /// Holds the search, so that the timetable on screen stays the saved one.
    pub fn pause_for_save(&mut self) {
        self.keeps_saved = true;
        if self.is_running() {
            self.pause();
            self.paused_by_save = true;
        }
    }

    /// Goes on after a pause, or after the end.
    pub fn resume(&mut self) {
        (self.keeps_saved, self.paused_by_save) = (false, false);
        (self.state, self.ending) = (RunState::Running, None);
        self.commands.push(Command::Resume);
    }

    /// Runs one generation.
    pub fn step(&mut self) {
        (self.keeps_saved, self.paused_by_save) = (false, false);
        (self.state, self.ending) = (RunState::Stepping, None);
        self.commands.push(Command::Step);
    }

    /// Changes between the slow pace and full speed.
    pub fn toggle_pace(&mut self) {
        self.slow = !self.slow;
        self.commands.push(Command::Pace(if self.slow { SLOW_PACE } else { Duration::ZERO }));
    }

    /// Notes that the engine has come to rest.
    pub fn came_to_rest(&mut self) {
        if self.is_held() {
            self.state = RunState::Paused;
        }
    }
}
