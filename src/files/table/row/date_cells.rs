//! Reads the days of a row.

use smallvec::smallvec;

use super::{Column, Row};
use crate::files::error::quoted;
use crate::files::table::{Cell, Few, Table};
use crate::model::dates::{self, DateOrder, NumericDate, WrittenDate};
use crate::model::{Date, DayPattern, hours};

/// The columns that may have dates in them.
const DATED: [&str; 7] = ["date", "start", "end", "from", "to", "end_date", "time"];

impl Row<'_> {
    /// The date or weekday in `column`.
    pub fn day(&mut self, column: Column) -> Option<DayPattern> {
        let text = self.filled(column)?.trimmed();
        self.day_in(column, text)
    }

    /// The date or weekday in `text`, which is part of the cell in `column`.
    pub fn day_in(&mut self, column: Column, text: &str) -> Option<DayPattern> {
        match self.days_in(column, text)?[..] {
            [day] => Some(day),
            _ => self.reject(format!("{} in column `{}` is several days", quoted(text), column.name), "write one"),
        }
    }

    /// The dates or weekdays in `text`, which is part of the cell in `column`.
    pub fn days_in(&mut self, column: Column, text: &str) -> Option<Few<DayPattern>> {
        if let Some(written) = dates::read(text, &self.reader.days) {
            return Some(smallvec![self.settled(text, written, column)?]);
        }
        let parted = self.table.with_usual_separators(text);
        match [text, &parted].into_iter().find_map(|text| dates::read_several(text, &self.reader.days)) {
            Some(days) => days.into_iter().map(|(text, written)| self.settled(text, written, column)).collect(),
            None => self.reject(
                format!("{} in column `{}` is not a date", quoted(text), column.name),
                "write a date such as 2030-01-07, or a weekday such as Mon",
            ),
        }
    }

    /// The day that `text` means. The other dates of the table may show the order of its numbers.
    fn settled(&mut self, text: &str, written: WrittenDate, column: Column) -> Option<DayPattern> {
        let date = match written {
            WrittenDate::Day(DayPattern::Date(date)) => date,
            WrittenDate::Day(weekday) => return Some(weekday),
            WrittenDate::NumericDate(numbers) => {
                let (table, days) = (self.table, &self.reader.days);
                let orders = self.date_orders.entry(column.position).or_insert_with(|| table.date_orders(column, days));
                let orders = orders.clone();
                self.ordered_date(text, numbers, &orders)?
            }
        };
        match dates::contradiction(text, date) {
            Some(message) => self.reject(message, "correct the weekday or the date"),
            None => Some(DayPattern::Date(date)),
        }
    }

    fn ordered_date(&mut self, text: &str, numbers: NumericDate, orders: &[DateOrder]) -> Option<Date> {
        const SET_ORDER: &str = "set `date_order` in [tables] to \"dmy\", \"mdy\" or \"ymd\"";
        let mut readings = orders.iter().filter_map(|&order| numbers.read(order));
        let first = readings.next();
        let (rival, order) = (readings.find(|&other| Some(other) != first), orders.first().copied());
        self.must_stop = rival.is_some() || order.is_none();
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

impl Table {
    /// The orders that the dates in `column` could be in. Where it leaves a doubt, the table's other dates have a say.
    fn date_orders(&self, column: Column, days: &[Date]) -> Vec<DateOrder> {
        if let Some(stated) = self.settings.date_order {
            return vec![stated];
        }
        let in_column = |position| self.grid.rows_from(self.header.row).filter_map(move |row| row.get(position));
        let own = self.numbered_dates(column.position.into_iter().flat_map(in_column), days);
        let mut orders = dates::possible_orders(&own, days);
        if orders.len() > 1 {
            let others = DATED.iter().filter_map(|name| self.column(name).position).chain(self.header.windows.clone());
            let headings = self.heading_row().into_iter().flat_map(|row| row.cells().map(|(_, cell)| cell));
            let all = self.numbered_dates(others.flat_map(in_column).chain(headings), days);
            let shared = dates::possible_orders(&all, days);
            if orders.iter().any(|order| shared.contains(order)) {
                orders.retain(|order| shared.contains(order));
            }
        }
        let in_calendar = |order: &DateOrder| {
            own.iter().all(|numbers| numbers.read(*order).is_some_and(|date| days.binary_search(&date).is_ok()))
        };
        let fitting: Vec<_> = orders.iter().copied().filter(in_calendar).collect();
        if self.is_timetable() && !fitting.is_empty() { fitting } else { orders }
    }

    /// The dates among `cells` whose order is open. A cell may be a date, a range of them, or a list of windows.
    fn numbered_dates<'a>(&self, cells: impl Iterator<Item = Cell<'a>>, days: &[Date]) -> Vec<NumericDate> {
        let mut all = Vec::new();
        let mut add = |text: &str| {
            let written = dates::read(text, days);
            all.extend(if let Some(WrittenDate::NumericDate(numbers)) = written { Some(numbers) } else { None });
            written.is_some()
        };
        for cell in cells {
            if add(cell.trimmed()) {
                continue;
            }
            for (text, _) in self.items(Cell::text(dates::after_question(cell.text))).into_iter().map(hours::split_off)
            {
                let (first, last) = dates::split_range(text).unwrap_or((text, ""));
                add(first);
                add(last);
            }
        }
        all
    }
}
