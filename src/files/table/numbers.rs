//! Turns the typed cells of a workbook into text, in one way for xlsx and ods.

use jiff::civil::{DateTime, Time};
use jiff::{SignedDuration, Unit};

use super::times;
use crate::files::{Diagnostic, Location};

/// Stands for a formula that a script wrote with no result. Read as blank or as 0, it would pass unnoticed.
pub const UNCOMPUTED: &str = "#UNCOMPUTED!";
/// The significant digits that a spreadsheet keeps.
const PRECISION: usize = 15;

/// The refusal of a row that needs such a formula.
pub fn uncomputed(row: &Location) -> Diagnostic {
    row.says("a formula in this row has never been computed", "open the workbook and save it again")
}

/// The zeros that a cell's format adds to its number. They are how users keep those of `0001234` and of `8.30`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Padding {
    whole_digits: usize,
    decimals: usize,
}

impl Padding {
    /// That of an xlsx format such as `0000000;@`, `[Red]000_)` or `#,##0.00`.
    pub fn of_format(format: &str) -> Self {
        let (mut digits, mut chars) = (String::new(), format.split(';').next().unwrap_or_default().chars());
        while let Some(c) = chars.next() {
            match c {
                '[' => drop(chars.find(|&c| c == ']')),
                '_' | '*' => drop(chars.next()),
                '#' | ',' | ' ' | '\\' | '"' => {}
                _ => digits.push(c),
            }
        }
        if digits.bytes().all(|byte| b"0.".contains(&byte)) { Self::of_digits(&digits) } else { Self::default() }
    }

    /// That of a number which an ods sheet shows as `shown`.
    pub fn of_shown(shown: &str) -> Self {
        let digits = shown.trim().replace(',', ".");
        if digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
            Self::of_digits(&digits)
        } else {
            Self::default()
        }
    }

    fn of_digits(digits: &str) -> Self {
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        Self {
            whole_digits: if whole.starts_with('0') { whole.len().min(30) } else { 0 },
            decimals: decimals.len().min(PRECISION),
        }
    }

    /// The text of `number`, and whether it may have lost leading zeros. No digit of it is rounded away.
    pub fn text(self, number: f64) -> (String, bool) {
        if !(0.0..1e15).contains(&number.abs()) {
            // This notation marks a number as rounded.
            return (format!("{number:E}").replace('E', "E+"), true);
        }
        let is_whole = number.fract() == 0.0;
        let number = if is_whole { number } else { format!("{number:.*e}", PRECISION - 1).parse().unwrap_or(number) };
        let plain = number.to_string();
        match plain.split_once('.') {
            None if number >= 0.0 => (format!("{plain:0>0$}", self.whole_digits), plain.len() >= self.whole_digits),
            Some((whole, decimals)) if number >= 1.0 && self.decimals >= 2 => {
                (format!("{whole:0>0$}.{decimals:0<1$}", self.whole_digits, self.decimals), true)
            }
            _ => (plain, true),
        }
    }
}

/// The text of a cell that holds a time of day or a length of time.
pub fn clock_text(minutes: u32) -> String {
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}

/// The text of a cell that stores a date, a time or a duration in ISO 8601, to the nearest minute.
pub fn iso_text(iso: &str) -> String {
    let of_day = |time: Time| (time.duration_since(Time::midnight()) + SignedDuration::from_secs(30)).as_mins() as u32;
    // Digits beyond nanoseconds would not parse.
    let text = iso
        .split_once('.')
        .filter(|(_, digits)| digits.bytes().all(|byte| byte.is_ascii_digit()))
        .map_or(iso, |(whole, _)| whole);
    if let Some(minutes) = times::iso_minutes(iso) {
        clock_text(minutes)
    } else if let Some(moment) =
        text.parse::<DateTime>().ok().filter(|_| text.contains('T') && times::zoned(text).is_none())
    {
        moment.round(Unit::Minute).unwrap_or(moment).strftime("%F %R").to_string()
    } else {
        text.parse()
            .ok()
            .filter(|_| text.contains(':') && !text.contains('-'))
            .map_or_else(|| iso.to_owned(), |time| clock_text(of_day(time)))
    }
}
