//! The faults of the calendar.

use super::FaultList;
use crate::model::{Calendar, Date, StatedDays, did_you_mean};

impl FaultList {
    pub(super) fn calendar(&mut self, calendar: &Calendar) {
        let Calendar { stated, days, opens, closes, quantum_minutes, timezone, week_one: _ } = calendar;
        self.days(stated, days);
        let open_minutes = closes.minutes().saturating_sub(opens.minutes());
        if open_minutes == 0 {
            let message = format!("the day closes at {closes}, which is not after it opens at {opens}");
            self.add("closes", message, "use the 24-hour clock; midnight at the end of a day is 24:00");
        } else if !(1..=open_minutes).contains(quantum_minutes) {
            let message = format!("`quantum_minutes` is {quantum_minutes}, which is out of range");
            self.add("quantum_minutes", message, format!("write a whole number from 1 to {open_minutes}"));
        }
        if let Some(zone) = timezone {
            self.timezone(zone);
        }
    }

    fn days(&mut self, StatedDays { listed, from, to, weekdays, holidays }: &StatedDays, days: &[Date]) {
        let (key, message, remedy) = match (from, to) {
            (Some(_), _) | (_, Some(_)) if !listed.is_empty() => {
                ("days", "the calendar has `days`, and `from` or `to` too".into(), "keep either the list or the range")
            }
            (Some(_), None) => ("from", "the calendar has `from` but no `to`".into(), "add its last day as `to`"),
            (None, Some(_)) => ("to", "the calendar has `to` but no `from`".into(), "add its first day as `from`"),
            (Some(from), Some(to)) if to < from => {
                ("to", format!("the calendar ends on {to}, before it starts on {from}"), "correct `from` or `to`")
            }
            (None, None) if listed.is_empty() && days.is_empty() => (
                "days",
                "the calendar has no days".into(),
                "list at least one date in `days`, such as \"2030-01-07\", or give `from` and `to`",
            ),
            (None, None) if weekdays.is_some() => (
                "weekdays",
                "the calendar has `weekdays` but no `from` and `to`".into(),
                "remove it, or give `from` and `to` in place of `days`",
            ),
            _ if days.is_empty() && !holidays.is_empty() => {
                ("holidays", "the calendar has no days but holidays".into(), "shorten `holidays`, or add days")
            }
            _ if days.is_empty() => (
                "weekdays",
                "no day from `from` to `to` is on one of the calendar's `weekdays`".into(),
                "list the weekdays; the default is Monday to Friday",
            ),
            _ if !days.is_sorted_by(|earlier, later| earlier < later) => {
                ("days", "the days are repeated or out of order".into(), "list each date once, the earliest first")
            }
            _ => return,
        };
        self.add_mismatch(key, message, remedy);
    }

    fn timezone(&mut self, zone: &str) {
        let database = jiff::tz::db();
        if database.get(zone).is_err() && !database.is_definitively_empty() {
            let names: Vec<String> = database.available().map(|name| name.to_string()).collect();
            let near_miss = did_you_mean(zone, names.iter().map(String::as_str));
            let remedy = near_miss.unwrap_or_else(|| "write an IANA name, such as \"Europe/Zagreb\"".into());
            self.add("timezone", format!("`{zone}` is not a known time zone"), remedy);
        }
    }
}
