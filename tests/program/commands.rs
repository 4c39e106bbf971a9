//! The command line as a whole, and its small commands.

use std::io;

use crate::support::{Finished, Sandbox};

const PROBLEM: &str = "every_rule/problem.toml";
const TIMETABLE: &str = "every_rule/timetable.csv";

#[test]
fn every_command_s_help_has_examples() {
    let sandbox = Sandbox::new();
    sandbox.run(["--help"]).exited(0).printed("Examples:").printed("Exit status:").printed("--from");
    for command in ["solve", "check", "export", "import", "init", "completions"] {
        sandbox.run([command, "--help"]).exited(0).printed("Example").printed(&format!("  labweave {command} "));
    }
}

#[test]
fn bad_usage_exits_with_2_and_says_why() {
    let sandbox = Sandbox::with_every_rule();
    for (words, complaint) in [
        ("", "use `labweave solve PROBLEM"),
        ("PROBLEM --seed 3", "needs a terminal"),
        ("slove PROBLEM", "did you mean `solve`"),
        ("solve PROBLEM", "--out"),
        ("solve absent.toml --out t.csv", "absent.toml"),
        ("solve PROBLEM --out t.csv --threads 0", "--threads"),
        ("solve PROBLEM --out t.csv --time-limit -1", "seconds above 0"),
        ("solve PROBLEM --out t.csv --time-limit inf", "seconds above 0"),
        ("solve PROBLEM --out t.csv --algorithm hybird", "hybrid"),
        ("solve PROBLEM --out t.csv --objectives staf", "not an objective"),
        ("solve PROBLEM --out t.csv --config absent.toml", "absent.toml"),
        ("check PROBLEM absent.csv --json", "absent.csv"),
        ("export PROBLEM TIMETABLE --format html --out TIMETABLE", "would overwrite"),
        ("export PROBLEM TIMETABLE --format itc --out t.sln", "5 days of 9 timeslots"),
    ] {
        let words = words.replacen(" TIMETABLE", &format!(" {TIMETABLE}"), 2).replace("PROBLEM", PROBLEM);
        assert_eq!(sandbox.run(words.split_whitespace()).exited(2).complained(complaint).stdout, "");
    }
}

#[test]
fn the_starter_problem_solves_as_it_is() {
    let sandbox = Sandbox::new();
    sandbox.run(["init", "week"]).exited(0);
    sandbox.run(["check", "week/problem.toml"]).exited(0).printed("0 warnings");
    sandbox.run(["solve", "week/problem.toml", "--out", "t.csv", "--threads", "1"]).exited(0).printed("proven optimal");
    sandbox.run(["init", "week"]).exited(2).complained("problem.toml");
}

#[test]
fn check_sums_up_a_problem() {
    let sandbox = Sandbox::with_every_rule();
    sandbox.run(["check", PROBLEM]).exited(0).printed("9 with an event, of 10").printed("4, with 21 seats");
    let overview = sandbox.run(["check", PROBLEM, "--json"]).exited(0).json();
    let shed = &overview["rooms"][2];
    assert_eq!([&shed["open_minutes"], &shed["least_minutes"]], [(11 + 8) * 60, 45]);
}

#[test]
fn a_broken_timetable_is_reported_and_never_exported() {
    let sandbox = Sandbox::with_every_rule();
    sandbox.write("t.csv", sandbox.read(TIMETABLE).replace("Shed,08", "Shed,07"));
    sandbox.run(["check", PROBLEM, "t.csv"]).exited(1).printed("attendance").printed("Talk: without a seat: 08");
    sandbox.run(["export", PROBLEM, "t.csv", "--format", "html", "--out", "t.html"]).exited(1).complained("attendance");
    assert!(!sandbox.path("t.html").exists());
}

#[test]
fn control_characters_in_names_never_reach_the_terminal() {
    let sandbox = Sandbox::with_every_rule();
    sandbox.write(PROBLEM, sandbox.read(PROBLEM).replace("Every rule", r"Week\u001b[2J\u009b"));
    sandbox.write("t.csv", sandbox.read(TIMETABLE).replace("Small", "Sm\u{1b}[2J\u{9b}all"));
    for arguments in [&[][..], &["--json"], &["t.csv"], &["t.csv", "--json"], &["absent\u{1b}[2J"]] {
        let Finished { stdout, stderr, .. } = sandbox.run([&["check", PROBLEM], arguments].concat());
        let printed = stdout + &stderr;
        assert!(printed.contains("[2J") && !printed.contains(['\u{1b}', '\u{9b}']), "{printed:?}");
    }
}

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    let sandbox = Sandbox::with_every_rule();
    let solve = ["solve", PROBLEM, "--out", "t.csv", "--threads", "1", "--generations", "1"];
    for arguments in [&["--help"][..], &["completions", "bash"], &["check", PROBLEM, TIMETABLE, "--json"], &solve] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let status = sandbox.command(arguments).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(0), "{arguments:?}");
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        Sandbox::new().run(["completions", shell]).exited(0).printed("time-limit");
    }
}
