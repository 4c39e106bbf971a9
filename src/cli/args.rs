//! The list of subcommands. Each has its arguments in its own file.

use std::path::Path;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use super::{check, completions, explain, export, import, init, live, solve};

const EXAMPLES: &str = "\
Examples:
  labweave                                          Watch the demo faculty being timetabled
  labweave init week1                               Write a small problem to start from
  labweave check week1/problem.toml                 See what was read, and what looks wrong
  labweave week1/problem.toml                       Solve it on the live screen
  labweave solve week1/problem.toml --out labs.csv  Solve it without the screen
  labweave export week1/problem.toml labs.csv --format html --out labs.html

Exit status:
  0  Success: a valid timetable, even one with conflicts
  1  No valid timetable was found, or the given one breaks a hard rule
  2  Bad input or usage";

/// Timetables university lab exercises. With no command, opens the live screen.
#[derive(Parser)]
#[command(name = "labweave", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, max_term_width = 110)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub live: live::Args,
}

/// A subcommand.
#[derive(Subcommand)]
pub enum Command {
    Solve(solve::Args),
    Check(check::Args),
    Explain(explain::Args),
    Export(export::Args),
    Import(import::Args),
    Init(init::Args),
    Completions(completions::Args),
}

impl Cli {
    /// Reads the process's arguments. Exits after `--help`, `--version` or a mistake in them.
    pub fn of_process() -> Self {
        if let Some(word) = std::env::args_os().nth(1).and_then(|word| word.into_string().ok())
            && !Path::new(&word).exists()
            && let Some(meant) = misspelt_command(&word)
        {
            let message = format!("`{}` is no command and no file; did you mean `{meant}`?", word.escape_debug());
            Self::command().error(ErrorKind::InvalidSubcommand, message).exit();
        }
        Self::parse()
    }
}

/// The command that `word` nearly names. Left alone, clap would take the word for a problem file.
fn misspelt_command(word: &str) -> Option<String> {
    let cli = Cli::command();
    let distances = cli.get_subcommands().map(|command| (strsim::osa_distance(word, command.get_name()), command));
    let (distance, nearest) = distances.min_by_key(|(distance, _)| *distance)?;
    ((1..=2).contains(&distance) && !word.starts_with('-')).then(|| nearest.get_name().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arguments_are_consistent() {
        Cli::command().debug_assert();
    }

    #[test]
    fn only_near_misses_are_corrected() {
        assert_eq!(misspelt_command("chekc").as_deref(), Some("check"));
        for word in ["check", "help", "week9.toml", "--init"] {
            assert_eq!(misspelt_command(word), None, "{word}");
        }
    }
}
