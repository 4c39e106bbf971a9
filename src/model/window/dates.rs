//! Reads dates as people and spreadsheets write them.

use jiff::ToSpan;

use super::hours::WrittenTime;
use super::weekdays;
use crate::model::{Clock, Date, DayPattern};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// What scripts put after a date that has no time.
const UTC_MIDNIGHT: [&str; 2] = ["T00:00:00Z", "T00:00:00.000Z"];

/// The order of day, month and year in a date of three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl DateOrder {
    /// Every order.
    pub const ALL: [Self; 3] = [Self::Dmy, Self::Mdy, Self::Ymd];

    /// The value that `date_order` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dmy => "dmy",
            Self::Mdy => "mdy",
            Self::Ymd => "ymd",
        }
    }
}

/// A date cell, read as far as it can be on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenDate {
    Day(DayPattern),
    /// The order of its numbers depends on the rest of the table.
    NumericDate(NumericDate),
}

impl WrittenDate {
    /// The day, where no other date shows the order of the numbers in `text`.
    pub fn by_itself(self, text: &str) -> Result<DayPattern, String> {
        let date = match self {
            Self::Day(DayPattern::Date(date)) => date,
            Self::Day(weekday) => return Ok(weekday),
            Self::NumericDate(numbers) => {
                let mut readings = DateOrder::ALL.into_iter().filter_map(|order| numbers.plausibly(order, &[]));
                let first = readings.next().filter(|&first| readings.all(|other| other == first));
                first.ok_or_else(|| format!("`{text}` is not clearly one date; write it as year-month-day"))?
            }
        };
        contradiction(text, date).map_or(Ok(DayPattern::Date(date)), Err)
    }
}

/// Three numbers that do not begin with a full year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumericDate {
    values: [i16; 3],
    is_dotted: bool,
}

impl NumericDate {
    /// The date that they make in `order`, if any.
    pub fn read(self, order: DateOrder) -> Option<Date> {
        let [first, second, third] = self.values;
        match order {
            DateOrder::Dmy => date(third, second, first),
            DateOrder::Mdy => date(third, first, second),
            DateOrder::Ymd => date(first, second, third),
        }
    }

    /// As [`Self::read`], unless nobody would mean that: dots put the day first, and a short year is about now.
    fn plausibly(self, order: DateOrder, days: &[Date]) -> Option<Date> {
        let date = self.read(order).filter(|_| !self.is_dotted || order != DateOrder::Mdy)?;
        (self.values[2] >= 100 || is_near(date, days)).then_some(date)
    }
}

/// Reads a date cell of a table that serves the calendar's `days`.
pub fn read(text: &str, days: &[Date]) -> Option<WrittenDate> {
    let certain = |date| WrittenDate::Day(DayPattern::Date(date));
    if let [_, _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes() {
        return date(number(&text[..4])?, number(&text[5..7])?, number(&text[8..])?).map(certain);
    }
    let (text, _) = split_off_time(UTC_MIDNIGHT.iter().find_map(|time| text.strip_suffix(time)).unwrap_or(text))?;
    let mut words: Vec<&str> =
        text.split(['.', '/', '-', ',', ' ', '\u{a0}']).filter(|word| !word.is_empty()).collect();
    let weekday = words.first()?.parse().ok();
    words.drain(..usize::from(weekday.is_some()));
    match words[..] {
        [] => weekday.map(WrittenDate::Day),
        [word] if let Some(at) = word.find(char::is_alphabetic) => {
            date(number(word.get(at + 3..)?)?, month_named(word.get(at..at + 3)?)?, number(&word[..at])?).map(certain)
        }
        [digits] => from_digits(digits, days).map(certain),
        [day, month] | [month, day] if month_named(month).is_some() => {
            without_year(month_named(month)?, number(day.trim_end_matches(char::is_alphabetic))?, days).map(certain)
        }
        [year, month, day] if year.len() == 4 && number(year).is_some() => {
            date(number(year)?, number(month).or(month_named(month))?, number(day)?).map(certain)
        }
        [day, month, year] | [month, day, year] if month_named(month).is_some() => {
            let day = day.trim_end_matches(char::is_alphabetic);
            date(number(year)?, month_named(month)?, number(day)?).map(certain)
        }
        [first, second, third] if matches!(third.len(), 1 | 2 | 4) => {
            let values = [number(first)?, number(second)?, number(third)?];
            Some(WrittenDate::NumericDate(NumericDate {
                values,
                is_dotted: text.contains('.') && !text.contains(['/', '-']),
            }))
        }
        _ => None,
    }
}

/// Reads one day, several weekdays, or a list of dates. Each comes with its own part of `text`.
pub fn read_several<'a>(text: &'a str, days: &[Date]) -> Option<Vec<(&'a str, WrittenDate)>> {
    let whole = |text: &'a str| match read(text, days) {
        Some(one) => Some(vec![(text, one)]),
        None => {
            Some(weekdays::read(text)?.iter().map(|day| (text, WrittenDate::Day(DayPattern::Weekday(day)))).collect())
        }
    };
    let in_parts = |separators: &[char]| {
        let parts = text.split(separators).map(str::trim).filter(|part| !part.is_empty());
        Some(parts.map(whole).collect::<Option<Vec<_>>>()?.concat()).filter(|all| !all.is_empty())
    };
    // A date may have commas of its own.
    whole(text).or_else(|| in_parts(&[';', '|', '\n'])).or_else(|| in_parts(&[',', ';', '|', '\n']))
}

/// As [`read_several`], for the days of a window. A time that is no range would be lost, so there must be none.
pub fn read_of_window<'a>(text: &'a str, days: &[Date]) -> Option<Vec<(&'a str, WrittenDate)>> {
    let has_no_time = |(text, _): &(&str, WrittenDate)| {
        split_off_time(text)
            .is_some_and(|(_, time)| WrittenTime::read(time).is_none_or(|time| time.clock() == Clock::DAY_START))
    };
    read_several(text, days).filter(|days| days.iter().all(has_no_time))
}

/// The two ends of `01/07/2030 - 04/12/2030`, `2030-01-07..2030-04-12` or `1/7/30-4/12/30`.
pub fn split_range(text: &str) -> Option<(&str, &str)> {
    let plain_dash = (text.matches('-').count() == 1).then_some("-");
    let (first, last) =
        ["..", " - ", "–", "—", " to "].into_iter().chain(plain_dash).find_map(|sign| text.split_once(sign))?;
    Some((first.trim(), last.trim()))
}

/// What a heading such as `When can you come? [Mon 9-11]` has after its question, or else all of it.
pub fn after_question(heading: &str) -> &str {
    let in_brackets = heading.strip_suffix(']').and_then(|rest| rest.rsplit_once('['));
    in_brackets.or(heading.rsplit_once("? - ")).map_or(heading, |(_, own)| own)
}

/// What is wrong if `text` begins with another weekday than that of its `date`, as `Tue, 16 Nov 2009` does.
pub fn contradiction(text: &str, date: Date) -> Option<String> {
    let word = text.split(|c: char| !c.is_alphabetic()).next().filter(|word| !word.is_empty())?;
    let weekday: DayPattern = word.parse().ok()?;
    (!weekday.names(date)).then(|| format!("`{text}` contradicts itself: {date} is a {}", date.strftime("%A")))
}

/// The date and the time of a cell that may have both. `None` if what follows the date is no plain time.
pub fn split_off_time(text: &str) -> Option<(&str, &str)> {
    // With no colon, only an am or a pm marks a time.
    let marked = || text.strip_suffix(['m', 'M'])?.strip_suffix(['a', 'A', 'p', 'P']).map(|rest| rest.trim_end().len());
    let Some(after_hour) = text.find(':').or_else(marked) else { return Some((text, "")) };
    let (date, time) = text.split_at(text[..after_hour].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    WrittenTime::read(time).map(|_| (date.trim_end_matches(['T', ' ', ',']).trim_end_matches(" at"), time))
}

/// The orders that every one of a column's `dates` could be in. Dates that are wrong in any order have no say.
pub fn possible_orders(dates: &[NumericDate], days: &[Date]) -> Vec<DateOrder> {
    let fits = |numbers: &NumericDate, order| numbers.plausibly(order, days).is_some();
    let allows =
        |numbers: &NumericDate, order| fits(numbers, order) || !DateOrder::ALL.iter().any(|&any| fits(numbers, any));
    let orders = DateOrder::ALL.into_iter().filter(|&order| dates.iter().any(|numbers| fits(numbers, order)));
    orders.filter(|&order| dates.iter().all(|numbers| allows(numbers, order))).collect()
}

/// The date of a spreadsheet's day number.
pub fn from_serial(serial: i64) -> Option<Date> {
    let days = i32::try_from(serial).ok().filter(|days| (61..3_000_000).contains(days))?;
    jiff::civil::date(1899, 12, 30).checked_add(days.days()).ok()
}

/// Reads `20091116`, or the day number that a date cell turns into when it loses its format.
fn from_digits(digits: &str, days: &[Date]) -> Option<Date> {
    let value = digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    let date = match digits.len() {
        5 => from_serial(value),
        8 => date(number(&digits[..4])?, number(&digits[4..6])?, number(&digits[6..])?),
        _ => None,
    };
    date.filter(|&date| is_near(date, days))
}

/// The one such date within three months of the calendar's `days`.
fn without_year(month: i16, day: i16, days: &[Date]) -> Option<Date> {
    let near = days.first()?.saturating_sub(3.months())..=days.last()?.saturating_add(3.months());
    let dates = (near.start().year()..=near.end().year()).filter_map(|year| date(year, month, day));
    let mut dates = dates.filter(|date| near.contains(date));
    dates.next().filter(|_| dates.next().is_none())
}

fn is_near(date: Date, days: &[Date]) -> bool {
    days.first()
        .zip(days.last())
        .is_none_or(|(first, last)| (first.year() - 1..=last.year() + 1).contains(&date.year()))
}

fn date(year: i16, month: i16, day: i16) -> Option<Date> {
    let year = if year < 100 { year + 2000 } else { year };
    Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()
}

fn number(text: &str) -> Option<i16> {
    let append = |number: i16, byte: u8| byte.is_ascii_digit().then(|| number * 10 + i16::from(byte - b'0'));
    (1..=4).contains(&text.len()).then(|| text.bytes().try_fold(0, append))?
}

fn month_named(word: &str) -> Option<i16> {
    let begins = |name: &&str| word.len() >= 3 && name.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word));
    MONTHS.iter().position(begins).map(|position| position as i16 + 1)
}
