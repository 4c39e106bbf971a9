//! Pins that collide with each other or with a rule.

use crate::advice::cause::distinct;
use crate::advice::scope::parties;
use crate::advice::{Cause, CauseKind, words};
use crate::model::{EventIndex, Problem, Section, Timetable};
use crate::rules::{self, Rule, Violation};

/// Each collision costs some runs of the checker, so only so many are named.
const MOST_COLLISIONS: usize = 8;

/// The smallest sets of pins that break a rule by themselves. The order counts only if `with_order`.
pub fn collisions(problem: &Problem, with_order: bool) -> Vec<Cause> {
    let mut pinned: Vec<Section> = problem.event_indices().flat_map(|event| pinned_sections(problem, event)).collect();
    let mut causes: Vec<Cause> =
        pinned.chunk_by(|a, b| a.event == b.event).filter_map(|own| misfit(problem, own)).collect();
    pinned.retain(|section| causes.iter().all(|cause| cause.events != [section.event]));
    // More sections and students can mend the rules left out here, and no others.
    let lasts = |violation: &Violation| match violation.rule {
        Rule::Attendance | Rule::SectionCount | Rule::Pin => false,
        Rule::Order => with_order,
        _ => true,
    };
    let breach = |sections: &[Section]| {
        let timetable = Some(Timetable::new(sections.to_vec())).filter(|_| !sections.is_empty())?;
        rules::violations(problem, &timetable).into_iter().find(lasts)
    };
    while causes.len() < MOST_COLLISIONS && breach(&pinned).is_some() {
        let culprits = fewest(&pinned, |sections| breach(sections).is_some());
        let Some(Violation { rule, message, .. }) = breach(&culprits) else { break };
        let verb = if culprits.len() == 1 { "breaks" } else { "break" };
        causes.push(cause(problem, &culprits, &format!("{verb} the {rule} rule: {message}")));
        pinned.retain(|section| Some(section) != culprits.first());
    }
    causes
}

/// The sections that the pins of `event` ask for, with the team-mates of their students.
fn pinned_sections(problem: &Problem, event: EventIndex) -> Vec<Section> {
    let rules = &problem.events[event];
    let parties = if rules.pins.is_empty() { Vec::new() } else { parties(rules) };
    let section = |place| {
        let pins = rules.pins.iter().filter(|pin| pin.place == place);
        let named = distinct(pins.flat_map(|pin| pin.students.iter().copied()));
        let joining = parties.iter().filter(|party| party.iter().any(|student| named.binary_search(student).is_ok()));
        Section::one_off(event, place, distinct(joining.flatten().chain(&named).copied()))
    };
    distinct(rules.pins.iter().map(|pin| pin.place)).into_iter().map(section).collect()
}

/// What is wrong with the number of one event's pinned sections, or with who is in them.
fn misfit(problem: &Problem, own: &[Section]) -> Option<Cause> {
    let event = &problem.events[own[0].event];
    if let Some(most) = event.spec.max_sections.filter(|&most| own.len() > most as usize) {
        return Some(cause(
            problem,
            own,
            &format!("ask for {}, but max_sections = {most}", words::count(own.len(), "section")),
        ));
    }
    let mut seats: Vec<_> =
        own.iter().flat_map(|section| section.students.iter().map(move |&student| (student, section))).collect();
    seats.sort_by_key(|(student, _)| *student);
    seats.chunk_by(|a, b| a.0 == b.0).find_map(|seats| {
        let (student, sections) = (seats[0].0, seats.iter().map(|&(_, section)| section.clone()));
        let id = &problem.students[student].id;
        let fault = match seats.len() {
            1 if event.students.binary_search(&student).is_ok() => return None,
            1 => format!("names student {id}, who does not attend it"),
            _ if event.teams.iter().any(|team| team.students.contains(&student)) => {
                format!("split the team of student {id}")
            }
            _ => format!("each hold student {id}"),
        };
        Some(cause(problem, &Vec::from_iter(sections), &fault).of_students([student]))
    })
}

/// Some of `sections` that are `at_fault`, and would not be with one fewer.
fn fewest(sections: &[Section], at_fault: impl Fn(&[Section]) -> bool) -> Vec<Section> {
    let (mut culprits, mut suspects) = (Vec::new(), sections);
    while !at_fault(&culprits) {
        // The last section of the shortest prefix that is at fault cannot be spared.
        let lengths = Vec::from_iter(1..=suspects.len());
        let last = lengths.partition_point(|&length| !at_fault(&[&culprits, &suspects[..length]].concat()));
        let Some(culprit) = suspects.get(last) else { break };
        culprits.insert(0, culprit.clone());
        suspects = &suspects[..last];
    }
    culprits
}

fn cause(problem: &Problem, sections: &[Section], fault: &str) -> Cause {
    let pin = |section: &Section| {
        format!("{} ({})", problem.events[section.event].title(), words::place(problem, section.place))
    };
    let noun = if sections.len() == 1 { "pin" } else { "pins" };
    let text = format!("The {noun} of {} {fault}", words::list(sections.iter().map(pin)));
    let cause = Cause::new(CauseKind::Pin, sections.iter().map(|section| section.event), text);
    cause.in_rooms(sections.iter().map(|section| section.place.room))
}
