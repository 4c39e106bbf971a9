//! What the problem file says about one table.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use toml_edit::{InlineTable, Item, Value};

use super::Schema;
use super::dates::DateOrder;
use crate::files::Location;
use crate::files::toml::{Fields, FromToml, Mismatch};

/// How to read a table.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Relative to the problem file.
    pub file: Option<PathBuf>,
    /// Where the problem file names it.
    pub named_at: Location,
    pub sheet: Option<String>,
    pub encoding: Option<&'static Encoding>,
    pub date_order: Option<DateOrder>,
    /// Our name for a column, and the table's own.
    pub columns: Vec<(&'static str, String)>,
}

impl Settings {
    /// The settings that `[tables]` gives every table.
    pub fn common(tables: &mut Fields) -> Self {
        Self { encoding: tables.get("encoding"), date_order: tables.get("date_order"), ..Self::default() }
    }

    /// These settings, overridden by the entry of `[tables]` for `schema`: a path, or a table of settings.
    pub fn of_table(&self, tables: &mut Fields, schema: &Schema, takes_file: bool) -> Self {
        let mut settings = Self { named_at: tables.locate(schema.name, None), ..self.clone() };
        if takes_file && !tables.item(schema.name).is_some_and(Item::is_table_like) {
            settings.file = tables.get::<String>(schema.name).map(portable_path);
        } else if let Some(mut fields) = tables.table(schema.name) {
            settings.file = takes_file.then(|| fields.require::<String>("file").map(portable_path)).flatten();
            settings.sheet = fields.get("sheet");
            settings.encoding = fields.get("encoding").or(self.encoding);
            settings.date_order = fields.get("date_order").or(self.date_order);
            if let Some(mut columns) = fields.table("columns") {
                settings.columns = schema.columns().filter_map(|ours| Some((ours, columns.get(ours)?))).collect();
                columns.finish();
            }
            fields.finish();
        }
        settings
    }
}

/// The `[tables]` of a problem file in `folder`, with paths that hold from anywhere. `folder` is absolute.
pub fn with_paths_from(mut tables: InlineTable, folder: &Path) -> InlineTable {
    fn anchor(value: &mut Value, folder: &Path) {
        match value {
            Value::String(path) => {
                *value = Value::from(&*folder.join(portable_path(path.value().clone())).to_string_lossy())
            }
            Value::Array(sources) => sources.iter_mut().for_each(|source| anchor(source, folder)),
            Value::InlineTable(source) => source.get_mut("file").into_iter().for_each(|file| anchor(file, folder)),
            _ => {}
        }
    }
    let entries = tables.iter_mut().filter(|(key, _)| !["encoding", "date_order"].contains(&key.get()));
    entries.for_each(|(_, value)| anchor(value, folder));
    tables
}

/// A path written on Windows works everywhere.
fn portable_path(text: String) -> PathBuf {
    if cfg!(windows) { text.into() } else { text.replace('\\', "/").into() }
}

impl FromToml for &'static Encoding {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        let label = String::from_toml(value)?;
        let labels = [label.clone(), format!("windows-{label}"), label.replace(['-', '_', ' '], "")];
        let found = labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
        found.ok_or_else(|| Mismatch::wanted("an encoding such as \"windows-1250\" or \"utf-8\"", value))
    }
}

impl FromToml for DateOrder {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        let named = |order: &Self| value.as_str().is_some_and(|name| name.eq_ignore_ascii_case(order.name()));
        Self::ALL.into_iter().find(named).ok_or_else(|| Mismatch::wanted("\"dmy\", \"mdy\" or \"ymd\"", value))
    }
}
