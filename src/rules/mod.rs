//! The plain checker and the scores. Knows nothing of the search.
//!
//! Everything here is recounted from scratch, and holds for a timetable that is damaged in any way.
//! A hard rule is one file in [`hard`], and a kind of conflict is one function in [`conflicts`].

mod comfort;
mod conflicts;
mod diary;
mod hard;
mod headline;
mod keys;
mod loads;
mod moves;
mod preferences;
mod replacement;
mod resolved;
#[cfg(test)]
mod tests;
mod verdict;
mod violation;

pub use comfort::{ComfortCounts, ComfortTerms, day_comfort};
pub use conflicts::{Conflict, ConflictKind, SectionKey, conflicts, conflicts_in, student_conflicts};
pub use hard::Rule;
pub use headline::{ignored_preferences, proviso, why_no_students, why_nobody_is_timetabled};
pub use loads::{TeacherLoad, teacher_loads};
pub use moves::{Reassignment, Seat, WhoMoved, who_moved};
pub use preferences::{missed_choice, rank_of};
pub use replacement::{may_replace, replacement};
pub use verdict::{Verdict, check, scores, verdict, violations};
pub use violation::Violation;
