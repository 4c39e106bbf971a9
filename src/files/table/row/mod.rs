//! Reads a table's rows as typed values, noting each fault and carrying on.

mod date_cells;
mod id_cells;
mod iteration;
mod time_cells;

use rustc_hash::FxHashMap;
pub use time_cells::TimeCell;

use super::grid::{Cell, GridRow};
use super::{IdKind, LeftOut, Reader, Table};
use crate::files::error::quoted;
use crate::files::{Diagnostic, Location, limits};
use crate::model::Date;
use crate::model::dates::DateOrder;
use crate::model::words::number;

/// A column of a table. An optional one may be absent, and then its cells are blank.
#[derive(Clone, Copy)]
pub struct Column {
    pub name: &'static str,
    pub(super) position: Option<u32>,
    pub(super) kind: IdKind,
}

/// A warning that is given once for all the rows of a source that it is about.
#[derive(PartialEq, Eq)]
pub struct RowWarning {
    /// With `{rows}` for their count and `{example}` for a cell of the first.
    pub message: &'static str,
    pub remedy: &'static str,
}

/// The row being read. A getter that gives `None` has noted why, unless it says otherwise.
pub struct Row<'a> {
    pub(super) table: &'a Table,
    pub(super) reader: &'a mut Reader,
    pub(super) cells: GridRow<'a>,
    pub(super) faults: Vec<Diagnostic>,
    left_out: Option<LeftOut>,
    /// Each with its first and last line, its example, and its number of rows.
    warnings: Vec<(&'static RowWarning, [u32; 2], String, usize)>,
    /// By column. Found when the first date needs it.
    date_orders: FxHashMap<Option<u32>, Vec<DateOrder>>,
    /// Whether times such as `9.50` are shown to be in hours and minutes. Found when the first one needs it.
    has_clock_decimals: Option<bool>,
    has_warned_of_encoding: bool,
    /// Set by a fault that every further row would only repeat.
    must_stop: bool,
}

impl<'a> Row<'a> {
    pub(super) fn new(table: &'a Table, reader: &'a mut Reader, cells: GridRow<'a>) -> Self {
        let (faults, left_out, warnings, date_orders, has_clock_decimals) = Default::default();
        let (has_warned_of_encoding, must_stop) = (false, false);
        Self {
            table,
            reader,
            cells,
            faults,
            left_out,
            warnings,
            date_orders,
            has_clock_decimals,
            has_warned_of_encoding,
            must_stop,
        }
    }

    /// The cell in `column`, unless it is blank.
    pub fn cell(&self, column: Column) -> Option<Cell<'a>> {
        self.cells.get(column.position?)
    }

    /// The text in `column`, without the blanks around it.
    pub fn text(&self, column: Column) -> Option<&'a str> {
        self.cell(column).map(Cell::trimmed)
    }

    /// The items of a `cell` that holds a list.
    pub fn items<'c>(&self, cell: Cell<'c>) -> Vec<&'c str> {
        self.table.items(cell)
    }

    /// The calendar's days.
    pub fn days(&self) -> &[Date] {
        &self.reader.days
    }

    /// What `read` gives, with its faults forgotten.
    pub fn tentatively<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (faults, must_stop) = (self.faults.len(), self.must_stop);
        let value = read(self);
        self.faults.truncate(faults);
        self.must_stop = must_stop;
        value
    }

    /// Notes a fault of this row.
    #[cold]
    pub fn reject<T>(&mut self, message: impl Into<String>, remedy: impl Into<String>) -> Option<T> {
        self.faults.push(self.location().says(message, remedy));
        None
    }

    /// Notes why this row has no effect. The first reason counts.
    pub fn leave_out<T>(&mut self, reason: LeftOut) -> Option<T> {
        self.left_out.get_or_insert(reason);
        None
    }

    /// Counts this row in a warning.
    pub fn warn(&mut self, warn: &'static RowWarning, example: &str) {
        let line = self.cells.line;
        match self.warnings.iter_mut().find(|(known, ..)| *known == warn) {
            Some((_, [_, last], _, rows)) => *rows += usize::from(std::mem::replace(last, line) != line),
            None => self.warnings.push((warn, [line; 2], quoted(example), 1)),
        }
    }

    /// Refuses the row if standing for so many `rows` would take the tables past their limit.
    pub fn check_expansion(&mut self, rows: usize) -> Option<()> {
        if rows.saturating_add(self.reader.added_rows) <= limits::ADDED_ROWS + 1 {
            return Some(());
        }
        self.must_stop = true;
        let message = format!("lists and patterns add more rows than the limit of {}", number(limits::ADDED_ROWS));
        self.reject(message, "leave out what is not needed with `only` or `skip`, or shorten the calendar")
    }

    fn location(&self) -> Location {
        self.table.grid.location.at(self.cells.line)
    }

    fn filled(&mut self, column: Column) -> Option<Cell<'a>> {
        self.cell(column)
            .or_else(|| self.reject(format!("`{}` is empty", column.name), "fill it in, or delete the row"))
    }
}
