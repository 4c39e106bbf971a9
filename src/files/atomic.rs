//! Writes a file whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Error;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Replaces the file at `path`. If that fails or the program is killed, the old file stays whole.
///
/// Symbolic links are followed and permissions are kept. Devices and pipes are written to as they are.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let written = Target::of(path).and_then(|target| match target {
        Target::StandardOutput => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
        Target::Stream => OpenOptions::new().append(true).open(path)?.write_all(bytes),
        Target::File(file) => replace(&file, |draft| draft.write_all(bytes)),
    });
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::io(path, "write", &error)),
        _ => Ok(()),
    }
}

/// Finds out whether [`write_atomically`] could write to `path`, and changes nothing.
pub fn ensure_writable(path: &Path) -> Result<(), Error> {
    let tried = Target::of(path).and_then(|target| match target {
        Target::File(file) => draft_for(&file).map(drop),
        Target::StandardOutput | Target::Stream => Ok(()),
    });
    tried.map_err(|error| Error::io(path, "write", &error))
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

fn replace(file: &Path, fill: impl FnOnce(&mut fs::File) -> io::Result<()>) -> io::Result<()> {
    let mut draft = draft_for(file)?;
    fill(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(file).map(drop).map_err(|failure| failure.error)
}

/// An empty file beside `file`, with the permissions that `file` has or would get.
fn draft_for(file: &Path) -> io::Result<NamedTempFile> {
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let draft = tempfile::Builder::new().prefix(".labweave-").make_in(folder_of(file), create)?;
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

    #[test]
    fn a_full_disk_leaves_the_old_file_whole_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("week.csv");
        write_atomically(&path, b"old").unwrap();
        let fill = |draft: &mut fs::File| draft.write_all(b"ne").and(Err(io::ErrorKind::StorageFull.into()));
        assert!(replace(&path, fill).is_err());
        ensure_writable(&path).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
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
