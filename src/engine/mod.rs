//! Runs the search on a background thread: commands in, reports out. Knows nothing of the terminal.

mod messages;

pub use messages::{Command, Ending, Job, Limits, News, Progress, Report, Start};
