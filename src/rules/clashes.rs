//! The conflicts of a timetable, one by one.

use std::ops::Range;

use crate::model::{EventIndex, Place, Problem, Section, StudentIndex, Timetable};

/// A student's section, and one thing that it overlaps.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clash {
    pub student: StudentIndex,
    pub event: EventIndex,
    pub place: Place,
    pub with: Overlap,
    /// The quanta that both touch, on the section's day.
    pub during: Range<u32>,
    /// What it adds to the conflicts. Where two lectures coincide, the first takes their common quanta.
    pub quanta: u32,
}

/// What a section overlaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Overlap {
    /// Another of the student's sections, which starts no earlier.
    Lab { event: EventIndex, place: Place },
    /// A lecture or other commitment, as a position in [`Problem::commitments`].
    Commitment(u32),
}

/// Every clash, by student and then time. Their `quanta` add up to the conflicts.
pub fn clashes(problem: &Problem, timetable: &Timetable) -> Vec<Clash> {
    let mut in_time_order = Vec::from_iter(timetable.sections());
    in_time_order.sort_by_key(|section| section.place);
    let mut diaries = vec![Vec::new(); problem.students.len()];
    for section in in_time_order {
        section.students.iter().for_each(|&student| diaries[student].push(section));
    }
    let mut found = Vec::new();
    for (student, diary) in StudentIndex::all(diaries.len()).zip(&diaries) {
        for (position, section) in diary.iter().enumerate() {
            found.extend(with_commitments(problem, student, section));
            found.extend(diary[position + 1..].iter().map_while(|later| with_lab(problem, student, section, later)));
        }
    }
    found
}

fn with_lab(problem: &Problem, student: StudentIndex, section: &Section, later: &Section) -> Option<Clash> {
    let (own, theirs) = (quanta(problem, section), quanta(problem, later));
    let during = common(&own, &theirs);
    let with = Overlap::Lab { event: later.event, place: later.place };
    (section.place.start.day == later.place.start.day && !during.is_empty()).then(|| Clash {
        student,
        event: section.event,
        place: section.place,
        with,
        quanta: during.end - during.start,
        during,
    })
}

fn with_commitments(problem: &Problem, student: StudentIndex, section: &Section) -> Vec<Clash> {
    let (day, own) = (section.place.start.day, quanta(problem, section));
    let mut found: Vec<Clash> = Vec::new();
    if problem.students[student].agenda.busy.count(day, own.clone()) == 0 {
        return found;
    }
    for &position in &problem.students[student].agenda.commitments {
        let commitment = &problem.commitments[position as usize];
        let during = common(&own, &problem.calendar().touched(commitment.start, commitment.end));
        let is_new = |quantum: &u32| !found.iter().any(|clash| clash.during.contains(quantum));
        let quanta = during.clone().filter(is_new).count() as u32;
        if commitment.day == day && quanta > 0 {
            let with = Overlap::Commitment(position);
            found.push(Clash { student, event: section.event, place: section.place, with, during, quanta });
        }
    }
    found
}

fn quanta(problem: &Problem, section: &Section) -> Range<u32> {
    let (start, end) = problem.hours(section.event, section.place.start);
    problem.calendar().touched(start, end)
}

fn common(a: &Range<u32>, b: &Range<u32>) -> Range<u32> {
    a.start.max(b.start)..a.end.min(b.end)
}
