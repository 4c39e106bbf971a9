//! Numbers, lists and days as every message words them.

use std::fmt::Display;

use super::{Calendar, CommitmentKind, DayIndex, Weekdays, Weeks};

/// How many items a list names before it counts the rest.
const LONGEST_LIST: usize = 6;

/// `37,934`.
pub fn number(value: impl TryInto<u64>) -> String {
    match value.try_into().unwrap_or(u64::MAX) {
        small @ ..1000 => small.to_string(),
        large => format!("{},{:03}", number(large / 1000), large % 1000),
    }
}

/// `1 seat`, `2 seats`.
pub fn count(many: impl TryInto<u64>, noun: &str) -> String {
    let many = number(many);
    format!("{many} {noun}{}", if many == "1" { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`; a long list ends in `and 3 more`.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() > LONGEST_LIST {
        let rest = items.drain(LONGEST_LIST - 1..).count();
        items.push(format!("{rest} more"));
    }
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `45 min`, `4 h`, `1 h 30 min`.
pub fn duration(minutes: impl Into<u64>) -> String {
    let minutes = minutes.into();
    match (minutes / 60, minutes % 60) {
        (0, rest @ 1..) => format!("{rest} min"),
        (hours, 0) => format!("{} h", number(hours)),
        (hours, rest) => format!("{} h {rest} min", number(hours)),
    }
}

/// `a lecture of MATH`, `busy time (work)` or `busy time`.
pub fn commitment(kind: &CommitmentKind) -> String {
    match kind {
        CommitmentKind::Lecture { course } => format!("a lecture of {course}"),
        CommitmentKind::Busy { reason: Some(reason) } => format!("busy time ({reason})"),
        CommitmentKind::Busy { reason: None } => "busy time".to_owned(),
    }
}

/// `Mon 7 Jan`, `Mon Wed in weeks 1-6,8`, or `Mon in weeks 1-3 and Wed in week 2`.
pub fn days(calendar: &Calendar, days: &[DayIndex]) -> String {
    if days.len() == 1 || days.iter().any(|&day| calendar.week_of(day) < 0) {
        return list(days.iter().map(|&day| calendar.days[day].strftime("%a %-d %b")));
    }
    let weekday_of = |&day: &DayIndex| calendar.days[day].weekday();
    let mut parts: Vec<(Vec<_>, String)> = Vec::new();
    for weekday in Weekdays::from_iter(days.iter().map(weekday_of)).iter() {
        let when = weeks(calendar, &Vec::from_iter(days.iter().copied().filter(|day| weekday_of(day) == weekday)));
        match parts.iter_mut().find(|part| part.1 == when) {
            Some((weekdays, _)) => weekdays.push(weekday),
            None => parts.push((vec![weekday], when)),
        }
    }
    list(parts.into_iter().map(|(weekdays, when)| format!("{} in {when}", Weekdays::from_iter(weekdays))))
}

/// The weeks that `days` are in: `week 3`, `weeks 1-6,8`, or `the week of 7 Jan` where they have no number.
pub fn weeks(calendar: &Calendar, days: &[DayIndex]) -> String {
    let numbers: Option<Vec<u32>> = days.iter().map(|&day| calendar.week_of(day).try_into().ok()).collect();
    match numbers.and_then(Weeks::of) {
        Some(weeks) => format!("week{} {weeks}", if weeks.numbers().count() == 1 { "" } else { "s" }),
        None => {
            let each = days.chunk_by(|&one, &next| calendar.week_of(one) == calendar.week_of(next));
            format!("the week of {}", list(each.map(|week| calendar.days[week[0]].strftime("%-d %b"))))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_read_naturally() {
        assert_eq!([count(1, "seat"), count(1_002_003, "seat")], ["1 seat", "1,002,003 seats"]);
        assert_eq!([list(1..2), list(1..4), list(1..9)], ["1", "1, 2 and 3", "1, 2, 3, 4, 5 and 3 more"]);
        assert_eq!([45_u32, 240, 90].map(duration), ["45 min", "4 h", "1 h 30 min"]);
    }
}
