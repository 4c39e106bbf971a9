//! Saving, reloading, exporting and quitting.

use std::fs;

use crossterm::event::Event;

use super::Screen;
use crate::files::{self, ProblemFile};
use crate::rules;
use crate::tui::app::Exit;

fn read(screen: &Screen, name: &str) -> String {
    fs::read_to_string(screen.path(name)).unwrap()
}

fn change_outside(screen: &Screen) -> String {
    let text = read(screen, "problem.toml").replace("Test week", "Other week");
    fs::write(screen.path("problem.toml"), &text).unwrap();
    text
}

#[test]
fn saving_keeps_the_comments_and_writes_a_valid_timetable() {
    let mut screen = Screen::solved();
    screen.press("e").fill("workplaces", "5").press("enter n P s").shows("unsaved").press("s").lacks("unsaved");
    assert!(read(&screen, "problem.toml").contains("workplaces = 5 # two are broken"));
    let saved = ProblemFile::load(&screen.path("problem.toml")).unwrap();
    assert_eq!(saved.problem().spec, *screen.app.work.spec());
    assert!(rules::check(saved.problem(), &saved.read_timetable(&screen.path("timetable.csv")).unwrap()).valid);
    assert_eq!(screen.press("q").app.exit, Some(Exit::Settled));
}

#[test]
fn a_problem_changed_outside_is_overwritten_only_on_request() {
    let mut screen = Screen::solved();
    let theirs = change_outside(&screen);
    screen.press("n p s").shows("Changed on disk").press("esc");
    assert_eq!(read(&screen, "problem.toml"), theirs);
    screen.press("s o");
    assert_eq!(read(&screen, "problem.toml").matches("[[pins]]").count(), 2);
}

#[test]
fn a_timetable_from_elsewhere_is_overwritten_only_on_request() {
    let mut screen = Screen::solved();
    screen.press("s s").lacks("Replace");
    fs::write(screen.path("timetable.csv"), "theirs").unwrap();
    screen.press("s").shows("Replace the timetable?");
    assert_eq!(read(&screen, "timetable.csv"), "theirs");
    assert!(read(screen.press("o"), "timetable.csv").starts_with("event,"));
}

#[test]
fn the_next_start_points_to_the_saved_timetable() {
    let mut first = Screen::solved();
    let file = ProblemFile::load(&first.press("s").path("problem.toml")).unwrap();
    Screen::of(file, tempfile::tempdir().unwrap()).shows("--from");
}

#[test]
fn reloading_takes_the_new_files_unless_they_are_faulty() {
    let mut screen = Screen::solved();
    change_outside(&screen);
    screen.press("L").shows("Other week").shows("conflicts 20");
    fs::write(screen.path("problem.toml"), "format = ").unwrap();
    screen.press("L").shows("Not reloaded").shows("Other week");
}

#[test]
fn saving_the_demo_asks_for_a_folder() {
    let mut screen = Screen::of(files::demo(), tempfile::tempdir().unwrap());
    let folder = screen.path("mine");
    screen.press("s").shows("Which folder").send(Event::Paste(folder.display().to_string())).press("enter");
    assert_eq!(ProblemFile::load(&folder).unwrap().problem().spec, *screen.app.work.spec());
}

#[test]
fn quitting_with_unsaved_work_asks_first() {
    let mut screen = Screen::solved();
    assert_eq!(screen.press("q esc").app.exit, None);
    assert_eq!(screen.press("q s").app.exit, Some(Exit::Settled));
    assert!(screen.path("timetable.csv").exists());
}

#[test]
fn every_export_is_written() {
    let mut screen = Screen::solved();
    screen.press("S m").shows("Nothing is published").press("A tab enter down enter esc");
    for (letter, name) in [("x", "timetable.xlsx"), ("h", "timetable.html"), ("i", "calendars"), ("m", "moves.csv")] {
        screen.press("S").press(letter).press("enter").run_errands();
        assert!(screen.draw().shows("Wrote").path(name).exists());
    }
    assert!(read(&screen, "moves.csv").contains("s03"));
    screen.press("S h enter").shows("Replace it?");
}

#[test]
fn no_export_replaces_a_file_of_the_problem() {
    let mut screen = Screen::solved();
    let (table, before) = (screen.path("busy.csv"), read(&screen, "busy.csv"));
    screen.press("S h").send(Event::Paste(table.display().to_string())).press("enter").shows("is read from");
    screen.run_errands();
    assert_eq!(read(&screen, "busy.csv"), before);
}

#[test]
fn pasted_text_never_runs_as_keys() {
    let mut screen = Screen::solved();
    screen.send(Event::Paste("npsqq".to_owned()));
    assert!(screen.app.exit.is_none() && !screen.app.work.history.has_steps());
}
