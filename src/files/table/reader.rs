//! Opens tables, and keeps what those of one problem share.

use std::cell::OnceCell;

use jiff::ToSpan;
use jiff::tz::TimeZone;

use super::grid::Grid;
use super::header::WantedHeadings;
use super::reshape::reshape;
use super::{Account, Ids, Schema, Settings, Table, code_page, delimited, ical, ids, lists, workbook};
use crate::files::{Diagnostic, Error, Location};
use crate::model::words::count;
use crate::model::{Calendar, Date, DayPattern, Id};

/// Patterns are spelt out for so many days around each day of the calendar, in case one of those is added to it.
const NEAR_DAYS: i32 = 7;

/// What the tables of one problem share while they are read.
#[derive(Default)]
pub struct Reader {
    pub ids: Ids,
    /// The calendar's days, in order.
    pub days: Vec<Date>,
    /// For its weeks and its timezone.
    pub calendar: Option<Calendar>,
    pub warnings: Vec<Diagnostic>,
    /// One for each source that has been read.
    pub accounts: Vec<Account>,
    /// The rows that lists and patterns have added so far.
    pub added_rows: usize,
    /// Found when it is first needed.
    pub near_days: OnceCell<Vec<Date>>,
}

impl Reader {
    /// Finds the table of `schema` in the `bytes` of `file`: once, or in each of several sheets.
    pub fn open(
        &mut self,
        file: &Location,
        bytes: &[u8],
        schema: &'static Schema,
        settings: &Settings,
    ) -> Result<Vec<Table>, Error> {
        let grids = self.grids(file, bytes, &WantedHeadings::new(schema, settings))?;
        grids.into_iter().map(|grid| self.table_in(grid, schema, settings)).collect()
    }

    fn table_in(&mut self, grid: Grid, schema: &'static Schema, settings: &Settings) -> Result<Table, Error> {
        let settings = if grid.is_calendar { ical::with_times(settings.clone(), schema) } else { settings.clone() };
        let mut header = WantedHeadings::new(schema, &settings).header(&grid)?;
        self.warnings.extend(std::mem::take(&mut header.warnings).into_iter().filter(|_| !grid.is_calendar));
        let grid = reshape(grid, &mut header, &settings)?;
        let table = Table { schema, settings, grid, header, lists: Vec::new() };
        self.warnings.extend(table.unread_columns().into_iter().chain(hidden_rows(&table)));
        Ok(table)
    }

    /// Compares the opened `tables` with each other and with the rules, before any of them is read.
    pub fn compare(&mut self, tables: &mut [&mut Table]) {
        lists::find(tables, &self.ids);
        if tables.iter().any(|table| table.grid.has_numbers()) {
            tables.iter().for_each(|table| self.learn_spelt_numbers(table));
        }
    }

    /// The dates that patterns are spelt out for, in order.
    pub fn near_days(&self) -> &[Date] {
        self.near_days.get_or_init(|| {
            let around = |day: Date| (-NEAR_DAYS..=NEAR_DAYS).filter_map(move |days| day.checked_add(days.days()).ok());
            let mut near: Vec<Date> = self.days.iter().copied().flat_map(around).collect();
            near.sort_unstable();
            near.dedup();
            near
        })
    }

    /// Whether `day` names no day of the calendar.
    pub fn is_outside(&self, day: DayPattern) -> bool {
        match day {
            DayPattern::Date(date) => self.days.binary_search(&date).is_err(),
            DayPattern::Weekday(_) => !self.days.iter().any(|&date| day.names(date)),
        }
    }

    /// The calendar's timezone, or the message and remedy for a time that needs it.
    pub fn timezone(&self) -> Result<TimeZone, (String, &'static str)> {
        const REMEDY: &str = "set `timezone` in [calendar] to the university's, such as \"Europe/Zagreb\"";
        match self.calendar.as_ref().and_then(|calendar| calendar.timezone.as_deref()) {
            Some(name) => TimeZone::get(name).map_err(|_| (format!("the timezone `{name}` is unknown"), REMEDY)),
            None => Err(("the time has a zone, and the problem has none".into(), REMEDY)),
        }
    }

    /// Lets an id that another table stores as a number regain the zeros that it has in `table`.
    fn learn_spelt_numbers(&mut self, table: &Table) {
        for &(name, position) in &table.header.columns {
            let cells = table.rows().filter_map(|row| row.get(position));
            let texts = cells.filter(|cell| !cell.is_number || (cell.text.contains('.') && cell.text.ends_with('0')));
            let mut spelt: Vec<_> = texts.map(ids::unwrapped).filter(|id| ids::as_number(id).is_some()).collect();
            // Beside a plain `7`, `8.0` is spelt so on purpose.
            if !spelt.iter().any(|id| ids::is_digits(id)) {
                spelt.retain(|id| !ids::is_float(id));
            }
            self.ids.learn(table.schema.kind_of(name), spelt.into_iter().map(Id::from));
        }
    }

    /// The cells of the file, or of the sheets that have the `wanted` table.
    fn grids(&mut self, file: &Location, bytes: &[u8], wanted: &WantedHeadings) -> Result<Vec<Grid>, Error> {
        if workbook::is_workbook(bytes) {
            return workbook::read(bytes, file, wanted, &mut self.warnings);
        }
        let Settings { columns, filters, windows, encoding, .. } = wanted.settings;
        let filtered = filters.iter().flat_map(|filter| filter.values.iter().chain([&filter.heading]));
        let stated = columns.iter().flat_map(|(_, headings)| headings).chain(filtered).chain(windows);
        let known = stated.map(String::as_str).chain(self.ids.accented());
        let (text, guessed_encoding) = code_page::table_text(bytes, *encoding, known, file)?;
        let mut grid = match ical::is_calendar(text.as_bytes()) {
            true => ical::read(&text, file, self)?,
            false => delimited::read(&text, file, wanted)?,
        };
        grid.guessed_encoding = guessed_encoding;
        Ok(vec![grid])
    }
}

/// Whoever hid or filtered rows of a sheet may take them for deleted.
fn hidden_rows(table: &Table) -> Option<Diagnostic> {
    let lines: rustc_hash::FxHashSet<u32> = table.grid.hidden_lines.iter().copied().collect();
    let mut hidden = (!lines.is_empty()).then(|| table.rows().filter(|row| lines.contains(&row.line)))?;
    let (first, rows) = (hidden.next()?.line, count(hidden.count() + 1, "row"));
    let message = format!("read {rows} hidden or filtered out in the workbook, such as this one");
    Some(table.grid.location.at(first).says(message, "if they do not count, delete them or set `only` or `skip`"))
}
