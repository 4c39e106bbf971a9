//! Rooms and events that come from tables, and edits of them.

use super::folder::{Folder, PROBLEM, TABLES};
use super::saving::TERM;
use super::workbook_writers::WRITERS;
use crate::files::spec_from_toml;
use crate::model::{EventSpec, RoomSpec};

#[test]
fn every_key_of_an_event_can_be_a_column() {
    let folder = Folder::clean();
    folder.write(
        "events.csv",
        "ID;Minutes;Rooms;Students per workplace;Max students;Available;Unavailable;Start every minutes;Span minutes;\
         Span days;Assets;Staff;Staff per room;Max rooms;Min sections;Max sections;After;Only pinned\n\
         E1;60;101\n\
         E2;90,0;101, Lab B;2;Lab B=3;Mon, 17.11.2009. 8.00 - 2:00 PM;12:00-13:00;30;600;1;rig;4;2;2;1;5;E1=2;yes\n",
    );
    let entry = r#"
        rooms = [{ id = "101", workplaces = 1 }, { id = "Lab B", workplaces = 1 }]
        assets = [{ id = "rig", quantity = 1 }]
        calendar.days = ["2009-11-16"]
        [[events]]
        id = "E1"
        minutes = 60
        rooms = ["101"]
        [[events]]
        id = "E2"
        minutes = 90
        rooms = ["101", "Lab B"]
        students_per_workplace = 2
        max_students = { "Lab B" = 3 }
        available = ["Mon", "2009-11-17 08:00-14:00"]
        unavailable = ["12:00-13:00"]
        start_every_minutes = 30
        span_minutes = 600
        span_days = 1
        assets = ["rig"]
        staff = 4
        staff_per_room = 2
        max_rooms = 2
        min_sections = 1
        max_sections = 5
        after = [{ event = "E1", days = 2 }]
        only_pinned = true"#;
    assert_eq!(folder.load().problem().spec.events, spec_from_toml(entry).unwrap().events);
}

#[test]
fn faults_of_a_row_point_at_the_row() {
    let folder = Folder::clean();
    folder.edit("events.csv", "101|Lab B", "101|Lab C").edit("events.csv", "90", "1.500");
    folder
        .assert_refused(&["events.csv:2: `rooms` names the unknown room `Lab C`", "events.csv:3: `minutes` cannot be"]);
    Folder::clean().edit("rooms.csv", "Lab B,2", "101,2").assert_refused(&["rooms.csv:3: another room already has"]);
    let doubtful = ["rooms.csv:2: `11/12/2009` could be", "`date_order`"];
    Folder::clean().edit("rooms.csv", "2009-11-16", "11/12/2009").assert_refused(&doubtful);
    let settled = Folder::clean().edit("rooms.csv", "2009-11-16", "11/12/2009|16/11/2009").load();
    assert_eq!(settled.problem().spec.rooms[0].availability.unavailable[0].to_string(), "2009-12-11");
}

#[test]
fn edits_are_saved_as_amendments_and_the_table_is_left_alone() {
    for rooms in [TABLES[0].1.into(), WRITERS[0](&TABLES[..1]), WRITERS[1](&TABLES[..1])] {
        let folder = Folder::clean();
        let mut file = folder.write("rooms.csv", &rooms).load();
        let original = file.problem().spec.clone();
        let mut spec = original.clone();
        (spec.rooms[0].workplaces, spec.rooms[0].availability) = (6, Default::default());
        spec.rooms.push(RoomSpec { id: "New".into(), workplaces: 5, ..RoomSpec::default() });
        spec.events[1] = EventSpec::new("E3".into(), 30, vec!["New".into()]);
        file.save(&spec).unwrap();
        let added = "\n[[rooms]]\nid = \"101\"\nworkplaces = 6\nunset = [\"unavailable\"]\n\
                     \n[[rooms]]\nid = \"New\"\nworkplaces = 5\n\
                     \n[[events]]\nid = \"E3\"\nminutes = 30\nrooms = [\"New\"]\n\
                     \n[[events]]\nid = \"E2\"\nremoved = true\n";
        assert_eq!(folder.read("problem.toml"), format!("{PROBLEM}{added}"));
        assert_eq!(std::fs::read(folder.path("rooms.csv")).unwrap(), rooms);

        let mut reopened = folder.load();
        assert_eq!(reopened.problem().spec, spec);
        reopened.save(&original).unwrap();
        assert_eq!(folder.read("problem.toml"), PROBLEM);
    }
}

#[test]
fn the_table_still_gives_what_an_amendment_leaves_out() {
    let folder = Folder::with_problem(&format!("{PROBLEM}[[events]]\nid = \"E1\"\nminutes = 45\n"));
    let file = folder.edit("events.csv", "Optics", "Lasers").load();
    assert_eq!((file.problem().events[0].title(), file.problem().events[0].spec.minutes), ("Lasers", 45));
}

#[test]
fn a_removal_outlives_its_row() {
    Folder::with_problem(&format!("{PROBLEM}[[events]]\nid = \"E0\"\nremoved = true\n")).assert_as_clean("removed");
}

#[test]
fn a_term_can_come_from_tables() {
    let entries = TERM.find("[[teachers]]").unwrap()..TERM.find("[[limits]]").unwrap();
    let folder = Folder::with_problem(&TERM.replace(&TERM[entries], ""));
    folder.set("teachers = 'teachers.csv'").set("events = 'events.csv'");
    folder.write("teachers.csv", "id,name,available,max_minutes,max_sections\nada,Ada,[],600,3\n").write(
        "events.csv",
        "id,course,minutes,rooms,weeks,weekdays,meetings,same_groups,teachers,min_students,waitlist,after\n\
         E1,\"[19674, '031']\",60,101,\"1,3-4\",Mon Wed; Thu,3,g,ada,2,yes,\n\
         E2,031,60,102,,,,g,,,,E1=1 each\n",
    );
    assert_eq!(folder.load().problem().spec, spec_from_toml(TERM).unwrap());
    let file = folder.edit("events.csv", "1,3-4", "1,3-4; 1-4|1,3").load();
    assert_eq!(file.problem().spec.events[0].weeks.len(), 3);
}

#[test]
fn a_course_with_a_comma_in_its_name_is_no_list() {
    let folder = Folder::clean();
    folder.edit("events.csv", "031", "\"Optics, part 2\"").edit("enrolments.csv", "031", "\"Optics, part 2\"");
    assert_eq!(folder.load().problem().spec.events[1].courses, ["Optics, part 2".into()]);
}

#[test]
fn a_huge_table_of_entries_is_refused_while_it_is_read() {
    let (folder, rows) = (Folder::clean(), String::from_iter((0..50_002).map(|number| format!("R{number},1\n"))));
    let refusal = folder.write("rooms.csv", format!("id,workplaces\n{rows}")).refusal();
    assert!(refusal.starts_with("rooms.csv:50002: a table of rooms may have at most 50,000 rows"), "{refusal}");
    assert_eq!(refusal.lines().count(), 1);
}
