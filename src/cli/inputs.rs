//! Reads a command's files, and keeps its output from overwriting them.

use std::path::{Path, PathBuf};

use super::outcome::Failure;
use super::output;
use crate::files::{self, ProblemFile};
use crate::model::Listing;

/// Extensions under which no program would open a CSV file.
const OTHER_FORMATS: [&str; 6] = ["xlsx", "xls", "ods", "html", "ics", "pdf"];

/// Loads the problem at `path`, and prints its warnings.
pub fn load_problem(path: &Path) -> Result<ProblemFile, Failure> {
    let file = ProblemFile::load(path)?;
    file.warnings().iter().for_each(output::warn);
    Ok(file)
}

/// Reads the timetable that `--from` names. One of another week would silently count as unchanged.
pub fn load_published(file: &ProblemFile, path: &Path) -> Result<Listing, files::Error> {
    let listing = file.read_timetable(path)?;
    if !listing.meetings.iter().any(|section| file.problem().event_named(&section.event).is_some()) {
        output::warn(format_args!("{} has none of this problem's events; check what --from names", path.display()));
    }
    Ok(listing)
}

/// The files that a command uses already.
pub struct Inputs(Vec<PathBuf>);

impl Inputs {
    /// The problem file and its tables.
    pub fn of(file: &ProblemFile) -> Self {
        Self(Vec::new()).and(file.inputs())
    }

    /// The same, and `paths`.
    pub fn and(mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.0.extend(paths.into_iter().map(|path| real_path(path.as_ref())));
        self
    }

    /// Fails if `out` is one of these files.
    pub fn ensure_spared(&self, out: &Path) -> Result<(), files::Error> {
        if !is_stream(out) && self.0.contains(&real_path(out)) {
            return Err(files::Error::new(out, "this command uses that file, and would overwrite it", "name another"));
        }
        Ok(())
    }

    /// Fails if `out` is one of these files, is named as another format, or cannot be written.
    pub fn ensure_can_write_csv(&self, out: &Path) -> Result<(), files::Error> {
        self.ensure_spared(out)?;
        let extension = out.extension().unwrap_or_default();
        if OTHER_FORMATS.iter().any(|other| extension.eq_ignore_ascii_case(other)) {
            let remedy = "end the name in .csv; `labweave export` makes other formats from a timetable";
            return Err(files::Error::new(out, "CSV would be written under the name of another format", remedy));
        }
        files::ensure_writable(out)
    }
}

/// Whether `path` is a device or a pipe.
pub fn is_stream(path: &Path) -> bool {
    is_standard_output(path) || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Whether what is written to `path` would mix with the command's own report.
pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new("/dev/stdout")
}

/// One spelling for every path to a file, which need not exist yet.
fn real_path(path: &Path) -> PathBuf {
    let in_real_folder = || {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}
