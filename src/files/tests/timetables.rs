//! Writing a timetable, and reading it again.

use proptest::prelude::*;

use super::folder::{Folder, TABLES};
use super::mangled::seeded;
use crate::files::{spec_to_toml, write_timetable};
use crate::model::{Calendar, Clock, Comfort, EventSpec, Id, ListedMeeting, Listing, RoomSpec, Spec};

#[test]
fn a_timetable_is_written_as_the_format_says() {
    let folder = Folder::clean();
    write_timetable(&folder.path("out.csv"), &folder.contents().unwrap().timetable).unwrap();
    assert_eq!(folder.read("out.csv"), TABLES[7].1);
}

#[test]
fn a_timetable_that_went_through_excel_regains_its_zeros() {
    Folder::clean().edit("timetable.csv", ",00", ",").assert_as_clean("no zeros");
}

#[test]
fn the_calendar_settles_a_timetables_dates() {
    let folder = Folder::clean();
    folder.edit("timetable.csv", "2009-11-16", "Monday").assert_as_clean("a weekday");
    folder.edit("problem.toml", "2009-11-17", "2009-11-12").edit("timetable.csv", "2009-11-17", "12/11/2009");
    assert_eq!(folder.contents().unwrap().timetable.meetings[1].date.to_string(), "2009-11-12");
    folder.edit("problem.toml", "2009-11-12", "2009-11-23");
    folder.assert_refused(&["timetable.csv:2: `Mon` is not exactly one day of the calendar"]);
}

fn awkward_id() -> impl Strategy<Value = Id> {
    let known = ["007", "=1+1", "'007", "=\"007\"", "1E+5", "#N/A", "7.0", " a ", "student", "sep=;", "@x", "-1"];
    prop_oneof![
        proptest::sample::select(known.to_vec()).prop_map(String::from),
        "[ ,;\"'\t\r\n]{0,3}[a-zč漢0-9]\\PC{0,4}"
    ]
    .prop_map(Id::from)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn ids_survive_the_round_trip(event in awkward_id(), room in awkward_id(), student in awkward_id()) {
        let date = jiff::civil::date(2030, 1, 7);
        let spec = Spec {
            name: String::new(),
            calendar: Calendar::of_days(vec![date]),
            comfort: Comfort::default(),
            rooms: vec![RoomSpec { id: room.clone(), workplaces: 1, ..RoomSpec::default() }],
            assets: Vec::new(),
            events: vec![EventSpec::new(event.clone(), 60, vec![room.clone()])],
            pins: Vec::new(), limits: Vec::new(), teachers: Vec::new(), travel: Vec::new() };
        let folder = Folder::with_problem(&(spec_to_toml(&spec) + "[tables]\nenrolments = 'enrolments.csv'"));
        folder.write("enrolments.csv", format!("student,course\n\"s{}\",c\n", student.replace('"', "\"\"")));
        let students = vec![folder.load().problem().students[0].id.clone()];
        let section = ListedMeeting { event, date, start: Clock::at(8, 0), end: Clock::DAY_END, room, students, section: None, teachers: Vec::new() };
        let listing = Listing { meetings: vec![section] };
        write_timetable(&folder.path("timetable.csv"), &listing).unwrap();
        prop_assert_eq!(folder.contents().unwrap().timetable, listing);
    }
}
