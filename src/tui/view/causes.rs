//! The rows of the panel of causes.

use crate::advice::{Cause, Suggestion};
use crate::tui::work::Insight;

/// A row of the panel.
#[derive(Clone, Copy, Debug)]
pub enum Advice<'a> {
    /// A suggestion, and its position among them.
    WayOut(usize, &'a Suggestion),
    Cause(&'a Cause),
}

impl Advice<'_> {
    /// The words by which the row is known again when the list has changed.
    pub fn key(&self) -> &str {
        match self {
            Self::WayOut(_, way) => &way.change,
            Self::Cause(cause) => &cause.text,
        }
    }
}

/// The main cause and the best way out, so that both show in a small panel, then the other ways and causes.
pub fn advice_rows(insight: &Insight) -> Vec<Advice<'_>> {
    let mut causes = insight.causes.iter().map(Advice::Cause);
    let ways = insight.ways_out.iter().enumerate().map(|(position, way)| Advice::WayOut(position, way));
    causes.next().into_iter().chain(ways).chain(causes).collect()
}
