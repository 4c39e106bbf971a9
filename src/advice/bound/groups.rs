//! Picks small groups of events that may be in each other's way.

use rustc_hash::{FxHashMap, FxHashSet};

use super::decisions::share_only_room;
use super::{SeatOptions, StepBudget};
use crate::advice::cause::distinct;
use crate::advice::domains::{Need, Restriction, Restrictions, Time};
use crate::model::{Event, EventIndex};

/// The most events in a group whose times are all tried.
const LARGEST: usize = 5;
/// With each event, so many of its closest neighbours are tried in pairs.
const PARTNERS: usize = 6;

/// Groups around each of `seeds`, those with the fewest ways to place their sections first.
pub fn around(options: &SeatOptions, seeds: &[EventIndex], budget: &mut StepBudget) -> Vec<Vec<EventIndex>> {
    let (mut groups, mut sections) = (FxHashSet::default(), FxHashMap::default());
    let mut sections_of = |event| *sections.entry(event).or_insert_with(|| most_sections(options, event));
    budget.share(budget.left() / 4, |budget| {
        for &seed in seeds {
            if budget.spend(1).is_none() || !options.can_list(seed) || is_roomy(options, seed, budget) {
                continue;
            }
            let ties = ties(options, seed).into_iter().take_while(|_| budget.spend(1000).is_some());
            let mut near =
                Vec::from_iter(ties.map(|(other, tie)| (sections_of(other).pow(2) * 1000 / tie.max(1), other)));
            near.sort_unstable();
            groups.extend(near.iter().take(PARTNERS).map(|&(_, partner)| distinct([seed, partner])));
            let with_nearest = |count| distinct(near.iter().take(count).map(|&(_, other)| other).chain([seed]));
            groups.extend((0..LARGEST).map(with_nearest));
        }
    });
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_cached_key(|group| (group.iter().map(|&event| sections_of(event)).sum::<u64>(), group.clone()));
    groups
}

/// The events that share students, their only room or an order with `event`, and about how many seats tie them.
pub fn ties(options: &SeatOptions, event: EventIndex) -> Vec<(EventIndex, u64)> {
    let (problem, rules) = (options.problem(), &options.problem().events[event]);
    let mut ties: FxHashMap<EventIndex, u64> = FxHashMap::default();
    for &other in rules.students.iter().flat_map(|&student| &problem.students[student].events) {
        *ties.entry(other).or_default() += 1;
    }
    let ordered = rules.after.iter().chain(&rules.before).map(|order| order.event);
    let roommates = problem.event_indices().filter(|&other| share_only_room(rules, &problem.events[other]));
    for other in ordered.chain(roommates) {
        *ties.entry(other).or_default() += problem.events[other].students.len().min(rules.students.len()) as u64;
    }
    distinct(ties.into_iter().filter(|&(other, _)| other != event && options.can_list(other)))
}

/// The other events that can use a room of `event` on one of its days.
pub fn roommates(options: &SeatOptions, event: EventIndex) -> Vec<EventIndex> {
    let rules = &options.problem().events[event];
    let shares_room = |other: &Event| other.rooms.iter().any(|usage| rules.room_use(usage.room).is_some());
    let others = options.problem().event_indices().filter(|&other| other != event);
    let mut found = Vec::from_iter(others.filter(|&other| shares_room(&options.problem().events[other])));
    found.retain(|&other| share_a_day(options, event, other));
    found
}

/// Whether the times of two events can be listed, and have a day in common.
pub fn share_a_day(options: &SeatOptions, one: EventIndex, other: EventIndex) -> bool {
    let days = |event: EventIndex| {
        let (rules, choices) = (&options.problem().events[event], options.times(event).iter().map(|time| time.choice));
        distinct(distinct(choices).into_iter().flat_map(|choice| rules.day_choices[choice as usize].iter().copied()))
    };
    options.can_list(one) && options.can_list(other) && {
        let theirs = days(other);
        days(one).iter().any(|day| theirs.binary_search(day).is_ok())
    }
}

/// The sets of events that `links` join, directly or through others.
pub fn components(links: impl IntoIterator<Item = Vec<EventIndex>>) -> Vec<Vec<EventIndex>> {
    let mut components: Vec<Vec<EventIndex>> = Vec::new();
    for link in links {
        let touched = components.extract_if(.., |known| link.iter().any(|event| known.binary_search(event).is_ok()));
        let joined = distinct(touched.flatten().chain(link.iter().copied()));
        components.push(joined);
    }
    components
}

fn most_sections(options: &SeatOptions, event: EventIndex) -> u64 {
    let times = options.times(event);
    let supply = options.domains.supply(event, times, Restrictions::ALL, Need::EVERYTHING);
    supply.sections.clamp(1, times.len().max(1) as u64)
}

/// Whether so much time suits all students of `event` that no small group can crowd it out.
fn is_roomy(options: &SeatOptions, event: EventIndex, budget: &mut StepBudget) -> bool {
    let mut looks = 0;
    let suits_all =
        |&time: &Time| options.seats(event).inspect(|_| looks += 1).all(|seat| options.cost(seat, time) == Some(0));
    let free: Vec<Time> = options.times(event).iter().copied().filter(suits_all).collect();
    let students = options.problem().events[event].students.len() as u64;
    let plenty = Need { sections: 2 * LARGEST as u64, ..Need::seats(students) };
    budget.spend(looks).is_none()
        || options.domains.can_meet(event, &free, Restrictions::ALL.without(Restriction::MaxSections), plenty)
}
