//! The room grid: a column for each quantum, and under each day a row for each room in use.

use std::ops::Range;

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, FormatPattern, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::list_sheet::Worksheets;
use super::style::{self, QUIET, RULE, text};
use crate::files::export::colour::tint;
use crate::files::export::grid::{self, GridBlock, Occupant, RoomDay};
use crate::files::export::publication::Publication;

const PIXELS_AN_HOUR: u32 = 88;
/// In points: one line of small print.
const LINE_HEIGHT: f64 = 12.7;
/// As many such lines as a printed page surely holds.
const LINES_A_PAGE: usize = 48;

/// The sheets `Typical week`, where sections recur, and `Rooms`, which has dates.
pub fn sheets(publication: &Publication) -> Worksheets {
    let (typical, dated) = publication.grid.split_at(publication.grid.partition_point(|row| row.day.is_typical()));
    let typical_sheet = (!typical.is_empty()).then(|| sheet(publication, "Typical week", typical));
    let dated_sheet = (typical.is_empty() || !dated.is_empty()).then(|| sheet(publication, "Rooms", dated));
    typical_sheet.into_iter().chain(dated_sheet).collect()
}

fn sheet(publication: &Publication, name: &str, grid: &[RoomDay]) -> Result<Worksheet, XlsxError> {
    let mut sheet = style::new_sheet(name, publication.title())?;
    head(&mut sheet, publication)?;
    let calendar = publication.problem.calendar();
    // Besides its id, hours and size, a section may need lines for its weeks and its teachers.
    let text_lines = if publication.problem.names_sections() { 5 } else { 3 };
    let (mut line, mut page_starts) = (1, vec![1]);
    for rows in grid.chunk_by(|a, b| a.day == b.day) {
        let on_this_page = (line - page_starts[page_starts.len() - 1]) as usize;
        if on_this_page > 0 && on_this_page + rows.len() > LINES_A_PAGE / text_lines {
            page_starts.push(line);
        }
        let (date, look) = (rows[0].day.title(calendar, false), Format::new().set_bold().set_font_size(12));
        sheet.set_row_height(line, 26)?.merge_range(line, 0, line, calendar.quanta_per_day() as u16, &date, &look)?;
        for row in rows {
            line += 1;
            sheet.set_row_height(line, LINE_HEIGHT * text_lines as f64)?;
            room(&mut sheet, publication, line, row)?;
        }
        line += 1;
    }
    style::break_pages(&mut sheet, &page_starts[1..])?;
    Ok(sheet)
}

fn head(sheet: &mut Worksheet, publication: &Publication) -> Result<(), XlsxError> {
    let (problem, calendar) = (publication.problem, publication.problem.calendar());
    let widest_room = problem.rooms.iter().map(|room| room.spec.id.width()).max().unwrap_or(0);
    let quantum_pixels = (PIXELS_AN_HOUR * calendar.quantum_minutes / 60).clamp(2, 4 * PIXELS_AN_HOUR);
    sheet.set_screen_gridlines(false).set_freeze_panes(1, 1)?;
    sheet.set_column_width(0, widest_room.clamp(8, 30) as f64 + 3.0)?;
    sheet.set_column_range_width_pixels(1, calendar.quanta_per_day() as u16, quantum_pixels)?;
    sheet.write_string_with_format(0, 0, "Room", &style::heading())?;
    let look = style::heading().set_align(FormatAlign::Left).set_border_left(FormatBorder::Thin);
    let look = look.set_border_left_color(QUIET);
    grid::hours(problem)
        .iter()
        .try_for_each(|hour| span(sheet, 0, hour, &calendar.clock(hour.start).to_string(), &look))
}

fn room(sheet: &mut Worksheet, publication: &Publication, line: u32, row: &RoomDay) -> Result<(), XlsxError> {
    let ruled = Format::new().set_border_top(FormatBorder::Thin).set_border_bottom(FormatBorder::Thin);
    let ruled = ruled.set_border_color(RULE).set_align(FormatAlign::VerticalCenter);
    let id = text(&publication.problem.rooms[row.room].spec.id);
    sheet.write_string_with_format(line, 0, id, &ruled.clone().set_bold())?;
    for block in &row.blocks {
        let (words, look) = content(publication, row, block, ruled.clone());
        span(sheet, line, &block.quanta, &words, &look)?;
    }
    Ok(())
}

fn content(publication: &Publication, row: &RoomDay, block: &GridBlock, ruled: Format) -> (String, Format) {
    let boxed = ruled.clone().set_font_size(9).set_text_wrap().set_align(FormatAlign::Center);
    let boxed = boxed.set_border(FormatBorder::Thin);
    match block.occupant {
        Occupant::Free => (String::new(), ruled),
        Occupant::Closed => (String::new(), ruled.set_pattern(FormatPattern::LightUp).set_foreground_color(RULE)),
        Occupant::Lecture { course } => {
            (format!("Lecture\n{}", text(course)), boxed.set_font_color(QUIET).set_background_color(0xeeeeee))
        }
        Occupant::Section(position) => {
            let own = &publication.sections[position];
            let weeks = row.day.weeks_of(publication.problem.calendar(), own.section);
            let lines = [own.label(), own.hours(), weeks, own.teacher_names(), own.head_count()];
            let words = Vec::from_iter(lines.iter().filter(|line| !line.is_empty()).map(|line| text(line))).join("\n");
            (words, boxed.set_border_color(QUIET).set_background_color(Color::RGB(tint(own.section.event))))
        }
    }
}

/// Writes one cell across `quanta`.
fn span(sheet: &mut Worksheet, line: u32, quanta: &Range<u32>, words: &str, look: &Format) -> Result<(), XlsxError> {
    let (first, last) = (quanta.start as u16 + 1, quanta.end as u16);
    if words.is_empty() {
        (first..=last).try_for_each(|column| sheet.write_blank(line, column, look).map(drop))
    } else if first == last {
        sheet.write_string_with_format(line, first, words, look).map(drop)
    } else {
        sheet.merge_range(line, first, line, last, words, look).map(drop)
    }
}
