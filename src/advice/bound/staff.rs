//! The least teaching time in which each event can seat its students.

use std::collections::BTreeMap;

use crate::advice::cause::distinct;
use crate::advice::scope::{Limits, Need, Scope};
use crate::model::{EventIndex, Problem, Slot};

/// No valid timetable has fewer staff minutes.
pub fn staff_floor(problem: &Problem) -> u64 {
    let scope = Scope::new(problem);
    let of_event = |event: EventIndex| {
        let (rules, starts) = (&problem.events[event], scope.starts(event, Limits::ALL));
        let needs = std::iter::once(Need::of(rules)).chain(Need::of_teams(rules));
        let staff = needs.map(|need| least_staff(&scope, event, &starts, need)).max().unwrap_or(0);
        staff * u64::from(rules.spec.minutes)
    };
    problem.event_indices().map(of_event).sum()
}

/// The least staff, added up over the sections, that meets `need` with the pinned sections and any others.
fn least_staff(scope: &Scope, event: EventIndex, starts: &[Slot], need: Need) -> u64 {
    let rules = &scope.problem.events[event];
    let places = distinct(rules.pins.iter().map(|pin| pin.place));
    let pinned = || places.iter().filter_map(|place| rules.room_use(place.room));
    let seated: u64 = pinned().map(|usage| u64::from(usage.seats / need.group_size)).sum();
    let mut offers: BTreeMap<(u64, u64), u64> = BTreeMap::new();
    for usage in scope.rooms(event, Limits::ALL) {
        let sections = scope.sections_in(event, starts, &usage, Limits::ALL);
        if sections > 0 {
            *offers.entry(((usage.seats / need.group_size).into(), usage.staff.into())).or_default() += sections;
        }
    }
    let cheapest = offers.keys().map(|&(_, staff)| staff).min().unwrap_or(0);
    let for_sections = scope.fewest_sections(event, starts, need).saturating_sub(places.len() as u64) * cheapest;
    let for_seats = cheapest_cover(&offers, need.groups.saturating_sub(seated));
    pinned().map(|usage| u64::from(usage.staff)).sum::<u64>() + for_sections.max(for_seats)
}

/// The least staff that seats so many `groups`, given how many sections there can be of each (seats, staff).
fn cheapest_cover(offers: &BTreeMap<(u64, u64), u64>, groups: u64) -> u64 {
    let mut least: Vec<Option<u64>> = vec![None; groups as usize + 1];
    least[0] = Some(0);
    for (&(seats, staff), &sections) in offers.iter().filter(|&(&(seats, _), _)| seats > 0) {
        // Bundles of 1, 2, 4 and so on make up any number of sections.
        let (mut left, mut bundle) = (sections.min(groups.div_ceil(seats)), 1);
        while left > 0 {
            let taken = bundle.min(left);
            for wanted in (1..least.len()).rev() {
                let with = least[wanted.saturating_sub((taken * seats) as usize)].map(|rest| rest + taken * staff);
                least[wanted] = least[wanted].into_iter().chain(with).min();
            }
            (left, bundle) = (left - taken, bundle * 2);
        }
    }
    least[groups as usize].unwrap_or(0)
}
