//! A list that sorts and filters, under a frozen heading.

use rust_xlsxwriter::{Color, ExcelDateTime, Format, FormatAlign, FormatBorder, IgnoreError, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::style::{self, QUIET};
use crate::files::export::colour::tint;
use crate::files::export::publication::Publication;
use crate::model::{Date, EventIndex, Id};

/// Under the heading. A longer list goes on in another sheet.
pub const MOST_ROWS: usize = 1_048_575;
/// In characters.
const WIDEST_COLUMN: usize = 100;
/// In characters: a wider list prints in landscape.
const WIDEST_PORTRAIT: usize = 130;
/// In characters: room for a heading's filter button, and for wide letters.
const PADDING: usize = 3;

/// The sheets that one list takes.
pub type Worksheets = Result<Vec<Worksheet>, XlsxError>;

/// What a cell holds.
#[derive(Clone)]
pub enum ListCell {
    Text(Id),
    /// An event's id, in its colour.
    Event(EventIndex, Id),
    Date(Date),
    Count(u32),
    Hours(f64),
    /// From 0 to 1, shown in percent.
    Share(f64),
}

/// A row, and whether a line above it sets off a new group. It may end before the last column.
pub struct ListRow {
    pub starts_group: bool,
    pub cells: Vec<ListCell>,
}

/// `rows` as one group.
pub fn grouped(rows: impl Iterator<Item = Vec<ListCell>>) -> impl Iterator<Item = ListRow> {
    rows.enumerate().map(|(nth, cells)| ListRow { starts_group: nth == 0, cells })
}

/// The name, headings and printed form of a list.
pub struct ListSheet<'a> {
    pub name: &'a str,
    pub title: &'a str,
    pub headings: Vec<&'a str>,
    /// Whether each group is printed on a page of its own.
    pub page_a_group: bool,
}

impl<'a> ListSheet<'a> {
    /// A list of `publication` that prints without breaks.
    pub fn new(name: &'a str, publication: &'a Publication, headings: Vec<&'a str>) -> Self {
        Self { name, title: publication.title(), headings, page_a_group: false }
    }

    /// As many sheets as `lines` need, and at least one.
    pub fn sheets(&self, lines: impl Iterator<Item = ListRow>) -> Worksheets {
        self.sheets_of(MOST_ROWS, lines)
    }

    fn sheets_of(&self, rows: usize, lines: impl Iterator<Item = ListRow>) -> Worksheets {
        let mut lines = lines.peekable();
        let mut sheets = vec![self.sheet(self.name, lines.by_ref().take(rows))?];
        while lines.peek().is_some() {
            sheets.push(self.sheet(&style::nth_name(self.name, sheets.len()), lines.by_ref().take(rows))?);
        }
        Ok(sheets)
    }

    fn sheet(&self, name: &str, lines: impl Iterator<Item = ListRow>) -> Result<Worksheet, XlsxError> {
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
        sheet.set_freeze_panes(1, 0)?.autofilter(0, 0, row, last_column)?;
        if widths.iter().map(|width| width + PADDING).sum::<usize>() <= WIDEST_PORTRAIT {
            sheet.set_portrait();
        }
        sheet.ignore_error_range(0, 0, row, last_column, IgnoreError::NumberStoredAsText)?;
        style::break_pages(&mut sheet, if self.page_a_group { &group_starts } else { &[] })?;
        Ok(sheet)
    }
}

impl ListCell {
    /// A cell of text.
    pub fn text(text: &str) -> Self {
        Self::Text(text.into())
    }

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
            Self::Hours(hours) => sheet.write_number_with_format(row, column, *hours, &left().set_num_format("0.00")),
            Self::Share(share) => sheet.write_number_with_format(row, column, *share, &left().set_num_format("0%")),
        }
        .map(drop)
    }

    fn width(&self) -> usize {
        match self {
            Self::Text(text) => text.width(),
            Self::Event(_, id) => id.width(),
            Self::Date(_) => "Wed 2009-11-18".len(),
            Self::Count(count) => count.to_string().len(),
            Self::Hours(_) | Self::Share(_) => "1000.00".len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_too_long_for_one_sheet_goes_on_in_the_next() {
        let table = ListSheet { name: "Rosters", title: "", headings: vec!["Count"], page_a_group: true };
        let lines = (0..5).map(|count| ListRow { starts_group: true, cells: vec![ListCell::Count(count)] });
        let names: Vec<_> = table.sheets_of(2, lines).unwrap().iter().map(Worksheet::name).collect();
        assert_eq!(names, ["Rosters", "Rosters 2", "Rosters 3"]);
    }
}
