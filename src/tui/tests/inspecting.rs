//! Watching and inspecting.

use crossterm::event::MouseEventKind;
use ratatui::style::Color;

use super::Screen;
use crate::engine::{Command, Ending, News};
use crate::model::Timetable;
use crate::tui::paint::Theme;

#[test]
fn pausing_shows_once_it_has_taken_hold() {
    let mut screen = Screen::solved();
    screen.press("space").shows("pausing").report(News::Paused);
    screen.draw().shows("paused").press(". z space").shows("running slowly");
    let orders = &screen.app.work.run.orders[..];
    assert!(matches!(orders, [Command::Pause, Command::Step, Command::Pace(_), Command::Resume]), "{orders:?}");
}

#[test]
fn one_key_goes_from_a_conflict_to_its_section_and_back() {
    let mut screen = Screen::solved();
    screen.press("tab c").shows("Physics 2 · Thu 10:00-12:00 · PHY · 2/4 seats");
    screen.press("n c").shows("s04 Ben Okafor");
}

#[test]
fn the_selection_stays_while_the_timetable_changes() {
    let mut screen = Screen::solved();
    screen.press("tab end").shows("s04 Ben Okafor");
    let mut sections = screen.fixed_timetable().sections().to_vec();
    sections[4].place.start.quantum += 8;
    screen.report(News::Best(screen.solution(Timetable::new(sections))));
    screen.draw().shows("Students in conflict (3)").shows("s04 Ben Okafor");
}

#[test]
fn search_ignores_accents_and_finds_every_sort_of_thing() {
    let mut screen = Screen::solved();
    screen.press("/").type_in("jose mul").press("enter").shows("s02 José Müller").press("esc");
    screen.press("/").type_in("digital").press("enter").shows("only event DL").press("esc");
    screen.press("/").type_in("a102").press("enter").shows("A102 · Mon");
}

#[test]
fn the_mouse_selects_opens_and_scrolls() {
    let mut screen = Screen::solved();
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
    let mut screen = Screen::edited(edit).with_timetable();
    screen.press("end").press(&["]"; 40].join(" ")).shows("R199 · Thu 28 Feb 08:00 · free").lacks("A101");
    screen.press("n").shows("A101");
}

#[test]
fn control_characters_in_names_never_reach_a_cell() {
    let edit = |text: String| text.replace("Ben Okafor", "Ben\u{1b}[2J\u{9b}").replace("Digital ", "Di\\u001b\\u0007");
    let mut screen = Screen::edited(edit).with_timetable();
    for keys in ["n", "enter", "enter", "esc esc e", "esc /", "esc E", "esc P", "p", "b"] {
        let cells = &screen.press(keys).frame.content;
        assert!(cells.iter().all(|cell| !cell.symbol().contains(char::is_control)), "after {keys}");
    }
    screen.shows("Di\u{fffd}\u{fffd}logic");
}

#[test]
fn the_plain_theme_has_no_colour() {
    let mut screen = Screen::solved();
    screen.app.theme = Theme::plain();
    for keys in ["n", "m n", "esc enter enter", "esc esc p"] {
        let cells = &screen.press(keys).frame.content;
        assert!(cells.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)), "after {keys}");
    }
}

#[test]
fn a_failure_of_the_search_is_shown_and_the_work_still_saves() {
    let mut screen = Screen::solved();
    screen.report(News::Ended(Ending::Failed("out of cheese".to_owned())));
    screen.draw().shows("The search failed").shows("out of cheese").press("s");
    assert!(screen.path("timetable.csv").exists());
}
