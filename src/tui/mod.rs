//! The live screen.
//!
//! [`work`] holds what the coordinator makes, [`view`] where they look, and [`app`] turns keys and clicks
//! into changes of both. [`dialogs`] read the work and hand requests to [`app`], which they do not know.
//! [`panels`] draws all that state, and [`runtime`] connects it to the terminal, the engine and the other threads.

mod app;
mod dialogs;
mod keys;
mod paint;
mod panels;
mod runtime;
mod settings;
#[cfg(test)]
mod tests;
mod view;
mod words;
mod work;

use std::io;
use std::path::PathBuf;

use crate::engine::Job;
use crate::files::{self, Config, ProblemFile};

/// What the screen opens with.
pub struct Launch {
    pub file: ProblemFile,
    pub config: Config,
    pub job: Job,
    /// Where saving writes the timetable. Without it, that is `timetable.csv` beside the problem.
    pub out: Option<PathBuf>,
}

/// Why the screen could not run.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The config's `[keys]` or `[theme]` has faults.
    #[error(transparent)]
    Config(#[from] files::Error),
    #[error("cannot use the terminal: {0}")]
    Terminal(#[from] io::Error),
}

/// Runs the screen until the coordinator quits, or a signal ends it.
pub fn run(launch: Launch) -> Result<(), Error> {
    let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    Ok(runtime::run(app::App::new(launch, no_colour)?)?)
}
