//! All the rules and scores together.

use serde::Serialize;

use super::sheet::{Entry, Sheet};
use super::{ComfortTerms, Violation, comfort, conflicts, each_event, each_section, moves, pins, sharing, students};
use crate::model::{Listing, Problem, Scores, Timetable};

/// What the checker finds. The fields are the keys of `check --json`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Verdict {
    /// Whether every hard rule holds.
    pub valid: bool,
    pub conflicts: u64,
    pub students_in_conflict: usize,
    pub sections: usize,
    /// Negative only where sections end before they start.
    pub staff_minutes: i64,
    pub discomfort: u64,
    pub comfort: ComfortTerms,
    pub violations: Vec<Violation>,
}

/// Checks and scores a timetable as a file states it.
pub fn check(problem: &Problem, listing: &Listing) -> Verdict {
    let sheet = Sheet::of_listing(problem, listing);
    let violations = broken_rules(&sheet);
    Verdict { valid: violations.is_empty(), violations, ..tally(&sheet) }
}

/// Every breach of a hard rule, in the order of [`Rule`](super::Rule).
pub fn violations(problem: &Problem, timetable: &Timetable) -> Vec<Violation> {
    broken_rules(&Sheet::of_timetable(problem, timetable))
}

/// The scores, with `changes` counted from `published`.
pub fn scores(problem: &Problem, timetable: &Timetable, published: Option<&Listing>) -> Scores {
    let Verdict { conflicts, staff_minutes, discomfort, .. } = tally(&Sheet::of_timetable(problem, timetable));
    Scores {
        conflicts,
        changes: published.map_or(0, |published| moves(published, &Listing::of(problem, timetable)).len() as u64),
        staff_minutes: staff_minutes.unsigned_abs(),
        discomfort,
        teacher_changes: 0,
        preferences: 0,
        ties: crate::model::Ties {
            section_sizes: timetable.sections().iter().map(|section| (section.students.len() as u64).pow(2)).sum(),
            ..Default::default()
        },
    }
}

fn broken_rules(sheet: &Sheet) -> Vec<Violation> {
    let mut by_event = vec![Vec::new(); sheet.problem.events.len()];
    sheet.known().for_each(|section| by_event[section.event].push(section.entry));
    let mut found = Vec::new();
    each_section::check(sheet, &mut found);
    sharing::check(sheet, &mut found);
    each_event::check(sheet.problem, &by_event, &mut found);
    students::check(sheet, &by_event, &mut found);
    pins::check(sheet, &mut found);
    found.sort_by_key(|violation| violation.rule);
    found
}

/// A verdict's scores, without its rules.
fn tally(sheet: &Sheet) -> Verdict {
    let problem = sheet.problem;
    let staff_minutes = |entry: &Entry| {
        let staff = problem.events[entry.event?].spec.staff_in(entry.room_id);
        Some(entry.minutes() * i64::from(staff))
    };
    let mut verdict = Verdict {
        sections: sheet.entries.len(),
        staff_minutes: sheet.entries.iter().filter_map(staff_minutes).sum(),
        ..Verdict::default()
    };
    for (student, diary) in sheet.diaries() {
        let conflicts = conflicts::of_student(student, &diary);
        verdict.conflicts += conflicts;
        verdict.students_in_conflict += usize::from(conflicts > 0);
        verdict.comfort += comfort::of_student(problem, student, &diary);
    }
    verdict.discomfort = verdict.comfort.discomfort(&problem.spec.comfort);
    verdict
}
