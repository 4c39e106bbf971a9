//! Reading and writing each format.

mod atomic;
mod config;
mod demo;
mod error;
mod export;
mod itc;
mod limits;
mod moves;
mod patterns;
mod problem;
mod setup;
mod source;
mod starter;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod timetable;
mod toml;

pub use atomic::*;
pub use config::{Config, Setting};
pub use demo::demo;
pub use error::{Diagnostic, Error, Location};
pub use export::*;
pub use itc::import_itc;
pub use moves::*;
pub use problem::*;
pub use setup::{Certainty, Question, Setup, SetupNote, write_setup};
pub use starter::{LocalDefaults, write_starter};
pub use table::Account;
pub use timetable::*;
