//! One self-contained web page. Every name passes through maud, which escapes it.
//!
//! The page holds all its views and reads well without its script, which adds tabs, search and attendance sheets.

mod events;
mod people;
mod rooms;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::colour;
use super::publication::{Publication, long_date};
use crate::model::words::count;
use crate::model::{Event, EventIndex};

const STYLE: &str = include_str!("../../../../assets/page/page.css");
const SCRIPT: &str = include_str!("../../../../assets/page/page.js");
const NOTHING_FROM_OUTSIDE: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// The page's text.
pub fn page(publication: &Publication) -> String {
    let views = views(publication);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(NOTHING_FROM_OUTSIDE);
                title { (publication.title()) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                (header(publication))
                (navigation(publication, &views))
                main {
                    @for (name, content) in &views { section.view id=(name.to_lowercase()) { (content) } }
                    section #search-results .view { p #note .quiet role="status" {} div #found {} }
                    section #attendance .view {}
                }
                script { (PreEscaped(SCRIPT)) }
            }
        }
    };
    page.into_string()
}

fn header(publication: &Publication) -> Markup {
    let dates = publication.sections.iter().flat_map(|own| &own.dates).copied();
    html! {
        header {
            h1 { (publication.title()) }
            p.quiet {
                @if let (Some(first), Some(last)) = (dates.clone().min(), dates.max()) {
                    (long_date(first)) @if last != first { " to " (long_date(last)) } " · "
                }
                (count(publication.by_event().count(), "event")) " · "
                (count(publication.sections.len(), "section")) " · "
                (count(publication.by_student().count(), "student"))
            }
        }
    }
}

/// The name and content of each view that has something to show.
fn views(publication: &Publication) -> Vec<(&'static str, Markup)> {
    let mut views = vec![
        ("Week", rooms::by_day(publication, true)),
        ("Days", rooms::by_day(publication, false)),
        ("Rooms", rooms::by_room(publication)),
        ("Events", events::by_event(publication)),
        ("Teachers", people::teachers(publication)),
        ("Waiting", events::waiting_lists(publication)),
        ("Conflicts", people::conflicts(publication)),
    ];
    views.retain(|(_, content)| !content.0.is_empty());
    views
}

fn navigation(publication: &Publication, views: &[(&str, Markup)]) -> Markup {
    let has_teachers = publication.sections.iter().any(|own| !own.teachers.is_empty());
    let prompt = if has_teachers { "Find a student or teacher" } else { "Find a student by name or id" };
    html! {
        nav {
            @for (name, _) in views { a href={ "#" (name.to_lowercase()) } { (name) } }
            input #search .scripted hidden type="search" autocomplete="off" aria-label=(prompt) placeholder=(prompt);
            button #print .scripted hidden { "Print" }
        }
    }
}

/// The style that gives an element, and all within it, the event's colour.
fn hue(event: EventIndex) -> String {
    format!("--hue:{}", colour::hue(event))
}

/// An event's id in its colour, and its name.
fn event_chip(index: EventIndex, event: &Event) -> Markup {
    html! { span.chip.tinted style=(hue(index)) { (event.spec.id) } @if let Some(name) = &event.spec.name { (name) } }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::export::sample::{self, HOSTILE, SampleWeek};
    use crate::model::{Problem, Tables};

    fn page_of(sample: &SampleWeek) -> String {
        let (problem, timetable) = sample.solved();
        page(&Publication::new(&problem, &timetable))
    }

    #[test]
    fn names_add_no_markup() {
        let marks = |name| ['<', '>', '"'].map(|mark| page_of(&SampleWeek::named([name; 3])).matches(mark).count());
        for name in HOSTILE {
            assert_eq!(marks(name), marks("plain"), "{name}");
        }
    }

    #[test]
    fn a_conflict_is_shown_without_its_private_reason() {
        let page = page_of(&SampleWeek::named(["E", "R", "S"]));
        assert!(page.contains(r#"data-clash="E 09:00-10:30 overlaps another commitment 10:00-11:00, on Mon 15 Mar""#));
        assert!(!page.contains("physiotherapy"));
    }

    #[test]
    fn the_page_is_the_same_whatever_people_wish_and_why_they_are_busy() {
        let (problem, timetable) = sample::term();
        let mut tables = Tables { preferences: None, ..Tables::clone(&problem.tables) };
        tables.busy.iter_mut().for_each(|row| row.reason = None);
        let bare = Problem::build(problem.spec.clone(), tables.into());
        let [told, untold] = [&problem, &bare].map(|problem| page(&Publication::new(problem, &timetable)));
        assert!(told == untold && told.contains("15 minutes short to get from North to South"));
    }

    #[test]
    fn an_empty_timetable_makes_a_page() {
        let sample = SampleWeek { sections: Vec::new(), ..SampleWeek::named(["E", "R", "S"]) };
        assert!(page_of(&sample).contains("0 events · 0 sections · 0 students"));
    }
}
