//! `section-count`: an event has from `min_sections` to `max_sections`.

use super::{Breach, Checker, breach};

pub fn breaches(checker: &Checker) -> Vec<Breach> {
    let faults = checker.events().filter_map(|(event, firsts)| {
        let (event, count) = (&event.spec, firsts.len());
        let too_few = (count < event.min_sections as usize).then_some(("min", event.min_sections));
        let too_many = event.max_sections.filter(|&most| count > most as usize).map(|most| ("max", most));
        let (end, limit) = too_few.or(too_many)?;
        Some(breach(&event.id, format!("its sections number {count}, but {end}_sections is {limit}")))
    });
    faults.collect()
}
