//! The rules on an event's sections taken together.

use std::collections::BTreeMap;

use super::{Breach, Checker, breach};
use crate::model::{Clock, Date, EventIndex, Precedence};
use crate::rules::resolved::days_between;

/// An event's first start and last end.
#[derive(Clone, Copy)]
struct Extent {
    first: (Date, Clock),
    last: (Date, Clock),
}

pub fn section_count(checker: &Checker) -> Vec<Breach> {
    let faults = checker.events().filter_map(|(event, firsts)| {
        let (event, count) = (&event.spec, firsts.len());
        let too_few = (count < event.min_sections as usize).then_some(("min", event.min_sections));
        let too_many = event.max_sections.filter(|&most| count > most as usize).map(|most| ("max", most));
        let (end, limit) = too_few.or(too_many)?;
        Some(breach(&event.id, format!("its sections number {count}, but {end}_sections is {limit}")))
    });
    faults.collect()
}

pub fn span(checker: &Checker) -> Vec<Breach> {
    let fault = |(event, Extent { first: (first_date, start), last: (last_date, end) }): (EventIndex, Extent)| {
        let (event, nights) = (&checker.problem.events[event].spec, days_between(first_date, last_date));
        let minutes = nights * 24 * 60 + i64::from(end.minutes()) - i64::from(start.minutes());
        let exceeded = |limit: Option<u32>, taken: i64, unit: &str| {
            let limit = limit.filter(|&limit| taken > limit.into())?;
            let when = format_args!("from {first_date} {start} to {last_date} {end}");
            Some(breach(&event.id, format!("it takes {taken} {unit}, {when}, but span_{unit} is {limit}")))
        };
        exceeded(event.span_days, nights + 1, "days").or_else(|| exceeded(event.span_minutes, minutes, "minutes"))
    };
    extents(checker).into_iter().filter_map(fault).collect()
}

pub fn order(checker: &Checker) -> Vec<Breach> {
    let (events, extents) = (&checker.problem.events, extents(checker));
    let fault = |later: EventIndex, &Precedence { event: earlier, days }| {
        let (begins, ends) = (extents[&later].first, extents.get(&earlier)?.last);
        let (earlier, (date, start), (done, end)) = (&events[earlier].spec.id, begins, ends);
        let message = || match begins < ends {
            true => format!("it starts on {date} {start}, before {earlier} ends on {done} {end}"),
            false => {
                format!("it starts on {date} and {earlier} ends on {done}, but the days between must be {days} or more")
            }
        };
        let at = format_args!("{} after {earlier}", events[later].spec.id);
        (!is_in_order(ends, begins, days)).then(|| breach(at, message()))
    };
    let orders = extents.keys().flat_map(|&later| events[later].after.iter().map(move |order| (later, order)));
    orders.filter_map(|(later, order)| fault(later, order)).collect()
}

/// Whether one thing `begins` no earlier than another `ends`, on a date at least `days` later.
pub fn is_in_order(ends: (Date, Clock), begins: (Date, Clock), days: u32) -> bool {
    ends <= begins && days_between(ends.0, begins.0) >= days.into()
}

fn extents(checker: &Checker) -> BTreeMap<EventIndex, Extent> {
    let mut extents = BTreeMap::new();
    for known in &checker.meetings {
        let (first, last) = ((known.meeting.date, known.meeting.start), (known.meeting.date, known.meeting.end));
        let extent = extents.entry(known.event).or_insert(Extent { first, last });
        *extent = Extent { first: extent.first.min(first), last: extent.last.max(last) };
    }
    extents
}
