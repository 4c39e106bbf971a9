//! Each kind of way out is found where it helps, and every figure is a checked timetable's.

use std::sync::Arc;

use super::relaxation::RelaxedProblem;
use super::{Suggestion, candidates, suggest};
use crate::advice::{Cause, CauseKind, blocker_causes, conflict_causes, impossibilities, student_causes};
use crate::model::{AssetUnit, Event, EventIndex, Listing, Period, Problem, StudentIndex};
use crate::rules;
use crate::search::{Blocker, Control, Obstacle};
use crate::testing::{Draft, best_timetable, planted_problem, tiny_problem, window, with_default_caps};

/// The ways out from the best timetable that the search may reach, the best first.
fn ways_out(problem: Problem, control: &Control) -> Vec<Suggestion> {
    let best = best_timetable(&with_default_caps(&problem)).map(|(_, timetable)| timetable);
    let causes = best.as_ref().map_or_else(|| impossibilities(&problem), |best| conflict_causes(&problem, best, 0));
    let mut found = Vec::new();
    suggest(&Arc::new(problem), best.as_ref(), &causes, control, &mut |way| found.push(way));
    for Suggestion { problem, solution, .. } in &found {
        assert_eq!(rules::violations(problem, &solution.timetable), []);
        assert_eq!(rules::scores(problem, &solution.timetable, None), solution.scores);
    }
    found.sort_by_key(Suggestion::rank);
    found
}

#[track_caller]
fn assert_offers(draft: Draft, expected: &[&str]) {
    let offered: Vec<String> = ways_out(draft.build(), &Control::default()).iter().map(Suggestion::to_string).collect();
    let known: Vec<&str> = offered.iter().map(String::as_str).filter(|way| expected.contains(way)).collect();
    assert_eq!(known, expected, "among {offered:#?}");
}

fn mornings() -> Draft {
    Draft::new(2, "08:00-12:00").room("R", 2).room("S", 2)
}

/// A student with a lecture in the middle of the only morning of a long event.
fn always_busy() -> Draft {
    mornings().event("A", 180, &["R"], [0]).during(&["Mon"]).busy([0], "Mon 09:00-11:00")
}

#[test]
fn more_time_is_ranked_by_gain_and_then_by_size() {
    let ways = [
        "Let A run until 14:00: 2 → 0 conflicts",
        "Let A run on Tue too: 2 → 0 conflicts",
        "Let A run on Wed 9 Jan too, a day new to the calendar: 2 → 0 conflicts",
        "Let A run until 13:00: 2 → 1 conflict",
        "Let A run from 07:00: 2 → 1 conflict",
    ];
    assert_offers(always_busy(), &ways);
}

#[test]
fn time_given_to_one_event_is_kept_from_the_others() {
    let problem = always_busy().event("B", 60, &["S"], [1]).build();
    let time = |problem: &Problem| problem.events[1].open.size();
    let (before, ways) = (time(&problem), ways_out(problem, &Control::default()));
    assert!(ways.len() > 3 && ways.iter().all(|way| time(&way.problem) == before));
}

#[test]
fn a_closed_room_is_opened_or_another_taken() {
    let draft = Draft::new(1, "08:00-12:00").room("S", 2).room("R", 2);
    let draft = draft.room_with(|room| room.availability.unavailable = vec![window("Mon 10:00-12:00")]);
    let ways = [
        "Open R until 11:00: 1 → 0 conflicts",
        "Open R during Mon 10:00-12:00: 1 → 0 conflicts",
        "Let A also use S: 1 → 0 conflicts",
    ];
    assert_offers(draft.event("A", 60, &["R"], [0]).busy([0], "Mon 08:00-10:00"), &ways);
}

#[test]
fn one_more_section_or_seat_or_a_wider_span_ends_a_conflict() {
    let torn = || mornings().event("A", 240, &["R"], 0..2).busy([0], "Mon").busy([1], "Tue");
    assert_offers(
        torn().with(|a| a.max_sections = Some(1)),
        &["Allow A 2 sections (max_sections = 2): 4 → 0 conflicts"],
    );
    assert_offers(
        torn().with(|a| a.span_days = Some(1)),
        &["Let A spread over 2 days (span_days = 2): 4 → 0 conflicts"],
    );
    let crowded = mornings().event("A", 240, &["R"], 0..3).busy(0..3, "Tue");
    assert_offers(crowded, &["Seat 1 more student in each section of A, with more workplaces in R: 4 → 0 conflicts"]);
}

#[test]
fn the_searchs_own_cap_on_sections_can_be_raised() {
    let draft = Draft::new(3, "08:00-09:00").room("R", 3).event("A", 60, &["R"], 0..3);
    let draft = draft.busy([1, 2], "Mon").busy([0, 2], "Tue").busy([0, 1], "Wed");
    assert_offers(draft, &["Allow A 3 sections (max_sections = 3): 1 → 0 conflicts"]);
}

#[test]
fn a_pin_is_dropped() {
    let draft = mornings().event("A", 60, &["R"], [0]).pin("Mon 08:00", "R", &[0]).busy([0], "Mon");
    assert_offers(draft, &["Drop the pin of A (Mon 08:00 in R): 1 → 0 conflicts"]);
}

#[test]
fn an_impossible_problem_gets_the_smallest_step_that_suffices() {
    let draft = mornings().event("A", 120, &["R"], 0..7).with(|a| a.max_sections = Some(1));
    assert_offers(draft, &["Allow A 4 sections (max_sections = 4): a timetable with 0 conflicts"]);
    let draft = mornings().asset("rig", 0, AssetUnit::Section).event("A", 60, &["R"], [0]);
    let way = "Get 1 more of rig (quantity = 1): a timetable with 0 conflicts";
    assert_offers(draft.with(|a| a.assets = vec!["rig".into()]), &[way]);
    let circle = mornings().event("A", 60, &["R"], [0]).after("B", 0).event("B", 60, &["R"], [0]).after("A", 0);
    assert_offers(circle, &["Drop the rule that A comes after B: a timetable with 0 conflicts"]);
}

#[test]
fn one_change_goes_far_enough_for_all_the_causes_that_it_can_lift() {
    let licensed = |draft: Draft, id, students| {
        let draft = draft.event(id, 60, &["R"], 0..students);
        draft.with(|event| (event.assets, event.max_sections) = (vec!["licence".into()], Some(1)))
    };
    let draft = licensed(licensed(mornings().asset("licence", 0, AssetUnit::Workplace), "A", 1), "B", 2);
    assert_offers(draft, &["Get 2 more of licence (quantity = 2): a timetable with 0 conflicts"]);
}

#[test]
fn no_way_out_is_another_with_a_needless_change_added() {
    let mut ways_seen = 0;
    for problem in (0..30).map(tiny_problem).filter(|problem| !impossibilities(problem).is_empty()) {
        let ways = ways_out(problem, &Control::default());
        let changes = Vec::from_iter(ways.iter().map(|way| way.change.to_lowercase()));
        for change in &changes {
            assert!(!changes.iter().any(|other| other.ends_with(&format!(", and {change}"))), "{changes:#?}");
        }
        ways_seen += ways.len();
    }
    assert!(ways_seen > 10);
}

#[test]
fn two_impossibilities_get_two_changes() {
    let short = |draft: Draft, id, room| draft.event(id, 60, &[room], 0..3).with(|event| event.max_sections = Some(1));
    let way = "Allow A 2 sections (max_sections = 2), and allow B 2 sections (max_sections = 2): \
               a timetable with 0 conflicts";
    assert_offers(short(short(mornings(), "A", "R"), "B", "S"), &[way]);
}

#[test]
fn an_unproven_blocker_gets_a_way_out_too() {
    let problem = Arc::new(mornings().event("A", 60, &["R"], 0..3).with(|a| a.max_sections = Some(1)).build());
    let blocker = Blocker { event: EventIndex::new(0), obstacle: Obstacle::SectionCount, times: 1 };
    let mut changes = Vec::new();
    suggest(&problem, None, &blocker_causes(&problem, &[blocker]), &Control::default(), &mut |way| {
        changes.push(way.change)
    });
    assert_eq!(changes[0], "Allow A 2 sections (max_sections = 2)");
}

#[test]
fn a_finer_quantum_ends_what_comes_from_rounding() {
    let event = || Draft::new(1, "08:00-12:00").room("R", 2).event("A", 60, &["R"], [0]);
    let way = "Count time in quanta of 30 min (quantum_minutes = 30): 1 → 0 conflicts";
    assert_offers(event().busy([0], "Mon 08:00-09:30").busy([0], "Mon 10:30-12:00"), &[way]);
    let off_grid = event().with(|a| a.start_every_minutes = Some(90));
    assert_offers(off_grid.busy([0], "Mon 08:00-09:00").busy([0], "Mon 11:00-12:00"), &[way]);
    let way = "Count time in quanta of 30 min (quantum_minutes = 30): a timetable with 0 conflicts";
    assert_offers(event().during(&["08:30-09:30"]), &[way]);
}

#[test]
fn a_shortage_of_teachers_ends_with_a_teacher_a_load_or_an_afternoon() {
    let event = || Draft::new(1, "08:00-16:00").room("R", 2).event("A", 240, &["R"], 0..4).taught_by(&["ada"]);
    let ways = [
        "Let ada teach 1 more section (max_sections = 2): a timetable with 0 conflicts",
        "Find 1 more teacher for A: a timetable with 0 conflicts",
    ];
    assert_offers(event().teacher_with("ada", |ada| ada.max_sections = Some(1)), &ways);
    let mornings = event().teacher_with("ada", |ada| ada.availability.available = Some(vec![window("08:00-12:00")]));
    assert_offers(mornings, &["Free ada on Mon afternoon: a timetable with 0 conflicts"]);
}

#[test]
fn a_series_gets_its_one_closed_date_or_weeks_that_differ() {
    let room = || Draft::term(2, 2, "08:00-09:00").room("R", 2);
    let weekly = |draft: Draft| draft.event("A", 60, &["R"], [0]).weeks(&["1-2"]);
    let closed = weekly(room().room_with(|room| room.availability.unavailable = vec![window("2030-01-15")]));
    assert_offers(closed.busy([0], "Mon"), &["Open R on Tue 15 Jan, 08:00-09:00: 2 → 0 conflicts"]);
    let crossed = weekly(room()).busy([0], "2030-01-07").busy([0], "2030-01-15");
    assert_offers(crossed, &["Let the 2 weeks of A differ, as events with the same groups: 1 → 0 conflicts"]);
}

#[test]
fn those_who_wait_get_just_enough_seats() {
    let problem = Draft::new(1, "08:00-09:00").room("R", 1).event("A", 60, &["R"], 0..5).waitlist().build();
    let best = &ways_out(problem, &Control::default())[0];
    assert_eq!(
        best.to_string(),
        "Seat 4 more students in each section of A, with more workplaces in R: 8 → 0 conflicts"
    );
    assert_eq!(best.cost.unwrap().to_string(), "4 seats filled from the waiting list, no more staff, 0 students moved");
}

#[test]
fn limits_least_sizes_and_kept_groups_are_relaxed() {
    let two = Draft::new(1, "08:00-12:00").room("R", 2).event("A", 60, &["R"], [0]).event("B", 60, &["R"], [0]);
    assert_offers(
        two.limit(Period::Day, Some(1), None),
        &["Allow 2 meetings a day (max_meetings = 2): 1 → 0 conflicts"],
    );
    let few = mornings().event("A", 60, &["R"], 0..3).with(|a| a.min_students = 2);
    assert_offers(few, &["Allow smaller sections of A (min_students = 1): a timetable with 0 conflicts"]);
    let kept = mornings().room("L", 3).event("A", 60, &["R"], 0..3).same_groups("g").event("B", 60, &["L"], 0..3);
    let kept = kept.same_groups("g").with(|b| b.max_sections = Some(1));
    assert_offers(kept, &["Let A have groups of its own (no same_groups): a timetable with 0 conflicts"]);
}

#[test]
fn a_way_out_belongs_to_the_student_whose_cause_it_mends() {
    let draft = always_busy().event("B", 180, &["S"], [1]).during(&["Mon"]).busy([1], "Mon 09:00-11:00");
    let problem = Arc::new(draft.build());
    let (_, best) = best_timetable(&problem).unwrap();
    let [own, other] = [1, 0].map(|student| student_causes(&problem, &best, StudentIndex::new(student), 4));
    let mut found = Vec::new();
    suggest(&problem, Some(&best), &own, &Control::default(), &mut |way| found.push(way));
    assert!(found.len() > 2 && found.iter().all(|way| way.mends(&own[0]) && !way.mends(&other[0])));
    assert!(found.iter().all(|way| way.change.starts_with("Let B") && way.cost.unwrap().students_moved == 1));
}

#[test]
fn nothing_is_tried_once_called_off() {
    let control = Control::default();
    control.cancel();
    assert!(ways_out(always_busy().build(), &control).is_empty());
}

#[test]
fn a_valid_timetable_stays_valid_under_every_relaxation() {
    let mut tried = 0;
    for seed in 0..40 {
        let (problem, timetable) = planted_problem(seed);
        let (listing, problem) = (Listing::of(&problem, &timetable), Arc::new(problem));
        let cause = Cause::new(CauseKind::BusyClash, problem.event_indices().take(2), String::new());
        for step in
            candidates::against(&problem, Some(&timetable), &[cause]).iter().flat_map(|(_, steps)| steps.iter().take(2))
        {
            let relaxed =
                RelaxedProblem::none(&problem).and(step).unwrap_or_else(|| panic!("seed {seed}: {}", step.text));
            let is_uneven = |event: &Event| event.day_choices.windows(2).any(|pair| pair[0].len() != pair[1].len());
            let makes_up_holidays = step.text.contains("differ") && problem.events.iter().any(is_uneven);
            let mut broken = rules::check(&relaxed.problem, &relaxed.translate(&listing)).violations;
            // An event that has only its pinned sections loses one with its pin.
            broken.retain(|violation| violation.rule != rules::Rule::Pin || !step.text.starts_with("Drop the pin"));
            // A teacher's sections count in each of the new events.
            broken.retain(|violation| violation.rule != rules::Rule::TeacherLoad || !step.text.contains("differ"));
            // A section that a holiday cost a meeting gets it back.
            broken.retain(|violation| violation.rule != rules::Rule::Attendance || !makes_up_holidays);
            assert_eq!(broken, [], "seed {seed}: {}", step.text);
            assert_ne!(relaxed.problem.spec, problem.spec, "seed {seed}: {}", step.text);
            tried += 1;
        }
    }
    assert!(tried > 500);
}
