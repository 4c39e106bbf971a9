//! `check` against the independent scorer, on sound and on damaged timetables.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::support::shared::Shared;
use crate::support::{EVERY_RULE, Sandbox};

const RULES: usize = 17;
const DAMAGED_TIMETABLES: u64 = 400;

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
    let (sandbox, problem) = (Sandbox::new(), Path::new(EVERY_RULE).join("problem.toml"));
    let sound = fs::read_to_string(problem.with_file_name("timetable.csv")).unwrap();
    let damaged = |seed| sandbox.write(&format!("{seed}.csv"), damage(&sound, &mut Rng::seed_from_u64(seed)));
    let timetables: Vec<_> = (0..DAMAGED_TIMETABLES).map(damaged).collect();
    let mut seen = BTreeSet::new();
    for (timetable, expected) in timetables.iter().zip(shared.score_each(&problem, &timetables)) {
        let (found, expected) = (with_rules_only(check(&problem, timetable)), with_rules_only(expected));
        assert_eq!(found, expected, "\n{}", fs::read_to_string(timetable).unwrap());
        seen.extend(found["violations"].as_array().unwrap().iter().map(Value::to_string));
    }
    assert_eq!(seen.len(), RULES, "{seen:?}");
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

/// The rows of a timetable, after a few random mishaps to whole sections and to single rows.
fn damage(timetable: &str, rng: &mut Rng) -> String {
    let (header, body) = timetable.split_once('\n').unwrap();
    let mut rows: Vec<Vec<String>> = body.lines().map(|row| row.split(',').map(str::to_owned).collect()).collect();
    for _ in 0..rng.random_range(1..=4) {
        let (victim, other) = (rows.choose(rng).unwrap().clone(), rows.choose(rng).unwrap().clone());
        let changes = mishap(&victim, &other, rng);
        let columns = if rng.random_bool(0.6) { 5 } else { 6 };
        let is_hit = |row: &Vec<String>| row[..columns] == victim[..columns];
        let mut changed: Vec<_> = rows.iter().filter(|row| is_hit(row)).cloned().collect();
        for (column, value) in changes {
            changed.iter_mut().for_each(|row| row[column].clone_from(&value));
        }
        let fate = rng.random_range(0..10);
        rows.retain(|row| fate < 2 || !is_hit(row));
        rows.extend(changed.into_iter().filter(|_| fate < 9));
    }
    let mut seen = BTreeSet::new();
    rows.retain(|row| seen.insert(row.clone()));
    rows.iter().fold(format!("{header}\n"), |text, row| text + &row.join(",") + "\n")
}

/// New values for some columns of `row`.
fn mishap(row: &[String], other: &[String], rng: &mut Rng) -> Vec<(usize, String)> {
    let minutes = |clock: &str| clock[..2].parse::<i32>().unwrap() * 60 + clock[3..].parse::<i32>().unwrap();
    let clock = |minutes: i32| format!("{:02}:{:02}", minutes.clamp(0, 1439) / 60, minutes.clamp(0, 1439) % 60);
    let (start, end) = (minutes(&row[2]), minutes(&row[3]));
    let starting = |at: i32| vec![(2, clock(at)), (3, clock(at + end - start))];
    let one_of = |column, values: &[&str], rng: &mut Rng| vec![(column, (*values.choose(rng).unwrap()).to_owned())];
    match rng.random_range(0..9) {
        0 => one_of(0, &["A1", "A2", "B1", "Talk", "Nothing"], rng),
        1 => one_of(1, &["2030-01-07", "2030-01-08", "2030-01-09", "2030-01-10", "2029-12-31"], rng),
        2 => one_of(4, &["Big", "Small", "Shed", "Nowhere"], rng),
        3 => one_of(5, &["01", "05", "09", "10", "visitor", "nobody", ""], rng),
        4 => starting(start + 15 * rng.random_range(-12..=32)),
        5 => starting(start + rng.random_range(-40..=40)),
        6 => vec![(3, clock(end + rng.random_range(-130..=130)))],
        7 => [starting(minutes(&other[rng.random_range(2..=3)])), vec![(1, other[1].clone())]].concat(),
        _ => other.iter().cloned().enumerate().take(5).collect(),
    }
}
