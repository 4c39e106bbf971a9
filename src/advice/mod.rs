//! Lower bounds, causes and ways out. Knows nothing of files or the terminal.

mod blockers;
mod bound;
mod cause;
mod conflicts;
mod domains;
mod impossible;
mod resource;
mod rounding;
mod series;
mod ways_out;
mod words;

pub use blockers::blocker_causes;
pub use bound::{preferences_floor, quick_bound, raise_floor, staff_floor};
pub use cause::{Cause, CauseKind, proven_conflicts};
pub use conflicts::{conflict_causes, student_causes};
pub use impossible::impossibilities;
pub use ways_out::{Suggestion, suggest};
