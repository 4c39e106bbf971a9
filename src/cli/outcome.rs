//! How a command ends, and its exit status.

use std::process::ExitCode;

use super::output;

/// The end of a command. An error is bad input or usage, and exits with 2.
pub type Outcome = Result<Status, Failure>;

/// Why a command could not do its work. Its text gives the remedy.
pub type Failure = Box<dyn std::error::Error>;

/// What a command found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// No valid timetable was found, or the given one breaks a hard rule.
    Invalid = 1,
}

impl Status {
    /// Success if `valid`.
    pub fn of(valid: bool) -> Self {
        if valid { Self::Success } else { Self::Invalid }
    }
}

/// The exit status, after reporting any failure.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(status) => ExitCode::from(status as u8),
        Err(failure) => {
            output::error(failure);
            ExitCode::from(2)
        }
    }
}
