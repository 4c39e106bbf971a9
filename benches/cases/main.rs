//! Runs the built program over cases and seeds, checks each result, and prints Markdown tables.
//!
//! `cargo bench --bench cases -- --help` lists the suites and options.

mod case;
mod columns;
mod derived;
mod known;
mod lab;
mod made_up;
mod options;
mod process;
mod row;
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
    if lab.options.write.is_some() {
        return lab.options.chosen_suites().into_iter().try_for_each(|suite| suite.write_cases(&lab));
    }
    let checker =
        if lab.tools.is_some() && !lab.options.own_checker { "the independent scorers" } else { "`labweave check`" };
    println!("Measured on {}, with --threads {}.", machine(), lab.options.threads);
    println!("Each time is that of a whole command. Each timetable is checked by {checker}.");
    println!("A score that differs between seeds is given as min / mean / max (σ).");
    let mut failed = Vec::new();
    for suite in lab.options.chosen_suites() {
        if let Err(error) = suite.run(&lab) {
            println!("\nFailed: {error}");
            failed.push(suite.name);
        }
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("these suites failed: {}", failed.join(", ")).into()) }
}

/// The processor, as far as the system tells.
fn machine() -> String {
    let details = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = details.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{cores} cores of {}", model.map_or(std::env::consts::ARCH, |(_, model)| model.trim()))
}
