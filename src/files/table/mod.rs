//! Reads tables as people save them.
//!
//! A file's bytes become a [`Grid`] of cells, a [`Table`] finds the header in it, and [`Row`] reads typed values.

mod code_page;
mod dates;
mod delimited;
mod grid;
mod header;
mod ids;
mod ods;
mod row;
pub mod schema;
mod settings;
mod times;
mod unpacking;
mod workbook;
mod xlsx;

use dates::{DateOrder, Written};
pub use grid::Cell;
use grid::{Grid, GridRow};
use header::{Header, Wanted};
pub use ids::Ids;
pub use row::{Column, Origin, Row};
pub use schema::{IdKind, Schema};
pub use settings::{Settings, with_paths_from};

use super::{Diagnostic, Error, Location};
use crate::model::{Calendar, Date, Id};

const OLD_EXCEL_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// What the tables of one problem share while they are read.
#[derive(Default)]
pub struct Reader {
    pub ids: Ids,
    /// The calendar's days, in order.
    pub days: Vec<Date>,
    /// For its weeks and its timezone.
    pub calendar: Option<Calendar>,
    pub warnings: Vec<Diagnostic>,
}

impl Reader {
    /// Finds the table of `schema` in the `bytes` of `file`.
    pub fn open(
        &mut self,
        file: &Location,
        bytes: &[u8],
        schema: &'static Schema,
        settings: &Settings,
    ) -> Result<Table, Error> {
        let wanted = Wanted::new(schema, settings);
        let grid = if workbook::is_workbook(bytes) {
            workbook::read(bytes, file, &wanted, settings.sheet.as_deref())?
        } else if bytes.starts_with(OLD_EXCEL_SIGNATURE) {
            let message = "the file is an old Excel workbook (.xls), or has a password";
            return Err(file.says(message, "save it as xlsx, ods or CSV, with no password").into());
        } else {
            self.read_text(file, bytes, &wanted, settings)?
        };
        let mut header = wanted.header(&grid)?;
        self.warnings.append(&mut header.warnings);
        Ok(Table { schema, grid, header, date_order: settings.date_order })
    }

    /// Lets an id that one of `tables` stores as a number regain the zeros that it has in another, or in the rules.
    pub fn match_numbers<'a>(&mut self, tables: impl Iterator<Item = &'a Table> + Clone) {
        if !tables.clone().any(|table| table.grid.has_numbers()) {
            return;
        }
        for table in tables {
            for &(name, position) in &table.header.columns {
                let texts = table.rows().filter_map(|row| row.get(position)).filter(|cell| !cell.is_number);
                let mut spelt: Vec<_> = texts.map(ids::unwrapped).filter(|id| ids::as_number(id).is_some()).collect();
                // Beside a plain `7`, `8.0` is spelt so on purpose.
                if !spelt.iter().any(|id| ids::is_digits(id)) {
                    spelt.retain(|id| !ids::is_float(id));
                }
                self.ids.learn(table.schema.kind_of(name), spelt.into_iter().map(Id::from));
            }
        }
    }

    fn read_text(&self, file: &Location, bytes: &[u8], wanted: &Wanted, settings: &Settings) -> Result<Grid, Error> {
        let known = settings.columns.iter().map(|(_, heading)| heading.as_str()).chain(self.ids.accented());
        let (text, guessed_encoding) = code_page::decode(bytes, settings.encoding, known, file)?;
        if text.contains('\0') {
            return Err(file.says("the file is not a table", "save it as CSV, xlsx or ods").into());
        }
        let mut grid = delimited::read(&text, file, wanted)?;
        grid.guessed_encoding = guessed_encoding;
        Ok(grid)
    }
}

/// A grid whose header has been found.
#[derive(Debug)]
pub struct Table {
    schema: &'static Schema,
    grid: Grid,
    header: Header,
    date_order: Option<DateOrder>,
}

impl Table {
    /// The column that we call `name`.
    pub fn column(&self, name: &'static str) -> Column {
        let position = self.header.columns.iter().find(|(ours, _)| *ours == name).map(|&(_, position)| position);
        Column { name, position, kind: self.schema.kind_of(name) }
    }

    /// The columns that the table has.
    pub fn columns(&self) -> Vec<Column> {
        self.header.columns.iter().map(|&(name, _)| self.column(name)).collect()
    }

    fn rows(&self) -> impl Iterator<Item = GridRow<'_>> {
        self.grid.rows_from(self.header.row + 1)
    }

    /// A timetable speaks only of the problem's own days and ids, which settles doubts that other tables leave.
    fn is_timetable(&self) -> bool {
        self.schema.name == schema::TIMETABLE.name
    }

    /// The orders that the dates in `column` could be in. It is `date`, or else holds lists of windows.
    fn date_orders(&self, column: Column, days: &[Date]) -> Vec<DateOrder> {
        if let Some(stated) = self.date_order {
            return vec![stated];
        }
        let mut texts = Vec::new();
        for cell in self.rows().filter_map(|row| row.get(column.position?)) {
            match column.name {
                "date" => texts.push(cell.trimmed()),
                _ => texts.extend(cell.items().map(|window| times::split_off_hours(window).0)),
            }
        }
        let numbers = |text| match dates::read(text, days)? {
            Written::Numbers(numbers) => Some(numbers),
            Written::Day(_) => None,
        };
        let all: Vec<_> = texts.into_iter().filter_map(numbers).collect();
        let orders = dates::possible_orders(&all, days);
        let in_calendar = |order: &DateOrder| {
            all.iter().all(|numbers| numbers.read(*order).is_some_and(|date| days.binary_search(&date).is_ok()))
        };
        let fitting: Vec<_> = orders.iter().copied().filter(in_calendar).collect();
        if self.is_timetable() && !fitting.is_empty() { fitting } else { orders }
    }
}
