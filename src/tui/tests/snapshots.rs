//! What each panel and dialog looks like. After a deliberate change, run with `INSTA_UPDATE=always` and read the diff.

use std::sync::Arc;
use std::time::Duration;

use super::TestScreen;
use crate::advice::{Cause, CauseKind, Suggestion};
use crate::engine::{Ending, News};
use crate::model::{EventIndex, Objective, Problem};
use crate::tui::work::AdviceResult;

#[track_caller]
fn snapshot(name: &str, screen: &TestScreen) {
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true, snapshot_path => "frames" }, {
        insta::assert_snapshot!(name, screen.text());
    });
}

macro_rules! after_keys {
    ($screen:ident; $($name:ident: $keys:literal,)*) => {$(
        #[test]
        fn $name() {
            snapshot(stringify!($name), TestScreen::$screen().press($keys));
        }
    )*};
}

after_keys! {
    solved;
    week: "n",
    day: "n +",
    quanta: "n + +",
    filtered: "f p h enter",
    conflicts_by_student: "tab down",
    conflicts_by_event: "y o",
    finder: "/ c u",
    roster: "n enter",
    student: "tab enter down",
    moving_to_a_valid_place: "n m n",
    moving_to_a_forbidden_place: "n m left",
    closing_a_room: "n x right right",
    pin_menu: "n P",
    event_form: "n e",
    room_form: "e",
    form_with_a_fault: "e x",
    rule_list: "E",
    add_menu: "a",
    tuning: "t",
    objectives: "O",
    runs: "tab enter down enter esc b",
    export_menu: "S",
    quit_question: "q",
    help: "?",
}

after_keys! {
    term;
    typical_week: "n",
    real_week: "n } }",
    teachers: "n T",
    teacher_choice: "n T m",
    teachers_week: "T enter",
    group: "n enter",
    students_term: "/ a n a enter",
    making_room: "/ a n a enter end enter",
}

fn cause(proven: bool, conflicts: u64, text: &str) -> Cause {
    let (kind, events) = (if proven { CauseKind::AlwaysBusy } else { CauseKind::BusyClash }, vec![EventIndex::new(2)]);
    Cause { kind, proven, text: text.to_owned(), conflicts, events, ..Cause::default() }
}

/// The week with two causes, and one way out: Motors at noon, which spares two students an hour each.
pub fn advised() -> TestScreen {
    let mut screen = TestScreen::solved();
    let (problem, question) = (Arc::clone(screen.app.work.problem()), screen.app.work.advice.question);
    let mut spec = problem.spec.clone();
    spec.events[2].availability.available = Some(vec!["Tue 12:00-17:00".parse().unwrap()]);
    let mut sections = screen.fixed_timetable().sections().to_vec();
    sections.last_mut().unwrap().place.start.quantum -= 4;
    let solution = screen.solution(crate::model::Timetable::new(sections));
    let relaxed = Problem::build(spec, Arc::clone(&problem.tables));
    let causes = vec![
        cause(true, 8, "2 students have a lecture during every time that Motors may run (Tue, 3 h in A102)"),
        cause(false, 12, "2 students have Physics 2 during something else"),
    ];
    let change = "Let Motors start from 12:00".to_owned();
    let way_out = Suggestion::new(change, Arc::new(relaxed), solution, Some(20), 1);
    let way_out = way_out.mending(&causes[..1]);
    for result in [AdviceResult::Causes(causes, Duration::ZERO), AdviceResult::WayOut(Box::new(way_out))] {
        screen.app.work.receive_advice(question, result);
    }
    screen.draw();
    screen
}

#[test]
fn causes() {
    snapshot("causes", advised().press("w"));
}

#[test]
fn large() {
    let mut screen = advised();
    screen.resize(160, 48).press("n A n").report(News::Floor(Objective::Staff, 780));
    snapshot("large", screen.draw());
}

#[test]
fn too_small() {
    snapshot("too_small", TestScreen::solved().resize(50, 8));
}

#[test]
fn before_the_first_timetable() {
    snapshot("before_the_first_timetable", &TestScreen::edited(|text| text));
}

#[test]
fn out_of_date() {
    let mut screen = TestScreen::solved();
    screen.press("n e").fill("max_sections", "1").press("enter");
    screen.report(News::Ended(Ending::Impossible(vec![cause(true, 0, "1 section seats 4 of its 10 students")])));
    screen.draw().run_tasks();
    snapshot("out_of_date", screen.press("w"));
}

#[test]
fn folder_prompt() {
    let mut screen = TestScreen::solved();
    std::fs::write(screen.path("busy.csv"), "student,date,start,end\n").unwrap();
    snapshot("changed_on_disk", screen.press("s"));
    snapshot("folder_prompt", screen.press("c").type_in("week 2"));
}

#[test]
fn recovery() {
    let mut screen = TestScreen::solved();
    screen.app.offer_recovery(screen.app.work.version(), "Labweave ended with unsaved work: a timetable.");
    snapshot("recovery", screen.draw());
}
