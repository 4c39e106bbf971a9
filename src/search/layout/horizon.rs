//! Drops the starts that the order of events rules out, so that construction never tries them.

use super::Layout;
use crate::model::{Event, Slot};

/// Each event's starts that leave time for the events before and after it.
pub fn orderly_starts(layout: &Layout) -> Vec<Vec<Slot>> {
    let problem = &*layout.problem;
    let mut starts: Vec<Vec<Slot>> = problem.event_indices().map(|event| problem.starts(event).collect()).collect();
    for event in problem.event_indices() {
        let after_itself = problem.events[event].after.iter().any(|order| order.event == event);
        starts[event].retain(|&start| !after_itself && layout.within_span(event, start, start));
    }
    // A chain settles within as many rounds as it has events. A cycle is cut off there.
    for _ in problem.event_indices() {
        let count = |starts: &[Vec<Slot>]| starts.iter().map(Vec::len).sum::<usize>();
        let before = count(&starts);
        for later in problem.event_indices() {
            for order in &problem.events[later].after {
                let earlier = order.event;
                if let Some(&first) = starts[earlier].first().filter(|_| is_held(&problem.events[earlier])) {
                    starts[later].retain(|&start| layout.in_order(earlier, first, start, order.days));
                }
                if let Some(&last) = starts[later].last().filter(|_| is_held(&problem.events[later])) {
                    starts[earlier].retain(|&start| layout.in_order(earlier, start, last, order.days));
                }
            }
        }
        if count(&starts) == before {
            break;
        }
    }
    starts
}

/// An event without sections imposes no order.
fn is_held(event: &Event) -> bool {
    !event.students.is_empty() || !event.pins.is_empty() || event.spec.min_sections > 0
}
