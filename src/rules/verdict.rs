//! All the rules and scores together.

use std::collections::BTreeMap;

use serde::Serialize;

use super::diary::Diary;
use super::hard::Checker;
use super::resolved::{Resolved, ResolvedMeeting};
use super::{ComfortCounts, Rule, Violation, conflicts, preferences, teacher_loads, who_moved};
use crate::model::{Listing, Problem, Scores, Ties, Timetable, rank_cost};

/// What the checker finds. The fields that are serialised are the keys of `check --json`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Verdict {
    /// Whether every hard rule holds.
    pub valid: bool,
    pub conflicts: u64,
    pub students_in_conflict: usize,
    pub sections: usize,
    /// Negative only where meetings end before they start.
    pub staff_minutes: i64,
    pub discomfort: u64,
    pub comfort: ComfortCounts,
    pub violations: Vec<Violation>,
    /// `None` where the problem has no preferences table, as is `ranks`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preferences: Option<u64>,
    /// How often each rank was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranks: Option<BTreeMap<u32, u64>>,
    /// The (student, event) pairs with no seat. `None` where no event has a waiting list.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waiting: Option<usize>,
    /// The students with a conflict other than waiting.
    #[serde(skip)]
    pub students_clashing: usize,
    /// The conflicts other than waiting.
    #[serde(skip)]
    pub quanta_clashing: u64,
    /// The students who wait for one seat or more.
    #[serde(skip)]
    pub students_waiting: usize,
}

/// Checks and scores a timetable as a file states it.
pub fn check(problem: &Problem, listing: &Listing) -> Verdict {
    judge(&Resolved::of_listing(problem, listing))
}

/// Checks and scores a timetable.
pub fn verdict(problem: &Problem, timetable: &Timetable) -> Verdict {
    judge(&Resolved::of_sections(problem, timetable.sections()))
}

/// Every breach of a hard rule, in the order of [`Rule`].
pub fn violations(problem: &Problem, timetable: &Timetable) -> Vec<Violation> {
    broken_rules(&Resolved::of_sections(problem, timetable.sections()))
}

/// The scores, with changes counted from `published`.
pub fn scores(problem: &Problem, timetable: &Timetable, published: Option<&Listing>) -> Scores {
    let sections = timetable.sections();
    let Verdict { conflicts, staff_minutes, discomfort, preferences, .. } =
        tally(&Resolved::of_sections(problem, sections));
    let moved =
        published.map(|published| who_moved(problem, published, &Listing::of(problem, timetable))).unwrap_or_default();
    let loads = problem.teachers.iter().zip(teacher_loads(problem, timetable));
    Scores {
        conflicts,
        changes: moved.students.len() as u64,
        teacher_changes: moved.teacher_changes() as u64,
        staff_minutes: staff_minutes.unsigned_abs(),
        preferences: preferences.unwrap_or(0),
        discomfort,
        ties: Ties {
            teacher_load: loads.map(|(teacher, load)| Ties::of_load(teacher, load.minutes)).sum(),
            odd_starts: sections
                .iter()
                .map(|one| Ties::of_start(problem.calendar().clock(one.place.start.quantum)))
                .sum(),
            section_sizes: sections.iter().map(|section| (section.students.len() as u64).pow(2)).sum(),
        },
    }
}

fn judge(timetable: &Resolved) -> Verdict {
    let violations = broken_rules(timetable);
    Verdict { valid: violations.is_empty(), violations, ..tally(timetable) }
}

fn broken_rules(timetable: &Resolved) -> Vec<Violation> {
    let checker = Checker::new(timetable, timetable.problem.event_indices());
    Rule::ALL.iter().flat_map(|&rule| checker.violations(rule)).collect()
}

/// A verdict's scores, without its rules.
fn tally(timetable: &Resolved) -> Verdict {
    let (problem, diaries) = (timetable.problem, Diary::all(timetable));
    let staff_minutes = |meeting: &ResolvedMeeting| {
        Some(meeting.minutes() * i64::from(problem.events[meeting.event?].spec.staff_in(meeting.room_id)))
    };
    let (totals, comfort) =
        (Vec::from_iter(diaries.iter().map(conflicts::total)), ComfortCounts::of(timetable, &diaries));
    let ranks = problem.has_preferences().then(|| preferences::ranks(timetable));
    let has_waitlist = problem.events.iter().any(|event| event.spec.waitlist);
    Verdict {
        valid: false,
        conflicts: totals.iter().map(|total| total.clashing + total.waiting).sum(),
        students_in_conflict: totals.iter().filter(|total| total.clashing + total.waiting > 0).count(),
        sections: timetable.firsts().count(),
        staff_minutes: timetable.meetings.iter().filter_map(staff_minutes).sum(),
        discomfort: comfort.discomfort(&problem.spec.comfort),
        comfort,
        violations: Vec::new(),
        preferences: ranks.as_ref().map(|ranks| ranks.iter().map(|(&rank, given)| rank_cost(rank) * given).sum()),
        ranks,
        waiting: has_waitlist.then(|| totals.iter().map(|total| total.seats_lacking).sum()),
        students_clashing: totals.iter().filter(|total| total.clashing > 0).count(),
        quanta_clashing: totals.iter().map(|total| total.clashing).sum(),
        students_waiting: totals.iter().filter(|total| total.seats_lacking > 0).count(),
    }
}
