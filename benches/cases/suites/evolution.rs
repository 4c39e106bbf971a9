//! How fast the population improves, and what it gains over local search.

use super::{IN_TIME, is_crunch};
use crate::columns::*;
use crate::row::Row;
use crate::suite::Suite;
use crate::trial::Variant;

pub const SUITES: &[Suite] = &[
    Suite {
        name: "evolution-speed",
        title: "A tenth and a thirtieth of the time, against the whole time of --baseline",
        cases: |name| ["week05", "week09", "crunch3", "term"].contains(&name),
        variants: &[Variant::TimeDividedBy(10), Variant::TimeDividedBy(30)],
        seconds: 30.0,
        columns: &[SECONDS, CONFLICTS, STAFF, DISCOMFORT, AS_GOOD_AS_BASELINE],
        ..IN_TIME
    },
    Suite {
        name: "evolution-population",
        title: "Generations, the spread between seeds, and the gain over local search",
        cases: |name| is_crunch(name) || name == "term",
        variants: &[Variant::Default, Variant::LocalSearchAlone],
        seconds: 15.0,
        columns: &[GENERATIONS, SPEED, CONFLICTS, STAFF, DISCOMFORT, DISCOMFORT_SPREAD],
        conclusion: population_wins,
        ..IN_TIME
    },
];

fn population_wins(rows: &[Row]) -> Option<String> {
    let wins = |pair: &&[Row]| pair[0].ranked_scores().last() < pair[1].ranked_scores().first();
    let (won, cases) = (rows.chunks_exact(2).filter(wins).count(), rows.len() / 2);
    Some(format!("On {won} of {cases} cases, the population's worst seed beats the best seed of local search."))
}
