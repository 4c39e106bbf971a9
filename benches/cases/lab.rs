//! What every suite needs: the program, the tools, the known figures and a scratch folder.

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::Result;
use crate::known::Known;
use crate::options::Options;

/// The setting of one benchmark run.
pub struct Lab {
    pub options: Options,
    pub cases: PathBuf,
    pub tools: Option<PathBuf>,
    pub known: Known,
    scratch: TempDir,
}

impl Lab {
    /// Finds the cases, and whatever lies beside them.
    pub fn new(options: Options) -> Result<Self> {
        let cases =
            options.cases.clone().unwrap_or_else(|| Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases"));
        if !cases.is_dir() {
            return Err(format!("{} is no folder; name a folder of cases with --cases", cases.display()).into());
        }
        let beside = Some(cases.join("../tools")).filter(|tools| tools.join("score.py").is_file());
        let known = Known::parse(&std::fs::read_to_string(cases.join("README.md")).unwrap_or_default());
        Ok(Self { tools: options.tools.clone().or(beside), known, cases, options, scratch: TempDir::new()? })
    }

    /// A path in the scratch folder.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Makes the folder of a case that is imported, derived or made up.
    pub fn case_folder(&self, name: &str) -> Result<PathBuf> {
        let folder = self.options.write.clone().unwrap_or_else(|| self.scratch("cases")).join(name);
        std::fs::create_dir_all(&folder).map_err(|error| format!("{}: {error}", folder.display()))?;
        Ok(folder)
    }

    /// A subcommand of the program that is measured.
    pub fn labweave(&self, subcommand: &str) -> Command {
        self.command(&self.options.program, subcommand)
    }

    /// A subcommand of `program`, out of reach of the user's config.
    pub fn command(&self, program: &Path, subcommand: &str) -> Command {
        let mut command = Command::new(program);
        command.arg(subcommand).envs(["XDG_CONFIG_HOME", "APPDATA"].map(|name| (name, self.scratch.path())));
        command
    }

    /// One of the Python tools.
    pub fn tool(&self, script: &str) -> Result<Command> {
        let tools = self.tools.as_ref().ok_or_else(|| format!("{script} is needed; name its folder with --tools"))?;
        let mut command = Command::new(if cfg!(windows) { "python" } else { "python3" });
        command.arg("-B").arg(tools.join(script));
        Ok(command)
    }
}
