//! What the problem file says about one source of a table.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use toml_edit::{InlineTable, Item, TableLike, Value};

use super::Schema;
use crate::files::Location;
use crate::files::toml::{Fields, FromToml, Mismatch, TomlFile};
use crate::model::dates::DateOrder;

/// How to read a source.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Paths and patterns, relative to the problem file.
    pub files: Vec<PathBuf>,
    /// Where the problem file names them.
    pub named_at: Location,
    pub sheets: Vec<String>,
    pub encoding: Option<&'static Encoding>,
    pub date_order: Option<DateOrder>,
    /// Our name for a column, and the headings whose cells make it up.
    pub columns: Vec<(&'static str, Vec<String>)>,
    /// Our name for a column that the table lacks, and its text in every row.
    pub set: Vec<(&'static str, String)>,
    pub filters: Vec<Filter>,
    /// What parts the items of a cell, beside the usual signs.
    pub separators: Vec<String>,
    /// The groups that stand for a whole course, in lower case.
    pub everyone: Vec<String>,
    /// Whether each heading that is a window has a column of ticks or ranks.
    pub grid: bool,
    /// The headings whose cells list windows.
    pub windows: Vec<String>,
}

/// One heading of `only` or `skip`.
#[derive(Clone, Debug)]
pub struct Filter {
    pub heading: String,
    /// In lower case, without the blanks around them.
    pub values: Vec<String>,
    /// Whether the rows that match are the ones to read.
    pub is_only: bool,
}

impl Settings {
    /// The settings that `[tables]` gives every table.
    pub fn common(tables: &mut Fields) -> Self {
        Self { encoding: tables.get("encoding"), date_order: tables.get("date_order"), ..Self::default() }
    }

    /// These settings, overridden for each source that `[tables]` gives `schema`: a path, settings, or a list of either.
    pub fn of_sources<'a>(&self, file: &'a TomlFile<'a>, tables: &mut Fields<'a>, schema: &Schema) -> Vec<Self> {
        let named_at = tables.locate(schema.name, None);
        let of_table = |table: &'a dyn TableLike, span| {
            let mut fields = Fields::new(file, &format!("[tables.{}]", schema.name), table, span);
            let files: Vec<String> = fields.expect("file").list("file").unwrap_or_default();
            if fields.item("file").and_then(Item::as_array).is_some_and(|list| list.is_empty()) {
                fields.reject::<()>("file", "`file` is an empty list", "name a file, or remove the table");
            }
            let (files, named_at) =
                (files.iter().map(|text| portable_path(text)).collect(), fields.locate("file", None));
            Self { files, named_at, ..self.overridden(fields, schema) }
        };
        let of_value = |value: &'a Value| match value {
            Value::InlineTable(table) => Some(of_table(table, value.span())),
            path => {
                Some(Self { files: vec![portable_path(path.as_str()?)], named_at: named_at.clone(), ..self.clone() })
            }
        };
        tables.get::<Anything>(schema.name);
        let sources = match tables.item(schema.name) {
            None | Some(Item::None) => Some(Vec::new()),
            Some(Item::Table(table)) => Some(vec![of_table(table, table.span())]),
            Some(Item::ArrayOfTables(list)) => Some(list.iter().map(|table| of_table(table, table.span())).collect()),
            Some(Item::Value(Value::Array(list))) => list.iter().map(of_value).collect(),
            Some(Item::Value(value)) => of_value(value).map(|source| vec![source]),
        };
        let remedy = format!("write a path in double quotes, or its settings under [tables.{}]", schema.name);
        sources
            .or_else(|| tables.reject(schema.name, format!("`{}` names no file", schema.name), remedy))
            .unwrap_or_default()
    }

    /// These settings, overridden by the keys of one source.
    pub fn overridden(&self, mut fields: Fields, schema: &Schema) -> Self {
        let mut settings = Self {
            sheets: fields.list("sheet").unwrap_or_default(),
            encoding: fields.get("encoding").or(self.encoding),
            date_order: fields.get("date_order").or(self.date_order),
            separators: fields.list("separators").unwrap_or_default(),
            ..self.clone()
        };
        settings.separators.retain(|separator| !separator.is_empty());
        settings.read_columns(&mut fields, schema);
        for (key, is_only) in [("only", true), ("skip", false)] {
            let Some(mut filters) = fields.table(key) else { continue };
            for heading in filters.keys() {
                let values = filters.list_at(heading).into_iter().flatten().map(CellText::folded).collect();
                settings.filters.push(Filter { heading: heading.into(), values, is_only });
            }
        }
        if schema.optional.contains(&"group") {
            settings.everyone = fields.list("everyone").into_iter().flatten().map(CellText::folded).collect();
        }
        if schema.may_be_form() {
            settings.grid = fields.get("grid").unwrap_or(false);
            settings.windows = fields.list("windows").unwrap_or_default();
        }
        fields.finish();
        settings
    }

    /// Whether the table has a row for each person, as a form saves them.
    pub fn is_form(&self) -> bool {
        self.grid || !self.windows.is_empty()
    }

    /// Whether each sheet that has the table is a source, as where a workbook has a sheet for each course.
    pub fn reads_every_sheet(&self) -> bool {
        self.sheets.is_empty() && self.set.iter().any(|(_, text)| text.contains("{sheet}"))
    }

    /// Whether `columns` or `set` gives the column that we call `name`.
    pub fn states(&self, name: &str) -> bool {
        self.columns.iter().any(|(ours, _)| *ours == name) || self.set.iter().any(|(ours, _)| *ours == name)
    }

    fn read_columns(&mut self, fields: &mut Fields, schema: &Schema) {
        if let Some(mut columns) = fields.table("columns") {
            self.columns = schema.columns().filter_map(|ours| Some((ours, columns.list(ours)?))).collect();
            self.columns.retain(|(_, headings)| !headings.is_empty());
            columns.finish();
        }
        let Some(mut set) = fields.table("set") else { return };
        for ours in schema.columns() {
            match set.get(ours) {
                Some(_) if self.states(ours) => {
                    set.reject::<()>(ours, format!("both `columns` and `set` give `{ours}`"), "remove one of them");
                }
                text => self.set.extend(text.map(|CellText(text)| (ours, text))),
            }
        }
        set.finish();
    }
}

/// The `[tables]` of a problem file in `folder`, with paths that hold from anywhere. `folder` is absolute.
pub fn with_paths_from(mut tables: InlineTable, folder: &Path) -> InlineTable {
    fn anchor(value: &mut Value, folder: &Path) {
        match value {
            Value::String(path) => *value = Value::from(&*folder.join(portable_path(path.value())).to_string_lossy()),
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
fn portable_path(text: &str) -> PathBuf {
    if cfg!(windows) { text.into() } else { text.replace('\\', "/").into() }
}

/// Marks a key as known, whatever it holds.
struct Anything;

impl FromToml for Anything {
    fn from_toml(_: &Value) -> Result<Self, Mismatch> {
        Ok(Self)
    }
}

/// A value that stands for the text of a cell.
struct CellText(String);

impl CellText {
    /// What a cell in lower case is compared with.
    fn folded(self) -> String {
        self.0.trim().to_lowercase()
    }
}

impl FromToml for CellText {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Boolean(truth) => Ok(Self(truth.value().to_string())),
            Value::Datetime(moment) => Ok(Self(moment.value().to_string())),
            _ => String::from_toml(value).map(Self),
        }
    }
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
