//! Reads times of day, and ranges of them, as people write them.

use std::ops::Range;

use crate::model::Clock;

const HALF_DAY: u32 = 12 * 60;
const DAY: u32 = 2 * HALF_DAY;
/// The starts, and the ends on a twelve-hour dial, of a range that is taken to run over noon.
const MORNING: Range<u32> = 8 * 60..13 * 60;
const AFTERNOON_BY_DIAL: Range<u32> = 60..6 * 60;
/// What stands between the ends of a range, beside [`RANGE_WORDS`].
pub const DASHES: [char; 12] = ['-', '‐', '‑', '‒', '–', '—', '―', '−', '﹘', '﹣', '－', '~'];
/// Words that stand between the ends of a range.
pub const RANGE_WORDS: [&str; 5] = ["to", "until", "till", "through", "thru"];
/// No range of times is spelt in more bytes.
const LONGEST_RANGE: usize = 48;

/// A time of day, which may have left its am or pm to the other end of its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrittenTime {
    clock: Clock,
    has_am_or_pm: bool,
    /// As `01:00` has, which is then surely on a 24-hour clock.
    has_leading_zero: bool,
}

impl WrittenTime {
    /// Reads `8`, `8:00`, `08:00:00`, `8.00`, `0800`, `8h30`, `2:00 PM` or `noon`. Seconds are dropped.
    pub fn read(text: &str) -> Option<Self> {
        if let &[h1 @ b'0'..=b'2', h2 @ b'0'..=b'9', b':', m1 @ b'0'..=b'5', m2 @ b'0'..=b'9'] = text.as_bytes() {
            let two_digits = |tens: u8, ones: u8| u32::from((tens - b'0') * 10 + (ones - b'0'));
            let time = Self::at(two_digits(h1, h2), two_digits(m1, m2), false)?;
            return Some(Self { has_leading_zero: h1 == b'0', ..time });
        }
        let text = text.to_ascii_lowercase();
        let (digits, suffix) = text.split_at(text.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
        let suffix: String = suffix.chars().filter(|&c| c != '.' && !c.is_whitespace()).collect();
        let (hour, minute) = if digits.is_empty() { (None, 0) } else { numbers(digits).map(|(h, m)| (Some(h), m))? };
        let time = match (hour, minute, suffix.as_str()) {
            (Some(hour), _, "" | "h" | "hrs" | "uhr") => Self::at(hour, minute, false),
            (Some(hour @ 0..=12), _, "am" | "a") => Self::at(hour % 12, minute, true),
            (Some(hour @ 1..=12), _, "pm" | "p") => Self::at(hour % 12 + 12, minute, true),
            (None | Some(12), 0, "noon") => Self::at(12, 0, true),
            (None | Some(12), 0, "midnight") => Self::at(0, 0, true),
            _ => None,
        }?;
        // What a sum of binary fractions leaves of a whole minute.
        Some(Self {
            clock: time.clock.plus(digits.contains(":59.9").into()),
            has_leading_zero: digits.starts_with('0'),
            ..time
        })
    }

    /// The time, taken by itself.
    pub fn clock(self) -> Clock {
        self.clock
    }

    /// The hours from this time to `end`. An end at midnight is the end of the day.
    ///
    /// A time with no am or pm takes it from the other, so that the range is shorter than twelve hours.
    /// Where neither has one, `11-1` runs over noon.
    pub fn until(self, end: Self) -> (Clock, Clock) {
        let (from, to) = (self.clock.minutes(), end.clock.minutes());
        let length = (to + 2 * DAY - from - 1) % HALF_DAY + 1;
        let (from, to) = match (self.has_am_or_pm, end.has_am_or_pm) {
            (false, true) if self.fits_either_half() => ((to + DAY - length) % DAY, to),
            (true, false) if end.fits_either_half() => (from, (from + length) % DAY),
            (false, false)
                if !self.has_leading_zero
                    && !end.has_leading_zero
                    && MORNING.contains(&from)
                    && AFTERNOON_BY_DIAL.contains(&to) =>
            {
                (from, to + HALF_DAY)
            }
            _ => (from, to),
        };
        (Clock::from_minutes(from), if to == 0 { Clock::DAY_END } else { Clock::from_minutes(to) })
    }

    fn fits_either_half(self) -> bool {
        (1..=12).contains(&(self.clock.minutes() / 60))
    }

    fn at(hour: u32, minute: u32, has_am_or_pm: bool) -> Option<Self> {
        (minute < 60 && hour * 60 + minute <= DAY).then(|| Self { has_am_or_pm, ..Clock::at(hour, minute).into() })
    }
}

impl From<Clock> for WrittenTime {
    fn from(clock: Clock) -> Self {
        Self { clock, has_am_or_pm: false, has_leading_zero: true }
    }
}

/// The hour and the minute of a time without its suffix.
fn numbers(digits: &str) -> Option<(u32, u32)> {
    let (hour, minute) = match digits.split([':', '.', 'h']).collect::<Vec<_>>()[..] {
        ref parts if parts.iter().any(|part| !part.bytes().all(|byte| byte.is_ascii_digit())) => return None,
        [compact] if matches!(compact.len(), 3 | 4) => compact.split_at(compact.len() - 2),
        [compact] if compact.len() == 6 && compact.ends_with("00") => compact[..4].split_at(2),
        [hour] => (hour, "00"),
        [hour, minute] | [hour, minute, "00"] => (hour, minute),
        [hour, minute, seconds] | [hour, minute, seconds, _] if seconds.len() == 2 && digits.contains(':') => {
            (hour, minute)
        }
        _ => return None,
    };
    (minute.len() == 2 && hour.len() <= 2).then(|| hour.parse().ok().zip(minute.parse().ok()))?
}

/// Reads `10:00-11:15`, `1:30-3PM`, `0900-1050` or `9 to 11`. The end may come out before the start.
pub fn range(text: &str) -> Option<(Clock, Clock)> {
    let text = text.to_ascii_lowercase();
    let (start, end) = text.split_once(DASHES).or_else(|| RANGE_WORDS.iter().find_map(|word| text.split_once(word)))?;
    Some(WrittenTime::read(start.trim())?.until(WrittenTime::read(end.trim_start_matches(DASHES).trim())?))
}

/// Splits `Mon 8.00 - 2 PM` or `MWF | 9-11` into its days and its hours. Either may be absent.
pub fn split_off(text: &str) -> (&str, Option<(Clock, Clock)>) {
    let text = text.trim();
    let split_at = |(at, _): (usize, char)| {
        let (days, hours) = text.split_at(at);
        // The range must not begin in the middle of a date or a time.
        let before = days.strip_suffix([':', '.']).unwrap_or(days);
        let is_inside = before.ends_with(|c: char| c.is_ascii_digit() || c == '/' || DASHES.contains(&c));
        let hours = Some(hours).filter(|_| !is_inside).and_then(|hours| range(hours.trim_end_matches(')')))?;
        let days = days.trim_end_matches(|c: char| c.is_whitespace() || "|,:@(".contains(c) || DASHES.contains(&c));
        Some((["from", " at"].iter().find_map(|word| days.strip_suffix(word)).unwrap_or(days).trim_end(), Some(hours)))
    };
    let could_begin =
        |&(at, c): &(usize, char)| at + LONGEST_RANGE >= text.len() && (c.is_ascii_digit() || "nNmM".contains(c));
    text.char_indices().filter(could_begin).find_map(split_at).unwrap_or((text, None))
}

/// Cuts one line into days and hours, as many as it has: `Mon, Wed 9-11; Fri 2-4pm` has two.
///
/// Hours with no days before them are on the days of the hours before.
pub fn patterns(line: &str) -> Vec<(&str, Option<(Clock, Clock)>)> {
    let (mut patterns, mut from): (Vec<(&str, _)>, _) = (Vec::new(), 0);
    for to in line.match_indices([',', ';', '|', '/', '&']).map(|(at, _)| at).chain([line.len()]) {
        let (days, hours) = split_off(&line[from..to]);
        if hours.is_some() || (to == line.len() && !days.is_empty()) {
            let earlier = patterns.last().filter(|_| days.is_empty());
            patterns.push((earlier.map_or(days, |earlier| earlier.0), hours));
            from = line.len().min(to + 1);
        }
    }
    patterns
}
