//! The `pin` rule: the room time that pins take, and what `only_pinned` leaves.

use super::{Domains, Restriction, Restrictions};
use crate::advice::cause::distinct;
use crate::model::{Days, Event, Place, Problem, TimeSet};

/// The first meetings of the sections that the pins of `event` ask for.
pub fn pinned_places(event: &Event) -> Vec<Place> {
    distinct(event.pins.iter().map(|pin| pin.place))
}

/// The days on which a section that is pinned to `place` meets, whichever choice of days it takes.
pub fn pinned_days(event: &Event, place: Place) -> Days {
    let choices = event.choices_from(place.start.day);
    let first = choices.first().map_or(&[][..], |days| days);
    let common = first.iter().copied().filter(|&day| choices.iter().all(|days| days.has(day)));
    Days::new(common.collect()).unwrap_or_else(|| Days::one(place.start.day))
}

/// For each room, its open time that no pin takes.
pub fn unpinned_time(problem: &Problem) -> Vec<TimeSet> {
    let mut unpinned: Vec<TimeSet> = problem.rooms.iter().map(|room| room.open.clone()).collect();
    for event in &problem.events {
        for place in pinned_places(event) {
            for &day in pinned_days(event, place).iter() {
                unpinned[place.room].remove(day, place.start.quanta(event.length));
            }
        }
    }
    unpinned
}

impl Domains<'_> {
    /// The room time that a section of `event` may use if its first meeting is at `place`.
    pub(super) fn free_time(&self, event: &Event, place: Place, restrictions: Restrictions) -> Option<&TimeSet> {
        if !restrictions.has(Restriction::Pins) || event.pins.iter().any(|pin| pin.place == place) {
            return Some(&self.problem.rooms[place.room].open);
        }
        (!event.spec.only_pinned).then(|| &self.unpinned[place.room])
    }
}
