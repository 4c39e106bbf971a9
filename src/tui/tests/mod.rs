//! Drives the screen by keys and clicks, with a fixed timetable in place of the search.

mod finding;
mod inspecting;
#[cfg(unix)]
#[path = "../../../benches/screen/terminal.rs"]
#[allow(dead_code, reason = "the benchmark uses the rest")]
pub mod pty;
mod random_keys;
mod saving;
mod screen;
mod snapshots;
mod steering;
mod students;
mod teachers;
mod terms;

pub use screen::{TestScreen, progress};
