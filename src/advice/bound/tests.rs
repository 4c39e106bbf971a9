//! Each kind of proof reaches the optimum where it should, and no bound is ever too high.

use super::{Choices, Effort, one_student, quick_bound, raise_bound, staff_floor};
use crate::model::{EventSpec, PerRoom, Problem, StudentIndex};
use crate::rules;
use crate::search::Control;
use crate::testing::{Draft, best_timetable, crowded_problem, optimum, planted_problem, tiny_problem};

fn reports(problem: &Problem, known: u64, control: &Control) -> Vec<u64> {
    let mut reports = Vec::new();
    raise_bound(problem, &|| known, control, &mut |bound| reports.push(bound));
    reports
}

fn raised(problem: &Problem) -> u64 {
    *reports(problem, u64::MAX, &Control::default()).last().unwrap()
}

/// Asserts the quick bound, and that the raised one is the optimum, `best`.
#[track_caller]
fn assert_bounds(draft: Draft, quick: u64, best: u64) {
    let problem = draft.build();
    assert_eq!((quick_bound(&problem), raised(&problem), optimum(&problem)), (quick, best, Some(best)));
}

fn morning() -> Draft {
    Draft::new(1, "08:00-12:00").room("R", 2).room("S", 2)
}

/// One section, and two students who are free at different times.
fn torn() -> Draft {
    let draft = morning().event("A", 120, &["R"], 0..2).with(|a| a.max_sections = Some(1));
    draft.busy([0], "Mon 08:00-10:00").busy([1], "Mon 10:00-12:00")
}

#[test]
fn each_seat_costs_its_cheapest_start() {
    assert_bounds(morning().event("A", 180, &["R"], 0..2).busy(0..2, "Mon 09:00-10:00"), 2, 2);
}

#[test]
fn a_pinned_student_and_a_team_have_no_choice() {
    let event = || morning().event("A", 120, &["R"], 0..2).busy([0], "Mon 08:00-10:00");
    assert_bounds(event().pin("Mon 08:00", "R", &[0]), 2, 2);
    assert_bounds(event().busy([1], "Mon 10:00-12:00").team(0..2), 2, 2);
}

#[test]
fn one_students_events_want_the_same_hours() {
    let draft = morning().event("A", 120, &["R"], [0]).event("B", 120, &["S"], [0]);
    assert_bounds(draft.busy([0], "Mon 11:00-12:00"), 0, 1);
}

#[test]
fn a_full_room_leaves_a_student_fewer_starts() {
    let draft = morning().event("A", 120, &["R"], 0..4).event("B", 60, &["S"], [0]).during(&["08:00-09:00"]);
    let problem = draft.busy([0], "Mon 11:00-12:00").build();
    let (choices, control) = (Choices::new(&problem), Control::default());
    let proof = one_student::proof(&choices, StudentIndex::new(0), &mut Effort::new(u64::MAX, &control));
    assert_eq!((proof.map(|proof| proof.gain), optimum(&problem)), (Some(1), Some(1)));
}

#[test]
fn a_student_has_more_labs_than_hours() {
    let add = |draft: Draft, number| draft.event(&format!("E{number}"), 60, &["R", "S"], [0]);
    assert_eq!(raised(&(0..23).fold(Draft::new(2, "08:00-18:00").room("R", 2).room("S", 2), add).build()), 3);
}

#[test]
fn too_many_are_free_only_at_one_time() {
    assert_bounds(morning().event("A", 120, &["R"], 0..3).busy(0..3, "Mon 10:00-12:00"), 0, 2);
}

#[test]
fn one_section_cannot_suit_everyone() {
    assert_bounds(torn(), 0, 2);
}

#[test]
fn the_searchs_own_cap_on_sections_is_no_rule() {
    assert_bounds(torn().with(|a| a.max_sections = None), 0, 0);
}

#[test]
fn events_want_one_room_at_one_time() {
    let draft = morning().event("A", 120, &["R"], [0]).event("B", 120, &["R"], [1]);
    assert_bounds(draft.busy(0..2, "Mon 10:00-12:00"), 0, 2);
}

#[test]
fn raising_ends_at_the_known_conflicts_and_when_called_off() {
    let (problem, control) = (torn().build(), Control::default());
    assert_eq!([reports(&problem, 2, &control), reports(&problem, 0, &control)], [vec![0, 2], vec![0]]);
    control.cancel();
    assert_eq!(reports(&problem, 2, &control), [0]);
}

#[test]
fn the_staff_floor_counts_rooms_pins_and_least_sections() {
    let by_room = |a: &mut EventSpec| a.staff_per_room = Some(PerRoom::ByRoom(vec![("L".into(), 3)]));
    let event = |students| morning().room("L", 5).event("A", 120, &["R", "L"], 0..students).with(by_room);
    let floors =
        [event(4), event(5), event(7), event(2).pin("Mon 08:00", "L", &[]), event(2).with(|a| a.min_sections = 2)];
    assert_eq!(floors.map(|draft| staff_floor(&draft.build()) / 120), [2, 3, 4, 3, 2]);
}

#[test]
fn no_bound_exceeds_the_optimum_and_most_reach_it() {
    let (mut with_conflicts, mut reached) = (0, 0);
    for (seed, problem) in (0..2500).flat_map(|seed| [(seed, tiny_problem(seed)), (seed, crowded_problem(seed))]) {
        let (quick, raised) = (quick_bound(&problem), raised(&problem));
        let Some((best, timetable)) = best_timetable(&problem) else { continue };
        assert!(quick <= raised && raised <= best, "seed {seed}: {quick}, {raised}, {best}");
        assert!(staff_floor(&problem) <= rules::scores(&problem, &timetable, None).staff_minutes, "seed {seed}");
        with_conflicts += u32::from(best > 0);
        reached += u32::from(best > 0 && raised == best);
    }
    println!("{reached} of {with_conflicts} were proven optimal");
    assert!(reached * 10 > with_conflicts * 8);
}

#[test]
fn no_bound_exceeds_a_planted_timetable() {
    for seed in 0..60 {
        let (problem, timetable) = planted_problem(seed);
        let scores = rules::scores(&problem, &timetable, None);
        assert!(raised(&problem) <= scores.conflicts && staff_floor(&problem) <= scores.staff_minutes, "seed {seed}");
    }
}
