//! Proofs that no valid timetable exists.

mod order;
mod pins;
mod pool;
mod same_groups;
mod sequencing;
mod sharing;
mod shortage;
mod teachers;
#[cfg(test)]
mod tests;
mod transport;
mod usage;

use super::domains::Domains;
use super::{Cause, rounding, series};
use crate::model::Problem;

/// The proven reasons why `problem` has no valid timetable. With none, it may or may not have one.
pub fn impossibilities(problem: &Problem) -> Vec<Cause> {
    let causes = proven_impossibilities(problem);
    let events = causes.iter().flat_map(|cause| cause.events.iter().copied());
    let finer = rounding::finer_problem(problem, events, &[]);
    let finer = finer.map(|finer| (finer.calendar().quantum_minutes, proven_impossibilities(&finer)));
    let explain = |cause: Cause| {
        let cause = series::with_spoiling_date(problem, cause).with_titles(problem);
        let remains = |other: &Cause| other.events.iter().any(|event| cause.events.contains(event));
        match &finer {
            Some((quantum, left)) if !left.iter().any(remains) => cause.due_to_rounding(problem, *quantum),
            _ => cause,
        }
    };
    causes.into_iter().map(explain).collect()
}

/// [`impossibilities`] without the remarks on rounding and dates.
///
/// Later proofs rest on what earlier ones check, so they are tried only while nothing is found.
pub fn proven_impossibilities(problem: &Problem) -> Vec<Cause> {
    let domains = Domains::new(problem);
    let mut causes = order::cycles(&domains);
    let pin_faults = pins::collisions(problem, causes.is_empty());
    let is_sound = |event: &_| pin_faults.iter().all(|fault| !fault.events.contains(event));
    causes.extend(problem.event_indices().filter(is_sound).filter_map(|event| shortage::of_event(&domains, event)));
    causes.extend(pin_faults);
    if causes.is_empty() {
        let held = usage::least_sections(&domains);
        let users = usage::contested(&domains, &held);
        causes.extend(teachers::shortage(problem, &held, &users));
        // Teachers with little free time also leave their events little time in the rooms, which are not to blame.
        let untaught = causes.first().map_or(Vec::new(), |cause| cause.events.clone());
        let is_separate = |cause: &Cause| !cause.events.iter().all(|event| untaught.contains(event));
        causes.extend(sharing::overloads(&domains, &users).into_iter().filter(is_separate));
        causes.extend(problem.kept_groups.iter().filter_map(|events| same_groups::mismatch(&domains, events)));
    }
    causes
}
