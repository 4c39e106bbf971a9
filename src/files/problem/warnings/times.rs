//! Warnings about the times of lectures and other commitments.

use std::ops::Range;

use super::{WarningFinder, first_few};
use crate::files::Diagnostic;
use crate::files::table::Origin;
use crate::model::words::count;
use crate::model::{Availability, BusyRow, Calendar, Clock, DayPattern};

const NIGHT: Range<Clock> = Clock::at(1, 0)..Clock::at(7, 0);

/// The hours of a row, and its position in its table.
type RowHours = (usize, Clock, Clock);

impl WarningFinder<'_> {
    /// Such a row is most likely one of the afternoon that has lost its `PM`.
    pub(super) fn rows_at_night(&self) -> Vec<Diagnostic> {
        let (opens, mut found) = (self.problem.calendar().opens, Vec::new());
        for (origin, rows) in self.rows_with(|start, end| NIGHT.contains(&start) && end <= opens) {
            found.extend(rows.into_iter().map(|(position, start, end)| (origin.of(position), start, end)));
        }
        found.dedup();
        first_few(found, |(location, start, end)| {
            let message = format!("the row is from {start} to {end}, at night");
            location.says(message, "if it is in the afternoon, use the 24-hour clock or add PM")
        })
    }

    /// A row takes every quantum that it touches.
    pub(super) fn rows_off_the_grid(&self) -> Vec<Diagnostic> {
        let (calendar, mut found) = (self.problem.calendar(), Vec::new());
        let [lectures, busy, free, _] =
            self.rows_with(|start, end| is_off_grid(calendar, start) || is_off_grid(calendar, end));
        for (origin, mut rows) in [lectures, busy, free] {
            for (_, source) in origin.sources() {
                let own: Vec<_> = rows.drain(..rows.partition_point(|row| row.0 < source.end)).collect();
                let positions: Vec<_> = own.iter().map(|row| row.0).collect();
                let times: Vec<_> =
                    own.iter().flat_map(|row| [row.1, row.2]).filter(|&time| is_off_grid(calendar, time)).collect();
                found.extend(positions.first().map(|&first| (origin.of(first), origin.rows_among(&positions), times)));
            }
        }
        first_few(found, |(location, rows, times)| {
            let (message, remedy) = off_grid_words(calendar, &count(rows, "row"), &times);
            location.says(message, remedy).of_omission()
        })
    }

    /// So does a window that is unavailable, and an event.
    pub(super) fn rules_off_the_grid(&self) -> Vec<Diagnostic> {
        let (spec, calendar) = (&self.problem.spec, self.problem.calendar());
        let availabilities = (spec.rooms.iter().map(|room| &room.availability))
            .chain(spec.assets.iter().map(|asset| &asset.availability))
            .chain(spec.events.iter().map(|event| &event.availability))
            .chain(spec.teachers.iter().map(|teacher| &teacher.availability));
        let windows = availabilities
            .flat_map(|Availability { available, unavailable }| available.iter().flatten().chain(unavailable));
        let edges = windows
            .map(|window| <[Clock; 2]>::from(window.span()).into_iter().filter(|&time| is_off_grid(calendar, time)));
        let edges: Vec<Vec<Clock>> = edges.map(Vec::from_iter).filter(|edges| !edges.is_empty()).collect();
        let odd: Vec<_> =
            spec.events.iter().filter(|event| !event.minutes.is_multiple_of(calendar.quantum_minutes)).collect();
        let of_windows =
            (!edges.is_empty()).then(|| off_grid_words(calendar, &count(edges.len(), "window"), &edges.concat()));
        let of_events = odd.first().map(|first| {
            let (events, quantum) = (count(odd.len(), "event"), calendar.quantum_minutes);
            let message = format!(
                "the length of {events} is rounded up to quanta of {quantum} minutes, such as the {} of `{}`",
                first.minutes, first.id
            );
            (message, finer_quantum(quantum, odd.iter().map(|event| event.minutes)))
        });
        let location = self.spec_fields.root.locate("calendar", None);
        of_windows
            .into_iter()
            .chain(of_events)
            .map(|(message, remedy)| location.says(message, remedy).of_omission())
            .collect()
    }

    pub(super) fn is_in_calendar(&self, day: DayPattern) -> bool {
        match day {
            DayPattern::Date(date) => self.problem.calendar().day_of(date).is_some(),
            DayPattern::Weekday(_) => self.problem.calendar().days_named(day).next().is_some(),
        }
    }

    /// Of lectures, busy times, free times and preferences, the rows that have an effect and whose hours are `odd`.
    fn rows_with(&self, odd: impl Fn(Clock, Clock) -> bool) -> [(&Origin, Vec<RowHours>); 4] {
        let origins = self.origins;
        let is_odd =
            |day: Option<DayPattern>, start, end| odd(start, end) && day.is_none_or(|day| self.is_in_calendar(day));
        let of_people = |rows: &[BusyRow]| {
            hours_of(rows, |row| {
                (is_odd(Some(row.date), row.start, row.end) && self.is_person(&row.student))
                    .then_some((row.start, row.end))
            })
        };
        let lectures = hours_of(&self.problem.tables.lectures, |row| {
            (is_odd(Some(row.date), row.start, row.end) && self.binds_anyone(row)).then_some((row.start, row.end))
        });
        let wishes =
            hours_of(self.preferences(), |row| is_odd(row.date, row.start, row.end).then_some((row.start, row.end)));
        [
            (&origins.lectures, lectures),
            (&origins.busy, of_people(self.busy())),
            (&origins.free, of_people(self.free)),
            (&origins.preferences, wishes),
        ]
    }
}

fn hours_of<T>(rows: &[T], hours: impl Fn(&T) -> Option<(Clock, Clock)>) -> Vec<RowHours> {
    rows.iter()
        .enumerate()
        .filter_map(|(position, row)| hours(row).map(|(start, end)| (position, start, end)))
        .collect()
}

fn is_off_grid(calendar: &Calendar, time: Clock) -> bool {
    (calendar.opens..calendar.closes).contains(&time)
        && !(time.minutes() - calendar.opens.minutes()).is_multiple_of(calendar.quantum_minutes)
}

/// The message and remedy for `what` has these `times` off the grid.
fn off_grid_words(calendar: &Calendar, what: &str, times: &[Clock]) -> (String, String) {
    let quantum = calendar.quantum_minutes;
    let message = format!("the times of {what} are rounded to quanta of {quantum} minutes, such as {}", times[0]);
    (message, finer_quantum(quantum, times.iter().map(|time| time.minutes() - calendar.opens.minutes())))
}

/// The remedy that names the longest part of `quantum` that fits all of `minutes`.
fn finer_quantum(quantum: u32, minutes: impl Iterator<Item = u32> + Clone) -> String {
    let fits =
        |&finer: &u32| quantum.is_multiple_of(finer) && minutes.clone().all(|minutes| minutes.is_multiple_of(finer));
    format!("`quantum_minutes = {}` in [calendar] would free that time", (1..quantum).rfind(fits).unwrap_or(1))
}
