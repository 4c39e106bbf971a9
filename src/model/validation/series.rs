//! The faults of an event's `weeks`, `weekdays` and `meetings`.

use super::FaultList;
use crate::model::{Calendar, EventSpec, Weekday, Weekdays, Weeks};

impl FaultList {
    pub(super) fn series(&mut self, event: &EventSpec, calendar: Option<&Calendar>) {
        let EventSpec { id, weeks, weekdays, meetings, .. } = event;
        if weeks.is_empty() {
            if !weekdays.is_empty() {
                let remedy = "add `weeks`, such as \"1-12\"; to hold one meeting on certain weekdays, use `available`";
                self.add_mismatch("weekdays", format!("`{id}` has `weekdays` but no `weeks`"), remedy);
            }
            if meetings.is_some() {
                let remedy = "add `weeks`, such as \"1-12\", or remove `meetings`";
                self.add_mismatch("meetings", format!("`{id}` has `meetings` but no `weeks`"), remedy);
            }
        } else if let Some(calendar) = calendar {
            // Each check would only repeat a fault that the one before it has found.
            let before = self.faults.len();
            for check in [Self::weeks_in_calendar, Self::choices_with_days, Self::enough_days] {
                if self.faults.len() == before {
                    check(self, event, calendar);
                }
            }
        }
    }

    fn weeks_in_calendar(&mut self, event: &EventSpec, calendar: &Calendar) {
        let stated = calendar.stated.extent().into_iter().flat_map(|extent| [extent.first, extent.last]);
        let ends = stated.chain([calendar.days[0], calendar.days[calendar.days.len() - 1]]);
        let numbers: Vec<i32> = ends.map(|date| calendar.week_of_date(date)).collect();
        let (Some(&first), Some(&last)) = (numbers.iter().min(), numbers.iter().max()) else { return };
        for choice in &event.weeks {
            if let Some(week) = choice.numbers().find(|&week| !(first..=last).contains(&(week as i32))) {
                let message = format!("`weeks` names week {week}, and the calendar has weeks {first} to {last}");
                let remedy = "correct the weeks, or the calendar's dates or `week_one`";
                self.add_mismatch("weeks", message, remedy).item = Some(choice.to_string().into());
            }
        }
    }

    fn choices_with_days(&mut self, event: &EventSpec, calendar: &Calendar) {
        let is_allowed = |day: &Weekday| event.weekdays.is_empty() || event.weekdays.iter().any(|own| own.has(*day));
        let allowed: Weekdays = Weekday::Monday.cycle_forward().take(7).filter(is_allowed).collect();
        let has_days = |weeks: &Weeks, weekdays: Weekdays| !calendar.days_in(weeks, weekdays).is_empty();
        let idle_weekdays = event.weekdays.iter().filter(|&&own| !event.weeks.iter().any(|weeks| has_days(weeks, own)));
        let mut idle: Vec<_> = idle_weekdays.map(|weekdays| ("weekdays", weekdays.to_string())).collect();
        if idle.is_empty() {
            let idle_weeks = event.weeks.iter().filter(|weeks| !has_days(weeks, allowed));
            idle.extend(idle_weeks.map(|weeks| ("weeks", weeks.to_string())));
        }
        for (key, choice) in idle {
            let message = format!("the choice `{choice}` of `{key}` gives `{}` no day of the calendar", event.id);
            let remedy = "remove or correct the choice, or check the calendar's `weekdays` and `holidays`";
            self.add_mismatch(key, message, remedy).item = Some(choice.into());
        }
    }

    fn enough_days(&mut self, event: &EventSpec, calendar: &Calendar) {
        let Some(meetings) = event.meetings else { return };
        let choices = calendar.day_choices(&EventSpec { meetings: None, ..event.clone() });
        let most = choices.iter().map(|days| days.len()).max().unwrap_or(0);
        if most < meetings as usize {
            let message = format!("`meetings` is {meetings}, and no choice of weeks and weekdays has more than {most}");
            self.add_mismatch("meetings", message, "lower `meetings`, or add weeks");
        }
    }
}
