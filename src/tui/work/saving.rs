//! Saving, reloading and exporting.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Deed, Outcome, Version, Word, Work};
use crate::files::{self, ExportFormat, ProblemFile};
use crate::model::{Spec, Timetable};
use crate::rules;

const TIMETABLE_FILE: &str = "timetable.csv";

/// What is on disk, as far as the screen knows.
#[derive(Debug)]
pub struct Saved {
    /// Whether the problem's files no longer hold what was loaded or saved.
    pub changed_outside: bool,
    spec: Spec,
    timetable: Option<Arc<Timetable>>,
    /// Where the coordinator asked for the timetable to go.
    out: Option<PathBuf>,
    /// What the timetable file may hold and be replaced unasked.
    replaceable: Option<Vec<u8>>,
}

impl Saved {
    /// Nothing saved yet. A file that is named as `out` is meant to be replaced.
    pub fn at_start(spec: &Spec, out: Option<PathBuf>) -> Self {
        let replaceable = out.as_deref().and_then(contents);
        Self { changed_outside: false, spec: spec.clone(), timetable: None, out, replaceable }
    }
}

/// Why saving needs an answer first, or failed.
#[derive(Debug, PartialEq, Eq)]
pub enum Hitch {
    /// The problem is compiled in.
    NeedsFolder,
    ProblemChanged,
    /// The timetable file holds something that the screen did not write.
    WouldReplace(PathBuf),
    Failed(String),
}

impl From<files::Error> for Hitch {
    fn from(error: files::Error) -> Self {
        Self::Failed(format!("Not saved: {error}"))
    }
}

/// What can be written out for others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Timetable(ExportFormat),
    /// Who sits elsewhere than was published.
    Moves,
}

impl Work {
    /// What quitting would lose, if anything. The demo's timetable is nobody's work until it is steered.
    pub fn unsaved(&self) -> Option<&'static str> {
        let matters = self.file.path().is_some() || self.history.has_steps();
        let new_timetable = self.is_current() && self.saved.timetable.as_ref() != Some(&self.board.timetable);
        match (*self.spec() != self.saved.spec, matters && new_timetable) {
            (true, _) => Some("There are unsaved pins or edits."),
            (_, true) if self.saved.timetable.is_some() => Some("The timetable has changed since it was saved."),
            (_, true) => Some("The timetable is not saved yet."),
            _ => None,
        }
    }

    /// The timetable that an earlier start saved, unless this one goes on from a timetable already.
    pub fn earlier_timetable(&self) -> Option<PathBuf> {
        let is_fresh = self.file.path().is_some() && self.job.published.is_none();
        Some(self.timetable_path()).filter(|path| is_fresh && path.is_file())
    }

    /// The folder of the problem. That of the demo is the working folder.
    pub fn folder(&self) -> &Path {
        self.file.path().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    /// Whether `path` is the problem file or one of its tables.
    pub fn reads(&self, path: &Path) -> bool {
        let inputs = self.file.inputs().into_iter().flat_map(Path::canonicalize).collect::<Vec<_>>();
        path.canonicalize().is_ok_and(|path| inputs.contains(&path))
    }

    /// Writes the edits into the problem file, and the timetable. `agreed` has the questions already answered yes.
    pub fn save(&mut self, agreed: &[Hitch]) -> Result<String, Hitch> {
        self.file.path().ok_or(Hitch::NeedsFolder)?;
        let out = self.timetable_path();
        let foreign = self.is_current() && contents(&out).is_some_and(|held| Some(held) != self.saved.replaceable);
        self.saved.changed_outside = self.file.changed_outside();
        let hitches =
            [self.saved.changed_outside.then_some(Hitch::ProblemChanged), foreign.then_some(Hitch::WouldReplace(out))];
        if let Some(hitch) = hitches.into_iter().flatten().find(|hitch| !agreed.contains(hitch)) {
            return Err(hitch);
        }
        let edited = *self.spec() != self.saved.spec || self.saved.changed_outside;
        if edited {
            self.file.save(&self.job.problem.spec)?;
        }
        self.save_timetable(edited)
    }

    /// Writes the problem, its tables and the timetable into `folder`, and goes on working there.
    pub fn save_into(&mut self, folder: &Path) -> Result<String, Hitch> {
        self.file = self.file.save_copy(folder, &self.job.problem.spec)?;
        (self.saved.spec, self.saved.changed_outside) = (self.spec().clone(), false);
        self.save(&[]).map(|_| format!("Saved the problem and its timetable in {}", folder.display()))
    }

    fn save_timetable(&mut self, with_rules: bool) -> Result<String, Hitch> {
        (self.saved.spec, self.saved.changed_outside) = (self.spec().clone(), self.file.changed_outside());
        let rules = self.file.path().filter(|_| with_rules).map(|path| path.display().to_string());
        if !self.is_current() {
            let none = "no timetable meets the rules yet";
            return Ok(rules.map_or(format!("Nothing to save: {none}"), |rules| format!("Saved {rules} alone: {none}")));
        }
        if let Some(broken) = rules::violations(self.problem(), &self.board.timetable).first() {
            return Err(Hitch::Failed(format!("The timetable was not saved, since it breaks a rule: {broken}")));
        }
        let out = self.timetable_path();
        files::write_timetable(&out, &self.board.listing())?;
        (self.saved.timetable, self.saved.replaceable) = (Some(Arc::clone(&self.board.timetable)), contents(&out));
        Ok(format!("Saved {}{}", out.display(), rules.map(|rules| format!(" and {rules}")).unwrap_or_default()))
    }

    fn timetable_path(&self) -> PathBuf {
        self.saved.out.clone().unwrap_or_else(|| self.folder().join(TIMETABLE_FILE))
    }

    /// Reads the files again, and repairs the timetable for them. Undoing brings back the rules as they were.
    pub fn reload(&mut self) -> Outcome {
        let path = self.file.path().ok_or("The demo has no files to reload")?;
        self.file = ProblemFile::load(path).map_err(|error| format!("Not reloaded: {error}"))?;
        let spec = self.file.problem().spec.clone();
        (self.saved.spec, self.saved.changed_outside) = (spec.clone(), false);
        self.replace(Version { spec, ..self.version() }, Deed::Edit, "Reloaded the files".to_owned())
    }

    /// Starts writing `export` to `path`.
    pub fn export(&mut self, export: Export, path: PathBuf) -> Outcome {
        self.require_current()?;
        let (board, published) = (Arc::clone(&self.board), self.job.published.clone().unwrap_or_default());
        let started = format!("Writing {}…", path.display());
        self.exports_under_way += 1;
        self.errands.push(Box::new(move |send| {
            let written = match export {
                Export::Timetable(format) => files::export(&board.problem, &board.timetable, format, &path).map(drop),
                Export::Moves => files::write_moves(&path, &board.problem, &rules::moves(&published, &board.listing())),
            };
            send(Word::Exported(
                written.map(|()| format!("Wrote {}", path.display())).map_err(|error| error.to_string()),
            ));
        }));
        Ok(started)
    }
}

/// What an ordinary file holds. Reading a device or a pipe could wait for ever.
fn contents(path: &Path) -> Option<Vec<u8>> {
    path.is_file().then(|| fs::read(path).unwrap_or_default())
}
