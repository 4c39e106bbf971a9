//! Pins, moves, edits and runs.

use std::sync::Arc;
use std::time::Duration;

use super::TestScreen;
use crate::advice::Cause;
use crate::engine::{Command, Ending, News, Start};
use crate::model::{Objective, Timetable};
use crate::rules::{self, Rule};
use crate::search::{Algorithm, Solution};
use crate::tui::work::{AdviceResult, SectionMove, ShownTimetable};

fn pinned_students(screen: &TestScreen) -> Vec<usize> {
    screen.app.work.spec().pins.iter().map(|pin| pin.students.len()).collect()
}

#[test]
fn pins_take_a_section_or_an_event_with_or_without_students() {
    let mut screen = TestScreen::solved();
    for (keys, pins) in [("n p", &[0, 0][..]), ("p", &[0]), ("P s", &[0, 4]), ("P x", &[]), ("P a", &[4, 3, 3])] {
        assert_eq!(pinned_students(screen.press(keys)), pins, "after {keys}");
    }
    let Some(Command::Rerun(job, _)) = screen.app.work.run.commands.last() else { panic!("the search was not told") };
    assert_eq!(job.problem.events[0].pins.len(), 3);
}

#[test]
fn every_change_is_undone_and_redone_exactly() {
    let mut screen = super::snapshots::advised();
    let mut versions = vec![screen.app.work.version()];
    let changes = [
        "w down enter esc",
        "n p",
        "m n enter",
        "tab enter down enter esc esc",
        "end x enter",
        "A",
        "a r Z enter",
        "E down down down d esc",
    ];
    for keys in changes {
        let version = screen.press(keys).app.work.version();
        assert_ne!(Some(&version), versions.last(), "{keys} did nothing:\n{}", screen.text());
        versions.push(version);
    }
    for version in versions.iter().rev().skip(1) {
        assert_eq!(screen.press("u").app.work.version(), *version);
    }
    screen.press("u").shows("Nothing to undo");
    for version in &versions[1..] {
        assert_eq!(screen.press("U").app.work.version(), *version);
    }
}

#[test]
fn a_way_out_brings_its_rules_and_its_timetable() {
    let mut screen = super::snapshots::advised();
    screen.press("w down enter").shows("3 h of clashes").shows("Let Motors start from 12:00");
    screen.press("u").shows("5 h of clashes");
}

#[test]
fn ways_out_leave_a_running_search_alone_until_they_are_wanted() {
    let mut screen = super::snapshots::advised();
    assert!(!screen.draw().app.work.advice.seeking_ways);
    assert!(screen.press("w").app.work.advice.seeking_ways);
}

#[test]
fn causes_that_take_long_leave_a_turn_for_ways_out() {
    let mut screen = TestScreen::solved();
    let mut sections = screen.fixed_timetable().sections().to_vec();
    sections[4].place.start.quantum += 16;
    screen.report(News::Progress(super::progress(400)));
    screen.report(News::Best(screen.solution(Timetable::new(sections))));
    let (question, causes) = (screen.press("w").app.work.advice.question, vec![Cause::default()]);
    screen.app.work.receive_advice(question, AdviceResult::Causes(causes, Duration::from_secs(36)));
    assert!(screen.draw().app.work.advice.seeking_ways);
}

#[test]
fn a_move_is_refused_with_its_rule() {
    let mut screen = TestScreen::solved();
    screen.press("n m down down enter").shows("room-suitable");
    assert!(!screen.app.work.history.has_steps());
}

#[test]
fn two_sections_swap_places() {
    let mut screen = TestScreen::solved();
    screen.press(
        "n m ] ] right right right right right right right right right right right right right right right right",
    );
    screen.shows("Swap DL → Wed 14:00 in A101, and DL → Mon 10:00").press("enter").shows("Swapped and pinned");
    let sizes = screen.app.work.shown.timetable.sections()[..2].iter().map(|section| section.students.len());
    assert_eq!((sizes.collect::<Vec<_>>(), screen.app.work.spec().pins.len()), (vec![3, 4], 3));
}

#[test]
fn the_marks_and_the_preview_of_a_move_agree_with_the_checker() {
    let (mut valid, mut invalid) = (0, 0);
    for seed in 0..30 {
        let (problem, timetable) = crate::testing::planted_problem(seed);
        let (problem, scores) = (Arc::new(problem.clone()), rules::scores(&problem, &timetable, None));
        let shown = Arc::new(ShownTimetable::new(
            Arc::clone(&problem),
            Solution { timetable: Arc::new(timetable), scores },
            None,
        ));
        let (all, Some(section)) = (shown.timetable.sections(), shown.timetable.sections().get(seed as usize % 3))
        else {
            continue;
        };
        let (moving, places) =
            (SectionMove::new(Arc::clone(&shown), section.clone()), Vec::from_iter(problem.places(section.event)));
        for &place in places.iter().step_by(places.len() / 12 + 1) {
            let preview = moving.preview(place);
            let (other, back): (Option<_>, Option<_>) = preview.swapped.clone().unzip();
            let others = all.iter().filter(|own| *own != section && Some(*own) != other.as_ref()).cloned();
            let after = Timetable::new(others.chain([preview.moved.clone()]).chain(back).collect());
            // A pin follows its section.
            let allowed = rules::violations(&problem, &after).iter().all(|broken| broken.rule == Rule::Pin);
            let change = rules::scores(&problem, &after, None).conflicts as i64 - scores.conflicts as i64;
            assert_eq!(preview.verdict.ok(), allowed.then_some(change), "seed {seed}, {place:?}");
            let mut marked =
                moving.valid_places().iter().map(|own| section.moved(own.days.clone(), own.quantum, own.room));
            let needs_a_mark = allowed && preview.moved != *section;
            assert!(
                other.is_some() || marked.any(|own| own == preview.moved) == needs_a_mark,
                "seed {seed}, {place:?}"
            );
            *(if allowed { &mut valid } else { &mut invalid }) += 1;
        }
    }
    assert!(valid > 20 && invalid > 20, "{valid} valid, {invalid} invalid");
}

#[test]
fn a_form_refuses_what_the_file_would() {
    let mut screen = TestScreen::solved();
    screen.press("n e").fill("rooms", "A101, A103").press("enter").shows("did you mean `A101`");
    screen.press("backspace 2").fill("after", "PH +2").press("enter").shows("Edited event DL");
    assert_eq!(screen.app.work.spec().events[0].after[0].days, 2);
}

#[test]
fn an_edit_without_a_timetable_keeps_the_last_good_one() {
    let mut screen = TestScreen::solved();
    screen.press("n e").fill("max_sections", "1").press("enter").report(News::Ended(Ending::Stuck(Vec::new())));
    screen.draw().shows("out of date").shows("!MO").press("p").shows("undo the last edit");
    screen.press("u").lacks("out of date").shows("5 h of clashes");
}

#[test]
fn events_and_rooms_are_added_and_removed() {
    let mut screen = TestScreen::solved();
    screen.press("a r").type_in("B1").press("enter a e").type_in("NEW").fill("rooms", "B1").press("enter");
    let counts = |screen: &TestScreen| (screen.app.work.spec().events.len(), screen.app.work.spec().rooms.len());
    assert_eq!(counts(&screen), (4, 5));
    screen.press("E").find("room B1").press("d").shows("B1 is the only room of NEW");
    assert_eq!(counts(screen.find("event NEW").press("d").find("room B1").press("d")), (3, 4));
}

#[test]
fn tuning_and_reruns_reach_the_engine() {
    let mut screen = TestScreen::solved();
    screen
        .press("t")
        .shows("Effort")
        .press("right")
        .lacks("Effort")
        .fill("Share of children mutated", "2")
        .shows("from 0 to 1");
    screen.press("backspace 1 enter r R O down right enter");
    let [Command::Tune(params), Command::Rerun(_, again), Command::Rerun(_, anew), Command::Rerun(job, _)] =
        &screen.app.work.run.commands[..]
    else {
        panic!("{:?}", screen.app.work.run.commands);
    };
    assert_eq!((params.algorithm, params.mutation_probability), (Algorithm::Paper, 1.0));
    assert!(matches!((again, anew), (Start::Population, Start::Scratch)));
    assert_eq!(job.objectives.order()[2..4], [Objective::Preferences, Objective::Staff]);
}

#[test]
fn an_earlier_run_is_restored() {
    let mut screen = TestScreen::solved();
    let first = screen.app.work.version();
    screen.press("tab enter down enter esc").shows("3 h of clashes").press("b enter").shows("5 h of clashes");
    assert_eq!(screen.app.work.version(), first);
}

#[test]
fn changes_count_from_the_published_timetable() {
    let mut screen = TestScreen::solved();
    screen
        .resize(120, 30)
        .lacks("moved")
        .press("A")
        .shows("0 students moved")
        .press("tab enter down enter esc")
        .shows("1 student moved");
}

#[test]
fn the_list_of_runs_has_each_ones_algorithm_changed_parameters_and_time() {
    let mut screen = TestScreen::solved();
    screen.resize(120, 30).press("t").fill("Effort on each child", "2").press("enter r t right enter b");
    screen.shows("4.0 s  hybrid, effort 2 · First run").shows("0.0 s  paper · Rerun");
}
