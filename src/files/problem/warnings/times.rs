//! Warnings about the dates and times of lectures and other commitments.

use std::ops::Range;

use super::{Review, first_few};
use crate::files::Diagnostic;
use crate::files::table::Origin;
use crate::model::{Clock, DayPattern};

const NIGHT: Range<Clock> = Clock::at(1, 0)..Clock::at(7, 0);

impl Review<'_> {
    pub(super) fn tables_of_other_days(&self) -> Vec<Diagnostic> {
        let tables = &self.problem.tables;
        let lectures = self.other_days("lectures", &self.origins.lectures, tables.lectures.iter().map(|row| row.date));
        let busy = self.other_days("busy", &self.origins.busy, tables.busy.iter().map(|row| row.date));
        lectures.into_iter().chain(busy.filter(|_| !tables.busy.is_empty())).collect()
    }

    fn other_days(
        &self,
        name: &str,
        origin: &Option<Origin>,
        mut days: impl Iterator<Item = DayPattern>,
    ) -> Option<Diagnostic> {
        let (origin, calendar) = (origin.as_ref()?, &self.problem.calendar().days);
        let (first, last) = (calendar.first()?, calendar.last()?);
        let message = format!("no row of the {name} table is on a day of the calendar, {first} to {last}");
        let remedy = "check the table's dates, its `date_order` and the calendar's `days`";
        (!days.any(|day| self.is_in_calendar(day))).then(|| origin.location.says(message, remedy))
    }

    /// Such a row is most likely one of the afternoon that has lost its `PM`.
    pub(super) fn rows_at_night(&self) -> Vec<Diagnostic> {
        let (tables, origins) = (&self.problem.tables, self.origins);
        let lectures = tables.lectures.iter().map(|row| (&origins.lectures, row.date, row.start, row.end));
        let busy = tables.busy.iter().map(|row| (&origins.busy, row.date, row.start, row.end));
        let at_night =
            lectures.enumerate().chain(busy.enumerate()).filter_map(|(position, (origin, day, start, end))| {
                let is_odd = NIGHT.contains(&start) && end <= self.problem.calendar().opens && self.is_in_calendar(day);
                Some((origin.as_ref().filter(|_| is_odd)?, position, start, end))
            });
        first_few(at_night.collect(), |(origin, position, start, end)| {
            let message = format!("the row is from {start} to {end}, at night");
            origin.of(position).says(message, "if it is in the afternoon, use the 24-hour clock or add PM")
        })
    }

    pub(super) fn is_in_calendar(&self, day: DayPattern) -> bool {
        match day {
            DayPattern::Date(date) => self.problem.calendar().day_of(date).is_some(),
            DayPattern::Weekday(_) => self.problem.calendar().days_named(day).next().is_some(),
        }
    }
}
