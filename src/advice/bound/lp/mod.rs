//! Lower bounds for integer programs, by linear programming and branching. Knows nothing of timetables.
//!
//! Floating point only proposes multipliers for the rows. The bound that they give is worked out in integers, and
//! holds for any multipliers at all, so a rounding error can weaken it but never make it false.

mod branching;
mod pdhg;
mod program;
#[cfg(test)]
mod tests;

pub use branching::{BoundEnding, LowerBound, lower_bound};
pub use program::{Program, Term, Variable, gcd};
