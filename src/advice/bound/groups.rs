//! Picks small groups of events that may be in each other's way.

use rustc_hash::{FxHashMap, FxHashSet};

use super::times::share_only_room;
use super::{Choices, Effort, Seat};
use crate::advice::cause::distinct;
use crate::advice::scope::{Limit, Limits, Need};
use crate::model::{EventIndex, Slot};

/// The most events in a group.
const LARGEST: usize = 5;
/// With each event, so many of its closest neighbours are tried in pairs.
const PARTNERS: usize = 6;

/// Groups around each of `seeds`, those with the fewest ways to place their sections first.
pub fn of(choices: &Choices, seeds: &[EventIndex], effort: &mut Effort) -> Vec<Vec<EventIndex>> {
    let sections: Vec<u64> = choices.problem().event_indices().map(|event| most_sections(choices, event)).collect();
    let mut groups = FxHashSet::default();
    effort.share(effort.left() / 4, |effort| {
        for &seed in seeds {
            if is_roomy(choices, seed, effort) {
                continue;
            }
            let near = neighbours(choices, seed, &sections);
            groups.extend(near.iter().take(PARTNERS).map(|&partner| distinct([seed, partner])));
            let with_nearest = |count| distinct(near.iter().take(count).copied().chain([seed]));
            groups.extend((0..LARGEST).map(with_nearest));
        }
    });
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_cached_key(|group| (group.iter().map(|&event| sections[event]).sum::<u64>(), group.clone()));
    groups
}

fn most_sections(choices: &Choices, event: EventIndex) -> u64 {
    let starts = choices.starts(event);
    let everything = Need { sections: u64::MAX, groups: u64::MAX, group_size: 1 };
    choices.scope.supply(event, starts, Limits::ALL, everything).sections.clamp(1, starts.len().max(1) as u64)
}

/// Whether so much time suits all students of `event` that no small group can crowd it out.
fn is_roomy(choices: &Choices, event: EventIndex, effort: &mut Effort) -> bool {
    let (rules, starts) = (&choices.problem().events[event], choices.starts(event));
    let mut looks = 0;
    let suits_all = |&start: &Slot| {
        let mut seats = rules.students.iter().map(|&student| Seat { event, student }).inspect(|_| looks += 1);
        seats.all(|seat| choices.cost(seat, start) == Some(0))
    };
    let free: Vec<Slot> = starts.iter().copied().filter(suits_all).collect();
    let need = Need::of(rules);
    let plenty = Need { sections: 2 * LARGEST as u64, ..need };
    effort.spend(looks).is_none()
        || choices.scope.supply(event, &free, Limits::ALL.without(Limit::MaxSections), plenty).meets(plenty)
}

/// The events that share students, a room or an order with `event`: those with much in common and few sections first.
fn neighbours(choices: &Choices, event: EventIndex, sections: &[u64]) -> Vec<EventIndex> {
    let (problem, rules) = (choices.problem(), &choices.problem().events[event]);
    let mut ties: FxHashMap<EventIndex, u64> = FxHashMap::default();
    for &other in rules.students.iter().flat_map(|&student| &problem.students[student].events) {
        *ties.entry(other).or_default() += 1;
    }
    let ordered = rules.after.iter().chain(&rules.before).map(|order| order.event);
    let roommates = problem.event_indices().filter(|&other| share_only_room(rules, &problem.events[other]));
    for other in ordered.chain(roommates) {
        *ties.entry(other).or_default() += problem.events[other].students.len().min(rules.students.len()) as u64;
    }
    ties.remove(&event);
    let mut near = Vec::from_iter(ties.keys().copied());
    near.sort_by_key(|&other| (sections[other.get()].pow(2) * 1000 / ties[&other].max(1), other));
    near
}
