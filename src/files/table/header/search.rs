//! Finds the column of each wanted heading, or says how to name it.

use super::{Header, HeaderCandidate, WantedHeadings, fold, same};
use crate::files::error::quoted;
use crate::files::table::grid::{Grid, GridRow};
use crate::files::table::times;
use crate::files::{Diagnostic, Error, Location, limits};
use crate::model::{did_you_mean, nearest};

/// A message lists at most so many of a table's own headings.
const MOST_LISTED: usize = 12;

/// The header that is in the `row` of `grid`.
pub fn header(wanted: &WantedHeadings, grid: &Grid, candidate: HeaderCandidate, row: GridRow) -> Result<Header, Error> {
    let last_column = row.cells().next_back().map_or(0, |(column, _)| column);
    let header = Header { row: candidate.row, last_column, ..Header::default() };
    let mut search = HeaderSearch { wanted, row, location: grid.location.at(row.line), header, faults: Vec::new() };
    search.find_stated();
    search.find_own(grid);
    if candidate.found <= 1 && !search.faults.is_empty() && grid.height() > limits::HEADER_ROWS {
        let message = format!("a header is looked for within the limit of {} rows", limits::HEADER_ROWS);
        search.faults.push(grid.location.says(message, "if it is further down, delete the rows above it"));
    }
    Error::unless_empty(search.faults).map(|()| search.header)
}

/// What a heading is wanted for.
#[derive(Clone, Copy)]
enum HeadingUse<'a> {
    Column(&'a str),
    Setting(&'a str),
}

/// Looks for the wanted headings in the header's row.
struct HeaderSearch<'a> {
    wanted: &'a WantedHeadings<'a>,
    row: GridRow<'a>,
    location: Location,
    header: Header,
    faults: Vec<Diagnostic>,
}

impl HeaderSearch<'_> {
    fn find_stated(&mut self) {
        let settings = self.wanted.settings;
        for (ours, headings) in &settings.columns {
            let columns: Vec<u32> =
                headings.iter().filter_map(|theirs| self.require(theirs, HeadingUse::Column(ours))).collect();
            match columns[..] {
                [column] => self.header.columns.push((ours, column)),
                _ => self.header.joined.push((ours, columns)),
            }
        }
        for filter in &settings.filters {
            let column =
                self.require(&filter.heading, HeadingUse::Setting(if filter.is_only { "only" } else { "skip" }));
            self.header.filtered.extend(column);
        }
        self.header.windows =
            settings.windows.iter().filter_map(|theirs| self.require(theirs, HeadingUse::Setting("windows"))).collect();
    }

    fn find_own(&mut self, grid: &Grid) {
        let WantedHeadings { schema, settings, own, .. } = self.wanted;
        for &(ours, _) in own {
            match self.columns_headed(ours)[..] {
                [] if schema.required.contains(&ours) || schema.is_incidental(ours) => {}
                [] => self.header.warnings.extend(nearest(ours, self.spare()).map(|near| {
                    let remedy = format!("if it is `{ours}`, {}", self.how_to_map(ours, near));
                    self.location.says(format!("the column {} is not read", quoted(near)), remedy)
                })),
                [column] => self.header.columns.push((ours, column)),
                _ if schema.is_incidental(ours) => self.header.warnings.push(self.repeated(ours).of_omission()),
                _ => self.faults.push(self.repeated(ours)),
            }
        }
        let found: Vec<_> = own.iter().map(|own| own.0).filter(|ours| !self.columns_headed(ours).is_empty()).collect();
        let mut missing: Vec<_> = self.wanted.missing(&found).collect();
        let lacks = |ours| !found.contains(&ours) && !settings.states(ours) && !missing.contains(&ours);
        if schema.required.contains(&"date")
            && lacks("date")
            && lacks("time")
            && !settings.is_form()
            && !self.starts_have_dates(grid)
        {
            missing.insert(0, "date");
        }
        self.faults
            .extend(missing.into_iter().map(|ours| self.absent(ours, HeadingUse::Column(ours))).collect::<Vec<_>>());
    }

    fn starts_have_dates(&self, grid: &Grid) -> bool {
        let Some(&(_, start)) = self.header.columns.iter().find(|(ours, _)| *ours == "start") else { return true };
        let mut starts = grid.rows_from(self.header.row + 1).filter_map(|row| row.get(start)).peekable();
        starts.peek().is_none() || starts.any(|cell| times::has_date(cell.trimmed()))
    }

    /// The one column headed `theirs`.
    fn require(&mut self, theirs: &str, purpose: HeadingUse) -> Option<u32> {
        let fault = match self.columns_headed(theirs)[..] {
            [column] => return Some(column),
            [] => self.absent(theirs, purpose),
            _ => self.repeated(theirs),
        };
        self.faults.push(fault);
        None
    }

    /// Of headings that differ only in case or punctuation, the one that is spelt exactly so, if it was stated.
    fn columns_headed(&self, heading: &str) -> Vec<u32> {
        let alike: Vec<_> = self.row.cells().filter(|(_, cell)| same(cell.trimmed(), heading.trim())).collect();
        let is_stated = || self.wanted.stated.contains(&fold(heading));
        let has_exact = alike.len() > 1 && alike.iter().any(|(_, cell)| cell.trimmed() == heading) && is_stated();
        alike.iter().filter(|(_, cell)| !has_exact || cell.trimmed() == heading).map(|&(column, _)| column).collect()
    }

    fn repeated(&self, heading: &str) -> Diagnostic {
        self.location.says(format!("two columns are headed `{heading}`"), "rename the one not to be read")
    }

    fn absent(&self, theirs: &str, purpose: HeadingUse) -> Diagnostic {
        let spare = self.spare();
        let listed = spare.iter().take(MOST_LISTED).map(|text| quoted(text)).collect::<Vec<_>>().join(", ");
        let remedy = match (purpose, nearest(theirs, spare.iter().copied())) {
            (HeadingUse::Setting(setting), _) => {
                let advice = did_you_mean(theirs, spare).unwrap_or(format!("the other columns are {listed}"));
                format!("correct `{setting}`, which names it; {advice}")
            }
            (HeadingUse::Column(ours), Some(near)) => {
                format!("if it is {}, {}", quoted(near), self.how_to_map(ours, near))
            }
            (HeadingUse::Column(_), None) if spare.is_empty() => "add it".into(),
            (HeadingUse::Column(ours), None) => {
                format!("add it, or if it is one of {listed}, {}", self.how_to_map(ours, "..."))
            }
        };
        self.location.says(format!("the {} table has no column `{theirs}`", self.wanted.schema.name), remedy)
    }

    /// The headings that are not spoken for.
    fn spare(&self) -> Vec<&str> {
        let WantedHeadings { schema, own, stated, .. } = self.wanted;
        let own = own.iter().filter(|(ours, _)| !schema.is_incidental(ours)).map(|(_, folded)| folded);
        let is_spare = |text: &&str| own.clone().chain(stated).all(|folded| *folded != fold(text));
        self.row.cells().map(|(_, cell)| cell.trimmed()).filter(is_spare).collect()
    }

    fn how_to_map(&self, ours: &str, theirs: &str) -> String {
        format!("rename it or set `columns = {{ {ours} = {theirs:?} }}` in [tables.{}]", self.wanted.schema.name)
    }
}
