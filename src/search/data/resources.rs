//! The rules `asset`, `staff` and `max-rooms` as one kind: a use that stays under a limit at all times.

use super::EventData;
use crate::model::{AssetIndex, AssetUnit, EventIndex, Problem, index_type};
use crate::search::Obstacle;

index_type! {
    /// One of a problem's resource limits.
    ResourceIndex
}

/// A limit on what the running sections use together.
pub struct ResourceLimit {
    pub limit: u32,
    pub obstacle: Obstacle,
    pub users: Vec<EventIndex>,
}

/// Makes a resource of each limit that can bind, and tells each room option what it uses.
pub fn install(problem: &Problem, events: &mut [EventData]) -> Vec<ResourceLimit> {
    let mut resources = Vec::new();
    let mut add = |limit, obstacle, users| {
        resources.push(ResourceLimit { limit, obstacle, users });
        ResourceIndex::new(resources.len() - 1)
    };
    for event in problem.event_indices() {
        let (spec, options) = (&problem.events[event].spec, &mut events[event.get()].options);
        if let Some(limit) = spec.max_rooms.filter(|&limit| (limit as usize) < options.len()) {
            let resource = add(limit, Obstacle::Concurrency, vec![event]);
            options.iter_mut().for_each(|option| option.uses.push((resource, 1)));
        }
        let staff_of_all_rooms: u64 = options.iter().map(|option| u64::from(option.staff)).sum();
        if let Some(limit) = spec.staff.filter(|&limit| u64::from(limit) < staff_of_all_rooms) {
            let resource = add(limit, Obstacle::Concurrency, vec![event]);
            options.iter_mut().for_each(|option| option.uses.push((resource, option.staff)));
        }
    }
    for asset in AssetIndex::all(problem.assets.len()).filter(|&asset| can_run_short(problem, asset)) {
        let spec = &problem.assets[asset].spec;
        let users: Vec<_> = users_of(problem, asset).collect();
        let resource = add(spec.quantity, Obstacle::Asset, users.clone());
        for event in users {
            events[event.get()].uses_assets_by_student |= spec.per == AssetUnit::Workplace;
            for option in &mut events[event.get()].options {
                match spec.per {
                    AssetUnit::Section => option.uses.push((resource, 1)),
                    AssetUnit::Workplace => option.uses_by_workplace.push(resource),
                }
            }
        }
    }
    resources
}

/// Whether the users of `asset` could want more than its quantity, by filling all their rooms at once.
pub fn can_run_short(problem: &Problem, asset: AssetIndex) -> bool {
    let spec = &problem.assets[asset].spec;
    let mut most_by_room = vec![0; problem.rooms.len()];
    let mut most_by_event = 0;
    for event in users_of(problem, asset).map(|event| &problem.events[event]) {
        let mut largest = 0;
        for usage in &event.rooms {
            let workplaces = usage.seats.min(event.students.len() as u32).div_ceil(event.spec.students_per_workplace);
            let used = if spec.per == AssetUnit::Section { 1 } else { u64::from(workplaces) };
            (most_by_room[usage.room], largest) = (used.max(most_by_room[usage.room]), used.max(largest));
        }
        most_by_event += largest * event.spec.max_sections.map_or(event.rooms.len() as u64, u64::from);
    }
    most_by_event.min(most_by_room.iter().sum()) > spec.quantity.into()
}

fn users_of(problem: &Problem, asset: AssetIndex) -> impl Iterator<Item = EventIndex> {
    problem.event_indices().filter(move |&event| problem.events[event].assets.contains(&asset))
}
