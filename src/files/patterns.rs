//! Finds the files that a pattern such as `lists/*.csv` names.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use super::{Error, limits};
use crate::model::words::number;

/// The files that `pattern` matches, in order. `None` if it is a plain path.
///
/// Hidden files, and those that Excel keeps beside an open workbook, are left out.
pub fn matches(pattern: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
    // A folder that exists may have brackets in its name.
    let folder = pattern.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new(""));
    let rest = pattern.strip_prefix(folder).unwrap_or(pattern);
    if !rest.to_string_lossy().contains(['*', '?', '[']) {
        return Ok(None);
    }
    let whole = Path::new(&Pattern::escape(&folder.to_string_lossy())).join(rest);
    let options =
        MatchOptions { case_sensitive: false, require_literal_separator: true, require_literal_leading_dot: false };
    let found = glob::glob_with(&whole.to_string_lossy(), options).map_err(|error| {
        Error::new(pattern, format!("it is no pattern: {}", error.msg), "write one such as lists/*.csv")
    })?;
    let mut files = Vec::new();
    for path in found {
        let path = path.map_err(|error| Error::io(error.path(), "read", error.error()))?;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if !name.starts_with('.') && !name.starts_with("~$") && path.is_file() {
            files.push(path);
        }
        if files.len() > limits::TABLE_FILES {
            return Err(too_many(pattern));
        }
    }
    if files.is_empty() {
        return Err(Error::new(pattern, "the pattern matches no file", "check it, and that its folder exists"));
    }
    Ok(Some(files))
}

/// The refusal of a table whose files, with `path`, are too many or too large.
pub fn too_many(path: &Path) -> Error {
    let (files, megabytes) = (number(limits::TABLE_FILES), limits::TABLE_BYTES / limits::MB);
    Error::new(
        path,
        format!("the table is past the limit of {files} files or {megabytes} MB in all"),
        "name fewer files",
    )
}
