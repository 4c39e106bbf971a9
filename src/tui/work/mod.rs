//! The coordinator's work: rules, timetable, history and runs. Nothing here draws, waits or starts a thread.
//!
//! Commands for the engine and background tasks are queued, and the runtime carries them out.

mod advice;
pub mod edits;
mod exporting;
mod history;
mod pins;
mod replacing;
mod run;
mod runs;
mod samples;
mod saving;
mod section_moves;
mod shown;
mod steering;
mod student_moves;
mod teacher_moves;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use advice::{AdviceResult, AdviceState};
pub use exporting::Export;
pub use history::{UndoDirection, UndoHistory, WorkVersion};
pub use pins::{PinEditor, PinScope};
pub use run::{CurrentRun, RunState};
pub use runs::{RunBest, RunDifference};
pub use samples::{ChangeKind, ScoreSample, ScoreSamples};
pub use saving::{Protection, SaveObstacle, SavedState};
pub use section_moves::SectionMove;
pub use shown::{Resource, ShownTimetable};
pub use steering::WorkChange;
pub use student_moves::{StudentMoves, kept_with};
pub use teacher_moves::TeacherChange;

use crate::engine::{Job, News, Report};
use crate::files::{AddedRows, ProblemFile};
use crate::model::{Listing, Objective, Objectives, Problem, Spec, Tables};
use crate::rules;
use crate::search::{Params, Solution};

/// What to tell the coordinator: what was done, or why not.
pub type Notice = Result<String, String>;

/// Something slow, to be done on a thread of its own. It sends its results through its argument.
pub type BackgroundTask = Box<dyn FnOnce(&dyn Fn(TaskResult)) + Send>;

/// What a background task sends back.
#[derive(Debug)]
pub enum TaskResult {
    /// Advice, and the number of the question that it answers.
    Advice(u64, AdviceResult),
    /// A better timetable of the run with this number, ready to be shown.
    Prepared(u64, Box<ShownTimetable>),
    /// The valid places of the section being moved are known, and can be drawn.
    PlacesFound,
    Exported(Notice),
    /// The problem's files were changed by another program.
    ChangedOutside,
    Failed(String),
}

/// Everything that the coordinator is working on.
pub struct Work {
    pub file: ProblemFile,
    /// The rules as edited, and how they are being solved.
    pub job: Job,
    /// Rows that the job's problem has beyond the tables as they were loaded.
    pub added: Arc<AddedRows>,
    pub shown: Arc<ShownTimetable>,
    pub run: CurrentRun,
    pub samples: ScoreSamples,
    pub advice: AdviceState,
    pub history: UndoHistory,
    pub saved: SavedState,
    pub tasks: Vec<BackgroundTask>,
    /// The task that prepares the search's latest timetable, so that no key waits for that.
    pub preparation: Option<BackgroundTask>,
    pub exports_under_way: usize,
    /// The parameters at the start.
    pub first_params: Params,
    loaded_tables: Arc<Tables>,
    earlier_runs: Vec<RunBest>,
    incoming: IncomingTimetable,
    /// What each run may take.
    time_limit: Option<Duration>,
}

/// A better timetable on its way from the search to the screen.
#[derive(Default)]
struct IncomingTimetable {
    reported: Option<Solution>,
    is_being_prepared: bool,
    prepared: Option<ShownTimetable>,
}

impl Work {
    /// The work at the start of `job`. Saving writes the timetable to `out`, or else beside the problem.
    pub fn new(file: ProblemFile, job: Job, out: Option<PathBuf>) -> Self {
        Self {
            added: Arc::default(),
            shown: Arc::new(ShownTimetable::bare(Arc::clone(&job.problem))),
            run: CurrentRun { label: "First run".to_owned(), ..CurrentRun::default() },
            samples: ScoreSamples::default(),
            advice: AdviceState::default(),
            history: UndoHistory::default(),
            saved: SavedState::at_start(&job.problem.spec, out),
            tasks: Vec::new(),
            preparation: None,
            exports_under_way: 0,
            first_params: job.params,
            loaded_tables: Arc::clone(&job.problem.tables),
            earlier_runs: Vec::new(),
            incoming: IncomingTimetable::default(),
            time_limit: job.limits.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())),
            file,
            job,
        }
    }

    /// The problem as edited. That of the shown timetable is older while it is out of date.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.job.problem
    }

    /// The rules as edited.
    pub fn spec(&self) -> &Spec {
        &self.job.problem.spec
    }

    /// Whether a timetable is shown, and it meets the rules as they are now.
    pub fn is_current(&self) -> bool {
        self.shown.scores.is_some() && !self.is_out_of_date()
    }

    /// Whether the shown timetable is the last good one from before an edit.
    pub fn is_out_of_date(&self) -> bool {
        !Arc::ptr_eq(&self.shown.problem, self.problem())
    }

    /// Refuses what needs a current timetable, if there is none.
    pub fn require_current(&self) -> Result<(), String> {
        match (self.is_current(), self.is_out_of_date()) {
            (true, _) => Ok(()),
            (_, true) => Err("This timetable is out of date: undo the last edit, or correct the rules".to_owned()),
            _ => Err("There is no timetable yet".to_owned()),
        }
    }

    /// The conflicts of the current timetable.
    pub fn conflicts(&self) -> Option<u64> {
        self.shown.scores.filter(|_| self.is_current()).map(|scores| scores.conflicts)
    }

    /// Whether it is proven that no timetable has fewer conflicts.
    pub fn is_optimal(&self) -> bool {
        self.conflicts().is_some_and(|conflicts| conflicts <= self.run.bound)
    }

    /// The objectives that apply to the problem, in the order in which they count, and then those that do not count.
    pub fn shown_objectives(&self) -> Vec<Objective> {
        let all = Objectives::new(self.job.objectives.order().iter().copied().chain(Objective::ALL));
        let applies = |objective: &Objective| match objective {
            Objective::Changes => self.job.published.is_some(),
            Objective::Preferences => self.problem().has_preferences(),
            Objective::Conflicts | Objective::Staff | Objective::Comfort => true,
        };
        all.order().iter().copied().filter(applies).collect()
    }

    /// What looked wrong in the files, each with its place and remedy.
    pub fn warnings(&self) -> Vec<String> {
        let folder = self.folder().join("").display().to_string();
        let short = |warning: String| warning.strip_prefix(&folder).map(str::to_owned).unwrap_or(warning);
        let ignored = rules::ignored_preferences(self.problem(), &self.job.objectives);
        ignored.into_iter().chain(self.file.warnings().iter().map(ToString::to_string).map(short)).collect()
    }

    /// How many [`Self::warnings`] there are.
    pub fn warning_count(&self) -> usize {
        self.file.warnings().len() + rules::ignored_preferences(self.problem(), &self.job.objectives).iter().len()
    }

    /// What no timetable with as few conflicts as the shown one can get below in `objective`, where that is known.
    pub fn floor(&self, objective: Objective) -> Option<u64> {
        let conflicts = self.conflicts()?;
        match objective {
            Objective::Conflicts => Some(self.run.bound),
            // The floors were proven for the search's best, which the screen may not show yet.
            _ if self.run.best.is_some_and(|best| best.conflicts < conflicts) => None,
            _ => self.run.floors[objective as usize],
        }
    }

    /// Takes in a report of the engine. A better timetable waits for [`Work::catch_up`].
    pub fn receive(&mut self, Report { run, news }: Report) {
        match news {
            News::Paused => self.run.came_to_rest(),
            _ if run != self.run.number => {}
            News::Best(solution) => {
                self.samples.record(solution.scores, self.run.progress);
                (self.run.best, self.incoming.reported) = (Some(solution.scores), Some(solution));
            }
            News::Progress(progress) => {
                self.run.progress = Some(progress);
                if let Some(best) = self.run.best.or(self.shown.scores.filter(|_| self.is_current())) {
                    self.samples.record(best, Some(progress));
                }
            }
            News::Bound(bound) => self.run.bound = self.run.bound.max(bound),
            News::Floor(objective, floor) => self.run.floors[objective as usize] = Some(floor),
            News::Ended(ending) => {
                self.run.came_to_rest();
                self.run.ending = Some(ending);
            }
        }
    }

    /// Takes in a timetable that was prepared in the background for the run with the number `run`.
    pub fn receive_prepared(&mut self, run: u64, prepared: ShownTimetable) {
        if run == self.run.number {
            (self.incoming.prepared, self.incoming.is_being_prepared) = (Some(prepared), false);
        }
    }

    /// Shows the best timetable that is prepared, and has a later one prepared.
    pub fn catch_up(&mut self) {
        if self.run.keeps_saved {
            return;
        }
        if let Some(prepared) = self.incoming.prepared.take() {
            self.shown = Arc::new(prepared);
        }
        let is_idle = !self.incoming.is_being_prepared;
        let Some(mut solution) = self.incoming.reported.take_if(|_| is_idle) else { return };
        let (problem, run, baseline) = (Arc::clone(self.problem()), self.run.number, self.baseline());
        let (names, shown) = (self.saved.timetable.clone().or(self.job.published.clone()), Arc::clone(&self.shown));
        self.incoming.is_being_prepared = true;
        self.preparation = Some(Box::new(move |send| {
            let is_shown = Arc::ptr_eq(&problem, &shown.problem) && solution.timetable == shown.timetable;
            if let Some(names) = names.filter(|_| problem.names_sections() && !is_shown) {
                solution.timetable = Arc::new(solution.timetable.named_after(&problem, &names.resolve(&problem)));
            }
            send(TaskResult::Prepared(run, Box::new(ShownTimetable::new(problem, solution, baseline.as_deref()))));
        }));
    }

    /// The timetable that moved students are counted from: the published one, or else the saved one.
    pub fn baseline(&self) -> Option<Arc<Listing>> {
        self.job.published.clone().or_else(|| self.saved.timetable.clone())
    }

    /// Counts the moved students again, after a change of the baseline.
    fn follow_baseline(&mut self) {
        let baseline = self.baseline();
        self.shown = Arc::new(ShownTimetable::clone(&self.shown).counted_from(baseline.as_deref()));
        self.incoming.prepared = self.incoming.prepared.take().map(|next| next.counted_from(baseline.as_deref()));
    }
}
