//! Warns of columns that are not read, though their headings suggest that they limit the rows.

use std::collections::BTreeMap;

use super::Table;
use crate::files::Diagnostic;
use crate::files::error::quoted;
use crate::model::words::{count, list};

/// How a column may limit the rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitingColumn {
    Weeks,
    FirstDate,
    LastDate,
    /// Both, in one cell.
    Dates,
    Days,
    Status,
    Role,
    Cancelled,
}

impl LimitingColumn {
    /// What `heading` suggests.
    pub fn of(heading: &str) -> Option<Self> {
        let words = words_of(heading);
        let has = |wanted: &str| words.iter().any(|word| wanted.split(' ').any(|other| other == word));
        let begins = |wanted: &str| words.iter().any(|word| wanted.split(' ').any(|start| word.starts_with(start)));
        let is = |wanted: &str| wanted.split(' ').any(|whole| whole == words.concat());
        let ends = |wanted: &str| words.iter().any(|word| wanted.split(' ').any(|end| word.ends_with(end)));
        let is_date =
            has("date dates day dt week meeting class term semester valid effective") && !has("time access login name");
        let is_day = is("day days weekday weekdays dayofweek daysofweek dayoftheweek daysoftheweek meetingdays");
        [
            (Self::Days, is_day),
            (
                Self::Weeks,
                has("week wk wks woche semaines semanas tjedni")
                    || ends("weeks wochen")
                    || begins("weekn weekl weekp") && !has("weekly"),
            ),
            (
                Self::FirstDate,
                is("from begins starts since startdate begindate firstdate")
                    || is_date && begins("start begin first from"),
            ),
            (
                Self::LastDate,
                is("to ends until enddate lastdate") || is_date && has("end ends ending last to until finish"),
            ),
            (Self::Dates, has("dates") || is("daterange")),
            (Self::Cancelled, begins("cancel withdr dropped deleted inactive suspended waitlist")),
            (
                Self::Status,
                begins("status")
                    || ends("status")
                    || has("statut estado active")
                    || has("state") && !has("home address zip province"),
            ),
            (
                Self::Role,
                ends("role roles rolle rôle")
                    || has("rol uloga")
                    || has("type") && has("user enrolment enrollment member"),
            ),
        ]
        .into_iter()
        .find_map(|(limiting, fits)| fits.then_some(limiting))
    }
}

/// The words of a heading in lower case: `EndDate`, `end_date` and `End date` have the same two.
pub fn words_of(heading: &str) -> Vec<String> {
    let (mut spaced, mut follows_small) = (String::new(), false);
    for c in heading.chars() {
        spaced.extend((follows_small && (c.is_uppercase() || c.is_numeric())).then_some(' '));
        spaced.extend(c.to_lowercase());
        follows_small = c.is_lowercase();
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

impl Table {
    /// A warning for each unread column that has cells and may limit the rows.
    pub(super) fn unread_columns(&self) -> Vec<Diagnostic> {
        let Some(headings) = self.heading_row().filter(|_| !self.grid.is_calendar) else { return Vec::new() };
        let is_unread = |column| column <= self.header.last_column && self.header.used().all(|used| used != column);
        let unread = headings.cells().filter(|&(column, _)| is_unread(column));
        let warn = |(column, heading): (u32, &str)| {
            let limiting = LimitingColumn::of(heading)?;
            let mut values: BTreeMap<&str, usize> = BTreeMap::new();
            self.rows()
                .filter_map(|row| row.get(column))
                .for_each(|cell| *values.entry(cell.trimmed()).or_default() += 1);
            values.remove(heading);
            let (commonest, _) = values.iter().max_by_key(|&(_, rows)| rows)?;
            let remedy = self.remedy_for(limiting, heading, commonest)?;
            let (rows, examples) =
                (count(values.values().sum::<usize>(), "row"), list(values.keys().map(|text| quoted(text))));
            let message =
                format!("the column {} is not read, and may limit {rows}: it has {examples}", quoted(heading));
            Some(self.grid.location.at(headings.line).says(message, remedy).of_omission())
        };
        unread.map(|(column, cell)| (column, cell.trimmed())).filter_map(warn).collect()
    }

    fn remedy_for(&self, limiting: LimitingColumn, heading: &str, commonest: &str) -> Option<String> {
        let mapping = |ours: &[&str]| {
            let pairs: Vec<_> = ours.iter().map(|ours| format!("{ours} = {heading:?}")).collect();
            format!("`columns = {{ {} }}` to read it", pairs.join(", "))
        };
        let is_timed = self.schema.is_timed();
        let setting = match limiting {
            LimitingColumn::Days if is_timed && !self.has("date") && !self.settings.is_form() => mapping(&["date"]),
            LimitingColumn::Days => return None,
            LimitingColumn::Weeks if is_timed => mapping(&["weeks"]),
            LimitingColumn::FirstDate if is_timed => mapping(&["from"]),
            LimitingColumn::LastDate if is_timed => mapping(&["to"]),
            LimitingColumn::Dates if is_timed => mapping(&["from", "to"]),
            LimitingColumn::Cancelled => format!("`skip = {{ {heading:?} = \"...\" }}` to leave rows out"),
            _ => format!("`only = {{ {heading:?} = {commonest:?} }}` or `skip` to choose the rows"),
        };
        Some(format!(
            "in [tables.{}], set {setting}, or `skip = {{ {heading:?} = [] }}` to keep them all",
            self.schema.name
        ))
    }
}
