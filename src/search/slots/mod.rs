//! The search for problems in which every event is one section of one quantum.
//!
//! Nobody is left to seat, so all the work is in the times, and each period's rooms follow by matching.

mod breeder;
mod budget;
mod crowd;
mod days;
mod graph;
mod layout;
mod mend;
mod pack;
mod rooms;
mod schedule;
mod shape;
#[cfg(test)]
mod tests;
mod walk;

pub use breeder::SlotBreeder;
pub use shape::Shape;
