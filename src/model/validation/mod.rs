//! Finds what makes a spec meaningless or too large. The file reader and the screen's forms share it.
//!
//! Rules that merely cannot be met together are no faults: the advice layer explains those.

mod calendar;
mod entries;
mod keys;
mod series;
mod size;
mod teams;
#[cfg(test)]
mod tests;
mod warnings;

use std::fmt;

use super::{Id, Spec, SpecList, SpecPart, Tables};

/// Looking for near misses takes a pass over all ids, so only the first faults get one.
const MOST_SUGGESTIONS: usize = 200;

/// [`SpecPart`] without teachers, travel and limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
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
    pub part: SpecPart,
    pub entry: Entry,
    /// The key at fault, as the problem file spells it.
    pub key: &'static str,
    /// The item at fault, where the key holds several.
    pub item: Option<Id>,
    /// Whether it rests on other keys of the part or the calendar, and so means nothing if one could not be read.
    pub rests_on_others: bool,
    pub message: String,
    pub remedy: String,
}

impl Fault {
    /// A fault of `key` as a whole.
    pub fn new(part: SpecPart, key: &'static str, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        let entry = match part {
            SpecPart::Calendar => Entry::Calendar,
            SpecPart::Comfort => Entry::Comfort,
            SpecPart::Entry(SpecList::Rooms, position) => Entry::Room(position),
            SpecPart::Entry(SpecList::Assets, position) => Entry::Asset(position),
            SpecPart::Entry(SpecList::Events, position) => Entry::Event(position),
            SpecPart::Entry(SpecList::Pins, position) => Entry::Pin(position),
            _ => Entry::Whole,
        };
        Self { part, entry, key, item: None, rests_on_others: false, message: message.into(), remedy: remedy.into() }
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
        let stages = [|spec: &Self, _: &Tables| size::of_lists(spec), of_parts, size::of_products, teams::too_large];
        stages.iter().map(|stage| stage(self, tables)).find(|faults| !faults.is_empty()).unwrap_or_default()
    }
}

fn of_parts(spec: &Spec, tables: &Tables) -> Vec<Fault> {
    let mut found = FaultList { part: SpecPart::Calendar, faults: Vec::new() };
    found.calendar(&spec.calendar);
    let sound_calendar = found.faults.is_empty().then_some(&spec.calendar);
    found.entries(spec, sound_calendar);
    found.keys(spec, tables);
    found.faults
}

/// The faults found so far, and the part that is being checked.
struct FaultList {
    part: SpecPart,
    faults: Vec<Fault>,
}

impl FaultList {
    fn on(&mut self, list: SpecList, position: usize) -> &mut Self {
        self.part = SpecPart::Entry(list, position);
        self
    }

    fn add(&mut self, key: &'static str, message: impl Into<String>, remedy: impl Into<String>) -> &mut Fault {
        self.faults.push_mut(Fault::new(self.part, key, message, remedy))
    }

    /// Adds a fault that rests on other keys too.
    fn add_mismatch(&mut self, key: &'static str, message: impl Into<String>, remedy: impl Into<String>) -> &mut Fault {
        let fault = self.add(key, message, remedy);
        fault.rests_on_others = true;
        fault
    }
}
