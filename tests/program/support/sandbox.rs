//! Runs the program in a folder of its own, out of reach of the user's config.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The built program.
pub const PROGRAM: &str = env!("CARGO_BIN_EXE_labweave");

/// A temporary working folder and home.
pub struct Sandbox(TempDir);

/// What a process left behind.
#[derive(Debug)]
pub struct Finished {
    /// `None` if a signal killed it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    /// An empty sandbox.
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A sandbox with a copy of [`EVERY_RULE`](super::EVERY_RULE) in `every_rule/`, and a brief search.
    pub fn with_every_rule() -> Self {
        Self::new().with_copy("every_rule", super::EVERY_RULE).with_brief_search()
    }

    /// The same sandbox, with a user's config that makes each generation quick.
    pub fn with_brief_search(self) -> Self {
        self.write(
            "home/.config/labweave/config.toml",
            "[search]\neffort = 0.02\npopulation = 4\nhybrid_population = 3\n",
        );
        self
    }

    /// The same sandbox, with all that is in the folder `source` copied into its folder `name`.
    pub fn with_copy(mut self, name: impl AsRef<Path>, source: impl AsRef<Path>) -> Self {
        fs::create_dir_all(self.path(&name)).unwrap();
        for entry in fs::read_dir(source).unwrap().map(Result::unwrap) {
            let copy = name.as_ref().join(entry.file_name());
            if entry.path().is_dir() {
                self = self.with_copy(copy, entry.path());
            } else {
                fs::write(self.path(copy), fs::read(entry.path()).unwrap()).unwrap();
            }
        }
        self
    }

    /// Where `name` lies in the working folder.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, with the folders that it needs.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    /// The text of a file.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The variables that move the home, config and state folders into the sandbox.
    pub fn environment(&self) -> impl Iterator<Item = (&'static str, PathBuf)> {
        let folders = [
            ("HOME", "home"),
            ("XDG_CONFIG_HOME", "home/.config"),
            ("APPDATA", "home/.config"),
            ("XDG_CACHE_HOME", "home/.cache"),
            ("XDG_DATA_HOME", "home/.local/share"),
            ("XDG_STATE_HOME", "home/.local/state"),
        ];
        folders.into_iter().map(|(variable, folder)| (variable, self.path(folder)))
    }

    /// The program, ready to run here.
    pub fn command(&self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(args).current_dir(self.0.path()).envs(self.environment()).stdin(Stdio::null());
        command
    }

    /// Runs the program to its end.
    pub fn run(&self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Finished {
        self.command(args).output().unwrap().into()
    }
}

impl From<Output> for Finished {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Finished {
    /// Asserts the exit status.
    #[track_caller]
    pub fn exited(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "\nstdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard output has `text`.
    #[track_caller]
    pub fn printed(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no `{text}` in:\n{}", self.stdout);
        self
    }

    /// Asserts that standard error has `text`.
    #[track_caller]
    pub fn complained(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no `{text}` in:\n{}", self.stderr);
        self
    }

    /// Standard output, which must be one JSON value.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }
}
