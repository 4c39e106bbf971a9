//! Public benchmark instances, whose events have one section each.

use super::{IN_TIME, TO_TARGET};
use crate::columns::*;
use crate::derived::Change;
use crate::row::Row;
use crate::sample::Sample;
use crate::suite::{Suite, Target};

pub const SUITES: &[Suite] = &[
    Suite {
        name: "itc2007",
        title: "ITC-2007, to no conflicts",
        folder: "itc2007",
        target: Target::Conflicts(0),
        ..TO_TARGET
    },
    Suite {
        name: "soft",
        title: "ITC-2007, soft cost",
        folder: "itc2007",
        seeds: 1,
        seconds: 60.0,
        columns: &[CONFLICTS, DISCOMFORT, CESCHIA, NAGATA, MEMORY],
        conclusion: mean_soft_cost,
        ..IN_TIME
    },
    Suite {
        name: "hard",
        title: "Lewis and Paechter's instances, to no conflicts",
        folder: "hard",
        seeds: 1,
        seconds: 60.0,
        target: Target::Conflicts(0),
        columns: &[REACHED, SECONDS, CONFLICTS, MEMORY],
        ..TO_TARGET
    },
    Suite {
        name: "cliffs",
        title: "ITC-2007 with one small change, to no conflicts",
        folder: "itc2007",
        changes: &[
            Change::UnusedRooms,
            Change::AmpleAsset,
            Change::HalfHourQuanta,
            Change::TwoSections,
            Change::DoubleLength,
            Change::Damaged,
        ],
        seconds: 5.0,
        target: Target::Conflicts(0),
        columns: &[REACHED, SECONDS, SLOWEST, CONFLICTS, MEMORY],
        ..TO_TARGET
    },
    Suite {
        name: "harder",
        title: "ITC-2007 with one timeslot fewer, soft cost",
        folder: "itc2007",
        cases: |name| ["-1", "-2", "-3", "-4", "-9", "-10"].iter().any(|number| name.ends_with(number)),
        changes: &[Change::ClosedHour],
        seeds: 1,
        seconds: 30.0,
        columns: &[CONFLICTS, DISCOMFORT, MEMORY],
        ..IN_TIME
    },
];

fn mean_soft_cost(rows: &[Row]) -> Option<String> {
    let mean = |of: &dyn Fn(&Row) -> Option<f64>| rows.iter().map(of).collect::<Option<Sample>>()?.mean();
    let ours = mean(&|row| row.scores("discomfort").mean())?;
    let [ceschia, nagata] = ["Ceschia", "Nagata"].map(|author| mean(&|row| row.known.published(&row.case, author)));
    let feasible = rows.iter().filter(|row| row.scores("conflicts").max() == Some(0.0)).count();
    Some(format!(
        "{feasible} of {} are free of conflicts. Mean soft cost: {ours:.1}, against {:.1} (Ceschia et al.) and {:.1} (Nagata).",
        rows.len(),
        ceschia?,
        nagata?
    ))
}
