//! Weekly sections, kept groups, waiting lists and wishes.

use super::TestScreen;
use crate::engine::News;
use crate::model::{Section, Timetable};

#[test]
fn a_term_opens_on_its_typical_week_and_steps_to_real_ones() {
    let mut screen = TestScreen::term();
    screen.shows("typical").shows("Tuesdays").shows("odd").shows("even").shows("2 one-offs");
    screen.press("}").shows("wk 1").shows("Tue 8 Jan").press("} }").shows("Tue 22 Jan").lacks("Mon 21");
    screen.press("{ { {").shows("typical");
    screen.find("15 feb").shows("wk 6").shows("Fri 15 Feb 08:00").press("esc").shows("typical");
    screen.find("week 4").shows("Mon 28 Jan");
}

#[test]
fn a_conflict_is_listed_once_with_its_kind_and_weeks() {
    let mut screen = TestScreen::term();
    screen.resize(170, 40).shows("Students in conflict (3)").shows("1 student waits for a seat");
    assert_eq!(screen.text().matches("overlaps a lecture of Fields 11:00-13:00, on Tue in weeks 1,3,5").count(), 1);
    screen.shows("30 minutes short to get from North to South").shows("waits for a seat in CHEM");
}

#[test]
fn a_section_moves_and_is_pinned_with_all_its_meetings() {
    let mut screen = TestScreen::term();
    screen.press("n m ] enter").shows("Moved and pinned Chemistry Red, Wed 10:00 wk 1,3,5 in LAB");
    let work = &screen.app.work;
    let listing = work.shown.listing();
    let times = |name: &str| {
        let meetings = listing.meetings.iter().filter(|meeting| meeting.section.as_deref() == Some(name));
        Vec::from_iter(meetings.map(|meeting| meeting.date.to_string()))
    };
    assert_eq!(times("Red"), ["2030-01-09", "2030-01-23", "2030-02-06"]);
    assert_eq!(times("Blue"), ["2030-01-15", "2030-01-29", "2030-02-12"], "the other weeks' section stays");
    assert_eq!(work.spec().pins[0].date.to_string(), "2030-01-09");
}

#[test]
fn sections_of_alternate_weeks_swap() {
    let mut screen = TestScreen::term();
    screen.press("n m down").shows("Swap CHEM → Tue 10:00 wk 2,4,6").press("enter").shows("Swapped and pinned");
    let names = screen.app.work.shown.timetable.sections().iter().map(|section| section.name.as_deref().unwrap());
    assert_eq!(names.take(3).collect::<Vec<_>>(), ["Blue", "Green", "Red"]);
}

#[test]
fn closing_in_the_typical_week_closes_every_week() {
    let mut screen = TestScreen::term();
    screen.press("X").shows("Closed LAB on Mon, every week");
    assert_eq!(screen.app.work.spec().rooms[0].availability.unavailable, ["Mon".parse().unwrap()]);
    screen.press("X").shows("Opened").press("} X").shows("Closed LAB on Mon 7 Jan");
    assert_eq!(screen.app.work.spec().rooms[0].availability.unavailable, ["2030-01-07".parse().unwrap()]);
}

#[test]
fn a_group_shows_its_members_and_meetings() {
    let mut screen = TestScreen::term();
    screen.find("dl5 g2").shows("6 meetings: 10\u{a0}Jan, 17\u{a0}Jan").shows("The same group: TEST Fri 15 Feb 11:00");
    screen.shows("Cy").shows("s04 Dev").shows("s05 Eva");
}

#[test]
fn a_student_of_a_kept_group_moves_in_all_its_events() {
    let mut screen = TestScreen::term();
    screen.find("cleo").press("right down enter").shows("Moved and pinned Cleo to Thu 16:00");
    let sizes = screen.app.work.shown.timetable.sections()[3..].iter().map(|section| section.students.len());
    assert_eq!(sizes.collect::<Vec<_>>(), [2, 3, 2, 3]);
}

#[test]
fn a_students_term_fills_the_dialog_and_says_what_is_left() {
    let mut screen = TestScreen::term();
    screen.find("ana").shows("Mon 14 Jan").shows("later days").lacks("Feb").press("} } } }").shows("Fri 8 Feb");
}

#[test]
fn a_student_is_told_their_rank_and_why_it_is_not_the_first() {
    let mut screen = TestScreen::term();
    screen
        .resize(140, 40)
        .shows("first choice")
        .find("ana")
        .shows("sits here · choice 2")
        .shows("first choice was full");
}

#[test]
fn someone_who_waits_is_listed_with_the_event_and_can_take_a_freed_seat() {
    let mut screen = TestScreen::term();
    screen
        .find("chemistry")
        .shows("1 waiting")
        .press("end")
        .shows("s07 Gus")
        .press("enter")
        .shows("On the waiting list");
    screen.press("enter").shows("No room without harm").press("esc esc esc e").fill("workplaces", "3").press("enter");
    screen.find("gus").press("enter").shows("Moved and pinned Gus");
    assert_eq!(screen.app.work.shown.verdict.waiting, Some(0));
}

#[test]
fn sections_keep_their_saved_names_when_the_search_moves_them() {
    let mut screen = TestScreen::term();
    let unnamed = |section: &Section| Section { name: None, ..section.clone() };
    let mut sections = Vec::from_iter(screen.fixed_timetable().sections().iter().map(unnamed));
    sections[0].place.start.quantum += 24;
    screen.press("s space f");
    screen.report(News::Best(screen.solution(Timetable::new(sections))));
    assert!(screen.draw().press("s").read("timetable.csv").contains("CHEM,2030-01-08,16:00,18:00,LAB,s01,Red,ada"));
}

#[test]
fn every_key_of_every_kind_of_entry_has_a_field() {
    let mut screen = TestScreen::term();
    for (letter, list) in ["r", "a", "t", "w", "e", "l", "p"].into_iter().zip(crate::model::SpecList::ALL) {
        screen.resize(120, 50).press("a").press(letter);
        for key in list.keys() {
            screen.shows(&format!(" {} ", key.name));
        }
        screen.press("esc");
    }
    screen.press("a l").fill("max_meetings", "1").press("enter").shows("Added a limit for each day").shows("limit");
    screen.press("E down enter").fill("holidays", "2030-01-28").press("enter").shows("Edited the calendar");
    assert!(screen.app.work.spec().calendar.day_of(jiff::civil::date(2030, 1, 21)).is_some());
}
