//! Rooms and events that come from a table.
//!
//! A row is turned into the keys of an entry, and then read as any entry is. An entry of the problem file with the
//! same id amends the row, which is how edits are saved without touching the user's spreadsheet.

use rustc_hash::{FxHashMap, FxHashSet};
use toml_edit::{Array, InlineTable, Value};

use crate::files::table::schema::{EVENTS, ROOMS};
use crate::files::table::{Cell, Column, IdKind, Reader, Row, Table};
use crate::files::toml::{Fields, meaning};
use crate::files::{Error, Location};
use crate::model::{Id, did_you_mean};

/// The key of an amending entry that lists the row's keys to disregard.
pub const UNSET: &str = "unset";
/// The key of an amending entry that leaves the row out.
pub const REMOVED: &str = "removed";

/// One room or event of a table.
#[derive(Clone, Debug)]
pub struct SheetRow {
    pub id: Id,
    pub keys: InlineTable,
    pub location: Location,
}

/// The rows of the rooms table and of the events table.
#[derive(Clone, Debug, Default)]
pub struct Sheets {
    pub rooms: Vec<SheetRow>,
    pub events: Vec<SheetRow>,
}

/// Reads a table of rooms or events.
pub fn read(table: &Table, reader: &mut Reader) -> Result<Vec<SheetRow>, Error> {
    let (id, columns) = (table.column("id"), table.columns());
    let mut seen = FxHashSet::default();
    let (rows, origin) = table.read(reader, |row| {
        let id = row.id(id)?;
        let keys: InlineTable = columns.iter().filter_map(|&column| Some((column.name, value(row, column)?))).collect();
        seen.insert(meaning(&keys.clone().into())).then_some((id, keys))
    })?;
    Ok(rows.into_iter().enumerate().map(|(at, (id, keys))| SheetRow { id, keys, location: origin.of(at) }).collect())
}

/// The entries that `rows` and the `written` ones make together: the rows as amended, then the other entries.
pub fn join<'a>(rows: &'a [SheetRow], written: Vec<Fields<'a>>, root: &Fields<'a>) -> Vec<Fields<'a>> {
    let positions: FxHashMap<&str, usize> = rows.iter().enumerate().map(|(at, row)| (&*row.id, at)).collect();
    let mut amendments: Vec<Option<Fields>> = rows.iter().map(|_| None).collect();
    let mut others = Vec::new();
    for mut entry in written {
        match entry.peek::<Id>("id").first().and_then(|id| positions.get(&**id)) {
            Some(&at) if amendments[at].is_none() => amendments[at] = Some(entry),
            // The row that it removed has since left the table too.
            None if !rows.is_empty() && entry.get(REMOVED) == Some(true) => {}
            _ => others.push(entry),
        }
    }
    let amended =
        rows.iter().zip(amendments).filter_map(|(row, entry)| amend(row, entry.unwrap_or_else(|| root.blank())));
    amended.chain(others).collect()
}

fn amend<'a>(row: &'a SheetRow, mut entry: Fields<'a>) -> Option<Fields<'a>> {
    let keys = || ROOMS.columns().chain(EVENTS.columns());
    let unset: Vec<String> = entry.list(UNSET).unwrap_or_default();
    for key in unset.iter().filter(|key| keys().all(|known| known != *key)) {
        let remedy = did_you_mean(key, keys()).unwrap_or_else(|| "name a column of the table".into());
        entry.reject::<()>(UNSET, format!("`{UNSET}` names the unknown key `{key}`"), remedy);
    }
    entry.fall_back_on(&row.keys, &row.location, unset);
    (entry.get(REMOVED) != Some(true)).then_some(entry)
}

/// The cell as the value that its key takes. What is no such value stays text, for the entry's reader to refuse.
fn value(row: &mut Row, column: Column) -> Option<Value> {
    let cell = row.cell(column)?;
    let text = cell.trimmed();
    let as_toml = || text.parse::<Value>().ok().filter(|value| value.is_array() || value.is_inline_table());
    match column.name {
        "id" | "course" | "name" => row.id(column).map(|id| Value::from(&*id)),
        _ if as_toml().is_some() => as_toml(),
        "rooms" => ids(row, IdKind::Room, cell),
        "assets" => ids(row, IdKind::Asset, cell),
        "available" | "unavailable" => {
            Some(cell.items().map(|item| window(row, column, item)).collect::<Array>().into())
        }
        "max_students" | "staff_per_room" if text.contains(['=', ':']) => by_room(row, cell),
        "after" => {
            cell.items().map(|item| order(row, Cell { text: item, ..cell })).collect::<Option<Array>>().map(Value::from)
        }
        "only_pinned" => Some(truth(text)),
        _ => Some(number(text)),
    }
}

fn ids(row: &mut Row, kind: IdKind, cell: Cell) -> Option<Value> {
    let whole = row.knows(kind, cell.trimmed());
    let texts: Vec<&str> = if whole { vec![cell.trimmed()] } else { cell.items().collect() };
    let ids = texts.into_iter().map(|text| row.id_in(kind, Cell { text, ..cell }).map(|id| id.to_string()));
    ids.collect::<Option<Array>>().map(Value::from)
}

fn window(row: &mut Row, column: Column, text: &str) -> String {
    row.window_in(column, text).map_or_else(|| text.to_owned(), |window| window.to_string())
}

/// Reads `A101=2; A102=1`.
fn by_room(row: &mut Row, cell: Cell) -> Option<Value> {
    let of_room = |item: &str| {
        let (room, count) = item.rsplit_once(['=', ':']).unwrap_or((item, ""));
        Some((row.id_in(IdKind::Room, Cell::text(room))?.to_string(), number(count.trim())))
    };
    cell.items().map(of_room).collect::<Option<InlineTable>>().map(Value::from)
}

/// Reads `DL-4`, or `DL-4=2` with the days between.
fn order(row: &mut Row, cell: Cell) -> Option<Value> {
    let with_days = cell.text.rsplit_once(['=', ':']).filter(|_| !row.knows(IdKind::Event, cell.text));
    let (event, days) = with_days.map(|(event, days)| (event, number(days.trim()))).unwrap_or((cell.text, 0.into()));
    let event = row.id_in(IdKind::Event, Cell { text: event, ..cell })?;
    Some(InlineTable::from_iter([("event", Value::from(&*event)), ("days", days)]).into())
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
