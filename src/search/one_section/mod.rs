//! The fast path for problems in which every event is one section, and all are equally long.
//!
//! Nobody is left to seat, so all the work is in the times, and each period's rooms follow by matching.

mod budget;
mod comfort_annealing;
mod conflict_annealing;
mod cooling;
mod data;
mod operators;
mod partial;
mod presolve;
mod rooms;
mod student_days;
mod student_set;
mod tabu;
#[cfg(test)]
mod tests;

pub use operators::OneSectionOperators;
pub use presolve::Presolved;
