//! Finds good timetables. Knows nothing of files or the terminal.
//!
//! A *cohort* is one event, or the events that keep their groups (`same_groups`). A *group* is a set of its students
//! with one section in each of its events. A *unit* is a student, or a team, that is seated as one, and an *attendance*
//! is a unit's part in one event. The *record* is the fewest conflicts that the run has reached.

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
