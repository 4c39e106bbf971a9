//! What is wrong with a file, where, and what to do about it.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

/// An error lists at most so many faults.
pub const MOST_SHOWN: usize = 200;
/// A message quotes at most so many characters of the user's text.
const LONGEST_QUOTE: usize = 60;

/// A place in a file.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    pub file: PathBuf,
    /// The sheet, in a workbook.
    pub sheet: Option<String>,
    /// The line of a text or the row of a sheet, from 1.
    pub line: Option<u32>,
}

impl Location {
    /// A file as a whole.
    pub fn of(file: &Path) -> Self {
        Self { file: file.to_owned(), sheet: None, line: None }
    }

    /// A line of the same file or sheet.
    pub fn at(&self, line: u32) -> Self {
        Self { line: Some(line), ..self.clone() }
    }

    /// Something to say about this place.
    pub fn says(&self, message: impl Into<String>, remedy: impl Into<String>) -> Diagnostic {
        Diagnostic { location: self.clone(), message: message.into(), remedy: remedy.into(), is_omission: false }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        if let Some(sheet) = &self.sheet {
            write!(f, "[{sheet}]")?;
        }
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

/// One fault or warning. It displays as one line, free of control characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub location: Location,
    pub message: String,
    /// What to do about it. Empty if the message says so already.
    pub remedy: String,
    /// Whether it warns that something in the files may have been dropped, which a proof would not have seen.
    pub is_omission: bool,
}

impl Diagnostic {
    /// The same warning, marked as an omission.
    pub fn of_omission(self) -> Self {
        Self { is_omission: true, ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = if self.remedy.is_empty() { "" } else { "; " };
        let line = format!("{}: {}{separator}{}", self.location, self.message, self.remedy);
        line.chars().try_for_each(|c| if c.is_control() { c.escape_default().fmt(f) } else { write!(f, "{c}") })
    }
}

/// Why a file could not be read or written: every fault that was found, one a line.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    faults: Vec<Diagnostic>,
}

impl Error {
    /// One fault of the file at `path` as a whole.
    pub fn new(path: &Path, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Location::of(path).says(message, remedy).into()
    }

    /// The system's refusal to do `action`, such as "read" or "write", to `path`.
    pub fn io(path: &Path, action: &str, error: &io::Error) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => "check the path, and that its folder exists",
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => "check its permissions",
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "free some space and try again",
            io::ErrorKind::IsADirectory => "name a file, not a folder",
            _ => "",
        };
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default().to_lowercase();
        Self::new(path, format!("cannot {action} it: {reason}"), remedy)
    }

    /// Fails with `faults`, if there are any.
    pub fn unless_empty(faults: Vec<Diagnostic>) -> Result<(), Self> {
        if faults.is_empty() { Ok(()) } else { Err(Self { faults }) }
    }

    /// The same faults of a whole file, placed where another file names it.
    pub fn seen_from(self, mention: &Location) -> Self {
        let moved = |fault: Diagnostic| mention.says(format!("{}: {}", fault.location, fault.message), fault.remedy);
        Self { faults: self.faults.into_iter().map(moved).collect() }
    }

    /// The faults, in the order in which they are shown.
    pub fn into_faults(self) -> Vec<Diagnostic> {
        self.faults
    }
}

impl From<Diagnostic> for Error {
    fn from(fault: Diagnostic) -> Self {
        Self { faults: vec![fault] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines: Vec<String> = self.faults.iter().take(MOST_SHOWN).map(Diagnostic::to_string).collect();
        if self.faults.len() > MOST_SHOWN {
            lines.push(format!("and {} more faults", self.faults.len() - MOST_SHOWN));
        }
        f.write_str(&lines.join("\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// The user's `text` in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_is_one_harmless_line() {
        let fault = Location::of(Path::new("a.csv")).at(3).says("`x\u{1b}[2J\ny` is odd", "mend it");
        assert_eq!(fault.to_string(), "a.csv:3: `x\\u{1b}[2J\\ny` is odd; mend it");
    }
}
