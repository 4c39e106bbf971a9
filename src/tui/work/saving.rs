//! Saving, reloading, and going on from a saved timetable.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{ChangeKind, Notice, Work, WorkVersion};
use crate::files::{self, AddedRows, ProblemFile};
use crate::model::{Listing, Objective, Objectives, Spec};
use crate::rules;

const TIMETABLE_FILE: &str = "timetable.csv";

/// What is on disk, as far as the screen knows.
#[derive(Debug)]
pub struct SavedState {
    /// Whether the problem's files no longer hold what was loaded or saved.
    pub changed_outside: bool,
    pub timetable: Option<Arc<Listing>>,
    pub protection: Protection,
    spec: Spec,
    added: Arc<AddedRows>,
    /// Where the coordinator asked for the timetable to go.
    out: Option<PathBuf>,
    /// What the timetable file may hold and be replaced unasked.
    replaceable: Option<Vec<u8>>,
}

/// Whether the search may rearrange a timetable that has been saved or exported.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Protection {
    NotNeeded,
    /// The coordinator is asked before the next run.
    Undecided,
    /// Changes count from this timetable wherever no other is published, even after an undo.
    Keep(Arc<Listing>),
    Waived,
}

impl SavedState {
    /// Nothing saved yet. A file that is named as `out` is meant to be replaced.
    pub fn at_start(spec: &Spec, out: Option<PathBuf>) -> Self {
        let (spec, added, replaceable) = (spec.clone(), Arc::default(), out.as_deref().and_then(contents));
        let protection = Protection::NotNeeded;
        Self { changed_outside: false, timetable: None, protection, spec, added, out, replaceable }
    }
}

/// Why saving needs an answer first, or failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SaveObstacle {
    /// The problem is compiled in.
    NeedsFolder,
    ProblemChanged,
    /// The timetable file holds something that the screen did not write.
    WouldReplace(PathBuf),
    Failed(String),
}

impl Work {
    /// Whether the rules or the added rows differ from the files.
    pub fn has_unsaved_edits(&self) -> bool {
        *self.spec() != self.saved.spec || self.added != self.saved.added
    }

    /// What quitting would lose, if anything. The demo's timetable is nobody's work until it is steered.
    pub fn unsaved(&self) -> Option<&'static str> {
        let matters = self.file.path().is_some() || self.history.has_steps();
        match &self.saved.timetable {
            _ if self.has_unsaved_edits() => Some("There are unsaved pins or edits."),
            _ if !matters || !self.is_current() => None,
            None => Some("The timetable is not saved yet."),
            Some(saved) => (*saved != self.shown.listing()).then_some("The timetable has changed since it was saved."),
        }
    }

    /// The folder of the problem. That of the demo is the working folder.
    pub fn folder(&self) -> &Path {
        self.file.path().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    /// Where saving writes the timetable.
    pub fn timetable_path(&self) -> PathBuf {
        self.saved.out.clone().unwrap_or_else(|| self.folder().join(TIMETABLE_FILE))
    }

    /// Writes the edits and the timetable, all or none. `agreed` has the questions already answered yes.
    pub fn save(&mut self, agreed: &[SaveObstacle]) -> Result<String, SaveObstacle> {
        let problem_path = self.file.path().ok_or(SaveObstacle::NeedsFolder)?.display().to_string();
        let (out, has_timetable) = (self.timetable_path(), self.is_current());
        let foreign = has_timetable && contents(&out).is_some_and(|held| Some(held) != self.saved.replaceable);
        self.saved.changed_outside = self.file.changed_outside();
        let changed = self.saved.changed_outside.then_some(SaveObstacle::ProblemChanged);
        let obstacles = changed.into_iter().chain(foreign.then(|| SaveObstacle::WouldReplace(out.clone())));
        if let Some(obstacle) = obstacles.into_iter().find(|obstacle| !agreed.contains(obstacle)) {
            return Err(obstacle);
        }
        let with_rules = self.has_unsaved_edits() || self.saved.changed_outside;
        let csv = has_timetable.then(|| self.checked_csv()).transpose()?;
        let timetable = Vec::from_iter(csv.iter().map(|csv| (&*out, &csv[..])));
        let written = match with_rules {
            true => self.file.save_with(&self.job.problem.spec, &self.added, &self.saved.added, &timetable),
            false => files::write_together(&timetable),
        };
        written.map_err(|error| SaveObstacle::Failed(not_saved(&error, &timetable)))?;
        self.note_saved_rules();
        if has_timetable {
            self.note_saved_timetable(self.shown.listing(), csv);
            self.run.pause_for_save();
        }
        Ok(match (has_timetable, with_rules) {
            (true, true) => format!("Saved {} and {problem_path}", out.display()),
            (true, false) => format!("Saved {}", out.display()),
            (false, true) => format!("Saved {problem_path} alone: no timetable meets the rules yet"),
            (false, false) => "Nothing to save: no timetable meets the rules yet".to_owned(),
        })
    }

    /// Writes the problem, its tables and the timetable into `folder`, and goes on working there.
    pub fn save_into(&mut self, folder: &Path) -> Result<String, SaveObstacle> {
        // Edited rules may name added students, so they are saved together, into a copy of the rules as loaded.
        let copy = self.file.save_copy(folder, self.file.spec_as_loaded());
        self.file = copy.map_err(|error| SaveObstacle::Failed(format!("Not saved: {error}")))?;
        (self.saved.spec, self.saved.added) = (self.file.problem().spec.clone(), Arc::default());
        self.save(&[]).map(|_| format!("Saved the problem and its timetable in {}", folder.display()))
    }

    fn checked_csv(&self) -> Result<Vec<u8>, SaveObstacle> {
        match rules::check(self.problem(), &self.shown.listing()).violations.first() {
            Some(broken) => Err(SaveObstacle::Failed(format!("Not saved, since it breaks a rule: {broken}"))),
            None => Ok(files::timetable_csv(self.problem(), &self.shown.listing())),
        }
    }

    fn note_saved_rules(&mut self) {
        (self.saved.spec, self.saved.added) = (self.spec().clone(), Arc::clone(&self.added));
        self.saved.changed_outside = self.file.changed_outside();
    }

    fn note_saved_timetable(&mut self, listing: Arc<Listing>, bytes: Option<Vec<u8>>) {
        (self.saved.timetable, self.saved.replaceable) = (Some(listing), bytes);
        if self.saved.protection == Protection::NotNeeded && self.job.published.is_none() {
            self.saved.protection = Protection::Undecided;
        }
        self.follow_baseline();
    }

    /// Has the search move as few students as it can from the saved timetable, or leaves it free.
    pub fn protect_saved(&mut self, keep: bool) {
        self.saved.protection = Protection::Waived;
        if let Some(saved) = self.saved.timetable.clone().filter(|_| keep) {
            (self.saved.protection, self.job.published) = (Protection::Keep(Arc::clone(&saved)), Some(saved));
            let order = self.job.objectives.order().iter().copied();
            self.job.objectives = Objectives::new([Objective::Changes].into_iter().chain(order));
            self.follow_baseline();
        }
    }

    /// Reads the timetable that an earlier start saved, if there is one of this problem.
    pub fn earlier_timetable(&self) -> Option<Listing> {
        let path = Some(self.timetable_path()).filter(|path| self.file.path().is_some() && path.is_file())?;
        let listing = self.file.read_timetable(&path).ok()?;
        listing.meetings.iter().any(|meeting| self.problem().event_named(&meeting.event).is_some()).then_some(listing)
    }

    /// Counts `earlier` as saved from here, so that the work is not unsaved until it differs.
    pub fn take_as_saved(&mut self, earlier: &Listing) -> Arc<Listing> {
        let listing = Arc::new(Listing::of(self.problem(), &earlier.resolve(self.problem())));
        self.note_saved_timetable(Arc::clone(&listing), contents(&self.timetable_path()));
        listing
    }

    /// Goes on from `earlier`, as a timetable that students have or as a draft.
    pub fn continue_from(&mut self, earlier: Listing, as_published: bool) -> Notice {
        let listing = self.take_as_saved(&earlier);
        self.protect_saved(as_published);
        let published = as_published.then(|| Arc::new(earlier));
        let how = if as_published { "published: as few students as possible will move" } else { "a draft" };
        let label = format!("Going on from the saved timetable, as {how}");
        self.replace(WorkVersion { listing, published, ..self.version() }, ChangeKind::Rerun, label)
    }

    /// Reads the files again, and repairs the timetable for them. Undoing brings back the rules as they were.
    pub fn reload(&mut self) -> Notice {
        let path = self.file.path().ok_or("The demo has no files to reload")?;
        self.file = ProblemFile::load(path).map_err(|error| format!("Not reloaded: {error}"))?;
        let (spec, added) = (self.file.problem().spec.clone(), Arc::<AddedRows>::default());
        (self.saved.spec, self.saved.added, self.saved.changed_outside) = (spec.clone(), Arc::clone(&added), false);
        self.replace(WorkVersion { spec, added, ..self.version() }, ChangeKind::Edit, "Reloaded the files".to_owned())
    }
}

/// Keeps a timetable that could not be written under another name, and says so.
fn not_saved(error: &files::Error, timetable: &[(&Path, &[u8])]) -> String {
    match timetable.first().and_then(|_| files::keep_elsewhere(timetable)?.pop()) {
        Some(kept) => format!("Not saved, but the timetable is kept as {}. {error}", kept.display()),
        None => format!("Not saved: {error}"),
    }
}

/// What an ordinary file holds. Reading a device or a pipe could wait for ever.
fn contents(path: &Path) -> Option<Vec<u8>> {
    path.is_file().then(|| fs::read(path).unwrap_or_default())
}
