//! The exports of a real week, read back by Python's openpyxl, icalendar and HTML parser.

use std::collections::{BTreeSet, HashMap};

use crate::support::Sandbox;
use crate::support::shared::{Shared, has_python, python};

const READER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/program/publishing/read_back.py");
const PROBLEM: &str = "fer/week09/problem.toml";
const TIMETABLE: &str = "fer/week09/adopted.csv";

type Rows = Vec<Vec<String>>;

/// An export of the week as the reader saw it, and the timetable that it must match.
struct ReadBack {
    shared: Shared,
    views: HashMap<String, Rows>,
    /// Event, date, start, end, room and student, sorted.
    seats: Rows,
}

impl ReadBack {
    fn of(format: &str, reader_options: &[&str]) -> Option<Self> {
        let shared = Shared::find().filter(|_| has_python("openpyxl, icalendar"))?;
        let (sandbox, timetable) = (Sandbox::new(), shared.case(TIMETABLE));
        let out = sandbox.path(format!("labs.{format}"));
        let out = out.to_str().unwrap();
        sandbox.run(["export", &shared.case(PROBLEM), &timetable, "--format", format, "--out", out]).exited(0);
        let read = python([&[READER, format, out], reader_options].concat()).exited(0);
        let mut views: HashMap<String, Rows> = serde_json::from_value(read.json()).unwrap();
        views.values_mut().for_each(|rows| rows.sort());
        let mut seats: Rows = csv::Reader::from_path(timetable).unwrap().deserialize().map(Result::unwrap).collect();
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
    let Some(book) = ReadBack::of("xlsx", &[]) else { return };
    assert_eq!(book.views["rosters"], book.seats);
    assert_eq!(book.views["students"], book.seats);
    assert_eq!(book.views["sections"], book.sections());
    let mut undated: Rows = book.sections().iter().map(|section| [&section[..1], &section[2..]].concat()).collect();
    undated.sort();
    assert_eq!(book.views["grid"], undated);
    let score = book.shared.score(book.shared.case(PROBLEM), book.shared.case(TIMETABLE));
    assert_eq!(score["students_in_conflict"], book.distinct("conflicts"));
}

#[test]
fn the_calendars_match_the_timetable() {
    let Some(calendars) = ReadBack::of("ics", &["Europe/Zagreb"]) else { return };
    assert_eq!(calendars.views["students"], calendars.seats);
    assert_eq!(calendars.views["rooms"], calendars.sections());
    assert_eq!(calendars.views["events"], calendars.sections());
    assert_eq!(calendars.distinct("uids"), calendars.views["uids"].len());
}

#[test]
fn the_page_matches_the_timetable_and_needs_no_other_file() {
    let Some(page) = ReadBack::of("html", &[]) else { return };
    assert_eq!(page.views["rosters"], page.seats);
    assert_eq!(page.distinct("blocks"), page.sections().len());
    assert_eq!(page.views["blocks"].len(), 2 * page.sections().len(), "once by day and once by room");
    assert_eq!(page.views["outside"], Rows::new());
}
