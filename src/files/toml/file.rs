//! A parsed TOML file that collects its own faults.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::path::Path;

use toml_edit::{Document, Table, TomlError};

use super::Fields;
use crate::files::error::quoted;
use crate::files::text::{self, TextForm};
use crate::files::{Diagnostic, Error, Location};

/// The text of a TOML file, and how it was stored.
#[derive(Clone, Debug, Default)]
pub struct TomlText {
    pub text: String,
    pub form: TextForm,
}

impl TomlText {
    /// Decodes the `bytes` of the file at `path`.
    pub fn decode(path: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let (text, form) = text::decode_unicode(bytes)
            .ok_or_else(|| text::not_unicode(bytes, &Location::of(path), "save the file as UTF-8"))?;
        Ok(Self { text: text.into_owned(), form })
    }
}

/// A TOML document, and the faults found in it so far.
pub struct TomlFile<'a> {
    location: Location,
    document: Document<&'a str>,
    line_ends: OnceCell<Vec<usize>>,
    faults: RefCell<Vec<Diagnostic>>,
}

impl<'a> TomlFile<'a> {
    /// Parses the `text` of the file at `path`.
    pub fn parse(path: &Path, text: &'a str) -> Result<Self, Error> {
        let location = Location::of(path);
        let document = Document::parse(text).map_err(|error| syntax_fault(&location, text, &error))?;
        Ok(Self { location, document, line_ends: OnceCell::new(), faults: RefCell::default() })
    }

    /// The keys at the top of the file.
    pub fn root(&self) -> Fields<'_> {
        Fields::new(self, "the file", self.table(), Some(0..0))
    }

    /// The document as it is written.
    pub fn table(&self) -> &Table {
        self.document.as_table()
    }

    /// Where `span` of the text begins.
    pub fn locate(&self, span: Option<Range<usize>>) -> Location {
        let ends = self.line_ends.get_or_init(|| self.document.raw().match_indices('\n').map(|(at, _)| at).collect());
        let line = span.map(|span| ends.partition_point(|&end| end < span.start) as u32 + 1);
        Location { line, ..self.location.clone() }
    }

    /// Notes a fault of this file, or of one that it refers to.
    pub fn report(&self, fault: Diagnostic) {
        self.faults.borrow_mut().push(fault);
    }

    /// The value of `result`. If it has none, its faults are noted.
    pub fn accept<T>(&self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.faults.borrow_mut().extend(error.into_faults())).ok()
    }

    /// Fails with the faults noted so far: this file's by line, then those of other files.
    pub fn verdict(&self) -> Result<(), Error> {
        let mut faults = self.faults.take();
        faults.sort_by_key(|Diagnostic { location, .. }| match location.file == self.location.file {
            true => location.line.unwrap_or(0),
            false => u32::MAX,
        });
        Error::unless_empty(faults)
    }
}

fn syntax_fault(file: &Location, text: &str, error: &TomlError) -> Diagnostic {
    let reason = error.message().trim().replace('\n', "; ");
    if reason.contains("recurs") {
        let location = error.span().map_or(file.clone(), |span| file.at(text::line_at(text, span.start)));
        return location.says("lists or tables are nested deeper than the limit of 80", "remove the extra levels");
    }
    if reason.contains("carriage return") {
        return file.says("lines end in a bare carriage return", "save the file with LF or CRLF line endings");
    }
    let number = text::line_at(text, error.span().map_or(0, |span| span.start));
    let line = text.lines().nth(number as usize - 1).unwrap_or_default().trim_matches([' ', '\t']);
    let remedy = if line.contains(['“', '”', '„', '‘', '’']) {
        "use straight quotes (\") in place of curly ones"
    } else if line.contains('\\') {
        "write a path with forward slashes, or between single quotes"
    } else if line.contains('\u{a0}') {
        "type its spaces again, since one is a no-break space"
    } else if reason.contains("duplicate") {
        "give each key once; each room, event or other entry needs its own [[header]]"
    } else {
        "write `key = value`, with text, ids and times in double quotes"
    };
    file.at(number).says(format!("{} is not valid TOML: {reason}", quoted(line)), remedy)
}
