//! Rooms, assets, teachers and events that come from a table.
//!
//! A row is turned into the keys of an entry, and then read as any entry is. An entry of the problem file with the
//! same id amends the row, which is how edits are saved without touching the user's spreadsheet.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use toml_edit::{Array, InlineTable, Value};

use super::values::id_kind;
use crate::files::table::{Cell, Column, IdKind, Reader, Row, Schema, Table};
use crate::files::toml::{Fields, meaning};
use crate::files::{Error, Location, limits};
use crate::model::{Id, OrderSpec, Referent, SpecKey, SpecList, ValueType, did_you_mean, words};

/// The key of an amending entry that lists the row's keys to disregard.
pub const UNSET: &str = "unset";
/// The key of an amending entry that leaves the row out.
pub const REMOVED: &str = "removed";

/// An entry takes many times the memory of its row, so a longer table is refused while it is read.
const MOST_ROWS: usize = 50_000;

/// The lists that a table can give, each after those that it refers to.
pub const LISTS: [SpecList; 4] = [SpecList::Rooms, SpecList::Assets, SpecList::Teachers, SpecList::Events];
/// The columns of their tables, which are their keys.
pub static SCHEMAS: LazyLock<[Schema; 4]> = LazyLock::new(|| {
    LISTS.map(|list| {
        let names = |required| list.keys().iter().filter(move |key| key.required == required).map(|key| key.name);
        let (required, optional) = (Vec::from_iter(names(true)).leak(), Vec::from_iter(names(false)).leak());
        Schema { name: list.key(), required, optional }
    })
});

/// One entry of a table.
#[derive(Clone, Debug)]
pub struct EntryRow {
    pub id: Id,
    pub keys: InlineTable,
    pub location: Location,
}

/// The rows of the tables that give entries.
#[derive(Clone, Debug, Default)]
pub struct EntryTables(FxHashMap<SpecList, Vec<EntryRow>>);

impl EntryTables {
    /// The rows that give entries of `list`.
    pub fn of(&self, list: SpecList) -> &[EntryRow] {
        self.0.get(&list).map_or(&[], Vec::as_slice)
    }

    /// Sets the rows that give entries of `list`.
    pub fn set(&mut self, list: SpecList, rows: Vec<EntryRow>) {
        self.0.insert(list, rows);
    }
}

/// Reads a table of entries of `list`.
pub fn read(list: SpecList, table: &Table, reader: &mut Reader) -> Result<Vec<EntryRow>, Error> {
    let key_of = |column: Column| list.keys().iter().find(|key| key.name == column.name);
    let columns: Vec<_> = table.columns().into_iter().filter_map(|column| Some((column, key_of(column)?))).collect();
    let (id, mut seen) = (table.column("id"), FxHashSet::default());
    let (mut count, mut bytes, mut was_too_large) = (0, 0, false);
    let (rows, origin) = table.read(reader, |row| {
        count += 1;
        bytes += columns.iter().filter_map(|&(column, _)| row.cell(column)).map(|cell| cell.text.len()).sum::<usize>();
        if count > MOST_ROWS || bytes as u64 > limits::TOML_BYTES {
            let (rows, megabytes) = (words::number(MOST_ROWS), limits::TOML_BYTES / limits::MB);
            let message = format!("a table of {} may have at most {rows} rows and {megabytes} MB of text", list.key());
            let is_first = !std::mem::replace(&mut was_too_large, true);
            return is_first.then(|| row.reject(message, "check that it is the right file, or split the problem"))?;
        }
        let id = row.id(id)?;
        let values = columns.iter().filter_map(|&(column, key)| Some((key.name, value(row, column, key)?)));
        let keys: InlineTable = values.collect();
        seen.insert(meaning(&keys.clone().into())).then_some((id, keys))
    })?;
    Ok(rows.into_iter().enumerate().map(|(at, (id, keys))| EntryRow { id, keys, location: origin.of(at) }).collect())
}

/// The entries that `rows` and the `written` ones make together: the rows as amended, then the other entries.
pub fn join<'a>(list: SpecList, rows: &'a [EntryRow], written: Vec<Fields<'a>>, root: &Fields<'a>) -> Vec<Fields<'a>> {
    let positions: FxHashMap<&str, usize> = rows.iter().enumerate().map(|(at, row)| (&*row.id, at)).collect();
    let mut amendments: Vec<Option<Fields>> = rows.iter().map(|_| None).collect();
    let mut others = Vec::new();
    for mut entry in written {
        match entry.peek::<Id>("id").first().and_then(|id| positions.get(&**id)) {
            Some(&at) if amendments[at].is_none() => amendments[at] = Some(entry),
            // The row that it removed has since left the table too.
            None if entry.get(REMOVED) == Some(true) => {}
            _ => others.push(entry),
        }
    }
    let amended =
        rows.iter().zip(amendments).filter_map(|(row, entry)| amend(list, row, entry.unwrap_or_else(|| root.blank())));
    amended.chain(others).collect()
}

fn amend<'a>(list: SpecList, row: &'a EntryRow, mut entry: Fields<'a>) -> Option<Fields<'a>> {
    let keys = || list.keys().iter().map(|key| key.name);
    let unset: Vec<String> = entry.list(UNSET).unwrap_or_default();
    for key in unset.iter().filter(|key| keys().all(|known| known != *key)) {
        let remedy = did_you_mean(key, keys()).unwrap_or_else(|| "name a column of the table".into());
        entry.reject::<()>(UNSET, format!("`{UNSET}` names the unknown key `{key}`"), remedy);
    }
    entry.fall_back_on(&row.keys, &row.location, unset);
    (entry.get(REMOVED) != Some(true)).then_some(entry)
}

/// The cell as the value that its key takes. What is no such value stays text, for the entry's reader to refuse.
fn value(row: &mut Row, column: Column, key: &SpecKey) -> Option<Value> {
    let cell = row.cell(column)?;
    let text = cell.trimmed();
    let as_toml = || text.parse::<Value>().ok().filter(|value| value.is_array() || value.is_inline_table());
    let texts = |items: &mut dyn Iterator<Item = &str>| Some(items.collect::<Array>().into());
    match key.value_type {
        ValueType::Text if !key.is_list => row.id(column).map(|id| Value::from(&*id)),
        _ if as_toml().is_some() => as_toml(),
        ValueType::Text if key.refers_to == Some(Referent::Course) => {
            texts(&mut row.ids(column)?.iter().flatten().map(|id| &**id))
        }
        ValueType::Text => ids(row, id_kind(key.refers_to), cell),
        ValueType::Window => {
            Some(row.windows_in(column, cell)?.iter().map(ToString::to_string).collect::<Array>().into())
        }
        ValueType::PerRoom if text.contains(['=', ':']) => by_room(row, cell),
        ValueType::Number | ValueType::PerRoom => Some(number(text)),
        ValueType::Order => row
            .items(cell)
            .into_iter()
            .map(|item| order(row, Cell { text: item, ..cell }))
            .collect::<Option<Array>>()
            .map(Value::from),
        ValueType::Truth => Some(truth(text)),
        ValueType::Weeks => texts(&mut text.split([';', '|', '\n']).map(str::trim).filter(|item| !item.is_empty())),
        ValueType::Weekdays | ValueType::Dates => texts(&mut row.items(cell).into_iter()),
        ValueType::Date | ValueType::Time | ValueType::AssetUnit | ValueType::Period => Some(text.into()),
    }
}

/// A cell is one id if that is known, and else a list.
fn ids(row: &mut Row, kind: IdKind, cell: Cell) -> Option<Value> {
    let texts = if row.knows(kind, cell.trimmed()) { vec![cell.text] } else { row.items(cell) };
    let ids = texts.into_iter().map(|text| row.id_in(kind, Cell { text, ..cell }).map(|id| id.to_string()));
    ids.collect::<Option<Array>>().map(Value::from)
}

/// Reads `A101=2; A102=1`.
fn by_room(row: &mut Row, cell: Cell) -> Option<Value> {
    let items = row.items(cell);
    let of_room = |item: &str| {
        let (room, count) = item.rsplit_once(['=', ':']).unwrap_or((item, ""));
        Some((row.id_in(IdKind::Room, Cell::text(room))?.to_string(), number(count.trim())))
    };
    items.into_iter().map(of_room).collect::<Option<InlineTable>>().map(Value::from)
}

/// Reads `DL-4`, `DL-4=2` with the days between, or `DL-4=2 each` for each student.
fn order(row: &mut Row, cell: Cell) -> Option<Value> {
    let each = cell.text.strip_suffix(OrderSpec::EACH).filter(|_| !row.knows(IdKind::Event, cell.text));
    let text = each.unwrap_or(cell.text);
    let with_days = text.rsplit_once(['=', ':']).filter(|_| !row.knows(IdKind::Event, text));
    let (event, days) = with_days.map(|(event, days)| (event, number(days.trim()))).unwrap_or((text, 0.into()));
    let event = row.id_in(IdKind::Event, Cell { text: event, ..cell })?;
    let keys = [("event", Value::from(&*event)), ("days", days), ("each_student", each.is_some().into())];
    Some(InlineTable::from_iter(keys).into())
}

fn truth(text: &str) -> Value {
    match text.to_lowercase().as_str() {
        "true" | "yes" | "y" | "x" | "1" => true.into(),
        "false" | "no" | "n" | "0" => false.into(),
        _ => text.into(),
    }
}

/// `1.000` is left as text: it is one or a thousand.
fn number(text: &str) -> Value {
    let whole = [".0", ",0", ".00", ",00"].iter().find_map(|zeros| text.strip_suffix(zeros)).unwrap_or(text);
    whole.parse::<i64>().map_or_else(|_| text.into(), Value::from)
}
