//! Each kind of proof reaches the optimum where it should, and no bound is ever too high.

use rand::{RngExt, SeedableRng};

use super::seating::Subproblem;
use super::*;
use crate::model::{EventSpec, PerRoom, Period};
use crate::testing::{Draft, best_timetable, crowded_problem, least_off_grid, optimum, planted_problem, tiny_problem};

fn reports(problem: &Problem, control: &Control) -> Vec<u64> {
    let (mut reports, (_, best)) = (Vec::new(), best_timetable(problem).unwrap());
    raise_floor(problem, Objective::Conflicts, &best, control, &mut |bound| reports.push(bound));
    reports
}

/// The bound of every proof but the linear programs, with no timetable to stop at.
fn raised(problem: &Problem) -> u64 {
    let (students, events) = (StudentIndex::all(problem.students.len()).collect(), problem.event_indices().collect());
    let (focus, control) = (ProofFocus { students, events, ..ProofFocus::on(&[]) }, Control::default());
    prove(&SeatOptions::new(problem), &focus, &mut StepBudget::new(20_000_000, &control), &mut |_| true).bound()
}

/// The bound of one linear program of all events, among the timetables with at most so many conflicts.
fn programmed(problem: &Problem, goal: Goal, most_conflicts: u64) -> u64 {
    let (options, events) = (SeatOptions::new(problem), Vec::from_iter(problem.event_indices()));
    let floors: u64 = options.floors.values().map(|&floor| u64::from(floor)).sum();
    let spare_conflicts = Some(most_conflicts - floors);
    let subproblem =
        Subproblem { goal, events: &events, with_clashes: true, spare_conflicts, staff_floors: &[], ceiling: 100_000 };
    let found = seating::lower_bound(&options, &subproblem, &mut StepBudget::new(1_000_000, &Control::default()));
    found.value + if goal == Goal::Conflicts { floors } else { 0 }
}

/// The highest floor of `objective` beside a timetable with the fewest conflicts.
fn raised_floor(problem: &Problem, best: &Timetable, objective: Objective) -> u64 {
    let mut highest = 0;
    raise_floor(problem, objective, best, &Control::default(), &mut |floor| highest = floor);
    highest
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
    let (options, control) = (SeatOptions::new(&problem), Control::default());
    let proof = one_student::proof(&options, StudentIndex::new(0), &mut StepBudget::new(u64::MAX, &control));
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
    assert_eq!(reports(&problem, &control), [0, 2]);
    control.cancel();
    assert_eq!(reports(&problem, &control), [0]);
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
fn a_series_pays_on_every_day_and_clashes_on_those_it_shares() {
    let term = || Draft::term(3, 1, "08:00-09:00").room("R", 2).room("S", 2).event("A", 60, &["R"], [0]);
    assert_bounds(term().weeks(&["1-3"]).busy([0], "Mon"), 3, 3);
    assert_bounds(term().weeks(&["1-3"]).event("B", 60, &["S"], [0]).weeks(&["2-3"]), 0, 2);
    assert_bounds(term().weeks(&["1,3"]).event("B", 60, &["S"], [0]).weeks(&["2"]), 0, 0);
}

#[test]
fn waiting_is_the_price_of_a_missing_seat() {
    assert_bounds(morning().event("A", 240, &["R"], 0..4).waitlist(), 0, 10);
    assert_bounds(morning().event("A", 240, &["R"], [0]).waitlist().during(&["08:00-09:00"]), 5, 5);
}

#[test]
fn travel_and_limits_cost_what_no_time_avoids() {
    let far = morning().site("North").travel("North", "South", 90).event("A", 180, &["S"], [0]);
    assert_bounds(far.lecture_at("South", "Maths", [0], "Mon 11:00-12:00"), 2, 2);
    let two = morning().event("A", 60, &["R"], 0..2).event("B", 120, &["R"], 0..2);
    assert_bounds(two.limit(Period::Day, Some(1), None), 2, 2);
}

#[test]
fn a_start_between_two_quanta_keeps_the_bound_down() {
    let draft = morning().event("A", 30, &["R"], [0]).with(|a| a.start_every_minutes = Some(90));
    let problem = draft.busy([0], "Mon 08:00-09:00").busy([0], "Mon 11:00-12:00").build();
    assert_eq!((raised(&problem), optimum(&problem)), (0, Some(1)));
}

/// Two sections of two. Three students are free only early, and the fourth only late.
#[test]
fn only_the_program_sees_that_few_sections_are_full() {
    let draft = Draft::new(1, "08:00-11:00").room("R", 2).room("S", 2).event("A", 60, &["R", "S"], 0..4);
    let draft = draft.with(|a| a.max_sections = Some(2)).busy(0..3, "Mon 09:00-11:00").busy([3], "Mon 08:00-10:00");
    let problem = draft.build();
    assert_eq!((raised(&problem), reports(&problem, &Control::default())), (0, vec![0, 1]));
}

#[test]
fn staff_and_preferences_rise_with_the_conflicts_held() {
    let problem = torn().with(|a| a.max_sections = None).wish("s000", 1, "Mon 08:00-10:00").build();
    let (_, best) = best_timetable(&problem).unwrap();
    assert_eq!([staff_floor(&problem), raised_floor(&problem, &best, Objective::Staff)], [120, 240]);
    assert_eq!([preferences_floor(&problem), raised_floor(&problem, &best, Objective::Preferences)], [0, 1]);
    let full = (0..3).fold(morning().event("A", 120, &["R"], 0..3), |draft, number| {
        draft.wish(&format!("s00{number}"), 1, "Mon 08:00-10:00").wish(&format!("s00{number}"), 3, "Mon")
    });
    assert_eq!(preferences_floor(&full.build()), 4);
}

/// Tiny problems that have a timetable, with their seeds and their fewest conflicts on or off the grid.
fn solvable(seeds: u64) -> impl Iterator<Item = (u64, Problem, u64)> {
    let seeds = std::env::var("ADVICE_SEEDS").map_or(seeds, |many| many.parse().unwrap());
    (0..seeds).flat_map(|seed| [(seed, tiny_problem(seed)), (seed, crowded_problem(seed))]).filter_map(
        |(seed, problem)| {
            least_off_grid(&problem, Objective::Conflicts, u64::MAX).map(|(best, _)| (seed, problem, best))
        },
    )
}

#[test]
fn no_bound_on_conflicts_exceeds_the_optimum_and_most_reach_it() {
    let (mut with_conflicts, mut reached) = (0, 0);
    for (seed, problem, best) in solvable(1000) {
        let (quick, raised) = (quick_bound(&problem), raised(&problem));
        let programmed = programmed(&problem, Goal::Conflicts, best + 20);
        assert!(
            quick <= raised && raised.max(programmed) <= best,
            "seed {seed}: {quick}, {raised}, {programmed}, {best}"
        );
        with_conflicts += u32::from(best > 0);
        reached += u32::from(best > 0 && raised.max(programmed) == best);
    }
    assert!(reached * 2 > with_conflicts, "{reached} of {with_conflicts} were proven optimal");
}

#[test]
fn no_floor_exceeds_the_least_staff_or_preferences_and_most_reach_it() {
    let (mut tried, mut reached) = (0, 0);
    for (seed, problem, fewest) in solvable(400) {
        let least = |objective, most| least_off_grid(&problem, objective, most).unwrap().0;
        let mut goals = vec![(Objective::Staff, Goal::StaffMinutes, staff_floor(&problem))];
        goals.extend(
            problem.has_preferences().then(|| (Objective::Preferences, Goal::Preferences, preferences_floor(&problem))),
        );
        for (objective, goal, floor) in goals {
            assert!(floor <= least(objective, u64::MAX), "seed {seed}: {objective:?}");
            let (bound, best) = (programmed(&problem, goal, fewest), least(objective, fewest));
            assert!(bound <= best, "seed {seed}: {objective:?} {bound} > {best}");
            if let Some((conflicts, timetable)) = best_timetable(&problem) {
                assert!(raised_floor(&problem, &timetable, objective) <= least(objective, conflicts), "seed {seed}");
            }
            (tried, reached) = (tried + 1, reached + u32::from(bound == best));
        }
    }
    assert!(reached * 10 > tried * 8, "{reached} of {tried} were reached");
}

/// Events of two hours whose students are busy mostly, but not always, in whole blocks of two hours.
#[test]
fn a_coarser_grid_is_taken_only_where_it_loses_nothing() {
    for seed in 0..150 {
        let rng = &mut rand::rngs::Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut draft =
            Draft::new(1, if rng.random_bool(0.8) { "08:00-14:00" } else { "08:00-13:00" }).room("R", 2).room("S", 3);
        draft =
            draft.event("A", 120, &["R"], 0..3).event("B", 120, &["R", "S"], 1..4).with(|b| b.max_sections = Some(1));
        for student in (0..4).flat_map(|student| [student; 2]) {
            let (start, hours) = (8 + 2 * rng.random_range(0..3) + u32::from(rng.random_bool(0.1)), 2);
            draft = draft.busy([student], &format!("Mon {start:02}:00-{:02}:00", start + hours));
        }
        let problem = draft.build();
        let best = optimum(&problem).unwrap();
        assert!((best.saturating_sub(2)..=best).contains(&programmed(&problem, Goal::Conflicts, 50)), "seed {seed}");
    }
}

#[test]
fn no_bound_exceeds_a_planted_timetable() {
    for seed in 0..40 {
        let (problem, timetable) = planted_problem(seed);
        let scores = rules::scores(&problem, &timetable, None);
        assert!(raised(&problem) <= scores.conflicts && staff_floor(&problem) <= scores.staff_minutes, "seed {seed}");
        assert!(programmed(&problem, Goal::StaffMinutes, scores.conflicts) <= scores.staff_minutes, "seed {seed}");
    }
}
