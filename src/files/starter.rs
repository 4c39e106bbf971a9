//! The small problem that `labweave init` writes.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Error, write_atomically};

/// The problem file comes last, so that it never exists without its tables.
const FILES: [(&str, &str); 4] = [
    ("enrolments.csv", include_str!("../../assets/starter/enrolments.csv")),
    ("lectures.csv", include_str!("../../assets/starter/lectures.csv")),
    ("busy.csv", include_str!("../../assets/starter/busy.csv")),
    ("problem.toml", include_str!("../../assets/starter/problem.toml")),
];

/// Writes the starter into `folder`, which is made if need be, and returns the path of its problem file.
///
/// If any of its files exists already, nothing is written.
pub fn write_starter(folder: &Path) -> Result<PathBuf, Error> {
    let taken = FILES.iter().map(|(name, _)| folder.join(name)).filter(|path| path.symlink_metadata().is_ok());
    let refusal = |path: PathBuf| Error::new(&path, "it exists already", "name another folder, or move it away");
    Error::unless_empty(taken.map(refusal).flat_map(Error::into_faults).collect())?;
    if folder.is_file() {
        return Err(Error::new(folder, "it is a file", "name a folder"));
    }
    fs::create_dir_all(folder).map_err(|error| Error::io(folder, "create", &error))?;
    FILES.iter().try_for_each(|(name, text)| write_atomically(&folder.join(name), text.as_bytes()))?;
    Ok(folder.join("problem.toml"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::ProblemFile;

    #[test]
    fn the_starter_reads_without_a_warning() {
        let folder = tempfile::tempdir().unwrap();
        let file = ProblemFile::load(&write_starter(&folder.path().join("new/week")).unwrap()).unwrap();
        assert_eq!(file.warnings(), []);
        assert_eq!(file.problem().students.len(), 12);
    }

    #[test]
    fn one_file_in_the_way_stops_all_writing() {
        let folder = tempfile::tempdir().unwrap();
        let mine = folder.path().join("busy.csv");
        fs::write(&mine, "mine").unwrap();
        assert!(write_starter(folder.path()).unwrap_err().to_string().contains("busy.csv: it exists already"));
        assert_eq!(fs::read_to_string(mine).unwrap(), "mine");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
