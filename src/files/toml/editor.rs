//! Changes a TOML text where it must, and leaves every other byte as it is.
//!
//! A change is given as a table's keys before and after, in one canonical spelling. What is the same in both is not
//! touched, however the user spelt it.

use std::ops::Range;

use toml_edit::{Array, InlineTable, Item, Key, Table, Value};

use super::inline::{meaning, pair_up, revised};

/// Gathers changes to a text.
pub struct Editor<'a> {
    text: &'a str,
    splices: Vec<Splice>,
}

struct Splice {
    range: Range<usize>,
    /// At one place, a table's new keys must come before a new table.
    opens_table: bool,
    text: String,
}

impl<'a> Editor<'a> {
    /// An editor of `text`. The tables that its methods take must have been parsed from that text.
    pub fn new(text: &'a str) -> Self {
        Self { text, splices: Vec::new() }
    }

    /// Changes the keys of `table` from `old` to `new`.
    pub fn keys(&mut self, table: &Table, old: &InlineTable, new: &InlineTable) {
        self.keys_under("", table, old, new);
    }

    /// Changes the table `[name]`, and adds it if it is needed.
    pub fn table(&mut self, root: &Table, name: &str, old: &InlineTable, new: &InlineTable) {
        if root.contains_key(name) {
            return self.key("", root, name, Some(&old.clone().into()), &new.clone().into());
        }
        let changed: InlineTable = new.iter().filter(|(key, value)| differs(old.get(key), value)).collect();
        if !changed.is_empty() {
            self.open_table(self.text.len(), &format!("[{name}]"), &changed);
        }
    }

    /// Changes the entries `[[name]]`. `old` has one table for each that is written, in their order.
    pub fn entries(&mut self, root: &Table, name: &str, old: &Array, new: &Array) {
        let written: Vec<&Table> = match root.get(name) {
            Some(Item::ArrayOfTables(tables)) => tables.iter().collect(),
            Some(_) => return self.key("", root, name, Some(&old.clone().into()), &new.clone().into()),
            None => Vec::new(),
        };
        let (mut removed, header) = (vec![true; written.len()], format!("[[{name}]]"));
        let mut place = written.first().map_or(self.text.len(), |first| self.above_comments(start_of(first)));
        for (after, partner) in new.iter().zip(pair_up(old, new)) {
            let Some(after) = after.as_inline_table() else { continue };
            match partner.and_then(|at| Some((at, *written.get(at)?, old.get(at)?.as_inline_table()?))) {
                Some((at, table, before)) => {
                    self.keys(table, before, after);
                    (removed[at], place) = (false, self.line_end(end_of(table, true)));
                }
                None => self.open_table(place, &header, after),
            }
        }
        written.iter().zip(removed).filter(|(_, removed)| *removed).for_each(|(table, _)| self.remove_table(table));
    }

    /// The text with every change made.
    pub fn finish(mut self) -> String {
        let has_crlf = self.text.split_once('\n').is_some_and(|(first_line, _)| first_line.ends_with('\r'));
        let newline = if has_crlf { "\r\n" } else { "\n" };
        self.splices.sort_by_key(|splice| (splice.range.start, splice.range.end, splice.opens_table));
        let (mut result, mut copied) = (String::new(), 0);
        for Splice { range, text, .. } in self.splices {
            result.push_str(&self.text[copied..range.start.max(copied)]);
            if range.start == self.text.len() && !result.is_empty() && !result.ends_with('\n') {
                result.push_str(newline);
            }
            result.push_str(&text.replace("\r\n", "\n").replace('\n', newline));
            copied = range.end.max(copied);
        }
        result + &self.text[copied..]
    }

    /// `dotted` is what a line of this table begins with, such as `calendar.`, if it has no header.
    fn keys_under(&mut self, dotted: &str, table: &Table, old: &InlineTable, new: &InlineTable) {
        for (key, value) in new {
            self.key(dotted, table, key, old.get(key), value);
        }
        let dropped = old.iter().filter(|(key, _)| !new.contains_key(key));
        dropped.filter_map(|(key, _)| table.get(key)).for_each(|item| self.remove(item));
    }

    fn key(&mut self, dotted: &str, table: &Table, key: &str, old: Option<&Value>, new: &Value) {
        if !differs(old, new) {
            return;
        }
        let name = format!("{dotted}{}", Key::new(key).display_repr());
        match (table.get(key), old, new) {
            (Some(Item::Value(written)), ..) => {
                let range = written.span().unwrap_or_default();
                let value = revised(self.text[range.clone()].parse().unwrap_or_else(|_| new.clone()), old, new);
                self.splices.push(Splice { range, opens_table: false, text: value.decorated("", "").to_string() });
            }
            (Some(Item::Table(inner)), Some(Value::InlineTable(old)), Value::InlineTable(new)) if !new.is_empty() => {
                self.keys_under(&if inner.is_dotted() { format!("{name}.") } else { String::new() }, inner, old, new);
            }
            (written, ..) => {
                written.into_iter().for_each(|item| self.remove(item));
                self.add_line(table, &name, new);
            }
        }
    }

    fn add_line(&mut self, table: &Table, name: &str, value: &Value) {
        let last = table.get_values().iter().filter_map(|(_, value)| value.span()).map(|span| span.start).max();
        let line = last.map_or("", |at| &self.text[self.line_start(at)..at]);
        let indent = &line[..line.len() - line.trim_start().len()];
        let place = Some(end_of(table, false)).filter(|&end| end > 0).map_or(0, |end| self.line_end(end));
        self.splices.push(Splice {
            range: place..place,
            opens_table: false,
            text: indent.to_owned() + &key_line(name, value),
        });
    }

    fn open_table(&mut self, place: usize, header: &str, keys: &InlineTable) {
        let body: String = keys.iter().map(|(key, value)| key_line(key, value)).collect();
        let follows_gap = place == 0 || self.blank_line_before(place).is_some();
        let text = match follows_gap {
            true if place < self.text.len() => format!("{header}\n{body}\n"),
            _ => format!("\n{header}\n{body}"),
        };
        self.splices.push(Splice { range: place..place, opens_table: true, text });
    }

    fn remove(&mut self, item: &Item) {
        match item {
            Item::Value(value) => self.remove_lines(value.span().unwrap_or_default(), false),
            Item::Table(table) => self.remove_table(table),
            Item::ArrayOfTables(tables) => tables.iter().for_each(|table| self.remove_table(table)),
            Item::None => {}
        }
    }

    fn remove_table(&mut self, table: &Table) {
        if !table.is_dotted() && !table.is_implicit() {
            self.remove_lines(start_of(table)..start_of(table), true);
        }
        table.iter().for_each(|(_, item)| self.remove(item));
    }

    /// Removes the lines that `span` touches, but for a comment at their end. A header takes its gap along.
    fn remove_lines(&mut self, span: Range<usize>, is_header: bool) {
        let (start, end) = (self.line_start(span.start), self.line_end(span.end));
        let range = match self.text[span.end..end].find('#') {
            Some(comment) => start..span.end + comment,
            None => self.blank_line_before(start).filter(|_| is_header).unwrap_or(start)..end,
        };
        self.splices.push(Splice { range, opens_table: false, text: String::new() });
    }

    /// The start of the comment lines that are right above the line at `offset`.
    fn above_comments(&self, offset: usize) -> usize {
        let start = self.line_start(offset);
        let comments = self.text[..start].split_inclusive('\n').rev().take_while(|line| line.starts_with('#'));
        start - comments.map(str::len).sum::<usize>()
    }

    fn blank_line_before(&self, line_start: usize) -> Option<usize> {
        let line = self.text[..line_start].split_inclusive('\n').next_back()?;
        line.trim().is_empty().then(|| line_start - line.len())
    }

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |at| at + 1)
    }

    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |at| offset + at + 1)
    }
}

fn differs(old: Option<&Value>, new: &Value) -> bool {
    old.is_none_or(|old| meaning(old) != meaning(new))
}

fn key_line(name: &str, value: &Value) -> String {
    format!("{name} = {}\n", value.clone().decorated("", ""))
}

fn start_of(table: &Table) -> usize {
    table.span().map_or(0, |span| span.start)
}

/// Where the table's header and own keys end, or the tables below it if `nested`.
fn end_of(table: &Table, nested: bool) -> usize {
    let end_of_item = |(_, item): (&str, &Item)| match item {
        Item::Value(value) => value.span().map(|span| span.end),
        Item::Table(inner) if nested || inner.is_dotted() => Some(end_of(inner, nested)),
        Item::ArrayOfTables(tables) if nested => tables.iter().map(|inner| end_of(inner, nested)).max(),
        _ => None,
    };
    table.iter().filter_map(end_of_item).max().unwrap_or_else(|| table.span().map_or(0, |span| span.end))
}
