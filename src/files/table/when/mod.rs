//! Reads when a row takes place, from whichever columns say so.

mod date_limits;
mod form;
mod ranges;

use date_limits::DateLimitColumns;
pub use date_limits::read_weeks;
use form::FormColumns;
pub use form::{is_tick, read_rank};
use ranges::TimeColumns;

use super::header::PLAIN_TIMES;
use super::row::RowWarning;
use super::schema::PREFERENCES;
use super::{Column, Few, LeftOut, Reader, Row, Table};
use crate::files::Error;
use crate::files::error::quoted;
use crate::model::words::count;
use crate::model::{Clock, DayPattern, Weekday};

const DAY_MINUTES: i64 = Clock::DAY_END.minutes() as i64;
const UNSCHEDULED: RowWarning = RowWarning {
    message: "left out {rows} with no day or time, such as {example}",
    remedy: "export the table again once they have one, or name them in `skip`",
};

/// Some hours of one date or weekday.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RowTime {
    /// `None` is any day, which only preferences have.
    pub day: Option<DayPattern>,
    pub start: Clock,
    pub end: Clock,
    /// Where a form's layout gives it.
    pub rank: Option<u32>,
}

/// A stretch of time that begins on a day, and may run past its end.
#[derive(Clone, Copy)]
struct TimeRange {
    day: Option<DayPattern>,
    start: Clock,
    /// In minutes since the day began.
    end: i64,
    rank: Option<u32>,
}

impl TimeRange {
    fn within_day(day: Option<DayPattern>, (start, end): (Clock, Clock)) -> Self {
        Self { day, start, end: end.minutes().into(), rank: None }
    }
}

/// The columns that say when a table's rows take place.
pub struct RowTimeReader {
    layout: TimeLayout,
    bounds: DateLimitColumns,
    /// Whether a blank day or time is any, as in preferences.
    blank_is_any: bool,
}

enum TimeLayout {
    Rows(TimeColumns),
    Form(FormColumns),
}

impl RowTimeReader {
    /// Finds the columns of `table`.
    pub fn of(table: &Table, reader: &mut Reader) -> Result<Self, Error> {
        let blank_is_any = table.schema.name == PREFERENCES.name;
        let layout = match table.settings.is_form() {
            true => TimeLayout::Form(FormColumns::of(table, reader, blank_is_any)?),
            false => TimeLayout::Rows(TimeColumns::of(table, reader, blank_is_any)),
        };
        Ok(Self { layout, bounds: DateLimitColumns::of(table, reader), blank_is_any })
    }

    /// The times of `row`. Those outside the calendar are kept, in case a day is added to it.
    pub fn read(&self, row: &mut Row) -> Option<Few<RowTime>> {
        if let Some(text) = self.bounds.undecided(row) {
            return row.unscheduled(text);
        }
        let spans = match &self.layout {
            TimeLayout::Rows(columns) => columns.read(row)?,
            TimeLayout::Form(form) => form.read(row)?,
        };
        let (bounds, mut times) = (self.bounds.read(row)?, Few::new());
        for span in spans {
            match (bounds.as_ref().and_then(|bounds| bounds.dates(row, span.day)), span.day) {
                (Some(dates), _) => {
                    dates.into_iter().for_each(|date| cut(span, Some(DayPattern::Date(date)), row, &mut times))
                }
                (None, None) if !self.blank_is_any => {
                    let weekdays = Weekday::Monday.cycle_forward().take(7).map(DayPattern::Weekday);
                    weekdays.for_each(|weekday| cut(span, Some(weekday), row, &mut times));
                }
                (None, day) => cut(span, day, row, &mut times),
            }
            row.check_expansion(times.len())?;
        }
        if times.iter().all(|time| time.day.is_some_and(|day| row.reader.is_outside(day))) {
            row.leave_out::<()>(LeftOut::OtherDays);
        }
        Some(times)
    }
}

/// Adds the hours of each day that `span` is on, if it begins on `day`.
fn cut(span: TimeRange, day: Option<DayPattern>, row: &Row, times: &mut Few<RowTime>) {
    let mut add = |day, days_later: i64| {
        let start = if days_later == 0 { span.start } else { Clock::DAY_START };
        let end = Clock::from_minutes((span.end - days_later * DAY_MINUTES).min(DAY_MINUTES) as u32);
        times.push(RowTime { day, start, end, rank: span.rank });
    };
    add(day, 0);
    let last = (span.end - 1) / DAY_MINUTES;
    match day {
        _ if last < 1 => {}
        Some(DayPattern::Date(first)) => {
            let near = row.reader.near_days();
            let later = near[near.partition_point(|&date| date <= first)..].iter();
            let later = later.map(|&date| (date, date.duration_since(first).as_hours() / 24));
            later
                .take_while(|&(_, days)| days <= last)
                .for_each(|(date, days)| add(Some(DayPattern::Date(date)), days));
        }
        Some(DayPattern::Weekday(first)) => {
            (1..=last.min(7)).for_each(|days| add(Some(DayPattern::Weekday(first.wrapping_add(days))), days));
        }
        None => add(None, 1),
    }
}

impl Row<'_> {
    /// Leaves the row out, as one whose days or times are blank or say `text`.
    fn unscheduled<T>(&mut self, text: &str) -> Option<T> {
        let first = self.table.columns().into_iter().find_map(|column| self.text(column));
        self.warn(&UNSCHEDULED, if text.is_empty() { first.unwrap_or_default() } else { text });
        self.leave_out(LeftOut::Unscheduled)
    }
}

/// The column `name`. It is left out with a warning if nobody asked for it, the table can do without it, and
/// `read` finds a fault in one of its cells.
fn if_readable(
    table: &Table,
    reader: &mut Reader,
    name: &'static str,
    read: impl Fn(&mut Row, Column) -> Option<()>,
) -> Column {
    let column = table.column(name);
    let can_do_without = table.settings.is_form() || PLAIN_TIMES.iter().all(|name| table.has(name));
    if !table.has(name) || table.settings.states(name) || !can_do_without {
        return column;
    }
    let (mut first, mut rows) = (None, 0_usize);
    table.survey(reader, |row| {
        let is_filled = row.text(column).is_some_and(|text| !super::times::is_undecided(text));
        if is_filled && read(row, column).is_none() && !row.faults.is_empty() {
            rows += 1;
            first.get_or_insert(row.faults.swap_remove(0));
        }
    });
    let Some(mut fault) = first else { return column };
    let heading = table.heading_row().and_then(|row| row.get(column.position?)).map_or(name, |cell| cell.trimmed());
    fault.message =
        format!("the column {} is not read, for {}: {}", quoted(heading), count(rows, "row"), fault.message);
    fault.remedy += &format!("; `columns = {{ {name} = {heading:?} }}` insists on it");
    fault.is_omission = !["time", "minutes"].contains(&name);
    // Naming it in a filter shows that it has been seen.
    reader.warnings.extend(column.position.is_none_or(|own| !table.header.filtered.contains(&own)).then_some(fault));
    Column { position: None, ..column }
}
