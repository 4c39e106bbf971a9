//! The problem file and its tables: reading them, and saving edits back.

mod added_rows;
mod entry_tables;
mod free_time;
mod load;
mod read_spec;
mod read_tables;
mod save;
mod table_loader;
mod values;
mod warnings;
mod write_spec;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use added_rows::AddedRows;
pub use load::{problem_from_text, spec_from_toml};
use save::LoadedText;
pub use write_spec::spec_to_toml;

use super::source::{Embedded, Source, holds};
use super::table::{Account, Settings};
use super::toml::TomlText;
use super::{Diagnostic, Error, Location, limits, timetable, write_atomically};
use crate::model::{Listing, Problem, Spec};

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
    original: Arc<LoadedText>,
    accounts: Vec<Account>,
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
        let load::LoadedProblem { problem, warnings, timetable, entry_tables, accounts } =
            load::load(&path, &text.text, &mut source)?;
        let original = Arc::new(LoadedText { text, spec: problem.spec.clone(), entry_tables });
        Ok(Self { path, source, problem: Arc::new(problem), warnings, timetable, original, accounts })
    }

    /// The problem, as it was last loaded or saved.
    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    /// What looked wrong when the files were read, though it has a meaning.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What became of the rows of each file and sheet.
    pub fn accounts(&self) -> &[Account] {
        &self.accounts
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

    /// Writes what [`Self::edited_bytes`] gives. The program writes it together with the timetable instead.
    #[cfg(test)]
    pub fn save(&mut self, spec: &Spec) -> Result<(), Error> {
        let (path, bytes) = self.edited_bytes(spec)?;
        if !holds(&path, &bytes) {
            write_atomically(&path, &bytes)?;
        }
        self.note_saved(spec, &bytes);
        Ok(())
    }

    /// The problem file with the rules of `spec`, changed only where they differ, and its path.
    ///
    /// Writing it overwrites changes made outside, so ask [`Self::changed_outside`] first.
    pub fn edited_bytes(&self, spec: &Spec) -> Result<(PathBuf, Vec<u8>), Error> {
        if !self.path().is_some_and(|path| path.is_file() || !path.exists()) {
            return Err(Error::new(&self.path, "the problem has no file of its own", "save a copy in a folder"));
        }
        self.check(spec)?;
        Ok((self.path.clone(), self.original.edited(&self.path, spec, None)?))
    }

    /// Notes that the `bytes` which [`Self::edited_bytes`] gave for `spec` have been written.
    pub fn note_saved(&mut self, spec: &Spec, bytes: &[u8]) {
        self.source.wrote(&self.path, bytes);
        if self.problem.spec != *spec {
            self.problem = Arc::new(Problem::build(spec.clone(), Arc::clone(&self.problem.tables)));
        }
    }

    /// Writes the problem with the rules of `spec` to `folder`, overwriting nothing, and opens it there.
    ///
    /// Tables that are compiled in are written beside it. Tables on disk stay where they are.
    pub fn save_copy(&self, folder: &Path, spec: &Spec) -> Result<Self, Error> {
        self.check(spec)?;
        let (mut files, tables_in) = match self.source {
            Source::Embedded(all) => {
                (all[1..].iter().map(|(name, text)| (folder.join(name), text.as_bytes().to_vec())).collect(), None)
            }
            Source::Disk(_) => {
                let own = Path::new(".").join(self.path.parent().unwrap_or(Path::new("")));
                (Vec::new(), Some(own.canonicalize().map_err(|error| Error::io(&own, "find", &error))?))
            }
        };
        let path = folder.join(FILE_NAME);
        files.push((path.clone(), self.original.edited(&self.path, spec, tables_in.as_deref())?));
        if let Some((taken, _)) = files.iter().find(|(path, bytes)| path.exists() && !holds(path, bytes)) {
            return Err(Error::new(taken, "the file exists already", "choose a new or empty folder"));
        }
        std::fs::create_dir_all(folder).map_err(|error| Error::io(folder, "create", &error))?;
        files.iter().try_for_each(|(path, bytes)| write_atomically(path, bytes))?;
        Self::load(&path)
    }

    /// A file that could not be loaded again must not be written.
    fn check(&self, spec: &Spec) -> Result<(), Error> {
        let (file, faults) = (Location::of(&self.path), spec.faults(&self.problem.tables));
        Error::unless_empty(faults.into_iter().map(|fault| file.says(fault.message, fault.remedy)).collect())
    }

    /// Reads a timetable of this problem. It may break any rule.
    pub fn read_timetable(&self, path: &Path) -> Result<Listing, Error> {
        timetable::read(path, &self.problem, &self.timetable)
    }
}
