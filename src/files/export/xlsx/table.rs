//! A plain table that sorts and filters, under a frozen heading.

use std::borrow::Cow;

use rust_xlsxwriter::{Color, ExcelDateTime, Format, FormatAlign, FormatBorder, IgnoreError, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::style::{self, QUIET};
use crate::files::export::colour::tint;
use crate::model::{Date, EventIndex};

/// Under the heading. A longer table goes on in another sheet.
const MOST_ROWS: usize = 1_048_575;
/// In characters.
const WIDEST_COLUMN: usize = 50;
/// In characters: room for a heading's filter button, and for wide letters.
const PADDING: usize = 3;

/// What a cell holds.
#[derive(Clone)]
pub enum Cell<'a> {
    Text(Cow<'a, str>),
    /// An event's id, in its colour.
    Event(EventIndex, &'a str),
    Date(Date),
    Count(u32),
}

/// A row, and whether a line above it sets off a new group.
pub struct Line<'a> {
    pub starts_group: bool,
    pub cells: Vec<Cell<'a>>,
}

/// The frame of a table.
pub struct Table<'a> {
    pub name: &'a str,
    pub title: &'a str,
    pub headings: &'a [&'a str],
    /// Whether each group is printed on a page of its own.
    pub page_a_group: bool,
}

impl Table<'_> {
    /// As many sheets as `lines` need, and at least one.
    pub fn sheets<'a>(&self, lines: impl Iterator<Item = Line<'a>>) -> Result<Vec<Worksheet>, XlsxError> {
        self.sheets_of(MOST_ROWS, lines)
    }

    fn sheets_of<'a>(&self, rows: usize, lines: impl Iterator<Item = Line<'a>>) -> Result<Vec<Worksheet>, XlsxError> {
        let mut lines = lines.peekable();
        let mut sheets = vec![self.sheet(self.name, lines.by_ref().take(rows))?];
        while lines.peek().is_some() {
            sheets.push(self.sheet(&format!("{} {}", self.name, sheets.len() + 1), lines.by_ref().take(rows))?);
        }
        Ok(sheets)
    }

    fn sheet<'a>(&self, name: &str, lines: impl Iterator<Item = Line<'a>>) -> Result<Worksheet, XlsxError> {
        let mut sheet = style::new_sheet(name, self.title)?;
        sheet.write_row_with_format(0, 0, self.headings.iter().copied(), &style::heading())?;
        let mut widths: Vec<_> = self.headings.iter().map(|heading| heading.len()).collect();
        let (mut row, mut group_starts) = (0, Vec::new());
        let (plain, ruled) = (Format::new(), Format::new().set_border_top(FormatBorder::Thin).set_border_color(QUIET));
        for line in lines {
            row += 1;
            group_starts.extend((line.starts_group && row > 1).then_some(row));
            for (column, (cell, width)) in (0..).zip(line.cells.iter().zip(&mut widths)) {
                cell.write(&mut sheet, (row, column), if line.starts_group { &ruled } else { &plain })?;
                *width = cell.width().max(*width);
            }
        }
        for (column, width) in (0..).zip(&widths) {
            sheet.set_column_width(column, (width + PADDING).min(WIDEST_COLUMN) as f64)?;
        }
        let last_column = widths.len() as u16 - 1;
        sheet.set_freeze_panes(1, 0)?.autofilter(0, 0, row, last_column)?.set_portrait();
        sheet.ignore_error_range(0, 0, row, last_column, IgnoreError::NumberStoredAsText)?;
        style::break_pages(&mut sheet, if self.page_a_group { &group_starts } else { &[] })?;
        Ok(sheet)
    }
}

impl Cell<'_> {
    fn write(&self, sheet: &mut Worksheet, (row, column): (u32, u16), look: &Format) -> Result<(), XlsxError> {
        let left = || look.clone().set_align(FormatAlign::Left);
        match self {
            Self::Text(text) => sheet.write_string_with_format(row, column, style::text(text), look),
            Self::Event(event, id) => {
                let tinted = look.clone().set_background_color(Color::RGB(tint(*event)));
                sheet.write_string_with_format(row, column, style::text(id), &tinted)
            }
            Self::Date(date) => match ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)
            {
                Ok(date) => {
                    sheet.write_datetime_with_format(row, column, date, &left().set_num_format("ddd yyyy-mm-dd"))
                }
                Err(_before_1900) => sheet.write_string_with_format(row, column, date.to_string(), look),
            },
            Self::Count(count) => sheet.write_number_with_format(row, column, *count, &left()),
        }
        .map(drop)
    }

    fn width(&self) -> usize {
        match self {
            Self::Text(text) => text.width(),
            Self::Event(_, id) => id.width(),
            Self::Date(_) => "Wed 2009-11-18".len(),
            Self::Count(count) => count.to_string().len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_too_long_for_one_sheet_goes_on_in_the_next() {
        let table = Table { name: "Rosters", title: "", headings: &["Count"], page_a_group: true };
        let lines = (0..5).map(|count| Line { starts_group: true, cells: vec![Cell::Count(count)] });
        let names: Vec<_> = table.sheets_of(2, lines).unwrap().iter().map(Worksheet::name).collect();
        assert_eq!(names, ["Rosters", "Rosters 2", "Rosters 3"]);
    }
}
