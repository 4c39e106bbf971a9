//! The days and opening hours, cut into quanta.

use std::borrow::Cow;
use std::ops::Range;

use super::spec::declare;
use super::{Clock, Date, DayIndex, DayPattern, StatedDays};

declare! {
    /// The days on which labs may run. Every day has the same quanta, counted from `opens`.
    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Calendar {
        pub stated: StatedDays,
        /// Any day of week 1.
        #[key(if_empty = "the first day")]
        pub week_one: Option<Date>,
        /// When each day begins: 08:00
        #[key(always_written)]
        pub opens: Clock = Clock::at(8, 0),
        /// When each day ends: 20:00
        #[key(always_written)]
        pub closes: Clock = Clock::at(20, 0),
        /// The smallest step of time.
        #[key(always_written)]
        pub quantum_minutes: u32 = 15,
        /// An IANA zone name, for calendar export: Europe/Zagreb
        #[key(if_empty = "none")]
        pub timezone: Option<String>,
    }
    without keys {
        /// The days that `stated` gives, in date order and without repeats.
        pub days: Vec<Date>,
    }
}

/// One quantum of one day. Slots order by time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Slot {
    pub day: DayIndex,
    pub quantum: u32,
}

impl Slot {
    /// The `length` quanta of the day that begin here.
    pub fn quanta(self, length: u32) -> Range<u32> {
        self.quantum..self.quantum + length
    }
}

impl Calendar {
    /// A calendar of `days` with the default hours: 08:00 to 20:00 in quanta of 15 minutes.
    pub fn of_days(days: Vec<Date>) -> Self {
        Self { stated: StatedDays { listed: days.clone(), ..StatedDays::default() }, days, ..Self::default() }
    }

    /// Sets `days` from what is stated.
    pub fn resolve_days(&mut self) {
        self.stated.listed.sort_unstable();
        self.stated.listed.dedup();
        self.days = self.stated.dates();
    }

    /// The same calendar, stating the `days` that it has even if they were changed directly.
    pub fn restated(&self) -> Cow<'_, Self> {
        let stated = self.stated.restated_as(&self.days);
        if stated == self.stated { Cow::Borrowed(self) } else { Cow::Owned(Self { stated, ..self.clone() }) }
    }

    /// Adds a day. The weeks keep their numbers.
    pub fn add_day(&mut self, date: Date) {
        let Err(position) = self.days.binary_search(&date) else { return };
        if self.week_one.is_none() && self.week_of_date(date) < 1 {
            self.week_one = self.days.first().copied();
        }
        self.days.insert(position, date);
        self.stated = self.stated.restated_as(&self.days);
    }

    /// Quanta in a day. The last may be cut short by `closes`.
    pub fn quanta_per_day(&self) -> u32 {
        self.quanta_in(self.closes.minutes().saturating_sub(self.opens.minutes()))
    }

    /// The quanta that something of `minutes` touches when it starts with one.
    pub fn quanta_in(&self, minutes: u32) -> u32 {
        minutes.div_ceil(self.quantum_minutes)
    }

    /// Every day, in order.
    pub fn day_indices(&self) -> impl DoubleEndedIterator<Item = DayIndex> + Clone + use<> {
        DayIndex::all(self.days.len())
    }

    /// The day of `date`, if the calendar has it.
    pub fn day_of(&self, date: Date) -> Option<DayIndex> {
        self.days.binary_search(&date).ok().map(DayIndex::new)
    }

    /// The days that `pattern` names.
    pub fn days_named(&self, pattern: DayPattern) -> impl Iterator<Item = DayIndex> {
        self.day_indices().filter(move |&day| pattern.names(self.days[day]))
    }

    /// Days by the clock from the first day to `day`, gaps included.
    pub fn day_number(&self, day: DayIndex) -> u32 {
        (self.days[day].duration_since(self.days[0]).as_hours() / 24) as u32
    }

    /// The number of the week, Monday to Sunday, that `day` is in.
    pub fn week_of(&self, day: DayIndex) -> i32 {
        self.week_of_date(self.days[day])
    }

    /// The number of the week that `date` is in. Weeks before `week_one` have 0 or less.
    pub fn week_of_date(&self, date: Date) -> i32 {
        let first = self.week_one.or(self.days.first().copied()).unwrap_or(date);
        let since_monday =
            date.duration_since(first).as_hours() / 24 + i64::from(first.weekday().to_monday_zero_offset());
        since_monday.div_euclid(7) as i32 + 1
    }

    /// When `quantum` begins.
    pub fn clock(&self, quantum: u32) -> Clock {
        self.opens.plus(quantum * self.quantum_minutes)
    }

    /// The slot that begins exactly at `start` on `date`.
    pub fn slot_at(&self, date: Date, start: Clock) -> Option<Slot> {
        let offset = start.minutes().checked_sub(self.opens.minutes())?;
        let on_grid = offset % self.quantum_minutes == 0 && start < self.closes;
        let day = self.day_of(date).filter(|_| on_grid)?;
        Some(Slot { day, quantum: offset / self.quantum_minutes })
    }

    /// The quanta that share at least a minute with `start..end`.
    pub fn touched(&self, start: Clock, end: Clock) -> Range<u32> {
        let first = self.since_opening(start) / self.quantum_minutes;
        self.within_day(first, self.quanta_in(self.since_opening(end)))
    }

    /// The quanta that lie wholly within `start..end`.
    pub fn covered(&self, start: Clock, end: Clock) -> Range<u32> {
        let first = self.quanta_in(self.since_opening(start));
        self.within_day(first, self.since_opening(end) / self.quantum_minutes)
    }

    fn since_opening(&self, time: Clock) -> u32 {
        time.minutes().saturating_sub(self.opens.minutes())
    }

    fn within_day(&self, first: u32, end: u32) -> Range<u32> {
        let end = end.min(self.quanta_per_day());
        first.min(end)..end
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn touching_rounds_outward_and_covering_inward() {
        let calendar = Calendar::of_days(vec![date(2030, 1, 7)]);
        let (start, end) = (Clock::at(8, 20), Clock::at(9, 10));
        assert_eq!(calendar.touched(start, end), 1..5);
        assert_eq!(calendar.covered(start, end), 2..4);
        assert!(calendar.touched(Clock::at(6, 0), Clock::at(8, 0)).is_empty());
        assert!(calendar.touched(Clock::at(20, 0), Clock::at(22, 0)).is_empty());
    }

    #[test]
    fn day_numbers_count_the_gaps() {
        let calendar = Calendar::of_days(vec![date(2030, 1, 31), date(2030, 2, 4)]);
        assert_eq!(calendar.day_number(DayIndex::new(1)), 4);
    }
}
