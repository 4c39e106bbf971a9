//! Each teacher's sections, and the students' conflicts. Nobody's wishes are on the page.

use maud::{Markup, html};

use super::hue;
use crate::files::export::publication::{Publication, PublishedSection, dotted};
use crate::model::words::count;
use crate::rules::{Conflict, ConflictKind};

/// A card for each teacher who has a section.
pub fn teachers(publication: &Publication) -> Markup {
    html! {
        @for (teacher, sections) in publication.by_teacher().filter(|(_, sections)| !sections.is_empty()) {
            article.card.teacher data-id=(teacher.spec.id) data-name=(teacher.title()) {
                h2 { (teacher.title()) small { "teaches " (count(sections.len(), "section")) } }
                @for own in sections { (section_line(publication, own, false)) }
            }
        }
    }
}

/// A section's time, room, title and dates, as a link to its roster. With `is_target`, links to it lead here.
pub fn section_line(publication: &Publication, own: &PublishedSection, is_target: bool) -> Markup {
    let id = format!("section-{}", own.position);
    html! {
        a.lab id=[is_target.then_some(&id)] href={ "#" (id) } style=(hue(own.section.event))
            data-start={ (own.dates[0]) " " (own.start) } data-event=(own.event.spec.id) {
            span { (publication.days(&own.section.days)) } span { (own.hours()) } span { (own.room) }
            span {
                b { (own.event.title()) } " "
                small { (dotted([&own.name_in_words(), &own.teacher_names()])) }
            }
            span.dates hidden[own.dates.len() == 1] {
                @for date in &own.dates { time datetime=(date) { (date.strftime("%a %-d %b")) } }
            }
        }
    }
}

/// A table of the conflicts, but for waiting, which has a view of its own. Empty if there are none.
pub fn conflicts(publication: &Publication) -> Markup {
    let conflicts = Vec::from_iter(publication.conflicts.iter().filter(|own| own.kind != ConflictKind::Waiting));
    let students = conflicts.chunk_by(|a, b| a.student == b.student).count();
    html! {
        @if students > 0 {
            article.card.conflicts {
                h2 { "Conflicts" small { (count(students, "student")) } }
                table {
                    thead { tr { @for heading in ["Student", "Conflict", "When"] { th { (heading) } } } }
                    tbody { @for own in conflicts { (conflict(publication, own)) } }
                }
            }
        }
    }
}

fn conflict(publication: &Publication, conflict: &Conflict) -> Markup {
    let student = &publication.problem.students[conflict.student];
    html! {
        tr {
            td { @if let Some(name) = &student.name { (name) small { (student.id) } } @else { (student.id) } }
            td { (publication.in_public_words(conflict)) }
            td { (conflict.when(publication.problem)) }
        }
    }
}
