//! Assets, staff and `max_rooms` are one kind of rule: a load that stays under a limit at all times.

use super::EventLayout;
use crate::model::{AssetIndex, AssetUnit, EventIndex, Problem, index_type};
use crate::search::Obstacle;

index_type! {
    /// One of a layout's meters.
    MeterIndex
}

/// A limit on what running sections use together.
pub struct Meter {
    pub limit: u32,
    pub obstacle: Obstacle,
    pub users: Vec<EventIndex>,
}

/// Makes a meter for each limit that can bind, and tells each venue what it draws.
pub fn install(problem: &Problem, events: &mut [EventLayout]) -> Vec<Meter> {
    let mut meters = Vec::new();
    let mut add = |limit, obstacle, users| {
        meters.push(Meter { limit, obstacle, users });
        MeterIndex::new(meters.len() - 1)
    };
    for event in problem.event_indices() {
        let (spec, venues) = (&problem.events[event].spec, &mut events[event.get()].venues);
        if let Some(limit) = spec.max_rooms.filter(|&limit| (limit as usize) < venues.len()) {
            let meter = add(limit, Obstacle::Concurrency, vec![event]);
            venues.iter_mut().for_each(|venue| venue.draws.push((meter, 1)));
        }
        if let Some(limit) = spec.staff.filter(|&limit| limit < venues.iter().map(|venue| venue.staff).sum()) {
            let meter = add(limit, Obstacle::Concurrency, vec![event]);
            venues.iter_mut().for_each(|venue| venue.draws.push((meter, venue.staff)));
        }
    }
    for asset in AssetIndex::all(problem.assets.len()) {
        let spec = &problem.assets[asset].spec;
        let users: Vec<_> =
            problem.event_indices().filter(|&event| problem.events[event].assets.contains(&asset)).collect();
        let meter = add(spec.quantity, Obstacle::Asset, users.clone());
        for event in users {
            events[event.get()].counts_heads |= spec.per == AssetUnit::Workplace;
            for venue in &mut events[event.get()].venues {
                match spec.per {
                    AssetUnit::Section => venue.draws.push((meter, 1)),
                    AssetUnit::Workplace => venue.draws_by_workplace.push(meter),
                }
            }
        }
    }
    meters
}
