//! What `check` and `solve` say and write for series, teachers, preferences and waiting lists.

use crate::support::{EVERY_TERM_RULE, Finished, Sandbox};

fn term() -> Sandbox {
    Sandbox::new().with_copy("", EVERY_TERM_RULE)
}

fn solve(sandbox: &Sandbox, options: &str) -> Finished {
    sandbox.run(format!("solve problem.toml --out new.csv --threads 1 --generations 1 {options}").split_whitespace())
}

#[test]
fn check_speaks_of_clashes_choices_teachers_and_who_waits() {
    (term().run(["check", "problem.toml", "timetable.csv"]).exited(0))
        .printed("of clashes; 1 student waits for a seat")
        .printed("2 first choices (25%), 4 second (50%), 2 later (25%)")
        .printed("Ada: 6 h 10 min in 2 sections, of at most 2 sections")
        .printed("Once: 08");
}

#[test]
fn a_solved_term_has_named_sections_teachers_and_waiting_rows() {
    let sandbox = term();
    let report = solve(&sandbox, "--json").exited(0).json();
    let written = sandbox.read("new.csv");
    assert!(written.starts_with("event,date,start,end,room,student,section,teachers\n"), "{written}");
    assert_ne!(report["waiting"], 0);
    assert_eq!(report["waiting"], written.lines().filter(|row| row.starts_with("Once,,,,,")).count());
    let verdict = sandbox.run(["check", "problem.toml", "new.csv", "--json"]).exited(0).json();
    verdict.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&report[key], value, "{key}"));
}

#[test]
fn a_repair_keeps_the_names_of_sections_and_lists_a_seat_once() {
    let sandbox = term();
    let changes = solve(&sandbox, "--from timetable.csv --json").exited(0).json()["changes"].clone();
    assert!(sandbox.read("new.csv").lines().any(|row| row.starts_with("Weekly,") && row.contains(",01,red,")));
    let moves = sandbox.read("new-moves.csv");
    assert_ne!(changes, 0);
    assert_eq!(
        changes,
        moves.lines().filter(|row| row.contains(",student,moved,") || row.contains(",now waits,")).count()
    );
}

#[test]
fn objectives_that_leave_out_the_preferences_bring_a_warning() {
    let (sandbox, warning) = (term(), "leave out `preferences`");
    sandbox.write("old.toml", "[search]\nobjectives = ['conflicts', 'changes', 'staff', 'comfort']\n");
    solve(&sandbox, "--config old.toml --target 9999").exited(0).complained(warning);
    assert!(!solve(&sandbox, "--target 9999").exited(0).stderr.contains(warning));
}
