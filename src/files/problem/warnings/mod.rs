//! What looks wrong in a problem, though it has a meaning.

mod rules;
mod times;
mod twins;
mod unused;

use super::ProblemFile;
use super::read_spec::Outline;
use super::table_loader::Origins;
use crate::files::Diagnostic;
use crate::files::table::{IdKind, Ids, Origin};
use crate::model::{Id, Problem};

/// Warnings of one kind beyond so many are only counted.
const MOST_OF_A_KIND: usize = 5;

impl ProblemFile {
    /// How many warnings say that something may have been dropped. "Optimal" and "impossible" are said with this count.
    pub fn omissions(&self) -> usize {
        self.warnings().iter().filter(|warning| warning.is_omission).count()
    }
}

/// A loaded problem, and where each part of it was read.
pub struct Review<'a> {
    pub problem: &'a Problem,
    pub outline: &'a Outline<'a>,
    pub origins: &'a Origins,
    pub ids: &'a Ids,
}

impl Review<'_> {
    /// Every warning.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let twins = [IdKind::Student, IdKind::Course, IdKind::Room, IdKind::Event].map(|kind| self.twins(kind));
        let others = [
            self.events_without_students(),
            self.odd_rules(),
            self.tables_of_other_days(),
            self.rows_at_night(),
            self.lectures_nobody_takes(),
            self.rosters_of_other_events(),
            self.teams_of_other_courses(),
            self.strangers(),
        ];
        twins.into_iter().chain(others).flatten().collect()
    }
}

/// An id, and the table and row that have it.
type Mention<'a> = (&'a Id, &'a Origin, usize);

fn mentions<'a>(
    origin: &'a Option<Origin>,
    column: impl Iterator<Item = Option<&'a Id>>,
) -> impl Iterator<Item = Mention<'a>> {
    column.enumerate().filter_map(|(position, id)| Some((id?, origin.as_ref()?, position)))
}

fn first_few<T>(found: Vec<T>, describe: impl Fn(T) -> Diagnostic) -> Vec<Diagnostic> {
    let more = found.len().saturating_sub(MOST_OF_A_KIND);
    let mut warnings: Vec<Diagnostic> = found.into_iter().take(MOST_OF_A_KIND).map(describe).collect();
    if let Some(last) = warnings.last_mut().filter(|_| more > 0) {
        last.message += &format!(" (and {more} more like it)");
    }
    warnings
}
