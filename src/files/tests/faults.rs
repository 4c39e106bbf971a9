//! What a faulty problem file is told.

use super::folder::{Folder, PROBLEM};

#[test]
fn every_fault_is_reported_at_once_with_its_line_and_a_suggestion() {
    let folder = Folder::with_problem(
        r#"[calendar]
days = ["2009-11-16", "16.11.2009"]
timezone = "Europe/Zagrb"
[tables]
enrolment = "enrolments.csv"
busy = "bussy.csv"
[[rooms]]
id = "A101"
workplaces = -3
[[events]]
id = "E1"
mintues = 60
rooms = ["A101",
    "a11"]
span_days = 0
available = ["Mon 10:00-08:00"]
after = [{ event = "E1", day = 2 }]
[[pins]]
event = "e1"
date = 2009-11-16
start = "08:00"
"#,
    );
    let expected = [
        "2: `days` cannot be the text `16.11.2009`; write a real date as year-month-day",
        "3: `Europe/Zagrb` is not a known time zone; did you mean `Europe/Zagreb`?",
        "5: unknown key `enrolment` in [tables]; did you mean `enrolments`?",
        "6: bussy.csv: cannot read it: no such file or directory; check the path",
        "9: `workplaces` cannot be -3; write a whole number",
        "12: unknown key `mintues` in [[events]]; did you mean `minutes`?",
        "14: `rooms` names the unknown room `a11`; did you mean `A101`?",
        "15: `span_days` is 0, which is out of range; write a whole number from 1",
        "16: `available`: `Mon 10:00-08:00` does not end after it starts",
        "17: `after`: unknown key `day`; did you mean `days`?",
        "18: [[pins]] has no `room`",
        "19: `event` names the unknown event `e1`; did you mean `E1`?",
    ];
    let refusal = folder.refusal();
    assert_eq!(refusal.lines().count(), expected.len(), "{refusal}");
    for (line, expected) in refusal.lines().zip(expected) {
        assert!(line.starts_with(&format!("problem.toml:{expected}")), "{line}");
    }
}

#[test]
fn faults_of_the_file_and_of_its_tables_come_together() {
    let folder = Folder::clean();
    folder.edit("problem.toml", "quantity", "quantiti").edit("busy.csv", "Mon", "Mun").edit(
        "teams.csv",
        "team,",
        "teem,",
    );
    folder.assert_refused(&[
        "problem.toml:17: unknown key",
        "busy.csv:3: `Mun`",
        "teams.csv:1: the teams table has no",
    ]);
}

#[test]
fn slips_of_syntax_get_a_remedy() {
    let cases = [
        ("\"rig\"", "“rig”", "problem.toml:16:", "straight quotes"),
        ("\"rig\"", "rig", "problem.toml:16:", "in double quotes"),
        ("\"busy.csv\"", r#""C:\data\busy.csv""#, "problem.toml:12:", "forward slashes"),
        ("[[assets]]", "[assets]", "problem.toml:15:", "in double brackets"),
        ("format = 1", "format =\u{a0}1", "problem.toml:1:", "no-break space"),
        ("\n", "\r", "problem.toml:", "LF or CRLF"),
        ("format = 1", "format = 2", "problem.toml:1:", "install a newer Labweave"),
    ];
    for (from, to, place, remedy) in cases {
        Folder::clean().edit("problem.toml", from, to).assert_refused(&[place, remedy]);
    }
}

#[test]
fn rules_that_only_contradict_each_other_load() {
    let order = |id, other| format!("[[events]]\nid = \"{id}\"\nafter = [{{ event = \"{other}\" }}]\n");
    let pin = |id| format!("[[pins]]\nevent = \"{id}\"\ndate = 2009-11-17\nstart = 10:00:00\nroom = \"101\"\n");
    let text = [PROBLEM.into(), order("E1", "E2"), order("E2", "E1"), pin("E1"), pin("E2")].concat();
    let file = Folder::with_problem(&text).load();
    assert!(file.problem().events.iter().all(|event| event.after.len() == 1 && event.pins.len() == 1));
}

#[test]
fn a_team_too_large_for_any_room_is_named() {
    let folder = Folder::clean();
    folder.edit("events.csv", "101|Lab B", "Lab B").edit("rooms.csv", "Lab B,2", "Lab B,1");
    folder.assert_refused(&["events.csv:2: team `1` of course `19674` has 2 students in `E1`", "at most 1"]);
}

#[test]
fn an_unreadable_room_size_is_not_blamed_on_a_team() {
    let folder = Folder::clean();
    folder.edit("events.csv", "101|Lab B", "Lab B").edit("rooms.csv", "Lab B,2", "Lab B,two");
    assert_eq!(folder.refusal().lines().count(), 1);
}
