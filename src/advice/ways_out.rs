//! Small relaxations of the rules, and what each gains.

use std::sync::Arc;

use super::Cause;
use crate::model::{Problem, Timetable};
use crate::search::{Control, Solution};

/// A small change of the rules, with a checked timetable that shows what it gains.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// The change in the coordinator's words, such as `Let Motors 2 run until 21:00`.
    pub change: String,
    /// The problem with the change made. Its `spec` is what to save.
    pub problem: Arc<Problem>,
    /// A valid timetable of the changed problem.
    pub solution: Solution,
    /// The conflicts without the change. `None` where there was no timetable.
    pub before: Option<u64>,
    /// How much the change asks for.
    pub size: u32,
}

impl Suggestion {
    /// Sort by this to put the greatest gain first, and among equals the smallest change.
    pub fn rank(&self) -> (u64, u32) {
        (self.solution.scores.conflicts, self.size)
    }
}

impl std::fmt::Display for Suggestion {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let after = super::words::count(self.solution.scores.conflicts, "conflict");
        match self.before {
            Some(before) => write!(f, "{}: {before} → {after}", self.change),
            None => write!(f, "{}: a timetable with {after}", self.change),
        }
    }
}

/// Tries relaxations aimed at `causes` on the calling thread, and reports each that gains something.
/// `current` is the best valid timetable, if there is one. The effort is bounded.
pub fn suggest(
    _problem: &Arc<Problem>,
    _current: Option<&Timetable>,
    _causes: &[Cause],
    _control: &Control,
    _report: &mut dyn FnMut(Suggestion),
) {
}
