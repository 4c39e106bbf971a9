//! A time of day.

use std::fmt;
use std::str::FromStr;

/// A time of day in whole minutes, from `00:00` to `24:00`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Clock(u16);

impl Clock {
    /// The start of a day.
    pub const DAY_START: Self = Self(0);
    /// The end of a day, `24:00`.
    pub const DAY_END: Self = Self(24 * 60);

    /// The time `hour:minute`.
    pub const fn at(hour: u32, minute: u32) -> Self {
        Self::from_minutes(hour * 60 + minute)
    }

    /// The time so many minutes after midnight, stopping at the end of the day.
    pub const fn from_minutes(minutes: u32) -> Self {
        if minutes < Self::DAY_END.minutes() { Self(minutes as u16) } else { Self::DAY_END }
    }

    /// Minutes since midnight.
    pub const fn minutes(self) -> u32 {
        self.0 as u32
    }

    /// This time, `minutes` later, stopping at the end of the day.
    pub const fn plus(self, minutes: u32) -> Self {
        Self::from_minutes(self.minutes().saturating_add(minutes))
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

impl FromStr for Clock {
    type Err = String;

    /// Reads `8:00`, `08:00` or `08:00:00`.
    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str, digits: std::ops::RangeInclusive<usize>| {
            let plain = digits.contains(&part.len()) && part.bytes().all(|b| b.is_ascii_digit());
            part.parse::<u32>().ok().filter(|_| plain)
        };
        let parts: Vec<&str> = text.trim().split(':').collect();
        if let [hour, minute] | [hour, minute, "00"] = parts[..]
            && let (Some(hour), Some(minute)) = (number(hour, 1..=2), number(minute, 2..=2))
            && minute < 60
            && hour * 60 + minute <= Self::DAY_END.minutes()
        {
            return Ok(Self::at(hour, minute));
        }
        Err(format!("`{text}` is not a time of day; write it as HH:MM, such as 08:00"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_and_writes_times() {
        for (text, shown) in [("8:05", "08:05"), ("14:30:00", "14:30"), ("24:00", "24:00")] {
            assert_eq!(text.parse::<Clock>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn refuses_what_is_no_time() {
        for text in ["", "8", "8:5", "24:01", "12:60", "+8:00", "08:00:30"] {
            assert!(text.parse::<Clock>().is_err(), "{text}");
        }
    }
}
