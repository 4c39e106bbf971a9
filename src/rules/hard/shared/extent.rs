//! When each event begins and ends.

use std::collections::BTreeMap;

use crate::model::{Clock, Date, EventIndex};
use crate::rules::hard::Checker;

/// An event's first start and last end.
#[derive(Clone, Copy)]
pub struct Extent {
    pub first: (Date, Clock),
    pub last: (Date, Clock),
}

/// The extent of each event that has a meeting.
pub fn extents(checker: &Checker) -> BTreeMap<EventIndex, Extent> {
    let mut extents = BTreeMap::new();
    for known in &checker.meetings {
        let (first, last) = ((known.meeting.date, known.meeting.start), (known.meeting.date, known.meeting.end));
        let extent = extents.entry(known.event).or_insert(Extent { first, last });
        *extent = Extent { first: extent.first.min(first), last: extent.last.max(last) };
    }
    extents
}
