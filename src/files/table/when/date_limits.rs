//! Reads `from`, `to` and `weeks`, which limit the dates on which a row's weekdays hold.

use super::if_readable;
use crate::files::error::quoted;
use crate::files::table::row::RowWarning;
use crate::files::table::{Column, Reader, Row, Table, times};
use crate::model::{Date, DayPattern, Weeks, dates, hours, limits};

const DATE_OUT_OF_BOUNDS: RowWarning = RowWarning {
    message: "kept {rows} with a date outside its own `from`, `to` or `weeks`, such as {example}",
    remedy: "those limit only weekdays; check `week_one` in [calendar]",
};
const WEEK_ONE: RowWarning = RowWarning {
    message: "took the calendar's first week for week 1 in {rows} with weeks beyond its last, such as {example}",
    remedy: "set `week_one` in [calendar] to a day of the table's week 1",
};

/// The columns that limit a row's weekdays.
pub struct DateLimitColumns {
    from: Column,
    to: Column,
    weeks: Column,
}

/// The limits of one row.
pub struct DateLimits {
    from: Date,
    to: Date,
    weeks: Option<Weeks>,
}

impl DateLimitColumns {
    /// Finds them in `table`.
    pub fn of(table: &Table, reader: &mut Reader) -> Self {
        let from = if_readable(table, reader, "from", |row, from| date(row, from).map(drop));
        Self {
            from,
            to: if_readable(table, reader, "to", |row, to| dates(row, from, to).map(drop)),
            weeks: if_readable(table, reader, "weeks", |row, column| weeks(row, column).map(drop)),
        }
    }

    /// The cell of `row` that says that its dates are still to come, if any.
    pub fn undecided<'a>(&self, row: &Row<'a>) -> Option<&'a str> {
        [self.from, self.to, self.weeks]
            .into_iter()
            .filter_map(|column| row.text(column))
            .find(|text| times::is_undecided(text))
    }

    /// The limits of `row`, if it has any.
    pub fn read(&self, row: &mut Row) -> Option<Option<DateLimits>> {
        if [self.from, self.to, self.weeks].iter().all(|&column| row.cell(column).is_none()) {
            return Some(None);
        }
        let ((from, to), weeks) = (dates(row, self.from, self.to)?, weeks(row, self.weeks)?);
        let calendar = row.reader.calendar.as_ref().filter(|calendar| calendar.week_one.is_none());
        let last_week = calendar.and_then(|calendar| Some(calendar.week_of_date(*calendar.days.last()?)));
        if weeks.as_ref().zip(last_week).is_some_and(|(weeks, last)| weeks.numbers().any(|week| week as i32 > last)) {
            row.warn(&WEEK_ONE, row.text(self.weeks).unwrap_or_default());
        }
        Some(Some(DateLimits { from, to, weeks }))
    }
}

impl DateLimits {
    /// The dates near the calendar that are left of `day`, or of every day. `None` if all are.
    pub fn dates(&self, row: &mut Row, day: Option<DayPattern>) -> Option<Vec<Date>> {
        let calendar = row.reader.calendar.as_ref()?;
        let holds = |date: &Date| {
            (self.from..=self.to).contains(date)
                && self.weeks.as_ref().is_none_or(|weeks| weeks.has(calendar.week_of_date(*date)))
        };
        if let Some(own @ DayPattern::Date(date)) = day {
            if !holds(&date) && !row.reader.is_outside(own) {
                row.warn(&DATE_OUT_OF_BOUNDS, &date.to_string());
            }
            return None;
        }
        let named = row.reader.near_days().iter().copied().filter(|&date| day.is_none_or(|day| day.names(date)));
        let (left, taken): (Vec<Date>, Vec<Date>) = named.partition(holds);
        (!taken.is_empty()).then_some(left)
    }
}

fn dates(row: &mut Row, from: Column, to: Column) -> Option<(Date, Date)> {
    let (first, last) = (date(row, from)?.unwrap_or(Date::MIN), date(row, to)?.unwrap_or(Date::MAX));
    if last < first {
        return row.reject(format!("the last date, {last}, is before the first, {first}"), "correct the dates");
    }
    Some((first, last))
}

/// The date in `column`, if any. Of a range, `from` takes the first and `to` the last.
fn date(row: &mut Row, column: Column) -> Option<Option<Date>> {
    let Some(whole) = row.text(column) else { return Some(None) };
    let range = dates::split_range(whole).filter(|_| dates::read(whole, row.days()).is_none());
    let text = range.map_or(whole, |(first, last)| if column.name == "from" { first } else { last });
    match row.day_in(column, text)? {
        DayPattern::Date(date) => Some(Some(date)),
        DayPattern::Weekday(_) => row.reject(
            format!("{} in column `{}` is not a date", quoted(text), column.name),
            "write one such as 2030-01-07",
        ),
    }
}

/// The weeks in `column`, unless it says all of them.
fn weeks(row: &mut Row, column: Column) -> Option<Option<Weeks>> {
    let Some(text) = row.text(column).filter(|text| !text.eq_ignore_ascii_case("all")) else { return Some(None) };
    row.within_limit(column, text)?;
    read_weeks(text).map(Some).or_else(|| {
        let message = format!("{} in column `weeks` is not a list of weeks", quoted(text));
        row.reject(message, format!("write numbers up to {} and ranges, such as 1-6, 8", limits::WEEK))
    })
}

/// Reads `1-6, 8`, `1 3 5`, `1 to 6; 8` or `Wk 1–6`.
pub fn read_weeks(text: &str) -> Option<Weeks> {
    let mut text = text.to_lowercase().replace(hours::DASHES, "-").replace("..", "-").replace("to", "-");
    for word in ["weeks", "week", "wks", "wk", "w", "and"] {
        text = text.replace(word, " ");
    }
    let tight = text.split('-').map(str::trim).collect::<Vec<_>>().join("-");
    let runs = tight.split(|c: char| c.is_whitespace() || ",;|&".contains(c)).filter(|run| !run.is_empty());
    runs.map(|run| run.strip_suffix(".0").unwrap_or(run)).collect::<Vec<_>>().join(",").parse().ok()
}
