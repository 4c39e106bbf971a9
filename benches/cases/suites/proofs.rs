//! What the lower bounds prove.

use super::{IN_TIME, is_plain};
use crate::columns::*;
use crate::derived::Change;
use crate::row::Row;
use crate::suite::Suite;
use crate::trial::Variant;

const TO_PROOF: Suite = Suite {
    seeds: 1,
    objectives: Some("conflicts"),
    columns: &[CONFLICTS, BOUND, PROVEN, SECONDS],
    conclusion: share_proven,
    ..IN_TIME
};

pub const SUITES: &[Suite] = &[
    Suite {
        name: "proofs-tight",
        title: "Proofs on weeks with sections, rooms or days taken away",
        cases: |name| is_plain(name) || name == "crunch2",
        changes: &[Change::FewerSections, Change::FewerRooms, Change::FewerDays],
        ..TO_PROOF
    },
    Suite {
        name: "proofs-terms",
        title: "Proofs where sections are full",
        folder: "terms",
        cases: |name| name == "fer-weekly" || name == "ukzn",
        ..TO_PROOF
    },
    Suite {
        name: "proofs-staff",
        title: "Staff minutes against their floor",
        cases: is_plain,
        variants: &[Variant::WithFloor],
        seeds: 1,
        seconds: 15.0,
        columns: &[CONFLICTS, STAFF, STAFF_FLOOR],
        conclusion: staff_gap,
        ..IN_TIME
    },
];

/// No conflicts need no proof, so the cases that have some are counted apart.
fn share_proven(rows: &[Row]) -> Option<String> {
    let share = |least: f64| {
        let solved = Vec::from_iter(rows.iter().filter(|row| row.scores("conflicts").min() >= Some(least)));
        format!("{} of {}", solved.iter().filter(|row| row.proofs() == row.trials.len()).count(), solved.len())
    };
    let unsolved = rows.iter().filter(|row| row.successes() == 0).count();
    Some(format!(
        "Proven optimal with every seed: {}, and {} with conflicts. With no timetable: {unsolved}.",
        share(0.0),
        share(1.0)
    ))
}

fn staff_gap(rows: &[Row]) -> Option<String> {
    let total = |key| rows.iter().map(|row| row.scores(key).median()).sum::<Option<f64>>();
    let (staff, floor) = (total("staff_minutes")?, total("staff_bound")?);
    let gap = 100.0 * (staff - floor) / staff;
    Some(format!("The median staff minutes add up to {staff} and the floors to {floor}: a gap of {gap:.1}%."))
}
