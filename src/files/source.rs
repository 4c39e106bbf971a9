//! Where a problem's files come from, and whether they have changed since.

use std::borrow::Cow;
use std::fs::{self, File};
use std::hash::{BuildHasher, Hash};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::{Error, limits, patterns};

/// Some file systems keep times no finer than this.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

/// The names and texts of files that are compiled in.
pub type Embedded = &'static [(&'static str, &'static str)];

/// Reads files, and remembers what they held.
#[derive(Clone, Debug)]
pub enum Source {
    Disk(Vec<Fingerprint>),
    Embedded(Embedded),
}

impl Source {
    /// The file at `path`, unless it is larger than `limit`.
    pub fn read(&mut self, path: &Path, limit: u64) -> Result<Cow<'static, [u8]>, Error> {
        match self {
            Self::Disk(_) => {
                let stamp = settled_stamp(path);
                let bytes = read_limited(path, limit)?;
                self.remember(path, &bytes, stamp);
                Ok(bytes.into())
            }
            Self::Embedded(files) => (files.iter().find(|(name, _)| Path::new(name) == path))
                .map(|(_, text)| text.as_bytes().into())
                .ok_or_else(|| Error::new(path, "no such file is built in", "")),
        }
    }

    /// The files that `pattern` matches, in order. A path that exists, or that has no wildcard, stands for itself.
    pub fn matches(&mut self, pattern: &Path) -> Result<Vec<PathBuf>, Error> {
        let Self::Disk(seen) = self else { return Ok(vec![pattern.to_owned()]) };
        let Some(files) = patterns::matches(pattern)? else { return Ok(vec![pattern.to_owned()]) };
        seen.push(Fingerprint { path: pattern.to_owned(), stamp: None, hash: hash(&files), is_pattern: true });
        Ok(files)
    }

    /// Notes that this program has written `bytes` to `path`.
    pub fn wrote(&mut self, path: &Path, bytes: &[u8]) {
        self.remember(path, bytes, None);
    }

    /// The files on disk that have been read.
    pub fn paths(&self) -> Vec<&Path> {
        match self {
            Self::Disk(seen) => seen.iter().filter(|file| !file.is_pattern).map(|file| &*file.path).collect(),
            Self::Embedded(_) => Vec::new(),
        }
    }

    /// Whether any file now holds something else than it did.
    pub fn changed(&self) -> bool {
        matches!(self, Self::Disk(seen) if seen.iter().any(Fingerprint::changed))
    }

    fn remember(&mut self, path: &Path, bytes: &[u8], stamp: Option<FileStamp>) {
        // A pipe cannot be read twice.
        if let Self::Disk(seen) = self
            && path.is_file()
        {
            seen.retain(|file| file.path != path);
            seen.push(Fingerprint { path: path.to_owned(), stamp, hash: hash(bytes), is_pattern: false });
        }
    }
}

/// What a file held when it was last read or written, or which files a pattern matched.
#[derive(Clone, Debug)]
pub struct Fingerprint {
    path: PathBuf,
    stamp: Option<FileStamp>,
    hash: u64,
    is_pattern: bool,
}

impl Fingerprint {
    fn changed(&self) -> bool {
        if self.is_pattern {
            return !patterns::matches(&self.path)
                .is_ok_and(|files| files.is_some_and(|files| hash(&files) == self.hash));
        }
        let untouched = self.stamp.is_some() && self.stamp == settled_stamp(&self.path);
        !untouched && !read_limited(&self.path, limits::TABLE_BYTES).is_ok_and(|bytes| hash(&bytes[..]) == self.hash)
    }
}

/// A file's length and time of change.
type FileStamp = (u64, SystemTime);

/// The file's stamp, if it is old enough that a later change would get another.
fn settled_stamp(path: &Path) -> Option<FileStamp> {
    let metadata = fs::metadata(path).ok()?;
    let modified = metadata.modified().ok()?;
    (modified.elapsed().ok()? > CLOCK_GRAIN).then_some((metadata.len(), modified))
}

fn hash(contents: impl Hash) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(contents)
}

/// The bytes of the file or pipe at `path`, unless there are more than `limit`.
pub fn read_limited(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let failed = |error| Error::io(path, "read", &error);
    let file = File::open(path).map_err(failed)?;
    let length = file.metadata().map_err(failed)?.len();
    if length <= limit {
        let mut bytes = Vec::with_capacity(length as usize + 1);
        if file.take(limit + 1).read_to_end(&mut bytes).map_err(failed)? as u64 <= limit {
            return Ok(bytes);
        }
    }
    let message = format!("the file is larger than the limit of {} MB", limit / limits::MB);
    Err(Error::new(path, message, "check that it is the right file, or split it"))
}

/// Whether the ordinary file at `path` holds just `bytes`.
pub fn holds(path: &Path, bytes: &[u8]) -> bool {
    path.is_file() && read_limited(path, bytes.len() as u64).is_ok_and(|held| held == bytes)
}
