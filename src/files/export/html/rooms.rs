//! The grid of rooms and hours, by day and by room.

use std::collections::BTreeMap;
use std::ops::Range;

use maud::{Markup, html};

use super::hue;
use crate::files::export::grid::{self, GridBlock, Occupant, RoomDay};
use crate::files::export::publication::{Publication, PublishedSection, dotted};

/// A card for each day of the `typical` week, or else for each date, with a row for each room.
pub fn by_day(publication: &Publication, typical: bool) -> Markup {
    let problem = publication.problem;
    html! {
        @for rows in publication.grid.chunk_by(|a, b| a.day == b.day).filter(|rows| rows[0].day.is_typical() == typical) {
            article.card {
                h2 { (rows[0].day.title(problem.calendar(), false)) }
                (table(publication, rows.iter(), |row| problem.rooms[row.room].spec.id.to_string()))
            }
        }
    }
}

/// A card for each room, with a row for each day.
pub fn by_room(publication: &Publication) -> Markup {
    let problem = publication.problem;
    let mut rows = Vec::from_iter(&publication.grid);
    rows.sort_by_key(|row| row.room);
    let rooms = rows.chunk_by(|a, b| a.room == b.room).map(|rows| (&problem.rooms[rows[0].room].spec, rows));
    html! {
        div.tools {
            @for (number, (room, _)) in rooms.clone().enumerate() { a.chip href={ "#room-" (number) } { (room.id) } }
        }
        @for (number, (room, rows)) in rooms.enumerate() {
            article.card id={ "room-" (number) } {
                h2 { (room.id) }
                (table(publication, rows.iter().copied(), |row| row.day.title(problem.calendar(), true)))
            }
        }
    }
}

fn table<'a>(
    publication: &Publication,
    rows: impl Iterator<Item = &'a RoomDay<'a>> + Clone,
    label: impl Fn(&RoomDay) -> String,
) -> Markup {
    let (calendar, hours) = (publication.problem.calendar(), grid::hours(publication.problem));
    let quanta = calendar.quanta_per_day();
    // Lines at equal distances are right only where every hour is as wide as the first.
    let lines = if hours.iter().all(|hour| hour.len() == hours[0].len()) { hours.len() } else { 1 };
    html! {
        div.grid style={ "--quanta:" (quanta) ";--hours:" (lines) } {
            div.row.ruler {
                div {}
                div.track { @for hour in &hours { span style=(columns(hour)) { (calendar.clock(hour.start)) } } }
            }
            @for (row, above) in rows.clone().zip([None].into_iter().chain(rows.clone().map(Some))) {
                @let goes_on = above.is_some_and(|above| (above.day, above.room) == (row.day, row.room));
                div.row.goes-on[goes_on] {
                    div { @if !goes_on { (label(row)) } }
                    div.track { @for own in &row.blocks { (block(publication, row, own)) } }
                }
            }
        }
        (legend(publication, rows))
    }
}

/// Spells out the ids and the mark of a grid, since paper has no tooltips.
fn legend<'a>(publication: &Publication, rows: impl Iterator<Item = &'a RoomDay<'a>>) -> Markup {
    let sections = rows.flat_map(|row| &row.blocks).filter_map(|block| match block.occupant {
        Occupant::Section(position) => Some(&publication.sections[position]),
        _ => None,
    });
    let sections = Vec::from_iter(sections);
    let events = BTreeMap::from_iter(sections.iter().map(|own| (own.section.event, &own.event.spec)));
    html! {
        p.legend {
            @for (index, spec) in events {
                @if let Some(name) = &spec.name { span { span.chip.tinted style=(hue(index)) { (spec.id) } (name) } }
            }
            @if sections.iter().any(|own| has_conflict(publication, own)) {
                span { b.alarm { "!" } " someone has a conflict" }
            }
        }
    }
}

fn has_conflict(publication: &Publication, PublishedSection { section, .. }: &PublishedSection) -> bool {
    section.students.iter().any(|&student| publication.conflicts_of(student).iter().any(|own| own.involves(section)))
}

fn block(publication: &Publication, row: &RoomDay, block: &GridBlock) -> Markup {
    let columns = columns(&block.quanta);
    match block.occupant {
        Occupant::Free => html! {},
        Occupant::Closed => html! { div.block.closed style=(columns) title="Closed" {} },
        Occupant::Lecture { course } => {
            html! { div.block.lecture style=(columns) { b { "Lecture" } span { (course) } } }
        }
        Occupant::Section(position) => section(publication, row, &publication.sections[position], &columns),
    }
}

fn section(publication: &Publication, row: &RoomDay, own: &PublishedSection, columns: &str) -> Markup {
    let (event, clashing) = (own.section.event, has_conflict(publication, own));
    let (weeks, teachers) = (row.day.weeks_of(publication.problem.calendar(), own.section), own.teacher_names());
    html! {
        a.block.tinted.clashing[clashing] href={ "#section-" (own.position) } style={ (columns) ";" (hue(event)) }
            title=(dotted([own.event.title(), &own.hours(), &weeks, &teachers, &own.head_count()])) {
            b { (own.label()) }
            @for text in [&own.hours(), &weeks, &teachers] { @if !text.is_empty() { span.wraps { (text) } } }
        }
    }
}

fn columns(quanta: &Range<u32>) -> String {
    format!("grid-column:{}/{}", quanta.start + 1, quanta.end + 1)
}
