//! Spells out rules as TOML, leaving out the keys that have their default.

use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Value};

use super::read_spec::FORMAT;
use crate::model::{
    AssetSpec, AssetUnit, Availability, Calendar, Comfort, EventSpec, PerRoom, PinSpec, RoomSpec, Spec,
};

/// Lists of more items than this are wrapped, with so many on a line.
const ITEMS_PER_LINE: usize = 8;

/// A problem file with the rules of `spec` and no `[tables]`.
pub fn spec_to_toml(spec: &Spec) -> String {
    let mut document = DocumentMut::from(top(spec).into_table());
    document["calendar"] = calendar(&spec.calendar).into_table().into();
    if spec.comfort != Comfort::default() {
        document["comfort"] = comfort(&spec.comfort).into_table().into();
    }
    for (name, entries) in lists(spec) {
        document[name] = entries.into_iter().map(InlineTable::into_table).collect::<ArrayOfTables>().into();
    }
    document.to_string()
}

/// The key and the entries of each list.
pub fn lists(spec: &Spec) -> [(&'static str, Vec<InlineTable>); 4] {
    [
        ("rooms", spec.rooms.iter().map(room).collect()),
        ("assets", spec.assets.iter().map(asset).collect()),
        ("events", spec.events.iter().map(event).collect()),
        ("pins", spec.pins.iter().map(pin).collect()),
    ]
}

/// The keys above the first table.
pub fn top(spec: &Spec) -> InlineTable {
    table([("format", number(FORMAT)), ("name", text(&spec.name).filter(|_| !spec.name.is_empty()))])
}

/// The `[calendar]` table.
pub fn calendar(calendar: &Calendar) -> InlineTable {
    table([
        ("days", Some(texts(&calendar.days))),
        ("opens", text(calendar.opens)),
        ("closes", text(calendar.closes)),
        ("quantum_minutes", number(calendar.quantum_minutes)),
        ("timezone", calendar.timezone.as_ref().and_then(text)),
    ])
}

/// The `[comfort]` table.
pub fn comfort(comfort: &Comfort) -> InlineTable {
    table([
        ("lone_day", number(comfort.lone_day)),
        ("late", number(comfort.late)),
        ("long_run", number(comfort.long_run)),
        ("idle", number(comfort.idle)),
        ("late_from", text(comfort.late_from)),
        ("longest_run_minutes", number(comfort.longest_run_minutes)),
    ])
}

/// A `[[rooms]]` entry.
pub fn room(room: &RoomSpec) -> InlineTable {
    let [available, unavailable] = availability(&room.availability);
    table([
        ("id", text(&room.id)),
        ("workplaces", number(room.workplaces)),
        available,
        unavailable,
        ("changeover_minutes", number_unless(0, room.changeover_minutes)),
    ])
}

/// An `[[assets]]` entry.
fn asset(asset: &AssetSpec) -> InlineTable {
    let [available, unavailable] = availability(&asset.availability);
    let per = text("section").filter(|_| asset.per == AssetUnit::Section);
    table([("id", text(&asset.id)), ("quantity", number(asset.quantity)), ("per", per), available, unavailable])
}

/// An `[[events]]` entry.
pub fn event(event: &EventSpec) -> InlineTable {
    let [available, unavailable] = availability(&event.availability);
    let after = event
        .after
        .iter()
        .map(|order| table([("event", text(&order.event)), ("days", number_unless(0, order.days))]).into());
    table([
        ("id", text(&event.id)),
        ("name", event.name.as_ref().and_then(text)),
        ("course", event.courses.first().and_then(text)),
        ("minutes", number(event.minutes)),
        ("rooms", Some(texts(&event.rooms))),
        ("students_per_workplace", number_unless(1, event.students_per_workplace)),
        ("max_students", event.max_students.as_ref().map(per_room)),
        available,
        unavailable,
        ("start_every_minutes", event.start_every_minutes.and_then(number)),
        ("span_minutes", event.span_minutes.and_then(number)),
        ("span_days", event.span_days.and_then(number)),
        ("assets", texts_if_any(&event.assets)),
        ("staff", event.staff.and_then(number)),
        ("staff_per_room", event.staff_per_room.as_ref().map(per_room)),
        ("max_rooms", event.max_rooms.and_then(number)),
        ("min_sections", number_unless(0, event.min_sections)),
        ("max_sections", event.max_sections.and_then(number)),
        ("after", (!event.after.is_empty()).then(|| list(after))),
        ("only_pinned", event.only_pinned.then(|| true.into())),
    ])
}

/// A `[[pins]]` entry.
fn pin(pin: &PinSpec) -> InlineTable {
    table([
        ("event", text(&pin.event)),
        ("date", text(pin.date)),
        ("start", text(pin.start)),
        ("room", text(&pin.room)),
        ("students", texts_if_any(&pin.students)),
    ])
}

/// A key, and its value unless it is left out.
type Key = (&'static str, Option<Value>);

fn table(keys: impl IntoIterator<Item = Key>) -> InlineTable {
    keys.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

fn availability(Availability { available, unavailable }: &Availability) -> [Key; 2] {
    [("available", available.as_deref().map(texts)), ("unavailable", texts_if_any(unavailable))]
}

fn per_room(setting: &PerRoom) -> Value {
    match setting {
        PerRoom::All(number) => i64::from(*number).into(),
        PerRoom::ByRoom(table) => {
            table.iter().map(|(room, number)| (&**room, i64::from(*number))).collect::<InlineTable>().into()
        }
    }
}

fn number(number: u32) -> Option<Value> {
    Some(i64::from(number).into())
}

fn number_unless(default: u32, value: u32) -> Option<Value> {
    number(value).filter(|_| value != default)
}

fn text(text: impl ToString) -> Option<Value> {
    // JSON's escapes are ones that every TOML reader knows, and they keep a text on one line.
    let text = text.to_string();
    let escaped = text.contains(char::is_control).then(|| serde_json::Value::from(&*text).to_string());
    Some(escaped.and_then(|escaped| escaped.parse().ok()).unwrap_or_else(|| text.into()))
}

fn texts(items: &[impl ToString]) -> Value {
    list(items.iter().filter_map(|item| text(item.to_string())))
}

fn texts_if_any(items: &[impl ToString]) -> Option<Value> {
    (!items.is_empty()).then(|| texts(items))
}

fn list(items: impl Iterator<Item = Value>) -> Value {
    let mut list: Array = items.collect();
    if list.len() > ITEMS_PER_LINE {
        list.iter_mut().step_by(ITEMS_PER_LINE).for_each(|item| item.decor_mut().set_prefix("\n    "));
        list.set_trailing_comma(true);
        list.set_trailing("\n");
    }
    list.into()
}
