//! What the tables can say of a row of trials.

use serde_json::Value;

use crate::known::Known;
use crate::sample::Sample;
use crate::trial::Trial;

/// One case in one variant, over all seeds.
pub struct Row<'a> {
    pub case: String,
    pub known: &'a Known,
    /// What `check` says of the problem.
    pub overview: Value,
    /// What the checker says of the adopted timetable, or null.
    pub adopted: Value,
    pub target: Option<u64>,
    pub trials: Vec<Trial>,
}

/// A column of a table.
pub struct Column {
    pub heading: &'static str,
    /// The cell of a row, given the first row of the same case.
    pub cell: fn(&Row, &Row) -> Option<String>,
}

macro_rules! columns {
    ($($name:ident, $heading:literal, $cell:expr;)*) => {
        $(#[doc = $heading] pub const $name: Column = Column { heading: $heading, cell: $cell };)*
    };
}

columns! {
    TARGET, "Target", |row, _| Some(row.target?.to_string());
    REACHED, "Reached", |row, _| Some(format!("{} of {}", row.successes(), row.trials.len()));
    SECONDS, "Seconds: median", |row, _| decimals(row.seconds().median(), 3);
    SLOWEST, "max", |row, _| decimals(row.seconds().max(), 3);
    TIME_RATIO, "Time ratio", |row, first| ratio(row.seconds().median(), first.seconds().median());
    MEMORY, "Peak MB", |row, _| decimals(row.memory().max(), 0);
    MEMORY_RATIO, "Memory ratio", |row, first| ratio(row.memory().max(), first.memory().max());
    SPEED, "Children/s", |row, _| decimals(row.speed().median(), 1);
    SPEED_RATIO, "Ratio", |row, first| ratio(row.speed().median(), first.speed().median());
    STUDENTS, "Students", |row, _| decimals(row.overview["students"].as_f64(), 0);
    CONFLICTS, "Conflicts", |row, _| row.scores("conflicts").spread();
    BOUND, "Bound", |row, _| decimals(row.scores("lower_bound").max(), 0);
    PROVEN, "Proven optimal", |row, _| Some(format!("{} of {}", row.proofs(), row.trials.len()));
    CAUSES, "Causes", |row, _| Some(row.list("causes")?.len().to_string());
    WAYS_OUT, "Ways out", |row, _| Some(row.list("suggestions")?.len().to_string());
    BEST_WAY_OUT, "Conflicts after the best", |row, _| Some(row.list("suggestions")?.first()?["conflicts"].to_string());
    CHANGES, "Changes", |row, _| row.scores("changes").spread();
    SEATS_MOVED, "Most, % of seats", |row, _| ratio(row.scores("changes").max().map(|most| 100.0 * most), row.overview["seats"].as_f64());
    STAFF, "Staff minutes", |row, _| row.scores("staff_minutes").spread();
    DISCOMFORT, "Discomfort", |row, _| row.scores("discomfort").spread();
    ADOPTED_CONFLICTS, "adopted", |row, _| decimals(row.adopted["conflicts"].as_f64(), 0);
    ADOPTED_DISCOMFORT, "adopted", |row, _| decimals(row.adopted["discomfort"].as_f64(), 0);
    BEST_CONFLICTS, "best known", |row, _| decimals(row.known.best(&row.case, "Conflicts"), 0);
    BEST_STAFF, "best known", |row, _| decimals(row.known.best(&row.case, "Staff"), 0);
    BEST_DISCOMFORT, "best known", |row, _| decimals(row.known.best(&row.case, "Discomfort"), 0);
    CESCHIA, "Ceschia et al.", |row, _| decimals(row.known.published(&row.case, "Ceschia"), 0);
    NAGATA, "Nagata", |row, _| decimals(row.known.published(&row.case, "Nagata"), 0);
}

impl Row<'_> {
    /// One key of the reports, over the trials that found a timetable.
    pub fn scores(&self, key: &str) -> Sample {
        self.trials.iter().filter_map(|trial| trial.report[key].as_f64()).collect()
    }

    /// The trials that found a timetable, and reached the target if there is one.
    pub fn successes(&self) -> usize {
        let conflicts = self.trials.iter().filter_map(|trial| trial.report["conflicts"].as_u64());
        conflicts.filter(|&conflicts| self.target.is_none_or(|target| conflicts <= target)).count()
    }

    fn proofs(&self) -> usize {
        self.trials.iter().filter(|trial| trial.report["proven_optimal"] == true).count()
    }

    /// A list in the first trial's report.
    fn list(&self, key: &str) -> Option<&Vec<Value>> {
        self.trials.first()?.report[key].as_array()
    }

    fn seconds(&self) -> Sample {
        self.trials.iter().map(|trial| trial.seconds).collect()
    }

    fn memory(&self) -> Sample {
        self.trials.iter().map(|trial| trial.peak_megabytes).collect()
    }

    fn speed(&self) -> Sample {
        self.trials.iter().filter_map(|trial| Some(trial.report["children"].as_f64()? / trial.seconds)).collect()
    }
}

fn decimals(value: Option<f64>, places: usize) -> Option<String> {
    value.map(|value| format!("{value:.places$}"))
}

fn ratio(value: Option<f64>, base: Option<f64>) -> Option<String> {
    decimals(Some(value? / base.filter(|&base| base > 0.0)?), 2)
}
