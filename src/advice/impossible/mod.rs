//! Proofs that no valid timetable exists.

mod claims;
mod order;
mod pins;
mod queue;
mod sharing;
mod shortage;
#[cfg(test)]
mod tests;
mod transport;

use super::Cause;
use super::scope::Scope;
use crate::model::Problem;

/// The proven reasons why `problem` has no valid timetable. With none, it may or may not have one.
///
/// Later proofs rest on what earlier ones check, so they are tried only while nothing is found.
pub fn impossibilities(problem: &Problem) -> Vec<Cause> {
    let scope = Scope::new(problem);
    let mut causes = order::cycles(&scope);
    let pin_faults = pins::collisions(problem, causes.is_empty());
    let is_sound = |event: &_| pin_faults.iter().all(|fault| !fault.events.contains(event));
    causes.extend(problem.event_indices().filter(is_sound).filter_map(|event| shortage::of_event(&scope, event)));
    causes.extend(pin_faults);
    if causes.is_empty() { sharing::overloads(&scope) } else { causes }
}
