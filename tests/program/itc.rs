//! `import` and `export --format itc`.

use crate::support::Sandbox;
use crate::support::shared::Shared;

/// Two events, rooms of one and two seats, a feature and two students, who both attend the first event.
/// The first room has the feature, and the last two lines say which events need it.
fn instance(needs: &str) -> String {
    format!("2 2 1 2\n1 2\n1 0\n1 0\n1\n0\n{needs}\n")
}

#[test]
fn the_competition_s_scorer_agrees_on_both_layouts() {
    let Some(shared) = Shared::find() else { return };
    for name in ["itc2007/comp-2007-2-8.tim", "hard/small_11.tim"] {
        let (sandbox, instance) = (Sandbox::new(), shared.case(name));
        sandbox.run(["import", &instance, "--out", "."]).exited(0);
        for target in ["--target=1000000", "--target=0"] {
            let solve = ["solve", "problem.toml", "--out=t.csv", "--json", "--threads=1", target];
            let report = sandbox.run(solve).exited(0).json();
            sandbox.run(["export", "problem.toml", "t.csv", "--format", "itc", "--out", "t.sln"]).exited(0);
            let score = shared.itc_score(&instance, sandbox.path("t.sln"));
            assert_eq!(score["broken_rules"], 0, "{name}");
            assert_eq!(score["conflicts"], report["conflicts"], "{name}");
            // The competition defines no soft cost for a timetable with conflicts.
            if target == "--target=0" {
                assert_eq!([&score["conflicts"], &score["soft_cost"]], [&0.into(), &report["discomfort"]], "{name}");
            }
        }
    }
}

#[test]
fn an_event_without_students_still_gets_its_section() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.tim", instance("0\n1"));
    sandbox.run(["import", "tiny.tim", "--out", "."]).exited(0).printed("2 events, 2 rooms and 2 seats");
    sandbox.run(["solve", "problem.toml", "--out=t.csv", "--threads=1", "--target=0"]).exited(0);
    sandbox.run(["export", "problem.toml", "t.csv", "--format", "itc", "--out", "t.sln"]).exited(0);
    let solution = sandbox.read("t.sln");
    assert_eq!(solution.lines().map(|line| line.split_once(' ').unwrap().1).collect::<Vec<_>>(), ["1", "0"]);
}

#[test]
fn an_event_that_no_room_suits_is_imported_and_proven_impossible() {
    let featureless = instance("0\n1").replace("1 0\n1\n0\n", "1 0\n0\n0\n");
    for (text, warning, event) in [(instance("1\n0"), "seats its 2", "E0"), (featureless, "features of E1", "E1")] {
        let sandbox = Sandbox::new();
        sandbox.write("tiny.tim", text);
        sandbox.run(["import", "tiny.tim", "--out", "."]).exited(0).complained(warning);
        sandbox.run(["solve", "problem.toml", "--out=t.csv"]).exited(1).printed("it is proven").printed(event);
    }
}

#[test]
fn only_an_earlier_import_is_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.tim", instance("0\n0"));
    sandbox.write("mine/problem.toml", "mine");
    sandbox.run(["import", "tiny.tim", "--out", "mine"]).exited(2).complained("no earlier import");
    assert_eq!(sandbox.read("mine/problem.toml"), "mine");
    for _ in 0..2 {
        sandbox.run(["import", "tiny.tim", "--out", "new/folder"]).exited(0);
    }
}

#[test]
fn a_file_cut_short_is_refused_with_its_line() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.tim", instance("0"));
    sandbox.run(["import", "tiny.tim", "--out", "folder"]).exited(2).complained("tiny.tim:7: the file ends");
    assert!(!sandbox.path("folder").exists());
}
