//! The finder, in the problem, in lists and in forms.

use super::TestScreen;

#[test]
fn search_ignores_accents_and_finds_every_sort_of_thing() {
    let mut screen = TestScreen::solved();
    screen.find("jose mul").shows("s02 José Müller").press("esc");
    screen.find("a102").shows("Room A102").shows("MOT Tue 13:00-16:00").press("c").shows("Motors · Tue");
    screen.find("digital").shows("10 students · 3 sections").press("f").shows("only event DL");
}

#[test]
fn an_event_is_found_by_each_of_its_three_names() {
    for name in ["DL5", "19674-lab5", "digital logic 5"] {
        TestScreen::term().find(name).shows("19674-LAB5 · 5 students · 2 sections");
    }
}

#[test]
fn commands_are_found_by_their_words() {
    let mut screen = TestScreen::solved();
    screen
        .press("/")
        .type_in("parameters")
        .shows("Algorithm and parameters  t")
        .press("enter")
        .shows("Tune the search");
}

#[test]
fn the_finder_selects_a_row_of_the_open_list() {
    let mut screen = TestScreen::solved();
    screen.press("E").find("technician").press("enter").shows("Edit asset technician").press("esc esc");
    screen.press("n enter").find("jose").press("enter").shows("s02 José Müller ━").press("esc esc");
    screen.press("tab").find("okafor").shows("s04 Ben Okafor · Digital logic");
}

#[test]
fn forms_offer_ids_with_head_counts_and_refuse_a_course_that_nobody_takes() {
    let mut screen = TestScreen::solved();
    screen.press("n e").fill("course", "Ph").shows("nobody takes `Ph`").shows("Physics (7 students)");
    screen.press("enter").shows("Edit event").press("ctrl-f").type_in("phys").press("enter");
    screen.fill("rooms", "A101").press("ctrl-f").shows("4 workplaces").type_in("a102").press("enter enter");
    let event = &screen.shows("Edited event DL").app.work.spec().events[0];
    assert_eq!((&event.courses[..], event.rooms.len()), (&["Physics".into()][..], 2));
}
