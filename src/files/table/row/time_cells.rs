//! Reads the times and windows of a row.

use super::{Column, Row, RowWarning};
use crate::files::error::quoted;
use crate::files::limits::TIMES_CELL_BYTES;
use crate::files::table::{Cell, times};
use crate::model::dates::{self, WrittenDate};
use crate::model::hours::{self, WrittenTime};
use crate::model::words::number;
use crate::model::{Clock, Date, DayPattern, Window};

const DECIMAL_HOURS: RowWarning = RowWarning {
    message: "read the digits after the point as minutes in {rows}, such as {example}",
    remedy: "if they are parts of an hour, write 9.50 as 9:30",
};
const SHARED_HOURS: RowWarning = RowWarning {
    message: "gave a day with no hours of its own those of the next day in {rows}, such as {example}",
    remedy: "if the whole day is meant, write it last",
};

/// A time cell, which may hold its date too.
#[derive(Clone, Copy)]
pub struct TimeCell<'a> {
    pub time: WrittenTime,
    /// The date as it is written. Empty if there is none.
    pub written_date: &'a str,
    /// The date in the calendar's timezone, of a time that has a zone.
    pub local_date: Option<Date>,
}

impl TimeCell<'_> {
    /// What a blank start or end stands for.
    pub fn midnight() -> Self {
        Self { time: Clock::DAY_START.into(), written_date: "", local_date: None }
    }

    /// Whether the cell holds a date.
    pub fn has_date(self) -> bool {
        self.local_date.is_some() || !self.written_date.is_empty()
    }
}

impl<'a> Row<'a> {
    /// The start and end in two columns. An end at midnight is the end of the day.
    pub fn hours(&mut self, start: Column, end: Column) -> Option<(Clock, Clock)> {
        let (start, end) = (self.moment(start), self.moment(end));
        Some(start?.time.until(end?.time))
    }

    /// The time in `column`.
    pub fn moment(&mut self, column: Column) -> Option<TimeCell<'a>> {
        let mut cell = self.filled(column)?;
        let text = cell.trimmed();
        if let Some(hundredths) = times::hundredths(text) {
            match self.has_clock_decimals() {
                true => cell.is_number = false,
                false if hundredths > 0 && hundredths.is_multiple_of(25) => self.warn(&DECIMAL_HOURS, text),
                false => {}
            }
        }
        if let Some((written_date, time)) = times::read(cell) {
            return Some(TimeCell { time, written_date, local_date: None });
        }
        let Some(instant) = times::zoned(text) else {
            let message = format!("{} in column `{}` is not a time of day", quoted(cell.text), column.name);
            return self.reject(message, "write it as hours:minutes, such as 08:30");
        };
        let local = match self.reader.timezone() {
            Ok(zone) => zone.to_datetime(instant),
            Err((message, remedy)) => {
                self.must_stop = true;
                return self.reject(message, remedy);
            }
        };
        let time = Clock::at(local.hour() as u32, local.minute() as u32).into();
        Some(TimeCell { time, written_date: "", local_date: Some(local.date()) })
    }

    /// The day that a `moment` of `column` holds.
    pub fn day_of(&mut self, column: Column, moment: TimeCell) -> Option<DayPattern> {
        moment.local_date.map(DayPattern::Date).or_else(|| self.day_in(column, moment.written_date))
    }

    /// Whether some time such as `8.30` shows that the table has minutes after the point, and none denies it.
    fn has_clock_decimals(&mut self) -> bool {
        let table = self.table;
        *self.has_clock_decimals.get_or_insert_with(|| {
            let positions = ["start", "end"].map(|name| table.column(name).position);
            let cells =
                table.rows().flat_map(|row| positions.into_iter().filter_map(move |position| row.get(position?)));
            let all: Vec<u32> = cells.filter_map(|cell| times::hundredths(cell.trimmed())).collect();
            all.iter().any(|digits| digits % 25 != 0) && all.iter().all(|&digits| digits < 60 && digits % 5 == 0)
        })
    }

    /// The windows that a `cell` of `column` lists.
    pub fn windows_in(&mut self, column: Column, cell: Cell) -> Option<Vec<Window>> {
        self.within_limit(column, cell.text)?;
        let (mut windows, mut items) = (Vec::<Window>::new(), self.items(cell).into_iter().peekable());
        while let Some(item) = items.next() {
            let mut text = item.to_owned();
            while let Some(next) = items.next_if(|next| self.belongs_with(&text, next)) {
                text = format!("{text}, {next}");
            }
            let own = self.windows_of(column, &text, hours::split_off(&text))?;
            // In a form, `Mon, Wed 9-11` has the hours on both days. In a table of rooms, it has all of Monday.
            let shared = own.first().and_then(|first| first.hours).filter(|_| self.table.settings.is_form());
            for bare in windows.iter_mut().rev().take_while(|earlier| earlier.hours.is_none() && shared.is_some()) {
                bare.hours = shared;
                self.warn(&SHARED_HOURS, cell.trimmed());
            }
            windows.extend(own);
        }
        Some(windows)
    }

    /// The windows of the `days` and `hours` in `text`.
    pub fn windows_of(
        &mut self,
        column: Column,
        text: &str,
        (days, hours): (&str, Option<(Clock, Clock)>),
    ) -> Option<Vec<Window>> {
        if let Some((start, end)) = hours.filter(|(start, end)| end <= start) {
            let message = format!("{} ends at {end}, which is not after {start}", quoted(text));
            return self
                .reject(message, "use the 24-hour clock or add am and pm, and split hours that run past midnight");
        }
        if days.is_empty() {
            return Some(vec![Window { day: None, hours }]);
        }
        if dates::read_of_window(days, &self.reader.days).is_none() {
            let message = format!("{} in column `{}` is not a window", quoted(text), column.name);
            return self.reject(message, "write days, hours or both, such as Tue 08:00-10:00 or MWF 9-11am");
        }
        Some(self.days_in(column, days)?.into_iter().map(|day| Window { day: Some(day), hours }).collect())
    }

    /// Refuses a cell of days or times that is too long.
    pub fn within_limit(&mut self, column: Column, text: &str) -> Option<()> {
        (text.len() <= TIMES_CELL_BYTES).then_some(()).or_else(|| {
            let limit = number(TIMES_CELL_BYTES);
            self.reject(format!("`{}` is longer than the limit of {limit} bytes", column.name), "split the row")
        })
    }

    /// Whether `next` is the rest of the window that `text` begins, as in `Jan 7, 2030` and `MWF | 9-11`.
    fn belongs_with(&self, text: &str, next: &str) -> bool {
        let ((_, None), (next_days, next_hours)) = (hours::split_off(text), hours::split_off(next)) else {
            return false;
        };
        // Without the calendar, a date that lacks its year is not yet whole.
        let read = |text: &str| dates::read(text, &[]);
        if next_days.is_empty() && next_hours.is_some() {
            // In a table of rooms or events, `Mon, 08:00-10:00` is two windows.
            return self.table.settings.is_form() || read(text).is_none();
        }
        match (read(text), read(next_days)) {
            (
                Some(WrittenDate::Day(weekday @ DayPattern::Weekday(_))),
                Some(WrittenDate::Day(DayPattern::Date(date))),
            ) => self.table.settings.is_form() && weekday.names(date),
            (Some(WrittenDate::Day(DayPattern::Weekday(_))), None) => {
                next_days.contains(' ') && dates::read_several(next_days, &[]).is_none()
            }
            (None, None) => read(&format!("{text}, {next_days}")).is_some(),
            _ => false,
        }
    }
}
