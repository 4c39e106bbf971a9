//! Pins that collide with each other or with a rule.

use crate::advice::cause::distinct;
use crate::advice::domains::{joined_teams, pinned_days, pinned_places};
use crate::advice::{Cause, CauseKind, words};
use crate::model::{EventIndex, Place, Problem, Section, Timetable};
use crate::rules::{self, Rule, Violation};

/// Each collision costs some runs of the checker, so only so many are named.
const MOST_COLLISIONS: usize = 8;

/// The smallest sets of pins that break a rule by themselves. The order counts only if `with_order`.
pub fn collisions(problem: &Problem, with_order: bool) -> Vec<Cause> {
    let mut pinned: Vec<Section> = problem.event_indices().flat_map(|event| pinned_sections(problem, event)).collect();
    let mut causes: Vec<Cause> =
        pinned.chunk_by(|a, b| a.event == b.event).filter_map(|own| misfit(problem, own)).collect();
    pinned.retain(|section| causes.iter().all(|cause| cause.events != [section.event]));
    let lasts = |violation: &Violation| stays_broken(violation.rule) && (with_order || violation.rule != Rule::Order);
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

/// Whether a breach of `rule` remains when sections, meetings, students and teachers are added.
fn stays_broken(rule: Rule) -> bool {
    use Rule::*;
    match rule {
        Attendance | SectionCount | Pin | Series | TooFew | TeacherCount => false,
        UnknownId | RoomOverlap | RoomTime | RoomSuitable | Capacity | EventTime | Duration | Span | Order | Asset
        | Staff | MaxRooms | Team | Changeover | SameGroups | TeacherTime | TeacherOverlap | TeacherLoad => true,
    }
}

/// The least that the pins of `event` ask for: the meetings of every choice of days, and team-mates who may not wait.
fn pinned_sections(problem: &Problem, event: EventIndex) -> Vec<Section> {
    let rules = &problem.events[event];
    let teams = if rules.pins.is_empty() || rules.spec.waitlist { Vec::new() } else { joined_teams(rules) };
    let section = |place: Place| {
        let pins = || rules.pins.iter().filter(|pin| pin.place == place);
        let named = distinct(pins().flat_map(|pin| pin.students.iter().copied()));
        let joining = teams.iter().filter(|team| team.iter().any(|student| named.binary_search(student).is_ok()));
        Section {
            students: distinct(joining.flatten().chain(&named).copied()),
            teachers: distinct(pins().flat_map(|pin| pin.teachers.iter().copied())),
            ..Section::new(event, pinned_days(rules, place), place.start.quantum, place.room)
        }
    };
    pinned_places(rules).into_iter().map(section).collect()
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
    let fewest = event.spec.min_students;
    if own.len() as u64 * u64::from(fewest) > event.students.len() as u64 {
        let verb = if own.len() == 1 { "needs" } else { "need" };
        let (needed, students) = (words::count(own.len() as u64 * u64::from(fewest), "student"), event.students.len());
        let fault = format!("{verb} {needed} for min_students = {fewest}, and the event has {students}");
        return Some(Cause { kind: CauseKind::TooFew, ..cause(problem, own, &fault) });
    }
    for section in own {
        let staff = event.room_use(section.place.room).map_or(usize::MAX, |usage| usage.staff as usize);
        let fault = if event.choices_from(section.place.start.day).is_empty() {
            "is on a day on which none of the event's choices of days begins"
        } else if section.teachers.len() > staff || section.teachers.iter().any(|it| !event.teachers.contains(it)) {
            "names a teacher who is not on the event's list, or more than staff_per_room"
        } else {
            continue;
        };
        return Some(cause(problem, std::slice::from_ref(section), fault));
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
    let events = distinct(sections.iter().map(|section| section.event));
    let pin = |section: &Section| {
        format!("{} ({})", words::label(problem, section.event, &events), words::place(problem, section.place))
    };
    let noun = if sections.len() == 1 { "pin" } else { "pins" };
    let text = format!("The {noun} of {} {fault}", words::list(sections.iter().map(pin)));
    let teachers = sections.iter().flat_map(|section| section.teachers.iter().copied());
    Cause::new(CauseKind::Pin, events, text)
        .of_teachers(teachers)
        .in_rooms(sections.iter().map(|section| section.place.room))
}
