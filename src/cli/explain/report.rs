//! What `explain` prints.

use std::path::Path;

use serde::Serialize;

use super::inquiry::Inquiry;
use crate::advice::{self, Cause, Suggestion};
use crate::cli::causes::{self, CauseJson};
use crate::cli::output::Page;
use crate::cli::verdict::Floors;
use crate::model::Problem;
use crate::model::words::{count, list, number};
use crate::rules::Violation;

/// The most causes under one heading. JSON has them all.
const MOST_SHOWN: usize = 30;

/// The keys of `explain --json`.
#[derive(Serialize)]
pub struct Json<'a> {
    lower_bound: u64,
    impossible: bool,
    valid: bool,
    conflicts: Option<u64>,
    proven_optimal: bool,
    fewest_conflicts_found: Option<u64>,
    staff_floor: u64,
    violations: &'a [Violation],
    causes: Vec<CauseJson<'a>>,
    suggestions: Vec<SuggestionJson<'a>>,
}

#[derive(Serialize)]
struct SuggestionJson<'a> {
    text: String,
    change: &'a str,
    conflicts_before: Option<u64>,
    conflicts: u64,
}

impl<'a> Json<'a> {
    /// All that was found out.
    pub fn new(inquiry: &'a Inquiry, ways_out: &'a [Suggestion]) -> Self {
        let spell = |way: &'a Suggestion| SuggestionJson {
            text: way.to_string(),
            change: &way.change,
            conflicts_before: way.before,
            conflicts: way.solution.scores.conflicts,
        };
        Self {
            lower_bound: inquiry.bound,
            impossible: inquiry.is_impossible,
            valid: inquiry.is_valid(),
            conflicts: inquiry.conflicts(),
            proven_optimal: inquiry.conflicts() == Some(inquiry.bound),
            fewest_conflicts_found: inquiry.fewest(),
            staff_floor: advice::staff_floor(&inquiry.problem),
            violations: inquiry.subject.as_ref().map_or(&[], |checked| &checked.verdict.violations),
            causes: causes::to_json(&inquiry.problem, &inquiry.causes),
            suggestions: ways_out.iter().map(spell).collect(),
        }
    }
}

/// How things stand and why. `given` is where the explained timetable came from.
pub fn findings(inquiry: &Inquiry, given: Option<&Path>) -> Page {
    let (mut page, problem) = (Page::default(), &*inquiry.problem);
    match (&inquiry.subject, given) {
        (Some(checked), Some(path)) if checked.verdict.valid => {
            page.line(format_args!("{} is valid.", path.display()));
            let floors = Floors { conflicts: inquiry.bound, staff_minutes: advice::staff_floor(problem) };
            checked.add_scores(&mut page, problem, Some(floors));
        }
        (Some(checked), Some(path)) => {
            page.line(format_args!("{} breaks hard rules, so its conflicts are not explained.", path.display()));
            checked.add_violations(&mut page);
        }
        _ => {}
    }
    if given.is_none() || inquiry.fewest() != inquiry.conflicts() || inquiry.fewest().is_none() {
        page.gap();
        page.line(outlook(inquiry));
    }
    let (proven, unproven): (Vec<&Cause>, Vec<&Cause>) = inquiry.causes.iter().partition(|cause| cause.proven);
    let headings = match inquiry.is_valid() {
        true => ["Conflicts that no timetable avoids:", "Conflicts that are not proven unavoidable:"],
        false => ["Why it is impossible:", "What stood in the way most:"],
    };
    for (heading, causes) in headings.into_iter().zip([proven, unproven]) {
        page.shortlist(heading, causes.into_iter().map(|cause| in_full(problem, cause)), MOST_SHOWN);
    }
    page
}

/// The ways out, or word that there are none. `is_late` says that the time limit ended the look for them.
pub fn ways_out(inquiry: &Inquiry, ways_out: &[Suggestion], is_late: bool) -> Page {
    let mut page = Page::default();
    if inquiry.fewest() != Some(0) {
        page.line("");
        match ways_out {
            [] if is_late => page.line("Time ran out before a way out was found; --time-limit gives it longer."),
            [] => page.line("No small change of the rules that was tried gains anything."),
            _ => page.line("Ways out, each borne out by a checked timetable:"),
        }
        ways_out.iter().for_each(|way| page.line(format_args!("  - {way}")));
    }
    page
}

/// What the problem allows, whatever timetable was given.
fn outlook(inquiry: &Inquiry) -> String {
    match inquiry.fewest() {
        None if inquiry.is_impossible => "It is proven that no valid timetable exists.".into(),
        None => "A short search found no valid timetable. That none exists is unproven; --time-limit gives it longer."
            .into(),
        Some(0) => "A short search found a timetable with no conflicts. `labweave solve` writes one.".into(),
        Some(fewest) => {
            let proof = match inquiry.bound {
                bound if bound == fewest => "That is proven optimal: no timetable has fewer".into(),
                0 => "A longer one may find fewer".into(),
                bound => format!("No timetable has fewer than {}", number(bound)),
            };
            format!("A short search found a timetable with {}. {proof}.", count(fewest, "conflict"))
        }
    }
}

/// The cause with its conflicts and its students.
fn in_full(problem: &Problem, cause: &Cause) -> String {
    let students = cause.students.iter().map(|&student| &problem.students[student]);
    let names = list(students.map(|it| it.name.as_ref().map_or(it.id.to_string(), |name| format!("{} {name}", it.id))));
    match (cause.conflicts, names.is_empty()) {
        (0, true) => cause.text.clone(),
        (0, false) => format!("{} ({names})", cause.text),
        (conflicts, _) => format!("{}: {}, for {names}", cause.text, count(conflicts, "conflict")),
    }
}
