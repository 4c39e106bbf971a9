//! What `explain` prints.

use std::path::Path;

use serde::Serialize;

use super::explanation::Explanation;
use crate::advice::{Cause, Suggestion};
use crate::cli::causes::{self, CauseJson, CauseLists};
use crate::cli::output::Page;
use crate::cli::verdict::Proofs;
use crate::model::Objective;
use crate::model::words::{count, number};
use crate::rules::{self, Violation};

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
    staff_bound: Option<u64>,
    preferences_bound: Option<u64>,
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
    /// Positions in `causes`.
    mends: Vec<usize>,
    added_staff_minutes: Option<i64>,
    students_moved: Option<usize>,
}

impl<'a> Json<'a> {
    /// All that was found out.
    pub fn new(explanation: &'a Explanation, ways_out: &'a [Suggestion]) -> Self {
        let spell = |way: &'a Suggestion| SuggestionJson {
            text: way.to_string(),
            change: &way.change,
            conflicts_before: way.before,
            conflicts: way.conflicts(),
            mends: (0..explanation.causes.len()).filter(|&cause| way.mends(&explanation.causes[cause])).collect(),
            added_staff_minutes: way.cost.map(|cost| cost.staff_minutes),
            students_moved: way.cost.map(|cost| cost.students_moved),
        };
        Self {
            lower_bound: explanation.bound,
            impossible: explanation.is_impossible,
            valid: explanation.is_valid(),
            conflicts: explanation.conflicts(),
            proven_optimal: explanation.conflicts() == Some(explanation.bound),
            fewest_conflicts_found: explanation.fewest(),
            staff_floor: explanation.staff_floor,
            staff_bound: explanation.raised_floor(Objective::Staff),
            preferences_bound: explanation.raised_floor(Objective::Preferences),
            violations: explanation.subject.as_ref().map_or(&[], |checked| &checked.verdict.violations),
            causes: causes::to_json(&explanation.problem, &explanation.causes),
            suggestions: ways_out.iter().map(spell).collect(),
        }
    }
}

/// How things stand, why, and the ways out. `given` is where the explained timetable came from, `omissions`
/// counts the warnings of unread input, and `is_late` says that the time limit ended the work.
pub fn page(
    explanation: &Explanation,
    given: Option<&Path>,
    ways_out: &[Suggestion],
    omissions: usize,
    is_late: bool,
) -> Page {
    let (mut page, problem) = (Page::default(), &*explanation.problem);
    match (&explanation.subject, given) {
        (Some(checked), Some(path)) if checked.verdict.valid => {
            page.line(format_args!("{} is valid.", path.display()));
            let staff_minutes = explanation.raised_floor(Objective::Staff).unwrap_or(explanation.staff_floor);
            let preferences = explanation.raised_floor(Objective::Preferences).unwrap_or(0);
            let proofs = Proofs { conflicts: explanation.bound, staff_minutes, preferences, omissions };
            checked.add_scores(&mut page, problem, Some(proofs));
        }
        (Some(checked), Some(path)) => {
            page.line(format_args!("{} breaks hard rules, so its conflicts are not explained.", path.display()));
            checked.add_violations(&mut page);
        }
        _ => {}
    }
    if given.is_none() || explanation.fewest() != explanation.conflicts() || explanation.fewest().is_none() {
        page.gap();
        page.line(outlook(explanation, &rules::proviso(omissions)));
    }
    if explanation.is_off_grid {
        page.line("Some of its starts lie between two quanta, so the causes are those of the best timetable found.");
    }
    let (proven, unproven): (Vec<&Cause>, Vec<&Cause>) = explanation.causes.iter().partition(|cause| cause.proven);
    let headings = match explanation.is_valid() {
        true => ["Conflicts that no timetable avoids:", "Conflicts that are not proven unavoidable:"],
        false => ["Why it is impossible:", "What stood in the way most:"],
    };
    let mut lists = CauseLists::full(problem, ways_out);
    for (heading, causes) in headings.into_iter().zip([proven, unproven]) {
        lists.add(&mut page, heading, causes);
    }
    lists.add_remaining_ways_out(&mut page);
    if ways_out.is_empty() && explanation.fewest() != Some(0) {
        page.gap();
        page.line(match is_late {
            true => "Time ran out before a way out was found; --time-limit gives it longer.",
            false => "No small change of the rules that was tried gains anything.",
        });
    }
    page
}

/// What the problem allows, whatever timetable was given.
fn outlook(explanation: &Explanation, proviso: &str) -> String {
    match explanation.fewest() {
        None if explanation.is_impossible => format!("It is proven that no valid timetable exists{proviso}."),
        None => "A short search found no valid timetable. That none exists is unproven; --time-limit gives it longer."
            .into(),
        Some(_) if explanation.problem.seats() == 0 => {
            "No student is being timetabled, since no event has any. `labweave check` says why.".into()
        }
        Some(0) => "A short search found a timetable with no conflicts. `labweave solve` writes one.".into(),
        Some(fewest) => {
            let proof = match explanation.bound {
                bound if bound == fewest => format!("That is proven optimal: no timetable has fewer{proviso}"),
                0 => "A longer one may find fewer".into(),
                bound => format!("No timetable has fewer than {}", number(bound)),
            };
            format!("A short search found a timetable with {}. {proof}.", count(fewest, "conflict"))
        }
    }
}
