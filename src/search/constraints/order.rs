//! The rule `order`: one event begins only after another is over.

use super::Moment;
use crate::model::{Event, EventIndex, Precedence};
use crate::search::data::{ProblemData, Time};
use crate::search::state::{Placements, SectionIndex};

/// Whether a section at `later` begins `days` or more after the `earlier` one is over.
pub fn holds(data: &ProblemData, earlier: (EventIndex, Time), later: Time, days: u32) -> bool {
    let (end, start) = (Moment::last_end(data, earlier.0, earlier.1), Moment::first_start(data, later));
    end <= start && end.day.saturating_add(days) <= start.day
}

/// Drops the times that leave no time for the events before or after.
pub(super) fn drop_unreachable_times(data: &mut ProblemData) {
    let problem = std::sync::Arc::clone(&data.problem);
    let count = |data: &ProblemData| data.events.iter().map(|event| u64::from(event.times.all().end)).sum::<u64>();
    // A chain settles within as many rounds as it has events. A cycle is cut off there.
    for _ in problem.event_indices() {
        let before = count(data);
        for later in problem.event_indices() {
            for &Precedence { event: earlier, days } in &problem.events[later].after {
                let soonest =
                    data.events[earlier].times.extremes().min_by_key(|&time| Moment::last_end(data, earlier, time));
                if let Some(soonest) = soonest.filter(|_| must_be_held(&problem.events[earlier]) || earlier == later) {
                    let keeps = |time| earlier != later && holds(data, (earlier, soonest), time, days);
                    data.events[later].times = data.events[later].times.trimmed(keeps);
                }
                let latest = data.events[later].times.extremes().max_by_key(|&time| Moment::first_start(data, time));
                if let Some(latest) = latest.filter(|_| must_be_held(&problem.events[later])) {
                    let keeps = |time| holds(data, (earlier, time), latest, days);
                    data.events[earlier].times = data.events[earlier].times.trimmed(keeps);
                }
            }
        }
        if count(data) == before {
            break;
        }
    }
}

/// An event that may go without sections need impose no order.
fn must_be_held(event: &Event) -> bool {
    (!event.students.is_empty() && !event.spec.waitlist) || !event.pins.is_empty() || event.spec.min_sections > 0
}

impl Placements<'_> {
    /// The sections of earlier events that are not over soon enough for one of `event` at `time`.
    pub(super) fn unfinished_predecessors(&self, event: EventIndex, time: Time) -> impl Iterator<Item = SectionIndex> {
        self.data.problem.events[event].after.iter().flat_map(move |&Precedence { event: earlier, days }| {
            let sections = self.sections(earlier).iter().copied();
            sections.filter(move |&other| !holds(self.data, (earlier, self[other].placement.time), time, days))
        })
    }

    /// The sections of later events that begin too soon after one of `event` at `time`.
    pub(super) fn started_successors(&self, event: EventIndex, time: Time) -> impl Iterator<Item = SectionIndex> {
        self.data.problem.events[event].before.iter().flat_map(move |&Precedence { event: later, days }| {
            let sections = self.sections(later).iter().copied();
            sections.filter(move |&other| !holds(self.data, (event, time), self[other].placement.time, days))
        })
    }
}
