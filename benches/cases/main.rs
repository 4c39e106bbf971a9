//! Runs the built program over cases and seeds, checks each result, and prints Markdown tables.
//!
//! `cargo bench --bench cases -- --help` lists the suites and options.

mod case;
mod columns;
mod known;
mod lab;
mod options;
mod process;
mod sample;
mod suite;
mod suites;
mod trial;

use std::process::ExitCode;

use clap::Parser;

use lab::Lab;
use options::Options;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match run(Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// A suite that fails does not keep the others from running.
fn run(options: Options) -> Result<()> {
    let lab = Lab::new(options)?;
    let checker = if lab.tools.is_some() { "the independent scorers" } else { "`labweave check`" };
    println!("Each time is that of a whole `labweave solve`. Each timetable is checked by {checker}.");
    let mut failed = Vec::new();
    for suite in lab.options.chosen_suites() {
        if let Err(error) = suite.run(&lab) {
            println!("\nFailed: {error}");
            failed.push(suite.name);
        }
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("these suites failed: {}", failed.join(", ")).into()) }
}
