//! Reads several weekdays as people and registrars write them.

use std::ops::RangeInclusive;

use super::hours::{DASHES, RANGE_WORDS};
use crate::model::{Weekday, Weekdays};

/// From Monday on.
pub const NAMES: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
/// The whole names in German, French, Spanish, Italian, Dutch and Croatian.
const OTHER_NAMES: [[&str; 6]; 7] = [
    ["montag", "lundi", "lunes", "lunedì", "maandag", "ponedjeljak"],
    ["dienstag", "mardi", "martes", "martedì", "dinsdag", "utorak"],
    ["mittwoch", "mercredi", "miércoles", "mercoledì", "woensdag", "srijeda"],
    ["donnerstag", "jeudi", "jueves", "giovedì", "donderdag", "četvrtak"],
    ["freitag", "vendredi", "viernes", "venerdì", "vrijdag", "petak"],
    ["samstag", "samedi", "sábado", "sabato", "zaterdag", "subota"],
    ["sonntag", "dimanche", "domingo", "domenica", "zondag", "nedjelja"],
];
/// No list of weekdays is spelt in more bytes.
const LONGEST: usize = 100;

/// Days since Monday.
type Offset = usize;
const SUNDAY: Offset = 6;

/// Reads `Mon`, `Mon, Wed`, `Mon/Wed`, `Mon-Thu`, `MWF`, `TR`, `TuTh` or `M W F`.
pub fn read(text: &str) -> Option<Weekdays> {
    if text.len() > LONGEST {
        return None;
    }
    let text = text.to_lowercase().replace(DASHES, " - ").replace("..", " - ");
    let words = text.split(|c: char| c.is_whitespace() || ",;/|&+._".contains(c));
    let words: Vec<&str> = words.filter(|word| !["", "and", "every"].contains(word)).collect();
    let is_dash = |word: &str| word == "-" || RANGE_WORDS.contains(&word);
    // In `M-W-F` and `-T-R---`, dashes only part the days.
    let has_ranges = !words.windows(3).any(|three| is_dash(three[0]) && (is_dash(three[1]) || is_dash(three[2])))
        && !is_dash(words.first()?)
        && !is_dash(words.last()?);
    let (mut days, mut is_range_end) = (Vec::new(), false);
    for word in words {
        if is_dash(word) {
            is_range_end = has_ranges;
            continue;
        }
        let named = in_word(word, days.last().copied())?;
        if std::mem::take(&mut is_range_end) {
            let first = *days.last()?;
            days.extend((1..(named[0] + 7 - first) % 7).map(|later| (first + later) % 7));
        }
        days.extend(named);
    }
    (!days.is_empty()).then(|| days.into_iter().map(|offset| Weekday::Monday.wrapping_add(offset as i64)).collect())
}

/// The days of one word, which follows the day `before`.
fn in_word(word: &str, before: Option<Offset>) -> Option<Vec<Offset>> {
    match word {
        "daily" => Some((0..7).collect()),
        "weekdays" => Some((0..5).collect()),
        "weekends" => Some((5..7).collect()),
        "weds" => Some(vec![2]),
        _ if let Some(day) = OTHER_NAMES.iter().position(|names| names.contains(&word)) => Some(vec![day]),
        _ => (named(word)
            .or_else(|| named(word.strip_suffix('s').filter(|name| name.ends_with("day"))?))
            .map(|day| vec![day]))
        .or_else(|| {
            in_names(word, 3..="wednesday".len()).or_else(|| in_names(word, 2..=2)).filter(|days| is_in_order(days))
        })
        .or_else(|| in_letters(word, before).filter(|days| is_in_order(days))),
    }
}

/// The day whose name begins with `part`, of two letters or more.
fn named(part: &str) -> Option<Offset> {
    let begins = |name: &&str| name.get(..part.len()).is_some_and(|start| start.eq_ignore_ascii_case(part));
    NAMES.iter().position(begins).filter(|_| part.len() > 1)
}

/// Reads `tuth`, `monwed` or `tuesthurs`, in parts of these `lengths`. With any length, `month` would be two days.
fn in_names(word: &str, lengths: RangeInclusive<usize>) -> Option<Vec<Offset>> {
    let split_at = |length| {
        let (first, rest) = word.split_at_checked(length)?;
        Some(
            [vec![named(first)?], if rest.is_empty() { Vec::new() } else { in_names(rest, lengths.clone())? }].concat(),
        )
    };
    lengths.clone().rev().find_map(split_at)
}

/// Reads `mwf`, `tr`, `tth` or `mtwtf`.
fn in_letters(word: &str, before: Option<Offset>) -> Option<Vec<Offset>> {
    let (mut days, mut rest) = (Vec::new(), word.as_bytes());
    while !rest.is_empty() {
        let last = days.last().copied().or(before);
        let day;
        (day, rest) = match rest {
            [b't', b'u', rest @ ..] => (1, rest),
            [b't', b'h', rest @ ..] => (3, rest),
            [b's', b'a', rest @ ..] => (5, rest),
            // Where R is Thursday, S is Saturday and U is Sunday.
            [b's', b'u', rest @ ..] if !word.contains('r') => (SUNDAY, rest),
            [b'm', rest @ ..] => (0, rest),
            [b't', rest @ ..] => (if matches!(last, Some(1 | 2)) { 3 } else { 1 }, rest),
            [b'w', rest @ ..] => (2, rest),
            [b'r' | b'h', rest @ ..] => (3, rest),
            [b'f', rest @ ..] => (4, rest),
            [b's', rest @ ..] => (if last == Some(5) { SUNDAY } else { 5 }, rest),
            [b'u', rest @ ..] => (SUNDAY, rest),
            _ => return None,
        };
        days.push(day);
    }
    Some(days)
}

/// Days that are run together are in the order of the week, which tells them from other words.
fn is_in_order(days: &[Offset]) -> bool {
    days.strip_prefix(&[SUNDAY]).unwrap_or(days).is_sorted_by(|one, next| one < next)
}
