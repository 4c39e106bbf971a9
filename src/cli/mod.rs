//! The command line: one file a subcommand.

use std::process::ExitCode;

/// Runs the program with the process's arguments, and returns its exit status.
pub fn run() -> ExitCode {
    ExitCode::from(2)
}
