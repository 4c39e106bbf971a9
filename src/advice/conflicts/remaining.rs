//! The clashes that no proof covers, by what keeps their students from another section.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::seats_of;
use crate::advice::bound::{Choices, Seat};
use crate::advice::cause::distinct;
use crate::advice::{Cause, CauseKind, words};
use crate::model::{EventIndex, Section, StudentIndex, Timetable};
use crate::rules::Clash;

/// Why a student sits where they clash. The most hopeful comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Hindrance {
    /// A better section has a free seat.
    Nothing,
    /// A pin or their team holds them.
    Held,
    Full,
    NoSection,
}

/// The causes of `clashes`. If the timetable `is_optimal`, they are proven in that none can go without others coming.
pub fn causes(choices: &Choices, timetable: &Timetable, clashes: &[Clash], is_optimal: bool) -> Vec<Cause> {
    let mut diaries: FxHashMap<StudentIndex, Vec<&Section>> =
        clashes.iter().map(|clash| (clash.student, Vec::new())).collect();
    for section in timetable.sections() {
        for &student in &section.students {
            diaries.entry(student).and_modify(|diary| diary.push(section));
        }
    }
    let mut alike: BTreeMap<(Vec<EventIndex>, Option<Hindrance>), Vec<&Clash>> = BTreeMap::new();
    for clash in clashes {
        let hindrance = seats_of(clash).map(|seat| hindrance(choices, timetable, seat, &diaries[&seat.student])).min();
        let events = distinct(seats_of(clash).map(|seat| seat.event));
        alike.entry((events, hindrance.filter(|_| !is_optimal))).or_default().push(clash);
    }
    alike.into_iter().map(|((events, hindrance), clashes)| cause(choices, events, hindrance, &clashes)).collect()
}

fn hindrance(choices: &Choices, timetable: &Timetable, seat: Seat, diary: &[&Section]) -> Hindrance {
    let (problem, rules) = (choices.problem(), &choices.problem().events[seat.event]);
    let cost = |section: &Section| {
        let (day, own) = (section.place.start.day, section.place.start.quanta(rules.length));
        let others = diary.iter().filter(|other| other.event != seat.event && other.place.start.day == day);
        let quanta = others.map(|other| other.place.start.quanta(problem.events[other.event].length));
        let with_labs: u32 =
            quanta.map(|theirs| own.end.min(theirs.end).saturating_sub(own.start.max(theirs.start))).sum();
        with_labs + problem.students[seat.student].agenda.busy.count(day, own)
    };
    let now = diary.iter().find(|section| section.event == seat.event).map_or(0, |section| cost(section));
    let is_held = || choices.is_pinned(seat) || rules.teams.iter().any(|team| team.students.contains(&seat.student));
    let of_section = |section: &Section| {
        let seats = rules.room_use(section.place.room).map_or(0, |usage| usage.seats as usize);
        match section.students.len() < seats {
            false => Hindrance::Full,
            true if is_held() => Hindrance::Held,
            true => Hindrance::Nothing,
        }
    };
    let better = timetable.sections_of(seat.event).iter().filter(|section| cost(section) < now);
    better.map(of_section).min().unwrap_or(Hindrance::NoSection)
}

fn cause(choices: &Choices, events: Vec<EventIndex>, hindrance: Option<Hindrance>, clashes: &[&Clash]) -> Cause {
    let students = distinct(clashes.iter().map(|clash| clash.student));
    let titles = words::events(choices.problem(), events.iter().copied());
    let (kind, what) = match events.len() {
        1 => (
            CauseKind::BusyClash,
            format!("{} during {titles}", words::students(students.len(), "is busy", "are busy")),
        ),
        _ => (CauseKind::LabClash, format!("{} {titles} at once", words::students(students.len(), "has", "have"))),
    };
    let why = match hindrance {
        None => "avoiding that would cost at least as many conflicts elsewhere",
        Some(Hindrance::Nothing) => "a section that suits them better has a free seat",
        Some(Hindrance::Held) => "a pin or a team keeps them from a section that suits them better",
        Some(Hindrance::Full) => "the sections that suit them better are full",
        Some(Hindrance::NoSection) => "no other section of this timetable suits them better",
    };
    let rooms = events.iter().flat_map(|&event| &choices.problem().events[event].rooms).map(|usage| usage.room);
    let cause =
        Cause::new(kind, events.iter().copied(), format!("{what}; {why}")).in_rooms(rooms).of_students(students);
    Cause { proven: hindrance.is_none(), conflicts: clashes.iter().map(|clash| u64::from(clash.quanta)).sum(), ..cause }
}
