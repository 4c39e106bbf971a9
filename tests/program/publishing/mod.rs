//! The exports of a real week and a real term, read back by Python's openpyxl, icalendar and HTML parser.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod page;

use std::collections::{BTreeSet, HashMap};

use crate::support::shared::{Shared, has_python, python};
use crate::support::{Finished, Sandbox};

const READER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/publishing/read_back.py");
const MADE_UP_TERM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/publishing/term");
const WEEK: [&str; 2] = ["fer/week09/problem.toml", "fer/week09/adopted.csv"];
const TERM: [&str; 2] = ["terms/fer-weekly/problem.toml", "terms/fer-weekly/reference.csv"];

type Rows = Vec<Vec<String>>;

/// An export as the reader saw it, and the timetable that it must match.
struct ReadBack {
    shared: Shared,
    views: HashMap<String, Rows>,
    /// Event, date, start, end, room and student, sorted.
    seats: Rows,
}

impl ReadBack {
    fn of([problem, timetable]: [&str; 2], format: &str, reader_options: &[&str]) -> Option<Self> {
        let shared = Shared::find().filter(|_| has_python("openpyxl, icalendar"))?;
        let (sandbox, timetable) = (Sandbox::new(), shared.case(timetable));
        let out = sandbox.path(format!("labs.{format}"));
        let out = out.to_str().unwrap();
        sandbox.run(["export", &shared.case(problem), &timetable, "--format", format, "--out", out]).exited(0);
        let read = python([&[READER, format, out], reader_options].concat()).exited(0);
        let mut views: HashMap<String, Rows> = serde_json::from_value(read.json()).unwrap();
        views.values_mut().for_each(|rows| rows.sort());
        let mut seats: Rows = csv::Reader::from_path(timetable).unwrap().deserialize().map(Result::unwrap).collect();
        seats.iter_mut().for_each(|seat| seat.truncate(6));
        seats.sort();
        Some(Self { shared, views, seats })
    }

    /// Event, date, start, end and room, sorted.
    fn sections(&self) -> Rows {
        let mut sections: Rows = self.seats.iter().map(|seat| seat[..5].to_vec()).collect();
        sections.dedup();
        sections
    }

    fn distinct(&self, view: &str) -> usize {
        BTreeSet::from_iter(&self.views[view]).len()
    }
}

#[test]
fn the_workbook_matches_the_timetable() {
    let Some(book) = ReadBack::of(WEEK, "xlsx", &[]) else { return };
    assert_eq!(book.views["rosters"], book.seats);
    assert_eq!(book.views["students"], book.seats);
    assert_eq!(book.views["sections"], book.sections());
    let mut undated: Rows = book.sections().iter().map(|section| [&section[..1], &section[2..]].concat()).collect();
    undated.sort();
    assert_eq!(book.views["grid"], undated);
    let score = book.shared.score(book.shared.case(WEEK[0]), book.shared.case(WEEK[1]));
    assert_eq!(score["students_in_conflict"], book.distinct("conflicts"));
}

#[test]
fn the_calendars_match_the_timetable() {
    for case in [WEEK, TERM] {
        let Some(calendars) = ReadBack::of(case, "ics", &["Europe/Zagreb"]) else { return };
        assert_eq!(calendars.views["students"], calendars.seats);
        assert_eq!(calendars.views["rooms"], calendars.sections());
        assert_eq!(calendars.views["events"], calendars.sections());
        assert_eq!(calendars.distinct("uids"), calendars.views["uids"].len());
    }
}

#[test]
fn the_page_matches_the_timetable_and_needs_no_other_file() {
    let Some(page) = ReadBack::of(WEEK, "html", &[]) else { return };
    assert_eq!(page.views["rosters"], page.seats);
    assert_eq!(page.distinct("blocks"), page.sections().len());
    assert_eq!(page.views["blocks"].len(), 2 * page.sections().len(), "once by day and once by room");
    assert_eq!(page.views["outside"], Rows::new());
}

#[test]
fn the_attendance_sheet_of_a_term_has_a_box_for_each_student_and_meeting() {
    let Some(book) = ReadBack::of(TERM, "xlsx", &[]) else { return };
    assert_eq!(book.views["attendance"], [[book.seats.len().to_string()]]);
    let seats = BTreeSet::from_iter(book.seats.iter().map(|seat| (&seat[0], &seat[5])));
    assert_eq!(book.views["rosters"].len(), seats.len());
}

#[test]
fn groups_are_written_in_a_layout_under_the_headings_that_are_asked_for() {
    let sandbox = Sandbox::new();
    let groups =
        |options: &[&str]| export_term(&sandbox, &[&["--format", "groups", "--out", "groups"], options].concat());
    groups(&["--headings", "login_id, group_name"]).exited(0);
    assert!(sandbox.read("groups/CHEM.csv").starts_with("login_id,group_name\n001,CHEM 1\n"));
    groups(&["--layout", "moodle"]).exited(0);
    assert!(sandbox.read("groups/optics.csv").starts_with("username,course1,group1\n001,OPT,optics A\n"));
    groups(&["--layout", "moodle", "--headings", "a,b"]).exited(2).complained("needs 3 headings");
    export_term(&sandbox, &["--format", "html", "--layout", "moodle", "--out", "a.html"]).exited(2);
}

fn export_term(sandbox: &Sandbox, options: &[&str]) -> Finished {
    sandbox.run([&["export", MADE_UP_TERM, &format!("{MADE_UP_TERM}/timetable.csv")], options].concat())
}
