//! The rules on an event's sections taken together: `section-count`, `span` and `order`.

use super::sheet::Entry;
use super::{Rule, Violation};
use crate::model::{Clock, Date, EventSpec, Precedence, Problem};

/// An event's first start and last end.
#[derive(Clone, Copy)]
struct Extent {
    first: (Date, Clock),
    last: (Date, Clock),
}

/// Adds the breaches of these rules to `found`. `by_event` has each event's sections.
pub(super) fn check(problem: &Problem, by_event: &[Vec<&Entry>], found: &mut Vec<Violation>) {
    let extents: Vec<_> = by_event.iter().map(|sections| Extent::of(sections)).collect();
    for ((event, sections), extent) in problem.events.iter().zip(by_event).zip(&extents) {
        let id = &event.spec.id;
        found.extend(section_count(&event.spec, sections.len()).map(|message| Rule::SectionCount.broken(id, message)));
        let Some(extent) = *extent else { continue };
        found.extend(span(&event.spec, extent).map(|message| Rule::Span.broken(id, message)));
        for &Precedence { event: earlier, days } in &event.after {
            let earlier_id = &problem.events[earlier].spec.id;
            let message = extents[earlier].and_then(|done| order(extent, earlier_id, done, days));
            found.extend(message.map(|message| Rule::Order.broken(format_args!("{id} after {earlier_id}"), message)));
        }
    }
}

impl Extent {
    fn of(sections: &[&Entry]) -> Option<Self> {
        let first = sections.iter().map(|entry| (entry.date, entry.start)).min()?;
        let last = sections.iter().map(|entry| (entry.date, entry.end)).max()?;
        Some(Self { first, last })
    }
}

fn section_count(event: &EventSpec, count: usize) -> Option<String> {
    if count < event.min_sections as usize {
        return Some(format!("its sections number {count}, but min_sections is {}", event.min_sections));
    }
    let most = event.max_sections.filter(|&most| count > most as usize)?;
    Some(format!("its sections number {count}, but max_sections is {most}"))
}

fn span(event: &EventSpec, Extent { first: (first_date, start), last: (last_date, end) }: Extent) -> Option<String> {
    let nights = days_between(first_date, last_date);
    let minutes = nights * 24 * 60 + i64::from(end.minutes()) - i64::from(start.minutes());
    let exceeded = |limit: Option<u32>, taken: i64, unit: &str| {
        let limit = limit.filter(|&limit| taken > limit.into())?;
        Some(format!(
            "it takes {taken} {unit}, from {first_date} {start} to {last_date} {end}, but span_{unit} is {limit}"
        ))
    };
    exceeded(event.span_days, nights + 1, "days").or_else(|| exceeded(event.span_minutes, minutes, "minutes"))
}

fn order(later: Extent, earlier_id: &str, earlier: Extent, days: u32) -> Option<String> {
    let ((date, start), (done, end)) = (later.first, earlier.last);
    if later.first < earlier.last {
        return Some(format!("it starts on {date} {start}, before {earlier_id} ends on {done} {end}"));
    }
    (days_between(done, date) < days.into()).then(|| {
        format!("it starts on {date} and {earlier_id} ends on {done}, but the days between must be {days} or more")
    })
}

fn days_between(earlier: Date, later: Date) -> i64 {
    later.duration_since(earlier).as_hours() / 24
}
