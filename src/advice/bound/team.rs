//! A team that must take one time together.

use super::{Argument, Proof, Seat, SeatOptions};
use crate::advice::domains::{Restrictions, joined_teams};
use crate::model::EventIndex;

/// What each team of `event` costs beyond its members' own cheapest options.
pub fn proofs(options: &SeatOptions, event: EventIndex) -> Vec<Proof> {
    let seats_of = |team: Vec<_>| Vec::from_iter(team.into_iter().map(|student| Seat { event, student }));
    // A member who waits frees the others.
    let by_waiting = |&seat: &Seat| Some(u64::from(options.waiting_cost(seat)? - options.least(seat)));
    let teams = joined_teams(&options.problem().events[event]).into_iter().map(seats_of);
    let mut costly = Vec::from_iter(teams.map(|seats| (seats.iter().filter_map(by_waiting).min(), seats)));
    let mut times = options.domains.times(event, Restrictions::ALL);
    while !costly.is_empty()
        && let Some(time) = times.next()
    {
        let extra = |&seat: &Seat| Some(u64::from(options.cost(seat, time)? - options.least(seat)));
        costly.retain_mut(|(gain, seats)| {
            *gain = seats.iter().map(extra).sum::<Option<u64>>().into_iter().chain(*gain).min();
            *gain != Some(0)
        });
    }
    costly.into_iter().filter_map(|(gain, seats)| Proof::new(Argument::Team, seats, gain?)).collect()
}
