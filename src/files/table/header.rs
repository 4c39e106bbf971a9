//! Finds a table's header below any title, and the column of each name in it.

use std::cmp::Reverse;

use super::grid::{Grid, GridRow};
use super::{Schema, Settings};
use crate::files::error::quoted;
use crate::files::{Diagnostic, Error, limits};
use crate::model::nearest;

/// A message lists at most so many of a table's own headings.
const MOST_LISTED: usize = 12;

/// The headings to look for.
pub struct Wanted {
    pub schema: &'static Schema,
    headings: Vec<Heading>,
}

struct Heading {
    ours: &'static str,
    /// As the table should spell it.
    theirs: String,
    folded: String,
    is_required: bool,
}

/// How much a row looks like the header.
#[derive(Clone, Copy)]
pub struct Candidate {
    row: usize,
    /// Whether it has every required heading.
    pub is_complete: bool,
    /// The wanted headings in it.
    pub found: usize,
    /// Its cells that are not blank.
    pub width: usize,
}

/// A table's header.
#[derive(Debug)]
pub struct Header {
    /// Its position among the grid's rows.
    pub row: usize,
    /// The last column that has a heading.
    pub last_column: u32,
    /// The columns that are there, by our names.
    pub columns: Vec<(&'static str, u32)>,
    /// Headings that look like a slip for an optional one.
    pub warnings: Vec<Diagnostic>,
}

impl Wanted {
    /// The headings of `schema` under the names that `settings` give them. A mapped column must be there.
    pub fn new(schema: &'static Schema, settings: &Settings) -> Self {
        let heading = |ours: &'static str| {
            let mapped = settings.columns.iter().find(|(name, _)| *name == ours).map(|(_, theirs)| theirs.as_str());
            let (theirs, is_required) = (mapped.unwrap_or(ours), mapped.is_some() || schema.required.contains(&ours));
            let is_taken = settings.columns.iter().any(|(_, other)| fold(other) == fold(theirs));
            (is_required || !is_taken).then(|| Heading {
                ours,
                theirs: theirs.into(),
                folded: fold(theirs),
                is_required,
            })
        };
        Self { schema, headings: schema.columns().filter_map(heading).collect() }
    }

    /// The first row with every required heading, or else the one that comes closest.
    pub fn likeliest_header(&self, grid: &Grid) -> Option<Candidate> {
        let mut candidates = Vec::new();
        for (row, cells) in grid.rows_from(0).take(limits::HEADER_ROWS).enumerate() {
            let names: Vec<String> = cells.cells().map(|(_, cell)| fold(cell.text)).collect();
            let is_there = |heading: &&Heading| names.contains(&heading.folded);
            let is_complete = self.headings.iter().all(|heading| !heading.is_required || is_there(&heading));
            let found = self.headings.iter().filter(is_there).count();
            candidates.push(Candidate { row, is_complete, found, width: names.len() });
            if is_complete {
                return candidates.pop();
            }
        }
        candidates.into_iter().max_by_key(|candidate| (candidate.found, candidate.width, Reverse(candidate.row)))
    }

    /// The header of `grid`.
    pub fn header(&self, grid: &Grid) -> Result<Header, Error> {
        let Some((candidate, row)) = self.likeliest_header(grid).and_then(|c| Some((c, grid.rows_from(c.row).next()?)))
        else {
            let remedy = format!("begin it with the header {}", self.schema.required.join(","));
            return Err(grid.location.says(format!("the {} table is empty", self.schema.name), remedy).into());
        };
        let last_column = row.cells().next_back().map_or(0, |(column, _)| column);
        let mut header = Header { row: candidate.row, last_column, columns: Vec::new(), warnings: Vec::new() };
        let (location, spare, mut faults) = (grid.location.at(row.line), self.spare_headings(row), Vec::new());
        for heading @ Heading { ours, theirs, folded, .. } in &self.headings {
            let mut matches = row.cells().filter(|(_, cell)| fold(cell.text) == *folded);
            match (matches.next(), matches.next()) {
                (Some((column, _)), None) => header.columns.push((ours, column)),
                (Some(_), Some(_)) => faults
                    .push(location.says(format!("two columns are headed `{theirs}`"), "rename the one not to be read")),
                (None, _) if heading.is_required => faults.push(location.says(
                    format!("the {} table has no column `{theirs}`", self.schema.name),
                    self.remedy_for_absent(heading, &spare),
                )),
                (None, _) => header.warnings.extend(nearest(theirs, spare.iter().copied()).map(|near| {
                    let remedy = format!("if it is `{ours}`, {}", self.how_to_map(ours, near));
                    location.says(format!("the column {} is not read", quoted(near)), remedy)
                })),
            }
        }
        Error::unless_empty(faults).map(|()| header)
    }

    fn spare_headings<'a>(&self, row: GridRow<'a>) -> Vec<&'a str> {
        let is_spare = |text: &&str| self.headings.iter().all(|heading| heading.folded != fold(text));
        row.cells().map(|(_, cell)| cell.trimmed()).filter(is_spare).collect()
    }

    fn remedy_for_absent(&self, heading: &Heading, spare: &[&str]) -> String {
        match nearest(&heading.theirs, spare.iter().copied()) {
            Some(near) => format!("if it is {}, {}", quoted(near), self.how_to_map(heading.ours, near)),
            None if spare.is_empty() => "add it".into(),
            None => {
                let listed: Vec<String> = spare.iter().take(MOST_LISTED).map(|text| quoted(text)).collect();
                format!("add it, or if it is one of {}, {}", listed.join(", "), self.how_to_map(heading.ours, "..."))
            }
        }
    }

    fn how_to_map(&self, ours: &str, theirs: &str) -> String {
        format!("rename it or set `columns = {{ {ours} = {theirs:?} }}` in [tables.{}]", self.schema.name)
    }
}

/// A heading without its case, spaces and punctuation.
pub fn fold(heading: &str) -> String {
    let folded: String = letters(heading).collect();
    if folded.is_empty() { heading.trim().to_owned() } else { folded }
}

/// Whether two headings fold to the same. It is quick to say no.
pub fn same(one: &str, other: &str) -> bool {
    let initial =
        |text: &str| text.bytes().next().filter(u8::is_ascii_alphanumeric).map(|byte| byte.to_ascii_lowercase());
    initial(one).zip(initial(other)).is_none_or(|(own, others)| own == others)
        && letters(one).eq(letters(other))
        && fold(one) == fold(other)
}

fn letters(heading: &str) -> impl Iterator<Item = char> {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
}
