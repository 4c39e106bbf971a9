//! Works the difference between two specs into the text of a problem file.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};
use toml_edit::{Array, InlineTable, Item, Table, Value};

use super::entry_tables::{EntryRow, EntryTables, REMOVED, UNSET};
use super::read_spec::{self, SpecFields};
use super::values::written_keys;
use super::write_spec;
use crate::files::Error;
use crate::files::table::with_paths_from;
use crate::files::toml::{Editor, Fields, TomlFile, TomlText, meaning};
use crate::model::{Spec, SpecList};

/// A problem file as it was loaded. Every save starts from it, so an edit that is undone leaves no trace.
#[derive(Debug)]
pub struct LoadedText {
    pub text: TomlText,
    pub spec: Spec,
    pub entry_tables: EntryTables,
}

impl LoadedText {
    /// The bytes of the file at `path` with the rules of `new`, for anywhere if its tables are `tables_in` a folder.
    pub fn edited(&self, path: &Path, new: &Spec, tables_in: Option<&Path>) -> Result<Vec<u8>, Error> {
        let (file, old) = (TomlFile::parse(path, &self.text.text)?, &self.spec);
        let (root, mut editor) = (file.table(), Editor::new(&self.text.text));
        editor.keys(root, &write_spec::top(old), &write_spec::top(new));
        for ((name, old), (_, new)) in write_spec::singles(old).iter().zip(&write_spec::singles(new)) {
            editor.table(root, name, old, new);
        }
        if let (Some(Value::InlineTable(tables)), Some(folder)) = (literal(root, "tables"), tables_in) {
            editor.table(root, "tables", &tables, &with_paths_from(tables.clone(), folder));
        }
        for list in SpecList::ALL {
            let (old, new) = (write_spec::entries(old, list), write_spec::entries(new, list));
            let (old, new) = match &canonical_rows(&file, list, self.entry_tables.of(list))[..] {
                [] => (Array::from_iter(old), Array::from_iter(new)),
                rows => as_amendments(literal(root, list.key()), rows, &old, &new),
            };
            editor.entries(root, list.key(), &old, &new);
        }
        let text = editor.finish();
        if !self.reads_as(path, &text, new) {
            let message = "the edits cannot be fitted into the way that this file is laid out";
            return Err(Error::new(path, message, "write each of its entries under a [[header]] of its own"));
        }
        Ok(self.text.form.encode(&text))
    }

    /// Whether `text` has the rules of `spec`, in any order. The user's file is not replaced by one that has not.
    fn reads_as(&self, path: &Path, text: &str, spec: &Spec) -> bool {
        let Ok(file) = TomlFile::parse(path, text) else { return false };
        let Ok(mut spec_fields) = SpecFields::of(file.root()) else { return false };
        spec_fields.root.table("tables");
        spec_fields.join(&self.entry_tables);
        let read = spec_fields.read();
        file.verdict().is_ok() && canonical_tables(&read) == canonical_tables(spec)
    }
}

/// Each table of `spec`, spelt out, in an order of their own.
fn canonical_tables(spec: &Spec) -> Vec<String> {
    let singles = write_spec::singles(spec).into_iter().map(|(_, keys)| keys).chain([write_spec::top(spec)]);
    let entries = SpecList::ALL.into_iter().flat_map(|list| write_spec::entries(spec, list));
    let mut canonical_tables: Vec<String> = entries.chain(singles).map(|table| meaning(&table.into())).collect();
    canonical_tables.sort_unstable();
    canonical_tables
}

/// What is written under `key`, as one value.
fn literal(root: &Table, key: &str) -> Option<Value> {
    root.get(key).cloned().map(Item::into_value)?.ok()
}

/// The keys that each row gives on its own, in the spelling of [`write_spec`].
fn canonical_rows(file: &TomlFile, list: SpecList, rows: &[EntryRow]) -> Vec<InlineTable> {
    let canonical_row = |row: &EntryRow| {
        let mut fields = Fields::new(file, "", &row.keys, None);
        let mut alone = Spec::default();
        let part = read_spec::read_entry(&mut alone, list, &mut fields);
        let mut keys = written_keys(alone.part(part));
        // A cell that cannot be read must stay overridden or unset, so it gets a value that equals none.
        for (key, _) in row.keys.iter().filter(|(key, _)| fields.has_failed(key)) {
            keys.insert(key, f64::NAN.into());
        }
        keys.retain(|key, _| row.keys.contains_key(key));
        keys
    };
    rows.iter().map(canonical_row).collect()
}

/// The entries that are `written` beside a table's `rows`, and those that should be for the list to be `new`.
fn as_amendments(
    written: Option<Value>,
    rows: &[InlineTable],
    old: &[InlineTable],
    new: &[InlineTable],
) -> (Array, Array) {
    let written = written.as_ref().and_then(Value::as_array).cloned().unwrap_or_default();
    let entries: Vec<InlineTable> = written.iter().filter_map(Value::as_inline_table).cloned().collect();
    let (written_by_id, rows_by_id, old_by_id) = (by_id(&entries), by_id(rows), by_id(old));
    let kept: FxHashSet<String> = new.iter().map(id_of).collect();
    let wanted = new.iter().filter_map(|entry| {
        let id = id_of(entry);
        if old_by_id.get(&id).is_some_and(|old| same(old, entry)) {
            return written_by_id.get(&id).map(|&written| written.clone());
        }
        rows_by_id.get(&id).map_or(Some(entry.clone()), |row| amendment(row, entry))
    });
    let removal = |id: String| InlineTable::from_iter([("id", Value::from(id)), (REMOVED, true.into())]);
    let removals = rows.iter().map(id_of).filter(|id| !kept.contains(id)).map(removal);
    (written, wanted.chain(removals).collect())
}

/// The entry that makes `row` into `wanted`, if one is needed.
fn amendment(row: &InlineTable, wanted: &InlineTable) -> Option<InlineTable> {
    let mut keys = wanted.clone();
    keys.retain(|key, value| key == "id" || row.get(key).is_none_or(|own| meaning(own) != meaning(value)));
    let unset: Array = row.iter().map(|(key, _)| key).filter(|key| !wanted.contains_key(key)).collect();
    if !unset.is_empty() {
        keys.insert(UNSET, unset.into());
    }
    (keys.len() > 1).then_some(keys)
}

fn by_id(entries: &[InlineTable]) -> FxHashMap<String, &InlineTable> {
    entries.iter().map(|entry| (id_of(entry), entry)).collect()
}

fn id_of(entry: &InlineTable) -> String {
    entry.get("id").map(meaning).unwrap_or_default()
}

fn same(one: &InlineTable, other: &InlineTable) -> bool {
    one.to_string() == other.to_string()
}
