//! What a faulty problem file is told.

use super::folder::{Folder, PROBLEM};
use super::saving::TERM;
use crate::files::spec_from_toml;
use crate::model::AssetSpec;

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

#[test]
fn each_slip_in_a_term_is_one_fault_with_its_line_and_remedy() {
    let travel = "[[travel]]\nbetween = [\"South\", \"North\"]\nminutes = 5\n[[teachers]]";
    let cases = [
        ("to = 2030-02-01", "", "2: the calendar has `from` but no `to`; add"),
        ("to = 2030-02-01", "too = 2030-02-01", "3: unknown key `too` in [calendar]; did you mean `to`?"),
        ("2030-02-01", "2029-02-01", "3: the calendar ends on 2029-02-01, before it starts"),
        ("2030-02-01", "2090-02-01", "3: the problem has 9,400 days, and the limit is 1,000"),
        ("week_one", "days", "6: the calendar has `days`, and `from` or `to` too; keep"),
        ("14..2030-01-18", "18..2030-01-14", "5: `holidays`: `2030-01-18..2030-01-14` ends before it starts"),
        ("2030-01-14..2030-01-18", "2030-01-01..2030-03-01", "5: the calendar has no days but holidays"),
        ("setup = 20", "setup = 2000000", "9: `setup` is 2000000, which is out of range"),
        ("\"North\", \"South\"", "\"North\"", "20: `between` has the wrong number of items; name exactly two"),
        ("\"North\", \"South\"", "\"North\", \"North\"", "20: `between` names `North` twice"),
        ("[[teachers]]", travel, "23: the travel between `South` and `North` is given already"),
        ("\"ada\"", "\"a;da\"", "23: the teacher's id `a;da` has a `;`"),
        ("1,3-4", "1,3-5", "33: `weeks` names week 5, and the calendar has weeks 1 to 4; correct"),
        ("\"1,3-4\"", "[\"1,3-4\", \"2\"]", "33: the choice `2` of `weeks` gives `E1` no day"),
        ("\"1,3-4\"", "3", "33: `weeks` cannot be 3; write each choice of weeks in quotes"),
        ("Wed\", \"Thu\"]\nmeetings", "Wed\", \"Fri\"]\nmeetings", "34: the choice `Fri` of `weekdays` gives"),
        ("meetings = 3", "meetings = 6", "35: `meetings` is 6, and no choice of weeks and weekdays has more than 5"),
        ("rooms = [\"102\"]", "rooms = [\"102\"]\nmeetings = 2", "45: `E2` has `meetings` but no `weeks`; add"),
        ("rooms = [\"102\"]", "rooms = [\"102\"]\nweekdays = \"Mon\"", "45: `E2` has `weekdays` but no `weeks`"),
        ("[\"ada\"]\nmin", "[\"adda\"]\nmin", "37: `teachers` names the unknown teacher `adda`; did you mean `ada`?"),
        ("[\"ada\"]\nmin", "[\"ada\", \"ada\"]\nmin", "37: `teachers` names `ada` twice"),
        ("min_students", "staff_per_room", "37: `E1` lists 1 teacher, and by `staff_per_room` a section needs 2"),
        ("\"week\"", "\"month\"", "48: `per` cannot be the text `month`; write \"day\" or \"week\""),
        ("\"E1\", \"E2\"", "\"E1\", \"X9\"", "49: `events` names the unknown event `X9`"),
        ("max_meetings = 1", "", "47: this limit has no maximum; add"),
        ("date = 2030-01-07", "date = 2030-01-09", "53: the pin of `E1` is on 2030-01-09, which is not a day"),
        ("[\"ada\"]\n[tables]", "[\"bo\"]\n[tables]", "56: `teachers` names the unknown teacher `bo`"),
    ];
    for (from, to, expected) in cases {
        let refusal = Folder::with_problem(TERM).edit("problem.toml", from, to).refusal();
        assert!(refusal.starts_with(&format!("problem.toml:{expected}")) && !refusal.contains('\n'), "{refusal}");
    }
}

#[test]
fn doubtful_rules_of_a_term_load_with_a_warning() {
    let warnings = |from: &str, to: &str| {
        let folder = Folder::with_problem(TERM);
        let file = folder.edit("problem.toml", from, to).load();
        file.warnings().iter().map(|warning| folder.without_path(warning)).collect::<Vec<_>>().join("\n")
    };
    assert_eq!(warnings("\"g\"\nafter", "\"g2\"\nafter"), "");
    let cases = [
        ("meetings = 3\n", "", "33: a section of `E1` meets 3 to 5 times, by its days; set `meetings`"),
        ("date = 2030-01-07", "date = 2030-01-21", "53: no section of `E1` can begin on 2030-01-21"),
        ("teachers = [\"ada\"]\nmin", "min", "55: `ada` is not among the teachers of `E1`"),
        ("[\"101\"]", "[\"101\", \"102\"]\nstaff_per_room.102 = 2", "38: `E1` lists 1 teacher, too few for `102`"),
        ("\"g\"\nafter", "\"G\"\nafter", "45: no other event has the label `G`; did you mean `g`?"),
        ("site = \"South\"", "site = \"Suoth\"", "20: nothing is at the site `South`; did you mean `Suoth`?"),
    ];
    for (from, to, expected) in cases {
        assert!(warnings(from, to).contains(expected), "{}", warnings(from, to));
    }
}

#[test]
fn the_manual_has_every_key_and_its_examples_load() {
    let manual = include_str!("../../../docs/problem-format.md").replace("\r\n", "\n");
    let parts = spec_from_toml(TERM).unwrap().parts();
    for key in parts.iter().flat_map(|part| part.keys()).chain(AssetSpec::keys()) {
        assert!(manual.contains(&format!("`{}`", key.name)), "{}", key.name);
    }
    let examples = manual.split("```toml\n").skip(1).filter_map(|rest| rest.split("```").next());
    assert_eq!(examples.map(|text| spec_from_toml(text).unwrap().events.len()).collect::<Vec<_>>(), [1, 6]);
}
