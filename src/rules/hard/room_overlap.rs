//! `room-overlap`: a room holds one section at a time.

use super::shared::shortage::{Demand, shortages};
use super::{Breach, Checker};
use crate::model::Id;
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let demand = |&KnownMeeting { meeting, .. }| Demand { meeting, owner: meeting.room_id, amount: 1, limit: 1 };
    let excess = |room: &Id, peak, _| format!("{room} holds {peak} sections at once");
    shortages(checker, checker.meetings.iter().map(demand).collect(), excess)
}
