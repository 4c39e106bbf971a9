//! Finds good timetables. Knows nothing of files or the terminal.

mod breeder;
mod control;
mod cpu;
mod params;

pub use breeder::{Blocker, Obstacle, Solution};
pub use control::Control;
pub use params::{Algorithm, PARAMETERS, Parameter, Params};

/// The random number generator: fast, and the same on every platform.
type Rng = rand::rngs::Xoshiro256PlusPlus;
