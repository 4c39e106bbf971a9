//! Saving, reloading, exporting and quitting.

use std::fs;

use crossterm::event::Event;

use super::TestScreen;
use crate::engine::{Command, News, Start};
use crate::files::{self, ProblemFile};
use crate::model::Timetable;
use crate::rules;
use crate::tui::dialogs::Exit;

/// The search has moved a section of Physics out of a student's busy time.
fn better(screen: &TestScreen) -> News {
    let mut sections = screen.fixed_timetable().sections().to_vec();
    sections[4].place.start.quantum += 16;
    News::Best(screen.solution(Timetable::new(sections)))
}

fn change_outside(screen: &TestScreen) -> String {
    let text = screen.read("problem.toml").replace("Test week", "Other week");
    fs::write(screen.path("problem.toml"), &text).unwrap();
    text
}

#[test]
fn saving_keeps_the_comments_and_writes_a_valid_timetable() {
    let mut screen = TestScreen::solved();
    screen.press("e").fill("workplaces", "5").press("enter n P s").shows("unsaved").press("s").lacks("unsaved");
    assert!(screen.read("problem.toml").contains("workplaces = 5 # two are broken"));
    let saved = ProblemFile::load(&screen.path("problem.toml")).unwrap();
    assert_eq!(saved.problem().spec, *screen.app.work.spec());
    assert!(rules::check(saved.problem(), &saved.read_timetable(&screen.path("timetable.csv")).unwrap()).valid);
    assert_eq!(screen.press("q").app.exit, Some(Exit::Settled));
}

#[test]
fn a_problem_changed_outside_is_overwritten_only_on_request() {
    let mut screen = TestScreen::solved();
    let theirs = change_outside(&screen);
    screen.press("n p s").shows("Changed on disk").press("esc");
    assert_eq!(screen.read("problem.toml"), theirs);
    screen.press("s o");
    assert_eq!(screen.read("problem.toml").matches("[[pins]]").count(), 2);
}

#[test]
fn a_timetable_from_elsewhere_is_overwritten_only_on_request() {
    let mut screen = TestScreen::solved();
    screen.press("s s").lacks("Replace");
    fs::write(screen.path("timetable.csv"), "theirs").unwrap();
    screen.press("s").shows("Replace the timetable?");
    assert_eq!(screen.read("timetable.csv"), "theirs");
    assert!(screen.press("o").read("timetable.csv").starts_with("event,"));
}

#[test]
fn the_next_start_goes_on_from_the_saved_timetable_which_is_not_unsaved() {
    for (answer, is_published) in [("d", false), ("p", true)] {
        let mut first = TestScreen::solved();
        first.press("s");
        let mut screen = first.restarted();
        screen.shows("Go on from the saved timetable?").press(answer).shows("5 h of clashes").lacks("unsaved");
        let Some(Command::Rerun(job, Start::Timetable(draft))) = screen.app.work.run.commands.last() else { panic!() };
        assert_eq!((job.published.is_some(), &**draft), (is_published, &screen.fixed_timetable()));
        screen.press("n p").shows("unsaved").press("s").shows("Saved");
    }
}

#[test]
fn a_saved_timetable_is_not_rearranged_unasked() {
    let mut screen = TestScreen::solved();
    screen.press("s").shows("The search is paused").shows(" 0 moved");
    screen.report(better(&screen));
    screen.draw().lacks("unsaved").press("X").shows("Change little?").press("esc");
    assert!(!screen.app.work.history.has_steps());
    screen.press("X k").shows("Closed A101 on Mon").press("u tab enter down enter esc");
    assert_eq!(screen.app.work.shown.students_moved, Some(1));
    let work = &screen.app.work;
    assert!(work.run.is_running() && work.job.published == work.saved.timetable);
}

#[test]
fn resuming_after_a_save_asks_too() {
    let mut screen = TestScreen::solved();
    assert!(!screen.press("s space").shows("Change little?").app.work.run.is_running());
    let run = &screen.press("k").app.work.run;
    let counts_changes = |command: &Command| matches!(command, Command::Rerun(job, _) if job.published.is_some());
    assert!(run.is_running() && run.commands.iter().any(counts_changes));
}

#[test]
fn an_export_is_of_the_saved_timetable() {
    let mut screen = TestScreen::solved();
    let first = screen.press("s space f").read("timetable.csv");
    screen.report(better(&screen));
    screen.draw().press("S i enter").run_tasks();
    assert!(first.contains("PH,2030-01-10,10:00") && screen.read("timetable.csv").contains("PH,2030-01-10,14:00"));
    let calendars =
        fs::read_dir(screen.path("calendars/students")).unwrap().map(|file| fs::read_to_string(file.unwrap().path()));
    assert_eq!(calendars.filter(|text| text.as_ref().unwrap().contains("20300110T140000")).count(), 2);
}

#[test]
fn a_timetable_that_breaks_a_rule_is_neither_saved_nor_exported() {
    let mut screen = TestScreen::solved();
    screen.report(News::Best(screen.solution(Timetable::new(screen.fixed_timetable().sections()[1..].to_vec()))));
    screen.draw().press("S h enter").shows("breaks a rule").run_tasks();
    assert!(!screen.path("timetable.csv").exists() && !screen.path("timetable.html").exists());
}

#[test]
fn files_are_saved_together_or_the_timetable_is_kept_under_another_name() {
    let mut screen = TestScreen::solved();
    let before = screen.read("problem.toml");
    fs::create_dir(screen.path("timetable.csv")).unwrap();
    screen.press("n p s").shows("Not saved, but the timetable is kept as").shows("unsaved");
    assert_eq!(screen.read("problem.toml"), before);
    assert!(screen.read("timetable-kept.csv").starts_with("event,"));
}

#[test]
fn reloading_and_leaving_a_form_ask_before_they_drop_work() {
    let mut screen = TestScreen::solved();
    assert_eq!(screen.press("n p L").shows("unsaved pins").press("esc").app.work.spec().pins.len(), 2);
    assert_eq!(screen.press("L d").app.work.spec().pins.len(), 1);
    screen
        .press("e esc")
        .lacks("Edit event")
        .press("e x esc")
        .shows("Close the form?")
        .press("esc")
        .shows("Digital logicx");
    screen.press("ctrl-c").shows("Close the form?").press("d").lacks("Edit event");
}

#[test]
fn reloading_takes_the_new_files_unless_they_are_faulty() {
    let mut screen = TestScreen::solved();
    change_outside(&screen);
    screen.press("L").shows("Other week").shows("5 h of clashes");
    fs::write(screen.path("problem.toml"), "format = ").unwrap();
    screen.press("L").shows("Not reloaded").shows("Other week");
}

#[test]
fn saving_the_demo_asks_for_a_folder() {
    let mut screen = TestScreen::of(files::demo(), tempfile::tempdir().unwrap());
    let folder = screen.path("mine");
    screen.press("s").shows("Which folder").send(Event::Paste(folder.display().to_string())).press("enter");
    assert_eq!(ProblemFile::load(&folder).unwrap().problem().spec, *screen.app.work.spec());
}

#[test]
fn quitting_with_unsaved_work_asks_first() {
    let mut screen = TestScreen::solved();
    assert_eq!(screen.press("q esc").app.exit, None);
    assert_eq!(screen.press("q s").app.exit, Some(Exit::Settled));
    assert!(screen.path("timetable.csv").exists());
}

#[test]
fn every_export_is_written() {
    let mut screen = TestScreen::solved();
    screen.press("S m").shows("Nothing is published").press("A tab enter down enter esc");
    for (letter, name) in [
        ("x", "timetable.xlsx"),
        ("h", "timetable.html"),
        ("i", "calendars"),
        ("m", "moves.csv"),
        ("c", "groups-canvas"),
        ("o", "groups-moodle"),
    ] {
        screen.press("S").press(letter).press("enter").run_tasks();
        assert!(screen.draw().shows("Wrote").path(name).exists());
    }
    assert!(screen.read("moves.csv").contains("s03"));
    screen.press("S h enter").shows("Replace it?");
}

#[test]
fn no_export_replaces_a_file_of_the_problem() {
    let mut screen = TestScreen::solved();
    let (table, before) = (screen.path("busy.csv"), screen.read("busy.csv"));
    screen.press("S h").send(Event::Paste(table.display().to_string())).press("enter").shows("Name another file");
    screen.run_tasks();
    assert_eq!(screen.read("busy.csv"), before);
}

#[test]
fn pasted_text_never_runs_as_keys() {
    let mut screen = TestScreen::solved();
    screen.send(Event::Paste("npsqq".to_owned()));
    assert!(screen.app.exit.is_none() && !screen.app.work.history.has_steps());
}
