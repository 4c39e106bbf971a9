//! The small problems that `labweave init` writes.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use jiff::ZonedDateTime;
use toml_edit::Value;

use super::{Error, write_together};
use crate::model::Date;

/// The name of a new problem file.
pub const PROBLEM: &str = "problem.toml";
const ENROLMENTS: (&str, &str) = ("enrolments.csv", include_str!("../../assets/starter/enrolments.csv"));
const WEEK: [(&str, &str); 4] = [
    ENROLMENTS,
    ("lectures.csv", include_str!("../../assets/starter/lectures.csv")),
    ("busy.csv", include_str!("../../assets/starter/busy.csv")),
    (PROBLEM, include_str!("../../assets/starter/problem.toml")),
];
const TERM: [(&str, &str); 4] = [
    ENROLMENTS,
    ("lectures.csv", include_str!("../../assets/starter/term/lectures.csv")),
    ("preferences.csv", include_str!("../../assets/starter/term/preferences.csv")),
    (PROBLEM, include_str!("../../assets/starter/term/problem.toml")),
];

/// What a new problem takes from the computer that it is made on.
#[derive(Clone)]
pub struct LocalDefaults {
    /// Calendar entries are told apart by it, so no other problem may have it.
    pub name: String,
    pub timezone: Option<String>,
    pub today: Date,
}

impl LocalDefaults {
    /// That of a problem in `folder`: named after it, with a tag drawn at random.
    pub fn of(folder: &Path) -> Self {
        let (now, real) = (ZonedDateTime::now(), folder.canonicalize().unwrap_or_else(|_| folder.to_owned()));
        let tag = RandomState::new().hash_one(now.timestamp()) >> 40;
        let name = format!("{} {tag:06x}", real.file_name().map_or("Labs".into(), |name| name.to_string_lossy()));
        Self { name, timezone: now.time_zone().iana_name().map(str::to_owned), today: now.date() }
    }

    /// A `template` of a problem file, with this name and timezone in place of its own.
    pub fn written_into(&self, template: &str) -> String {
        let own =
            [("name = \"My lab", "name", Some(&self.name)), ("# timezone = ", "timezone", self.timezone.as_ref())];
        let written = |line: &str| {
            let (_, key, value) = own.iter().find(|(start, ..)| line.starts_with(start))?;
            Some(format!("{key} = {} # {}\n", Value::from((*value)?), line.rsplit_once(" # ")?.1))
        };
        template.lines().map(|line| written(line).unwrap_or_else(|| format!("{line}\n"))).collect()
    }
}

/// Writes a made-up week, or a term, into `folder`, which is made if need be. Returns the path of its problem file.
///
/// If any of its files exists already, nothing is written.
pub fn write_starter(folder: &Path, is_term: bool, defaults: &LocalDefaults) -> Result<PathBuf, Error> {
    let starter = if is_term { TERM } else { WEEK };
    ensure_vacant(folder, &starter.map(|(name, _)| name))?;
    fs::create_dir_all(folder).map_err(|error| Error::io(folder, "create", &error))?;
    let files = starter.map(|(name, text)| (folder.join(name), defaults.written_into(text)));
    write_together(&files.each_ref().map(|(path, text)| (&**path, text.as_bytes())))?;
    Ok(folder.join(PROBLEM))
}

/// Fails unless `folder` can take new files with these `names`.
pub fn ensure_vacant(folder: &Path, names: &[&str]) -> Result<(), Error> {
    if folder.is_file() {
        return Err(Error::new(folder, "it is a file", "name a folder first, and then the files to read"));
    }
    let taken = names.iter().map(|name| folder.join(name)).filter(|path| path.symlink_metadata().is_ok());
    let refusal = |path: PathBuf| Error::new(&path, "it exists already", "name another folder, or move it away");
    Error::unless_empty(taken.map(refusal).flat_map(Error::into_faults).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::ProblemFile;

    #[test]
    fn the_starters_read_without_a_warning() {
        for is_term in [false, true] {
            let parent = tempfile::tempdir().unwrap();
            let folder = parent.path().join("new/week 1");
            let defaults = LocalDefaults { timezone: Some("Asia/Tokyo".into()), ..LocalDefaults::of(&folder) };
            let file = ProblemFile::load(&write_starter(&folder, is_term, &defaults).unwrap()).unwrap();
            let (problem, comfort) = (file.problem(), file.problem().spec.comfort);
            assert_eq!(file.warnings(), []);
            assert_eq!((problem.students.len(), problem.events[0].is_series()), (12, is_term));
            assert_eq!((&problem.spec.name, &problem.calendar().timezone), (&defaults.name, &defaults.timezone));
            assert!(defaults.name.starts_with("week 1 ") && defaults.name != LocalDefaults::of(&folder).name);
            assert!(comfort.staff_idle > 0 && comfort.setup > 0 && comfort.uneven > 0);
        }
    }

    #[test]
    fn one_file_in_the_way_stops_all_writing() {
        let folder = tempfile::tempdir().unwrap();
        let mine = folder.path().join("busy.csv");
        fs::write(&mine, "mine").unwrap();
        let refusal = write_starter(folder.path(), false, &LocalDefaults::of(folder.path())).unwrap_err();
        assert!(refusal.to_string().contains("busy.csv: it exists already"));
        assert_eq!(fs::read_to_string(mine).unwrap(), "mine");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
