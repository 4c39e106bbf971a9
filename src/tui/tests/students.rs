//! Answering a student's email.

use super::TestScreen;
use crate::engine::News;
use crate::files::ProblemFile;
use crate::model::{StudentIndex, Timetable};
use crate::rules;

/// The students of each section of the first event.
fn groups(screen: &TestScreen) -> Vec<Vec<usize>> {
    let sections = screen.app.work.shown.timetable.sections()[..3].iter();
    sections.map(|section| section.students.iter().map(|student| student.get() + 1).collect()).collect()
}

#[test]
fn a_full_section_offers_only_harmless_swaps() {
    let mut screen = TestScreen::term();
    screen.find("ana").find("thu 14:00").shows("swap them in").press("enter");
    screen.shows("Swap with Eva").lacks("Finn").press("enter").shows("and 1 other");
    assert_eq!(groups(&screen), [[2, 5], [1, 6], [3, 4]]);
}

#[test]
fn where_no_swap_is_harmless_a_chain_of_moves_makes_room() {
    let mut screen = TestScreen::term_edited(|text| {
        text.replace("s06,Tue", "s05,2030-01-22,09:00,13:00,\ns05,2030-01-08,09:00,13:00,\ns06,Tue")
    });
    screen.find("ana").find("thu 14:00").press("enter").lacks("Swap with").shows("A chain of 3 moves");
    screen.shows("Eva → Tue 10:00 wk 2,4,6").shows("Cleo → Tue 10:00 wk 1,3,5").press("enter");
    assert_eq!(groups(&screen), [[2, 3], [1, 6], [4, 5]]);
}

#[test]
fn a_pinned_student_is_not_swapped_away() {
    let mut screen = TestScreen::term();
    screen.find("eva").press("p esc").find("ana").find("thu 14:00").press("enter").shows("No room without harm");
}

#[test]
fn a_team_moves_together() {
    let mut screen = TestScreen::solved();
    screen.find("cleo").press("right").shows("team of 2").press("down enter");
    assert_eq!(screen.app.work.spec().pins[1].students, ["s05".into(), "s06".into()]);
}

#[test]
fn a_late_student_is_added_saved_and_taken_back() {
    let mut screen = TestScreen::solved();
    let (table, rules_before) = (screen.read("enrolments.csv"), screen.read("problem.toml"));
    screen.press("a s").type_in("s11").fill("name", "Ivo, Jr").fill("courses", "Motor").shows("did you mean `Motors`");
    screen.type_in("s").press("enter").shows("Added Ivo, Jr").shows("out of date");
    let mut sections = screen.fixed_timetable().sections().to_vec();
    sections[6].students.push(StudentIndex::new(10));
    screen.report(News::Best(screen.solution(Timetable::new(sections))));
    screen.draw().find("ivo").press("p esc s").shows("Saved").lacks("unsaved");

    let saved = ProblemFile::load(&screen.path("problem.toml")).unwrap();
    assert_eq!(saved.problem().students[10].name, Some("Ivo, Jr".into()));
    assert!(rules::check(saved.problem(), &saved.read_timetable(&screen.path("timetable.csv")).unwrap()).valid);
    assert_eq!(screen.read("enrolments.csv"), table);
    screen.press("u f u s").shows("Saved");
    assert_eq!((screen.read("problem.toml"), screen.read("added-enrolments.csv").lines().count()), (rules_before, 1));
}

#[test]
fn busy_times_are_added_from_the_students_week_day_after_day() {
    let mut screen = TestScreen::solved();
    screen.find("hana").press("a").fill("when", "Sun").shows("no day").press("ctrl-u").type_in("Thu 10:00-11:00");
    screen.fill("reason", "dentist").press("enter").shows("× dentist").press("esc s L k");
    screen.find("finn").press("a").fill("when", "Fri").press("enter esc s");
    let rows = "student,date,start,end,reason\ns10,Thu,10:00,11:00,dentist\ns08,Fri,00:00,24:00,\n";
    assert_eq!(screen.read("added-busy.csv"), rows);
    assert_eq!(ProblemFile::load(&screen.path("problem.toml")).unwrap().problem().tables.busy.len(), 3);
}

#[test]
fn why_on_a_student_gives_their_own_cause() {
    let mut screen = TestScreen::solved();
    screen.find("okafor").press("w").run_tasks();
    screen.draw().shows("Causes and ways out for Ben Okafor").shows("unproven").lacks("Motors");
    screen.press("esc tab down w").run_tasks();
    screen.draw().shows("Causes and ways out for Ana Čupić").shows("■ proven");
    screen.press("w").lacks("for Ana").press("esc").find("hana").press("w").shows("Hana Weiss has no conflict");
}
