//! More students want some times of an event than it can seat then.

use std::collections::BTreeMap;

use super::seat_options::SeatOption;
use super::{Argument, Proof, Seat, SeatOptions, StepBudget};
use crate::advice::cause::distinct;
use crate::advice::domains::{Need, Restrictions, Time};
use crate::model::EventIndex;

/// Positions among an event's times, as bits.
type TimeBits = Vec<u64>;

/// Seats that all want times at which the event has room for fewer.
struct Oversubscription {
    seats: Vec<Seat>,
    room_for: u64,
}

impl Oversubscription {
    fn left_out(&self) -> u64 {
        self.seats.len() as u64 - self.room_for
    }
}

/// What the seats of `event` cost for want of room.
///
/// Those left out of their cheapest times pay at least the next higher cost that any option has. Those left out of
/// the times up to that cost pay the step to the next as well, and so on.
pub fn proof(options: &SeatOptions, event: EventIndex, budget: &mut StepBudget) -> Option<Proof> {
    let mut lists = Vec::new();
    for seat in Some(options.seats(event)).filter(|_| options.can_list(event))? {
        budget.spend(8 * options.times(event).len())?;
        lists.push((seat, options.of(seat)));
    }
    let levels = distinct(lists.iter().flat_map(|(_, list)| distinct(list.iter().map(|option| option.extra))));
    let worst_at =
        |pair: &[u32]| Some((worst_oversubscription(options, event, &lists, pair[0], budget)?, pair[1] - pair[0]));
    let found: Vec<(Oversubscription, u32)> = levels.windows(2).map_while(worst_at).collect();
    let (first, _) = found.first()?;
    let argument = Argument::Crowding { students: first.seats.len() as u64, seats: first.room_for };
    let seats = found.iter().flat_map(|(worst, _)| worst.seats.iter().copied());
    Proof::new(argument, seats, found.iter().map(|(worst, step)| worst.left_out() * u64::from(*step)).sum())
}

/// The oversubscription that leaves most out, if each seat wants the options that cost it up to `extra` more than its cheapest.
///
/// It looks at the times that each seat wants, and at those of the most particular seats together.
fn worst_oversubscription(
    options: &SeatOptions,
    event: EventIndex,
    lists: &[(Seat, Vec<SeatOption>)],
    extra: u32,
    budget: &mut StepBudget,
) -> Option<Oversubscription> {
    let times = options.times(event);
    let mut wishes: BTreeMap<(usize, TimeBits), Vec<Seat>> = BTreeMap::new();
    for (seat, list) in lists {
        let wanted = &list[..list.partition_point(|option| option.extra <= extra)];
        budget.spend(wanted.len())?;
        // The waiting list has room for everyone who wants it.
        if wanted.iter().all(|option| option.position.is_some()) {
            let mut bits = vec![0_u64; times.len().div_ceil(64)];
            wanted.iter().filter_map(|option| option.position).for_each(|at| bits[at as usize / 64] |= 1 << (at % 64));
            wishes.entry((wanted.len(), bits)).or_default().push(*seat);
        }
    }
    let own = wishes.keys().map(|(_, wanted)| wanted.clone());
    let together = own.clone().scan(vec![0; times.len().div_ceil(64)], |all: &mut TimeBits, wanted| {
        all.iter_mut().zip(wanted).for_each(|(all, word)| *all |= word);
        Some(all.clone())
    });
    let mut worst: Option<Oversubscription> = None;
    for among in distinct(own.chain(together)) {
        budget.spend(wishes.len() + 2 * times.len())?;
        let is_within = |wanted: &TimeBits| wanted.iter().zip(&among).all(|(wanted, among)| wanted & !among == 0);
        let within = || wishes.iter().filter(|((_, wanted), _)| is_within(wanted)).map(|(_, seats)| seats);
        let need = Need::seats(within().map(|seats| seats.len() as u64).sum());
        let is_among = |(position, _): &(usize, Time)| among[position / 64] >> (position % 64) & 1 == 1;
        let some: Vec<Time> = times.iter().copied().enumerate().filter(is_among).map(|(_, time)| time).collect();
        let room_for = options.domains.supply(event, &some, Restrictions::ALL, need).groups;
        if need.groups > room_for + worst.as_ref().map_or(0, Oversubscription::left_out) {
            worst = Some(Oversubscription { seats: within().flatten().copied().collect(), room_for });
        }
    }
    worst
}
