//! What `solve` shows while it runs, and what it leaves when it is cut short.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::support::{Finished, PROGRAM, Sandbox};

const ENDLESS_RUN: &str = "solve problem.toml --out=t.csv --threads=1 --algorithm=random --time-limit=600";

/// One student's twelve labs fill the day exactly, which random timetables never hit upon.
fn with_a_packed_day() -> Sandbox {
    let lab = |n| {
        format!("[[rooms]]\nid = 'R{n}'\nworkplaces = 1\n")
            + &format!("[[events]]\nid = 'E{n}'\ncourse = 'C'\nminutes = 60\nrooms = ['R{n}']\n")
    };
    let head = "format = 1\ncalendar.days = ['2030-01-07']\ntables.enrolments = 'enrolments.csv'\n";
    let sandbox = Sandbox::new();
    sandbox.write("problem.toml", head.to_owned() + &String::from_iter((0..12).map(lab)));
    sandbox.write("enrolments.csv", "student,course\n1,C\n");
    sandbox
}

#[test]
fn a_signal_writes_the_best_timetable_so_far() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let sandbox = with_a_packed_day();
        let mut command = sandbox.command(ENDLESS_RUN.split(' '));
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(log.any(|line| line.unwrap().contains(" s: conflicts")), "the first timetable is logged");
        // SAFETY: `kill` takes no pointers, and the process is this test's own child.
        assert_eq!(unsafe { libc::kill(child.id() as libc::pid_t, signal) }, 0);
        Finished::from(child.wait_with_output().unwrap()).exited(0).printed("it was interrupted");
        sandbox.run(["check", "problem.toml", "t.csv"]).exited(0);
    }
}

#[test]
fn a_terminal_gets_a_progress_bar_and_ctrl_c_still_writes() {
    let sandbox = with_a_packed_day();
    let mut command = CommandBuilder::new(PROGRAM);
    command.args(ENDLESS_RUN.split(' '));
    command.cwd(sandbox.path(""));
    command.env("TERM", "xterm");
    sandbox.environment().for_each(|(variable, folder)| command.env(variable, folder));
    let (rows, cols) = (24, 120);
    let terminal = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);

    let mut output = terminal.master.try_clone_reader().unwrap();
    let mut screen = vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0);
    let mut wait_for = |text: &str| loop {
        let (shown, mut bytes) = (screen.screen().contents(), [0; 4096]);
        if shown.contains(text) {
            return shown;
        }
        let length = output.read(&mut bytes).unwrap_or(0);
        assert!(length > 0, "no `{text}` in:\n{shown}");
        screen.process(&bytes[..length]);
    };
    assert!(wait_for(", generation ").contains('░'));
    let mut keyboard = terminal.master.take_writer().unwrap();
    keyboard.write_all(b"\x03").unwrap();
    assert!(wait_for("interrupted").contains("Wrote a valid timetable"));
    assert!(child.wait().unwrap().success());
    sandbox.run(["check", "problem.toml", "t.csv"]).exited(0);
}
