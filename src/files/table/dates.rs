//! Reads dates as people and spreadsheets write them.

use jiff::ToSpan;

use super::times;
use crate::model::{Date, DayPattern};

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
pub enum Written {
    Day(DayPattern),
    /// The order of its numbers depends on the rest of the table.
    Numbers(Numbers),
}

/// Three numbers that do not begin with a full year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbers {
    values: [i16; 3],
    is_dotted: bool,
}

impl Numbers {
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
pub fn read(text: &str, days: &[Date]) -> Option<Written> {
    let certain = |date| Written::Day(DayPattern::Date(date));
    if let [_, _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes() {
        return date(number(&text[..4])?, number(&text[5..7])?, number(&text[8..])?).map(certain);
    }
    let (text, _) = split_off_time(text)?;
    let mut words: Vec<&str> =
        text.split(['.', '/', '-', ',', ' ', '\u{a0}']).filter(|word| !word.is_empty()).collect();
    let weekday = words.first()?.parse().ok();
    words.drain(..usize::from(weekday.is_some()));
    match words[..] {
        [] => weekday.map(Written::Day),
        [digits] => from_digits(digits, days).map(certain),
        [year, month, day] if year.len() == 4 && number(year).is_some() => {
            date(number(year)?, number(month).or(month_named(month))?, number(day)?).map(certain)
        }
        [day, month, year] | [month, day, year] if month_named(month).is_some() => {
            let day = day.trim_end_matches(char::is_alphabetic);
            date(number(year)?, month_named(month)?, number(day)?).map(certain)
        }
        [first, second, third] if matches!(third.len(), 1 | 2 | 4) => {
            let values = [number(first)?, number(second)?, number(third)?];
            Some(Written::Numbers(Numbers { values, is_dotted: text.contains('.') && !text.contains(['/', '-']) }))
        }
        _ => None,
    }
}

/// The weekday that `text` begins with, as in `Mon, 16 Nov 2009`.
pub fn leading_weekday(text: &str) -> Option<DayPattern> {
    text.split(|c: char| !c.is_alphabetic()).next().filter(|word| !word.is_empty())?.parse().ok()
}

/// The date and the time of a cell that may have both. `None` if what follows the date is no plain time.
pub fn split_off_time(text: &str) -> Option<(&str, &str)> {
    let Some(colon) = text.find(':') else { return Some((text, "")) };
    let (date, time) = text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    times::of_day(time).map(|_| (date.trim_end_matches(['T', ' ']), time))
}

/// The orders that every one of a column's `dates` could be in. Dates that are wrong in any order have no say.
pub fn possible_orders(dates: &[Numbers], days: &[Date]) -> Vec<DateOrder> {
    let fits = |numbers: &Numbers, order| numbers.plausibly(order, days).is_some();
    let allows =
        |numbers: &Numbers, order| fits(numbers, order) || !DateOrder::ALL.iter().any(|&any| fits(numbers, any));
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
