//! Whether one section of a valid timetable may move, without a recount of the whole.

use super::sheet::Sheet;
use super::{Rule, Violation, each_event, each_section, sharing};
use crate::model::{Place, Problem, Section, Timetable};

/// The rules that a valid timetable would break if `section` moved to `to`, with its students and its pin.
///
/// The same checks as ever run on the few sections that the moved one can be at odds with.
pub fn relocation(problem: &Problem, timetable: &Timetable, section: &Section, to: Place) -> Vec<Violation> {
    let event = &problem.events[section.event];
    let stays = |other: &&Section| other.place != section.place;
    let competes = |other: &&Section| {
        let shares_asset = || problem.events[other.event].assets.iter().any(|asset| event.assets.contains(asset));
        other.place.start.day == to.start.day
            && (other.place.room == to.room || other.event == section.event || shares_asset())
    };
    let mut excerpt = Vec::from_iter(timetable.sections().iter().filter(stays).filter(competes));
    for ordered in event.after.iter().chain(&event.before).map(|order| order.event).chain([section.event]) {
        let mut sections = timetable.sections_of(ordered).iter().filter(stays);
        excerpt.extend([sections.next(), sections.next_back()].into_iter().flatten());
    }
    excerpt.sort_unstable_by_key(|other| other.place);
    excerpt.dedup_by_key(|other| other.place);
    let moved = Section { place: to, ..section.clone() };
    let excerpt = Timetable::new(excerpt.into_iter().cloned().chain([moved]).collect());

    let sheet = Sheet::of_timetable(problem, &excerpt);
    let mut by_event = vec![Vec::new(); problem.events.len()];
    sheet.known().for_each(|known| by_event[known.event].push(known.entry));
    let mut found = Vec::new();
    each_section::check(&sheet, &mut found);
    sharing::check(&sheet, &mut found);
    each_event::check(problem, &by_event, &mut found);
    found.retain(|violation| violation.rule != Rule::SectionCount);
    found
}
