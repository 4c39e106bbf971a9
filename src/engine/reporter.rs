//! Sends one run's reports, no more often than a screen can show them.

use std::time::{Duration, Instant};

use crossbeam_channel::Sender;

use super::{News, Progress, Report};
use crate::model::Objectives;
use crate::search::Solution;

const INTERVAL: Duration = Duration::from_millis(50);

/// What has been reported, and what waits to be.
pub struct Reporter {
    run: u64,
    objectives: Objectives,
    reports: Sender<Report>,
    best: Option<Solution>,
    is_best_told: bool,
    bound: u64,
    due: Instant,
}

impl Reporter {
    /// The reporter of run number `run`.
    pub fn new(run: u64, objectives: Objectives, reports: Sender<Report>) -> Self {
        Self { run, objectives, reports, best: None, is_best_told: true, bound: 0, due: Instant::now() }
    }

    /// The best timetable that the run has shown or will.
    pub fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    /// When the next regular report is due.
    pub fn due(&self) -> Instant {
        self.due
    }

    /// Keeps `solution` if it is the best so far. A run's first is reported at once.
    pub fn consider(&mut self, solution: &Solution) {
        let rank = |solution: &Solution| self.objectives.rank(&solution.scores);
        match &self.best {
            None => self.send(News::Best(solution.clone())),
            Some(best) if rank(solution) < rank(best) => self.is_best_told = false,
            Some(_) => return,
        }
        self.best = Some(solution.clone());
    }

    /// Reports `bound` if it is the highest so far.
    pub fn raise_bound(&mut self, bound: u64) {
        if bound > self.bound {
            self.bound = bound;
            self.send(News::Bound(bound));
        }
    }

    /// Reports what is new.
    pub fn publish(&mut self, progress: Option<Progress>) {
        if !std::mem::replace(&mut self.is_best_told, true) {
            self.best.iter().for_each(|best| self.send(News::Best(best.clone())));
        }
        progress.into_iter().for_each(|progress| self.send(News::Progress(progress)));
        self.due = Instant::now() + INTERVAL;
    }

    /// Reports `news` at once.
    pub fn send(&self, news: News) {
        // Nobody listens once the engine is being dropped.
        let _ = self.reports.send(Report { run: self.run, news });
    }
}
