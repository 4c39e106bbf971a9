//! Sorts the sections of a draft, and the pinned ones, into groups.

use crate::model::{EventIndex, Section, StudentIndex, Timetable};
use crate::search::data::{CohortIndex, ProblemData};

/// A section that the draft has, or that a pin asks for, or both.
pub struct DraftSection<'d> {
    pub event: EventIndex,
    pub drafted: Option<&'d Section>,
    pub pin: Option<u32>,
    /// Sections with the same number are in one group. It is the position of one of them.
    pub group: usize,
}

/// The sections of `cohort`, event by event. Those that share students are in one group, as far as a group can
/// have them all. `salt` decides how the groups that remain incomplete are joined.
pub fn of_cohort<'d>(
    data: &ProblemData,
    cohort: CohortIndex,
    draft: &'d Timetable,
    salt: usize,
) -> Vec<DraftSection<'d>> {
    let mut sections = Vec::new();
    for &event in &data[cohort].events {
        let (first, drafted) = (sections.len(), draft.sections_of(event));
        sections.extend(drafted.iter().map(|section| DraftSection {
            event,
            drafted: Some(section),
            pin: None,
            group: 0,
        }));
        for (position, pin) in (0..).zip(&data.events[event].pins) {
            match drafted.binary_search_by_key(&pin.place, |section| section.place) {
                Ok(found) => sections[first + found].pin = Some(position),
                Err(_) => sections.push(DraftSection { event, drafted: None, pin: Some(position), group: 0 }),
            }
        }
    }
    sections.iter_mut().enumerate().for_each(|(position, section)| section.group = position);
    if data[cohort].keeps_groups() {
        join_by_students(data, &mut sections, |section| {
            section.pin.map(|pin| &data.events[section.event].pins[pin as usize].students[..])
        });
        join_by_students(data, &mut sections, |section| section.drafted.map(|drafted| &drafted.students[..]));
        let count = sections.len();
        for one in 0..count {
            if sections[one].group == one {
                (0..count).for_each(|other| join(&mut sections, one, (other + salt % count) % count));
            }
        }
    }
    sections
}

fn join_by_students<'s, 'd>(
    data: &ProblemData,
    sections: &mut [DraftSection<'d>],
    students: impl Fn(&DraftSection<'d>) -> Option<&'s [StudentIndex]>,
) {
    let mut first_section = rustc_hash::FxHashMap::default();
    for position in 0..sections.len() {
        let event = sections[position].event;
        for attendance in
            students(&sections[position]).into_iter().flatten().filter_map(|&student| data.units.find(student, event))
        {
            join(sections, *first_section.entry(data[attendance].unit).or_insert(position), position);
        }
    }
}

/// Makes one group of the groups of two sections, unless both have a section of the same event.
fn join(sections: &mut [DraftSection], one: usize, other: usize) {
    let (kept, dropped) = (sections[one].group, sections[other].group);
    if kept == dropped || sections[one].event == sections[other].event {
        return;
    }
    // Sections come event by event, so two of one event would be neighbours here.
    let events =
        sections.iter().filter(|section| [kept, dropped].contains(&section.group)).map(|section| section.event);
    if events.clone().zip(events.skip(1)).all(|(event, next)| event != next) {
        sections.iter_mut().filter(|section| section.group == dropped).for_each(|section| section.group = kept);
    }
}
