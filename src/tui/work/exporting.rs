//! Exports. Each is of the saved timetable, and passes the checker.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Notice, Protection, ShownTimetable, TaskResult, Work};
use crate::files::{self, Diagnostic, ExportFormat};
use crate::model::Listing;
use crate::rules;

/// What can be written out for others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Timetable(ExportFormat),
    /// Who sits or teaches elsewhere than was published.
    Moves,
}

impl Work {
    /// Whether `path` is the problem file, one of its tables or the saved timetable.
    pub fn uses_file(&self, path: &Path) -> bool {
        let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        let timetable = self.timetable_path();
        self.file.inputs().into_iter().chain([&*timetable]).any(|own| real(own) == real(path))
    }

    /// Starts writing `export` to `path`. The timetable must have been saved.
    pub fn export(&mut self, export: Export, path: PathBuf) -> Notice {
        self.require_current()?;
        if self.saved.timetable != Some(self.shown.listing()) || self.has_unsaved_edits() {
            return Err("Only a saved timetable can be exported".to_owned());
        }
        if self.job.published != self.saved.timetable {
            self.saved.protection = Protection::Undecided;
        }
        let (shown, published) = (Arc::clone(&self.shown), self.job.published.clone().unwrap_or_default());
        let (started, saved) = (format!("Writing {}…", path.display()), self.timetable_path());
        self.exports_under_way += 1;
        self.tasks.push(Box::new(move |send| {
            let written = write(export, &shown, &published, &path);
            send(TaskResult::Exported(written.map(|warnings| {
                let warnings: String =
                    warnings.iter().map(|own| format!(". Note: {}; {}", own.message, own.remedy)).collect();
                format!("Wrote {}, and saved {}{warnings}", path.display(), saved.display())
            })));
        }));
        Ok(started)
    }
}

/// Returns the warnings.
fn write(export: Export, shown: &ShownTimetable, published: &Listing, path: &Path) -> Result<Vec<Diagnostic>, String> {
    let (problem, listing) = (&*shown.problem, shown.listing());
    if let Some(broken) = rules::check(problem, &listing).violations.first() {
        return Err(format!("Not exported, since it breaks a rule: {broken}"));
    }
    let written = match export {
        Export::Timetable(format) => files::export(problem, &shown.timetable, format, path),
        Export::Moves => {
            files::write_atomically(path, &files::moves_csv(problem, &rules::who_moved(problem, published, &listing)))
                .map(|()| Vec::new())
        }
    };
    written.map_err(|error| error.to_string())
}
