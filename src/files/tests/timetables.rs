//! Writing a timetable, and reading it again.

use proptest::prelude::*;

use super::folder::{Folder, TABLES};
use super::mangled::seeded;
use crate::files::{spec_to_toml, timetable_csv};
use crate::model::{Calendar, Clock, EventSpec, Id, ListedMeeting, Listing, RoomSpec, Spec, TeacherSpec};
use crate::testing::{Draft, student};

#[test]
fn a_timetable_is_written_as_the_format_says() {
    let folder = Folder::clean();
    let written = timetable_csv(folder.load().problem(), &folder.contents().unwrap().timetable);
    assert_eq!(String::from_utf8(written).unwrap(), TABLES[7].1);
}

#[test]
fn a_term_has_two_more_columns_and_waiting_rows_and_only_formulas_are_guarded() {
    let draft = Draft::new(1, "08:00-10:00").room("'=1", 1).event("=1", 60, &["'=1"], 0..2);
    let problem = draft.taught_by(&["a-b", "@c"]).waitlist().build();
    let meeting = ListedMeeting {
        event: "=1".into(),
        date: problem.calendar().days[0],
        start: Clock::at(8, 0),
        end: Clock::at(9, 0),
        room: "'=1".into(),
        section: Some("+G".into()),
        teachers: vec!["a-b".into(), "@c".into()],
        students: vec![student(0)],
    };
    let expected = "event,date,start,end,room,student,section,teachers\n\
        ''=1,2030-01-07,08:00,09:00,'=1,s000,'+G,a-b;'@c\n\
        ''=1,,,,,s001,,\n";
    assert_eq!(String::from_utf8(timetable_csv(&problem, &Listing { meetings: vec![meeting] })).unwrap(), expected);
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
    let known = [
        "007", "=1+1", "'007", "=\"007\"", "1E+5", "#N/A", "7.0", " a ", "student", "sep=;", "@x", "-1", "'=1+1",
        "a;=b",
    ];
    prop_oneof![
        proptest::sample::select(known.to_vec()).prop_map(String::from),
        "[ ,;\"'\t\r\n]{0,3}[a-zč漢0-9]\\PC{0,4}"
    ]
    .prop_map(Id::from)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn ids_survive_the_round_trip(
        (event, room, student) in (awkward_id(), awkward_id(), awkward_id()),
        teacher in "[=@'-]?[0-9a-z]{1,3}",
    ) {
        let (date, teachers) = (jiff::civil::date(2030, 1, 7), vec![Id::from(teacher)]);
        let plain = EventSpec::new(event.clone(), 60, vec![room.clone()]);
        let spec = Spec {
            rooms: vec![RoomSpec { id: room.clone(), workplaces: 1, ..RoomSpec::default() }],
            events: vec![EventSpec { teachers: teachers.clone(), ..plain }],
            teachers: vec![TeacherSpec { id: teachers[0].clone(), ..TeacherSpec::default() }],
            ..Spec::new(String::new(), Calendar::of_days(vec![date]))
        };
        let folder = Folder::with_problem(&(spec_to_toml(&spec) + "[tables]\nenrolments = 'enrolments.csv'"));
        folder.write("enrolments.csv", format!("student,course\n\"s{}\",c\n", student.replace('"', "\"\"")));
        let file = folder.load();
        let (students, section) = (vec![file.problem().students[0].id.clone()], Some("=G1".into()));
        let (start, end) = (Clock::at(8, 0), Clock::DAY_END);
        let meeting = ListedMeeting { event, date, start, end, room, section, teachers, students };
        let listing = Listing { meetings: vec![meeting] };
        folder.write("timetable.csv", timetable_csv(file.problem(), &listing));
        prop_assert_eq!(folder.contents().unwrap().timetable, listing);
    }
}
