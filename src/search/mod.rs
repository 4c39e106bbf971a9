//! Finds good timetables. Knows nothing of files or the terminal.

mod breeder;
mod brief;
mod control;
mod cpu;
mod evolution;
mod hybrid;
mod layout;
mod order;
mod packer;
mod paper;
mod params;
mod plan;
mod sites;
mod slots;
mod state;
#[cfg(test)]
mod tests;
mod workshop;

use breeder::Focus;
pub use breeder::{Blocker, Obstacle, Solution};
pub use brief::solve_briefly;
pub use control::Control;
pub use evolution::{Evolution, Floors};
pub use order::{Order, Outcome, Ticket};
pub use params::{Algorithm, PARAMETERS, Parameter, Params};
pub use workshop::{Blueprint, Oversight, Workshop};

/// The random number generator: fast, and the same on every platform.
type Rng = rand::rngs::Xoshiro256PlusPlus;
