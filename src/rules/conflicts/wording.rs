//! A conflict in plain words.

use super::{Conflict, ConflictKind, SectionKey};
use crate::model::words::{self, count, duration, list};
use crate::model::{LimitSpec, Period, Problem};

impl ConflictKind {
    /// One word for the kind, for a column or a JSON value.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lab | Self::Busy { .. } => "overlap",
            Self::Teaching => "teaching",
            Self::Travel { .. } => "travel",
            Self::Limit { .. } => "limit",
            Self::Order { .. } => "order",
            Self::Waiting => "waiting",
        }
    }
}

impl Conflict {
    /// What is wrong and when, without the student: `CHEM 10:00-13:00 overlaps a lecture of MATH 09:00-11:00, on
    /// Mon in weeks 1-6`.
    pub fn in_words(&self, problem: &Problem) -> String {
        match self.when(problem) {
            when if when.is_empty() => self.what(problem),
            when => format!("{}, {when}", self.what(problem)),
        }
    }

    /// What is wrong: `15 minutes short to get from North to South, between CHEM 10:00-12:00 and …`.
    pub fn what(&self, problem: &Problem) -> String {
        let section = |position: usize| {
            let SectionKey { event, place } = self.sections[position];
            let (start, end) = problem.hours(event, place.start);
            (start, format!("{} {start}-{end}", problem.events[event].spec.id))
        };
        let commitment = |position: u32| {
            let busy = &problem.commitments[position as usize];
            (busy.start, format!("{} {}-{}", words::commitment(&busy.kind), busy.start, busy.end))
        };
        let event = |position: usize| &problem.events[self.sections[position].event].spec.id;
        match self.kind {
            ConflictKind::Lab => format!("{} overlaps {}", section(0).1, section(1).1),
            ConflictKind::Busy { commitment: busy } => format!("{} overlaps {}", section(0).1, commitment(busy).1),
            ConflictKind::Teaching => format!("{} overlaps their teaching of {}", section(0).1, section(1).1),
            ConflictKind::Travel { from, to, minutes, commitment: busy } => {
                let (own, other) = (section(0), busy.map_or_else(|| section(1), commitment));
                let (first, second) =
                    if busy.is_none() || own.0 < other.0 { (own.1, other.1) } else { (other.1, own.1) };
                let (minutes, from, to) = (count(minutes, "minute"), &problem.sites[from], &problem.sites[to]);
                format!("{minutes} short to get from {from} to {to}, between {first} and {second}")
            }
            ConflictKind::Limit { limit, meetings, minutes } => {
                let events = list((0..self.sections.len()).map(event));
                format!("{} ({events})", beyond(&problem.limits[limit].spec, meetings, minutes))
            }
            ConflictKind::Order { days: 0 } => format!("{} starts before their {} is over", event(0), event(1)),
            ConflictKind::Order { days } => {
                format!("{} must come at least {} after their {}", event(0), count(days, "day"), event(1))
            }
            ConflictKind::Waiting => format!("waits for a seat in {}", problem.events[self.event].spec.id),
        }
    }

    /// When it occurs: `on Mon 7 Jan`, `on Mon in weeks 1-6,8` or `in week 3`. Empty for waiting.
    pub fn when(&self, problem: &Problem) -> String {
        match self.kind {
            ConflictKind::Waiting => String::new(),
            ConflictKind::Limit { limit, .. } if problem.limits[limit].spec.per == Period::Week => {
                format!("in {}", words::weeks(problem.calendar(), &self.days))
            }
            _ => format!("on {}", words::days(problem.calendar(), &self.days)),
        }
    }
}

fn beyond(limit: &LimitSpec, meetings: u32, minutes: u32) -> String {
    let too_many =
        limit.max_meetings.filter(|&most| meetings > most).map(|most| (count(meetings, "meeting"), most.to_string()));
    let too_long = limit.max_minutes.filter(|&most| minutes > most).map(|most| (duration(minutes), duration(most)));
    let period = if limit.per == Period::Day { "day" } else { "week" };
    list(
        too_many
            .into_iter()
            .chain(too_long)
            .map(|(has, most)| format!("{has} in a {period} where the limit is {most}")),
    )
}
