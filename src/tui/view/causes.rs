//! The rows of the panel of causes.

use crate::advice::{Cause, Suggestion};
use crate::tui::work::AdviceState;

/// A row of the panel.
#[derive(Clone, Copy, Debug)]
pub enum AdviceRow<'a> {
    /// A suggestion, and its position among them.
    WayOut(usize, &'a Suggestion),
    Cause(&'a Cause),
}

impl AdviceRow<'_> {
    /// The words by which the row is known again when the list has changed.
    pub fn key(&self) -> &str {
        match self {
            Self::WayOut(_, way) => &way.change,
            Self::Cause(cause) => &cause.text,
        }
    }
}

/// Each cause, followed by the ways out that mend it. One that mends none in particular follows the first.
pub fn advice_rows(advice: &AdviceState) -> Vec<AdviceRow<'_>> {
    let mends_none = |way: &Suggestion| !advice.causes.iter().any(|cause| way.mends(cause));
    let mut rows = Vec::new();
    for (number, cause) in advice.causes.iter().enumerate() {
        let ways = advice.ways_out.iter().enumerate();
        let ways = ways.filter(|(_, way)| way.mends(cause) || (number == 0 && mends_none(way)));
        rows.push(AdviceRow::Cause(cause));
        rows.extend(ways.map(|(position, way)| AdviceRow::WayOut(position, way)));
    }
    rows
}
