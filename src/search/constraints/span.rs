//! The rule `span`: an event's last meeting ends soon enough after its first begins.

use super::Moment;
use crate::model::EventIndex;
use crate::search::data::{ProblemData, Time};
use crate::search::state::{Placements, SectionIndex};

const MINUTES_A_DAY: i64 = 24 * 60;

/// Whether two sections of `event` at these times keep its span.
fn holds(data: &ProblemData, event: EventIndex, one: Time, other: Time) -> bool {
    let spec = &data.problem.events[event].spec;
    let start = Moment::first_start(data, one).min(Moment::first_start(data, other));
    let end = Moment::last_end(data, event, one).max(Moment::last_end(data, event, other));
    let nights = i64::from(end.day - start.day);
    let minutes = nights * MINUTES_A_DAY + i64::from(end.minute) - i64::from(start.minute);
    spec.span_days.is_none_or(|most| nights < most.into())
        && spec.span_minutes.is_none_or(|most| minutes <= most.into())
}

fn has_span(data: &ProblemData, event: EventIndex) -> bool {
    let spec = &data.problem.events[event].spec;
    spec.span_minutes.or(spec.span_days).is_some()
}

/// Drops the times at which one section alone would take too long.
pub(super) fn drop_overlong_times(data: &mut ProblemData) {
    for event in data.problem.event_indices() {
        if has_span(data, event) {
            data.events[event].times = data.events[event].times.trimmed(|time| holds(data, event, time, time));
        }
    }
}

impl Placements<'_> {
    /// The sections of `event` that are too far from one at `time`.
    pub(super) fn span_obstructions(&self, event: EventIndex, time: Time) -> impl Iterator<Item = SectionIndex> {
        let sections = if has_span(self.data, event) { self.sections(event) } else { &[] };
        sections.iter().copied().filter(move |&other| !holds(self.data, event, time, self[other].placement.time))
    }
}
