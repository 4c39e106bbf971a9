//! Watching and inspecting.

use crossterm::event::MouseEventKind;
use ratatui::style::Color;

use super::TestScreen;
use crate::engine::{Command, Ending, News};
use crate::model::{Scores, Section, Timetable};
use crate::search::Solution;
use crate::tui::paint::Theme;

#[test]
fn pausing_shows_once_it_has_taken_hold() {
    let mut screen = TestScreen::solved();
    screen.press("space").shows("pausing").report(News::Paused);
    screen.draw().shows("paused").press(". z space").shows("running slowly");
    let commands = &screen.app.work.run.commands[..];
    assert!(matches!(commands, [Command::Pause, Command::Step, Command::Pace(_), Command::Resume]), "{commands:?}");
}

#[test]
fn one_key_goes_from_a_conflict_to_its_section_and_back() {
    let mut screen = TestScreen::solved();
    screen.press("tab c").shows("Physics 2 · Thu 10:00-12:00 · PHY · 2/4 seats");
    screen.press("n c").shows("s04 Ben Okafor");
}

#[test]
fn the_selection_stays_while_the_timetable_changes() {
    let mut screen = TestScreen::solved();
    screen.press("tab end").shows("s04 Ben Okafor");
    let mut sections = screen.fixed_timetable().sections().to_vec();
    sections[4].place.start.quantum += 8;
    screen.report(News::Best(screen.solution(Timetable::new(sections))));
    screen.draw().shows("Students in conflict (3)").shows("s04 Ben Okafor");
}

#[test]
fn the_mouse_selects_opens_and_scrolls() {
    let mut screen = TestScreen::solved();
    screen.click("!MO").shows("Motors · Tue 13:00-16:00").click("!MO").shows("s09 Gus Novak");
    screen.point(MouseEventKind::ScrollDown, "s01").press("enter").shows("s02 José Müller ━");
    screen.click("back").click("back").click("help").shows("Pause or resume");
}

#[test]
fn the_grid_scrolls_over_many_rooms_and_a_term() {
    let rooms: String = (0..200).map(|number| format!("[[rooms]]\nid = \"R{number}\"\nworkplaces = 9\n")).collect();
    let days: String = (1..=28).map(|day| format!(", \"2030-02-{day:02}\"")).collect();
    let edit = |text: String| {
        text.replace("[[assets]]", &format!("{rooms}[[assets]]")).replace("01-11\"", &format!("01-11\"{days}"))
    };
    let mut screen = TestScreen::edited(edit).with_timetable();
    screen.press("end").press(&["]"; 40].join(" ")).shows("R199 · Thu 28 Feb 08:00 · free").lacks("A101");
    screen.press("n").shows("A101");
}

#[test]
fn control_characters_in_names_never_reach_a_cell() {
    let edit = |text: String| text.replace("Ben Okafor", "Ben\u{1b}[2J\u{9b}").replace("Digital ", "Di\\u001b\\u0007");
    let mut screen = TestScreen::edited(edit).with_timetable();
    for keys in ["n", "enter", "enter", "esc esc e", "esc /", "esc E", "esc P", "p", "b"] {
        let cells = &screen.press(keys).frame.content;
        assert!(cells.iter().all(|cell| !cell.symbol().contains(char::is_control)), "after {keys}");
    }
    screen.shows("Di\u{fffd}\u{fffd}logic");
}

#[test]
fn the_plain_theme_has_no_colour() {
    let mut screen = TestScreen::solved();
    screen.app.theme = Theme::plain();
    for keys in ["n", "m n", "esc enter enter", "esc esc p"] {
        let cells = &screen.press(keys).frame.content;
        assert!(cells.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)), "after {keys}");
    }
}

#[test]
fn a_failure_of_the_search_is_shown_and_the_work_still_saves() {
    let mut screen = TestScreen::solved();
    screen.report(News::Ended(Ending::Failed("out of cheese".to_owned())));
    screen.draw().shows("The search failed").shows("out of cheese").press("s");
    assert!(screen.path("timetable.csv").exists());
}

#[test]
fn the_header_speaks_of_students_and_hours_and_the_help_defines_the_terms() {
    let mut screen = TestScreen::solved();
    screen.resize(100, 30).shows("4 students, 5 h of clashes (at least 2 h)").shows("h a student a week");
    screen.press("? end");
    for term in ["quantum ", "conflict ", "bound ", "floor ", "discomfort "] {
        screen.shows(term);
    }
}

#[test]
fn where_nobody_is_timetabled_there_is_no_tick_and_nothing_is_optimal() {
    let mut screen = TestScreen::edited(|text| text.replace("course = \"", "course = \"No "));
    let pinned = screen.fixed_timetable().sections()[2].clone();
    screen.report(News::Best(screen.solution(Timetable::new(vec![Section { students: Vec::new(), ..pinned }]))));
    screen.press("left").shows("Nobody is being timetabled").shows("nobody is enrolled in").lacks("✓").lacks("optimal");
}

#[test]
fn every_warning_is_listed() {
    let mut screen = TestScreen::edited(|text| text.replace("course = \"", "course = \"No "));
    let warnings = screen.app.work.file.warnings().len();
    assert!(warnings >= 2);
    screen.shows("! lists all").resize(120, 40).press("!").shows(&format!("Warnings ({warnings})"));
    assert_eq!(screen.text().matches("┃ ! ").count(), warnings);
}

#[test]
fn the_chart_follows_the_objective_that_still_moves_until_one_is_chosen() {
    let mut screen = TestScreen::solved();
    let Solution { timetable, scores } = screen.solution(screen.fixed_timetable());
    screen.shows("│ clashes 5 h").report(News::Progress(super::progress(400)));
    screen.report(News::Best(Solution { timetable, scores: Scores { discomfort: 90, ..scores } }));
    screen.draw().shows("│ discomfort 90").press("v").shows("│ clashes 5 h");
}

#[test]
fn the_names_of_touching_sections_do_not_run_together() {
    let edit = |text: String| {
        text.replace("[\"PHY\"]", "[\"PHY\", \"A101\"]").replace("01-11,18:00,20:00,PHY", "01-09,16:00,18:00,A101")
    };
    TestScreen::edited(edit).with_timetable().shows("D PH").lacks("DLPH");
}

#[test]
fn a_notice_covers_its_whole_line() {
    let text = TestScreen::solved().press("a r Z enter").text();
    assert_eq!(text.lines().nth(22), Some(" ✓ Added room Z"));
}
