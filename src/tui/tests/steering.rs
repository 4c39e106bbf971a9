//! Pins, moves, edits and runs.

use std::sync::Arc;

use super::Screen;
use crate::engine::{Command, Ending, News, Start};
use crate::model::{Objective, Section, Timetable};
use crate::rules::{self, Rule};
use crate::search::{Algorithm, Solution};
use crate::tui::work::{Board, SectionMove};

fn pinned_students(screen: &Screen) -> Vec<usize> {
    screen.app.work.spec().pins.iter().map(|pin| pin.students.len()).collect()
}

#[test]
fn pins_take_a_section_or_an_event_with_or_without_students() {
    let mut screen = Screen::solved();
    for (keys, pins) in [("n p", &[0, 0][..]), ("p", &[0]), ("P s", &[0, 4]), ("P x", &[]), ("P a", &[4, 3, 3])] {
        assert_eq!(pinned_students(screen.press(keys)), pins, "after {keys}");
    }
    let Some(Command::Rerun(job, _)) = screen.app.work.run.orders.last() else { panic!("the search was not told") };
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
        "E down down d esc",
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
    screen.press("w down enter").shows("conflicts 12").shows("Let Motors start from 12:00");
    screen.press("u").shows("conflicts 20");
}

#[test]
fn ways_out_leave_a_running_search_alone_until_they_are_wanted() {
    let mut screen = super::snapshots::advised();
    assert!(!screen.draw().app.work.insight.seeking_ways);
    assert!(screen.press("w").app.work.insight.seeking_ways);
}

#[test]
fn a_move_is_refused_with_its_rule() {
    let mut screen = Screen::solved();
    screen.press("n m down down enter").shows("room-suitable");
    assert!(!screen.app.work.history.has_steps());
}

#[test]
fn a_team_moves_together() {
    let mut screen = Screen::solved();
    screen.press("/").type_in("cleo").press("enter").shows("team of 2").press("down enter");
    assert_eq!(pinned_students(&screen), [0, 2]);
}

#[test]
fn the_preview_of_a_move_agrees_with_the_checker() {
    let (mut valid, mut invalid) = (0, 0);
    for seed in 0..60 {
        let (problem, timetable) = crate::testing::planted_problem(seed);
        let Some(section) = timetable.sections().get(seed as usize % 3).cloned() else { continue };
        let (problem, scores) = (Arc::new(problem.clone()), rules::scores(&problem, &timetable, None));
        let board = Board::new(Arc::clone(&problem), Solution { timetable: Arc::new(timetable.clone()), scores });
        let moving = SectionMove::new(Arc::new(board), section.clone());
        let places = Vec::from_iter(problem.places(section.event));
        for &place in places.iter().step_by(places.len() / 20 + 1) {
            let others = timetable.sections().iter().filter(|other| **other != section).cloned();
            let moved = Timetable::new(others.chain([Section { place, ..section.clone() }]).collect());
            // A pin follows its section.
            let allowed = rules::violations(&problem, &moved).iter().all(|broken| broken.rule == Rule::Pin);
            let change = rules::scores(&problem, &moved, None).conflicts as i64 - scores.conflicts as i64;
            assert_eq!(moving.preview(place).ok(), allowed.then_some(change), "seed {seed}, {place:?}");
            *(if allowed { &mut valid } else { &mut invalid }) += 1;
        }
    }
    assert!(valid > 50 && invalid > 50, "{valid} valid, {invalid} invalid");
}

#[test]
fn a_form_refuses_what_the_file_would() {
    let mut screen = Screen::solved();
    screen.press("n e").fill("rooms", "A101, A103").press("enter").shows("did you mean `A101`");
    screen.press("backspace 2").fill("after", "PH +2").press("enter").shows("Edited event DL");
    assert_eq!(screen.app.work.spec().events[0].after[0].days, 2);
}

#[test]
fn an_edit_without_a_timetable_keeps_the_last_good_one() {
    let mut screen = Screen::solved();
    screen.press("n e").fill("max_sections", "1").press("enter").report(News::Ended(Ending::Stuck(Vec::new())));
    screen.draw().shows("out of date").shows("!MO").press("p").shows("undo the last edit");
    screen.press("u").lacks("out of date").shows("conflicts 20");
}

#[test]
fn events_and_rooms_are_added_and_removed() {
    let mut screen = Screen::solved();
    screen.press("a r").type_in("B1").press("enter a e").type_in("NEW").fill("rooms", "B1").press("enter");
    let counts = |screen: &Screen| (screen.app.work.spec().events.len(), screen.app.work.spec().rooms.len());
    assert_eq!(counts(&screen), (4, 5));
    screen.press("E end up up d").shows("B1 is the only room of NEW");
    assert_eq!(counts(screen.press("up up up up up d end up up d")), (3, 4));
}

#[test]
fn tuning_and_reruns_reach_the_engine() {
    let mut screen = Screen::solved();
    screen.press("t right").fill("mutation_probability", "2").shows("from 0 to 1");
    screen.press("backspace 1 enter r R O down right enter");
    let [Command::Tune(params), Command::Rerun(_, again), Command::Rerun(_, anew), Command::Rerun(job, _)] =
        &screen.app.work.run.orders[..]
    else {
        panic!("{:?}", screen.app.work.run.orders);
    };
    assert_eq!((params.algorithm, params.mutation_probability), (Algorithm::Paper, 1.0));
    assert!(matches!((again, anew), (Start::Population, Start::Scratch)));
    assert_eq!(job.objectives.order()[2..], [Objective::Comfort, Objective::Staff]);
}

#[test]
fn an_earlier_run_is_restored() {
    let mut screen = Screen::solved();
    let first = screen.app.work.version();
    screen.press("tab enter down enter esc").shows("conflicts 12").press("b enter").shows("conflicts 20");
    assert_eq!(screen.app.work.version(), first);
}

#[test]
fn changes_count_from_the_published_timetable() {
    let mut screen = Screen::solved();
    screen.lacks("changes").press("A").shows("changes 0").press("tab enter down enter esc").shows("changes 1");
}
