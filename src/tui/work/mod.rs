//! The coordinator's work: rules, timetable, history and runs. Nothing here draws, waits or starts a thread.
//!
//! Orders for the engine and errands for other threads are queued, and the runtime carries them out.

mod board;
pub mod edits;
mod history;
mod insight;
mod moves;
mod pins;
mod run;
mod runs;
mod saving;
mod steering;
mod trace;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use board::{Board, places_of};
pub use history::{Direction, History, Version};
pub use insight::{Finding, Insight};
pub use moves::{SectionMove, StudentMove};
pub use pins::{Hold, Pinning};
pub use run::{Motion, Run};
pub use runs::{Difference, RunBest};
pub use saving::{Export, Hitch, Saved};
pub use steering::Change;
pub use trace::{Deed, Sample, Trace};

use crate::engine::{Job, News, Report};
use crate::files::ProblemFile;
use crate::model::{Objective, Objectives, Problem, Spec};
use crate::search::Solution;

/// What to tell the coordinator: what was done, or why not.
pub type Outcome = Result<String, String>;

/// Something slow, to be done on a thread of its own. It sends word back through its argument.
pub type Errand = Box<dyn FnOnce(&dyn Fn(Word)) + Send>;

/// What an errand sends back.
#[derive(Debug)]
pub enum Word {
    /// Advice on this problem.
    Advice(Arc<Problem>, Finding),
    Exported(Outcome),
    /// The problem's files were changed by another program.
    ChangedOutside,
    /// Something in the background went wrong.
    Trouble(String),
}

/// Everything that the coordinator is working on.
pub struct Work {
    pub file: ProblemFile,
    /// The rules as edited, and how they are being solved.
    pub job: Job,
    pub board: Arc<Board>,
    pub run: Run,
    pub trace: Trace,
    pub insight: Insight,
    pub history: History,
    pub saved: Saved,
    pub errands: Vec<Errand>,
    pub exports_under_way: usize,
    earlier_bests: Vec<RunBest>,
    /// A better timetable that is not on screen yet.
    waiting: Option<Solution>,
    /// What each run may take.
    time_limit: Option<Duration>,
}

impl Work {
    /// The work at the start of `job`. Saving writes the timetable to `out`, or else beside the problem.
    pub fn new(file: ProblemFile, job: Job, out: Option<PathBuf>) -> Self {
        let mut work = Self {
            board: Arc::new(Board::bare(Arc::clone(&job.problem))),
            run: Run { label: "First run".to_owned(), ..Run::default() },
            trace: Trace::default(),
            insight: Insight::default(),
            history: History::default(),
            saved: Saved::at_start(&job.problem.spec, out),
            errands: Vec::new(),
            exports_under_way: 0,
            earlier_bests: Vec::new(),
            waiting: None,
            time_limit: job.limits.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())),
            file,
            job,
        };
        work.renew_advice();
        work
    }

    /// The problem as edited. The board's own is older while its timetable is out of date.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.job.problem
    }

    /// The rules as edited.
    pub fn spec(&self) -> &Spec {
        &self.job.problem.spec
    }

    /// Whether the board has a timetable, and it meets the rules as they are now.
    pub fn is_current(&self) -> bool {
        self.board.scores.is_some() && !self.is_out_of_date()
    }

    /// Whether the board's timetable is the last good one from before an edit.
    pub fn is_out_of_date(&self) -> bool {
        !Arc::ptr_eq(&self.board.problem, self.problem())
    }

    /// Refuses what needs a current timetable, if there is none.
    pub fn require_current(&self) -> Result<(), String> {
        match (self.is_current(), self.is_out_of_date()) {
            (true, _) => Ok(()),
            (_, true) => Err("This timetable is out of date: undo the last edit, or mend the rules".to_owned()),
            _ => Err("There is no timetable yet".to_owned()),
        }
    }

    /// The conflicts of the current timetable.
    pub fn conflicts(&self) -> Option<u64> {
        self.board.scores.filter(|_| self.is_current()).map(|scores| scores.conflicts)
    }

    /// Whether it is proven that no timetable has fewer conflicts.
    pub fn is_optimal(&self) -> bool {
        self.conflicts().is_some_and(|conflicts| conflicts <= self.run.bound)
    }

    /// The objectives in the order in which they count, then the others. Changes need a published timetable.
    pub fn shown_objectives(&self) -> Vec<Objective> {
        let all = Objectives::new(self.job.objectives.order().iter().copied().chain(Objective::ALL));
        let applies = |&objective: &Objective| objective != Objective::Changes || self.job.published.is_some();
        all.order().iter().copied().filter(applies).collect()
    }

    /// What no timetable can get below in `objective`, where that is known.
    pub fn floor(&self, objective: Objective) -> Option<u64> {
        match objective {
            Objective::Conflicts => self.is_current().then_some(self.run.bound),
            Objective::Staff => self.insight.staff_floor,
            Objective::Changes | Objective::Preferences | Objective::Comfort => None,
        }
    }

    /// Takes in a report of the engine. A better timetable waits for [`Work::catch_up`].
    pub fn receive(&mut self, Report { run, news }: Report) {
        match news {
            News::Paused => self.run.came_to_rest(),
            _ if run != self.run.number => {}
            News::Best(solution) => {
                self.trace.record(solution.scores, self.run.progress);
                self.waiting = Some(solution);
            }
            News::Progress(progress) => {
                self.run.progress = Some(progress);
                let shown = self.board.scores.filter(|_| self.is_current());
                if let Some(best) = self.waiting.as_ref().map(|solution| solution.scores).or(shown) {
                    self.trace.record(best, Some(progress));
                }
            }
            News::Bound(bound) => self.run.bound = self.run.bound.max(bound),
            News::Floor(Objective::Staff, floor) => {
                self.insight.staff_floor = self.insight.staff_floor.max(Some(floor))
            }
            News::Floor(..) => {}
            News::Ended(ending) => {
                self.run.came_to_rest();
                self.run.ending = Some(ending);
            }
        }
    }

    /// Puts the best timetable so far on the board.
    pub fn catch_up(&mut self) {
        if let Some(solution) = self.waiting.take() {
            self.show(solution);
        }
    }

    fn show(&mut self, solution: Solution) {
        self.board = Arc::new(Board::new(Arc::clone(self.problem()), solution));
    }
}
