//! The grid of teachers, and changing who teaches what.

use super::TestScreen;
use crate::engine::Command;

fn pinned_teachers(screen: &TestScreen) -> Vec<String> {
    screen.app.work.spec().pins.iter().flat_map(|pin| &pin.teachers).map(ToString::to_string).collect()
}

#[test]
fn the_grid_of_teachers_keeps_the_cursor_on_its_section() {
    let mut screen = TestScreen::term();
    screen.press("n T").shows("Teachers").shows("Ada").shows("Chemistry Red · Tue 10:00-12:00");
    screen.press("left").shows("teaches 2 of 2 sections, 12 h").press("T").shows("Rooms");
    TestScreen::solved().press("T").shows("names no teachers");
}

#[test]
fn a_teacher_has_a_week_and_a_load() {
    TestScreen::term()
        .find("ben")
        .shows("Teaches 2 sections, 12 h")
        .shows("CHEM Green Thu 14:00-16:00")
        .shows("choice 2");
}

#[test]
fn a_teacher_is_replaced_by_a_valid_choice_only() {
    let mut screen = TestScreen::term();
    screen
        .press("n T m")
        .shows("In place of Ada")
        .shows("✓ Ben")
        .shows("✗ Cy")
        .press("end enter")
        .shows("teacher-time");
    assert!(!screen.app.work.history.has_steps());
    screen.press("home enter").shows("Pinned Ben in place of Ada");
    assert_eq!(pinned_teachers(&screen), ["ben"]);
}

#[test]
fn two_teachers_swap_where_neither_can_take_more() {
    let mut screen = TestScreen::term();
    screen.find("chem green").press("m").shows("✗ Ada").shows("teacher-load").find("ada swapping").press("enter");
    assert_eq!(pinned_teachers(screen.shows("Pinned Ada in place of Ben")), ["ada", "ben"]);
}

#[test]
fn a_teacher_is_pinned_and_unpinned() {
    let mut screen = TestScreen::term();
    assert_eq!(pinned_teachers(screen.press("n T p").shows("Pinned Ada to")), ["ada"]);
    assert!(pinned_teachers(screen.press("p").shows("Unpinned Ada")).is_empty());
}

#[test]
fn a_teacher_is_away_from_the_grid_or_from_their_week() {
    let mut screen = TestScreen::term();
    screen.press("n T x").shows("2 sections must get another teacher").press("esc X").shows("Ada is away on Tue");
    screen.shows("out of date").press("u").find("ben").press("x").type_in("2030-01-09").press("enter");
    let Some(Command::Rerun(job, _)) = screen.app.work.run.commands.last() else { panic!("the search was not told") };
    assert_eq!(job.problem.spec.teachers[1].availability.unavailable, ["2030-01-09".parse().unwrap()]);
}
