//! `asset`: an asset is available, and no more of it is in use than its `quantity`.

use super::shared::availability::unavailable;
use super::shared::shortage::{Demand, shortages};
use super::{Breach, Checker};
use crate::model::{AssetUnit, Problem};
use crate::rules::resolved::KnownMeeting;

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    [checker.each_meeting(out_of_hours), beyond_quantity(checker)].concat()
}

fn out_of_hours(problem: &Problem, KnownMeeting { meeting, event, .. }: KnownMeeting) -> Option<String> {
    let mut assets = problem.events[event].assets.iter().map(|&asset| &problem.assets[asset]);
    assets.find(|asset| !meeting.lies_within(&asset.open)).map(|asset| unavailable(&asset.spec.id, meeting))
}

fn beyond_quantity(checker: &Checker) -> Vec<Breach> {
    let mut demands = Vec::new();
    for &KnownMeeting { meeting, event, .. } in &checker.meetings {
        let event = &checker.problem.events[event];
        for asset in event.assets.iter().map(|&asset| &checker.problem.assets[asset].spec) {
            let amount = match asset.per {
                AssetUnit::Section => 1,
                AssetUnit::Workplace => meeting.students.len().div_ceil(event.spec.students_per_workplace as usize),
            };
            demands.push(Demand { meeting, owner: &asset.id, amount: amount as u64, limit: asset.quantity });
        }
    }
    shortages(checker, demands, |asset, peak, limit| {
        format!("{peak} of {asset} are in use at once, but its quantity is {limit}")
    })
}
