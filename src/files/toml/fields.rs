//! Reads the keys of one TOML table, noting each fault and carrying on.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use toml_edit::{InlineTable, Item, TableLike, Value};

use super::{FromToml, Mismatch, TomlFile};
use crate::files::Location;
use crate::files::error::quoted;
use crate::model::did_you_mean;

type Parsed<T> = Result<T, Mismatch>;

/// The keys of one table. A getter gives `None` for a key that is absent or at fault.
pub struct Fields<'a> {
    file: &'a TomlFile<'a>,
    /// What messages call the table, such as "[[events]]".
    title: String,
    table: &'a dyn TableLike,
    span: Option<Range<usize>>,
    /// A spreadsheet's row that gives the keys which the table leaves out.
    row: Option<(&'a dyn TableLike, &'a Location)>,
    /// The keys of that row to disregard.
    unset: Vec<String>,
    known: Vec<&'static str>,
    missing: Vec<&'static str>,
    unreadable: Vec<String>,
    has_unknown_keys: bool,
}

impl<'a> Fields<'a> {
    /// The keys of `table`, which is at `span` of `file`.
    pub fn new(file: &'a TomlFile<'a>, title: &str, table: &'a dyn TableLike, span: Option<Range<usize>>) -> Self {
        let (unset, known, missing, unreadable, has_unknown_keys) = Default::default();
        Self { file, title: title.into(), table, span, row: None, unset, known, missing, unreadable, has_unknown_keys }
    }

    /// A table of the same file with no keys.
    pub fn blank(&self) -> Self {
        static EMPTY: LazyLock<InlineTable> = LazyLock::new(InlineTable::new);
        self.child("the row", &*EMPTY, None)
    }

    /// Takes the keys that the table leaves out from `row`, but for those that are `unset`.
    pub fn fall_back_on(&mut self, row: &'a dyn TableLike, location: &'a Location, unset: Vec<String>) {
        (self.row, self.unset) = (Some((row, location)), unset);
    }

    /// The sound items under `key`, as a look ahead that notes nothing.
    pub fn peek<T: FromToml>(&self, key: &str) -> Vec<T> {
        self.peek_with(key, T::from_toml)
    }

    /// As [`Self::peek`], with a reader of its own.
    pub fn peek_with<T>(&self, key: &str, read: impl Fn(&Value) -> Parsed<T>) -> Vec<T> {
        match self.item(key).and_then(Item::as_value) {
            Some(Value::Array(items)) => items.iter().filter_map(|item| read(item).ok()).collect(),
            single => single.and_then(|item| read(item).ok()).into_iter().collect(),
        }
    }

    /// The keys that are there.
    pub fn keys(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.table.iter().map(|(key, _)| key)
    }

    /// The raw value of `key`.
    pub fn item(&self, key: &str) -> Option<&'a Item> {
        self.table.get(key).or_else(|| self.row?.0.get(key).filter(|_| !self.unset.iter().any(|unset| unset == key)))
    }

    /// The value of an optional key.
    pub fn get<T: FromToml>(&mut self, key: &'static str) -> Option<T> {
        self.get_with(key, T::from_toml)
    }

    /// As [`Self::get`], with a reader of its own.
    pub fn get_with<T>(&mut self, key: &'static str, read: impl Fn(&Value) -> Parsed<T>) -> Option<T> {
        self.known.push(key);
        let value = as_value(self.item(key)?)?;
        self.convert(key, &value, &read)
    }

    /// Makes it a fault if `key` is absent.
    pub fn expect(&mut self, key: &'static str) -> &mut Self {
        if self.item(key).is_none() {
            self.missing.push(key);
        }
        self
    }

    /// The sound items of a list. One value alone is a list of one.
    pub fn list<T: FromToml>(&mut self, key: &'static str) -> Option<Vec<T>> {
        self.list_with(key, T::from_toml)
    }

    /// As [`Self::list`], with a reader of its own.
    pub fn list_with<T>(&mut self, key: &'static str, read: impl Fn(&Value) -> Parsed<T>) -> Option<Vec<T>> {
        self.known.push(key);
        self.items(key, &read)
    }

    /// As [`Self::list`], for a key that the user chose.
    pub fn list_at<T: FromToml>(&mut self, key: &str) -> Option<Vec<T>> {
        self.items(key, &T::from_toml)
    }

    /// The table under `key`.
    pub fn table(&mut self, key: &'static str) -> Option<Self> {
        self.known.push(key);
        let item = self.item(key)?;
        let table = item.as_table_like().map(|table| self.child(&format!("[{key}]"), table, self.span_of(key)));
        table.or_else(|| self.reject(key, format!("`{key}` must be a table"), format!("write its keys under [{key}]")))
    }

    /// The tables of the list under `key`.
    pub fn tables(&mut self, key: &'static str) -> Vec<Self> {
        self.known.push(key);
        let title = format!("[[{key}]]");
        let tables = match self.item(key) {
            None => Some(Vec::new()),
            Some(Item::ArrayOfTables(tables)) => {
                Some(tables.iter().map(|table| self.child(&title, table, table.span())).collect())
            }
            Some(Item::Value(Value::Array(items))) => {
                items.iter().map(|item| Some(self.child(&title, item.as_inline_table()?, item.span()))).collect()
            }
            Some(_) => None,
        };
        let remedy = format!("begin each entry with {title}, in double brackets");
        tables.or_else(|| self.reject(key, format!("`{key}` must be a list of tables"), remedy)).unwrap_or_default()
    }

    /// Reports the keys that no getter has asked for, and the expected ones that are absent.
    pub fn finish(&mut self) {
        let mut remedies = Vec::new();
        for key in self.keys().filter(|key| !self.known.contains(key)) {
            let unused = self.known.iter().copied().filter(|known| self.table.get(known).is_none());
            let near_miss = did_you_mean(key, unused).or_else(|| did_you_mean(key, self.known.iter().copied()));
            let remedy = near_miss.unwrap_or_else(|| format!("choose from {}", self.known.join(", ")));
            self.file
                .report(self.locate(key, None).says(format!("unknown key {} in {}", quoted(key), self.title), &remedy));
            remedies.push(remedy);
        }
        self.has_unknown_keys = !remedies.is_empty();
        // A key that was only misspelt has been reported once already.
        for key in self.missing.iter().filter(|key| !remedies.iter().any(|remedy| remedy.contains(&format!("`{key}`"))))
        {
            let message = format!("{} has no `{key}`", self.title);
            self.file.report(self.locate(key, None).says(message, "add it, since it is required"));
        }
    }

    /// Notes that `key` cannot be read.
    pub fn reject<T>(&mut self, key: &str, message: impl Into<String>, remedy: impl Into<String>) -> Option<T> {
        self.file.report(self.locate(key, None).says(message, remedy));
        self.unreadable.push(key.to_owned());
        None
    }

    /// Whether `key` has been reported as absent or unreadable, so that its stand-in value means nothing.
    pub fn has_failed(&self, key: &str) -> bool {
        self.missing.contains(&key) || self.unreadable.iter().any(|unreadable| unreadable == key)
    }

    /// Whether any key has been reported as absent, unreadable or unknown.
    pub fn has_faults(&self) -> bool {
        self.has_unknown_keys || !self.missing.is_empty() || !self.unreadable.is_empty()
    }

    /// Where `key` is, or `item` within it. For an absent key, where the table is.
    pub fn locate(&self, key: &str, item: Option<&str>) -> Location {
        match self.row {
            Some((_, location)) if !self.table.contains_key(key) => location.clone(),
            _ => {
                let item = item.and_then(|item| span_within(as_value(self.table.get(key)?)?.as_ref(), item));
                self.file.locate(item.or_else(|| self.span_of(key)))
            }
        }
    }

    fn span_of(&self, key: &str) -> Option<Range<usize>> {
        self.table.key(key).and_then(|key| key.span()).or(self.span.clone())
    }

    fn child(&self, title: &str, table: &'a dyn TableLike, span: Option<Range<usize>>) -> Self {
        Self::new(self.file, title, table, span)
    }

    fn items<T>(&mut self, key: &str, read: &impl Fn(&Value) -> Parsed<T>) -> Option<Vec<T>> {
        match &*as_value(self.item(key)?)? {
            Value::Array(items) => Some(items.iter().filter_map(|item| self.convert(key, item, read)).collect()),
            single => self.convert(key, single, read).map(|item| vec![item]),
        }
    }

    fn convert<T>(&mut self, key: &str, value: &Value, read: &impl Fn(&Value) -> Parsed<T>) -> Option<T> {
        let report = |Mismatch { span, complaint }| {
            let location = if span.is_some() { self.file.locate(span) } else { self.locate(key, None) };
            self.file.report(location.says(format!("`{key}`{complaint}"), ""));
            if !self.has_failed(key) {
                self.unreadable.push(key.to_owned());
            }
        };
        read(value).map_err(report).ok()
    }
}

/// Any item as a value, so that `[events.max_students]` reads the same as its inline form.
fn as_value(item: &Item) -> Option<Cow<'_, Value>> {
    item.as_value().map(Cow::Borrowed).or_else(|| item.clone().into_value().ok().map(Cow::Owned))
}

/// Where `text` is in `value`, as a string or a key.
fn span_within(value: &Value, text: &str) -> Option<Range<usize>> {
    match value {
        Value::Array(items) => items.iter().find_map(|item| span_within(item, text)),
        Value::InlineTable(table) => match table.key(text) {
            Some(key) => key.span(),
            None => table.iter().find_map(|(_, value)| span_within(value, text)),
        },
        _ => value.span().filter(|_| value.as_str() == Some(text)),
    }
}
