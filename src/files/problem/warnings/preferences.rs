//! Warnings about preferences that no section can meet.

use rustc_hash::FxHashSet;

use super::{WarningFinder, first_few};
use crate::files::Diagnostic;
use crate::files::error::quoted;
use crate::model::{EventSpec, PreferenceRow, did_you_mean};

impl WarningFinder<'_> {
    pub(super) fn ineffective_preferences(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let rows = self.preferences().iter().enumerate().filter(|(_, row)| self.is_person(&row.person));
        let found = rows.filter_map(|(position, row)| Some((position, self.flaw(row)?)));
        first_few(found.filter(|(_, flaw)| seen.insert(flaw.0.clone())).collect(), |(position, (message, remedy))| {
            let row = &self.preferences()[position];
            let events = self.problem.spec.events.iter().map(|event| &*event.id);
            let unknown = row.event.as_ref().filter(|event| self.problem.event_named(event).is_none());
            let near_miss = unknown.and_then(|event| did_you_mean(event, events));
            self.origins.preferences.of(position).says(message, near_miss.unwrap_or(remedy.into()))
        })
    }

    /// The message and remedy for a row that can rank no section.
    fn flaw(&self, row: &PreferenceRow) -> Option<(String, &'static str)> {
        const NO_EFFECT: &str = "the row has no effect";
        let problem = self.problem;
        if let Some(event) = row.event.as_ref().filter(|event| problem.event_named(event).is_none()) {
            return Some((format!("the problem has no event {}", quoted(event)), NO_EFFECT));
        }
        let attended =
            problem.student_named(&row.person).into_iter().flat_map(|student| &problem.students[student].events);
        let taught =
            problem.teacher_named(&row.person).into_iter().flat_map(|teacher| &problem.teachers[teacher].events);
        let holds = |event: &&EventSpec| {
            row.event.as_ref().is_none_or(|id| *id == event.id)
                && row.course.as_ref().is_none_or(|id| event.courses.contains(id))
        };
        let events = attended.chain(taught).map(|&event| &problem.events[event].spec).filter(holds);
        let Some(shortest) = events.map(|event| event.minutes).min() else {
            let what = match (&row.event, &row.course) {
                (Some(event), None) => format!("part in event {}", quoted(event)),
                (_, Some(course)) => format!("such event of course {}", quoted(course)),
                (None, None) => "event".into(),
            };
            return Some((format!("{} has no {what}", quoted(&row.person)), NO_EFFECT));
        };
        let (start, end) = (row.start, row.end);
        (start < end && start.plus(shortest) > end).then(|| {
            (
                format!("{start}-{end} is too short for a meeting of {shortest} minutes"),
                "a row must contain a whole meeting to rank it",
            )
        })
    }
}
