//! Reads the days and times of a row.

use super::{Column, Row};
use crate::files::error::quoted;
use crate::files::table::dates::{self, DateOrder, Numbers, Written};
use crate::files::table::times;
use crate::model::{Clock, Date, DayPattern, Window};

impl Row<'_> {
    /// The date or weekday in `column`.
    pub fn day(&mut self, column: Column) -> Option<DayPattern> {
        let text = self.filled(column)?.trimmed();
        match dates::read(text, &self.reader.days) {
            Some(written) => self.settled(text, written, column),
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

    /// The window in `text`, which is an item of the cell in `column`. If it is none, no fault is noted.
    pub fn window_in(&mut self, column: Column, text: &str) -> Option<Window> {
        let (day, hours) = times::split_off_hours(text);
        let day = match day {
            "" => None,
            _ => Some(self.settled(day, dates::read(day, &self.reader.days)?, column)?),
        };
        Some(Window { day, hours })
    }

    /// The time of day in `column`.
    pub fn time(&mut self, column: Column) -> Option<Clock> {
        let cell = self.filled(column)?;
        times::read(cell).or_else(|| {
            let message = format!("{} in column `{}` is not a time of day", quoted(cell.text), column.name);
            self.reject(message, "write it as hours:minutes, such as 08:30")
        })
    }

    /// The day that `text` means. The other dates of its `column` may show the order of its numbers.
    fn settled(&mut self, text: &str, written: Written, column: Column) -> Option<DayPattern> {
        let date = match written {
            Written::Day(DayPattern::Date(date)) => date,
            Written::Day(weekday) => return Some(weekday),
            Written::Numbers(numbers) => {
                let (table, days) = (self.table, &self.reader.days);
                let orders =
                    self.date_orders.entry(column.name).or_insert_with(|| table.date_orders(column, days)).clone();
                self.ordered_date(text, numbers, &orders)?
            }
        };
        if dates::leading_weekday(text).is_some_and(|weekday| !weekday.names(date)) {
            let message = format!("{} contradicts itself: {date} is a {}", quoted(text), date.strftime("%A"));
            return self.reject(message, "correct the weekday or the date");
        }
        Some(DayPattern::Date(date))
    }

    fn ordered_date(&mut self, text: &str, numbers: Numbers, orders: &[DateOrder]) -> Option<Date> {
        const SET_ORDER: &str = "set `date_order` in [tables] to \"dmy\", \"mdy\" or \"ymd\"";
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
