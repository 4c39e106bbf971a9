//! `solve`, from its arguments to its files.

use serde_json::Value;

use crate::support::shared::Shared;
use crate::support::{EVERY_RULE, Finished, Sandbox, assert_agrees};

const PROBLEM: &str = "every_rule/problem.toml";

fn solve(sandbox: &Sandbox, problem: &str, options: &str) -> Finished {
    sandbox.run(["solve", problem].into_iter().chain(options.split_whitespace()))
}

/// Solves a real week until `target`, with far more generations than it should need.
fn assert_reaches(shared: &Shared, week: &str, target: u64) {
    let (sandbox, problem) = (Sandbox::new(), shared.case(&format!("fer/{week}/problem.toml")));
    let options = format!("--out t.csv --json --threads 1 --generations 50 --target {target}");
    let report = solve(&sandbox, &problem, &options).exited(0).json();
    assert_agrees(&report, &shared.score(&problem, sandbox.path("t.csv")));
    let conflicts = report["conflicts"].as_u64().unwrap();
    assert!(report["lower_bound"].as_u64().unwrap() <= conflicts && conflicts <= target, "{week}: {report}");
}

#[test]
fn the_plain_weeks_reach_their_optimum() {
    let Some(shared) = Shared::find() else { return };
    for (week, optimum) in [("03", 0), ("05", 8), ("06", 0), ("07", 0), ("09", 0), ("10", 0), ("11", 0)] {
        assert_reaches(&shared, &format!("week{week}"), optimum);
    }
}

#[test]
fn the_weeks_with_tight_rules_do_as_well_as_the_adopted_timetables() {
    let Some(shared) = Shared::find() else { return };
    for week in ["week05-rules", "week09-rules", "week11-rules", "week09-teams"] {
        let [problem, adopted] = ["problem.toml", "adopted.csv"].map(|file| shared.case(&format!("fer/{week}/{file}")));
        let adopted = Sandbox::new().run(["check", &problem, &adopted, "--json"]).exited(0).json();
        assert_reaches(&shared, week, adopted["conflicts"].as_u64().unwrap());
    }
}

#[test]
fn each_algorithm_repeats_itself_byte_for_byte() {
    let sandbox = Sandbox::with_every_rule();
    for algorithm in ["hybrid", "paper", "ga", "local", "random"] {
        for threads in [1, 2] {
            let [first, second] = ["a.csv", "b.csv"].map(|out| {
                let options =
                    format!("--out {out} --algorithm {algorithm} --threads {threads} --seed 5 --generations 3");
                solve(&sandbox, PROBLEM, &options).exited(0);
                sandbox.read(out)
            });
            assert_eq!(first, second, "{algorithm} on {threads} threads");
        }
    }
}

#[test]
fn a_real_week_repeats_itself_byte_for_byte() {
    let Some(shared) = Shared::find() else { return };
    let (sandbox, problem) = (Sandbox::new().with_brief_search(), shared.case("fer/week03/problem.toml"));
    let [first, second, other] = [3, 3, 4].map(|seed| {
        let options = format!("--out t.csv --threads 2 --generations 1 --seed {seed}");
        solve(&sandbox, &problem, &options).exited(0);
        sandbox.read("t.csv")
    });
    assert!(first == second && first != other);
}

#[test]
fn the_report_has_the_keys_of_check_and_its_own() {
    let sandbox = Sandbox::with_every_rule();
    let report = solve(&sandbox, PROBLEM, "--out t.csv --json --seed 9 --threads 1 --generations 2").exited(0).json();
    assert_agrees(&report, &sandbox.run(["check", PROBLEM, "t.csv", "--json"]).exited(0).json());
    assert_eq!(report["seed"], 9);
    assert_eq!(report["proven_optimal"], report["lower_bound"] == report["conflicts"]);
    assert!(["generations", "children", "seconds"].iter().all(|key| report[key].is_number()), "{report}");
    assert!(report.get("changes").is_none());
}

#[test]
fn a_repair_lists_who_moved() {
    let sandbox = Sandbox::with_every_rule();
    let options = "--out new.csv --from every_rule/timetable.csv --json --threads 1 --generations 2";
    let report = solve(&sandbox, PROBLEM, options).exited(0).json();
    let check = ["check", PROBLEM, "new.csv", "--from", "every_rule/timetable.csv", "--json"];
    assert_agrees(&report, &sandbox.run(check).exited(0).json());
    assert_ne!(report["changes"], 0);
    assert_eq!(report["changes"], sandbox.read("new-moves.csv").lines().count() - 1);

    let again = "--out new.csv --from new.csv --moves who.csv --threads 1 --generations 2";
    solve(&sandbox, PROBLEM, again).exited(0).printed("moving 0 students");
    assert_eq!(sandbox.read("who.csv").lines().count(), 1);
}

#[test]
fn a_published_timetable_of_other_events_brings_a_warning() {
    let sandbox = Sandbox::with_every_rule();
    sandbox.write("old.csv", "event,date,start,end,room,student\nOther,2029-01-08,08:00,09:00,Big,01\n");
    let finished = solve(&sandbox, PROBLEM, "--out t.csv --from old.csv --threads 1 --generations 1");
    finished.exited(0).complained("old.csv has none of this problem's events");
}

#[test]
fn a_conflict_that_cannot_go_is_proven_and_explained() {
    let sandbox = Sandbox::with_every_rule();
    sandbox.write("every_rule/busy.csv", "student,date,start,end\n08,Mon,09:00,09:30\n");
    let finished = solve(&sandbox, PROBLEM, "--out t.csv --threads 1 --generations 2").exited(0);
    (finished
        .printed("1 student, 30 min of clashes (score 2, proven optimal")
        .printed("Conflicts that no timetable avoids"))
    .printed("every time that Talk may run")
    .printed("labweave explain every_rule/problem.toml t.csv");
}

#[test]
fn an_impossible_problem_is_explained_and_nothing_is_written() {
    let sandbox = Sandbox::with_every_rule();
    sandbox.write(PROBLEM, sandbox.read(PROBLEM).replace("max_sections = 2", "max_sections = 1"));
    sandbox.write("t.csv", "old");
    solve(&sandbox, PROBLEM, "--out t.csv").exited(1).printed("it is proven").printed("A1");
    let report = solve(&sandbox, PROBLEM, "--out t.csv --json").exited(1).json();
    assert_eq!([&report["valid"], &report["impossible"], &report["proven_optimal"]], [false, true, false]);
    assert_eq!(report.get("conflicts"), Some(&Value::Null));
    assert_eq!(report["causes"][0]["events"][0], "A1");
    assert_eq!(sandbox.read("t.csv"), "old");
    sandbox.run(["check", PROBLEM]).exited(1).printed("No valid timetable exists");
}

#[test]
fn a_bad_destination_is_refused_before_the_search() {
    let sandbox = Sandbox::with_every_rule();
    for (options, complaint) in [
        ("--out absent/t.csv", "cannot write"),
        ("--out every_rule", "not a folder"),
        ("--out every_rule/problem.toml", "would overwrite"),
        ("--out every_rule/../every_rule/teams.csv", "would overwrite"),
        ("--out t.xlsx", "labweave export"),
        ("--out t.csv --moves every_rule/timetable.csv --from every_rule/timetable.csv", "would overwrite"),
        ("--out t.csv --moves ./t.csv --from every_rule/timetable.csv", "would overwrite"),
    ] {
        let finished = solve(&sandbox, PROBLEM, options).exited(2).complained(complaint);
        assert!(!finished.stderr.contains("conflicts"), "{}", finished.stderr);
    }
    assert_eq!(sandbox.read(PROBLEM), std::fs::read_to_string(format!("{EVERY_RULE}/problem.toml")).unwrap());
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_keeps_the_old_timetable_and_the_new_one() {
    let sandbox = Sandbox::with_every_rule();
    let published = sandbox.write("t.csv", sandbox.read("every_rule/timetable.csv"));
    let options = "--out t.csv --from t.csv --moves /dev/full --threads 1 --generations 2";
    solve(&sandbox, PROBLEM, options).exited(2).complained("/dev/full").complained("kept as t-kept.csv and full-kept");
    assert_eq!(std::fs::read_to_string(published).unwrap(), sandbox.read("every_rule/timetable.csv"));
    let kept = sandbox.run(["check", PROBLEM, "t-kept.csv", "--from", "t.csv", "--json"]).exited(0).json();
    assert_ne!(kept["changes"], 0);
    assert_eq!(kept["changes"], sandbox.read("full-kept").lines().count() - 1);
}

#[test]
fn a_limit_that_ends_before_the_first_timetable_is_named() {
    let finished = solve(&Sandbox::with_every_rule(), PROBLEM, "--out t.csv --time-limit 0.000001").exited(1);
    finished.printed("the time limit was reached").printed("A longer run may find one");
}

#[test]
fn a_problem_with_no_students_is_not_called_optimal() {
    let sandbox = Sandbox::new();
    let head = "format = 1\ncalendar.days = ['2030-01-07']\ntables.enrolments = 'e.csv'\nrooms = [{ id = 'R', workplaces = 2 }]\n";
    let event = |id| format!("[[events]]\nid = '{id}'\ncourse = '{id}'\nminutes = 60\nrooms = ['R']\n");
    sandbox.write("e.csv", "student,course\n1,Maths\n");
    sandbox.write("p.toml", head.to_owned() + &event("Optics"));
    let finished = solve(&sandbox, "p.toml", "--out t.csv --threads 1").exited(0);
    assert!(!finished.stdout.contains("optimal"), "{}", finished.stdout);
    finished.printed("Nobody is being timetabled").printed("nobody is enrolled in Optics");
    sandbox.write("p.toml", head.to_owned() + &event("Optics") + &event("Maths"));
    solve(&sandbox, "p.toml", "--out t.csv --threads 1").exited(0).printed("Optics: nobody is enrolled in Optics");
}
