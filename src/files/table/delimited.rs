//! Cuts CSV and TSV text into cells.
//!
//! The `csv` crate lets a quote that is never closed swallow the rest of a file without a word, and
//! miscounts lines after blank ones. Both would mislead here.

use std::borrow::Cow;

use super::grid::{Cell, Grid};
use super::header::WantedHeadings;
use crate::files::text::line_breaks;
use crate::files::{Error, Location, limits};

const DELIMITERS: [u8; 4] = *b",;\t|";

/// Reads `text` with the delimiter that its `sep=` line states, or else the one that best shows the header.
pub fn read(text: &str, location: &Location, wanted: &WantedHeadings) -> Result<Grid, Error> {
    let delimiter = stated_delimiter(text).unwrap_or_else(|| likeliest_delimiter(text, location, wanted));
    cut(text, location, delimiter)
}

/// Reads `text` with the delimiter that its `sep=` line states, or else the one that cuts most of its rows most finely.
pub fn read_unknown(text: &str, location: &Location) -> Result<Grid, Error> {
    let usual_width = |&delimiter: &u8| {
        let mut widths: Vec<_> = head(text, location, delimiter).rows_from(0).map(|row| row.cells().count()).collect();
        widths.sort_unstable();
        widths.get(widths.len() / 2).copied()
    };
    let likeliest = DELIMITERS.into_iter().rev().max_by_key(usual_width);
    cut(text, location, stated_delimiter(text).or(likeliest).unwrap_or(DELIMITERS[0]))
}

/// The rows among which the header is. A fault in them is met again, and reported, when the whole text is read.
fn head(text: &str, location: &Location, delimiter: u8) -> Grid {
    let mut grid = Grid::new(location.clone());
    let _ = Scanner::new(text, delimiter).fill(&mut grid, limits::HEADER_ROWS);
    grid
}

fn cut(text: &str, location: &Location, delimiter: u8) -> Result<Grid, Error> {
    let mut grid = Grid::new(location.clone());
    grid.reserve_for(text.len());
    Scanner::new(text, delimiter).fill(&mut grid, usize::MAX)?;
    Ok(grid)
}

fn stated_delimiter(text: &str) -> Option<u8> {
    match text.trim_start_matches('"').as_bytes() {
        [s, e, p, b'=', delimiter, ..] if [*s, *e, *p].eq_ignore_ascii_case(b"sep") => {
            Some(*delimiter).filter(|byte| byte.is_ascii() && !b"\"\r\n".contains(byte))
        }
        _ => None,
    }
}

fn likeliest_delimiter(text: &str, location: &Location, wanted: &WantedHeadings) -> u8 {
    let mut best = (DELIMITERS[0], (0, 0));
    for delimiter in DELIMITERS {
        let Some(header) = wanted.likeliest_header(&head(text, location, delimiter)) else { continue };
        if header.is_complete {
            return delimiter;
        }
        if (header.found, header.width) > best.1 {
            best = (delimiter, (header.found, header.width));
        }
    }
    best.0
}

struct Scanner<'a> {
    text: &'a str,
    delimiter: u8,
    position: usize,
    line: u32,
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        Self { text, delimiter, position: 0, line: 1 }
    }

    fn fill(mut self, grid: &mut Grid, most_rows: usize) -> Result<(), Error> {
        while self.position < self.text.len() && grid.height() < most_rows {
            let line = self.line;
            for column in 0.. {
                let text = self.field().ok_or_else(|| {
                    let remedy = "close it, or double it (\"\") inside a quoted cell";
                    grid.location.at(self.line).says("a quote (\") opens here and is not properly closed", remedy)
                })?;
                grid.push(line, column, Cell::text(&text))?;
                if !self.pass_separator() {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The next field, or `None` if its quotes make it unclear where its row ends.
    fn field(&mut self) -> Option<Cow<'a, str>> {
        let opening = self.after_spaces(self.position);
        if self.byte(opening) == Some(b'"') {
            let closing = self.closing_quote(opening + 1)?;
            let (inside, end) = (&self.text[opening + 1..closing], self.after_spaces(closing + 1));
            let breaks = line_breaks(inside.as_bytes());
            if self.byte(end).is_none_or(|byte| self.ends_field(byte)) {
                (self.position, self.line) = (end, self.line + breaks);
                return Some(if inside.contains('"') { inside.replace("\"\"", "\"").into() } else { inside.into() });
            }
            if breaks > 0 || inside.as_bytes().contains(&self.delimiter) {
                return None;
            }
        }
        let rest = &self.text[self.position..];
        let length = rest.bytes().position(|byte| self.ends_field(byte)).unwrap_or(rest.len());
        self.position += length;
        Some(rest[..length].into())
    }

    fn closing_quote(&self, mut from: usize) -> Option<usize> {
        loop {
            let quote = from + self.text[from..].find('"')?;
            if self.byte(quote + 1) != Some(b'"') {
                return Some(quote);
            }
            from = quote + 2;
        }
    }

    /// Moves past what ended a field, and says whether the row goes on.
    fn pass_separator(&mut self) -> bool {
        let separator = self.byte(self.position);
        let is_crlf = separator == Some(b'\r') && self.byte(self.position + 1) == Some(b'\n');
        self.position += 1 + usize::from(is_crlf);
        let goes_on = separator == Some(self.delimiter);
        self.line += u32::from(!goes_on);
        goes_on
    }

    fn after_spaces(&self, mut position: usize) -> usize {
        while self.byte(position) == Some(b' ') && self.delimiter != b' ' {
            position += 1;
        }
        position
    }

    fn ends_field(&self, byte: u8) -> bool {
        byte == self.delimiter || byte == b'\n' || byte == b'\r'
    }

    fn byte(&self, position: usize) -> Option<u8> {
        self.text.as_bytes().get(position).copied()
    }
}
