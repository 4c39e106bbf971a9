//! The calendar's days as the problem file states them: a list or a range of dates, less holidays.

use std::fmt;
use std::str::FromStr;

use super::declare;
use super::values::date;
use crate::model::{Date, Weekday, Weekdays};

declare! {
    /// The keys that give the calendar its days.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct StatedDays {
        /// The dates on which labs may run: 2030-01-07, 2030-01-08. For a term, give `from` and `to` instead.
        #[key(name = "days")]
        pub listed: Vec<Date>,
        /// The first day of the term: 2030-01-07
        pub from: Option<Date>,
        /// The last day of the term: 2030-04-12
        pub to: Option<Date>,
        /// The weekdays between `from` and `to` on which labs may run: Mon, Tue, Sat
        #[key(if_empty = "Monday to Friday")]
        pub weekdays: Option<Vec<Weekdays>>,
        /// The days without labs: 2030-02-18, 2030-03-11..2030-03-15
        #[key(if_empty = "none")]
        pub holidays: Vec<DateRange>,
    }
}

impl StatedDays {
    /// The days that are left, in order.
    pub fn dates(&self) -> Vec<Date> {
        let Self { listed, from, to, weekdays, holidays } = self;
        let is_open = |weekday: Weekday| match weekdays {
            Some(weekdays) => weekdays.iter().any(|choice| choice.has(weekday)),
            None => !matches!(weekday, Weekday::Saturday | Weekday::Sunday),
        };
        let open: Weekdays = Weekday::Monday.cycle_forward().take(7).filter(|&weekday| is_open(weekday)).collect();
        let term = from.zip(*to).into_iter().flat_map(|(first, last)| DateRange { first, last }.dates());
        let mut dates: Vec<Date> = term.filter(|date| open.has(date.weekday())).chain(listed.iter().copied()).collect();
        dates.sort_unstable();
        dates.dedup();
        let mut holidays = holidays.clone();
        holidays.sort_unstable();
        let mut ahead = holidays.into_iter().peekable();
        dates.retain(|&date| {
            while ahead.next_if(|holiday| holiday.last < date).is_some() {}
            ahead.peek().is_none_or(|holiday| date < holiday.first)
        });
        dates
    }

    /// The first and last date that are stated, holidays or not.
    pub fn extent(&self) -> Option<DateRange> {
        let dates = || self.listed.iter().chain(&self.from).chain(&self.to).copied();
        Some(DateRange { first: dates().min()?, last: dates().max()? })
    }

    /// The nearest statement that gives just `days`: this one, the same with a longer range, or else a plain list.
    pub fn restated_as(&self, days: &[Date]) -> Self {
        let from = self.from.zip(days.first()).map(|(from, &first)| from.min(first));
        let to = self.to.zip(days.last()).map(|(to, &last)| to.max(last));
        let candidates = [
            self.clone(),
            Self { from, to, ..self.clone() },
            Self { listed: days.to_vec(), holidays: self.holidays.clone(), ..Self::default() },
        ];
        let fitting = candidates.into_iter().find(|stated| stated.dates() == days);
        fitting.unwrap_or_else(|| Self { listed: days.to_vec(), ..Self::default() })
    }
}

/// One date, or all from one to another: `2030-03-11..2030-03-15`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DateRange {
    pub first: Date,
    pub last: Date,
}

impl DateRange {
    fn dates(self) -> impl Iterator<Item = Date> {
        std::iter::successors(Some(self.first), |date| date.tomorrow().ok()).take_while(move |&date| date <= self.last)
    }
}

impl fmt::Display for DateRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last { self.first.fmt(f) } else { write!(f, "{}..{}", self.first, self.last) }
    }
}

impl FromStr for DateRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        match (date(first), date(last)) {
            (Ok(first), Ok(last)) if first <= last => Ok(Self { first, last }),
            (Ok(_), Ok(_)) => Err(format!("`{text}` ends before it starts; write the earlier date first")),
            _ => Err(format!("`{text}` is not a date or a range; write 2030-02-18 or 2030-03-11..2030-03-15")),
        }
    }
}
