//! The rules on what meetings share: rooms, an event's staff, and assets.

use super::{Breach, Checker, breach};
use crate::model::words::list;
use crate::model::{AssetUnit, Id};
use crate::rules::resolved::{KnownMeeting, ResolvedMeeting, common};

/// A meeting takes `amount` of something of which `owner` has `limit` at any time.
struct Demand<'a> {
    meeting: &'a ResolvedMeeting<'a>,
    owner: &'a Id,
    amount: u64,
    limit: u32,
}

pub fn room_overlap(checker: &Checker) -> Vec<Breach> {
    let demand = |&KnownMeeting { meeting, .. }| Demand { meeting, owner: meeting.room_id, amount: 1, limit: 1 };
    let excess = |room: &Id, peak, _| format!("{room} holds {peak} sections at once");
    shortages(checker, checker.meetings.iter().map(demand).collect(), excess)
}

pub fn staff(checker: &Checker) -> Vec<Breach> {
    let demand = |&KnownMeeting { meeting, event, .. }| {
        let event = &checker.problem.events[event].spec;
        Some(Demand { meeting, owner: &event.id, limit: event.staff?, amount: event.staff_in(meeting.room_id).into() })
    };
    let excess = |event: &Id, peak, limit| format!("{event} needs {peak} staff at once, but has {limit}");
    shortages(checker, checker.meetings.iter().filter_map(demand).collect(), excess)
}

pub fn max_rooms(checker: &Checker) -> Vec<Breach> {
    let demand = |&KnownMeeting { meeting, event, .. }| {
        let event = &checker.problem.events[event].spec;
        Some(Demand { meeting, owner: &event.id, amount: 1, limit: event.max_rooms? })
    };
    let excess = |event: &Id, peak, limit| format!("{event} runs in {peak} rooms at once, but max_rooms is {limit}");
    shortages(checker, checker.meetings.iter().filter_map(demand).collect(), excess)
}

pub fn asset_quantity(checker: &Checker) -> Vec<Breach> {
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

/// One breach for each unbroken stretch of quanta in which demand exceeds a limit.
/// `excess` words it, from the owner, the peak demand and the limit.
fn shortages(checker: &Checker, mut demands: Vec<Demand>, excess: fn(&Id, u64, u32) -> String) -> Vec<Breach> {
    let (calendar, mut found) = (checker.problem.calendar(), Vec::new());
    demands.sort_by_key(|demand| (demand.owner, demand.meeting.date));
    for of_day in demands.chunk_by(|a, b| (a.owner, a.meeting.date) == (b.owner, b.meeting.date)) {
        let Demand { meeting: ResolvedMeeting { date, .. }, owner, limit, .. } = of_day[0];
        let is_over = |amount: u64| amount > limit.into();
        if !is_over(of_day.iter().map(|demand| demand.amount).sum()) {
            continue;
        }
        let mut load = vec![0; calendar.quanta_per_day() as usize];
        for Demand { meeting, amount, .. } in of_day {
            meeting.quanta.clone().for_each(|quantum| load[quantum as usize] += amount);
        }
        let mut quanta = 0..0;
        for stretch in load.chunk_by(|&a, &b| is_over(a) == is_over(b)) {
            quanta = quanta.end..quanta.end + stretch.len() as u32;
            let Some(peak) = stretch.iter().copied().max().filter(|&peak| is_over(peak)) else { continue };
            let running =
                of_day.iter().map(|demand| demand.meeting).filter(|one| !common(&one.quanta, &quanta).is_empty());
            let running = list(running.map(|one| format!("{} at {} in {}", one.event_id, one.start, one.room_id)));
            let at = format_args!("{owner} {date} {}", calendar.clock(quanta.start));
            found.push(breach(at, format!("{} ({running})", excess(owner, peak, limit))));
        }
    }
    found
}

pub fn changeover(checker: &Checker) -> Vec<Breach> {
    let needed = |known: &KnownMeeting| checker.problem.rooms[known.room].spec.changeover_minutes;
    let mut meetings = Vec::from_iter(checker.meetings.iter().filter(|known| needed(known) > 0));
    // Meetings that start together in one room count in the order in which their events are first listed.
    let first_listed = |known: &KnownMeeting| checker.firsts[&known.event][0].section;
    meetings.sort_by_cached_key(|known| (known.room, known.meeting.date, known.meeting.start, first_listed(known)));
    let too_close = |&[earlier, later]: &[&KnownMeeting; 2]| {
        let (before, meeting, needed) = (earlier.meeting, later.meeting, needed(later));
        let gap = meeting.start.minutes().checked_sub(before.end.minutes())?;
        let follows = (earlier.room, before.date) == (later.room, meeting.date) && earlier.event != later.event;
        let (room, event, end) = (meeting.room_id, before.event_id, before.end);
        (follows && gap < needed)
            .then(|| breach(meeting, format!("{room} needs {needed} minutes after {event}, which ends at {end}")))
    };
    meetings.array_windows().filter_map(too_close).collect()
}
