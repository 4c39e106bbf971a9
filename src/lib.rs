//! Labweave timetables university lab exercises.
//!
//! The stable interface is the command line and its file formats. The library offers [`run`] alone,
//! so that everything behind it is free to change.

mod advice;
mod cli;
mod engine;
mod files;
mod model;
mod rules;
mod search;
#[cfg(test)]
mod testing;
mod tui;

pub use cli::run;
