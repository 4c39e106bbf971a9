//! `labweave completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::Cli;
use super::outcome::{Outcome, Status};
use super::output;

const EXAMPLES: &str = "\
Examples:
  labweave completions bash > ~/.local/share/bash-completion/completions/labweave
  labweave completions fish > ~/.config/fish/completions/labweave.fish
  labweave completions zsh > ~/.zfunc/_labweave";

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell
    shell: Shell,
}

/// Prints the script.
pub fn run(args: Args) -> Outcome {
    // Through a buffer, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "labweave", &mut script);
    output::print_bytes(&script)?;
    Ok(Status::Success)
}
