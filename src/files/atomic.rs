//! Writes files whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::Error;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;
const DRAFT_PREFIX: &str = ".labweave-";

/// Replaces the file at `path`. If that fails or the program is killed, the old file stays whole.
///
/// Symbolic links are followed and permissions are kept. Devices and pipes are written to as they are.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    write_together(&[(path, bytes)])
}

/// Replaces files that belong together, as [`write_atomically`] does one. If one cannot be written, none changes.
pub fn write_together(files: &[(&Path, &[u8])]) -> Result<(), Error> {
    let (mut drafts, mut streams) = (Vec::new(), Vec::new());
    for &(path, bytes) in files {
        match Target::of(path).map_err(cannot_write(path))? {
            Target::File(file) => {
                drafts.push(Draft { path, filled: filled(&file, bytes).map_err(cannot_write(path))?, file })
            }
            stream => streams.push((path, stream, bytes)),
        }
    }
    // What a stream has taken cannot be taken back, so it is written once every draft stands.
    for (path, stream, bytes) in streams {
        let written = match stream {
            Target::StandardOutput => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            _ => OpenOptions::new().append(true).open(path).and_then(|mut stream| stream.write_all(bytes)),
        };
        written.or_else(|error| {
            if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(cannot_write(path)(error)) }
        })?;
    }
    install(drafts)
}

/// Writes files that [`write_together`] could not under new names, and returns those. No existing file is replaced.
///
/// It tries beside the first file, as `labs-kept.csv`, then the current folder, then a new temporary folder.
pub fn keep_elsewhere(files: &[(&Path, &[u8])]) -> Option<Vec<PathBuf>> {
    let keep_in = |folder: PathBuf| {
        let mut paths = Vec::new();
        for (path, _) in files {
            let mut names = (1..).map(|number| folder.join(kept_name(path, number)));
            paths.push(names.find(|name| fs::symlink_metadata(name).is_err() && !paths.contains(name))?);
        }
        let renamed = Vec::from_iter(paths.iter().zip(files).map(|(path, &(_, bytes))| (path.as_path(), bytes)));
        write_together(&renamed).is_ok().then_some(paths)
    };
    let first = files.first()?.0;
    let beside = first.parent().filter(|_| !matches!(Target::of(first), Ok(Target::Stream | Target::StandardOutput)));
    let temporary = || Some(tempfile::Builder::new().prefix("labweave-").tempdir().ok()?.keep());
    beside.map(Path::to_owned).into_iter().chain([PathBuf::new()]).find_map(keep_in).or_else(|| keep_in(temporary()?))
}

/// `labs-kept.csv`, `labs-kept-2.csv` and so on.
fn kept_name(path: &Path, number: u32) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(if number == 1 { "-kept".to_owned() } else { format!("-kept-{number}") });
    PathBuf::from(name).with_added_extension(path.extension().unwrap_or_default())
}

/// Finds out whether [`write_atomically`] could write to `path`, and changes nothing.
pub fn ensure_writable(path: &Path) -> Result<(), Error> {
    let tried = Target::of(path).and_then(|target| match target {
        Target::File(file) => draft_for(&file).map(drop),
        Target::StandardOutput | Target::Stream => Ok(()),
    });
    tried.map_err(cannot_write(path))
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::io(path, "write", &error)
}

enum Target {
    /// Opening it anew would give a second position in a redirected file, and output would be overwritten.
    StandardOutput,
    Stream,
    /// An ordinary file, with links followed. It need not exist yet.
    File(PathBuf),
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            if ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name)) {
                return Ok(Self::StandardOutput);
            }
            if path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd") {
                return Ok(Self::Stream);
            }
            let names_a_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder_of(&path).join(fs::read_link(&path)?),
                Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
                Ok(found) if !found.is_file() => return Ok(Self::Stream),
                Err(error) if error.kind() != io::ErrorKind::NotFound || path.file_name().is_none() => {
                    return Err(error);
                }
                _ if names_a_folder => return Err(io::ErrorKind::IsADirectory.into()),
                _ => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its symbolic links form a loop"))
    }
}

/// New contents that wait beside the file that they are to replace.
struct Draft<'a> {
    /// As the user gave it.
    path: &'a Path,
    /// With links followed.
    file: PathBuf,
    filled: NamedTempFile,
}

/// Renames each draft over its file. If one fails, the files before it are put back.
fn install(drafts: Vec<Draft>) -> Result<(), Error> {
    let (count, mut replaced) = (drafts.len(), Vec::new());
    for Draft { path, file, filled } in drafts {
        let is_last = replaced.len() + 1 == count;
        let old = if is_last { Ok(None) } else { backup(&file) };
        match old.and_then(|old| filled.persist(&file).map(|_| old).map_err(|failure| failure.error)) {
            Ok(old) => replaced.push((file, old)),
            Err(error) => {
                replaced.into_iter().rev().for_each(|(file, old)| restore(&file, old));
                return Err(cannot_write(path)(error));
            }
        }
    }
    Ok(())
}

/// A second name for `file`, or a copy where links cannot be made. `None` if there is no such file.
fn backup(file: &Path) -> io::Result<Option<TempPath>> {
    if !file.exists() {
        return Ok(None);
    }
    let link = tempfile::Builder::new().prefix(DRAFT_PREFIX).make_in(folder_of(file), |path| fs::hard_link(file, path));
    let copy = |_| filled(file, &fs::read(file)?).map(NamedTempFile::into_temp_path);
    link.map(NamedTempFile::into_temp_path).or_else(copy).map(Some)
}

fn restore(file: &Path, old: Option<TempPath>) {
    match old {
        // A backup that cannot be renamed is the only copy left, so it stays.
        Some(old) => drop(old.persist(file).map_err(|failure| failure.path.keep())),
        None => drop(fs::remove_file(file)),
    }
}

/// A file beside `file` that has `bytes` on the disk.
fn filled(file: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let mut draft = draft_for(file)?;
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

/// An empty file beside `file`, with the permissions that `file` has or would get.
fn draft_for(file: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let draft = tempfile::Builder::new().prefix(DRAFT_PREFIX).make_in(folder_of(file), create)?;
    if let Ok(old) = fs::metadata(file) {
        // Renaming would replace even a file that its owner has protected.
        OpenOptions::new().append(true).open(file)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, but a shared file must at least stay in its group.
            let _ = fchown(draft.as_file(), None, Some(old.gid()));
            let _ = fchown(draft.as_file(), Some(old.uid()), None);
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    Ok(draft)
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contents(folder: &Path) -> Vec<String> {
        let describe = |path: PathBuf| {
            format!("{}={}", path.file_name().unwrap().display(), fs::read_to_string(&path).unwrap_or_default())
        };
        let mut all = Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| describe(entry.unwrap().path())));
        all.sort();
        all
    }

    #[test]
    fn a_file_that_cannot_be_written_leaves_the_others_whole_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let (week, moves) = (folder.path().join("week.csv"), folder.path().join("moves.csv"));
        write_together(&[(&week, b"old"), (&moves, b"none")]).unwrap();
        let full_disk = cfg!(target_os = "linux").then(|| PathBuf::from("/dev/full"));
        for unwritable in full_disk.into_iter().chain([folder.path().join("absent/moves.csv")]) {
            assert!(write_together(&[(&week, b"new"), (&unwritable, b"some")]).is_err());
        }
        ensure_writable(&week).unwrap();
        assert_eq!(contents(folder.path()), ["moves.csv=none", "week.csv=old"]);
    }

    #[test]
    fn a_rename_that_fails_puts_the_earlier_files_back() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["existing", "new", "taken"].map(|name| folder.path().join(name));
        fs::write(&paths[0], "old").unwrap();
        let drafts = paths.iter().map(|path| Draft { path, file: path.clone(), filled: filled(path, b"new").unwrap() });
        let drafts = Vec::from_iter(drafts);
        fs::create_dir(&paths[2]).unwrap();
        assert!(install(drafts).is_err());
        assert_eq!(contents(folder.path()), ["existing=old", "taken="]);
    }

    #[test]
    fn a_kept_result_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let (week, namesake) = (folder.path().join("week.1.csv"), folder.path().join("moves/week.1.csv"));
        assert_eq!(keep_elsewhere(&[(&week, b"a")]), Some(vec![folder.path().join("week.1-kept.csv")]));
        keep_elsewhere(&[(&week, b"b"), (&namesake, b"c")]).unwrap();
        assert_eq!(contents(folder.path()), ["week.1-kept-2.csv=b", "week.1-kept-3.csv=c", "week.1-kept.csv=a"]);
    }

    #[test]
    fn folders_and_missing_folders_are_unwritable() {
        let folder = tempfile::tempdir().unwrap();
        for (name, remedy) in [("", "not a folder"), ("new/", "not a folder"), ("absent/week.csv", "folder exists")] {
            let error = ensure_writable(&folder.path().join(name)).unwrap_err().to_string();
            assert!(error.ends_with(remedy), "{error}");
        }
    }

    #[cfg(unix)]
    #[test]
    fn links_permissions_and_devices_are_kept() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (link, file) = (folder.path().join("link"), folder.path().join("file"));
        symlink("file", &link).unwrap();
        write_atomically(&link, b"first").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        write_atomically(&link, b"second").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&file).unwrap(), b"second");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
        assert!(matches!(Target::of(Path::new("/dev/null")), Ok(Target::Stream)));
        assert!(matches!(Target::of(Path::new("/dev/stdout")), Ok(Target::StandardOutput)));
    }
}
