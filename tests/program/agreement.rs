//! `check` against the independent scorer, on sound and on damaged timetables.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::damage::damage;
use crate::support::shared::{Shared, python};
use crate::support::{EVERY_RULE, EVERY_TERM_RULE, PROGRAM, Sandbox};

const RULES: usize = 24;

#[test]
fn check_agrees_on_every_adopted_timetable() {
    let Some(shared) = Shared::find() else { return };
    let folders = fs::read_dir(shared.case("fer")).unwrap().map(|entry| entry.unwrap().path());
    let folders: Vec<_> = folders.filter(|folder| folder.join("adopted.csv").exists()).collect();
    assert!(folders.len() >= 14);
    for folder in folders {
        let (problem, adopted) = (folder.join("problem.toml"), folder.join("adopted.csv"));
        assert_eq!(check(&problem, &adopted), shared.score(&problem, &adopted), "{}", folder.display());
    }
}

#[test]
fn check_agrees_on_damaged_timetables_for_every_rule() {
    let Some(shared) = Shared::find() else { return };
    let broken =
        [EVERY_RULE, EVERY_TERM_RULE].map(|folder| compare_damaged(&shared, folder.as_ref(), "timetable.csv", 400));
    assert_eq!(broken[0].union(&broken[1]).count(), RULES, "{broken:?}");
}

#[test]
fn check_agrees_on_the_reference_terms_and_on_damaged_copies() {
    let Some(shared) = Shared::find() else { return };
    let copies =
        [("assistants", 40), ("tuebingen", 12), ("ukzn", 4), ("fer-teachers", 4), ("fer-weekly", 2), ("fer-groups", 2)];
    for (case, copies) in copies {
        let broken = compare_damaged(&shared, shared.case(&format!("terms/{case}")).as_ref(), "reference.csv", copies);
        assert!(!broken.is_empty(), "{case}");
    }
}

#[test]
fn check_agrees_with_the_worked_examples() {
    let Some(shared) = Shared::find() else { return };
    python([shared.tools().join("check_examples.py"), PROGRAM.into()]).exited(0).printed("54 of 54 agree");
}

#[test]
fn check_agrees_on_random_problems() {
    compare_random_problems("check", 200);
}

#[test]
fn what_solve_writes_for_random_problems_is_valid_and_scored_alike() {
    compare_random_problems("solve", 60);
}

/// Runs `random_problems.py` on so many `seeds`, of which at least a third must give something to compare.
fn compare_random_problems(command: &str, seeds: u64) {
    let Some(shared) = Shared::find() else { return };
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/random_problems.py");
    let (tools, last) = (shared.tools(), seeds.to_string());
    let counts = python([script, tools.to_str().unwrap(), PROGRAM, command, "1", &last]).exited(0).json();
    assert!(counts["agree"].as_u64().unwrap() >= seeds / 3, "{counts}");
}

/// Compares the verdicts on a valid timetable in `folder` and on so many damaged `copies`. Returns the broken rules.
fn compare_damaged(shared: &Shared, folder: &Path, timetable: &str, copies: u64) -> BTreeSet<String> {
    let (sandbox, problem) = (Sandbox::new(), folder.join("problem.toml"));
    let sound = fs::read_to_string(folder.join(timetable)).unwrap();
    let damaged = (0..copies).map(|seed| sandbox.write(&format!("{seed}.csv"), damage(&sound, seed)));
    let timetables = Vec::from_iter([folder.join(timetable)].into_iter().chain(damaged));
    let (verdicts, mut broken) = (shared.score_each(&problem, &timetables), BTreeSet::new());
    assert_eq!((verdicts.len(), &verdicts[0]["valid"]), (timetables.len(), &true.into()));
    for (timetable, expected) in timetables.iter().zip(verdicts) {
        let (found, expected) = (with_rules_only(check(&problem, timetable)), with_rules_only(expected));
        assert_eq!(found, expected, "{}\n{:.4000}", problem.display(), fs::read_to_string(timetable).unwrap());
        broken.extend(found["violations"].as_array().unwrap().iter().map(Value::to_string));
    }
    broken
}

/// What `check --json` prints, which its exit status must match.
fn check(problem: &Path, timetable: &Path) -> Value {
    let finished = Sandbox::new().run([Path::new("check"), problem, timetable, Path::new("--json")]);
    let verdict = finished.json();
    finished.exited(if verdict["valid"] == true { 0 } else { 1 });
    verdict
}

/// The scorer reports a shortage once a quantum and `check` once a stretch, so only the sets of rules compare.
fn with_rules_only(mut verdict: Value) -> Value {
    let violations = verdict["violations"].as_array().unwrap().iter();
    let rules: BTreeSet<_> = violations.map(|violation| violation["rule"].as_str().unwrap().to_owned()).collect();
    verdict["violations"] = rules.into_iter().collect();
    verdict
}
