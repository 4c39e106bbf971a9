//! One change of the rules, and a problem with some of them made.

use std::rc::Rc;
use std::sync::Arc;

use crate::model::{Listing, Problem, Spec, Tables, Timetable};
use crate::rules;

/// A change that allows more timetables, or counts fewer conflicts.
pub struct Relaxation {
    /// An order in the coordinator's words.
    pub text: String,
    /// How much it asks for: about 1 for a seat, 2 for a section or an hour, and 6 for a day.
    pub size: u32,
    /// Whether it lifts only the search's own cap on sections, which is no rule.
    lifts_default: bool,
    edit: Box<dyn Fn(&mut Spec)>,
    /// Where the change needs other tables.
    tables: Option<Arc<Tables>>,
    translation: Option<Translation>,
}

/// Rewrites a timetable for a problem whose events have changed.
type Translation = Rc<dyn Fn(&mut Listing)>;

/// Ever larger steps of one kind of change.
pub type RelaxationSteps = Vec<Relaxation>;

impl Relaxation {
    /// The change that `edit` makes.
    pub fn new(text: String, size: u32, edit: impl Fn(&mut Spec) + 'static) -> Self {
        Self { text, size, lifts_default: false, edit: Box::new(edit), tables: None, translation: None }
    }

    /// The same, where no written rule is in the way.
    pub fn lifting_default(self) -> Self {
        Self { lifts_default: true, ..self }
    }

    /// The same, where it adds events: with the `tables` that they need, and a way to `translate` a timetable.
    pub fn adding_events(self, tables: Option<Tables>, translate: impl Fn(&mut Listing) + 'static) -> Self {
        Self { tables: tables.map(Arc::new), translation: Some(Rc::new(translate)), ..self }
    }
}

/// A problem with some changes made.
pub struct RelaxedProblem {
    pub problem: Arc<Problem>,
    pub changes: Vec<String>,
    pub size: u32,
    lifts_default: bool,
    translations: Vec<Translation>,
}

impl RelaxedProblem {
    /// `problem` as it is.
    pub fn none(problem: &Arc<Problem>) -> Self {
        Self {
            problem: Arc::clone(problem),
            changes: Vec::new(),
            size: 0,
            lifts_default: false,
            translations: Vec::new(),
        }
    }

    /// With one more change, unless that takes the problem past its limits.
    pub fn and(&self, relaxation: &Relaxation) -> Option<Self> {
        let (mut spec, tables) =
            (self.problem.spec.clone(), relaxation.tables.as_ref().unwrap_or(&self.problem.tables));
        (relaxation.edit)(&mut spec);
        spec.faults(tables).is_empty().then(|| Self {
            problem: Arc::new(Problem::build(spec, Arc::clone(tables))),
            changes: self.changes.iter().chain([&relaxation.text]).cloned().collect(),
            size: self.size + relaxation.size,
            lifts_default: self.lifts_default || relaxation.lifts_default,
            translations: self.translations.iter().chain(&relaxation.translation).cloned().collect(),
        })
    }

    /// A timetable of the original problem, in this one's events.
    pub fn translate(&self, original: &Listing) -> Listing {
        let mut listing = original.clone();
        self.translations.iter().for_each(|translate| translate(&mut listing));
        listing
    }

    /// Whether `timetable`, with so many `conflicts`, makes use of the changes to `original`. If not, it is just a
    /// luckier search's.
    pub fn is_needed_for(&self, timetable: &Timetable, conflicts: u64, original: &Problem) -> bool {
        let listing = Listing::of(&self.problem, timetable);
        let verdict = rules::check(original, &listing);
        // A start between two quanta is valid, but no search of the original finds it.
        let is_off_grid = listing.meetings.iter().any(|meeting| meeting.place(original).is_none());
        self.lifts_default || !verdict.valid || verdict.conflicts > conflicts || is_off_grid
    }

    /// The changes as one order.
    pub fn in_words(&self) -> String {
        let first = self.changes.first().cloned().unwrap_or_default();
        // Each text begins with an ASCII verb.
        self.changes
            .iter()
            .skip(1)
            .fold(first, |all, next| format!("{all}, and {}{}", next[..1].to_lowercase(), &next[1..]))
    }
}
