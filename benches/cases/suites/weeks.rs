//! A faculty's real weeks of one-off labs.

use super::{IN_TIME, TO_TARGET, is_crunch, is_plain};
use crate::columns::*;
use crate::derived::Change;
use crate::row::Row;
use crate::suite::{Suite, Target};
use crate::trial::Variant::{self, Algorithm, Explain, LocalSearchAlone, Peer, Repair, Threads};

pub const SUITES: &[Suite] = &[
    Suite {
        name: "plain",
        title: "Plain weeks, to their best known conflicts",
        cases: is_plain,
        seeds: 10,
        ..TO_TARGET
    },
    Suite {
        name: "rules",
        title: "Weeks with tight rules, to the adopted conflicts",
        cases: |name| name.starts_with("week") && !is_plain(name),
        target: Target::Adopted,
        ..TO_TARGET
    },
    Suite {
        name: "quality",
        title: "Staff minutes and comfort",
        cases: is_plain,
        seconds: 15.0,
        columns: &[CONFLICTS, BEST_CONFLICTS, STAFF, BEST_STAFF, DISCOMFORT, BEST_DISCOMFORT, ADOPTED_DISCOMFORT],
        conclusion: comfort_gained,
        ..IN_TIME
    },
    Suite {
        name: "repair",
        title: "Repairing the adopted timetables",
        cases: is_plain,
        variants: &[Repair],
        seconds: 5.0,
        columns: &[CONFLICTS, BEST_CONFLICTS, ADOPTED_CONFLICTS, CHANGES, SEATS_MOVED],
        ..IN_TIME
    },
    Suite {
        name: "proof",
        title: "Proofs of optimality",
        cases: |name| name == "week05" || name == "term",
        columns: &[CONFLICTS, BOUND, PROVEN, SECONDS, SLOWEST],
        ..TO_TARGET
    },
    Suite {
        name: "explain",
        title: "Bounds, causes and ways out",
        cases: |name| name == "week05" || name == "term" || is_crunch(name),
        variants: &[Explain],
        seeds: 1,
        columns: &[BOUND, BEST_CONFLICTS, CAUSES, WAYS_OUT, BEST_WAY_OUT, SECONDS, MEMORY],
        ..IN_TIME
    },
    Suite {
        name: "crunch",
        title: "Crunch weeks, to their best known conflicts",
        cases: is_crunch,
        seconds: 30.0,
        ..TO_TARGET
    },
    Suite {
        name: "agreement",
        title: "Where the seeds end on the crunch weeks",
        cases: is_crunch,
        seconds: 30.0,
        columns: &[CONFLICTS, BEST_CONFLICTS, BOUND, SPEED, MEMORY],
        ..IN_TIME
    },
    Suite {
        name: "term",
        title: "A whole term, to its best known conflicts",
        cases: |name| name == "term",
        ..TO_TARGET
    },
    Suite {
        name: "scale",
        title: "A university ten times the size",
        cases: |name| name == "week09",
        changes: &[Change::Scaled(1), Change::Scaled(10)],
        seconds: 30.0,
        columns: &[STUDENTS, TARGET, REACHED, SECONDS, SLOWEST, TIME_RATIO, MEMORY, MEMORY_RATIO],
        conclusion: |_| None,
        ..TO_TARGET
    },
    Suite {
        name: "threads",
        title: "One thread against two",
        cases: |name| name == "week09" || name == "crunch3",
        variants: &[Threads(1), Threads(2)],
        columns: &[SPEED, SPEED_RATIO, CONFLICTS, MEMORY],
        ..IN_TIME
    },
    Suite {
        name: "algorithms",
        title: "The paper's Table 2: five algorithms in equal time",
        cases: is_plain,
        variants: &[Algorithm("random"), Algorithm("local"), Algorithm("ga"), Algorithm("paper"), Algorithm("hybrid")],
        seconds: 5.0,
        target: Target::BestKnown,
        objectives: Some("conflicts"),
        columns: &[CONFLICTS, TARGET, REACHED, SECONDS, SPEED],
        ..IN_TIME
    },
    Suite {
        name: "population",
        title: "The hybrid against its own local search, in equal time",
        cases: is_crunch,
        variants: &[Variant::Default, LocalSearchAlone],
        columns: &[CONFLICTS, STAFF, DISCOMFORT, SPEED],
        ..IN_TIME
    },
    Suite {
        name: "peer",
        title: "Against a CP-SAT model (needs Python's ortools)",
        cases: |name| name == "week06",
        variants: &[Variant::Default, Peer],
        seconds: 60.0,
        columns: &[CONFLICTS, REACHED, SECONDS, SLOWEST, TIME_RATIO, MEMORY],
        conclusion: |_| None,
        ..TO_TARGET
    },
];

fn comfort_gained(rows: &[Row]) -> Option<String> {
    let ours: f64 = rows.iter().map(|row| row.scores("discomfort").median()).sum::<Option<_>>()?;
    let adopted: f64 = rows.iter().map(|row| row.adopted["discomfort"].as_f64()).sum::<Option<_>>()?;
    let gain = 100.0 * (1.0 - ours / adopted);
    Some(format!("The median discomforts add up to {ours}, which is {gain:.1}% below the adopted {adopted}."))
}
