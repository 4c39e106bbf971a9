//! What the tables can say of a row of trials.

use serde_json::Value;

use crate::row::{Row, ranked_scores};
use crate::suite::ANY_CONFLICTS;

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
    TARGET, "Target", |row, _| row.target.filter(|&target| target < ANY_CONFLICTS).map(|target| target.to_string());
    REACHED, "Reached", |row, _| Some(row.of_all(row.successes()));
    SECONDS, "Seconds: median", |row, _| decimals(row.seconds().median(), 3);
    SLOWEST, "max", |row, _| decimals(row.seconds().max(), 3);
    TIME_RATIO, "Time ratio", |row, first| ratio(row.seconds().median(), first.seconds().median());
    MEMORY, "Peak MB", |row, _| decimals(row.memory().max(), 0);
    MEMORY_RATIO, "Memory ratio", |row, first| ratio(row.memory().max(), first.memory().max());
    SPEED, "Children/s", |row, _| decimals(row.rate("children").median(), 1);
    SPEED_RATIO, "Ratio", |row, first| ratio(row.rate("children").median(), first.rate("children").median());
    STUDENTS, "Students", |row, _| decimals(row.overview["students"].as_f64(), 0);
    CONFLICTS, "Conflicts", |row, _| row.scores("conflicts").spread();
    BOUND, "Bound", |row, _| decimals(row.scores("lower_bound").max(), 0);
    PROVEN, "Proven optimal", |row, _| Some(row.of_all(row.proofs()));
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
    PREFERENCES, "Preferences", |row, _| row.scores("preferences").spread();
    REFERENCE_STAFF, "reference", |row, _| decimals(row.adopted["staff_minutes"].as_f64(), 0);
    REFERENCE_PREFERENCES, "reference", |row, _| decimals(row.adopted["preferences"].as_f64(), 0);
    REFERENCE_DISCOMFORT, "reference", |row, _| decimals(row.adopted["discomfort"].as_f64(), 0);
    AS_GOOD_AS_REFERENCE, "No worse than the reference", |row, _| Some(row.as_good_as(ranked_scores(&row.adopted)?));
    AS_GOOD_AS_BASELINE, "No worse than the baseline's median", as_good_as_baseline;
    STAFF_FLOOR, "Floor", |row, _| row.scores("staff_bound").spread();
    STAFF_IDLE, "Idle staff quanta", |row, _| row.sample(staff_idle).spread();
    ADOPTED_STAFF_IDLE, "adopted", |row, _| decimals(staff_idle(&row.adopted), 0);
    STUDENTS_DISCOMFORT, "Students' discomfort", |row, _| row.sample(students_discomfort).spread();
    STUDENTS_GAIN, "Worst, % below adopted", students_gain;
    DISCOMFORT_SPREAD, "Spread, % of median", |row, _| decimals(row.scores("discomfort").range_in_percent(), 1);
    GENERATIONS, "Generations/s", |row, _| decimals(row.rate("generations").median(), 2);
    CHILD_TIME_RATIO, "Time a child, ratio", |row, first| ratio(first.rate("children").median(), row.rate("children").median());
    LIMIT, "Limit", |row, _| decimals(row.time_limit, 1);
    SLOWEST_SECONDS, "Seconds: max", SLOWEST.cell;
    LIMIT_USED, "Share of the limit", |row, _| ratio(row.seconds().max(), row.time_limit);
    CESCHIA, "Ceschia et al.", |row, _| decimals(row.known.published(&row.case, "Ceschia"), 0);
    NAGATA, "Nagata", |row, _| decimals(row.known.published(&row.case, "Nagata"), 0);
}

fn as_good_as_baseline(row: &Row, first: &Row) -> Option<String> {
    let baseline = first.ranked_scores();
    let median = baseline.get(baseline.len() / 2)?;
    (first.is_baseline && !row.is_baseline).then(|| row.as_good_as(*median))
}

fn staff_idle(report: &Value) -> Option<f64> {
    report["comfort"]["staff_idle"].as_f64()
}

/// The students' four comfort terms, at their default weights.
fn students_discomfort(report: &Value) -> Option<f64> {
    let weights = [("lone_day", 8.0), ("late", 1.0), ("long_run", 1.0), ("idle", 1.0)];
    weights.into_iter().map(|(term, weight)| Some(weight * report["comfort"][term].as_f64()?)).sum()
}

fn students_gain(row: &Row, _: &Row) -> Option<String> {
    let share = row.sample(students_discomfort).max()? / students_discomfort(&row.adopted)?;
    decimals(Some(100.0 * (1.0 - share)), 1)
}

fn decimals(value: Option<f64>, places: usize) -> Option<String> {
    value.map(|value| format!("{value:.places$}"))
}

fn ratio(value: Option<f64>, base: Option<f64>) -> Option<String> {
    decimals(Some(value? / base.filter(|&base| base > 0.0)?), 2)
}
