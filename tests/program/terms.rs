//! What `check` and `solve` say and write for series, teachers, preferences and waiting lists.

use crate::support::shared::Shared;
use crate::support::{EVERY_TERM_RULE, Finished, Sandbox, assert_agrees};

const ALGORITHMS: [&str; 5] = ["hybrid", "paper", "ga", "local", "random"];

fn term() -> Sandbox {
    Sandbox::new().with_copy("", EVERY_TERM_RULE).with_brief_search()
}

fn solve(sandbox: &Sandbox, options: &str) -> Finished {
    sandbox.run(format!("solve problem.toml --out new.csv --threads 1 {options}").split_whitespace())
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
    let report = solve(&sandbox, "--generations 1 --json").exited(0).json();
    let written = sandbox.read("new.csv");
    assert!(written.starts_with("event,date,start,end,room,student,section,teachers\n"), "{written}");
    assert_ne!(report["waiting"], 0);
    assert_eq!(report["waiting"], written.lines().filter(|row| row.starts_with("Once,,,,,")).count());
    let verdict = sandbox.run(["check", "problem.toml", "new.csv", "--json"]).exited(0).json();
    assert_agrees(&report, &verdict);
}

/// Solves `problem` with each algorithm and `options`, and has the independent scorer judge each result.
fn assert_every_algorithm_solves(shared: &Shared, problem: &str, options: &str) {
    let sandbox = term();
    let reports = ALGORITHMS.map(|name| {
        let options = format!("--out {name}.csv --algorithm {name} --threads 1 --json {options}");
        sandbox.run(["solve", problem].into_iter().chain(options.split(' '))).exited(0).json()
    });
    let verdicts =
        shared.score_each(&sandbox.path(problem), &ALGORITHMS.map(|name| sandbox.path(format!("{name}.csv"))));
    let least = reports.iter().filter_map(|report| report["conflicts"].as_u64()).min();
    for (report, verdict) in reports.iter().zip(&verdicts) {
        assert_agrees(report, verdict);
        assert!(report["lower_bound"].as_u64() <= least, "{problem}: {report}");
    }
}

#[test]
fn every_algorithm_keeps_every_rule_of_a_term() {
    let Some(shared) = Shared::find() else { return };
    for options in ["--generations 3", "--generations 3 --from timetable.csv"] {
        assert_every_algorithm_solves(&shared, "problem.toml", options);
    }
}

#[test]
fn every_algorithm_solves_every_public_term() {
    let Some(shared) = Shared::find() else { return };
    for case in ["assistants", "tuebingen", "ukzn", "fer-teachers", "fer-weekly", "fer-groups"] {
        let problem = shared.case(&format!("terms/{case}/problem.toml"));
        assert_every_algorithm_solves(&shared, &problem, "--target 99999999");
    }
}

#[test]
fn the_public_terms_reach_their_optimum() {
    let Some(shared) = Shared::find() else { return };
    for (case, key, optimum) in
        [("ukzn", "conflicts", 2360), ("tuebingen", "preferences", 62), ("assistants", "preferences", 2)]
    {
        let problem = shared.case(&format!("terms/{case}/problem.toml"));
        let options = ["solve", &problem, "--out", "t.csv", "--threads", "1", "--generations", "1", "--json"];
        let report = Sandbox::new().run(options).exited(0).json();
        assert_eq!((&report[key], &report["proven_optimal"]), (&optimum.into(), &true.into()), "{case}");
    }
}

#[test]
fn a_repair_with_nothing_to_mend_keeps_every_seat_name_and_teacher() {
    let sandbox = Sandbox::new().with_brief_search();
    let problem = "format = 1
        calendar.days = ['2030-01-07', '2030-01-14']
        tables.enrolments = 'e.csv'
        rooms = [{ id = 'R', workplaces = 3 }]
        teachers = [{ id = 'ada' }, { id = 'ben' }]
        events = [{ id = 'E', course = 'C', minutes = 60, rooms = ['R'], weeks = '1-2', teachers = ['ada', 'ben'] }]";
    sandbox.write("problem.toml", problem);
    sandbox.write("e.csv", "student,course\n1,C\n2,C\n");
    // No search would choose it: a section too many, odd starts, a late hour, and all the load on one teacher.
    let published = "event,date,start,end,room,student,section,teachers
E,2030-01-07,08:15,09:15,R,2,red,ben
E,2030-01-14,08:15,09:15,R,2,red,ben
E,2030-01-07,18:45,19:45,R,1,blue,ben
E,2030-01-14,18:45,19:45,R,1,blue,ben
";
    sandbox.write("old.csv", published);
    for algorithm in ALGORITHMS {
        let options = format!("--generations 2 --from old.csv --algorithm {algorithm}");
        solve(&sandbox, &options).exited(0).printed("moving 0 students");
        assert_eq!(sandbox.read("new.csv"), published, "{algorithm}");
    }
}

#[test]
fn a_repair_keeps_the_names_of_sections_and_lists_a_seat_once() {
    let sandbox = term();
    let changes = solve(&sandbox, "--generations 1 --from timetable.csv --json").exited(0).json()["changes"].clone();
    assert!(sandbox.read("new.csv").lines().any(|row| row.starts_with("Weekly,") && row.contains(",red,")));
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
