//! Reads the times and lengths that cells hold.

use jiff::SignedDuration;

use super::grid::Cell;
use crate::model::hours::WrittenTime;
use crate::model::{Clock, dates};

/// What registrars write where a day or a time is still to come, as letters in lower case.
const UNDECIDED: [&str; 9] =
    ["tba", "tbd", "tbc", "arr", "arranged", "tobeannounced", "tobearranged", "tobedetermined", "byarrangement"];

/// Reads a time cell, and gives the date before the time, if any, as it is written.
pub fn read(cell: Cell<'_>) -> Option<(&str, WrittenTime)> {
    let text = cell.trimmed();
    if let Some(digits) = text.strip_prefix("0.").or(text.strip_prefix("0,"))
        && (cell.is_number || digits.len() > 2)
    {
        return format!("0.{digits}").parse().ok().map(|fraction| ("", from_day_fraction(fraction).into()));
    }
    // The number 8.25 may be meant as 08:25 or as 08:15, and 1 as 01:00 or as a whole day.
    if cell.is_number && (text.contains('.') || text == "1") {
        return None;
    }
    let since_midnight = || iso_minutes(text).filter(|&minutes| minutes <= Clock::DAY_END.minutes());
    if let Some(time) = WrittenTime::read(text).or_else(|| Some(Clock::from_minutes(since_midnight()?).into())) {
        return Some(("", time));
    }
    // With no colon and no am or pm, the time is the last word.
    let splits = [dates::split_off_time(text), text.rsplit_once([' ', 'T'])];
    splits
        .into_iter()
        .flatten()
        .find_map(|(date, time)| dates::read_several(date, &[]).and(Some((date, WrittenTime::read(time)?))))
}

/// Whether `text` is a time with its date.
pub fn has_date(text: &str) -> bool {
    zoned(text).is_some() || read(Cell::text(text)).is_some_and(|(date, _)| !date.is_empty())
}

/// The instant that `text` is, if it has a date, a time and a zone: `2030-01-07T15:00Z`.
pub fn zoned(text: &str) -> Option<jiff::Timestamp> {
    (text.len() >= "20300107T150000Z".len()).then(|| text.replace(" UTC", "Z").parse().ok())?
}

/// The digits after the point of a time such as `9.50`, which are minutes or else hundredths of an hour.
pub fn hundredths(text: &str) -> Option<u32> {
    let (_, digits) = text.split_once('.').filter(|(hour, digits)| hour.len() <= 2 && digits.len() == 2)?;
    digits.parse().ok()
}

/// Reads a length in minutes: `90`, `90 min`, `1:30`, `1h30`, `1.5 h` or `PT1H30M`.
pub fn length(text: &str) -> Option<u32> {
    let hour_words = ["hours", "hour", "hrs", "hr"].iter();
    let text = hour_words.fold(text.to_ascii_lowercase().replace(' ', ""), |text, word| text.replace(word, "h"));
    let (digits, unit) = text.split_at(text.trim_end_matches(|c: char| c.is_alphabetic() || c == '.').len());
    let whole = |digits: &str| digits.trim_end_matches(".0").parse::<u16>().ok().map(u32::from);
    let in_minutes = matches!(unit, "" | "m" | "min" | "min." | "mins" | "minutes");
    match digits.split([':', 'h']).collect::<Vec<_>>()[..] {
        _ if text.starts_with('p') => iso_minutes(&text),
        [minutes] if in_minutes => whole(minutes),
        [hours] if unit == "h" => hours
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|hours| (0.0..1000.0).contains(hours))
            .map(|hours: f64| (hours * 60.0).round() as u32),
        [hours, minutes] | [hours, minutes, "00"] if in_minutes => {
            Some(whole(hours)? * 60 + whole(minutes).filter(|&minutes| minutes < 60)?)
        }
        _ => None,
    }
}

/// The nearest whole minutes to a duration such as `PT09H30M00S`.
pub fn iso_minutes(text: &str) -> Option<u32> {
    let duration: SignedDuration = text.starts_with(['P', 'p']).then(|| text.parse().ok())??;
    u32::try_from(duration.as_secs().saturating_add(30) / 60).ok()
}

/// Whether `text` says that a day or a time is still to come, as `TBA` and `MWF | TBA` do.
pub fn is_undecided(text: &str) -> bool {
    let says_so = |part: &str| {
        let letters = part.bytes().filter(u8::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase());
        UNDECIDED.iter().any(|word| letters.clone().eq(word.bytes()))
    };
    text.contains(['b', 'B', 'r', 'R']) && (says_so(text) || text.split(|c: char| !c.is_alphabetic()).any(says_so))
}

/// The nearest minute to a spreadsheet's share of a day.
pub fn from_day_fraction(fraction: f64) -> Clock {
    Clock::from_minutes((fraction * f64::from(Clock::DAY_END.minutes())).round() as u32)
}
