//! One change of the rules, and a problem with some of them made.

use std::sync::Arc;

use super::Suggestion;
use crate::model::{Listing, Problem, Spec, Timetable};
use crate::rules;
use crate::search::Solution;

/// A change that allows more timetables.
pub struct Relaxation {
    /// An order in the coordinator's words.
    pub text: String,
    /// How much it asks for: about 1 for a seat, 2 for a section or an hour, and 6 for a day.
    pub size: u32,
    /// Whether it lifts only the search's own cap on sections, which is no rule.
    lifts_default: bool,
    edit: Box<dyn Fn(&mut Spec)>,
}

impl Relaxation {
    /// The change that `edit` makes.
    pub fn new(text: String, size: u32, edit: impl Fn(&mut Spec) + 'static) -> Self {
        Self { text, size, lifts_default: false, edit: Box::new(edit) }
    }

    /// The same, where no written rule is in the way.
    pub fn lifting_default(self) -> Self {
        Self { lifts_default: true, ..self }
    }
}

/// Ever larger steps of one kind of change.
pub type Ladder = Vec<Relaxation>;

/// A problem with some changes made.
pub struct Relaxed {
    pub problem: Arc<Problem>,
    pub changes: Vec<String>,
    pub size: u32,
    lifts_default: bool,
}

impl Relaxed {
    /// `problem` as it is.
    pub fn none(problem: &Arc<Problem>) -> Self {
        Self { problem: Arc::clone(problem), changes: Vec::new(), size: 0, lifts_default: false }
    }

    /// With one more change, unless that takes the problem past its limits.
    pub fn and(&self, relaxation: &Relaxation) -> Option<Self> {
        let (mut spec, tables) = (self.problem.spec.clone(), &self.problem.tables);
        (relaxation.edit)(&mut spec);
        spec.faults(tables).is_empty().then(|| Self {
            problem: Arc::new(Problem::build(spec, Arc::clone(tables))),
            changes: self.changes.iter().chain([&relaxation.text]).cloned().collect(),
            size: self.size + relaxation.size,
            lifts_default: self.lifts_default || relaxation.lifts_default,
        })
    }

    /// Whether `timetable` makes use of the changes to `original`, and is not just a luckier search's.
    pub fn is_needed_for(&self, timetable: &Timetable, original: &Problem) -> bool {
        self.lifts_default || !rules::check(original, &Listing::of(&self.problem, timetable)).valid
    }

    /// The changes as a suggestion that `solution` bears out.
    pub fn suggestion(self, solution: Solution, before: Option<u64>) -> Suggestion {
        let mut changes = self.changes.into_iter();
        let first = changes.next().unwrap_or_default();
        // Each text begins with an ASCII verb.
        let change = changes.fold(first, |all, next| format!("{all}, and {}{}", next[..1].to_lowercase(), &next[1..]));
        Suggestion { change, problem: self.problem, solution, before, size: self.size }
    }
}
