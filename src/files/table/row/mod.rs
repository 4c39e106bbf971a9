//! Reads a table's rows as typed values, noting each fault and carrying on.

mod id_cells;
mod time_cells;

use rustc_hash::FxHashMap;

use super::dates::DateOrder;
use super::grid::{Cell, GridRow};
use super::{IdKind, Reader, Table, header};
use crate::files::error::quoted;
use crate::files::{Diagnostic, Error, Location};
use crate::model::Date;

/// Reading a table stops after so many faulty rows.
const MOST_FAULTS: usize = 20;
/// What spreadsheets call a row of sums, folded as a heading is.
const TOTALS: [&str; 4] = ["total", "totals", "grandtotal", "sum"];

/// A column of a table. An optional one may be absent, and then its cells are blank.
#[derive(Clone, Copy)]
pub struct Column {
    pub name: &'static str,
    pub(super) position: Option<u32>,
    pub(super) kind: IdKind,
}

/// Where the rows that were read are in their file.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub location: Location,
    lines: Vec<u32>,
}

impl Origin {
    /// Where the row at `position` is.
    pub fn of(&self, position: usize) -> Location {
        self.location.at(self.lines[position])
    }
}

/// The row being read. A getter that gives `None` has noted why, unless it says otherwise.
pub struct Row<'a> {
    table: &'a Table,
    reader: &'a mut Reader,
    cells: GridRow<'a>,
    faults: Vec<Diagnostic>,
    /// By column. Found when the first date needs it.
    date_orders: FxHashMap<&'static str, Vec<DateOrder>>,
    has_warned_of_encoding: bool,
    /// Set by a fault that every further row would only repeat.
    is_hopeless: bool,
}

impl Table {
    /// The values that `read_row` makes of the rows. It may leave a row out by giving `None`.
    pub fn read<T>(
        &self,
        reader: &mut Reader,
        mut read_row: impl FnMut(&mut Row) -> Option<T>,
    ) -> Result<(Vec<T>, Origin), Error> {
        let mut origin = Origin { location: self.grid.location.clone(), lines: Vec::with_capacity(self.grid.height()) };
        let mut values = Vec::with_capacity(self.grid.height());
        let Some(heading) = self.grid.rows_from(self.header.row).next() else { return Ok((values, origin)) };
        let (faults, date_orders, has_warned_of_encoding, is_hopeless) = Default::default();
        let mut row =
            Row { table: self, reader, cells: heading, faults, date_orders, has_warned_of_encoding, is_hopeless };
        for cells in self.rows() {
            row.cells = cells;
            if row.faults.len() >= MOST_FAULTS {
                row.reject::<()>("the rest of the table is not checked", "mend the faults above first");
                break;
            }
            if !row.is_blank()
                && !row.repeats(heading)
                && !row.is_total()
                && row.fits_header()
                && let Some(value) = read_row(&mut row)
            {
                values.push(value);
                origin.lines.push(cells.line);
            }
            if row.is_hopeless {
                break;
            }
        }
        Error::unless_empty(row.faults).map(|()| (values, origin))
    }
}

impl<'a> Row<'a> {
    /// The cell in `column`, unless it is blank.
    pub fn cell(&self, column: Column) -> Option<Cell<'a>> {
        self.cells.get(column.position?)
    }

    /// The calendar's days.
    pub fn days(&self) -> &[Date] {
        &self.reader.days
    }

    /// What `read` gives, with its faults forgotten.
    pub fn tentatively<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.faults.len();
        let value = read(self);
        self.faults.truncate(before);
        value
    }

    /// Notes a fault of this row.
    #[cold]
    pub fn reject<T>(&mut self, message: impl Into<String>, remedy: impl Into<String>) -> Option<T> {
        self.faults.push(self.location().says(message, remedy));
        None
    }

    fn location(&self) -> Location {
        self.table.grid.location.at(self.cells.line)
    }

    fn filled(&mut self, column: Column) -> Option<Cell<'a>> {
        self.cell(column)
            .or_else(|| self.reject(format!("`{}` is empty", column.name), "fill it in, or delete the row"))
    }

    /// A note beside the table does not make a row of it.
    fn is_blank(&self) -> bool {
        self.table.header.columns.iter().all(|&(_, column)| self.cells.get(column).is_none())
    }

    /// Tables that were pasted together have their header more than once.
    fn repeats(&self, heading: GridRow) -> bool {
        let repeats = |column| Some(header::same(self.cells.get(column)?.text, heading.get(column)?.text));
        self.table.header.columns.iter().all(|&(_, column)| repeats(column) == Some(true))
    }

    /// A last row that begins with "Total" sums up the others, unless the problem has such an id.
    fn is_total(&mut self) -> bool {
        let is_last = self.cells.line == self.table.grid.last_line();
        let Some((_, first)) = self.cells.cells().next().filter(|_| is_last) else { return false };
        let is_id = self.table.columns().iter().any(|column| self.knows(column.kind, first.trimmed()));
        let is_total = !is_id && TOTALS.contains(&header::fold(first.text).as_str());
        if is_total {
            let message = format!("the row {} is taken for a sum, and not read", quoted(first.trimmed()));
            self.reader.warnings.push(self.location().says(message, "if it is not one, move it up"));
        }
        is_total
    }

    /// In a text, a cell beyond the header means that a delimiter inside a value has shifted the row.
    fn fits_header(&mut self) -> bool {
        let last = self.cells.cells().next_back().filter(|&(column, _)| column > self.table.header.last_column);
        let Some((_, cell)) = last.filter(|_| self.table.grid.location.sheet.is_none()) else { return true };
        let message = format!("the row has more cells than the header, ending in {}", quoted(cell.text));
        self.reject::<()>(message, "put quotes around a value with the delimiter in it, or give the column a heading");
        false
    }
}
