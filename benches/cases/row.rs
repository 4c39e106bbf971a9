//! The trials of one case in one variant, over all seeds.

use serde_json::Value;

use crate::known::Known;
use crate::sample::Sample;
use crate::trial::Trial;

/// Conflicts, staff minutes, preferences and discomfort: these compare in the default order of the objectives.
pub type RankedScores = [u64; 4];

/// One row of a table.
pub struct Row<'a> {
    pub case: String,
    pub known: &'a Known,
    /// Whether the program of `--baseline` ran.
    pub is_baseline: bool,
    /// What `check` says of the problem.
    pub overview: Value,
    /// What the checker says of the adopted or reference timetable, or null.
    pub adopted: Value,
    pub target: Option<u64>,
    pub time_limit: Option<f64>,
    pub trials: Vec<Trial>,
}

impl Row<'_> {
    /// One figure of the reports, over the trials that have it.
    pub fn sample(&self, figure: impl Fn(&Value) -> Option<f64>) -> Sample {
        self.trials.iter().filter_map(|trial| figure(&trial.report)).collect()
    }

    /// One key of the reports.
    pub fn scores(&self, key: &str) -> Sample {
        self.sample(|report| report[key].as_f64())
    }

    /// The scores of the trials that found a timetable, the best first.
    pub fn ranked_scores(&self) -> Vec<RankedScores> {
        let mut scores = Vec::from_iter(self.trials.iter().filter_map(|trial| ranked_scores(&trial.report)));
        scores.sort();
        scores
    }

    /// The trials that found a timetable, and reached the target if there is one.
    pub fn successes(&self) -> usize {
        self.ranked_scores().iter().filter(|[conflicts, ..]| self.target.is_none_or(|most| *conflicts <= most)).count()
    }

    /// The trials whose conflicts are proven optimal.
    pub fn proofs(&self) -> usize {
        self.trials.iter().filter(|trial| trial.report["proven_optimal"] == true).count()
    }

    /// `3 of 5`.
    pub fn of_all(&self, trials: usize) -> String {
        format!("{trials} of {}", self.trials.len())
    }

    /// How many trials are no worse than `other`.
    pub fn as_good_as(&self, other: RankedScores) -> String {
        self.of_all(self.ranked_scores().iter().filter(|&&scores| scores <= other).count())
    }

    /// A list in the first trial's report.
    pub fn list(&self, key: &str) -> Option<&Vec<Value>> {
        self.trials.first()?.report[key].as_array()
    }

    /// The times of the whole commands.
    pub fn seconds(&self) -> Sample {
        self.trials.iter().map(|trial| trial.seconds).collect()
    }

    /// The peaks in megabytes, where the system tells them.
    pub fn memory(&self) -> Sample {
        self.trials.iter().filter_map(|trial| trial.peak_megabytes).collect()
    }

    /// A count in the reports, for each second.
    pub fn rate(&self, key: &str) -> Sample {
        self.trials.iter().filter_map(|trial| Some(trial.report[key].as_f64()? / trial.seconds)).collect()
    }
}

/// The scores in `report`, if it is of a timetable.
pub fn ranked_scores(report: &Value) -> Option<RankedScores> {
    let score = |key: &str| report[key].as_u64().unwrap_or_default();
    Some([report["conflicts"].as_u64()?, score("staff_minutes"), score("preferences"), score("discomfort")])
}
