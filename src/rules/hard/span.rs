//! `span`: an event's meetings lie within `span_minutes` and `span_days`.

use super::shared::extent::{Extent, extents};
use super::{Breach, Checker, breach};
use crate::model::EventIndex;
use crate::rules::resolved::days_between;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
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
