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
    #[arg(default_value = "../shared/cases/terms/fer-weekly/problem.toml")]
    problem: PathBuf,
    /// Measure this build of labweave, in place of the one that Cargo makes
    #[arg(long, value_name = "FILE", default_value = env!("CARGO_BIN_EXE_labweave"))]
    program: PathBuf,
    /// Measure only how soon keys are answered
    #[arg(long)]
    keys: bool,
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

/// A program, a problem, and a home folder that keeps the user's config and autosaves out of it.
struct Bench {
    program: PathBuf,
    problem: PathBuf,
    home: TempDir,
    quick: bool,
}

impl Bench {
    /// The program alone, which opens the demo.
    fn bare_command(&self) -> Command {
        let (mut command, home) = (Command::new(&self.program), self.home.path());
        let folders = ["HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA"];
        command.current_dir(home).envs(folders.map(|name| (name, home)));
        command
    }

    /// A command that searches the problem on two threads.
    fn command(&self, subcommand: Option<&str>, options: &[&str]) -> Command {
        let mut command = self.bare_command();
        command.args(subcommand).arg(&self.problem).args(["--threads", "2"]).args(options);
        command
    }

    /// The screen, with no autosave or saved timetable to offer.
    fn open(&self, options: &[&str]) -> PseudoTerminal {
        std::fs::remove_dir_all(self.home.path().join("labweave")).ok();
        PseudoTerminal::open(self.command(None, options).args(["--out", "unsaved.csv"]), 160, 48)
    }

    /// The screen once it shows a timetable, with a search that does not end by itself.
    fn searching(&self) -> PseudoTerminal {
        let mut terminal = self.open(&["--time-limit", "3600"]);
        terminal.wait_for(" · staff ");
        terminal
    }

    /// So many seconds, or a tenth of them in a quick run.
    fn seconds(&self, full: u64) -> Duration {
        Duration::from_secs(full) / if self.quick { 10 } else { 1 }
    }
}

fn main() -> Result<(), String> {
    let (options, home) = (Options::parse(), TempDir::new().map_err(|error| error.to_string())?);
    let absolute = |path: &Path| std::path::absolute(path).map_err(|error| format!("{}: {error}", path.display()));
    let (program, problem) = (absolute(&options.program)?, absolute(&options.problem)?);
    let bench = Bench { program, problem, home, quick: options.quick };
    if let Some(path) = options.picture {
        let picture = picture::of_demo(&bench.bare_command());
        return std::fs::write(&path, picture).map_err(|error| format!("{}: {error}", path.display()));
    }
    println!("| The live screen, at 160×48 on two threads | Measured | Target |\n|---|--:|--:|");
    let measures = [keys::answers, keys::pauses, cost::slowdown, cost::memory_and_rest];
    for measure in &measures[..if options.keys { 1 } else { measures.len() }] {
        measure(&bench).iter().for_each(|row| println!("| {} |", row.join(" | ")));
    }
    Ok(())
}
