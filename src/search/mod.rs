//! Finds good timetables. Knows nothing of files or the terminal.

mod conflict_graph;
mod constraints;
mod construction;
mod control;
mod costs;
mod cpu;
mod data;
mod genetic;
mod hybrid;
mod job;
mod one_section;
mod operators;
mod paper;
mod params;
mod placing;
mod section_move;
mod short_run;
mod state;
mod stopwatch;
mod teachers;
#[cfg(test)]
mod tests;
mod worker;

pub use control::Control;
pub use genetic::{Floors, GeneticAlgorithm};
pub use job::{BreedingJob, BreedingResult, Tournament};
use operators::Focus;
pub use operators::{Blocker, Obstacle, Solution};
pub use params::*;
pub use short_run::{solve_briefly, solve_near};
pub use stopwatch::Stopwatch;
pub use worker::{SharedData, Supervision, Worker};

/// The random number generator: fast, and the same on every platform.
type Rng = rand::rngs::Xoshiro256PlusPlus;
