//! Events that each fit their rooms and assets, but not together.

use super::pool::{self, Overload, PoolDemand};
use super::sequencing::{self, OneRoomEvent};
use super::usage::EventUsage;
use crate::advice::domains::{Domains, students_to_seat};
use crate::advice::{Cause, CauseKind, words};
use crate::model::{AssetIndex, AssetUnit, Problem, RoomIndex};

/// The rooms and assets that `users` ask for more than they have.
pub fn overloads(domains: &Domains, users: &[EventUsage]) -> Vec<Cause> {
    let problem = domains.problem;
    let of_room = |room| changeovers(problem, users, room).or_else(|| any_order(domains, users, room));
    let of_rooms = (room_time(problem, users).or_else(|| workplaces(problem, users)))
        .or_else(|| RoomIndex::all(problem.rooms.len()).find_map(of_room));
    let of_assets = AssetIndex::all(problem.assets.len()).filter_map(|asset| asset_time(problem, users, asset));
    of_rooms.into_iter().chain(of_assets).collect()
}

/// Each section takes a room, whatever its size.
fn room_time(problem: &Problem, users: &[EventUsage]) -> Option<Cause> {
    let demands: Vec<PoolDemand> = users.iter().map(|user| user.demand(user.sections, &user.room_times)).collect();
    let overload = pool::overload(problem.calendar(), &demands, &vec![1; problem.rooms.len()])?;
    Some(in_rooms(problem, &overload, &amounts(problem, &overload, None)))
}

/// The students take workplaces, in however many sections. A room has as many as any event can use.
fn workplaces(problem: &Problem, users: &[EventUsage]) -> Option<Cause> {
    let mut usable = vec![0; problem.rooms.len()];
    for (user, usage) in users.iter().flat_map(|user| user.rooms.iter().map(move |usage| (user, usage))) {
        usable[usage.room] = user.workplaces_for(usage.seats.into()).max(usable[usage.room]);
    }
    // A section keeps all of its room's workplaces from others, however few it fills.
    let least_taken = |user: &EventUsage| {
        let (students, rooms) = (students_to_seat(user.event), || user.rooms.iter());
        let by_student = rooms().filter_map(|usage| (students * usable[usage.room]).checked_div(usage.seats.into()));
        let by_section = rooms().map(|usage| user.sections * usable[usage.room]);
        by_student.min().max(by_section.min()).unwrap_or(0)
    };
    let demands: Vec<PoolDemand> = users.iter().map(|user| user.demand(least_taken(user), &user.room_times)).collect();
    let overload = pool::overload(problem.calendar(), &demands, &usable)?;
    Some(in_rooms(problem, &overload, &amounts(problem, &overload, Some("workplace"))))
}

/// The events that have no room but `room` need a changeover wherever two of them share a free block.
fn changeovers(problem: &Problem, users: &[EventUsage], room: RoomIndex) -> Option<Cause> {
    let changeover = Some(u64::from(problem.rooms[room].spec.changeover_minutes)).filter(|&minutes| minutes > 0)?;
    let confined = confined(users, room);
    // Off the grid, a section and its changeover can use minutes that no listed time has.
    if confined.iter().any(|user| problem.has_off_grid_starts(user.index)) {
        return None;
    }
    let runs = pool::runs(problem.calendar(), confined.iter().map(|user| &user.room_times[0].1));
    let free: u64 = runs.iter().map(|&(_, length)| u64::from(length * problem.calendar().quantum_minutes)).sum();
    let changes = confined.len().saturating_sub(runs.len()) as u64;
    let teaching: u64 =
        confined.iter().map(|user| user.sections * user.meetings * u64::from(user.event.spec.minutes)).sum();
    let events = || confined.iter().map(|user| user.index);
    (teaching + changes * changeover > free).then(|| {
        let text = format!(
            "{} do not fit into {} together: they need {} and {} of {}, and it is free for {} at their times",
            words::events(problem, events()),
            problem.rooms[room].spec.id,
            words::duration(teaching),
            words::count(changes, "changeover"),
            words::duration(changeover),
            words::duration(free),
        );
        Cause::new(CauseKind::SharedRooms, events(), text).in_rooms([room])
    })
}

/// The events that have no room but `room` have time enough in all, but it does not come in the right pieces.
fn any_order(domains: &Domains, users: &[EventUsage], room: RoomIndex) -> Option<Cause> {
    let problem = domains.problem;
    let spec = &problem.rooms[room].spec;
    let cannot_fit = |users: &[&EventUsage]| {
        let events = users.iter().map(|it| OneRoomEvent { event: it.index, times: &it.times, sections: it.sections });
        users.len() > 1 && sequencing::cannot_fit(domains, &Vec::from_iter(events), spec.changeover_minutes)
    };
    let mut culprits = Some(confined(users, room)).filter(|users| cannot_fit(users))?;
    for position in (0..culprits.len()).rev() {
        let spared = culprits.remove(position);
        if !cannot_fit(&culprits) {
            culprits.insert(position, spared);
        }
    }
    let all = Vec::from_iter(culprits.iter().map(|user| user.index));
    let need = |user: &&EventUsage| {
        let (sections, length) = (words::count(user.sections, "section"), words::duration(user.event.spec.minutes));
        let days = words::days_of(problem, user.index, user.times.iter().copied());
        format!("{} ({sections} of {length}, {days})", words::label(problem, user.index, &all))
    };
    let changeover = match spec.changeover_minutes {
        0 => String::new(),
        minutes => format!(", given changeover_minutes = {minutes}"),
    };
    let events = words::list(culprits.iter().map(need));
    let text = format!("{events} do not fit into {} in any order at the times that they may run{changeover}", spec.id);
    Some(Cause::new(CauseKind::SharedRooms, all, text).in_rooms([room]))
}

fn confined<'u, 'a>(users: &'u [EventUsage<'a>], room: RoomIndex) -> Vec<&'u EventUsage<'a>> {
    users.iter().filter(|user| matches!(user.rooms[..], [only] if only.room == room)).collect()
}

fn asset_time(problem: &Problem, users: &[EventUsage], asset: AssetIndex) -> Option<Cause> {
    let spec = &problem.assets[asset].spec;
    let units = |user: &EventUsage| match spec.per {
        AssetUnit::Section => user.sections,
        AssetUnit::Workplace => user.workplaces_for(students_to_seat(user.event)),
    };
    let users = users.iter().filter(|user| user.event.assets.contains(&asset));
    let demands: Vec<PoolDemand> = users.map(|user| user.demand(units(user), &user.time)).collect();
    let overload = pool::overload(problem.calendar(), &demands, &[spec.quantity.into()])?;
    let amounts = amounts(problem, &overload, (spec.per == AssetUnit::Workplace).then_some("workplace"));
    let events = words::events(problem, overload.events.iter().copied());
    let text = format!("There is too little of {} (quantity = {}) for {events}: {amounts}", spec.id, spec.quantity);
    Some(Cause::new(CauseKind::Asset, overload.events, text).with_assets([asset]))
}

fn in_rooms(problem: &Problem, overload: &Overload, amounts: &str) -> Cause {
    let (events, rooms) =
        (overload.events.iter().copied(), overload.resources.iter().map(|&room| RoomIndex::new(room)));
    let (titles, names) = (words::events(problem, events.clone()), words::rooms(problem, rooms.clone()));
    let text = format!("{titles} do not fit into {names} together: {amounts}");
    Cause::new(CauseKind::SharedRooms, events, text).in_rooms(rooms)
}

/// What is needed and what there is: in time, or else in blocks of time, each for one `unit`.
pub fn amounts(problem: &Problem, overload: &Overload, unit: Option<&str>) -> String {
    let minutes = u64::from(overload.block * problem.calendar().quantum_minutes);
    let Overload { needed, offered, .. } = *overload;
    let (needed, offered) = match unit {
        None if overload.block == 1 => (words::duration(needed * minutes), words::duration(offered * minutes)),
        _ => {
            let needed = words::count(needed, unit.unwrap_or("block"));
            (format!("{needed} for {} each", words::duration(minutes)), offered.to_string())
        }
    };
    format!("they need {needed}, and the free time in which they may run has {offered}")
}
