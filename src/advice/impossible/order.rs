//! An order that cannot be kept: a cycle, or a chain that outlasts the time there is.

use crate::advice::domains::{Domains, Wait};
use crate::advice::{Cause, CauseKind, words};
use crate::model::{EventIndex, Problem};

/// Cycles of the order that have no event in common.
pub fn cycles(domains: &Domains) -> Vec<Cause> {
    let problem = domains.problem;
    let mut seen = vec![false; problem.events.len()];
    let mut causes = Vec::new();
    for &first in &domains.unordered {
        // Each unordered event waits for another, so walking back must meet a visited one.
        let (mut walk, mut next) = (Vec::new(), Some(first));
        while let Some(event) = next.filter(|&event| !std::mem::replace(&mut seen[event], true)) {
            walk.push(event);
            let mut earlier = problem.events[event].after.iter().map(|order| order.event);
            next = earlier.find(|event| domains.unordered.binary_search(event).is_ok());
        }
        if let Some(position) = walk.iter().position(|&event| Some(event) == next) {
            causes.push(cycle(problem, &walk[position..]));
        }
    }
    causes
}

fn cycle(problem: &Problem, events: &[EventIndex]) -> Cause {
    let titles: Vec<&str> =
        events.iter().chain(&events[..1]).map(|&event| words::label(problem, event, events)).collect();
    let text = format!(
        "The order goes in a circle: {} must come after {}",
        titles[0],
        titles[1..].join(", which comes after ")
    );
    Cause::new(CauseKind::OrderCycle, events.iter().copied(), text)
}

/// The chain of events that makes `event` wait, which leaves it with `outcome`.
pub fn chain(domains: &Domains, event: EventIndex, wait: Wait, outcome: &str) -> Cause {
    let problem = domains.problem;
    let earlier = |&later: &EventIndex| domains.order_windows[later].wait.map(|wait| wait.order.event);
    let mut chain: Vec<EventIndex> = std::iter::successors(Some(event), earlier).collect();
    chain.reverse();
    let gap = match wait.order.days {
        0 => String::new(),
        days => format!(" and {} must start {} later", words::label(problem, event, &chain), words::count(days, "day")),
    };
    let text = format!(
        "{} do not fit the calendar in this order: {} cannot be over before {} {}{gap}, {outcome}",
        words::events(problem, chain.iter().copied()),
        words::label(problem, wait.order.event, &chain),
        words::day(problem, wait.last_meeting.day),
        problem.hours(wait.order.event, wait.last_meeting).1,
    );
    Cause::new(CauseKind::OrderChain, chain, text)
}
