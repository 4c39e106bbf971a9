//! What the checker says of each rule, and that its several counts agree.

use super::*;
use crate::model::{AssetUnit, EventSpec, ListedMeeting, Listing, Scores, StudentIndex};
use crate::testing::{Draft, planted_problem, window};

/// Sections written as `EVENT DAY-OF-JANUARY HH:MM-HH:MM ROOM STUDENT...`, with `;` between them.
fn listing(text: &str) -> Listing {
    let section = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        let (start, end) = window(words[2]).span();
        let date = jiff::civil::date(2030, 1, words[1].parse().unwrap());
        let students = words[4..].iter().map(|number| format!("s{number:0>3}").into()).collect();
        ListedMeeting {
            event: words[0].into(),
            date,
            start,
            end,
            room: words[3].into(),
            students,
            section: None,
            teachers: Vec::new(),
        }
    };
    Listing { meetings: text.split(';').map(section).collect() }
}

/// One event of three students, on a Monday and a Tuesday.
fn lab() -> Draft {
    Draft::new(2, "08:00-14:00").room("R", 3).room("S", 2).room("T", 3).event("A", 120, &["R", "S"], 0..3)
}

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
fn two_lectures_at_once_count_as_one() {
    let busy = lab().lecture("Maths", [0], "Mon 08:00-09:00").lecture("Logic", [0], "Mon 08:00-10:00");
    let problem = busy.event("B", 60, &["S"], [0]).build();
    let timetable = listing(&format!("{WHOLE}; B 7 09:00-10:00 S 0")).resolve(&problem);
    let parts = |clash: &Clash| (clash.quanta, clash.event.get(), clash.with);
    let (maths, logic, later) = (Overlap::Commitment(0), Overlap::Commitment(1), timetable.sections().last().unwrap());
    let lab = Overlap::Lab { event: later.event, place: later.place };
    assert_eq!(
        clashes(&problem, &timetable).iter().map(parts).collect::<Vec<_>>(),
        [(1, 0, maths), (1, 0, logic), (1, 0, lab), (1, 1, logic)]
    );
    assert_eq!(scores(&problem, &timetable, None).conflicts, 4);
}

#[test]
fn only_those_in_both_timetables_can_move() {
    let (published, now) = (listing("A 7 08:00-10:00 R 0 1 8"), listing("A 7 08:00-09:00 R 0; A 7 08:00-10:00 S 1 2"));
    let [moved] = &moves(&published, &now)[..] else { panic!("one student moved") };
    assert_eq!((&*moved.student, &*moved.from.room, &*moved.to.room), ("s001", "R", "S"));
}

#[test]
fn the_parts_add_up_to_the_scores() {
    for seed in 0..200 {
        let (problem, timetable) = planted_problem(seed);
        let verdict = check(&problem, &Listing::of(&problem, &timetable));
        let Scores { conflicts, discomfort, .. } = scores(&problem, &timetable, None);
        assert_eq!(
            (verdict.valid, verdict.conflicts, verdict.discomfort),
            (true, conflicts, discomfort),
            "seed {seed}"
        );
        let quanta = super::conflicts(&problem, &timetable).into_iter().map(|conflict| conflict.quanta);
        assert_eq!(quanta.sum::<u64>(), conflicts, "seed {seed}");
        let mut terms = ComfortTerms::default();
        for student in StudentIndex::all(problem.students.len()).filter(|&s| !problem.students[s].events.is_empty()) {
            problem.calendar().day_indices().for_each(|day| terms += day_comfort(&problem, &timetable, student, day));
        }
        assert_eq!(terms, verdict.comfort.students, "seed {seed}");
    }
}
