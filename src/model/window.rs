//! Windows of time such as `Tue 08:00-10:00`, and availability made of them.

use std::fmt;
use std::str::FromStr;

use super::{Calendar, Clock, Date, DayIndex, TimeSet, Weekday};

const WEEKDAYS: [(&str, Weekday); 7] = [
    ("Monday", Weekday::Monday),
    ("Tuesday", Weekday::Tuesday),
    ("Wednesday", Weekday::Wednesday),
    ("Thursday", Weekday::Thursday),
    ("Friday", Weekday::Friday),
    ("Saturday", Weekday::Saturday),
    ("Sunday", Weekday::Sunday),
];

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
            Self::Weekday(day) => f.write_str(&WEEKDAYS[day.to_monday_zero_offset() as usize].0[..3]),
        }
    }
}

impl FromStr for DayPattern {
    type Err = String;

    /// Reads `2009-11-16`, or three or more letters of a weekday's name.
    fn from_str(text: &str) -> Result<Self, String> {
        let begins = |name: &str| name.get(..text.len()).is_some_and(|part| part.eq_ignore_ascii_case(text));
        if let Some(&(_, weekday)) = WEEKDAYS.iter().find(|(name, _)| text.len() >= 3 && begins(name)) {
            return Ok(Self::Weekday(weekday));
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
        let malformed =
            || format!("`{text}` is not a window; write DAY, HH:MM-HH:MM or both, such as \"Tue 08:00-10:00\"");
        let (day, hours) = match text.split_whitespace().collect::<Vec<_>>()[..] {
            [hours] if hours.contains(':') => (None, Some(hours)),
            [day] => (Some(day), None),
            [day, hours] => (Some(day), Some(hours)),
            _ => return Err(malformed()),
        };
        let read_hours = |hours: &str| {
            let (start, end) = hours.split_once(['-', '–']).ok_or_else(malformed)?;
            let (start, end): (Clock, Clock) = (start.parse()?, end.parse()?);
            if start >= end {
                return Err(format!("`{text}` does not end after it starts; write the earlier time first"));
            }
            Ok((start, end))
        };
        Ok(Self { day: day.map(str::parse).transpose()?, hours: hours.map(read_hours).transpose()? })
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

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn windows_survive_a_round_trip() {
        for text in ["Mon", "2009-11-17", "08:00-10:00", "Tue 08:00-10:00"] {
            assert_eq!(text.parse::<Window>().unwrap().to_string(), text);
        }
        for text in ["", "Mo", "Month", "Mon 10:00-08:00", "Mon 10:00", "2009-13-01"] {
            assert!(text.parse::<Window>().is_err(), "{text}");
        }
    }

    #[test]
    fn available_needs_whole_quanta_and_unavailable_only_a_touch() {
        let calendar = Calendar::of_days(vec![date(2030, 1, 7), date(2030, 1, 8)]);
        let availability = Availability {
            available: Some(vec!["Mon 08:10-10:00".parse().unwrap()]),
            unavailable: vec!["09:50-09:55".parse().unwrap()],
        };
        let open = availability.quanta(&calendar);
        assert!(open.covers(DayIndex::new(0), 1..7));
        assert_eq!(open.size(), 6);
    }
}
