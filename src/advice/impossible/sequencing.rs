//! Whether the sections that must be in one room can follow each other in any order. It compares first meetings.

use rustc_hash::FxHashMap;

use crate::advice::domains::{Domains, Time};
use crate::model::{EventIndex, Slot};

/// The most partial orders that are looked at before the sections are taken to fit.
const MOST_TRIES: u32 = 3000;
/// With more sections than this there is no attempt, which keeps the recursion shallow.
const MOST_SECTIONS: u64 = 200;

/// An event that has no other room.
#[derive(Clone, Copy)]
pub struct OneRoomEvent<'a> {
    pub event: EventIndex,
    pub times: &'a [Time],
    pub sections: u64,
}

/// Whether it is proven that `events` do not fit a room with so many minutes of `changeover`.
pub fn cannot_fit(domains: &Domains, events: &[OneRoomEvent], changeover: u32) -> bool {
    let mut left: Vec<u64> = events.iter().map(|event| event.sections).collect();
    let mut search = SequenceSearch { domains, events, changeover, dead_ends: FxHashMap::default(), tries: 0 };
    left.iter().sum::<u64>() <= MOST_SECTIONS && !search.may_fit(&mut left, None)
}

/// Gives each next section its earliest start, as a later one never helps those that follow.
struct SequenceSearch<'a> {
    domains: &'a Domains<'a>,
    events: &'a [OneRoomEvent<'a>],
    changeover: u32,
    /// For the sections left and the event that came last, the earliest start of its section that led nowhere.
    dead_ends: FxHashMap<(Vec<u64>, usize), Slot>,
    tries: u32,
}

impl SequenceSearch<'_> {
    /// Whether the sections `left` may fit after the `last` event's start.
    fn may_fit(&mut self, left: &mut [u64], last: Option<(usize, Slot)>) -> bool {
        self.tries += 1;
        let waiting = (0..left.len()).filter(|&event| left[event] > 0);
        let next: Option<Vec<_>> = waiting.map(|event| Some((self.next_start(event, last)?, event))).collect();
        let Some(mut next) = next else { return false };
        if next.is_empty() || self.tries > MOST_TRIES {
            return true;
        }
        next.sort_by_key(|&(start, event)| (start, self.events[event].times.last()));
        next.into_iter().any(|(start, event)| {
            left[event] -= 1;
            let state = (left.to_vec(), event);
            let is_new = self.dead_ends.get(&state).is_none_or(|&known| start < known);
            let fits = is_new && self.may_fit(left, Some((event, start)));
            if is_new {
                self.dead_ends.insert(state, start);
            }
            left[event] += 1;
            fits
        })
    }

    fn next_start(&self, event: usize, last: Option<(usize, Slot)>) -> Option<Slot> {
        let free_from = last.map_or(Slot::default(), |(previous, start)| {
            let before = &self.domains.problem.events[self.events[previous].event];
            let minutes = before.spec.minutes + if previous == event { 0 } else { self.changeover };
            let quanta = self.domains.quanta_until(minutes, self.events[event].event).max(before.length);
            Slot { quantum: start.quantum + quanta, ..start }
        });
        let times = self.events[event].times;
        Some(times.get(times.partition_point(|time| time.start < free_from))?.start)
    }
}
