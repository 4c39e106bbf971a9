//! `staff`: an event's running sections need no more than its `staff`.

use super::shared::shortage::{Demand, shortages};
use super::{Breach, Checker};
use crate::model::Id;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let demand = |&KnownMeeting { meeting, event, .. }| {
        let event = &checker.problem.events[event].spec;
        Some(Demand { meeting, owner: &event.id, limit: event.staff?, amount: event.staff_in(meeting.room_id).into() })
    };
    let excess = |event: &Id, peak, limit| format!("{event} needs {peak} staff at once, but has {limit}");
    shortages(checker, checker.meetings.iter().filter_map(demand).collect(), excess)
}
