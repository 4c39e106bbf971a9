//! `max-rooms`: an event runs in no more than `max_rooms` at once.

use super::shared::shortage::{Demand, shortages};
use super::{Breach, Checker};
use crate::model::Id;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let demand = |&KnownMeeting { meeting, event, .. }| {
        let event = &checker.problem.events[event].spec;
        Some(Demand { meeting, owner: &event.id, amount: 1, limit: event.max_rooms? })
    };
    let excess = |event: &Id, peak, limit| format!("{event} runs in {peak} rooms at once, but max_rooms is {limit}");
    shortages(checker, checker.meetings.iter().filter_map(demand).collect(), excess)
}
