//! Turns the times at which people are free into the times at which they are busy.

use std::collections::BTreeMap;

use crate::model::{BusyRow, Clock, Date, DayPattern, Id, Weekday};

/// What a week shows for such a time.
const REASON: &str = "not free";

/// The rows that make everyone in `free` busy at all other times. `None` if there are more than `most`.
///
/// Those of someone who has named a date are spelt out for `dates`.
pub fn busy_otherwise(free: &[BusyRow], dates: &[Date], most: usize) -> Option<Vec<BusyRow>> {
    let mut by_person: BTreeMap<&Id, Vec<&BusyRow>> = BTreeMap::new();
    free.iter().for_each(|row| by_person.entry(&row.student).or_default().push(row));
    let (reason, mut busy) = (Some(Id::from(REASON)), Vec::new());
    for (person, mut rows) in by_person {
        rows.sort_by_key(|row| row.start);
        let days: Vec<DayPattern> = match rows.iter().any(|row| matches!(row.date, DayPattern::Date(_))) {
            true => dates.iter().copied().map(DayPattern::Date).collect(),
            false => Weekday::Monday.cycle_forward().take(7).map(DayPattern::Weekday).collect(),
        };
        for date in days {
            let is_on_day =
                |row: &&&BusyRow| row.date == date || matches!(date, DayPattern::Date(day) if row.date.names(day));
            let hours =
                rows.iter().filter(is_on_day).map(|row| (row.start, row.end)).filter(|(start, end)| start < end);
            let mut start = Clock::DAY_START;
            for (free_from, free_until) in hours.chain([(Clock::DAY_END, Clock::DAY_END)]) {
                if start < free_from {
                    let (student, reason) = (person.clone(), reason.clone());
                    busy.push(BusyRow { student, date, start, end: free_from, reason, room: None, site: None });
                }
                start = start.max(free_until);
            }
        }
        if busy.len() > most {
            return None;
        }
    }
    Some(busy)
}
