//! Prints what the checker found.

mod figures;
mod people;

use std::collections::BTreeMap;

use serde::Serialize;

use super::output::Page;
use crate::model::words::count;
use crate::model::{Listing, Problem, Timetable};
use crate::rules::{self, Verdict, Violation, WhoMoved};

/// The most breaches of one rule that are printed. JSON has them all.
const MOST_SHOWN: usize = 20;

/// A verdict, and who moved if there is a published timetable. Serialises as `check --json`.
#[derive(Default, Serialize)]
pub struct Checked {
    #[serde(flatten)]
    pub verdict: Verdict,
    #[serde(rename = "changes", serialize_with = "count_changes", skip_serializing_if = "Option::is_none")]
    pub moved: Option<WhoMoved>,
    /// Empty unless the problem has teachers or waiting lists to report on.
    #[serde(skip)]
    timetable: Timetable,
}

/// The scores that no timetable can go below, as far as is proven.
#[derive(Clone, Copy, Default)]
pub struct Proofs {
    pub conflicts: u64,
    pub staff_minutes: u64,
    pub preferences: u64,
    /// The warnings of input that was left unread. The proofs hold for what was read.
    pub omissions: usize,
}

impl Checked {
    /// Checks `listing`, and compares it with `published`.
    pub fn new(problem: &Problem, listing: &Listing, published: Option<&Listing>) -> Self {
        let verdict = rules::check(problem, listing);
        let has_people = !problem.teachers.is_empty() || verdict.students_waiting > 0;
        let timetable = if has_people { listing.resolve(problem) } else { Timetable::default() };
        Self { verdict, moved: published.map(|earlier| rules::who_moved(problem, earlier, listing)), timetable }
    }

    /// No scores, but every JSON key that a timetable of `problem` would have.
    pub fn blank(problem: &Problem, has_published: bool) -> Self {
        let (preferences, ranks) = problem.has_preferences().then_some((0, BTreeMap::new())).unzip();
        let waiting = problem.events.iter().any(|event| event.spec.waitlist).then_some(0);
        let verdict = Verdict { preferences, ranks, waiting, ..Verdict::default() };
        Self { verdict, moved: has_published.then(WhoMoved::default), ..Self::default() }
    }

    /// Adds the figures and the lists of people to `page`.
    pub fn add_scores(&self, page: &mut Page, problem: &Problem, proofs: Option<Proofs>) {
        self.add_figures(page, problem, proofs);
        self.add_people(page, problem);
    }

    /// Adds the broken rules to `page`, rule by rule.
    pub fn add_violations(&self, page: &mut Page) {
        for breaches in self.verdict.violations.chunk_by(|a, b| a.rule == b.rule) {
            let line = |breach: &Violation| format!("{}: {}", breach.at, breach.message);
            let heading = format!("{}, broken {}:", breaches[0].rule, count(breaches.len(), "time"));
            page.shortlist(heading, breaches.iter().map(line), MOST_SHOWN);
        }
    }
}

fn count_changes<S: serde::Serializer>(moved: &Option<WhoMoved>, serializer: S) -> Result<S::Ok, S::Error> {
    moved.as_ref().map(|moved| moved.students.len()).serialize(serializer)
}
