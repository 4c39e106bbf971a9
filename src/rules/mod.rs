//! The plain checker and the scores, one file for each group of rules. Knows nothing of the search.
//!
//! Everything here is recounted from nothing, in time linear in the timetable, and holds for a
//! timetable that is damaged in any way.

mod clashes;
mod comfort;
mod conflicts;
mod each_event;
mod each_section;
mod moves;
mod pins;
mod relocation;
mod sharing;
mod sheet;
mod students;
#[cfg(test)]
mod tests;
mod verdict;
mod violation;

pub use clashes::{Clash, Overlap, clashes};
pub use comfort::{ComfortTerms, day_comfort};
pub use moves::{Move, Seat, moves};
pub use relocation::relocation;
pub use verdict::{Verdict, check, scores, violations};
pub use violation::{Rule, Violation};
