//! How early and how late the order lets each event run.

use super::{Limits, Need, Scope, is_held};
use crate::model::{DayIndex, EventIndex, Precedence, Slot};

/// The starts that the order leaves an event.
#[derive(Clone, Copy, Debug, Default)]
pub struct Timing {
    /// What keeps it from starting early.
    pub wait: Option<Wait>,
    /// No section starts at or after this, or a later event would not fit.
    too_late: Option<Slot>,
}

/// An event's wait for an earlier one.
#[derive(Clone, Copy, Debug)]
pub struct Wait {
    /// The earlier event, and the days that must pass.
    pub order: Precedence,
    /// The earliest start of that event's last section.
    pub last_section: Slot,
    /// No section starts before this. It may lie past the calendar's end.
    pub until: Slot,
}

impl Timing {
    /// Whether a section may begin at `start`.
    pub fn allows(&self, start: Slot) -> bool {
        self.wait.is_none_or(|wait| start >= wait.until) && self.too_late.is_none_or(|late| start < late)
    }
}

impl Scope<'_> {
    /// Runs every event as early as it can, and then, if all fit, as late as it can.
    pub(super) fn apply_order(&mut self) {
        let sequence = self.sequence();
        let mut all_fit = true;
        for &event in &sequence {
            all_fit &= self.delay_followers(event).is_some();
        }
        for &event in sequence.iter().rev().filter(|_| all_fit) {
            self.hasten_forerunners(event);
        }
    }

    /// The events in an order, each after those it follows. Those left over become `unordered`.
    fn sequence(&mut self) -> Vec<EventIndex> {
        let events = &self.problem.events;
        let held = |order: &&Precedence| is_held(&events[order.event]);
        let mut waits: Vec<usize> = events.iter().map(|event| event.after.iter().filter(held).count()).collect();
        let is_ordered = |&index: &EventIndex| {
            let event = &events[index];
            is_held(event) && !(event.after.is_empty() && event.before.is_empty())
        };
        let ordered = self.problem.event_indices().filter(is_ordered);
        let mut ready: Vec<EventIndex> = ordered.clone().filter(|&event| waits[event] == 0).collect();
        let mut sequence = Vec::new();
        while let Some(event) = ready.pop() {
            sequence.push(event);
            for later in events[event].before.iter().filter(held) {
                waits[later.event] -= 1;
                ready.extend((waits[later.event] == 0).then_some(later.event));
            }
        }
        self.unordered = ordered.filter(|&event| waits[event] > 0).collect();
        sequence
    }

    /// `None` if `event` itself does not fit.
    fn delay_followers(&mut self, event: EventIndex) -> Option<()> {
        let (rules, starts) = (&self.problem.events[event], self.starts(event, Limits::ALL));
        let enough = self.fewest_starts(event, starts.len(), |count| &starts[..count])?;
        let pinned = || rules.pins.iter().map(|pin| pin.place.start);
        if !pinned().all(|start| self.timings[event].allows(start)) {
            return None;
        }
        let last_section = pinned().fold(starts[enough - 1], Slot::max);
        let over = Slot { quantum: last_section.quantum + rules.length, ..last_section };
        for &Precedence { event: later, days } in &rules.before {
            let until = over.max(self.dawn(self.day_number(over.day) + i64::from(days)));
            let wait = &mut self.timings[later].wait;
            if wait.is_none_or(|wait| wait.until < until) {
                *wait = Some(Wait { order: Precedence { event, days }, last_section, until });
            }
        }
        Some(())
    }

    fn hasten_forerunners(&mut self, event: EventIndex) {
        let (rules, starts) = (&self.problem.events[event], self.starts(event, Limits::ALL));
        let Some(enough) = self.fewest_starts(event, starts.len(), |count| &starts[starts.len() - count..]) else {
            return;
        };
        let first = rules.pins.iter().map(|pin| pin.place.start).fold(starts[starts.len() - enough], Slot::min);
        for &Precedence { event: earlier, days } in &rules.after {
            let overlaps =
                Slot { quantum: (first.quantum + 1).saturating_sub(self.problem.events[earlier].length), ..first };
            let late = overlaps.min(self.dawn(self.day_number(first.day) - i64::from(days) + 1));
            let too_late = &mut self.timings[earlier].too_late;
            *too_late = Some(too_late.map_or(late, |known| known.min(late)));
        }
    }

    /// The least count, up to `all`, of which `some` gives enough starts for `event`.
    fn fewest_starts<'s>(&self, event: EventIndex, all: usize, some: impl Fn(usize) -> &'s [Slot]) -> Option<usize> {
        let need = Need::of(&self.problem.events[event]);
        let suffices = |count| self.supply(event, some(count), Limits::ALL, need).meets(need);
        let (mut too_few, mut enough) = (0, Some(all).filter(|&all| suffices(all))?);
        while enough - too_few > 1 {
            let middle = usize::midpoint(too_few, enough);
            *(if suffices(middle) { &mut enough } else { &mut too_few }) = middle;
        }
        Some(enough)
    }

    fn day_number(&self, day: DayIndex) -> i64 {
        self.problem.calendar().day_number(day).into()
    }

    /// The first quantum of the first day whose number is at least `number`.
    fn dawn(&self, number: i64) -> Slot {
        let earlier = self.problem.calendar().day_indices().take_while(|&day| self.day_number(day) < number).count();
        Slot { day: DayIndex::new(earlier), quantum: 0 }
    }
}
