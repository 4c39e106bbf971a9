//! The command line: one file a subcommand, and what they share.

mod args;
mod causes;
mod check;
mod completions;
mod explain;
mod export;
mod import;
mod init;
mod inputs;
mod live;
mod options;
mod outcome;
mod output;
mod overview;
mod room_load;
mod solve;
mod sources;
mod verdict;

use std::process::ExitCode;
use std::time::Instant;

use args::{Cli, Command};

/// Runs the program with the process's arguments, and returns its exit status.
pub fn run() -> ExitCode {
    let started = Instant::now();
    let cli = Cli::of_process();
    outcome::exit_code(match cli.command {
        None => live::run(cli.live, started),
        Some(Command::Solve(args)) => solve::run(args, started),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Explain(args)) => explain::run(args, started),
        Some(Command::Export(args)) => export::run(args),
        Some(Command::Import(args)) => import::run(args),
        Some(Command::Init(args)) => init::run(args),
        Some(Command::Completions(args)) => completions::run(args),
    })
}
