//! Prints what the checker found.

use serde::Serialize;

use super::output::Page;
use crate::model::words::{count, duration, number};
use crate::model::{Listing, Problem};
use crate::rules::{self, ComfortTerms, Move, Verdict, Violation};

/// The most breaches of one rule that are printed. JSON has them all.
const MOST_SHOWN: usize = 20;

/// A verdict, and who moved if there is a published timetable. Serialises as `check --json`.
#[derive(Serialize)]
pub struct Checked {
    #[serde(flatten)]
    pub verdict: Verdict,
    #[serde(rename = "changes", serialize_with = "count_moves", skip_serializing_if = "Option::is_none")]
    pub moves: Option<Vec<Move>>,
}

/// What is known of the best that any timetable can score.
#[derive(Clone, Copy)]
pub struct Floors {
    pub conflicts: u64,
    pub staff_minutes: u64,
}

impl Checked {
    /// Checks `listing`, and compares it with `published`.
    pub fn new(problem: &Problem, listing: &Listing, published: Option<&Listing>) -> Self {
        Self { verdict: rules::check(problem, listing), moves: published.map(|earlier| rules::moves(earlier, listing)) }
    }

    /// Adds the scores to `page`, each beside its floor if they are known.
    pub fn add_scores(&self, page: &mut Page, problem: &Problem, floors: Option<Floors>) {
        let Verdict { conflicts, students_in_conflict, sections, staff_minutes, discomfort, comfort, .. } =
            self.verdict;
        let who =
            if conflicts > 0 { format!(", of {}", count(students_in_conflict, "student")) } else { String::new() };
        let proof = floors.map_or(String::new(), |floors| match floors.conflicts {
            bound if bound == conflicts => " (proven optimal: no timetable has fewer)".to_owned(),
            bound => format!(" (lower bound {}; not proven optimal)", number(bound)),
        });
        page.figure("Conflicts", format_args!("{}{who}{proof}", number(conflicts)));
        if let Some(moves) = &self.moves {
            let students = moves.chunk_by(|a, b| a.student == b.student).count();
            let (changes, seats, students) =
                (number(moves.len()), count(problem.seats(), "seat"), count(students, "student"));
            page.figure("Changes", format_args!("{changes} of {seats}, moving {students}"));
        }
        let staff = u64::try_from(staff_minutes).map_or(format!("{staff_minutes} min"), duration);
        let floor = floors.map_or(String::new(), |floors| format!(" (floor {})", duration(floors.staff_minutes)));
        page.figure("Staff", format_args!("{staff} in {}{floor}", count(sections, "section")));
        page.figure("Discomfort", format_args!("{} ({})", number(discomfort), comfort_words(comfort.students)));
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

fn comfort_words(ComfortTerms { lone_day, late, long_run, idle }: ComfortTerms) -> String {
    let [late, long_run, idle] = [late, long_run, idle].map(number);
    format!("{}; quanta: {late} late, {long_run} in long runs, {idle} idle", count(lone_day, "lone day"))
}

fn count_moves<S: serde::Serializer>(moves: &Option<Vec<Move>>, serializer: S) -> Result<S::Ok, S::Error> {
    moves.as_ref().map(Vec::len).serialize(serializer)
}
