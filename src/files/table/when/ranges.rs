//! Reads a row's days and hours from `date`, `start` and `end`, and from the columns that may replace them.

use smallvec::smallvec;

use super::{DAY_MINUTES, TimeRange, if_readable};
use crate::files::error::quoted;
use crate::files::table::row::{RowWarning, TimeCell};
use crate::files::table::{Column, Few, LeftOut, Reader, Row, Table, times};
use crate::model::{Clock, DayPattern, Window, dates, hours};

/// Times that have no date are stored with one of this year or an earlier one.
const LAST_EPOCH_YEAR: i16 = 1970;

const TEXT_AFTER_HOURS: RowWarning = RowWarning {
    message: "did not read what follows the hours in {rows}, such as {example}",
    remedy: "a room, weeks or dates count only in a column of their own",
};

/// The columns of a table that has a row for each time.
pub struct TimeColumns {
    date: Column,
    start: Column,
    end: Column,
    time: Column,
    minutes: Column,
    end_date: Column,
    blank_is_any: bool,
}

impl TimeColumns {
    /// Finds them in `table`. A column that the settings name wins over those that it replaces.
    pub fn of(table: &Table, reader: &mut Reader, blank_is_any: bool) -> Self {
        let unless_replaced = |name, by: &[&str]| {
            let is_replaced = !table.settings.states(name) && by.iter().any(|other| table.settings.states(other));
            Column { position: table.column(name).position.filter(|_| !is_replaced), ..table.column(name) }
        };
        let date = table.column("date");
        let read_time = |row: &mut Row, time| match row.cell(time).and_then(times::read) {
            Some(_) => Some(()),
            None => row.text(time)?.lines().try_for_each(|line| windows(row, time, line).map(drop)),
        };
        let read_end_date = |row: &mut Row, end_date| {
            let first = row.tentatively(|row| row.days_in(date, row.text(date)?))?;
            let last = row.day(end_date)?;
            first.into_iter().try_for_each(|first| days_between(row, first, last).map(drop))
        };
        Self {
            date,
            start: unless_replaced("start", &["time"]),
            end: unless_replaced("end", &["time", "minutes"]),
            time: if_readable(table, reader, "time", read_time),
            minutes: if_readable(table, reader, "minutes", |row, minutes| length(row, minutes).map(drop)),
            end_date: if_readable(table, reader, "end_date", read_end_date),
            blank_is_any,
        }
    }

    /// When `row` takes place. The faults in the hours of a row on other days are no concern of this calendar.
    pub fn read(&self, row: &mut Row) -> Option<Few<TimeRange>> {
        let days = match row.text(self.date) {
            Some(text) if times::is_undecided(text) => return row.unscheduled(text),
            Some(text) => row.within_limit(self.date, text).and_then(|()| row.days_in(self.date, text))?,
            None => Few::new(),
        };
        let is_elsewhere = !days.is_empty()
            && days.iter().all(|&day| matches!(day, DayPattern::Date(_)) && row.reader.is_outside(day))
            && row.text(self.end_date).is_none_or(|last| Some(last) == row.text(self.date));
        let texts = [self.start, self.end].map(|column| row.text(column));
        let time =
            row.text(self.time).filter(|time| texts[0].is_none() && !time.trim_matches(hours::DASHES).is_empty());
        let undecided = texts
            .into_iter()
            .chain([row.text(self.end_date), row.text(self.minutes).filter(|_| texts[1].is_none())])
            .flatten()
            .find(|text| times::is_undecided(text));
        let undecided = undecided.or(time.filter(|time| time.lines().all(times::is_undecided)));
        let is_blank = texts == [None; 2] && time.is_none() && !self.blank_is_any;
        let read = |row: &mut Row| match time {
            Some(_) if row.cell(self.minutes).and(row.cell(self.time)).and_then(times::read).is_some() => {
                self.between(row, self.time, days)
            }
            Some(time) => self.patterns(row, time, &days),
            None => self.between(row, self.start, days),
        };
        match (is_elsewhere, undecided.or(is_blank.then_some(""))) {
            (true, Some(_)) => row.leave_out(LeftOut::OtherDays),
            (true, None) => row.tentatively(read).or_else(|| row.leave_out(LeftOut::OtherDays)),
            (false, Some(text)) => row.unscheduled(text),
            (false, None) => read(row),
        }
    }

    /// Reads a start, and an end or a length, on each of `days`.
    fn between(&self, row: &mut Row, start: Column, mut days: Few<DayPattern>) -> Option<Few<TimeRange>> {
        let has_length = row.cell(self.end).is_none() && row.cell(self.minutes).is_some();
        let mut moment = |column, may_be_blank| match row.cell(column) {
            None if may_be_blank => Some(TimeCell::midnight()),
            _ => row.moment(column),
        };
        let (first, last) = (moment(start, self.blank_is_any), moment(self.end, self.blank_is_any || has_length));
        let (first, last) = (first?, last?);
        if let Some(date) = first.local_date {
            days = smallvec![DayPattern::Date(date)];
        } else if days.is_empty() && first.has_date() {
            days = row.days_in(start, first.written_date)?;
        }
        let mut spans = Few::with_capacity(days.len());
        for day in self.or_any(row, days)? {
            let days_later = day.map_or(Some(0), |day| self.days_later(row, day, (start, first), last))?;
            let (from, to) = match days_later {
                _ if has_length => {
                    (first.time.clock(), i64::from(first.time.clock().minutes() + length(row, self.minutes)?))
                }
                0 => {
                    let (from, to) = if row.cell(self.end).is_some() {
                        first.time.until(last.time)
                    } else {
                        (first.time.clock(), Clock::DAY_END)
                    };
                    if to < from {
                        let remedy = "use the 24-hour clock, and split a row that runs past midnight";
                        return row.reject(format!("the row ends at {to}, before it starts at {from}"), remedy);
                    }
                    (from, to.minutes().into())
                }
                _ => (first.time.clock(), days_later * DAY_MINUTES + i64::from(last.time.clock().minutes())),
            };
            spans.push(TimeRange { day, start: from, end: to, rank: None });
        }
        Some(spans)
    }

    /// How many days after `day` the row ends, by its `end_date` or else by the date in its `end`.
    fn days_later(
        &self,
        row: &mut Row,
        day: DayPattern,
        (start, first): (Column, TimeCell),
        last: TimeCell,
    ) -> Option<i64> {
        if row.cell(self.end_date).is_some() {
            let last_day = row.day(self.end_date)?;
            return days_between(row, day, last_day);
        }
        let is_same = (last.written_date, last.local_date) == (first.written_date, first.local_date);
        if is_same || !last.has_date() || (first.has_date() && row.day_of(start, first)? != day) {
            return Some(0);
        }
        match (day, row.day_of(self.end, last)?) {
            (_, DayPattern::Date(date)) if date.year() <= LAST_EPOCH_YEAR => Some(0),
            (DayPattern::Weekday(_), DayPattern::Date(_)) => Some(0),
            (_, last_day) => days_between(row, day, last_day),
        }
    }

    /// Reads the lines of a `time` cell. If `date` has as many lines, each goes with its own.
    fn patterns(&self, row: &mut Row, time: &str, days: &[DayPattern]) -> Option<Few<TimeRange>> {
        row.within_limit(self.time, time)?;
        let lines = |text| str::lines(text).map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>();
        let (time_lines, date_lines) = (lines(time), lines(row.text(self.date).unwrap_or_default()));
        let mut spans = Few::new();
        for (position, line) in time_lines.iter().enumerate() {
            if times::is_undecided(line) {
                row.warn(&super::UNSCHEDULED, line);
                continue;
            }
            let is_paired = date_lines.len() == time_lines.len();
            let days = if is_paired { row.days_in(self.date, date_lines[position])? } else { days.into() };
            // Up to an `end_date`, the hours may end earlier than they start.
            let overnight = row.cell(self.end_date).and_then(|_| hours::range(line));
            let overnight = overnight.map(|hours| vec![Window { day: None, hours: Some(hours) }]);
            for window in overnight.or_else(|| windows(row, self.time, line))? {
                if window.hours.is_none() && !self.blank_is_any {
                    row.warn(&super::UNSCHEDULED, line);
                    continue;
                }
                for day in self.days_of(row, window, &days, line)? {
                    let mut span = TimeRange::within_day(day, window.span());
                    if let Some(day) = day.filter(|_| row.cell(self.end_date).is_some()) {
                        let last_day = row.day(self.end_date)?;
                        span.end += days_between(row, day, last_day)? * DAY_MINUTES;
                    }
                    if span.end <= span.start.minutes().into() {
                        return row
                            .reject(format!("{} ends before it starts", quoted(line)), "correct it, or `end_date`");
                    }
                    spans.push(span);
                }
                row.check_expansion(spans.len())?;
            }
        }
        if spans.is_empty() { row.leave_out(LeftOut::Unscheduled) } else { Some(spans) }
    }

    /// The days of a `window` of the `time` cell, in a row whose `date` has `days`.
    fn days_of(
        &self,
        row: &mut Row,
        window: Window,
        days: &[DayPattern],
        line: &str,
    ) -> Option<Few<Option<DayPattern>>> {
        let Some(own) = window.day else { return self.or_any(row, days.into()) };
        let narrower = |&day: &DayPattern| match (own, day) {
            (_, DayPattern::Date(date)) => own.names(date).then_some(Some(day)),
            (DayPattern::Date(date), _) => day.names(date).then_some(Some(own)),
            _ => (own == day).then_some(Some(own)),
        };
        let shared: Few<_> =
            if days.is_empty() { smallvec![Some(own)] } else { days.iter().filter_map(narrower).collect() };
        if shared.is_empty() {
            let remedy = "if `date` is the first date of a pattern, name its column as `from`";
            return row.reject(format!("{} has other days than `date` has", quoted(line)), remedy);
        }
        Some(shared)
    }

    /// `days`, or what it means that there are none.
    fn or_any(&self, row: &mut Row, days: Few<DayPattern>) -> Option<Few<Option<DayPattern>>> {
        match (days.is_empty(), self.date.position) {
            (false, _) => Some(days.into_iter().map(Some).collect()),
            _ if self.blank_is_any => Some(smallvec![None]),
            (true, Some(_)) => row.unscheduled(""),
            (true, None) => row.reject(
                "the row has hours and no day",
                "write the days before the hours, or name their column with `columns = { date = \"...\" }`",
            ),
        }
    }
}

/// The windows in one `line` of a `time` cell.
fn windows(row: &mut Row, time: Column, line: &str) -> Option<Vec<Window>> {
    row.within_limit(time, line)?;
    let read = |row: &mut Row, text: &str| {
        let mut patterns = hours::patterns(text);
        // Workday puts the place after the hours.
        if let [.., (_, Some(_)), (rest, None)] = patterns[..]
            && text.contains('|')
            && dates::read_several(rest, row.days()).is_none()
        {
            row.warn(&TEXT_AFTER_HOURS, rest);
            patterns.pop();
        }
        let each = patterns.into_iter().map(|pattern| row.windows_of(time, line, pattern));
        each.collect::<Option<Vec<_>>>().map(|windows| windows.concat())
    };
    let parted = row.table.with_usual_separators(line);
    row.tentatively(|row| read(row, line)).or_else(|| read(row, &parted))
}

fn length(row: &mut Row, minutes: Column) -> Option<u32> {
    let text = row.text(minutes)?;
    times::length(text).filter(|&minutes| minutes <= u16::MAX.into()).or_else(|| {
        let message = format!("{} in column `minutes` is not a length", quoted(text));
        row.reject(message, "write whole minutes, such as 90, or hours:minutes")
    })
}

fn days_between(row: &mut Row, first: DayPattern, last: DayPattern) -> Option<i64> {
    match (first, last) {
        (DayPattern::Date(first), DayPattern::Date(last)) if first <= last => {
            Some(last.duration_since(first).as_hours() / 24)
        }
        (DayPattern::Weekday(first), DayPattern::Weekday(last)) => Some(last.since(first).into()),
        (DayPattern::Weekday(_), DayPattern::Date(_)) => row.reject(
            format!("a row cannot run without a break from every {first} to {last}"),
            "if that is the last date of a weekly row, name its column with `columns = { to = \"...\" }`",
        ),
        _ => row.reject(format!("the row cannot run from {first} to {last}"), "correct the dates"),
    }
}
