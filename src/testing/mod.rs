//! Problems for tests: written, random, and solved by exhaustive search.

mod crowded;
mod draft;
mod draft_term;
mod exhaustive;
mod features;
mod optimality;
mod planted;
mod random;
mod tests;
mod tiny;

pub use crowded::crowded_problem;
pub use draft::{Draft, student, window};
pub use exhaustive::{best_timetable, least, least_off_grid, optimum, with_default_caps};
pub use planted::{planted_problem, small_problem};
pub use tiny::tiny_problem;

type Rng = rand::rngs::Xoshiro256PlusPlus;
