//! The grid of rooms and hours, by day and by room.

use std::collections::BTreeMap;
use std::ops::Range;

use maud::{Markup, html};

use super::{hue, short_date};
use crate::files::export::grid::{self, Block, Row, Use};
use crate::files::export::publication::{Publication, Sitting, long_date};

/// A card for each day, with a row for each room.
pub fn by_day(publication: &Publication) -> Markup {
    let problem = publication.problem;
    html! {
        @for rows in publication.grid.chunk_by(|a, b| a.day == b.day) {
            article.card {
                h2 { (long_date(problem.calendar().days[rows[0].day])) }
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
                (table(publication, rows.iter().copied(), |row| short_date(problem.calendar().days[row.day])))
            }
        }
    }
}

fn table<'a>(
    publication: &Publication,
    rows: impl Iterator<Item = &'a Row<'a>> + Clone,
    label: impl Fn(&Row) -> String,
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
            @for row in rows.clone() {
                div.row { div { (label(row)) } div.track { @for own in &row.blocks { (block(publication, own)) } } }
            }
        }
        (legend(publication, rows))
    }
}

/// Spells out the ids and the mark of a grid, since paper has no tooltips.
fn legend<'a>(publication: &Publication, rows: impl Iterator<Item = &'a Row<'a>>) -> Markup {
    let sittings = rows.flat_map(|row| &row.blocks).filter_map(|block| match block.used {
        Use::Section(position) => Some(&publication.sittings[position]),
        _ => None,
    });
    let sittings = Vec::from_iter(sittings);
    let events = BTreeMap::from_iter(sittings.iter().map(|sitting| (sitting.section.event, &sitting.event.spec)));
    html! {
        p.legend {
            @for (index, spec) in events {
                @if let Some(name) = &spec.name { span { span.chip.tinted style=(hue(index)) { (spec.id) } (name) } }
            }
            @if sittings.iter().any(|sitting| has_conflict(publication, sitting)) {
                span { b.alarm { "!" } " someone has a conflict" }
            }
        }
    }
}

fn has_conflict(publication: &Publication, Sitting { section, .. }: &Sitting) -> bool {
    section.students.iter().any(|&student| publication.obstacles(student, section.event).next().is_some())
}

fn block(publication: &Publication, block: &Block) -> Markup {
    let columns = columns(&block.quanta);
    match block.used {
        Use::Free => html! {},
        Use::Closed => html! { div.block.closed style=(columns) title="Closed" {} },
        Use::Lecture { course } => html! { div.block.lecture style=(columns) { b { "Lecture" } span { (course) } } },
        Use::Section(position) => section(publication, &publication.sittings[position], &columns),
    }
}

fn section(publication: &Publication, sitting: &Sitting, columns: &str) -> Markup {
    let (event, clashing) = (sitting.section.event, has_conflict(publication, sitting));
    html! {
        a.block.tinted.clashing[clashing] href={ "#section-" (sitting.position) } style={ (columns) ";" (hue(event)) }
            title={ (sitting.event.title()) " · " (sitting.hours()) " · " (sitting.head_count()) } {
            b { (sitting.event.spec.id) }
            span { (sitting.hours()) }
        }
    }
}

fn columns(quanta: &Range<u32>) -> String {
    format!("grid-column:{}/{}", quanta.start + 1, quanta.end + 1)
}
