//! Reading and writing each format.

mod atomic;
mod config;
mod error;
mod limits;
mod problem;
mod source;
mod table;
mod text;
mod timetable;
mod toml;

pub use atomic::{ensure_writable, write_atomically};
pub use config::{Config, Setting};
pub use error::{Diagnostic, Error, Location};
pub use problem::{ProblemFile, spec_from_toml, spec_to_toml};
pub use timetable::write_timetable;
