//! Each kind of impossibility names its cause, and no solvable problem is called impossible.

use super::impossibilities;
use crate::advice::CauseKind;
use crate::model::{AssetUnit, Objective};
use crate::testing::{Draft, least_off_grid, small_problem, tiny_problem, window};

#[track_caller]
fn assert_cause(draft: Draft, kind: CauseKind, events: &[&str], text: &str) {
    let problem = draft.build();
    let causes = impossibilities(&problem);
    let [cause] = &causes[..] else { panic!("expected one cause, found {causes:?}") };
    let named: Vec<&str> = cause.events.iter().map(|&event| &*problem.events[event].spec.id).collect();
    assert_eq!((cause.kind, &named[..], &*cause.text, cause.proven), (kind, events, text, true));
}

/// Monday and Tuesday mornings, and two rooms of ten.
fn mornings() -> Draft {
    Draft::new(2, "08:00-12:00").room("R", 10).room("S", 10)
}

#[test]
fn only_blocks_that_are_long_enough_count_as_seats() {
    let draft = Draft::new(2, "08:00-13:00").room("R", 10);
    let draft = draft.room_with(|room| room.availability.unavailable = vec![window("Tue 10:00-11:00")]);
    let text = "A has 11 students but at most 10 seats, in 1 section of 3 h in R (Mon)";
    assert_cause(draft.event("A", 180, &["R"], 0..11), CauseKind::Seats, &["A"], text);
}

#[test]
fn an_event_longer_than_its_hours_has_no_time() {
    let draft = mornings().event("A", 180, &["R"], 0..1).during(&["08:00-10:00"]);
    assert_cause(draft, CauseKind::NoTime, &["A"], "A has no block of 3 h in which it can use R");
    let draft = mornings().event("A", 180, &["R"], 0..1).during(&["Tue 08:00-10:00"]);
    assert_cause(draft, CauseKind::NoTime, &["A"], "A has no block of 3 h on Tue in which it can use R");
}

#[test]
fn events_that_each_fit_a_room_do_not_fit_together() {
    let draft = mornings().event("A", 120, &["R"], 0..30).event("B", 120, &["R"], 0..20).event("C", 60, &["S"], 0..5);
    let text = "A and B do not fit into R together: they need 10 h, and the free time in which they may run has 8 h";
    assert_cause(draft, CauseKind::SharedRooms, &["A", "B"], text);
}

#[test]
fn remainders_of_a_day_hold_no_section() {
    let draft = Draft::new(2, "08:00-13:00").room("R", 10).event("A", 180, &["R"], 0..20).event("B", 180, &["R"], 0..5);
    let text = "A and B do not fit into R together: they need 3 blocks for 3 h each, \
                and the free time in which they may run has 2";
    assert_cause(draft, CauseKind::SharedRooms, &["A", "B"], text);
}

#[test]
fn a_small_room_does_not_stand_in_for_a_large_one() {
    let draft = Draft::new(1, "08:00-11:00").room("R", 10).room("S", 2);
    let draft = draft.event("A", 60, &["R", "S"], 0..20).event("B", 60, &["R", "S"], 0..20);
    let text = "A and B do not fit into R and S together: they need 40 workplaces for 1 h each, \
                and the free time in which they may run has 36";
    assert_cause(draft, CauseKind::SharedRooms, &["A", "B"], text);
}

#[test]
fn changeovers_take_room_time() {
    let draft = Draft::new(1, "08:00-12:00").room("R", 10).room_with(|room| room.changeover_minutes = 15);
    let draft = draft.event("A", 120, &["R"], 0..5).event("B", 120, &["R"], 0..5);
    let text = "A and B do not fit into R together: they need 4 h and 1 changeover of 15 min, \
                and it is free for 4 h at their times";
    assert_cause(draft, CauseKind::SharedRooms, &["A", "B"], text);
}

#[test]
fn one_event_splits_the_time_that_another_needs_whole() {
    let draft = mornings().event("A", 120, &["R"], 0..5).during(&["Mon 09:00-11:00"]).event("C", 60, &["R"], 0..5);
    let text = "A (1 section of 2 h, Mon) and B (1 section of 2 h, Mon) do not fit into R in any order \
                at the times that they may run";
    assert_cause(draft.event("B", 120, &["R"], 0..5).during(&["Mon"]), CauseKind::SharedRooms, &["A", "B"], text);
}

#[test]
fn a_cycle_is_named_without_the_events_that_follow_it() {
    let event = |draft: Draft, id, earlier| draft.event(id, 60, &["R"], 0..1).after(earlier, 0);
    let draft = event(event(event(event(mornings(), "D", "A"), "A", "C"), "B", "A"), "C", "B");
    let text = "The order goes in a circle: A must come after C, which comes after B, which comes after A";
    assert_cause(draft, CauseKind::OrderCycle, &["A", "B", "C"], text);
}

#[test]
fn an_event_without_sections_closes_no_cycle() {
    let draft = mornings().event("A", 60, &["R"], 0..1).after("B", 0).event("B", 60, &["R"], []).after("A", 0);
    assert_eq!(impossibilities(&draft.build()), []);
}

#[test]
fn a_chain_outlasts_the_calendar() {
    let draft = mornings().event("A", 60, &["R"], 0..1).event("B", 60, &["R"], 0..11).after("A", 1);
    let text = "A, B and C do not fit the calendar in this order: B cannot be over before Tue 10:00 \
                and C must start 1 day later, so C has no block of 1 h in which it can use S";
    assert_cause(draft.event("C", 60, &["S"], 0..1).after("B", 1), CauseKind::OrderChain, &["A", "B", "C"], text);
}

#[test]
fn each_limit_that_is_too_small_for_the_head_count_is_named() {
    let event = |change: fn(&mut crate::model::EventSpec)| mornings().event("A", 120, &["R", "S"], 0..50).with(change);
    let short = |seats: u32, rule: &str| {
        let sections = seats / 10;
        format!(
            "A has 50 students but at most {seats} seats, in {sections} sections of 2 h in R and S (Mon and Tue), given {rule}"
        )
    };
    assert_cause(event(|a| a.span_days = Some(1)), CauseKind::Span, &["A"], &short(40, "span_days = 1"));
    assert_cause(event(|a| a.span_minutes = Some(180)), CauseKind::Span, &["A"], &short(20, "span_minutes = 180"));
    assert_cause(event(|a| a.staff = Some(1)), CauseKind::Staff, &["A"], &short(40, "staff = 1"));
    assert_cause(event(|a| a.max_rooms = Some(1)), CauseKind::MaxRooms, &["A"], &short(40, "max_rooms = 1"));
    assert_cause(event(|a| a.max_sections = Some(3)), CauseKind::SectionCount, &["A"], &short(30, "max_sections = 3"));
    let rig = event(|a| a.assets = vec!["rig".into()]).asset("rig", 1, AssetUnit::Section);
    assert_cause(rig, CauseKind::Asset, &["A"], &short(40, "rig (quantity = 1)"));
}

#[test]
fn limits_that_fail_only_together_are_both_named() {
    let draft = mornings().event("A", 120, &["R", "S"], 0..30);
    let draft = draft.with(|a| (a.span_days, a.staff, a.max_sections) = (Some(1), Some(1), Some(9)));
    let text = "A has 30 students but at most 20 seats, in 2 sections of 2 h in R and S (Mon and Tue), \
                given span_days = 1 and staff = 1";
    assert_cause(draft, CauseKind::Span, &["A"], text);
}

#[test]
fn more_sections_are_asked_for_than_fit() {
    let draft = mornings().event("A", 240, &["R"], 0..5).with(|a| a.min_sections = 3);
    let text = "A has min_sections = 3, but can have only 2 sections of 4 h in R (Mon and Tue)";
    assert_cause(draft, CauseKind::SectionCount, &["A"], text);
}

#[test]
fn a_shared_asset_runs_out() {
    let uses_it = |event: &mut crate::model::EventSpec| event.assets = vec!["licence".into()];
    let draft = mornings().asset("licence", 5, AssetUnit::Workplace);
    let draft = draft.event("A", 240, &["R"], 0..6).with(uses_it).event("B", 240, &["S"], 0..6).with(uses_it);
    let text = "There is too little of licence (quantity = 5) for A and B: they need 48 workplaces for 1 h each, \
                and the free time in which they may run has 40";
    assert_cause(draft, CauseKind::Asset, &["A", "B"], text);
}

#[test]
fn teams_leave_seats_empty() {
    let draft = mornings().event("A", 240, &["R"], 0..18).team(0..6).team(6..12).team(12..16).team(15..18);
    let text = "A must seat 3 teams of 6 students, but at most 2 fit its 2 sections of 4 h in R (Mon and Tue)";
    assert_cause(draft, CauseKind::Team, &["A"], text);
}

#[test]
fn only_the_pins_that_collide_are_named() {
    let draft = mornings().event("A", 120, &["R"], 0..5).pin("Mon 08:00", "R", &[]).pin("Tue 08:00", "R", &[]);
    let text = "The pins of A (Tue 08:00 in R) and B (Tue 09:00 in R) break the room-overlap rule: \
                R holds 2 sections at once (A at 08:00 in R and B at 09:00 in R)";
    assert_cause(draft.event("B", 60, &["R"], 0..5).pin("Tue 09:00", "R", &[]), CauseKind::Pin, &["A", "B"], text);
}

#[test]
fn pins_collide_with_rules() {
    let event = || mornings().event("A", 120, &["R"], 0..12);
    let text = "The pin of A (Tue 08:00 in R) breaks the event-time rule: \
                A is not available throughout Tue 2030-01-08 08:00-10:00";
    assert_cause(event().during(&["Mon"]).pin("Tue 08:00", "R", &[]), CauseKind::Pin, &["A"], text);

    let split = event().team([0, 1]).pin("Mon 08:00", "R", &[0]).pin("Tue 08:00", "R", &[1]);
    let text = "The pins of A (Mon 08:00 in R) and A (Tue 08:00 in R) split the team of student s000";
    assert_cause(split, CauseKind::Pin, &["A"], text);

    let text = "A has 12 students but at most 10 seats, in 1 section of 2 h in R (Mon), given the pins of A";
    assert_cause(event().during(&["Mon"]).pin("Mon 09:00", "R", &[]), CauseKind::Pin, &["A"], text);

    let text = "A and B do not fit the calendar in this order: A cannot be over before Mon 12:00, \
                but B is pinned to Mon 10:00 in S";
    let early = event().event("B", 60, &["S"], 0..1).after("A", 0).pin("Mon 10:00", "S", &[]);
    assert_cause(early, CauseKind::OrderChain, &["A", "B"], text);
}

#[test]
fn a_waiting_list_and_an_order_for_each_student_end_a_proof() {
    assert_eq!(impossibilities(&mornings().event("A", 240, &["R"], 0..50).waitlist().build()), []);
    let circle = mornings().event("A", 60, &["R"], [0]).each_student_after("B", 0).event("B", 60, &["R"], [0]);
    assert_eq!(impossibilities(&circle.after("A", 0).build()), []);
}

#[test]
fn the_date_that_spoils_a_weekly_time_is_named() {
    let draft = Draft::term(3, 1, "08:00-10:00").room("R", 10);
    let draft = draft.room_with(|room| room.availability.unavailable = vec![window("2030-01-14")]);
    let text = "A has no block of 2 h, at the same time in all its weeks, in which it can use R; \
                Mon 08:00 would do but for Mon 14 Jan, when R is not free";
    assert_cause(draft.event("A", 120, &["R"], [0]).weeks(&["1-3"]), CauseKind::NoTime, &["A"], text);
}

#[test]
fn a_proof_that_comes_from_rounding_says_so() {
    let draft = mornings().event("A", 60, &["R"], [0]).during(&["Mon 08:30-09:30"]);
    let text = "A has no block of 1 h in which it can use R; this comes only from rounding to quanta of 1 h";
    assert_cause(draft.clone(), CauseKind::NoTime, &["A"], text);
    assert_eq!(impossibilities(&draft.build())[0].finer_quantum, Some(30));
    let short = mornings().event("A", 60, &["R"], [0]).during(&["Mon 08:30-09:00"]);
    assert_eq!(impossibilities(&short.build())[0].finer_quantum, None);
}

#[test]
fn teachers_are_short_of_sections_minutes_or_free_time() {
    let event = |draft: Draft, id, students| draft.event(id, 60, &["R", "S"], 0..students).taught_by(&["ada", "ben"]);
    let both = |draft: Draft, change: fn(&mut crate::model::TeacherSpec)| {
        draft.teacher_with("ada", change).teacher_with("ben", change)
    };
    let text = "The 2 teachers of A can cover 4 sections, and 5 are needed";
    assert_cause(both(event(mornings(), "A", 50), |it| it.max_sections = Some(2)), CauseKind::Teachers, &["A"], text);
    let two = || event(event(mornings(), "A", 30), "B", 20);
    let text = "The 2 teachers of A and B can cover 4 sections, and 5 are needed";
    assert_cause(both(two(), |it| it.max_minutes = Some(150)), CauseKind::Teachers, &["A", "B"], text);
    let text = "The 2 teachers of A and B can teach 6 h, and 7 h are needed";
    let longer = two().with(|b| b.minutes = 120);
    assert_cause(both(longer, |it| it.max_minutes = Some(180)), CauseKind::Teachers, &["A", "B"], text);
    let text = "The 2 teachers of A and B cannot be at all the sections: they need 5 h, and the free time in which they \
                may run has 4 h";
    let early = both(two(), |it| it.availability.available = Some(vec![window("Mon 08:00-10:00")]));
    assert_cause(early, CauseKind::Teachers, &["A", "B"], text);
}

#[test]
fn min_students_and_kept_groups_limit_the_sections() {
    let draft = mornings().event("A", 60, &["R"], 0..11).with(|a| a.min_students = 6);
    let text = "The 11 students of A can fill 1 section with min_students = 6, and 2 are needed";
    assert_cause(draft, CauseKind::TooFew, &["A"], text);
    let draft = mornings().room("L", 30).event("A", 60, &["R"], 0..25).same_groups("g");
    let draft = draft.event("B", 60, &["L"], 0..25).same_groups("g").with(|b| b.max_sections = Some(2));
    let text = "A and B keep the same groups, but A splits their 25 common students into at least 3 groups of up to 10, \
                and B can have only 2 sections";
    assert_cause(draft, CauseKind::SameGroups, &["A", "B"], text);
}

#[test]
fn titles_with_commas_go_on_lines_of_their_own() {
    let event = |draft: Draft, id: &str| {
        draft.event(id, 240, &["R"], 0..11).with(|it| it.name = Some(format!("Optics, part {id}")))
    };
    let causes = impossibilities(&event(event(mornings(), "A"), "B").build());
    assert!(causes[0].text.starts_with("A and B do not fit"), "{causes:?}");
    assert_eq!(causes[0].details, ["A: Optics, part A", "B: Optics, part B"]);
}

#[test]
fn no_solvable_problem_is_called_impossible_and_most_others_are() {
    let (mut unsolvable, mut proven) = (0, 0);
    for seed in 0..std::env::var("ADVICE_SEEDS").map_or(5000, |many| many.parse().unwrap()) {
        let problem = tiny_problem(seed);
        let (causes, best) = (impossibilities(&problem), least_off_grid(&problem, Objective::Conflicts, u64::MAX));
        assert!(causes.is_empty() || best.is_none(), "seed {seed}: {causes:?}");
        unsolvable += u32::from(best.is_none());
        proven += u32::from(!causes.is_empty());
    }
    assert!(proven * 100 > unsolvable * 85, "{proven} of {unsolvable} were proven impossible");
    for seed in 0..300 {
        assert_eq!(impossibilities(&small_problem(seed)), [], "seed {seed}");
    }
}
