//! Spells out rules as TOML, leaving out the keys that have their default.

use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Value};

use super::read_spec::FORMAT;
use super::values::written_keys;
use crate::model::{Comfort, Spec, SpecList};

/// A problem file with the rules of `spec` and no `[tables]`.
pub fn spec_to_toml(spec: &Spec) -> String {
    let mut document = DocumentMut::from(top(spec).into_table());
    for (name, keys) in singles(spec) {
        if name != "comfort" || spec.comfort != Comfort::default() {
            document[name] = keys.into_table().into();
        }
    }
    for list in SpecList::ALL {
        let entries = entries(spec, list).into_iter().map(InlineTable::into_table);
        document[list.key()] = entries.collect::<ArrayOfTables>().into();
    }
    document.to_string()
}

/// The keys above the first table.
pub fn top(spec: &Spec) -> InlineTable {
    let mut keys = InlineTable::from_iter([("format", Value::from(i64::from(FORMAT)))]);
    keys.extend(written_keys(spec));
    keys
}

/// The name and keys of each table that is no list.
pub fn singles(spec: &Spec) -> [(&'static str, InlineTable); 2] {
    [("calendar", written_keys(&*spec.calendar.restated())), ("comfort", written_keys(&spec.comfort))]
}

/// The keys of each entry of `list`.
pub fn entries(spec: &Spec, list: SpecList) -> Vec<InlineTable> {
    spec.entries(list).into_iter().map(written_keys).collect()
}
