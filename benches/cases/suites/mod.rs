//! The suites, by subject, and what they have in common.

mod evolution;
mod instances;
mod limits;
mod proofs;
mod terms;
mod weeks;

use crate::columns::*;
use crate::derived::Change;
use crate::row::Row;
use crate::suite::{Suite, Target};
use crate::trial::Variant;

/// The suite for any folder of cases.
pub const FOLDER: Suite = Suite {
    name: "folder",
    title: "Every case of a folder",
    folder: "",
    columns: &[REACHED, SECONDS, CONFLICTS, BOUND, STAFF, DISCOMFORT, SPEED, MEMORY],
    ..IN_TIME
};

/// Stops at a target, and says how long that took.
const TO_TARGET: Suite = Suite {
    name: "",
    title: "",
    folder: "fer",
    cases: |_| true,
    changes: &[Change::None],
    variants: &[Variant::Default],
    seeds: 5,
    seconds: 10.0,
    target: Target::BestKnown,
    objectives: None,
    fits_the_scorers: true,
    columns: &[TARGET, REACHED, SECONDS, SLOWEST, CONFLICTS, MEMORY],
    conclusion: cases_reached,
};

/// Runs for the whole time, and says what it came to.
const IN_TIME: Suite = Suite { target: Target::None, conclusion: |_| None, ..TO_TARGET };

/// Every suite, in the order in which they run.
pub fn all() -> impl Iterator<Item = &'static Suite> {
    let subjects = [weeks::SUITES, terms::SUITES, instances::SUITES, proofs::SUITES, evolution::SUITES, limits::SUITES];
    subjects.into_iter().flatten().chain([&FOLDER])
}

fn is_plain(name: &str) -> bool {
    name.starts_with("week") && !name.contains('-')
}

fn is_crunch(name: &str) -> bool {
    name.starts_with("crunch")
}

fn cases_reached(rows: &[Row]) -> Option<String> {
    let reached = rows.iter().filter(|row| row.successes() == row.trials.len()).count();
    Some(format!("{reached} of {} cases reached the target with every seed.", rows.len()))
}
