//! The `order` rule: how early and how late it lets each event run. Orders with `each_student` are no hard rules.

use super::{Domains, Need, Restrictions, Time, gather, is_held, pinned_days};
use crate::model::{DayIndex, Event, EventIndex, Precedence, Slot};

/// The time that the order leaves an event.
#[derive(Clone, Copy, Debug, Default)]
pub struct OrderWindow {
    /// What keeps it from starting early.
    pub wait: Option<Wait>,
    /// No meeting starts at or after this, or a later event would not fit.
    too_late: Option<Slot>,
}

/// An event's wait for an earlier one.
#[derive(Clone, Copy, Debug)]
pub struct Wait {
    /// The earlier event, and the days that must pass.
    pub order: Precedence,
    /// The earliest start of that event's last meeting.
    pub last_meeting: Slot,
    /// No meeting starts before this. It may lie past the calendar's end.
    pub until: Slot,
}

impl OrderWindow {
    /// Whether `event` may have a section at `time`.
    pub fn allows(&self, event: &Event, time: Time) -> bool {
        self.wait.is_none_or(|wait| time.start >= wait.until)
            && self.too_late.is_none_or(|late| time.last_start(event) < late)
    }
}

impl Domains<'_> {
    /// The earliest start of `later`, if the event that it follows by `order` has a meeting that starts at `start`.
    pub fn earliest_after(&self, order: Precedence, start: Slot, later: EventIndex) -> Slot {
        let quantum = start.quantum + self.quanta_until(self.problem.events[order.event].spec.minutes, later);
        Slot { quantum, ..start }.max(self.first_slot_from(self.day_numbers[start.day] + order.days))
    }

    /// Sets the order windows: runs every event as early as it can, and then, if all fit, as late as it can.
    pub(super) fn propagate_order(&mut self) {
        let sequence = self.topological_order();
        let mut all_fit = true;
        for &event in &sequence {
            all_fit &= self.delay_successors(event).is_some();
        }
        for &event in sequence.iter().rev().filter(|_| all_fit) {
            self.limit_predecessors(event);
        }
    }

    /// The events in an order, each after those it follows. Those left over become `unordered`.
    fn topological_order(&mut self) -> Vec<EventIndex> {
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
    fn delay_successors(&mut self, event: EventIndex) -> Option<()> {
        let rules = &self.problem.events[event];
        let times = self.enough_times(event, self.times(event, Restrictions::ALL));
        let enough = self.fewest_times(event, times.len(), |count| &times[..count])?;
        let until = self.order_windows[event].wait.map(|wait| wait.until);
        if rules.pins.iter().any(|pin| Some(pin.place.start) < until) {
            return None;
        }
        // Some section takes one of the times from the last needed one on.
        let unpinned = times[enough - 1..].iter().map(|time| time.last_start(rules)).min()?;
        let pinned = rules.pins.iter().map(|pin| Slot { day: pinned_days(rules, pin.place).last(), ..pin.place.start });
        let last_meeting = pinned.fold(unpinned, Slot::max);
        for &Precedence { event: later, days } in &rules.before {
            let order = Precedence { event, days };
            let until = self.earliest_after(order, last_meeting, later);
            let wait = &mut self.order_windows[later].wait;
            if wait.is_none_or(|wait| wait.until < until) {
                *wait = Some(Wait { order, last_meeting, until });
            }
        }
        Some(())
    }

    fn limit_predecessors(&mut self, event: EventIndex) {
        let rules = &self.problem.events[event];
        let times = self.enough_times(event, self.times(event, Restrictions::ALL).rev());
        let Some(enough) = self.fewest_times(event, times.len(), |count| &times[times.len() - count..]) else {
            return;
        };
        let first = rules.pins.iter().map(|pin| pin.place.start).fold(times[times.len() - enough].start, Slot::min);
        for &Precedence { event: earlier, days } in &rules.after {
            let length = self.quanta_until(self.problem.events[earlier].spec.minutes, event);
            let overlaps = Slot { quantum: (first.quantum + 1).saturating_sub(length), ..first };
            let late = overlaps.min(self.first_slot_from((self.day_numbers[first.day] + 1).saturating_sub(days)));
            let too_late = &mut self.order_windows[earlier].too_late;
            *too_late = Some(too_late.map_or(late, |known| known.min(late)));
        }
    }

    /// Enough of `times` to hold `event`. A series gets all, since one that begins later may end sooner.
    fn enough_times(&self, event: EventIndex, times: impl Iterator<Item = Time>) -> Vec<Time> {
        let (rules, need) = (&self.problem.events[event], Need::of(&self.problem.events[event]));
        gather(times, |some| !rules.is_series() && self.can_meet(event, some, Restrictions::ALL, need))
    }

    /// The least count, up to `all`, of which `some` gives enough times for `event`.
    fn fewest_times<'t>(&self, event: EventIndex, all: usize, some: impl Fn(usize) -> &'t [Time]) -> Option<usize> {
        let need = Need::of(&self.problem.events[event]);
        let suffices = |count| self.can_meet(event, some(count), Restrictions::ALL, need);
        let (mut too_few, mut enough) = (0, Some(all).filter(|&all| suffices(all))?);
        while enough - too_few > 1 {
            let middle = usize::midpoint(too_few, enough);
            *(if suffices(middle) { &mut enough } else { &mut too_few }) = middle;
        }
        Some(enough)
    }

    /// The first quantum of the first day whose number is at least `number`.
    fn first_slot_from(&self, number: u32) -> Slot {
        Slot { day: DayIndex::new(self.day_numbers.partition_point(|&day| day < number)), quantum: 0 }
    }
}
