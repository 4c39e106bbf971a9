//! Reads a table's rows as typed values, noting each fault and carrying on.

use super::dates::{self, DateOrder, Numbers, Written};
use super::grid::{Cell, GridRow};
use super::{IdKind, Reader, Table, code_page, header, ids, times};
use crate::files::error::quoted;
use crate::files::{Diagnostic, Error, Location};
use crate::model::{Clock, Date, DayPattern, Id};

/// Reading a table stops after so many faulty rows.
const MOST_FAULTS: usize = 20;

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
    /// Found when the first date needs it.
    date_orders: Option<Vec<DateOrder>>,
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
            if !row.repeats(heading)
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

    /// The id in `column`, which must not be blank.
    pub fn id(&mut self, column: Column) -> Option<Id> {
        let cell = self.filled(column)?;
        self.id_in(column.kind, cell)
    }

    /// The id in `column`. `None` if it is blank, too.
    pub fn optional_id(&mut self, column: Column) -> Option<Id> {
        self.id_in(column.kind, self.cell(column)?)
    }

    /// The id in `cell`, which may be part of a larger one.
    pub fn id_in(&mut self, kind: IdKind, cell: Cell) -> Option<Id> {
        self.reader.ids.get(kind, cell.text).or_else(|| self.new_id(kind, cell))
    }

    /// The date or weekday in `column`.
    pub fn day(&mut self, column: Column) -> Option<DayPattern> {
        let text = self.filled(column)?.trimmed();
        match dates::read(text, &self.reader.days) {
            Some(Written::Day(day)) => Some(day),
            Some(Written::Numbers(numbers)) => self.ordered_date(column, text, numbers).map(DayPattern::Date),
            None => self.reject(
                format!("{} in column `{}` is not a date", quoted(text), column.name),
                "write a date such as 2030-01-07, or a weekday such as Mon",
            ),
        }
    }

    /// The start and end in two columns. An end at midnight is the end of the day.
    pub fn hours(&mut self, start: Column, end: Column) -> Option<(Clock, Clock)> {
        let (start, end) = (self.time(start), self.time(end));
        Some((start?, if end? == Clock::DAY_START { Clock::DAY_END } else { end? }))
    }

    /// The calendar's days.
    pub fn days(&self) -> &[Date] {
        &self.reader.days
    }

    /// Whether `read` succeeds. Its faults are forgotten.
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

    /// Tables that were pasted together have their header more than once.
    fn repeats(&self, heading: GridRow) -> bool {
        let repeats = |column| Some(header::same(self.cells.get(column)?.text, heading.get(column)?.text));
        self.table.header.columns.iter().all(|&(_, column)| repeats(column) == Some(true))
    }

    /// In a text, a cell beyond the header means that a delimiter inside a value has shifted the row.
    fn fits_header(&mut self) -> bool {
        let last = self.cells.cells().next_back().filter(|&(column, _)| column > self.table.header.last_column);
        let Some((_, cell)) = last.filter(|_| self.table.grid.location.sheet.is_none()) else { return true };
        let message = format!("the row has more cells than the header, ending in {}", quoted(cell.text));
        self.reject::<()>(message, "put quotes around a value with the delimiter in it, or give the column a heading");
        false
    }

    fn time(&mut self, column: Column) -> Option<Clock> {
        let cell = self.filled(column)?;
        times::read(cell).or_else(|| {
            let message = format!("{} in column `{}` is not a time of day", quoted(cell.text), column.name);
            self.reject(message, "write it as hours:minutes, such as 08:30")
        })
    }

    fn new_id(&mut self, kind: IdKind, cell: Cell) -> Option<Id> {
        const AS_TEXT: &str = "format the column as text, and enter the ids again";
        let text = ids::unwrapped(cell);
        if let Some(id) = self.reader.ids.get(kind, text) {
            return Some(id);
        }
        if cell.is_number || self.table.is_timetable() {
            match self.reader.ids.restore_zeros(kind, text) {
                Ok(None) => {}
                Ok(restored) => return restored,
                Err(message) => return self.reject(message, AS_TEXT),
            }
        }
        if let Some(message) = ids::damage(text).filter(|_| kind != IdKind::Label) {
            return self.reject(message, AS_TEXT);
        }
        self.check_encoding(kind, text)?;
        let id = Id::from(text);
        self.reader.ids.learn(kind, [id.clone()]);
        Some(id)
    }

    /// An id must not rest on a guessed code page. A name may, with a warning.
    fn check_encoding(&mut self, kind: IdKind, text: &str) -> Option<()> {
        let settled = text.is_ascii() || (kind == IdKind::Label && self.has_warned_of_encoding);
        let Some(guessed) = self.table.grid.guessed_encoding.filter(|_| !settled) else { return Some(()) };
        let Some(other) = code_page::other_reading(text, guessed) else { return Some(()) };
        let doubt = format!("the table is not UTF-8, and {} could also be {}", quoted(text), quoted(&other));
        if kind != IdKind::Label {
            self.is_hopeless = true;
            return self.reject(doubt, code_page::REMEDY);
        }
        let message = format!("{doubt}; names are read as {}", guessed.name());
        self.reader.warnings.push(self.location().says(message, code_page::REMEDY));
        self.has_warned_of_encoding = true;
        Some(())
    }

    fn ordered_date(&mut self, column: Column, text: &str, numbers: Numbers) -> Option<Date> {
        const SET_ORDER: &str = "set `date_order` in [tables] to \"dmy\", \"mdy\" or \"ymd\"";
        let orders = self.date_orders.get_or_insert_with(|| self.table.date_orders(column, &self.reader.days));
        let mut readings = orders.iter().filter_map(|&order| numbers.read(order));
        let first = readings.next();
        let (rival, order) = (readings.find(|&other| Some(other) != first), orders.first().copied());
        self.is_hopeless = rival.is_some() || order.is_none();
        let (message, remedy) = match (first, rival, order) {
            (Some(date), None, _) => return Some(date),
            (Some(date), Some(other), _) => (format!("could be {date} or {other}"), SET_ORDER.into()),
            (None, _, Some(order)) => {
                (format!("is not a date in the order {}", order.name()), format!("correct it, or {SET_ORDER}"))
            }
            (None, _, None) => (
                "and the dates below it fit no one order of day, month and year".into(),
                format!("write them alike, or {SET_ORDER}"),
            ),
        };
        self.reject(format!("{} {message}", quoted(text)), remedy)
    }
}
