//! The cells of a sheet or a delimited text, whatever the file's format.

use std::ops::RangeInclusive;

use encoding_rs::Encoding;

use super::{Account, ids};
use crate::files::{Error, Location, limits};
use crate::model::words::number;

const TYPICAL_CELL_BYTES: usize = 5;
/// What parts the items of a cell.
const SEPARATORS: [char; 4] = [',', ';', '|', '\n'];

/// Rows of cells. Only cells with something in them are kept, so a sparse sheet costs little.
#[derive(Debug, Default)]
pub struct Grid {
    pub location: Location,
    /// The code page that the text was read in, if nothing stated it.
    pub guessed_encoding: Option<&'static Encoding>,
    /// Whether it was made from an iCalendar file.
    pub is_calendar: bool,
    /// Whether it is a sheet that its workbook does not show.
    pub is_hidden: bool,
    pub hidden_lines: Vec<u32>,
    /// The rows that never got into it.
    pub account: Account,
    text: String,
    cells: Vec<StoredCell>,
    /// Each row's line, and its first cell.
    rows: Vec<(u32, u32)>,
    /// The merged cells that reach below their own row, with their last lines.
    merged: Vec<(StoredCell, u32)>,
    has_numbers: bool,
}

#[derive(Clone, Copy, Debug)]
struct StoredCell {
    start: u32,
    end: u32,
    column: u32,
    is_number: bool,
}

/// What a cell holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell<'a> {
    pub text: &'a str,
    /// Whether a spreadsheet stored it as a number, and so may have lost zeros.
    pub is_number: bool,
}

impl<'a> Cell<'a> {
    /// A cell of text.
    pub fn text(text: &'a str) -> Self {
        Self { text, is_number: false }
    }

    /// The text without the blanks around it.
    #[inline]
    pub fn trimmed(self) -> &'a str {
        let bytes = self.text.as_bytes();
        if bytes.first().is_some_and(u8::is_ascii_graphic) && bytes.last().is_some_and(u8::is_ascii_graphic) {
            return self.text;
        }
        self.text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'))
    }

    /// The items of a cell that holds a list.
    pub fn items(self) -> impl Iterator<Item = &'a str> {
        self.text.split(SEPARATORS).map(str::trim).filter(|item| !item.is_empty())
    }
}

/// One row of a grid.
#[derive(Clone, Copy)]
pub struct GridRow<'a> {
    /// From 1, as an editor or a spreadsheet shows it.
    pub line: u32,
    text: &'a str,
    cells: &'a [StoredCell],
}

impl<'a> GridRow<'a> {
    /// The cell in `column`, unless it is blank.
    pub fn get(self, column: u32) -> Option<Cell<'a>> {
        let where_dense = self.cells.get(column as usize).filter(|cell| cell.column == column);
        where_dense.or_else(|| self.cells.iter().find(|cell| cell.column == column)).map(|cell| self.cell(cell))
    }

    /// The cells that are not blank, with their columns.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = (u32, Cell<'a>)> {
        self.cells.iter().map(move |cell| (cell.column, self.cell(cell)))
    }

    fn cell(self, stored: &StoredCell) -> Cell<'a> {
        Cell { text: &self.text[stored.start as usize..stored.end as usize], is_number: stored.is_number }
    }
}

impl Grid {
    /// A grid with no cells yet.
    pub fn new(location: Location) -> Self {
        Self { location, ..Self::default() }
    }

    /// A grid of the same source with no cells yet.
    pub fn without_rows(&self) -> Self {
        let (location, hidden_lines, account) =
            (self.location.clone(), self.hidden_lines.clone(), self.account.clone());
        let Self { guessed_encoding, is_calendar, is_hidden, .. } = *self;
        Self { location, guessed_encoding, is_calendar, is_hidden, hidden_lines, account, ..Self::default() }
    }

    /// Begins a row, even on the `line` of the last one.
    pub fn begin_row(&mut self, line: u32) {
        self.rows.push((line, self.cells.len() as u32));
    }

    /// Makes room for the cells of a text of `length` bytes.
    pub fn reserve_for(&mut self, length: usize) {
        self.text.reserve(length);
        self.cells.reserve((length / TYPICAL_CELL_BYTES).min(limits::CELLS));
    }

    /// Adds a cell. Cells come row by row.
    #[inline]
    pub fn push(&mut self, line: u32, column: u32, cell: Cell) -> Result<(), Error> {
        if cell.trimmed().is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|&(last, _)| last != line) {
            self.begin_row(line);
            if !self.merged.is_empty() {
                self.repeat_merged(line);
            }
        }
        let (start, end) = (self.text.len(), self.text.len() + cell.text.len());
        if self.rows.len() > limits::ROWS || self.cells.len() >= limits::CELLS || end as u64 > limits::TABLE_BYTES {
            return Err(too_large(&self.location));
        }
        self.text.push_str(cell.text);
        self.cells.push(StoredCell { start: start as u32, end: end as u32, column, is_number: cell.is_number });
        self.has_numbers |= cell.is_number || ids::is_float(cell.text);
        Ok(())
    }

    /// Adds a cell that may be merged over several `lines`. Each of their rows gets it, as a reader would take it.
    pub fn push_merged(&mut self, lines: RangeInclusive<u32>, column: u32, cell: Cell) -> Result<(), Error> {
        let before = self.cells.len();
        self.push(*lines.start(), column, cell)?;
        let added = self.cells[before..].last().filter(|_| lines.end() > lines.start());
        self.merged.extend(added.map(|&cell| (cell, *lines.end())));
        Ok(())
    }

    #[cold]
    fn repeat_merged(&mut self, line: u32) {
        self.merged.retain(|&(_, last_line)| line <= last_line);
        self.cells.extend(self.merged.iter().map(|&(cell, _)| cell));
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The line of the last row.
    pub fn last_line(&self) -> u32 {
        self.rows.last().map_or(0, |&(line, _)| line)
    }

    /// Whether any cell was stored as a number, or looks as if it once was.
    pub fn has_numbers(&self) -> bool {
        self.has_numbers
    }

    /// Whether any cell has a usual sign between items, or one of the `others`.
    pub fn has_separator(&self, others: &[String]) -> bool {
        SEPARATORS.iter().any(|&sign| self.text.contains(sign)) || others.iter().any(|other| self.text.contains(other))
    }

    /// The rows from the `first` on.
    pub fn rows_from(&self, first: usize) -> impl Iterator<Item = GridRow<'_>> {
        (first..self.rows.len()).map(|row| {
            let (line, start) = self.rows[row];
            let end = self.rows.get(row + 1).map_or(self.cells.len(), |&(_, next)| next as usize);
            GridRow { line, text: &self.text, cells: &self.cells[start as usize..end] }
        })
    }
}

/// The refusal of a table that is past a limit.
#[cold]
fn too_large(location: &Location) -> Error {
    let (rows, cells, megabytes) = (number(limits::ROWS), number(limits::CELLS), limits::TABLE_BYTES / limits::MB);
    let message = format!("the table is past the limit of {rows} rows, {cells} cells or {megabytes} MB of text");
    location.says(message, "delete the rows and columns that are not needed").into()
}
