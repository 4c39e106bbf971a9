//! Inputs on which the first release went wrong.

use crate::support::shared::Shared;
use crate::support::{Sandbox, assert_agrees};

#[test]
fn a_step_that_is_no_multiple_of_the_quantum_gives_a_valid_start_and_a_true_bound() {
    let Some(shared) = Shared::find() else { return };
    let (sandbox, problem) = (Sandbox::new(), shared.case("faults/off-step-start/problem.toml"));
    let report = sandbox.run(["solve", &problem, "--out", "t.csv", "--threads", "1", "--json"]).exited(0).json();
    assert_agrees(&report, &shared.score(&problem, sandbox.path("t.csv")));
    assert_eq!([&report["conflicts"], &report["lower_bound"]], [0, 0]);
    assert!(sandbox.read("t.csv").contains(",10:30,"));
}

#[test]
fn ids_that_a_spreadsheet_would_run_are_guarded_and_read_back() {
    let sandbox = Sandbox::new();
    let problem = "format = 1
        calendar.days = ['2030-01-07']
        tables.enrolments = 'e.csv'
        rooms = [{ id = '@R', workplaces = 9 }]
        teachers = [{ id = '+t' }]
        events = [{ id = '=E', course = 'C', minutes = 60, rooms = ['@R'], teachers = ['+t'] }]";
    sandbox.write("p.toml", problem);
    sandbox.write("e.csv", "student,course\n=1+1,C\n'=1+1,C\n007,C\no'hara,C\n");
    sandbox.run(["solve", "p.toml", "--out", "t.csv", "--threads", "1", "--target", "0"]).exited(0);
    let written = sandbox.read("t.csv");
    assert!(!written.split([',', '\n']).any(|cell| cell.starts_with(['=', '+', '@'])), "{written}");
    assert!([",007,", ",o'hara,", ",'=1+1,"].iter().all(|cell| written.contains(cell)), "{written}");
    sandbox.run(["check", "p.toml", "t.csv"]).exited(0);
}
