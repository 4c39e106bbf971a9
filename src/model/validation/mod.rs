//! Finds what makes a spec meaningless or too large. The file reader and the screen's forms share it.
//!
//! Rules that merely cannot be met together are no faults: the advice layer explains those.

mod entries;
mod size;
mod teams;
#[cfg(test)]
mod tests;

use std::fmt;

use super::{Id, Spec, Tables};

/// A part of a spec. Lists are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
    /// The problem as a whole.
    Whole,
    Calendar,
    Comfort,
    Room(usize),
    Asset(usize),
    Event(usize),
    Pin(usize),
}

/// One thing wrong with a spec.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub entry: Entry,
    /// The key at fault, as the problem file spells it.
    pub key: &'static str,
    /// The id at fault, where the key holds several.
    pub item: Option<Id>,
    pub message: String,
    pub remedy: String,
}

impl Fault {
    /// A fault of `key` as a whole.
    pub fn new(entry: Entry, key: &'static str, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { entry, key, item: None, message: message.into(), remedy: remedy.into() }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.message, self.remedy)
    }
}

impl Spec {
    /// Everything that must be mended before [`Problem::build`](super::Problem::build) may be called.
    pub fn faults(&self, tables: &Tables) -> Vec<Fault> {
        // Each stage relies on what those before it have found sound.
        let stages =
            [|spec: &Self, _: &Tables| size::of_lists(spec), entries::faults, size::of_products, teams::too_large];
        stages.iter().map(|stage| stage(self, tables)).find(|faults| !faults.is_empty()).unwrap_or_default()
    }
}
