//! Each event's groups with their rosters, and the waiting lists. The script's search reads these rosters.

use maud::{Markup, html};

use super::people::section_line;
use super::{event_chip, hue};
use crate::files::export::groups::{Group, GroupSet};
use crate::files::export::publication::{Publication, PublishedSection, dotted};
use crate::model::StudentIndex;
use crate::model::words::count;
use crate::rules::Conflict;

/// A card for each event or label of kept groups, with a line for each group that opens to its roster.
pub fn by_event(publication: &Publication) -> Markup {
    html! {
        div.tools {
            @for GroupSet { id, events, .. } in &publication.group_sets {
                a.chip.tinted href={ "#event-" (events[0].get()) } style=(hue(events[0])) { (id) }
            }
            button #rosters .scripted hidden { "Open or close all rosters" }
        }
        @for set in &publication.group_sets { (card(publication, set)) }
    }
}

/// A card for each event that students wait for.
pub fn waiting_lists(publication: &Publication) -> Markup {
    html! {
        @for (index, students) in publication.waiting_lists() {
            @let event = &publication.problem.events[index];
            article.card.event id={ "waiting-" (index.get()) } style=(hue(index)) {
                h2 { (event_chip(index, event)) small { (count(students.len(), "student")) " waiting" } }
                div.group.single {
                    a.lab href={ "#waiting-" (index.get()) } style=(hue(index)) data-start="9999" {
                        span.alarm { "On the waiting list of " b { (event.title()) } }
                    }
                    ul.roster { @for student in students { (seat(publication, student, &[])) } }
                }
            }
        }
    }
}

fn card(publication: &Publication, set: &GroupSet) -> Markup {
    let (problem, first, is_kept) = (publication.problem, set.events[0], set.events.len() > 1);
    let students: usize = set.groups.iter().map(|group| group.students.len()).sum();
    html! {
        article.card.event id={ "event-" (first.get()) } style=(hue(first)) {
            h2 {
                @if is_kept { span.chip.tinted { (set.id) } "The same groups in " (set.events.len()) " events" }
                @else { (event_chip(first, &problem.events[first])) }
                small {
                    (count(set.groups.len(), if is_kept { "group" } else { "section" })) " · "
                    (count(students, "student"))
                }
                a.link.scripted hidden href={ "#attendance=event-" (first.get()) } { "Attendance sheets" }
            }
            @for own in &set.groups { (group(publication, set, own)) }
        }
    }
}

/// A group of one section has that section's time in its summary. A kept group lists its sections inside.
fn group(publication: &Publication, set: &GroupSet, group: &Group) -> Markup {
    let (sections, is_kept) = (publication.sections_of(group), set.events.len() > 1);
    let (first, head_count) = (sections[0], count(group.students.len(), "student"));
    let id = format!("{}-{}", if is_kept { "group" } else { "section" }, first.position);
    html! {
        details.group.single[!is_kept] id=(id) data-name={ (set.id) " " (group.name) } {
            summary {
                @if is_kept {
                    span { "Group " (group.name) } span { (count(sections.len(), "section")) } span {}
                    span.quiet { (head_count) }
                } @else {
                    span { (publication.days(&first.section.days)) } span { (first.hours()) } span { (first.room) }
                    span.quiet {
                        (dotted([&first.name_in_words(), &first.teacher_names(), &head_count]))
                    }
                }
            }
            @for own in &sections { (section_line(publication, own, is_kept)) }
            ul.roster { @for &student in &group.students { (seat(publication, student, &sections)) } }
            a.link.scripted hidden href={ "#attendance=" (id) } { "Attendance sheet" }
        }
    }
}

/// A student on the roster of `sections`, with their conflicts there, and those of the sections that they skip.
fn seat(publication: &Publication, student: StudentIndex, sections: &[&PublishedSection]) -> Markup {
    let problem = publication.problem;
    let is_here = |conflict: &&Conflict| sections.iter().any(|own| conflict.involves(own.section));
    let told = |conflict| format!("{}, {}", publication.in_public_words(conflict), conflict.when(problem));
    let conflicts = Vec::from_iter(publication.conflicts_of(student).iter().filter(is_here).map(told));
    let skipped = sections.iter().filter(|own| !own.seats(student)).map(|own| format!("#section-{}", own.position));
    let [conflicts, skipped] = [conflicts, skipped.collect()].map(|all| (!all.is_empty()).then(|| all.join("\n")));
    let student = &problem.students[student];
    html! {
        li data-clash=[conflicts] data-skips=[skipped] {
            small { (student.id) } @if let Some(name) = &student.name { (name) }
        }
    }
}
