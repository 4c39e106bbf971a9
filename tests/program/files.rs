//! The public cases of other systems' exports.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::Sandbox;
use crate::support::shared::{Shared, python};

/// The cases whose files are rightly refused.
const NEED_HELP: [&str; 3] = ["decimal-hours", "error-cell-as-id", "formula-with-no-result"];

#[test]
fn every_case_is_read_as_it_expects() {
    let Some(shared) = Shared::find() else { return };
    python([&shared.tools().join("check_files.py"), Path::new(env!("CARGO_BIN_EXE_labweave"))])
        .exited(0)
        .printed("are read rightly");
}

/// The timetable's scores do not depend on the rooms, so `init` must read each case as its own problem file does.
#[test]
fn init_sets_up_the_cases_with_no_help() {
    let Some(shared) = Shared::find() else { return };
    let in_folder =
        |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect::<Vec<_>>();
    let cases = PathBuf::from(shared.case("files"));
    for case in
        in_folder(&cases).into_iter().filter(|case| case.is_dir() && !NEED_HELP.iter().any(|name| case.ends_with(name)))
    {
        let (sandbox, own) = (Sandbox::new(), fs::read_to_string(case.join("problem.toml")).unwrap());
        let common = ["enrolments.csv", "lectures.csv"].into_iter().filter(|name| own.contains(&format!("../{name}")));
        let files = in_folder(&case)
            .into_iter()
            .filter(|file| file.extension().is_none_or(|kind| kind != "toml" && kind != "json"));
        sandbox
            .run(["init".into(), "new".into()].into_iter().chain(files).chain(common.map(|name| cases.join(name))))
            .exited(0);
        sandbox.run(["solve", "new", "--out", "t.csv", "--threads", "1", "--generations", "1"]).exited(0);
        let expected: serde_json::Value =
            serde_json::from_slice(&fs::read(case.join("expected.json")).unwrap()).unwrap();
        if expected["scores"].is_null() {
            continue;
        }
        let sources = sandbox.read("new/problem.toml");
        let sources = &sources[sources.find("[[tables.").unwrap()..sources.find("# PLACEHOLDER:").unwrap()];
        sandbox.write("new/problem.toml", format!("{}{sources}", &own[..own.find("[tables").unwrap()]));
        let found = sandbox.run(["check", "new", &shared.case("files/timetable.csv"), "--json"]).json();
        for key in ["conflicts", "comfort", "ranks"] {
            assert_eq!(found[key], expected["scores"][key], "{key} of {}:\n{sources}", case.display());
        }
    }
}

#[test]
fn check_accounts_for_each_source() {
    let sandbox = Sandbox::new();
    sandbox.run(["init", "term", "--term"]).exited(0);
    sandbox.write("term/lectures.csv", sandbox.read("term/lectures.csv") + "PROG,A,TBA,,,,,\n");
    let said = sandbox
        .run(["check", "term"])
        .exited(0)
        .printed("lectures.csv (lectures): 4 rows read; left out 1 with no day or time");
    said.printed("2 events, of 4 to 9 meetings").printed("2, for 3 events").printed("from 2 students and 1 teacher");
    let lectures = &sandbox.run(["check", "term", "--json"]).json()["sources"][1];
    assert_eq!([&lectures["read"], &lectures["left_out"]["with no day or time"]], [4, 1]);
}

#[test]
fn check_says_when_nobody_is_timetabled() {
    let sandbox = Sandbox::new();
    sandbox.run(["init", "week"]).exited(0);
    sandbox.write("week/enrolments.csv", "student,course\n");
    sandbox.run(["check", "week"]).exited(0).printed("Nobody is being timetabled: the problem has no enrolments");
    sandbox.write("week/enrolments.csv", "student,course\n1,CIRC\n");
    sandbox
        .run(["check", "week"])
        .exited(0)
        .printed("Nobody is being timetabled for PROG-1: nobody is enrolled in PROG");
}
