//! `order`: an event begins after those that it follows have ended.

use super::shared::extent::extents;
use super::{Breach, Checker, breach};
use crate::model::{Clock, Date, EventIndex, Precedence};
use crate::rules::resolved::days_between;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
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
