//! Time and memory on the largest legal problem.

use super::IN_TIME;
use crate::columns::*;
use crate::suite::Suite;
use crate::trial::Variant;

pub const SUITES: &[Suite] = &[Suite {
    name: "limits",
    title: "A year of 2,000 events, against the time limit",
    folder: "faults",
    cases: |name| name == "long-calendar",
    variants: &[
        Variant::Check,
        Variant::ExplainWithin(1),
        Variant::ExplainWithin(5),
        Variant::TimeDividedBy(20),
        Variant::TimeDividedBy(4),
        Variant::Default,
    ],
    seeds: 1,
    seconds: 20.0,
    fits_the_scorers: false,
    columns: &[LIMIT, SLOWEST_SECONDS, LIMIT_USED, CONFLICTS, MEMORY],
    ..IN_TIME
}];
