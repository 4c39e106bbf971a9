//! The ranks that people got, and why a student did not get their first choice.

use std::collections::BTreeMap;

use super::resolved::Resolved;
use super::{Conflict, conflicts_in};
use crate::model::{EventIndex, Problem, Section, StudentIndex, Timetable};

/// How often each rank was given, to students and teachers.
pub(super) fn ranks(timetable: &Resolved) -> BTreeMap<u32, u64> {
    let (problem, mut ranks) = (timetable.problem, BTreeMap::new());
    for first in timetable.firsts() {
        let Some(event) = first.event else { continue };
        let students = first.students.iter().map(|&student| &timetable.student(student).id);
        for person in students.chain(first.teachers.iter().copied()) {
            if let Some(wishes) = problem.wishes(person, &problem.events[event].spec) {
                *ranks.entry(wishes.rank(first.day.and(Some(first.date)), (first.start, first.end))).or_default() += 1;
            }
        }
    }
    ranks
}

/// The rank of `section` for the student or teacher with the id `person`. `None` if they have no wishes for its event.
pub fn rank_of(problem: &Problem, person: &str, section: &Section) -> Option<u32> {
    let (wishes, start) = (problem.wishes(person, &problem.events[section.event].spec)?, section.place.start);
    Some(wishes.rank(problem.calendar().days[start.day], problem.hours(section.event, start)))
}

/// Why a student is in no section of their first choice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MissedChoice {
    /// No section meets then.
    NotOpened,
    /// Each such section would add to their conflicts, as with this one.
    Clashed(Conflict),
    /// Each such section that they could attend has no free seat.
    Full,
    /// There is a seat, but a pin, a team, a kept group or `min_students` holds them where they are.
    Held,
    /// There is a seat that they could move to.
    Free,
}

/// Why `student` did not get their first choice in `event`. `None` if they did, or have no wishes for it.
pub fn missed_choice(
    problem: &Problem,
    timetable: &Timetable,
    student: StudentIndex,
    event: EventIndex,
) -> Option<MissedChoice> {
    let (id, seat) = (&problem.students[student].id, timetable.seat_of(student, event));
    let best = problem.wishes(id, &problem.events[event].spec)?.rows().iter().map(|row| row.rank).min();
    let is_wanted = |section: &&Section| rank_of(problem, id, section) == best;
    if seat.filter(is_wanted).is_some() {
        return None;
    }
    let quanta = |conflicts: &[Conflict]| conflicts.iter().map(|conflict| conflict.quanta).sum::<u64>();
    let now = seat.map(|seat| quanta(&conflicts_in(problem, timetable, student, seat)));
    let reason = |wanted: &Section| {
        let there = conflicts_in(problem, timetable, student, wanted);
        let seats = problem.events[event].room_use(wanted.place.room).map_or(0, |usage| usage.seats);
        let is_full = wanted.students.len() >= seats as usize;
        // Waiting costs more than a clash, so for one who waits a full section is the likelier reason.
        let is_worse = now.map_or(!is_full, |now| quanta(&there) > now);
        match there.into_iter().filter(|conflict| is_worse && conflict.involves(wanted)).max_by_key(|one| one.quanta) {
            Some(conflict) => MissedChoice::Clashed(conflict),
            None if is_full => MissedChoice::Full,
            None if is_held(problem, timetable, student, seat, wanted) => MissedChoice::Held,
            None => MissedChoice::Free,
        }
    };
    let nearest = timetable.sections_of(event).iter().filter(is_wanted).map(reason).max_by_key(MissedChoice::nearness);
    Some(nearest.unwrap_or(MissedChoice::NotOpened))
}

/// Whether a rule forbids `student` to go alone from `seat` to `wanted`.
fn is_held(
    problem: &Problem,
    timetable: &Timetable,
    student: StudentIndex,
    seat: Option<&Section>,
    wanted: &Section,
) -> bool {
    let old = Vec::from_iter(seat.into_iter().chain([wanted]));
    let mut new = Vec::from_iter(old.iter().copied().cloned());
    new[0].students.retain(|&other| other != student);
    let joined = &mut new[old.len() - 1].students;
    joined.insert(joined.partition_point(|&other| other < student), student);
    problem.events[wanted.event].pins.iter().any(|pin| pin.students.contains(&student))
        || !super::may_replace(problem, timetable, &old, &new)
}

impl MissedChoice {
    /// The reason, as a clause such as `their first choice was full`.
    pub fn in_words(&self, problem: &Problem) -> String {
        match self {
            Self::NotOpened => "their first choice was not opened".to_owned(),
            Self::Clashed(conflict) => format!("their first choice clashed: {}", conflict.in_words(problem)),
            Self::Full => "their first choice was full".to_owned(),
            Self::Held => {
                "their first choice has a seat, but a pin, team, group or other rule keeps them from it".to_owned()
            }
            Self::Free => "their first choice has a free seat".to_owned(),
        }
    }

    /// Of several sections, the one that they came nearest to getting gives the reason.
    fn nearness(&self) -> u8 {
        match self {
            Self::NotOpened => 0,
            Self::Clashed(_) => 1,
            Self::Full => 2,
            Self::Held => 3,
            Self::Free => 4,
        }
    }
}
