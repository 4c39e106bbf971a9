//! Saving edits into a problem file that its owner has laid out by hand.

use std::fs;

use super::folder::{Folder, utf16};
use crate::files::demo;
use crate::model::{Clock, PerRoom, PinSpec, Spec, SpecList, SpecPart};

/// A problem file with comments and habits of its own.
pub const BY_HAND: &str = r#"# Week 9, agreed with the dean.
name    = 'Week 9'   # short

[calendar]
days = [
    2009-11-16,  # Monday
    2009-11-17,
]

[tables]
enrolments = "enrolments.csv"

# The big one
[[rooms]]
  id = 101
  workplaces = 1_0   # two are broken
  unavailable = ["monday 8:00-9:00"]

[[rooms]]
id = "Lab B"
workplaces = 2

[[events]]  # Dr Novak
id = "E1"
course = 19674
minutes = 60
rooms = [101, "Lab B"]
staff = 2  # ask again in May
[events.max_students]
101 = 8  # fire rules

# The end.
"#;

/// A made-up term with every key that only terms have.
pub const TERM: &str = r#"[calendar]
from = 2030-01-07  # first Monday
to = 2030-02-01
weekdays = ["Mon", "Wed", "Thu"]
holidays = [2030-01-09, "2030-01-14..2030-01-18"]
week_one = 2030-01-08
[comfort]
staff_idle = 10
setup = 20
uneven = 2
[[rooms]]
id = "101"
workplaces = 4
site = "North"
[[rooms]]
id = "102"
workplaces = 4
site = "South"
[[travel]]
between = ["North", "South"]  # by bus
minutes = 30
[[teachers]]
id = "ada"
name = "Ada"
available = []
max_minutes = 600
max_sections = 3
[[events]]
id = "E1"
course = ["19674", "031"]
minutes = 60
rooms = ["101"]
weeks = "1,3-4"
weekdays = ["Mon Wed", "Thu"]
meetings = 3
same_groups = "g"
teachers = ["ada"]
min_students = 2
waitlist = true
[[events]]
id = "E2"
course = "031"
minutes = 60
rooms = ["102"]
same_groups = "g"
after = [{ event = "E1", days = 1, each_student = true }]
[[limits]]
per = "week"
events = ["E1", "E2"]
max_meetings = 1
[[pins]]
event = "E1"
date = 2030-01-07
start = "10:00"
room = "101"
teachers = ["ada"]
[tables]
enrolments = "enrolments.csv"
"#;

fn pin(spec: &Spec) -> PinSpec {
    let (event, room, students) = ("E1".into(), "101".into(), vec!["007".into()]);
    PinSpec { event, date: spec.calendar.days[1], start: Clock::at(10, 0), room, students, teachers: Vec::new() }
}

/// The text of [`BY_HAND`] once `edit` is saved. It must load as what was saved.
fn saved(edit: impl FnOnce(&mut Spec)) -> String {
    saved_over(BY_HAND, edit)
}

fn saved_over(text: &str, edit: impl FnOnce(&mut Spec)) -> String {
    let folder = Folder::with_problem(text);
    let mut file = folder.load();
    let mut spec = file.problem().spec.clone();
    edit(&mut spec);
    file.save(&spec).unwrap();
    assert_eq!([&folder.load().problem().spec, &file.problem().spec], [&spec; 2]);
    folder.read("problem.toml")
}

#[test]
fn no_edit_changes_no_byte() {
    assert_eq!(saved(|_| ()), BY_HAND);
}

#[test]
fn a_changed_value_keeps_its_comment() {
    assert_eq!(saved(|spec| spec.rooms[0].workplaces = 12), BY_HAND.replace("1_0 ", "12 "));
    let by_room = PerRoom::ByRoom(vec![("101".into(), 7)]);
    assert_eq!(saved(|spec| spec.events[0].max_students = Some(by_room)), BY_HAND.replace("= 8 ", "= 7 "));
}

#[test]
fn a_new_key_joins_its_table_and_a_dropped_one_leaves_its_comment() {
    let with_changeover = BY_HAND.replace("9:00\"]\n", "9:00\"]\n  changeover_minutes = 15\n");
    assert_eq!(saved(|spec| spec.rooms[0].changeover_minutes = 15), with_changeover);
    assert_eq!(saved(|spec| spec.events[0].staff = None), BY_HAND.replace("staff = 2  ", ""));
}

#[test]
fn a_list_grows_in_its_own_style() {
    let longer = saved(|spec| spec.calendar.add_day(jiff::civil::date(2009, 11, 18)));
    assert_eq!(longer, BY_HAND.replace("17,\n", "17,\n    2009-11-18,\n"));
    let closed = saved(|spec| spec.rooms[0].availability.unavailable.push("Tue".parse().unwrap()));
    assert_eq!(closed, BY_HAND.replace("9:00\"]", "9:00\", \"Tue\"]"));
}

#[test]
fn entries_come_and_go() {
    let entry =
        "\n[[pins]]\nevent = \"E1\"\ndate = \"2009-11-17\"\nstart = \"10:00\"\nroom = \"101\"\nstudents = [\"007\"]\n";
    assert_eq!(saved(|spec| spec.pins.push(pin(spec))), format!("{BY_HAND}{entry}"));
    let without_lab = saved(|spec| drop((spec.rooms.pop(), spec.events[0].rooms.pop())));
    assert_eq!(
        without_lab,
        BY_HAND.replace("\n[[rooms]]\nid = \"Lab B\"\nworkplaces = 2\n", "").replace(", \"Lab B\"", "")
    );
}

#[test]
fn the_encoding_and_line_endings_stay() {
    let from_windows = |text: &str| utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")));
    let folder = Folder::clean();
    let mut file = folder.write("problem.toml", from_windows(BY_HAND)).load();
    let mut spec = file.problem().spec.clone();
    spec.pins.push(pin(&spec));
    file.save(&spec).unwrap();
    assert_eq!(fs::read(folder.path("problem.toml")).unwrap(), from_windows(&saved(|own| *own = spec.clone())));
}

#[test]
fn rules_that_would_not_load_are_not_written() {
    let folder = Folder::with_problem(BY_HAND);
    let mut file = folder.load();
    let spec = Spec { rooms: Vec::new(), ..file.problem().spec.clone() };
    assert!(file.save(&spec).unwrap_err().to_string().contains("unknown room `101`"));
    assert_eq!(folder.read("problem.toml"), BY_HAND);
}

#[test]
fn only_changes_made_outside_count_as_such() {
    let folder = Folder::with_problem(BY_HAND);
    let mut file = folder.load();
    file.save(&Spec { name: "Week 10".into(), ..file.problem().spec.clone() }).unwrap();
    folder.write("enrolments.csv", folder.read("enrolments.csv"));
    assert!(!file.changed_outside());
    for (name, from, to) in [("enrolments.csv", "Ana", "Ena"), ("problem.toml", "dean", "Dean")] {
        folder.edit(name, from, to);
        assert!(file.changed_outside(), "{name}");
        folder.edit(name, to, from);
    }
    fs::remove_file(folder.path("enrolments.csv")).unwrap();
    assert!(file.changed_outside());
}

#[test]
fn the_demo_is_saved_with_its_tables_and_over_nothing() {
    let (folder, mut demo) = (Folder::clean(), demo());
    let spec = Spec { name: "Mine".into(), ..demo.problem().spec.clone() };
    assert!(demo.save(&spec).is_err());
    assert!(demo.save_copy(&folder.path(""), &spec).unwrap_err().to_string().contains("exists already"));
    folder.assert_as_clean("the folder that was refused");
    let copy = demo.save_copy(&folder.path("new/demo"), &spec).unwrap();
    assert_eq!((&copy.problem().spec, &copy.problem().tables), (&spec, &demo.problem().tables));
    assert_eq!(copy.path(), Some(&*folder.path("new/demo/problem.toml")));
}

#[test]
fn a_copy_still_finds_the_tables() {
    let folder = Folder::clean();
    let file = folder.set_for("busy", "date_order = \"dmy\"").load();
    let copy = file.save_copy(&folder.path("copy"), &file.problem().spec).unwrap();
    assert_eq!((&copy.problem().spec, &copy.problem().tables), (&file.problem().spec, &file.problem().tables));
}

#[test]
fn a_term_has_its_weekdays_less_its_holidays() {
    let days = Folder::with_problem(TERM).load().problem().calendar().days.clone();
    assert_eq!(days.iter().map(|date| date.day()).collect::<Vec<_>>(), [7, 10, 21, 23, 24, 28, 30, 31]);
}

#[test]
fn a_term_is_saved_as_it_was_stated() {
    let set = |part, key, text| saved_over(TERM, |spec| spec.set_text(part, key, text).unwrap());
    assert_eq!(saved_over(TERM, |_| ()), TERM);
    assert_eq!(set(SpecPart::Calendar, "to", "2030-02-08"), TERM.replace("02-01", "02-08"));
    assert_eq!(set(SpecPart::Calendar, "holidays", "2030-01-14..2030-01-18"), TERM.replace("2030-01-09, ", ""));
    let event = SpecPart::Entry(SpecList::Events, 0);
    assert_eq!(set(event, "weeks", "1-4; 1,3,4"), TERM.replace("\"1,3-4\"", "[\"1-4\", \"1,3,4\"]"));
    assert_eq!(set(event, "waitlist", "no"), TERM.replace("waitlist = true\n", ""));
}

#[test]
fn a_day_added_to_a_term_moves_its_end_or_else_lists_its_days() {
    let with_day = |day| saved_over(TERM, |spec| spec.calendar.add_day(jiff::civil::date(2030, 2, day)));
    assert_eq!(with_day(4), TERM.replace("02-01", "02-04"));
    assert!(with_day(2).contains("\"2030-01-31\",\n    \"2030-02-02\""), "{}", with_day(2));
}

#[test]
fn a_day_added_before_the_first_keeps_the_numbers_of_the_weeks() {
    let text = saved(|spec| spec.calendar.add_day(jiff::civil::date(2009, 11, 14)));
    assert!(text.contains("week_one = \"2009-11-16\""), "{text}");
}
