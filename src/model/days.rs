//! The days on which a section meets, and the choices of weeks and weekdays that give them.

use std::fmt;
use std::ops::Deref;
use std::str::FromStr;
use std::sync::Arc;

use super::{Calendar, DayIndex, DayPattern, EventSpec, Weekday, limits};

/// The days of a section's meetings: at least one, in order. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Days(Arc<[DayIndex]>);

impl Days {
    /// The days of a one-off section.
    pub fn one(day: DayIndex) -> Self {
        Self(Arc::new([day]))
    }

    /// These days, put in order. `None` if there are none.
    pub fn new(mut days: Vec<DayIndex>) -> Option<Self> {
        days.sort_unstable();
        days.dedup();
        (!days.is_empty()).then(|| Self(days.into()))
    }

    /// The day of the first meeting.
    pub fn first(&self) -> DayIndex {
        self.0[0]
    }

    /// The day of the last meeting.
    pub fn last(&self) -> DayIndex {
        self.0[self.0.len() - 1]
    }

    /// Whether there is a meeting on `day`.
    pub fn has(&self, day: DayIndex) -> bool {
        self.0.binary_search(&day).is_ok()
    }

    /// The days that `other` has too.
    pub fn shared_with<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = DayIndex> + Clone + 'a {
        self.iter().copied().filter(|&day| other.has(day))
    }
}

impl Deref for Days {
    type Target = [DayIndex];

    fn deref(&self) -> &[DayIndex] {
        &self.0
    }
}

/// One choice of week numbers, such as `1-6,8-12`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Weeks(Vec<(u32, u32)>);

impl Weeks {
    /// The weeks with these numbers. `None` if there are none.
    pub fn of(numbers: impl IntoIterator<Item = u32>) -> Option<Self> {
        let mut numbers = Vec::from_iter(numbers);
        numbers.sort_unstable();
        numbers.dedup();
        let runs = numbers.chunk_by(|&one, &next| one + 1 == next).map(|run| (run[0], run[run.len() - 1]));
        (!numbers.is_empty()).then(|| Self(runs.collect()))
    }

    /// Whether it names `week`.
    pub fn has(&self, week: i32) -> bool {
        u32::try_from(week).is_ok_and(|week| self.0.iter().any(|&(first, last)| (first..=last).contains(&week)))
    }

    /// The week numbers, in the order in which they were written.
    pub fn numbers(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }
}

impl fmt::Display for Weeks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run =
            |&(first, last): &(u32, u32)| if first == last { first.to_string() } else { format!("{first}-{last}") };
        f.pad(&self.0.iter().map(run).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for Weeks {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str| {
            let digits = Some(part.trim()).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
            digits?.parse::<u32>().ok().filter(|&week| week <= limits::WEEK)
        };
        let run = |part: &str| {
            let (first, last) = part.split_once(['-', '–', '—']).unwrap_or((part, part));
            Some((number(first)?, number(last)?)).filter(|(first, last)| first <= last)
        };
        text.split(',').map(run).collect::<Option<_>>().map(Self).ok_or_else(|| {
            format!("`{text}` is not a list of weeks; write numbers up to {} and ranges, such as 1-6,8", limits::WEEK)
        })
    }
}

/// One choice of weekdays, such as `Mon Wed`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Weekdays(u8);

impl Weekdays {
    /// Whether it names `weekday`.
    pub fn has(self, weekday: Weekday) -> bool {
        self.0 >> weekday.to_monday_zero_offset() & 1 == 1
    }

    /// The weekdays, from Monday on.
    pub fn iter(self) -> impl Iterator<Item = Weekday> {
        Weekday::Monday.cycle_forward().take(7).filter(move |&weekday| self.has(weekday))
    }
}

impl FromIterator<Weekday> for Weekdays {
    fn from_iter<I: IntoIterator<Item = Weekday>>(weekdays: I) -> Self {
        Self(weekdays.into_iter().fold(0, |bits, weekday| bits | 1 << weekday.to_monday_zero_offset()))
    }
}

impl fmt::Display for Weekdays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iter().map(|weekday| DayPattern::Weekday(weekday).to_string()).collect::<Vec<_>>().join(" "))
    }
}

impl FromStr for Weekdays {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let weekday = |word: &str| match word.parse() {
            Ok(DayPattern::Weekday(weekday)) => Some(weekday),
            _ => None,
        };
        let weekdays: Option<Self> = text.split_whitespace().map(weekday).collect();
        (weekdays.filter(|weekdays| weekdays.0 != 0))
            .ok_or_else(|| format!("`{text}` is not a choice of weekdays; write their names, such as \"Mon Wed\""))
    }
}

impl Calendar {
    /// The days that one choice of weeks and weekdays names.
    pub fn days_in(&self, weeks: &Weeks, weekdays: Weekdays) -> Vec<DayIndex> {
        self.day_indices()
            .filter(|&day| weekdays.has(self.days[day].weekday()) && weeks.has(self.week_of(day)))
            .collect()
    }

    /// The sets of days on which a section of `event` may meet, in order and without repeats.
    pub fn day_choices(&self, event: &EventSpec) -> Vec<Days> {
        if event.weeks.is_empty() {
            return self.day_indices().map(Days::one).collect();
        }
        let any_one = Weekday::Monday.cycle_forward().take(7).map(|weekday| Weekdays::from_iter([weekday]));
        let weekdays = if event.weekdays.is_empty() { any_one.collect() } else { event.weekdays.clone() };
        let choice = |(weeks, weekdays)| {
            let days = self.days_in(weeks, weekdays);
            Days::new(days.get(..event.meetings.map_or(days.len(), |meetings| meetings as usize))?.to_vec())
        };
        let pairs = event.weeks.iter().flat_map(|weeks| weekdays.iter().map(move |&weekdays| (weeks, weekdays)));
        let mut choices: Vec<_> = pairs.filter_map(choice).collect();
        choices.sort_unstable();
        choices.dedup();
        choices
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn weeks_and_weekdays_survive_a_round_trip() {
        assert_eq!("1-6, 8".parse::<Weeks>().unwrap().to_string(), "1-6,8");
        assert_eq!(Weeks::of([5, 1, 2, 3]).unwrap().to_string(), "1-3,5");
        assert_eq!("wed Monday".parse::<Weekdays>().unwrap().to_string(), "Mon Wed");
        for text in ["", "3-1", "1,,2", "+1", "1-99999"] {
            assert!(text.parse::<Weeks>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_holiday_costs_a_meeting_unless_meetings_is_set() {
        // Mondays and Tuesdays of three weeks, without the second Monday.
        let calendar = Calendar::of_days([7, 8, 15, 21, 22].map(|day| date(2030, 1, day)).to_vec());
        let weekly = EventSpec { weeks: vec!["1-3".parse().unwrap()], ..EventSpec::new("E".into(), 60, vec![]) };
        let choices = |meetings| {
            let choices = calendar.day_choices(&EventSpec { meetings, ..weekly.clone() });
            choices.iter().map(|days| days.iter().map(|day| day.get()).collect()).collect::<Vec<Vec<_>>>()
        };
        assert_eq!(choices(None), [vec![0, 3], vec![1, 2, 4]]);
        assert_eq!(choices(Some(2)), [vec![0, 3], vec![1, 2]]);
        assert_eq!(choices(Some(3)), [vec![1, 2, 4]]);
    }
}
