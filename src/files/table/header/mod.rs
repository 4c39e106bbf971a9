//! Finds a table's header below any title.

mod search;

use std::cmp::Reverse;

use super::grid::Grid;
use super::{Schema, Settings};
use crate::files::{Diagnostic, Error, limits};

/// The columns that say when a row is, in the plainest tables.
pub const PLAIN_TIMES: [&str; 3] = ["date", "start", "end"];

/// The headings to look for.
pub struct WantedHeadings<'a> {
    pub schema: &'static Schema,
    pub settings: &'a Settings,
    /// The columns that are looked for under our own names, with those names folded.
    own: Vec<(&'static str, String)>,
    /// Every heading that the settings name, folded.
    stated: Vec<String>,
}

/// How much a row looks like the header.
#[derive(Clone, Copy)]
pub struct HeaderCandidate {
    row: usize,
    /// Whether it has every required heading.
    pub is_complete: bool,
    /// The wanted headings in it.
    pub found: usize,
    /// Its cells that are not blank.
    pub width: usize,
}

/// A table's header.
#[derive(Debug, Default)]
pub struct Header {
    /// Its position among the grid's rows.
    pub row: usize,
    /// The last column that has a heading.
    pub last_column: u32,
    /// The columns that are there, by our names.
    pub columns: Vec<(&'static str, u32)>,
    /// The columns that are made of several.
    pub joined: Vec<(&'static str, Vec<u32>)>,
    /// The column of each filter.
    pub filtered: Vec<u32>,
    /// The columns that list windows.
    pub windows: Vec<u32>,
    /// Headings that look like a slip for an optional one, or are there twice.
    pub warnings: Vec<Diagnostic>,
}

impl Header {
    /// Every column that a name or a setting refers to.
    pub fn used(&self) -> impl Iterator<Item = u32> {
        let joined = self.joined.iter().flat_map(|(_, columns)| columns);
        self.columns.iter().map(|(_, column)| column).chain(joined).chain(&self.filtered).chain(&self.windows).copied()
    }
}

impl<'a> WantedHeadings<'a> {
    /// The headings of `schema` under the names that `settings` give them.
    pub fn new(schema: &'static Schema, settings: &'a Settings) -> Self {
        let is_free = |ours: &&str| {
            let mut takers = settings.columns.iter().filter(|(_, theirs)| theirs.iter().any(|other| same(other, ours)));
            // A `Start` column may hold the date too, but not a first date as well as a time.
            let can_share = |taker| schema.required.contains(ours) && !["from", "to", "time"].contains(taker);
            takers.all(|(taker, _)| can_share(taker)) && !settings.windows.iter().any(|other| same(other, ours))
        };
        let own = schema.columns().filter(|ours| !settings.states(ours)).filter(is_free);
        let filtered = settings.filters.iter().map(|filter| &filter.heading);
        let stated = settings.columns.iter().flat_map(|(_, theirs)| theirs).chain(filtered).chain(&settings.windows);
        let (own, stated) = (own.map(|ours| (ours, fold(ours))).collect(), stated.map(|theirs| fold(theirs)).collect());
        Self { schema, settings, own, stated }
    }

    /// The first row with every required heading, or else the one that comes closest.
    pub fn likeliest_header(&self, grid: &Grid) -> Option<HeaderCandidate> {
        let mut candidates = Vec::new();
        for (row, cells) in grid.rows_from(0).take(limits::HEADER_ROWS).enumerate() {
            let names: Vec<String> = cells.cells().map(|(_, cell)| fold(cell.text)).collect();
            let own: Vec<_> = self.own.iter().filter(|(_, folded)| names.contains(folded)).map(|own| own.0).collect();
            let stated = self.stated.iter().filter(|folded| names.contains(folded)).count();
            let is_complete = stated == self.stated.len() && self.missing(&own).next().is_none();
            candidates.push(HeaderCandidate { row, is_complete, found: own.len() + stated, width: names.len() });
            if is_complete {
                return candidates.pop();
            }
        }
        candidates.into_iter().max_by_key(|candidate| (candidate.found, candidate.width, Reverse(candidate.row)))
    }

    /// The required columns that are neither `found`, nor stated, nor replaced by others.
    fn missing(&self, found: &[&str]) -> impl Iterator<Item = &'static str> {
        let has = |ours: &str| found.contains(&ours) || self.settings.states(ours);
        let is_replaced = move |ours: &str| match ours {
            "date" | "start" | "end" | "rank" if self.settings.is_form() => true,
            _ if !self.schema.is_timed() => false,
            "date" => has("time") || has("start"),
            "start" => has("time"),
            "end" => has("time") || has("minutes"),
            _ => false,
        };
        self.schema.required.iter().copied().filter(move |ours| !has(ours) && !is_replaced(ours))
    }

    /// The header of `grid`.
    pub fn header(&self, grid: &Grid) -> Result<Header, Error> {
        let Some((candidate, row)) = self.likeliest_header(grid).and_then(|c| Some((c, grid.rows_from(c.row).next()?)))
        else {
            let remedy = format!("begin it with the header {}", self.schema.required.join(","));
            return Err(grid.location.says(format!("the {} table is empty", self.schema.name), remedy).into());
        };
        search::header(self, grid, candidate, row)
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
