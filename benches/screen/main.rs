//! Measures the live screen through a pseudo-terminal, or takes its picture. See docs/live-screen.md.

mod cost;
mod keys;
mod picture;
mod svg;
#[allow(dead_code, reason = "the tests use the rest")]
mod terminal;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use clap::Parser;
use tempfile::TempDir;
use terminal::PseudoTerminal;

/// Measures how quick and how light the live screen is, and prints a Markdown table.
#[derive(Parser)]
struct Options {
    /// The problem to search meanwhile. It is only read
    #[arg(default_value = "../shared/cases/fer/crunch3/problem.toml")]
    problem: PathBuf,
    /// Run for seconds instead of minutes, to see that it works
    #[arg(long)]
    quick: bool,
    /// Measure nothing, and write a picture of the demo to this SVG file
    #[arg(long, value_name = "FILE")]
    picture: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

/// One row of the table: what was measured, the figure, and the target.
type Row = [String; 3];

/// A problem, and a home folder that keeps the user's config and autosaves out of it.
struct Bench {
    problem: PathBuf,
    home: TempDir,
    quick: bool,
}

impl Bench {
    /// A command that searches the problem on two threads.
    fn command(&self, subcommand: Option<&str>, options: &[&str]) -> Command {
        let mut command = program(self.home.path());
        command.args(subcommand).arg(&self.problem).args(["--threads", "2"]).args(options);
        command
    }

    /// The screen, with nothing autosaved to offer.
    fn open(&self, options: &[&str]) -> PseudoTerminal {
        std::fs::remove_dir_all(self.home.path().join("labweave")).ok();
        PseudoTerminal::open(&self.command(None, options), 160, 48)
    }

    /// The screen once it shows a timetable, with a search that does not end by itself.
    fn searching(&self) -> PseudoTerminal {
        let mut terminal = self.open(&["--time-limit", "3600"]);
        terminal.wait_for(" h (floor ");
        terminal
    }

    /// So many seconds, or a tenth of them in a quick run.
    fn seconds(&self, full: u64) -> Duration {
        Duration::from_secs(full) / if self.quick { 10 } else { 1 }
    }
}

fn program(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_labweave"));
    let folders = ["HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA"];
    command.current_dir(home).envs(folders.map(|name| (name, home)));
    command
}

fn main() -> Result<(), String> {
    let (options, home) = (Options::parse(), TempDir::new().map_err(|error| error.to_string())?);
    if let Some(path) = options.picture {
        let picture = picture::of_demo(&program(home.path()));
        return std::fs::write(&path, picture).map_err(|error| format!("{}: {error}", path.display()));
    }
    let problem =
        std::path::absolute(&options.problem).map_err(|error| format!("{}: {error}", options.problem.display()))?;
    let bench = Bench { problem, home, quick: options.quick };
    println!("| The live screen, at 160×48 on two threads | Measured | Target |\n|---|--:|--:|");
    for measure in [keys::answers, keys::pauses, cost::slowdown, cost::memory_and_rest] {
        measure(&bench).iter().for_each(|row| println!("| {} |", row.join(" | ")));
    }
    Ok(())
}
