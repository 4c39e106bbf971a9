//! Gathers the occurrences of each conflict into one entry.

use std::ops::Range;

use super::kinds::{self, Report};
use super::{Conflict, ConflictKind, SectionKey};
use crate::model::{EventIndex, Problem, Section, StudentIndex, Timetable};
use crate::rules::diary::{Diary, in_time_order};
use crate::rules::resolved::{Resolved, ResolvedMeeting, common};

/// Every conflict, by student and then by first day, with waiting last. Their `quanta` add up to the score.
pub fn conflicts(problem: &Problem, timetable: &Timetable) -> Vec<Conflict> {
    let resolved = Resolved::of_sections(problem, timetable.sections());
    let keys = Vec::from_iter(timetable.sections().iter().map(SectionKey::of));
    let diaries = StudentIndex::all(problem.students.len()).zip(Diary::all(&resolved));
    diaries.flat_map(|(student, diary)| of_diary(student, &diary, &keys)).collect()
}

/// The conflicts that `student` would have if they attended and taught just these sections, whoever is in them.
pub fn student_conflicts(
    problem: &Problem,
    student: StudentIndex,
    attended: &[&Section],
    taught: &[&Section],
) -> Vec<Conflict> {
    let sections = || attended.iter().chain(taught).copied();
    let resolved = Resolved::of_sections(problem, sections());
    let (attended, taught) =
        in_time_order(&resolved.meetings).into_iter().partition(|one| one.section < attended.len());
    let diary = Diary { problem, student: &problem.students[student], attended, taught };
    of_diary(student, &diary, &Vec::from_iter(sections().map(SectionKey::of)))
}

/// All the conflicts that `student` would have with `section` as their seat in its event, and their other seats kept.
pub fn conflicts_in(
    problem: &Problem,
    timetable: &Timetable,
    student: StudentIndex,
    section: &Section,
) -> Vec<Conflict> {
    let person = &problem.students[student];
    let others = person.events.iter().filter(|&&event| event != section.event);
    let attended = Vec::from_iter(others.filter_map(|&event| timetable.seat_of(student, event)).chain([section]));
    let mut taught = Vec::new();
    if let Some(teacher) = person.teacher {
        taught.extend(timetable.sections().iter().filter(|section| section.teachers.contains(&teacher)));
    }
    student_conflicts(problem, student, &attended, &taught)
}

fn of_diary(student: StudentIndex, diary: &Diary, keys: &[SectionKey]) -> Vec<Conflict> {
    let mut list = ConflictList { student, diary, keys, found: Vec::new() };
    kinds::find(diary, &mut list);
    for conflict in &mut list.found {
        conflict.days.sort_unstable();
        conflict.days.dedup();
    }
    list.found
        .sort_by_key(|one| (one.days.is_empty(), one.days.first().copied(), one.sections.first().map(|key| key.place)));
    list.found
}

struct ConflictList<'a> {
    student: StudentIndex,
    diary: &'a Diary<'a>,
    /// By the position of each section.
    keys: &'a [SectionKey],
    found: Vec<Conflict>,
}

impl Report for ConflictList<'_> {
    fn conflict(&mut self, kind: ConflictKind, meetings: &[&ResolvedMeeting], quanta: u64) {
        let mut sections = Vec::new();
        for key in meetings.iter().map(|meeting| self.keys[meeting.section]) {
            // A limit may count several meetings of one section.
            if !(matches!(kind, ConflictKind::Limit { .. }) && sections.contains(&key)) {
                sections.push(key);
            }
        }
        let dated = if matches!(kind, ConflictKind::Order { .. }) { &meetings[..1] } else { meetings };
        let days = dated.iter().filter_map(|meeting| meeting.day);
        let recurs =
            |earlier: &&mut Conflict| earlier.sections == sections && is_same(self.diary.problem, earlier.kind, kind);
        if let Some(earlier) = self.found.iter_mut().find(recurs) {
            earlier.days.extend(days);
            earlier.quanta += quanta;
        } else {
            let (student, event) = (self.student, sections[0].event);
            self.found.push(Conflict { student, event, kind, sections, days: days.collect(), quanta });
        }
    }

    fn busy(&mut self, meeting: &ResolvedMeeting, _: u64) {
        let (problem, mut counted) = (self.diary.problem, Vec::<Range<u32>>::new());
        for &position in &self.diary.student.agenda.commitments {
            let busy = &problem.commitments[position as usize];
            if meeting.day == Some(busy.day) {
                let during = common(&meeting.quanta, &problem.calendar().touched(busy.start, busy.end));
                let quanta =
                    during.clone().filter(|quantum| !counted.iter().any(|range| range.contains(quantum))).count();
                if quanta > 0 {
                    self.conflict(ConflictKind::Busy { commitment: position }, &[meeting], quanta as u64);
                    counted.push(during);
                }
            }
        }
    }

    fn waiting(&mut self, event: EventIndex, quanta: u64) {
        let (student, kind) = (self.student, ConflictKind::Waiting);
        self.found.push(Conflict { student, event, kind, sections: Vec::new(), days: Vec::new(), quanta });
    }
}

/// Whether two kinds differ in no more than the day of a commitment.
fn is_same(problem: &Problem, one: ConflictKind, other: ConflictKind) -> bool {
    let row = |position: u32| {
        let busy = &problem.commitments[position as usize];
        (busy.start, busy.end, &busy.kind, busy.site)
    };
    match (one, other) {
        (ConflictKind::Busy { commitment: a }, ConflictKind::Busy { commitment: b })
        | (ConflictKind::Travel { commitment: Some(a), .. }, ConflictKind::Travel { commitment: Some(b), .. }) => {
            row(a) == row(b)
        }
        _ => one == other,
    }
}
