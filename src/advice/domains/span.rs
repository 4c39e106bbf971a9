//! The `span` rule.

use super::{Domains, Restriction, Restrictions, Time};
use crate::model::{EventIndex, Slot};

impl Domains<'_> {
    /// Whether `event` may have meetings that start at `first` and, no earlier, at `last`.
    pub fn within_span(&self, event: EventIndex, first: Slot, last: Slot) -> bool {
        let (quantum, spec) = (self.problem.calendar().quantum_minutes, &self.problem.events[event].spec);
        let days = self.day_numbers[last.day] - self.day_numbers[first.day];
        let fits_minutes = |most: u32| {
            // The first meeting may really start almost a quantum later than it is listed.
            let shift = if self.problem.has_off_grid_starts(event) { quantum - 1 } else { 0 };
            let end = u64::from(days) * 24 * 60 + u64::from(last.quantum * quantum + spec.minutes);
            end <= u64::from(first.quantum * quantum + shift + most)
        };
        spec.span_days.is_none_or(|most| days < most) && spec.span_minutes.is_none_or(fits_minutes)
    }

    /// Whether the span of `event` allows sections at both times.
    pub fn share_span(&self, event: EventIndex, one: Time, other: Time) -> bool {
        let rules = &self.problem.events[event];
        self.within_span(event, one.start.min(other.start), one.last_start(rules).max(other.last_start(rules)))
    }

    /// Whether the span of `event` allows a section at `time` beside the pinned ones.
    pub(super) fn fits_span(&self, event: EventIndex, time: Time, restrictions: Restrictions) -> bool {
        let rules = &self.problem.events[event];
        if rules.spec.span_days.is_none() && rules.spec.span_minutes.is_none() {
            return true;
        }
        let pinned = || rules.pins.iter().map(|pin| pin.place.start).filter(|_| restrictions.has(Restriction::Pins));
        self.within_span(event, pinned().fold(time.start, Slot::min), pinned().fold(time.last_start(rules), Slot::max))
    }
}
