//! What became of the rows of each file and sheet.

use std::collections::BTreeMap;

use serde::Serialize;

use super::output::Page;
use crate::files::Account;
use crate::model::words::{count, number};

/// One entry of `sources` in `check --json`.
#[derive(Serialize)]
pub struct SourceJson {
    table: &'static str,
    source: String,
    read: usize,
    filtered: usize,
    /// By reason.
    left_out: BTreeMap<&'static str, usize>,
}

/// The accounts, for JSON.
pub fn to_json(accounts: &[Account]) -> Vec<SourceJson> {
    let entry = |Account { table, location, read, filtered, left_out }: &Account| {
        let left_out = left_out.iter().map(|(reason, &rows)| (reason.words(), rows)).collect();
        SourceJson { table, source: location.to_string(), read: *read, filtered: *filtered, left_out }
    };
    accounts.iter().map(entry).collect()
}

/// Adds a line for each account.
pub fn add(page: &mut Page, accounts: &[Account]) {
    let line = |Account { table, location, read, filtered, left_out }: &Account| {
        let filtered = if *filtered > 0 { format!(", {} filtered", number(*filtered)) } else { String::new() };
        let reasons: Vec<_> =
            left_out.iter().map(|(reason, &rows)| format!("{} {}", number(rows), reason.words())).collect();
        let left_out = if reasons.is_empty() { String::new() } else { format!("; left out {}", reasons.join(", ")) };
        format!("{location} ({table}): {} read{filtered}{left_out}", count(*read, "row"))
    };
    page.list("Sources:", accounts.iter().map(line));
}
