//! What the checker says of each hard rule.

use super::{lab, listing, weekly};
use crate::model::{AssetUnit, EventSpec, PerRoom, TeacherSpec};
use crate::rules::{Violation, check};
use crate::testing::{Draft, window};

fn with(change: fn(&mut EventSpec)) -> Draft {
    lab().with(change)
}

#[track_caller]
fn assert_breaks(draft: Draft, sections: &str, expected: &[&str]) {
    let violations = check(&draft.build(), &listing(sections)).violations;
    assert_eq!(violations.iter().map(Violation::to_string).collect::<Vec<_>>(), expected);
}

const WHOLE: &str = "A 7 08:00-10:00 R 0 1 2";
const SIDE_BY_SIDE: &str = "A 7 08:00-10:00 R 0 1; A 7 09:00-11:00 S 2";

#[test]
fn a_section_s_own_faults_are_named() {
    let faulty = |draft, section: &str, fault| assert_breaks(draft, &format!("A {section} 0 1 2"), &[fault]);
    assert_breaks(lab(), WHOLE, &[]);
    faulty(lab(), "7 08:00-09:00 R", "duration: A 2030-01-07 08:00 R: it runs 08:00-09:00, but A lasts 120 minutes");
    faulty(
        lab(),
        "7 13:00-15:00 R",
        "duration: A 2030-01-07 13:00 R: it runs 13:00-15:00, outside the opening hours 08:00-14:00",
    );
    faulty(
        lab(),
        "7 08:10-10:10 R",
        "event-time: A 2030-01-07 08:10 R: A starts every 60 minutes from 08:00, so not at 08:10",
    );
    faulty(
        lab().during(&["Tue"]),
        "7 08:00-10:00 R",
        "event-time: A 2030-01-07 08:00 R: A is not available throughout Mon 2030-01-07 08:00-10:00",
    );
    faulty(lab(), "7 08:00-10:00 T", "room-suitable: A 2030-01-07 08:00 T: T is not among the rooms of A: R and S");
    faulty(lab(), "7 08:00-10:00 S", "capacity: A 2030-01-07 08:00 S: it has 3 students, but S takes 2 for A");
    assert_breaks(
        lab(),
        &format!("{WHOLE}; A 8 08:00-10:00 X"),
        &["unknown-id: A 2030-01-08 08:00 X: the problem has no room X"],
    );
}

#[test]
fn a_lecture_in_the_room_is_named() {
    let mut draft = lab().lecture("Maths", [9], "Mon 09:00-10:00");
    draft.tables.lectures[0].room = Some("R".into());
    assert_breaks(draft, WHOLE, &["room-time: A 2030-01-07 08:00 R: R holds a lecture of Maths at 09:00-10:00"]);
}

#[test]
fn a_shortage_is_one_violation_however_long() {
    let both = "(A at 08:00 in R and A at 09:00 in S)";
    let short = |draft, fault: &str| assert_breaks(draft, SIDE_BY_SIDE, &[&format!("{fault} {both}")]);
    short(with(|a| a.staff = Some(1)), "staff: A 2030-01-07 09:00: A needs 2 staff at once, but has 1");
    short(
        with(|a| a.max_rooms = Some(1)),
        "max-rooms: A 2030-01-07 09:00: A runs in 2 rooms at once, but max_rooms is 1",
    );
    let scopes = lab().asset("scope", 1, AssetUnit::Workplace).with(|a| a.assets = vec!["scope".into()]);
    short(scopes, "asset: scope 2030-01-07 08:00: 3 of scope are in use at once, but its quantity is 1");
    let overlap = "room-overlap: R 2030-01-07 09:00: R holds 2 sections at once (A at 08:00 in R and A at 09:00 in R)";
    assert_breaks(lab(), &SIDE_BY_SIDE.replace('S', "R"), &[overlap]);
}

#[test]
fn an_event_s_faults_are_named() {
    let faulty = |draft, fault| assert_breaks(draft, SIDE_BY_SIDE, &[fault]);
    faulty(with(|a| a.max_sections = Some(1)), "section-count: A: its sections number 2, but max_sections is 1");
    faulty(
        with(|a| a.span_minutes = Some(179)),
        "span: A: it takes 180 minutes, from 2030-01-07 08:00 to 2030-01-07 11:00, but span_minutes is 179",
    );
    faulty(lab().pin("Tue 08:00", "R", &[]), "pin: A 2030-01-08 08:00 R: the pinned section is missing");
    faulty(
        lab().pin("Mon 08:00", "R", &[1, 2]),
        "pin: A 2030-01-07 08:00 R: pinned to this section but not in it: s002",
    );
    let faults =
        ["without a seat: s001 and s002", "seated more than once: s000", "seated but not among its students: s007"];
    let faults = faults.map(|fault| format!("attendance: A: {fault}"));
    assert_breaks(lab(), "A 7 08:00-10:00 R 0 7 0", &faults.each_ref().map(String::as_str));
    let split = check(&lab().team(1..3).build(), &listing(SIDE_BY_SIDE)).violations;
    assert!(split[0].message.ends_with("is split over 2030-01-07 08:00 R and 2030-01-07 09:00 S"), "{split:?}");
}

#[test]
fn faults_between_events_are_named() {
    let mut draft = lab().event("B", 60, &["R"], [0]).after("A", 1);
    draft.spec.rooms[0].changeover_minutes = 15;
    let order =
        "order: B after A: it starts on 2030-01-07 and A ends on 2030-01-07, but the days between must be 1 or more";
    let changeover = "changeover: B 2030-01-07 10:00 R: R needs 15 minutes after A, which ends at 10:00";
    assert_breaks(draft, &format!("{WHOLE}; B 7 10:00-11:00 R 0"), &[order, changeover]);
}

#[test]
fn a_series_keeps_to_one_choice_and_one_form() {
    let at = "series: A 2030-01-07 08:00 R";
    assert_breaks(weekly(), "A/x 7,14,21 08:00-10:00 R 0 1 2", &[]);
    let days =
        format!("{at}: it meets on 2030-01-07 and 2030-01-14, which is no choice of the weeks and weekdays of A");
    assert_breaks(weekly(), "A/x 7,14 08:00-10:00 R 0 1 2", &[&days]);
    let form = format!("{at}: its meeting on 2030-01-21 differs from the first in its students");
    assert_breaks(weekly(), "A/x 7,14 08:00-10:00 R 0 1 2; A/x 21 08:00-10:00 R 0 1", &[&form]);
    let once = format!("{at}: it meets on 2030-01-07 and 2030-01-08, but A has no weeks, so it meets once");
    assert_breaks(lab(), "A/x 7,8 08:00-10:00 R 0 1 2", &[&once]);
}

#[test]
fn groups_are_kept_and_large_enough() {
    let kept = lab().same_groups("g").event("B", 60, &["T"], 0..3).same_groups("g");
    let split = "same-groups: A B: s000 and s002 share a section in B, but not in A";
    assert_breaks(kept.clone(), &format!("{SIDE_BY_SIDE}; B 8 08:00-09:00 T 0 1 2"), &[split]);
    assert_breaks(kept.waitlist(), &format!("{SIDE_BY_SIDE}; B 8 08:00-09:00 T 0 1"), &[]);
    let too_few = "too-few: A 2030-01-07 09:00 S: it has 1 student, but min_students is 2";
    assert_breaks(with(|a| a.min_students = 2), SIDE_BY_SIDE, &[too_few]);
}

#[test]
fn a_section_has_just_its_number_of_the_event_s_teachers() {
    let taught = || lab().taught_by(&["ada", "ben"]).with(|a| a.staff_per_room = Some(PerRoom::All(2)));
    let faulty = |draft, teachers: &str, fault: &str| {
        assert_breaks(
            draft,
            &format!("{WHOLE} {teachers}"),
            &[&format!("teacher-count: A 2030-01-07 08:00 R: {fault}")],
        );
    };
    assert_breaks(taught(), &format!("{WHOLE} ben ada"), &[]);
    faulty(taught(), "ada", "it has 1 teacher, but needs 2 in R");
    faulty(taught(), "ada ada", "it names ada twice");
    faulty(taught(), "ada cy", "cy is not among the teachers of A: ada and ben");
    faulty(lab(), "ada", "ada teaches it, but A names no teachers");
    let pin = "pin: A 2030-01-07 08:00 R: pinned to this section but not in it: ben";
    assert_breaks(
        lab().taught_by(&["ada", "ben"]).pin("Mon 08:00", "R", &[]).pin_teachers(&["ben"]),
        &format!("{WHOLE} ada"),
        &[pin],
    );
}

#[test]
fn a_teacher_s_time_and_load_hold() {
    let ada = |change: fn(&mut TeacherSpec)| weekly().taught_by(&["ada"]).teacher_with("ada", change);
    let whole = "A/x 7,14,21 08:00-10:00 R 0 1 2 ada";
    let away = "teacher-time: A 2030-01-14 08:00 R: ada is not available throughout Mon 2030-01-14 08:00-10:00";
    assert_breaks(ada(|ada| ada.availability.unavailable = vec![window("2030-01-14")]), whole, &[away]);
    let long = "teacher-load: ada: ada teaches 360 minutes, but max_minutes is 359";
    assert_breaks(ada(|ada| (ada.max_minutes, ada.max_sections) = (Some(359), Some(1))), whole, &[long]);
    let lectured = lab().taught_by(&["s009"]).lecture("Maths", [9], "Mon 09:00-10:00");
    let busy = "teacher-time: A 2030-01-07 08:00 R: s009 has a lecture of Maths at 09:00-10:00";
    assert_breaks(lectured, &format!("{WHOLE} s009"), &[busy]);
}

#[test]
fn a_teacher_is_in_one_place_and_has_time_to_travel() {
    let draft = Draft::new(1, "08:00-14:00").room("R", 3).site("North").room("S", 2).site("South");
    let draft = draft.travel("North", "South", 75).event("A", 120, &["R", "S"], 0..3).taught_by(&["ada"]);
    let then = |hours: &str, faults| {
        assert_breaks(draft.clone(), &format!("A 7 08:00-10:00 R 0 1 ada; A 7 {hours} S 2 ada"), faults)
    };
    then("09:00-11:00", &["teacher-overlap: ada A 2030-01-07 09:00 S: ada teaches A in R until 10:00"]);
    then(
        "11:00-13:00",
        &[
            "teacher-overlap: ada A 2030-01-07 11:00 S: ada teaches A in R until 10:00, and is 15 minutes short to get here",
        ],
    );
    then("12:00-14:00", &[]);
}
