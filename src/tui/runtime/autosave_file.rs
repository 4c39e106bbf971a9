//! Where the autosave is kept.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

use super::unsaved_work::{UnsavedWork, digest};
use crate::files;

/// So many screens can have one problem open, each with an autosave of its own.
const MOST_FILES: usize = 8;

/// The file in which one screen keeps its unsaved work. It is locked while that screen runs.
pub struct AutosaveFile {
    path: PathBuf,
    _lock: File,
}

impl AutosaveFile {
    /// Takes a file for `problem` that no running screen has, one with work in it if there is any.
    pub fn claim(problem: Option<&Path>) -> Result<Self, String> {
        let folders = etcetera::choose_base_strategy().map_err(|_| "Autosave is off: there is no home folder")?;
        Self::claim_in(&folders.state_dir().unwrap_or_else(|| folders.data_dir()).join("labweave"), problem)
    }

    fn claim_in(folder: &Path, problem: Option<&Path>) -> Result<Self, String> {
        let problem = problem.map(|path| path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        let name = problem.map_or("demo".to_owned(), |path| digest(path.as_os_str().as_encoded_bytes()));
        let mut paths =
            Vec::from_iter((1..=MOST_FILES).map(|number| folder.join(format!("autosave-{name}-{number}.json"))));
        paths.sort_by_key(|path| !path.exists());
        let claim = |path: PathBuf| {
            fs::create_dir_all(folder).ok()?;
            let lock = File::create(path.with_extension("lock")).ok()?;
            // Where the file system has no locks, sharing a file is better than having none.
            (!matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock))).then_some(Self { path, _lock: lock })
        };
        paths
            .into_iter()
            .find_map(claim)
            .ok_or_else(|| format!("Autosave is off: cannot write in {}", folder.display()))
    }

    /// The work in the file. What cannot be read is set aside, not overwritten.
    pub fn read(&self) -> Result<Option<UnsavedWork>, String> {
        let Ok(bytes) = fs::read(&self.path) else { return Ok(None) };
        UnsavedWork::from_json(&bytes).map(Some).ok_or_else(|| {
            let aside = self.path.with_extension("unreadable");
            fs::rename(&self.path, &aside).ok();
            format!("The autosave is damaged or from a newer version. It is kept as {}", aside.display())
        })
    }

    /// Writes `unsaved`, or removes the file if there is nothing.
    pub fn write(&self, unsaved: Option<UnsavedWork>) -> Result<(), String> {
        let Some(unsaved) = unsaved else {
            fs::remove_file(&self.path).ok();
            return Ok(());
        };
        let bytes = unsaved.to_json().map_err(|error| error.to_string())?;
        files::write_atomically(&self.path, &bytes).map_err(|error| error.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::tests::TestScreen;

    #[test]
    fn work_comes_back_but_not_to_a_second_screen() {
        let (folder, screen) = (tempfile::tempdir().unwrap(), TestScreen::solved());
        let claim = || AutosaveFile::claim_in(folder.path(), Some(Path::new("week.toml"))).unwrap();
        let (first, work) = (claim(), &screen.app.work);
        first.write(Some(UnsavedWork::new(work.version(), work.spec()))).unwrap();
        assert_eq!(claim().read(), Ok(None));
        assert_eq!(first.read().unwrap().unwrap().version, work.version());
    }

    #[test]
    fn a_newer_format_is_set_aside() {
        let folder = tempfile::tempdir().unwrap();
        let file = AutosaveFile::claim_in(folder.path(), None).unwrap();
        fs::write(&file.path, r#"{"format": 2}"#).unwrap();
        assert!(file.read().unwrap_err().contains("newer version"));
        assert!(file.path.with_extension("unreadable").exists());
    }
}
