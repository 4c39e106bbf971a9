//! Lists the starts that an event's `RRULE` gives.

use chrono::{Datelike, TimeZone, Timelike};
use jiff::civil::{Date, DateTime};
use rrule::{Frequency, RRule, Tz, Unvalidated};

use super::zones::IcalTime;
use crate::files::error::quoted;
use crate::files::limits::{REPEATS, REPEATS_A_DAY};
use crate::model::words::number;

/// The starts of an event that begins at `first` and repeats by `rule`, by its own clocks, up to the day `last`.
///
/// Each takes one from the file's `allowance`.
pub fn starts(rule: &str, first: &IcalTime, last: Date, allowance: &mut usize) -> Result<Vec<DateTime>, String> {
    let text = rule.trim().to_ascii_uppercase();
    let unreadable = |reason: &dyn std::fmt::Display| format!("the rule {} cannot be read ({reason})", quoted(&text));
    if !text.is_ascii() {
        return Err(unreadable(&"it has other letters than A to Z"));
    }
    // The ends are applied here: `rrule` is strict about their zones, and does not count a first start that is off the rule.
    let value = |key| text.split(';').find_map(|part| part.strip_prefix(key));
    let count = value("COUNT=").map(str::parse::<usize>).transpose().map_err(|error| unreadable(&error))?;
    let until = value("UNTIL=")
        .map(|until| IcalTime::read(until, None).ok_or_else(|| unreadable(&"UNTIL is no time")))
        .transpose()?;
    let until =
        until.map(|until| if until.is_date { until.time.end_of_day() } else { until.time_in(first.zone.as_ref()) });
    let is_pattern =
        |part: &&str| !part.is_empty() && !["COUNT=", "UNTIL=", "X-"].iter().any(|key| part.starts_with(key));
    let pattern = text.split(';').filter(is_pattern).collect::<Vec<_>>().join(";");
    let pattern: RRule<Unvalidated> = pattern.parse().map_err(|error| unreadable(&error))?;
    if times_a_day(&pattern) > REPEATS_A_DAY {
        return Err(format!("the event repeats more often than the limit of {REPEATS_A_DAY} times a day"));
    }
    let start = to_chrono(first.time).ok_or_else(|| unreadable(&"its start is no time"))?;
    let set = pattern.build(start).map_err(|error| unreadable(&error))?.limit();
    let (mut repeats, mut starts) = (set.into_iter().filter_map(from_chrono), vec![first.time]);
    while count.is_none_or(|count| starts.len() < count) {
        let start = repeats.next().ok_or_else(|| format!("the rule {} names days that never come", quoted(&text)))?;
        if start.date() > last || until.is_some_and(|until| start > until) {
            break;
        }
        starts.extend((start > first.time).then_some(start));
        *allowance = allowance
            .checked_sub(1)
            .ok_or_else(|| format!("the events repeat more than the limit of {} times", number(REPEATS)))?;
    }
    Ok(starts)
}

fn times_a_day(rule: &RRule<Unvalidated>) -> usize {
    let times = |listed: &[u8], frequencies: &[Frequency], all: usize| match listed.len() {
        0 if frequencies.contains(&rule.get_freq()) => all,
        listed => listed.max(1),
    };
    let finest_first = [Frequency::Secondly, Frequency::Minutely, Frequency::Hourly];
    times(rule.get_by_second(), &finest_first[..1], 60)
        .saturating_mul(times(rule.get_by_minute(), &finest_first[..2], 60))
        .saturating_mul(times(rule.get_by_hour(), &finest_first, 24))
}

/// A rule is followed by the event's own clocks, so any zone without changes will do.
fn to_chrono(time: DateTime) -> Option<chrono::DateTime<Tz>> {
    let [month, day, hour, minute, second] =
        [time.month(), time.day(), time.hour(), time.minute(), time.second()].map(|part| part as u32);
    Tz::UTC.with_ymd_and_hms(time.year().into(), month, day, hour, minute, second).single()
}

fn from_chrono(time: chrono::DateTime<Tz>) -> Option<DateTime> {
    let [month, day, hour, minute, second] =
        [time.month(), time.day(), time.hour(), time.minute(), time.second()].map(|part| part as i8);
    DateTime::new(time.year().try_into().ok()?, month, day, hour, minute, second, 0).ok()
}
