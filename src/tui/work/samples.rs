//! The scores over the time of all runs, in bounded memory.

use std::time::Duration;

use crate::engine::Progress;
use crate::model::{Objective, Scores};

/// More than a chart has dots across.
const MOST_SAMPLES: usize = 1000;
const MOST_MARKS: usize = 200;

/// The scores at one moment of the search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScoreSample {
    /// Search time since the first run began.
    pub at: Duration,
    pub best: Scores,
    /// Missing until the run has reported on its population.
    pub progress: Option<Progress>,
}

impl ScoreSample {
    /// The population's mean score in `objective`.
    pub fn mean(&self, objective: Objective) -> Option<f64> {
        self.progress.map(|progress| progress.mean(objective)).filter(|mean| mean.is_finite())
    }
}

/// What the coordinator did at a point of the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChangeKind {
    Pin,
    Move,
    Edit,
    Tune,
    Rerun,
    Undo,
}

impl ChangeKind {
    /// Its letter on the chart.
    pub fn letter(self) -> &'static str {
        ["p", "m", "e", "t", "r", "u"][self as usize]
    }
}

/// The samples and the marks of the chart.
#[derive(Debug, Default)]
pub struct ScoreSamples {
    pub all: Vec<ScoreSample>,
    pub marks: Vec<(Duration, ChangeKind)>,
    /// Search time of the earlier runs.
    run_began: Duration,
    /// The least time between kept samples. It grows as they are thinned.
    spacing: Duration,
}

impl ScoreSamples {
    /// Search time since the first run began.
    pub fn now(&self) -> Duration {
        self.all.last().map_or(Duration::ZERO, |sample| sample.at)
    }

    /// Adds the state of the current run.
    pub fn record(&mut self, best: Scores, progress: Option<Progress>) {
        let at = self.run_began + progress.map_or(Duration::ZERO, |progress| progress.elapsed);
        if let [.., before, last] = self.all[..]
            && last.at.saturating_sub(before.at) < self.spacing
        {
            self.all.pop();
        }
        self.all.push(ScoreSample { at: at.max(self.now()), best, progress });
        if self.all.len() > MOST_SAMPLES {
            self.all = self.all.iter().step_by(2).copied().collect();
            self.spacing = at / (MOST_SAMPLES / 2) as u32;
        }
    }

    /// The first of `objectives` whose best has changed in the last third of the time, or else the last to change.
    pub fn still_moving(&self, objectives: &[Objective]) -> usize {
        let last_change = |objective| {
            let changed = self.all.windows(2).rfind(|pair| pair[0].best.of(objective) != pair[1].best.of(objective));
            changed.map(|pair| pair[1].at.min(self.now() * 2 / 3))
        };
        (0..objectives.len()).rev().max_by_key(|&position| last_change(objectives[position])).unwrap_or(0)
    }

    /// Notes that the coordinator has just intervened.
    pub fn mark(&mut self, kind: ChangeKind) {
        self.marks.push((self.now(), kind));
        if self.marks.len() > MOST_MARKS {
            self.marks.remove(0);
        }
    }

    /// Goes on with a run whose clock starts at zero.
    pub fn next_run(&mut self) {
        self.run_began = self.now();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_run_keeps_its_ends_in_bounded_memory() {
        let mut samples = ScoreSamples::default();
        for tick in 0..100_000 {
            let progress = crate::tui::tests::progress(tick);
            samples.record(Scores { conflicts: 100_000 - tick, ..Scores::default() }, Some(progress));
        }
        assert!((MOST_SAMPLES / 2..=MOST_SAMPLES).contains(&samples.all.len()));
        assert_eq!(samples.all[0].best.conflicts, 100_000);
        assert_eq!(samples.all.last().unwrap().best.conflicts, 1);
    }
}
