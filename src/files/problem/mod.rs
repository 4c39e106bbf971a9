//! The problem file and its tables: reading them, and saving edits back.

mod load;
mod read_spec;
mod read_tables;
mod write_spec;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use load::spec_from_toml;
pub use write_spec::spec_to_toml;

use super::source::{Embedded, Source};
use super::table::Settings;
use super::toml::TomlText;
use super::{Diagnostic, Error, limits, timetable};
use crate::model::{Listing, Problem};

/// The name of a problem file in a folder of its own.
const FILE_NAME: &str = "problem.toml";

/// A problem, with the files that it came from.
#[derive(Clone, Debug)]
pub struct ProblemFile {
    path: PathBuf,
    source: Source,
    problem: Arc<Problem>,
    warnings: Vec<Diagnostic>,
    timetable: Settings,
}

impl ProblemFile {
    /// Reads the problem file at `path` and its tables. A folder stands for the `problem.toml` in it.
    pub fn load(path: &Path) -> Result<Self, Error> {
        let path = if path.is_dir() { path.join(FILE_NAME) } else { path.to_owned() };
        Self::read(path, Source::Disk(Vec::new()))
    }

    /// Reads a problem that is compiled in, from its files' names and texts. The problem file comes first.
    pub fn embedded(files: Embedded) -> Result<Self, Error> {
        Self::read(files.first().map_or(FILE_NAME, |(name, _)| name).into(), Source::Embedded(files))
    }

    fn read(path: PathBuf, mut source: Source) -> Result<Self, Error> {
        let text = TomlText::decode(&path, &source.read(&path, limits::TOML_BYTES)?)?;
        let load::Loaded { problem, warnings, timetable } = load::load(&path, &text.text, &mut source)?;
        Ok(Self { path, source, problem: Arc::new(problem), warnings, timetable })
    }

    /// The problem, as it was last loaded or saved.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    /// What looked wrong when the files were read, though it has a meaning.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The problem file, unless it is compiled in.
    pub fn path(&self) -> Option<&Path> {
        matches!(self.source, Source::Disk(_)).then_some(&self.path)
    }

    /// The problem file and its tables, unless they are compiled in.
    pub fn inputs(&self) -> Vec<&Path> {
        self.source.paths()
    }

    /// Whether the problem file or a table holds something else than when it was last loaded or saved.
    pub fn changed_outside(&self) -> bool {
        self.source.changed()
    }

    /// Reads a timetable of this problem. It may break any rule.
    pub fn read_timetable(&self, path: &Path) -> Result<Listing, Error> {
        timetable::read(path, &self.problem, &self.timetable)
    }
}
