//! Reading and writing each format.

mod atomic;
mod config;
mod demo;
mod error;
mod export;
mod itc;
mod limits;
mod moves;
mod problem;
mod source;
mod starter;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod timetable;
mod toml;

pub use atomic::{ensure_writable, write_atomically};
pub use config::{Config, Setting};
pub use demo::demo;
pub use error::{Diagnostic, Error, Location};
pub use export::{ExportFormat, export};
pub use itc::{export_itc, import_itc};
pub use moves::write_moves;
pub use problem::{ProblemFile, spec_from_toml, spec_to_toml};
pub use starter::write_starter;
pub use timetable::write_timetable;
