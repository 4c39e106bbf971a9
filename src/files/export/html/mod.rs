//! One self-contained web page. Every name passes through maud, which escapes it.
//!
//! The page holds all its views and reads well without its script, which adds tabs and the look-up.

mod events;
mod rooms;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::colour;
use super::publication::{Publication, long_date};
use crate::model::words::count;
use crate::model::{Date, EventIndex};

const STYLE: &str = include_str!("../../../../assets/page/page.css");
const SCRIPT: &str = include_str!("../../../../assets/page/page.js");
const NOTHING_FROM_OUTSIDE: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// The page's text.
pub fn page(publication: &Publication) -> String {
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
                (navigation(publication))
                (views(publication))
                script { (PreEscaped(SCRIPT)) }
            }
        }
    };
    page.into_string()
}

fn header(publication: &Publication) -> Markup {
    let dates = publication.sittings.iter().map(|sitting| sitting.date);
    html! {
        header {
            h1 { (publication.title()) }
            p.quiet {
                @if let (Some(first), Some(last)) = (dates.clone().min(), dates.max()) {
                    (long_date(first)) @if last != first { " to " (long_date(last)) } " · "
                }
                (count(publication.by_event().count(), "event")) " · "
                (count(publication.sittings.len(), "section")) " · "
                (count(publication.by_student().count(), "student"))
            }
        }
    }
}

fn navigation(publication: &Publication) -> Markup {
    html! {
        nav {
            a href="#days" { "Days" }
            a href="#rooms" { "Rooms" }
            a href="#events" { "Events" }
            @if !publication.clashes.is_empty() { a href="#conflicts" { "Conflicts" } }
            input #search .scripted hidden type="search" autocomplete="off" aria-label="Find a student"
                placeholder="Find a student by name or id";
            button #print .scripted hidden { "Print" }
        }
    }
}

fn views(publication: &Publication) -> Markup {
    html! {
        main {
            section #days .view { (rooms::by_day(publication)) }
            section #rooms .view { (rooms::by_room(publication)) }
            section #events .view { (events::by_event(publication)) }
            @if !publication.clashes.is_empty() { section #conflicts .view { (events::conflicts(publication)) } }
            section #students .view { p #note .quiet role="status" {} div #found {} }
        }
    }
}

/// The style that gives an element, and all within it, the event's colour.
fn hue(event: EventIndex) -> String {
    format!("--hue:{}", colour::hue(event))
}

fn short_date(date: Date) -> String {
    date.strftime("%a %-d %b").to_string()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::export::sample::{HOSTILE, Sample};

    fn page_of(sample: &Sample) -> String {
        let (problem, timetable) = sample.solved();
        page(&Publication::new(&problem, &timetable))
    }

    #[test]
    fn names_add_no_markup() {
        let marks = |name| ['<', '>', '"'].map(|mark| page_of(&Sample::named([name; 3])).matches(mark).count());
        for name in HOSTILE {
            assert_eq!(marks(name), marks("plain"), "{name}");
        }
    }

    #[test]
    fn a_conflict_is_shown_without_its_private_reason() {
        let page = page_of(&Sample::named(["E", "R", "S"]));
        assert!(page.contains(r#"data-clash="Overlaps another commitment, 10:00–11:00""#));
        assert!(!page.contains("physiotherapy"));
    }

    #[test]
    fn an_empty_timetable_makes_a_page() {
        let sample = Sample { sections: Vec::new(), ..Sample::named(["E", "R", "S"]) };
        assert!(page_of(&sample).contains("0 events · 0 sections · 0 students"));
    }
}
