//! Proposes a calendar around the files' dates, and rooms and events to stand in for the real ones.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use jiff::ToSpan;
use toml_edit::Value;

use super::draft::{Certainty, SetupNote};
use crate::model::words::count;
use crate::model::{Date, Id, Problem};

/// A calendar that is proposed has at most so many weeks.
const MOST_WEEKS: i64 = 26;
const EVENT_MINUTES: usize = 120;
/// The sections that fit in one room on one day.
const SECTIONS_A_DAY: usize = 6;
const FEWEST_WORKPLACES: usize = 24;

/// Whole weeks, from a Monday to a Friday.
pub struct ProposedCalendar {
    pub from: Date,
    pub weeks: i64,
    pub finding: SetupNote,
}

impl ProposedCalendar {
    /// The weeks that have the `dates`. With none, they begin after `today`, and run to the `last_week` that a row names.
    pub fn around(mut dates: Vec<Date>, last_week: Option<u32>, today: Date) -> Self {
        let monday = |date: Date| date.saturating_sub(i64::from(date.weekday().to_monday_zero_offset()).days());
        let weeks_to = |first: Date, last: Date| last.duration_since(first).as_hours() / 24 / 7 + 1;
        dates.sort_unstable();
        let in_term = |&first: &Date| {
            dates.partition_point(|&date| weeks_to(monday(first), date) <= MOST_WEEKS)
                - dates.partition_point(|&date| date < first)
        };
        let (from, weeks, certainty, why) = match dates.iter().copied().rev().max_by_key(in_term).map(monday) {
            Some(from) => {
                let weeks = dates
                    .iter()
                    .map(|&date| weeks_to(from, date))
                    .filter(|&weeks| weeks <= MOST_WEEKS)
                    .max()
                    .unwrap_or(1);
                match dates[0] >= from && weeks_to(from, dates[dates.len() - 1]) == weeks {
                    true => (from, weeks, Certainty::Understood, ", as in the files"),
                    false => (
                        from,
                        weeks,
                        Certainty::Guessed,
                        ", where most of the files' dates are. Change `from` and `to`",
                    ),
                }
            }
            None => {
                let (from, weeks) =
                    (monday(today).saturating_add(1.week()), last_week.map_or(1, i64::from).clamp(1, 53));
                (from, weeks, Certainty::Guessed, ", since the files have no dates. Change `from` and `to`")
            }
        };
        let text = format!("The calendar has {} from {from}{why}.", count(weeks, "week"));
        Self { from, weeks, finding: SetupNote { certainty, text } }
    }

    /// Its last day.
    pub fn to(&self) -> Date {
        self.from.saturating_add((7 * self.weeks - 3).days())
    }
}

/// The longest usual quantum that no time in the tables of `problem` falls inside.
pub fn quantum(problem: &Problem) -> u32 {
    let mut times = problem.commitments.iter().flat_map(|own| [own.start, own.end]);
    if times.all(|time| time.minutes().is_multiple_of(15)) { 15 } else { 5 }
}

/// An event for each course of `problem`, and rooms enough for them, unless it has its own. `weeks` makes them weekly.
pub fn placeholders(problem: &Problem, weeks: Option<i64>) -> (String, Option<SetupNote>) {
    let tables = &problem.tables;
    let mut attendees: BTreeMap<&Id, BTreeSet<&Id>> = BTreeMap::new();
    for row in &tables.enrolments {
        attendees.entry(&row.course).or_default().insert(&row.student);
    }
    if attendees.is_empty() {
        attendees.extend(
            tables.lectures.iter().filter(|row| !row.course.is_empty()).map(|row| (&row.course, BTreeSet::new())),
        );
    }
    let courses: BTreeSet<&Id> = attendees.keys().copied().collect();
    for row in &tables.rosters {
        attendees.entry(&row.event).or_default().insert(&row.student);
    }
    if !problem.events.is_empty() || attendees.is_empty() {
        return (String::new(), None);
    }
    let mut text = String::new();
    let mut rooms: Vec<String> = problem.spec.rooms.iter().map(|room| room.id.to_string()).collect();
    if rooms.is_empty() {
        // Each event's last section and all the full ones take a quarter of the rooms' time each.
        let quarter = (SECTIONS_A_DAY * if weeks.is_some() { 5 } else { problem.calendar().days.len() } / 4).max(1);
        rooms = (1..=attendees.len().div_ceil(quarter)).map(|number| format!("Placeholder {number}")).collect();
        let workplaces =
            attendees.values().map(BTreeSet::len).sum::<usize>().div_ceil(quarter * rooms.len()).max(FEWEST_WORKPLACES);
        text += "\n# PLACEHOLDER: put your own rooms here. Under the ids that the lectures use, they are busy when those are.\n";
        let entries: Vec<_> =
            rooms.iter().map(|id| format!("[[rooms]]\nid = \"{id}\"\nworkplaces = {workplaces}\n")).collect();
        text += &entries.join("\n");
    }
    let room_list = toml_edit::Array::from_iter(&rooms);
    for &id in attendees.keys() {
        let quoted = Value::from(&**id);
        let course = if courses.contains(id) { format!("course = {quoted}\n") } else { String::new() };
        let weeks = weeks.map(|weeks| format!("weeks = \"1-{weeks}\"\n")).unwrap_or_default();
        let _ = write!(
            text,
            "\n[[events]] # PLACEHOLDER\nid = {quoted}\n{course}minutes = {EVENT_MINUTES}\nrooms = {room_list}\n{weeks}"
        );
    }
    let also = if problem.rooms.is_empty() { format!(" and {}", count(rooms.len(), "room")) } else { String::new() };
    let finding =
        format!("The placeholders are {}{also}. Replace them with your own.", count(attendees.len(), "event"));
    (text, Some(SetupNote { certainty: Certainty::Guessed, text: finding }))
}
