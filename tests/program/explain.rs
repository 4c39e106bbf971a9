//! `explain`, from its arguments to its words and its JSON.

use serde_json::{Value, json};

use crate::support::Sandbox;
use crate::support::shared::Shared;

/// The command ends by itself long before this, however loaded the machine is.
const PATIENTLY: [&str; 2] = ["--time-limit", "600"];

/// Ada has a lecture in the middle of the only morning of a three-hour lab.
fn one_morning(workplaces: u32) -> Sandbox {
    let sandbox = Sandbox::new();
    let problem = format!(
        r#"format = 1
        calendar = {{ days = ["2030-01-07"], closes = "12:00", quantum_minutes = 60 }}
        tables = {{ enrolments = "enrolments.csv", lectures = "lectures.csv" }}
        rooms = [{{ id = "R", workplaces = {workplaces} }}]
        events = [{{ id = "M", name = "Motors", course = "motors", minutes = 180, rooms = ["R"] }}]"#
    );
    sandbox.write("p.toml", problem);
    sandbox.write("enrolments.csv", "student,course,name\n01,motors,Ada\n01,maths,Ada\n02,motors,Ben\n");
    sandbox.write("lectures.csv", "course,date,start,end\nmaths,Mon,08:00,10:00\n");
    sandbox
}

fn write_timetable(sandbox: &Sandbox, hours: &str, students: &[&str]) {
    let rows: Vec<String> = students.iter().map(|student| format!("M,2030-01-07,{hours},R,{student}\n")).collect();
    sandbox.write("t.csv", format!("event,date,start,end,room,student\n{}", rows.concat()));
}

fn explain(sandbox: &Sandbox, files: &[&str], status: i32) -> Value {
    sandbox.run([&["explain", "--json"], files, &PATIENTLY].concat()).exited(status).json()
}

#[test]
fn a_conflict_gets_its_proof_its_cause_and_a_way_out() {
    let sandbox = one_morning(2);
    (sandbox.run([&["explain", "p.toml"][..], &PATIENTLY].concat()).exited(0))
        .printed("1 conflict. That is proven optimal")
        .printed(
            "1 student has a lecture during every time that Motors may run (Mon, 3 h in R): 1 conflict, for 01 Ada",
        )
        .printed("Let Motors run until 13:00: 1 → 0 conflicts");
    let report = explain(&sandbox, &["p.toml"], 0);
    let (cause, way_out) = (&report["causes"][0], &report["suggestions"][0]);
    assert_eq!(json!([report["lower_bound"], report["impossible"], report["proven_optimal"]]), json!([1, false, true]));
    assert_eq!(json!([cause["kind"], cause["events"], cause["students"]]), json!(["always-busy", ["M"], ["01"]]));
    assert_eq!(json!([way_out["conflicts_before"], way_out["conflicts"]]), json!([1, 0]));
}

#[test]
fn a_given_timetable_is_explained_and_ways_out_take_no_credit_for_solving() {
    let sandbox = one_morning(2);
    write_timetable(&sandbox, "08:00,11:00", &["01", "02"]);
    let report = explain(&sandbox, &["p.toml", "t.csv"], 0);
    let figures = ["conflicts", "fewest_conflicts_found", "proven_optimal"].map(|key| &report[key]);
    assert_eq!(json!(figures), json!([2, 1, false]));
    assert_eq!(json!([report["causes"][0]["proven"], report["causes"][1]["proven"]]), json!([true, false]));
    assert_eq!(report["suggestions"][0]["conflicts_before"], 1);
}

#[test]
fn a_timetable_that_breaks_rules_is_refused_with_them() {
    let sandbox = one_morning(2);
    write_timetable(&sandbox, "09:00,12:00", &["01"]);
    let report = explain(&sandbox, &["p.toml", "t.csv"], 1);
    assert_eq!(json!([report["violations"][0]["rule"], report["impossible"]]), json!(["attendance", false]));
    sandbox.run(["explain", "p.toml", "missing.csv"]).exited(2).complained("missing.csv");
}

#[test]
fn an_impossible_problem_gets_its_numbers_and_a_way_out() {
    let sandbox = one_morning(1);
    (sandbox.run([&["explain", "p.toml"][..], &PATIENTLY].concat()).exited(1))
        .printed("Motors has 2 students but at most 1 seat, in 1 section of 3 h in R (Mon)")
        .printed(
            "Seat 1 more student in each section of Motors, with more workplaces in R: a timetable with 1 conflict",
        );
    let report = explain(&sandbox, &["p.toml"], 1);
    assert_eq!(
        json!([report["impossible"], report["conflicts"], report["causes"][0]["kind"]]),
        json!([true, null, "seats"])
    );
}

#[test]
fn the_demo_has_a_conflict_with_a_cause_and_a_way_out() {
    let report = explain(&Sandbox::new(), &[concat!(env!("CARGO_MANIFEST_DIR"), "/assets/demo/problem.toml")], 0);
    let (cause, way_out) = (&report["causes"][0], &report["suggestions"][0]);
    assert_eq!(json!([report["proven_optimal"], cause["events"], way_out["conflicts"]]), json!([true, ["MOT"], 0]));
}

#[test]
fn week05_is_proven_optimal_and_has_a_way_out() {
    let Some(shared) = Shared::find() else { return };
    let report = explain(&Sandbox::new(), &[&shared.case("fer/week05/problem.toml")], 0);
    let (cause, way_out) = (&report["causes"][0], &report["suggestions"][0]);
    assert_eq!(json!([report["lower_bound"], report["conflicts"], way_out["conflicts"]]), json!([8, 8, 0]));
    assert_eq!(json!([cause["events"], cause["students"]]), json!([["34318-LAB12"], ["0007271", "0021798"]]));
}
