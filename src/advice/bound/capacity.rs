//! Conflicts that come from full sections. The best timetable found shows which events to look at.

use std::cmp::Reverse;

use super::lp::BoundEnding;
use super::seating::{self, Goal, Subproblem};
use super::{Argument, Proof, ProofFocus, ProofSet, SeatOptions, StepBudget, counted_seats, groups};
use crate::advice::cause::distinct;
use crate::model::EventIndex;

/// So many of an event's neighbours are tried with it, one at a time.
const PARTNERS: usize = 3;
/// The most events with conflicts that get groups of their own.
const MOST_SEEDS: usize = 200;

/// Adds proofs for the groups of events in which the conflicts of `focus` exceed what is proven, while `is_worth_more`.
pub fn prove(
    options: &SeatOptions,
    focus: &ProofFocus,
    proofs: &mut ProofSet,
    budget: &mut StepBudget,
    is_worth_more: &mut dyn FnMut(u64) -> bool,
) -> Option<()> {
    let costs = Vec::from_iter(focus.conflicts.iter().filter_map(|conflict| {
        let events = distinct(counted_seats(conflict)?.iter().map(|seat| seat.event));
        events.iter().all(|&event| options.can_list(event)).then_some((events, conflict.quanta))
    }));
    // No proof about some events can gain more than the timetable pays among them.
    let paid = |events: &[EventIndex]| {
        let is_among = |event: &EventIndex| events.binary_search(event).is_ok();
        let paid: u64 = costs.iter().filter(|(own, _)| own.iter().all(is_among)).map(|(_, quanta)| quanta).sum();
        let floors = options.floors.iter().filter(|(seat, _)| is_among(&seat.event));
        paid.saturating_sub(floors.map(|(_, &floor)| u64::from(floor)).sum())
    };
    let mut seeds = distinct(costs.iter().map(|(events, _)| events.clone()));
    seeds.retain(|events| budget.spend(costs.len()).is_some() && paid(events) > 0);
    let mut groups = candidates(options, seeds, budget);
    groups.retain(|(events, _)| events.len() <= focus.largest_group);
    budget.in_rounds(groups, |(events, with_clashes), budget| {
        let (ceiling, (proven, _)) = (paid(events), proofs.gains_among(events));
        if ceiling <= proven {
            return Some(true);
        }
        let subproblem = Subproblem {
            goal: Goal::Conflicts,
            events,
            with_clashes: *with_clashes,
            spare_conflicts: Some(ceiling - 1),
            staff_floors: &[],
            ceiling,
        };
        let found = seating::lower_bound(options, &subproblem, budget);
        if found.value > proven {
            let seats = events.iter().flat_map(|&event| options.seats(event));
            proofs.extend(Proof::new(Argument::Capacity, seats, found.value));
        }
        is_worth_more(proofs.bound()).then_some(found.ending != BoundEnding::OutOfSteps)
    })
}

/// Whether the program of `events` was solved, and has a solution that costs only the seats' cheapest options.
pub fn may_cost_nothing(options: &SeatOptions, events: &[EventIndex], budget: &mut StepBudget) -> bool {
    let subproblem = Subproblem {
        goal: Goal::Conflicts,
        events,
        with_clashes: true,
        spare_conflicts: Some(0),
        staff_floors: &[],
        ceiling: 1,
    };
    let found = seating::lower_bound(options, &subproblem, budget);
    found.value == 0 && found.ending == BoundEnding::Solved
}

/// Groups around `seeds`, which are the events of single conflicts, and whether clashes count. The smallest first.
fn candidates(
    options: &SeatOptions,
    seeds: Vec<Vec<EventIndex>>,
    budget: &mut StepBudget,
) -> Vec<(Vec<EventIndex>, bool)> {
    let mut found = Vec::new();
    let components = groups::components(seeds.iter().cloned());
    for seed in distinct(seeds.iter().take(MOST_SEEDS).chain(&components).cloned()) {
        if budget.spend(100_000).is_none() {
            break;
        }
        let with = |others: &[EventIndex]| distinct(seed.iter().chain(others).copied());
        let roommates = distinct(seed.iter().flat_map(|&event| groups::roommates(options, event)));
        let mut ties = Vec::from_iter(seed.iter().flat_map(|&event| groups::ties(options, event)));
        ties.retain(|(other, _)| !seed.contains(other) && groups::share_a_day(options, seed[0], *other));
        // An event with few times is the more likely to be in the way.
        ties.sort_by_key(|&(other, tie)| Reverse(tie * 1000 / options.times(other).len().max(1) as u64));
        let near = Vec::from_iter(ties.iter().take(2 * PARTNERS).map(|&(other, _)| other));
        found.extend([(seed.clone(), true), (with(&roommates), false), (with(&roommates), true), (with(&near), true)]);
        found.extend(near.iter().take(PARTNERS).map(|&other| (with(&[other]), true)));
        found.extend(roommates.iter().take(2 * PARTNERS).map(|&other| (with(&[other]), false)));
    }
    let everything = Vec::from_iter(options.problem().event_indices());
    if everything.len() <= MOST_SEEDS && everything.iter().all(|&event| options.can_list(event)) {
        found.extend([(everything.clone(), false), (everything, true)]);
    }
    found.push((distinct(components.concat()), true));
    let mut found =
        distinct(found.into_iter().map(|(events, with_clashes)| (with_clashes && events.len() > 1, events)));
    found.sort_by_cached_key(|(with_clashes, events)| seating::size(options, events) << u8::from(*with_clashes));
    found.into_iter().map(|(with_clashes, events)| (events, with_clashes)).collect()
}
