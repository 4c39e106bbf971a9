//! Windows of time such as `Tue 08:00-10:00`, and availability made of them.

pub mod dates;
pub mod hours;
#[cfg(test)]
mod tests;
pub mod weekdays;

use std::fmt;
use std::str::FromStr;

use super::{Calendar, Clock, Date, DayIndex, TimeSet, Weekday};

/// The most bytes in a window, or in one line of days and times.
pub const LONGEST_WINDOW: usize = 1_000;

/// One date, or every such weekday.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DayPattern {
    Date(Date),
    Weekday(Weekday),
}

impl DayPattern {
    /// Whether the pattern stands for `date`.
    pub fn names(self, date: Date) -> bool {
        match self {
            Self::Date(own) => own == date,
            Self::Weekday(weekday) => weekday == date.weekday(),
        }
    }
}

impl fmt::Display for DayPattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Date(date) => date.fmt(f),
            Self::Weekday(day) => f.write_str(&weekdays::NAMES[day.to_monday_zero_offset() as usize][..3]),
        }
    }
}

impl FromStr for DayPattern {
    type Err = String;

    /// Reads `2009-11-16`, or three or more letters of a weekday's name.
    fn from_str(text: &str) -> Result<Self, String> {
        let begins = |name: &str| name.get(..text.len()).is_some_and(|part| part.eq_ignore_ascii_case(text));
        if let Some(offset) = weekdays::NAMES.iter().position(|name| text.len() >= 3 && begins(name)) {
            return Ok(Self::Weekday(Weekday::Monday.wrapping_add(offset as i64)));
        }
        match text.parse() {
            Ok(date) if text.len() == "2009-11-16".len() => Ok(Self::Date(date)),
            _ => Err(format!("`{text}` is not a day; write a date such as 2009-11-16 or a weekday such as Mon")),
        }
    }
}

/// `DAY`, `HH:MM-HH:MM` on every day, or `DAY HH:MM-HH:MM`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    /// `None` is every day.
    pub day: Option<DayPattern>,
    /// `None` is the whole day.
    pub hours: Option<(Clock, Clock)>,
}

impl Window {
    /// Reads days, hours or both, spelt in any way that a table may have them. `MWF 9-11` is three windows.
    pub fn list(text: &str) -> Result<Vec<Self>, String> {
        if text.len() > LONGEST_WINDOW {
            return Err(format!(
                "a window is longer than the limit of {LONGEST_WINDOW} bytes; write a list of windows"
            ));
        }
        let malformed =
            || format!("`{text}` is not a window; write DAY, HH:MM-HH:MM or both, such as \"Tue 08:00-10:00\"");
        let mut windows = Vec::new();
        for (days, hours) in text.lines().flat_map(hours::patterns) {
            if hours.is_some_and(|(start, end)| start >= end) {
                return Err(format!("`{text}` does not end after it starts; write the earlier time first"));
            }
            if days.is_empty() {
                windows.push(Self { day: None, hours });
                continue;
            }
            for (text, written) in dates::read_of_window(days, &[]).ok_or_else(malformed)? {
                windows.push(Self { day: Some(written.by_itself(text)?), hours });
            }
        }
        if windows.is_empty() { Err(malformed()) } else { Ok(windows) }
    }

    /// The window's start and end on each of its days.
    pub fn span(self) -> (Clock, Clock) {
        self.hours.unwrap_or((Clock::DAY_START, Clock::DAY_END))
    }

    /// The calendar's days that the window is on.
    pub fn days(self, calendar: &Calendar) -> impl Iterator<Item = DayIndex> {
        calendar.day_indices().filter(move |&day| self.day.is_none_or(|own| own.names(calendar.days[day])))
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (start, end) = self.span();
        match (self.day, self.hours) {
            (Some(day), None) => day.fmt(f),
            (Some(day), Some(_)) => write!(f, "{day} {start}-{end}"),
            (None, _) => write!(f, "{start}-{end}"),
        }
    }
}

impl FromStr for Window {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match Self::list(text)?[..] {
            [window] => Ok(window),
            _ => Err(format!("`{text}` is several windows; write each by itself")),
        }
    }
}

/// When a room, an asset or an event may be used.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Availability {
    /// `None` is always.
    pub available: Option<Vec<Window>>,
    pub unavailable: Vec<Window>,
}

impl Availability {
    /// The quanta that an available window covers whole and no unavailable one touches.
    pub fn quanta(&self, calendar: &Calendar) -> TimeSet {
        let mut open = match self.available {
            Some(_) => TimeSet::empty(calendar),
            None => TimeSet::full(calendar),
        };
        for window in self.available.iter().flatten() {
            let (start, end) = window.span();
            window.days(calendar).for_each(|day| open.insert(day, calendar.covered(start, end)));
        }
        for window in &self.unavailable {
            let (start, end) = window.span();
            window.days(calendar).for_each(|day| open.remove(day, calendar.touched(start, end)));
        }
        open
    }
}
