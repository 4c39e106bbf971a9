//! What the tests of the built program share.

pub mod damage;
mod sandbox;
pub mod shared;

pub use sandbox::{Finished, PROGRAM, Sandbox};
use serde_json::Value;

/// The folder of a small problem in which every rule binds, with a valid `timetable.csv`.
pub const EVERY_RULE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/every_rule");

/// The same for the rules of series, kept groups and teachers, with every kind of conflict.
pub const EVERY_TERM_RULE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/every_term_rule");

/// Asserts that `verdict` is of a valid timetable, and that `report` has its every key and value.
#[track_caller]
pub fn assert_agrees(report: &Value, verdict: &Value) {
    assert_eq!(verdict["valid"], true, "{verdict}");
    for (key, value) in verdict.as_object().unwrap() {
        assert_eq!(&report[key], value, "{key}");
    }
}

/// Something that a test needs from outside the repository is absent. That is a failure under CI only.
pub fn skip(missing: &str) {
    use std::io::Write;

    assert!(std::env::var_os("CI").is_none(), "{missing} is absent, and CI is set");
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    // Not `eprintln!`, which the test harness hides when a test passes.
    std::io::stderr().write_all(format!("skipped {test}: {missing} is absent\n").as_bytes()).unwrap();
}
