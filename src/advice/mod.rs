//! Lower bounds, causes and ways out. Knows nothing of files or the terminal.

mod blockers;
mod bound;
mod cause;
mod conflicts;
mod impossible;
mod scope;
mod ways_out;
mod words;

pub use blockers::blocker_causes;
pub use bound::{quick_bound, raise_bound, staff_floor};
pub use cause::{Cause, CauseKind};
pub use conflicts::conflict_causes;
pub use impossible::impossibilities;
pub use ways_out::{Suggestion, suggest};
