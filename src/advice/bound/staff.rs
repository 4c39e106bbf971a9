//! The least teaching time in which each event alone can seat its students: an integer covering problem.

use std::collections::BTreeMap;

use crate::advice::domains::{Domains, Need, Restrictions, Time, fewest_meetings, pinned_places};
use crate::model::{EventIndex, Problem};

/// No valid timetable has fewer staff minutes.
pub fn staff_floor(problem: &Problem) -> u64 {
    let domains = Domains::new(problem);
    problem.event_indices().map(|event| least_minutes(&domains, event)).sum()
}

/// No valid timetable gives `event` fewer staff minutes.
pub fn least_minutes(domains: &Domains, event: EventIndex) -> u64 {
    let (rules, times) = (&domains.problem.events[event], domains.times_for_counting(event));
    least_duties(domains, event, &times) * u64::from(rules.spec.minutes) * u64::from(fewest_meetings(rules))
}

/// The least staff of `event`, added up over its sections at `times`.
pub fn least_duties(domains: &Domains, event: EventIndex, times: &[Time]) -> u64 {
    let needs = Need::all(&domains.problem.events[event]).into_iter();
    needs.map(|need| least_staff(domains, event, times, need)).max().unwrap_or(0)
}

/// The least staff that meets `need` with the pinned sections and any others.
fn least_staff(domains: &Domains, event: EventIndex, times: &[Time], need: Need) -> u64 {
    let rules = &domains.problem.events[event];
    let places = pinned_places(rules);
    let pinned = || places.iter().filter_map(|place| rules.room_use(place.room));
    let seated: u64 = pinned().map(|usage| u64::from(usage.seats / need.group_size)).sum();
    let mut offers: BTreeMap<(u64, u64), u64> = BTreeMap::new();
    for room in domains.rooms(event, Restrictions::ALL) {
        let sections = domains.sections_in(event, times, &room);
        if sections > 0 {
            *offers.entry(((room.seats / need.group_size).into(), room.staff.into())).or_default() += sections;
        }
    }
    let cheapest = offers.keys().map(|&(_, staff)| staff).min().unwrap_or(0);
    let for_sections = domains.fewest_sections(event, times, need).saturating_sub(places.len() as u64) * cheapest;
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
