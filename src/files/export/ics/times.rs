//! Dates and times as calendars state them.

use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use crate::model::{Clock, Date};

/// The start and end of a section. In a zone they are given in UTC, which leaves no reader to guess
/// at daylight saving. Without one they float, which most programs take for local time.
pub fn span(date: Date, (start, end): (Clock, Clock), zone: Option<&TimeZone>) -> Result<[String; 2], jiff::Error> {
    let on_date = |clock: Clock| date.at(0, 0, 0, 0).checked_add(SignedDuration::from_mins(clock.minutes().into()));
    let (start, end) = (on_date(start)?, on_date(end)?);
    let Some(zone) = zone else {
        return Ok([start, end].map(|time| time.strftime("%Y%m%dT%H%M%S").to_string()));
    };
    let (first, mut last) = (zone.to_timestamp(start)?, zone.to_timestamp(end)?);
    if last <= first {
        // The start is in the hour that the clocks skip, and has been put an hour later.
        last = first.checked_add(end.duration_since(start))?;
    }
    Ok([utc(first), utc(last)])
}

/// The date in `zone` of a start that [`span`] gave.
pub fn date_of(start: &str, zone: Option<&TimeZone>) -> Option<Date> {
    let time = DateTime::strptime("%Y%m%dT%H%M%S", start.trim_end_matches('Z')).ok()?;
    match zone.filter(|_| start.ends_with('Z')) {
        Some(zone) => Some(zone.to_datetime(TimeZone::UTC.to_timestamp(time).ok()?).date()),
        None => Some(time.date()),
    }
}

/// An instant in UTC.
pub fn utc(instant: Timestamp) -> String {
    instant.strftime("%Y%m%dT%H%M%SZ").to_string()
}

/// A `SEQUENCE` that grows from one export to the next with no record of the last: the seconds since 2025.
pub fn sequence(now: Timestamp) -> u32 {
    const START_OF_2025: i64 = 1_735_689_600;
    (now.as_second() - START_OF_2025).clamp(0, i32::MAX.into()) as u32
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    fn in_zagreb(day: i8, start: Clock, end: Clock) -> [String; 2] {
        span(date(2027, 3, day), (start, end), Some(&TimeZone::get("Europe/Zagreb").unwrap())).unwrap()
    }

    #[test]
    fn hours_stay_right_across_a_change_of_the_clocks() {
        assert_eq!(in_zagreb(26, Clock::at(8, 0), Clock::at(10, 0)), ["20270326T070000Z", "20270326T090000Z"]);
        assert_eq!(in_zagreb(29, Clock::at(8, 0), Clock::at(10, 0)), ["20270329T060000Z", "20270329T080000Z"]);
    }

    #[test]
    fn a_start_in_the_skipped_hour_still_comes_before_its_end() {
        assert_eq!(in_zagreb(28, Clock::at(2, 30), Clock::at(3, 0)), ["20270328T013000Z", "20270328T020000Z"]);
    }

    #[test]
    fn times_float_without_a_zone_and_midnight_is_the_next_day() {
        let times = span(date(2027, 3, 31), (Clock::at(22, 0), Clock::DAY_END), None).unwrap();
        assert_eq!(times, ["20270331T220000", "20270401T000000"]);
    }
}
