//! Events that each fit their rooms and assets, but not together.

use super::claims::{self, Claim, Overload};
use super::queue::{self, Tenant};
use crate::advice::cause::distinct;
use crate::advice::scope::{Limits, Need, Scope, is_held};
use crate::advice::{Cause, CauseKind, words};
use crate::model::{AssetIndex, AssetUnit, Event, EventIndex, Problem, RoomIndex, RoomUse, Slot, TimeSet};

/// The rooms and assets that are asked for more than they have.
pub fn overloads(scope: &Scope) -> Vec<Cause> {
    let problem = scope.problem;
    let held = problem.event_indices().filter(|&event| is_held(&problem.events[event]));
    let users: Vec<User> = held.map(|event| User::new(scope, event)).collect();
    let rooms = || RoomIndex::all(problem.rooms.len());
    let of_rooms = (room_time(problem, &users).or_else(|| workplaces(problem, &users))).or_else(|| {
        rooms().find_map(|room| changeovers(problem, &users, room).or_else(|| any_order(problem, &users, room)))
    });
    let of_assets = AssetIndex::all(problem.assets.len()).filter_map(|asset| asset_time(problem, &users, asset));
    of_rooms.into_iter().chain(of_assets).collect()
}

/// An event, with the least that it takes and the most that it can reach.
struct User<'a> {
    index: EventIndex,
    event: &'a Event,
    sections: u64,
    rooms: Vec<RoomUse>,
    starts: Vec<Slot>,
    /// When it could be in each room.
    room_times: Vec<(usize, TimeSet)>,
    /// When it could run at all, as the reach into a pool of one.
    time: [(usize, TimeSet); 1],
}

impl<'a> User<'a> {
    fn new(scope: &Scope<'a>, index: EventIndex) -> Self {
        let (event, starts) = (&scope.problem.events[index], scope.starts(index, Limits::ALL));
        let mut time = TimeSet::empty(scope.problem.calendar());
        starts.iter().for_each(|start| time.insert(start.day, start.quanta(event.length)));
        let room_time = |usage: &RoomUse| {
            let mut free = time.clone();
            free.intersect(&scope.unpinned[usage.room]);
            let pinned = event.pins.iter().filter(|pin| pin.place.room == usage.room);
            pinned.for_each(|pin| free.insert(pin.place.start.day, pin.place.start.quanta(event.length)));
            (usage.room.get(), free)
        };
        let rooms = scope.rooms(index, Limits::ALL);
        let needs = std::iter::once(Need::of(event)).chain(Need::of_teams(event));
        let sections = needs.map(|need| scope.fewest_sections(index, &starts, need)).max().unwrap_or(0);
        let pins = distinct(event.pins.iter().map(|pin| pin.place)).len() as u64;
        let room_times = rooms.iter().map(room_time).collect();
        Self { index, event, sections: sections.max(pins), rooms, starts, room_times, time: [(0, time)] }
    }

    fn claim<'c>(&self, units: u64, reach: &'c [(usize, TimeSet)]) -> Claim<'c> {
        Claim { event: self.index, length: self.event.length, units, reach }
    }

    fn workplaces_for(&self, students: u64) -> u64 {
        students.div_ceil(self.event.spec.students_per_workplace.into())
    }
}

/// Each section takes a room, whatever its size.
fn room_time(problem: &Problem, users: &[User]) -> Option<Cause> {
    let claims: Vec<Claim> = users.iter().map(|user| user.claim(user.sections, &user.room_times)).collect();
    let overload = claims::overload(problem.calendar(), &claims, &vec![1; problem.rooms.len()])?;
    Some(in_rooms(problem, &overload, &amounts(problem, &overload, None)))
}

/// The students take workplaces, in however many sections. A room has as many as any event can use.
fn workplaces(problem: &Problem, users: &[User]) -> Option<Cause> {
    let mut usable = vec![0; problem.rooms.len()];
    for (user, usage) in users.iter().flat_map(|user| user.rooms.iter().map(move |usage| (user, usage))) {
        usable[usage.room] = user.workplaces_for(usage.seats.into()).max(usable[usage.room]);
    }
    // A section keeps all of its room's workplaces from others, however few it fills.
    let least_taken = |user: &User| {
        let (students, rooms) = (user.event.students.len() as u64, || user.rooms.iter());
        let by_student = rooms().filter_map(|usage| (students * usable[usage.room]).checked_div(usage.seats.into()));
        let by_section = rooms().map(|usage| user.sections * usable[usage.room]);
        by_student.min().max(by_section.min()).unwrap_or(0)
    };
    let claims: Vec<Claim> = users.iter().map(|user| user.claim(least_taken(user), &user.room_times)).collect();
    let overload = claims::overload(problem.calendar(), &claims, &usable)?;
    Some(in_rooms(problem, &overload, &amounts(problem, &overload, Some("workplace"))))
}

/// The events that have no room but `room` need a changeover wherever two of them share a free block.
fn changeovers(problem: &Problem, users: &[User], room: RoomIndex) -> Option<Cause> {
    let changeover = Some(u64::from(problem.rooms[room].spec.changeover_minutes)).filter(|&minutes| minutes > 0)?;
    let confined = confined(users, room);
    let runs = claims::runs(problem.calendar(), confined.iter().map(|user| &user.room_times[0].1));
    let free: u64 = runs.iter().map(|&(_, length)| u64::from(length * problem.calendar().quantum_minutes)).sum();
    let changes = confined.len().saturating_sub(runs.len()) as u64;
    let teaching: u64 = confined.iter().map(|user| user.sections * u64::from(user.event.spec.minutes)).sum();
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
fn any_order(problem: &Problem, users: &[User], room: RoomIndex) -> Option<Cause> {
    let spec = &problem.rooms[room].spec;
    let cannot_fit = |users: &[&User]| {
        let tenants =
            users.iter().map(|it| Tenant { starts: &it.starts, minutes: it.event.spec.minutes, sections: it.sections });
        users.len() > 1 && queue::cannot_fit(problem.calendar(), &Vec::from_iter(tenants), spec.changeover_minutes)
    };
    let mut culprits = Some(confined(users, room)).filter(|users| cannot_fit(users))?;
    for position in (0..culprits.len()).rev() {
        let spared = culprits.remove(position);
        if !cannot_fit(&culprits) {
            culprits.insert(position, spared);
        }
    }
    let need = |user: &&User| {
        let (sections, length) = (words::count(user.sections, "section"), words::duration(user.event.spec.minutes));
        let days = words::days(problem, user.starts.iter().map(|start| start.day));
        format!("{} ({sections} of {length}, {days})", user.event.title())
    };
    let changeover = match spec.changeover_minutes {
        0 => String::new(),
        minutes => format!(", given changeover_minutes = {minutes}"),
    };
    let events = words::list(culprits.iter().map(need));
    let text = format!("{events} do not fit into {} in any order at the times that they may run{changeover}", spec.id);
    Some(Cause::new(CauseKind::SharedRooms, culprits.iter().map(|user| user.index), text).in_rooms([room]))
}

fn confined<'u, 'a>(users: &'u [User<'a>], room: RoomIndex) -> Vec<&'u User<'a>> {
    users.iter().filter(|user| matches!(user.rooms[..], [only] if only.room == room)).collect()
}

fn asset_time(problem: &Problem, users: &[User], asset: AssetIndex) -> Option<Cause> {
    let spec = &problem.assets[asset].spec;
    let units = |user: &User| match spec.per {
        AssetUnit::Section => user.sections,
        AssetUnit::Workplace => user.workplaces_for(user.event.students.len() as u64),
    };
    let users = users.iter().filter(|user| user.event.assets.contains(&asset));
    let claims: Vec<Claim> = users.map(|user| user.claim(units(user), &user.time)).collect();
    let overload = claims::overload(problem.calendar(), &claims, &[spec.quantity.into()])?;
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
fn amounts(problem: &Problem, overload: &Overload, unit: Option<&str>) -> String {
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
