//! More students want some starts of an event than it can seat there.

use std::collections::BTreeMap;

use super::{Choices, Effort, Ground, Proof, Seat};
use crate::advice::cause::distinct;
use crate::advice::scope::{Limits, Need};
use crate::model::{EventIndex, Slot};

/// Positions among an event's starts, as bits.
type Starts = Vec<u64>;

/// Seats that all want starts at which the event has room for fewer.
struct Crowd {
    seats: Vec<Seat>,
    room_for: u64,
}

impl Crowd {
    fn left_out(&self) -> u64 {
        self.seats.len() as u64 - self.room_for
    }
}

/// What the seats of `event` cost for want of room.
///
/// Those left out of their cheapest starts cost at least 1 more. Those left out of the starts that cost up to 1
/// more cost a second, and so on.
pub fn proof(choices: &Choices, event: EventIndex, effort: &mut Effort) -> Option<Proof> {
    let length = choices.problem().events[event].length;
    let crowds: Vec<Crowd> = (0..length).map_while(|extra| worst_crowd(choices, event, extra, effort)).collect();
    let first = crowds.first()?;
    let ground = Ground::Crowding { students: first.seats.len() as u64, seats: first.room_for };
    let seats = crowds.iter().flat_map(|crowd| crowd.seats.iter().copied());
    Proof::new(ground, seats, crowds.iter().map(Crowd::left_out).sum())
}

/// The crowd that leaves most out, if each seat wants the starts that cost it up to `extra` more than its cheapest.
///
/// It looks at the starts that each seat wants, and at those of the most particular seats together.
fn worst_crowd(choices: &Choices, event: EventIndex, extra: u32, effort: &mut Effort) -> Option<Crowd> {
    let (starts, rules) = (choices.starts(event), &choices.problem().events[event]);
    let mut wishes: BTreeMap<(u32, Starts), Vec<Seat>> = BTreeMap::new();
    for seat in rules.students.iter().map(|&student| Seat { event, student }) {
        effort.spend(2 * starts.len())?;
        let (most, mut wanted) = (choices.least(seat) + extra, vec![0_u64; starts.len().div_ceil(64)]);
        for (position, &start) in starts.iter().enumerate() {
            wanted[position / 64] |=
                u64::from(choices.cost(seat, start).is_some_and(|cost| cost <= most)) << (position % 64);
        }
        wishes.entry((wanted.iter().map(|word| word.count_ones()).sum(), wanted)).or_default().push(seat);
    }
    let own = wishes.keys().map(|(_, wanted)| wanted.clone());
    let together = own.clone().scan(vec![0; starts.len().div_ceil(64)], |all: &mut Starts, wanted| {
        all.iter_mut().zip(wanted).for_each(|(all, word)| *all |= word);
        Some(all.clone())
    });
    let mut worst: Option<Crowd> = None;
    for among in distinct(own.chain(together)) {
        effort.spend(wishes.len() + 2 * starts.len())?;
        let is_within = |wanted: &Starts| wanted.iter().zip(&among).all(|(wanted, among)| wanted & !among == 0);
        let within = || wishes.iter().filter(|((_, wanted), _)| is_within(wanted)).map(|(_, seats)| seats);
        let need = Need { sections: 0, groups: within().map(|seats| seats.len() as u64).sum(), group_size: 1 };
        let is_among = |(position, _): &(usize, Slot)| among[position / 64] >> (position % 64) & 1 == 1;
        let slots: Vec<Slot> = starts.iter().copied().enumerate().filter(is_among).map(|(_, start)| start).collect();
        let room_for = choices.scope.supply(event, &slots, Limits::ALL, need).groups;
        if need.groups > room_for + worst.as_ref().map_or(0, Crowd::left_out) {
            worst = Some(Crowd { seats: within().flatten().copied().collect(), room_for });
        }
    }
    worst
}
