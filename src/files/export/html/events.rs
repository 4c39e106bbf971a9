//! Each event's sections with their rosters, and the conflicts. The script's look-up reads these rosters.

use maud::{Markup, html};

use super::{hue, short_date};
use crate::files::export::publication::{Obstacle, Publication, Sitting};
use crate::model::words::count;
use crate::model::{EventIndex, StudentIndex};
use crate::rules::Clash;

/// A card for each event, with a line for each section that opens to its roster.
pub fn by_event(publication: &Publication) -> Markup {
    html! {
        div.tools {
            @for Sitting { event, section, .. } in publication.by_event().map(|sittings| &sittings[0]) {
                a.chip.tinted href={ "#event-" (section.event.get()) } style=(hue(section.event)) title=(event.title()) {
                    (event.spec.id)
                }
            }
            button #rosters .scripted hidden { "Open or close all rosters" }
        }
        @for sittings in publication.by_event() { (event(publication, sittings)) }
    }
}

/// A table of who has two things at once.
pub fn conflicts(publication: &Publication) -> Markup {
    let students = publication.clashes.chunk_by(|a, b| a.student == b.student).count();
    html! {
        article.card.conflicts {
            h2 { "Conflicts" small { (count(students, "student")) } }
            table {
                thead { tr { @for heading in ["Student", "Lab", "When", "Overlaps"] { th { (heading) } } } }
                tbody { @for clash in &publication.clashes { (conflict(publication, clash)) } }
            }
        }
    }
}

fn event(publication: &Publication, sittings: &[Sitting]) -> Markup {
    let (event, index) = (sittings[0].event, sittings[0].section.event);
    let students: usize = sittings.iter().map(|sitting| sitting.section.students.len()).sum();
    html! {
        article.card.event id={ "event-" (index.get()) } style=(hue(index)) data-title=(event.title()) {
            h2 {
                span.chip.tinted { (event.spec.id) }
                @if let Some(name) = &event.spec.name { (name) }
                small { (count(sittings.len(), "section")) " · " (count(students, "student")) }
            }
            @for sitting in sittings { (section(publication, sitting)) }
        }
    }
}

fn section(publication: &Publication, sitting: &Sitting) -> Markup {
    html! {
        details id={ "section-" (sitting.position) } data-start={ (sitting.date) " " (sitting.start) } {
            summary {
                span { (short_date(sitting.date)) }
                span { (sitting.hours()) }
                span { (sitting.room) }
                span.quiet { (sitting.head_count()) }
            }
            ul.roster { @for &student in &sitting.section.students { (seat(publication, student, sitting.section.event)) } }
        }
    }
}

fn seat(publication: &Publication, student: StudentIndex, event: EventIndex) -> Markup {
    let warnings: Vec<_> =
        publication.obstacles(student, event).map(|own| format!("Overlaps {}", told(&own))).collect();
    let warning = (!warnings.is_empty()).then(|| warnings.join("\n"));
    let student = &publication.problem.students[student];
    html! { li data-clash=[warning] { small { (student.id) } @if let Some(name) = &student.name { (name) } } }
}

fn conflict(publication: &Publication, clash: &Clash) -> Markup {
    let problem = publication.problem;
    let (student, (start, end)) = (&problem.students[clash.student], problem.hours(clash.event, clash.place.start));
    html! {
        tr {
            td { @if let Some(name) = &student.name { (name) small { (student.id) } } @else { (student.id) } }
            td { (problem.events[clash.event].title()) }
            td.when { (short_date(problem.calendar().days[clash.place.start.day])) ", " (start) "–" (end) }
            td { (told(&publication.obstacle(clash.with))) }
        }
    }
}

fn told(obstacle: &Obstacle) -> String {
    format!("{}, {}–{}", obstacle.what, obstacle.hours.start, obstacle.hours.end)
}
