//! Sends one run's reports, no more often than a screen can show them.

use std::time::{Duration, Instant};

use crossbeam_channel::Sender;

use super::{News, Progress, Report};
use crate::model::{Objective, Objectives};
use crate::search::{Floors, Solution};

const INTERVAL: Duration = Duration::from_millis(50);

/// What has been reported, and what waits to be.
pub struct Reporter {
    run: u64,
    objectives: Objectives,
    reports: Sender<Report>,
    best: Option<Solution>,
    is_best_told: bool,
    floors: Floors,
    due: Instant,
}

impl Reporter {
    /// The reporter of run number `run`.
    pub fn new(run: u64, objectives: Objectives, reports: Sender<Report>) -> Self {
        Self {
            run,
            objectives,
            reports,
            best: None,
            is_best_told: true,
            floors: Floors::default(),
            due: Instant::now(),
        }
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

    /// The highest floors that were reported.
    pub fn floors(&self) -> Floors {
        self.floors
    }

    /// Reports `floor` if it is the highest of `objective` so far.
    pub fn raise_floor(&mut self, objective: Objective, floor: u64) {
        if self.floors.raise(objective, floor) {
            self.send(if objective == Objective::Conflicts {
                News::Bound(floor)
            } else {
                News::Floor(objective, floor)
            });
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
