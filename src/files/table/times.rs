//! Reads times of day as people and spreadsheets write them.

use super::dates;
use super::grid::Cell;
use crate::model::Clock;

/// As in `Monday 16 November 2009`.
const MOST_WORDS_OF_A_DAY: usize = 4;

/// Reads a time cell. Of a date with a time, only the time counts.
pub fn read(cell: Cell) -> Option<Clock> {
    let text = cell.trimmed();
    if let &[h1 @ b'0'..=b'2', h2 @ b'0'..=b'9', b':', m1 @ b'0'..=b'5', m2 @ b'0'..=b'9'] = text.as_bytes() {
        let two_digits = |tens: u8, ones: u8| u32::from((tens - b'0') * 10 + (ones - b'0'));
        return clock(two_digits(h1, h2), two_digits(m1, m2));
    }
    if let Some(digits) = text.strip_prefix("0.").or(text.strip_prefix("0,"))
        && (cell.is_number || digits.len() > 2)
    {
        return format!("0.{digits}").parse().ok().map(from_day_fraction);
    }
    // The number 8.25 may be meant as 08:25 or as 08:15, and 1 as 01:00 or as a whole day.
    if cell.is_number && (text.contains('.') || text == "1") {
        return None;
    }
    of_day(text).or_else(|| {
        let (date, time) = dates::split_off_time(text)?;
        dates::read(date, &[]).and(of_day(time))
    })
}

/// Reads `8`, `8:00`, `08:00:00`, `8.00`, `0800`, `8h30` or `2:00 PM`. Seconds are dropped.
pub fn of_day(text: &str) -> Option<Clock> {
    let text = text.to_ascii_lowercase();
    let (digits, suffix) = text.split_at(text.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
    let (hour, minute) = match digits.split([':', '.', 'h']).collect::<Vec<_>>()[..] {
        ref parts if parts.iter().any(|part| !part.bytes().all(|byte| byte.is_ascii_digit())) => return None,
        [compact] if matches!(compact.len(), 3 | 4) => compact.split_at(compact.len() - 2),
        [hour] => (hour, "00"),
        [hour, minute] => (hour, minute),
        [hour, minute, seconds] | [hour, minute, seconds, _] if seconds.len() == 2 && digits.contains(':') => {
            (hour, minute)
        }
        [hour, minute, "00"] => (hour, minute),
        _ => return None,
    };
    let minute = minute.parse().ok().filter(|_| minute.len() == 2 && hour.len() <= 2)?;
    let suffix: String = suffix.chars().filter(|&c| c != '.' && !c.is_whitespace()).collect();
    match (hour.parse().ok()?, suffix.as_str()) {
        (hour, "" | "h") => clock(hour, minute),
        (hour @ 0..=12, "am") => clock(hour % 12, minute),
        (hour @ 1..=12, "pm") => clock(hour % 12 + 12, minute),
        _ => None,
    }
}

/// Splits a window such as `Mon 8.00 - 2 PM` into its day and its hours. Either may be absent.
pub fn split_off_hours(text: &str) -> (&str, Option<(Clock, Clock)>) {
    let split_at = |at: usize| {
        let (start, end) = text[at..].split_once(['-', '–'])?;
        Some((text[..at].trim(), Some((of_day(start.trim())?, of_day(end.trim())?))))
    };
    // `16-17` alone may as well be days as hours.
    let whole = text.contains([':', '.']).then_some(0);
    let word_ends = text.match_indices(' ').map(|(at, _)| at).take(MOST_WORDS_OF_A_DAY);
    whole.into_iter().chain(word_ends).find_map(split_at).unwrap_or((text, None))
}

/// The nearest minute to a spreadsheet's share of a day.
pub fn from_day_fraction(fraction: f64) -> Clock {
    Clock::from_minutes((fraction * f64::from(Clock::DAY_END.minutes())).round() as u32)
}

fn clock(hour: u32, minute: u32) -> Option<Clock> {
    (minute < 60 && hour * 60 + minute <= Clock::DAY_END.minutes()).then(|| Clock::at(hour, minute))
}
