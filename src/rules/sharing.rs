//! The rules on what sections share: `room-overlap`, `staff`, `max-rooms`, `asset` and `changeover`.

use std::collections::BTreeMap;

use super::sheet::{Entry, Known, Sheet};
use super::{Rule, Violation};
use crate::model::words::list;
use crate::model::{AssetUnit, Calendar, Date, Id, Problem};

/// Something of which there is only so much at any time of one day.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Supply<'a> {
    rule: Rule,
    owner: &'a Id,
    date: Date,
    limit: u32,
}

/// A section, and how much of a supply it takes while it runs.
type Demand<'a> = (&'a Entry<'a>, u64);

/// Adds the breaches of these rules to `found`.
pub(super) fn check(sheet: &Sheet, found: &mut Vec<Violation>) {
    let mut demands: BTreeMap<Supply, Vec<Demand>> = BTreeMap::new();
    for section in sheet.known() {
        for (supply, amount) in needs(sheet.problem, section) {
            demands.entry(supply).or_default().push((section.entry, amount));
        }
    }
    for (supply, demands) in &demands {
        found.extend(shortages(sheet.problem.calendar(), *supply, demands));
    }
    found.extend(changeovers(sheet));
}

/// What a section takes of its room, its event's staff and rooms at once, and its assets.
fn needs<'a>(problem: &'a Problem, section: Known<'a>) -> impl Iterator<Item = (Supply<'a>, u64)> {
    let (entry, event) = (section.entry, &problem.events[section.event]);
    let workplaces = entry.students.len().div_ceil(event.spec.students_per_workplace as usize) as u64;
    let own = [
        (Rule::RoomOverlap, entry.room_id, Some(1), 1),
        (Rule::Staff, entry.event_id, event.spec.staff, event.spec.staff_in(entry.room_id).into()),
        (Rule::MaxRooms, entry.event_id, event.spec.max_rooms, 1),
    ];
    let assets = event.assets.iter().map(|&asset| &problem.assets[asset].spec).map(move |asset| {
        (Rule::Asset, &asset.id, Some(asset.quantity), if asset.per == AssetUnit::Section { 1 } else { workplaces })
    });
    (own.into_iter().chain(assets)).filter_map(|(rule, owner, limit, amount)| {
        Some((Supply { rule, owner, date: entry.date, limit: limit? }, amount))
    })
}

/// One violation for each unbroken stretch of quanta in which demand exceeds the supply.
fn shortages(calendar: &Calendar, supply: Supply, demands: &[Demand]) -> Vec<Violation> {
    let mut load = vec![0; calendar.quanta_per_day() as usize];
    for (entry, amount) in demands {
        entry.quanta.clone().for_each(|quantum| load[quantum as usize] += amount);
    }
    let is_over = |amount: u64| amount > supply.limit.into();
    let (mut found, mut first) = (Vec::new(), 0);
    for stretch in load.chunk_by(|&a, &b| is_over(a) == is_over(b)) {
        let end = first + stretch.len() as u32;
        if let Some(peak) = stretch.iter().copied().max().filter(|&peak| is_over(peak)) {
            let running = demands.iter().filter(|(entry, _)| entry.quanta.start < end && first < entry.quanta.end);
            let sections =
                list(running.map(|(entry, _)| format!("{} at {} in {}", entry.event_id, entry.start, entry.room_id)));
            let at = format!("{} {} {}", supply.owner, supply.date, calendar.clock(first));
            found.push(supply.rule.broken(at, format!("{} ({sections})", excess(supply, peak))));
        }
        first = end;
    }
    found
}

fn excess(Supply { rule, owner, limit, .. }: Supply, peak: u64) -> String {
    match rule {
        Rule::RoomOverlap => format!("{owner} holds {peak} sections at once"),
        Rule::Staff => format!("{owner} needs {peak} staff at once, but has {limit}"),
        Rule::MaxRooms => format!("{owner} runs in {peak} rooms at once, but max_rooms is {limit}"),
        _ => format!("{peak} of {owner} are in use at once, but its quantity is {limit}"),
    }
}

/// Each section that follows another event's too closely in its room.
fn changeovers(sheet: &Sheet) -> Vec<Violation> {
    let mut sections = Vec::from_iter(sheet.known());
    // Sections that start together in one room count in the order in which their events are first listed.
    let mut first_listed = vec![None; sheet.problem.events.len()];
    for (position, section) in sections.iter().enumerate() {
        first_listed[section.event].get_or_insert(position);
    }
    sections
        .sort_by_key(|section| (section.room, section.entry.date, section.entry.start, first_listed[section.event]));
    let too_close = |[earlier, later]: &[Known; 2]| {
        let needed = sheet.problem.rooms[later.room].spec.changeover_minutes;
        let (before, entry) = (earlier.entry, later.entry);
        let gap = entry.start.minutes().checked_sub(before.end.minutes())?;
        let follows = (earlier.room, before.date) == (later.room, entry.date) && earlier.event != later.event;
        (follows && gap < needed).then(|| {
            let message = format!(
                "{} needs {needed} minutes after {}, which ends at {}",
                entry.room_id, before.event_id, before.end
            );
            Rule::Changeover.broken(entry, message)
        })
    };
    sections.array_windows().filter_map(too_close).collect()
}
