//! Who gets a seat where there are too few.

use std::collections::BTreeSet;

use crate::support::Sandbox;

const PROBLEM: &str = "format = 1
calendar.days = ['2030-01-07']
tables.enrolments = 'enrolments.csv'
rooms = [{ id = 'R', workplaces = 3 }]
events = [{ id = 'E', course = 'C', minutes = 60, rooms = ['R'], max_sections = 2, waitlist = true }]";

/// Enrols `students`, who are alike but for their ids, for six seats. Returns those who wait.
fn waiting(sandbox: &Sandbox, students: &BTreeSet<String>, options: &str) -> BTreeSet<String> {
    sandbox.write("problem.toml", PROBLEM);
    sandbox.write("enrolments.csv", students.iter().fold("student,course\n".to_owned(), |rows, id| rows + id + ",C\n"));
    sandbox.run(format!("solve problem.toml --out t.csv --threads 1 --generations 2 {options}").split(' ')).exited(0);
    let rows = sandbox.read("t.csv");
    rows.lines().filter_map(|row| Some(row.strip_prefix("E,,,,,")?.trim_end_matches(',').to_owned())).collect()
}

fn nine_students() -> BTreeSet<String> {
    (1..=9).map(|number| format!("s{number}")).collect()
}

#[test]
fn the_seed_settles_who_waits() {
    let (sandbox, students) = (Sandbox::new().with_brief_search(), nine_students());
    for algorithm in ["hybrid", "paper"] {
        let draw = |seed| waiting(&sandbox, &students, &format!("--algorithm {algorithm} --seed {seed}"));
        let draws = Vec::from_iter((1..=20).map(draw));
        assert!(draws.iter().all(|waiting| waiting.len() == 3), "{draws:?}");
        for student in &students {
            let times = draws.iter().filter(|waiting| waiting.contains(student)).count();
            assert!((1..=15).contains(&times), "{algorithm}: {student} waits {times} times of 20");
        }
    }
}

#[test]
fn a_freed_seat_goes_to_someone_who_waits_and_nobody_else_moves() {
    let (sandbox, mut students) = (Sandbox::new().with_brief_search(), nine_students());
    let before = waiting(&sandbox, &students, "--seed 1");
    let leaver = students.difference(&before).next().unwrap().clone();
    students.remove(&leaver);
    sandbox.write("published.csv", sandbox.read("t.csv"));
    let after = waiting(&sandbox, &students, "--seed 2 --from published.csv");
    assert!(after.len() == 2 && after.is_subset(&before), "{before:?}, then {after:?}");
    let (moves, admitted) = (sandbox.read("t-moves.csv"), before.difference(&after).next().unwrap());
    assert!(moves.lines().count() == 2 && moves.contains(&format!("{admitted},")), "{moves}");
}
