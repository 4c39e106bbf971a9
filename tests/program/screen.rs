//! The live screen in a real pseudo-terminal.

#![cfg(unix)]

#[path = "../../benches/screen/terminal.rs"]
mod terminal;

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

use terminal::PseudoTerminal;

use crate::support::Sandbox;

const ESCAPE: &str = "\x1b";
/// If the search has got further since the last save, quitting asks, and the answer is to save again.
const QUIT: &str = "qs";
const MAIN_SCREEN: &str = "q quit";
const OPTIMAL: &str = "2 students, 2 h of clashes (optimal";

/// The screen on a copy of the small week, whose search goes on until it is paused.
fn open(sandbox: &Sandbox) -> PseudoTerminal {
    PseudoTerminal::open(&sandbox.command(["problem.toml", "--threads", "1", "--time-limit", "3600"]), 100, 30)
}

/// Two students of this week have a lecture whenever Motors can run.
fn small_week() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/tui/tests/week")).unwrap().map(Result::unwrap) {
        sandbox.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    // With every lab late, no timetable is perfect, and the search does not end by itself.
    sandbox.write("problem.toml", sandbox.read("problem.toml") + "\n[comfort]\nlate_from = \"08:00\"\n");
    sandbox
}

fn signal(terminal: &PseudoTerminal, name: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -s {name} {}", terminal.pid())]).status().unwrap().success());
}

#[test]
fn a_coordinator_does_the_whole_job() {
    let sandbox = small_week();
    let mut terminal = open(&sandbox);
    terminal.wait_for(OPTIMAL).send(" ").wait_for("paused");
    terminal.send("\t\r").wait_for("s01 Ana Čupić").wait_for("× lecture Fields");
    terminal.send("c").wait_for("Motors · Tue 13:00-16:00").send("p").wait_for("Pinned Motors, Tue 13:00 in A102");
    terminal.send("e").wait_for("Edit event MOT").send("\x06available\r, Fri\r").wait_for("Edited event MOT");
    terminal.send("r").wait_for("Rerun from").wait_for("no clashes");
    terminal.send("s").wait_for("Saved timetable.csv and problem.toml").send(QUIT);
    assert!(terminal.ended().success());
    terminal.wait_until_restored();

    let verdict = sandbox.run(["check", "problem.toml", "timetable.csv", "--json"]).exited(0).json();
    assert_eq!((&verdict["valid"], &verdict["conflicts"]), (&true.into(), &0.into()));
    let problem = sandbox.read("problem.toml");
    assert!(
        problem.contains("event = \"MOT\"\ndate = \"2030-01-08\"\nstart = \"13:00\"\nroom = \"A102\""),
        "{problem}"
    );
    assert!(problem.contains("[\"Tue 13:00-17:00\", \"Fri\"]") && problem.contains("# two are broken"), "{problem}");
    assert!(sandbox.read("timetable.csv").contains("MOT,2030-01-08,13:00,16:00,A102"));
}

#[test]
fn a_way_out_is_found_in_the_background_and_applied() {
    let sandbox = small_week();
    let mut terminal = open(&sandbox);
    terminal.wait_for(OPTIMAL).send("w").wait_for("■ proven").wait_for("2 h → no clashes");
    terminal.send("W").wait_for("no clashes").send("u").wait_for("2 h of clashes");
}

#[test]
fn a_signal_restores_the_terminal_and_the_next_start_offers_the_work() {
    for name in ["TERM", "HUP", "INT"] {
        let sandbox = small_week();
        let mut terminal = open(&sandbox);
        terminal.wait_for(OPTIMAL).send("\tp").wait_for("Pinned Motors");
        signal(&terminal, name);
        terminal.ended();
        terminal.wait_until_restored();
        open(&sandbox).wait_for("Autosaved work").send("r").wait_for("Restored").send("s").wait_for("Saved");
        assert_eq!(sandbox.read("problem.toml").matches("[[pins]]").count(), 2, "{name}");
    }
}

#[test]
fn a_stop_gives_the_terminal_back_and_the_screen_returns_after_it() {
    let sandbox = small_week();
    let mut terminal = open(&sandbox);
    terminal.wait_for(OPTIMAL);
    signal(&terminal, "TSTP");
    terminal.wait_until_restored();
    // The program stops itself just after restoring the terminal, and only then can it be continued.
    let (pid, deadline) = (terminal.pid().to_string(), Instant::now() + Duration::from_secs(60));
    while !Command::new("ps").args(["-o", "stat=", "-p", &pid]).output().unwrap().stdout.contains(&b'T') {
        assert!(Instant::now() < deadline, "the program has not stopped");
        std::thread::sleep(Duration::from_millis(10));
    }
    signal(&terminal, "CONT");
    terminal.wait_until("the screen", vt100::Screen::alternate_screen).wait_for(OPTIMAL);
    terminal.send("?").wait_for("Pause or resume");
}

#[test]
fn a_dumb_terminal_is_pointed_to_solve() {
    let sandbox = small_week();
    let mut terminal = PseudoTerminal::open(sandbox.command(["problem.toml"]).env("TERM", "dumb"), 200, 30);
    terminal.wait_for("TERM is dumb").wait_for("labweave solve problem.toml");
    assert_eq!(terminal.ended().exit_code(), 2);
}

#[test]
fn the_next_start_goes_on_from_the_saved_timetable() {
    let sandbox = small_week();
    open(&sandbox).wait_for(OPTIMAL).send("s").wait_for("Saved").send(QUIT).ended();
    let (saved, mut terminal) = (sandbox.read("timetable.csv"), open(&sandbox));
    terminal.wait_for("Go on from the saved timetable?").send("p").wait_for(OPTIMAL).wait_for("· 0 moved");
    assert!(terminal.send(QUIT).ended().success());
    assert_eq!(sandbox.read("timetable.csv"), saved);
}

#[test]
fn work_outlives_a_kill_and_can_be_discarded() {
    let sandbox = small_week();
    let mut terminal = open(&sandbox);
    terminal.wait_for("2 h of clashes").send("arLATE\r").wait_for("Added room LATE");
    let (folder, deadline) = (sandbox.path("home/.local/state/labweave"), Instant::now() + Duration::from_secs(60));
    let has_the_room = |file: fs::DirEntry| {
        file.path().extension().is_some_and(|own| own == "json")
            && fs::read_to_string(file.path()).unwrap().contains("LATE")
    };
    while !fs::read_dir(&folder).unwrap().flatten().any(has_the_room) {
        assert!(Instant::now() < deadline, "nothing was autosaved");
        std::thread::sleep(Duration::from_millis(10));
    }
    signal(&terminal, "KILL");
    terminal.ended();
    let mut terminal = open(&sandbox);
    terminal.wait_for("with pins or edits").send("r").wait_for("LATE").send("qq").ended();
    assert!(!open(&sandbox).wait_for(MAIN_SCREEN).screen().contents().contains("Autosaved"));
}

#[test]
fn the_demo_opens_follows_the_terminals_size_and_saves_into_a_folder() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(["--threads", "1"]);
    let mut terminal = PseudoTerminal::open(command.env("NO_COLOR", "1"), 80, 24);
    terminal.wait_for("staff ").send(" ").wait_for("paused").resize(60, 20).wait_for("too small");
    terminal.resize(160, 48).wait_for("Causes and ways out").send("?").wait_for("Pause or resume").send(ESCAPE);
    let colours = terminal.wait_for(MAIN_SCREEN).screen().contents_formatted();
    assert!(!colours.contains("8;5;"));
    terminal.send("s").wait_for("Which folder").send("mine\r").wait_for("Saved").send(QUIT).ended();
    sandbox.run(["check", "mine/problem.toml", "mine/timetable.csv"]).exited(0);
}

#[test]
fn a_change_outside_is_noticed_and_reloaded() {
    let sandbox = small_week();
    let mut terminal = open(&sandbox);
    terminal.wait_for(OPTIMAL);
    sandbox.write("lectures.csv", sandbox.read("lectures.csv").replace("Fields,Tue", "Fields,Wed"));
    terminal.wait_for("changed on disk").send("L").wait_for("no clashes");
}

#[test]
fn keys_come_from_the_config_and_its_faults_are_printed() {
    let sandbox = small_week();
    sandbox.write("config.toml", "[keys]\nhelp = \"f2\"\n");
    open(&sandbox).wait_for("F2 help").send("\x1bOQ").wait_for("Pause or resume");
    sandbox.write("config.toml", "[theme]\nacent = \"red\"\n");
    assert_eq!(open(&sandbox).wait_for("config.toml:2").wait_for("did you mean `accent`").ended().exit_code(), 2);
}
