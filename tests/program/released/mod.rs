//! What the first release stored, accepted and printed. Every later build must open it and agree.
//!
//! A build of commit bf1128e recorded `stored/` from made-up data: the timetables, `moves.csv`, the calendar,
//! `uids.txt`, `flags.txt`, and in `reports.jsonl` what each line of `commands.txt` printed. None of it may change.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::Sandbox;

/// What depends on the search or is prose, so that only its type is frozen.
const FREE_VALUES: [&str; 7] = ["seconds", "generations", "children", "text", "change", "message", "staff_floor"];

/// The library's only public item.
const _: fn() -> std::process::ExitCode = labweave::run;

fn stored() -> Sandbox {
    Sandbox::new().with_copy("", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/released/stored"))
}

/// Asserts that `now` has every key and value of `released`. It may have more keys, warnings and ways out.
#[track_caller]
fn assert_keeps(now: &Value, released: &Value, key: &str) {
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => released.iter().for_each(|(key, value)| {
            assert_keeps(now.get(key).unwrap_or_else(|| panic!("`{key}` is gone")), value, key);
        }),
        (Value::Array(now), Value::Array(released)) => {
            let may_grow = ["warnings", "suggestions"].contains(&key);
            assert!(now.len() == released.len() || may_grow && now.len() > released.len(), "`{key}` is {now:?}");
            now.iter().zip(released).for_each(|(now, released)| assert_keeps(now, released, key));
        }
        _ if FREE_VALUES.contains(&key) => {
            assert_eq!(std::mem::discriminant(now), std::mem::discriminant(released), "`{key}`")
        }
        _ => assert_eq!(now, released, "`{key}`"),
    }
}

#[test]
fn its_files_and_flags_give_the_same_keys_and_scores() {
    let sandbox = stored();
    let (commands, reports) = (sandbox.read("commands.txt"), sandbox.read("reports.jsonl"));
    assert_eq!((commands.lines().count(), reports.lines().count()), (5, 5));
    for (command, report) in commands.lines().zip(reports.lines()) {
        let released: Value = serde_json::from_str(report).unwrap();
        let now = sandbox.run(command.split(' ')).exited(i32::from(released["valid"] == false)).json();
        assert_keeps(&now, &released, command);
        if command.starts_with("check") && command.contains(".csv") {
            assert_keeps(&released, &now, "a key that the scorer does not print");
        }
    }
}

#[test]
fn a_repair_writes_the_same_columns() {
    let sandbox = stored();
    let repair = "solve problem.toml --out new.csv --from timetable.csv --generations 1 --threads 1";
    sandbox.run(repair.split(' ')).exited(0);
    assert_eq!(sandbox.read("new.csv"), sandbox.read("timetable.csv").replace("=Talk", "'=Talk"));
    assert_eq!(
        sandbox.read("new-moves.csv").lines().next(),
        sandbox.read("moves.csv")['\u{feff}'.len_utf8()..].lines().next()
    );
}

#[test]
fn each_flag_is_still_offered() {
    let sandbox = stored();
    for line in sandbox.read("flags.txt").lines() {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = sandbox.run([command, "--help"].into_iter().filter(|&word| word != "labweave")).exited(0).stdout;
        let options = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
        let offered = BTreeSet::from_iter(options.flat_map(|line| line.split([' ', ',']).take(3)));
        flags.split(' ').for_each(|flag| assert!(offered.contains(flag), "{command} {flag}"));
    }
}

#[test]
fn calendars_keep_their_names_and_uids_and_cancel_nothing() {
    let sandbox = stored();
    sandbox.run("export problem.toml timetable.csv --format ics --out calendars".split(' ')).exited(0);
    let mut entries = Vec::new();
    for folder in ["events", "rooms", "students"] {
        for file in fs::read_dir(sandbox.path(Path::new("calendars").join(folder))).unwrap().map(Result::unwrap) {
            let text = fs::read_to_string(file.path()).unwrap().replace("\r\n ", "");
            assert!(!text.contains("CANCELLED"), "{text}");
            let values = |name| text.lines().filter_map(move |line| line.strip_prefix(name));
            let entry = |(uid, start)| format!("{folder}/{} {uid} {start}", file.file_name().display());
            entries.extend(values("UID:").zip(values("DTSTART:")).map(entry));
        }
    }
    assert_eq!(BTreeSet::from_iter(entries), BTreeSet::from_iter(sandbox.read("uids.txt").lines().map(str::to_owned)));
}
