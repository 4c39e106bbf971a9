//! Drives the screen by keys and clicks, with a fixed timetable in place of the search.

mod inspecting;
mod keeping;
mod random_keys;
mod screen;
mod snapshots;
mod steering;

pub use screen::{Screen, progress};
