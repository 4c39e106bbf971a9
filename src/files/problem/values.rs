//! Reads and writes the declared keys as TOML, each by its type.

use toml_edit::{Array, InlineTable, Value};

use crate::files::table::IdKind;
use crate::files::toml::{Fields, FromToml, Mismatch};
use crate::model::{KeyValue, Keyed, OrderSpec, PerRoom, Referent, SpecKey, ValueType, Window, did_you_mean, limits};

/// Lists of more items than this are wrapped, with so many on a line.
const ITEMS_PER_LINE: usize = 8;

/// Sets the keys of `target` that `fields` has. A key that cannot be read is reported, and keeps its default.
pub fn read_keys(fields: &mut Fields, target: &mut dyn Keyed) {
    for (key, field) in target.fields_mut() {
        if key.required {
            fields.expect(key.name);
        }
        let read = |value: &Value| value_of(key, value);
        let values = match key.is_list {
            true if key.value_type == ValueType::Window => {
                fields.list_with(key.name, windows).map(|each| each.concat())
            }
            true => fields.list_with(key.name, read),
            false => fields.get_with(key.name, read).map(|value| vec![value]),
        };
        // A room's small stand-in would make every team seem too large.
        let is_needed = key.required && key.value_type == ValueType::Number;
        let values = values.or_else(|| is_needed.then(|| vec![KeyValue::Number(limits::NUMBER)]));
        if let Some(Err(reason)) = values.map(|values| field.set(Some(values)))
            && !fields.has_failed(key.name)
        {
            fields.reject::<()>(key.name, format!("`{}` has the wrong number of items", key.name), reason);
        }
    }
}

/// Reads the value of `key`, or one item of its list.
pub fn value_of(key: &SpecKey, value: &Value) -> Result<KeyValue, Mismatch> {
    Ok(match key.value_type {
        ValueType::Text => KeyValue::Text(FromToml::from_toml(value)?),
        ValueType::Number => KeyValue::Number(FromToml::from_toml(value)?),
        ValueType::Truth => KeyValue::Truth(FromToml::from_toml(value)?),
        ValueType::Date => KeyValue::Date(FromToml::from_toml(value)?),
        ValueType::Time => KeyValue::Time(FromToml::from_toml(value)?),
        ValueType::Window => KeyValue::Window(FromToml::from_toml(value)?),
        ValueType::Dates => KeyValue::Dates(Mismatch::parse("a date, or \"2030-03-11..2030-03-15\"", value)?),
        // `[1, 3, 5]` could be one choice or three, so bare numbers are refused.
        ValueType::Weeks => {
            KeyValue::Weeks(Mismatch::parse("each choice of weeks in quotes, such as \"1-6,8\"", value)?)
        }
        ValueType::Weekdays => KeyValue::Weekdays(Mismatch::parse("weekdays by name, such as \"Mon\"", value)?),
        ValueType::PerRoom => KeyValue::PerRoom(per_room(value)?),
        ValueType::Order => KeyValue::Order(order(value)?),
        ValueType::AssetUnit | ValueType::Period => {
            let chosen = value.as_str().and_then(|text| key.value_type.parse(text).ok());
            chosen.ok_or_else(|| Mismatch::wanted(&format!("\"{}\"", key.choices().join("\" or \"")), value))?
        }
    })
}

/// One text may name several days, as `MWF 9-11` does.
fn windows(value: &Value) -> Result<Vec<KeyValue>, Mismatch> {
    let all = match value.as_str() {
        Some(text) => Window::list(text).map_err(|reason| Mismatch::because(&reason, value))?,
        None => vec![Window::from_toml(value)?],
    };
    Ok(all.into_iter().map(KeyValue::Window).collect())
}

fn per_room(value: &Value) -> Result<PerRoom, Mismatch> {
    let of_room = |(room, number): (&str, &Value)| match number {
        Value::InlineTable(_) => Err(Mismatch::wanted("a room's id in quotes if it has a dot in it", number)),
        _ => Ok((room.into(), u32::from_toml(number)?)),
    };
    match value {
        Value::InlineTable(table) => table.iter().map(of_room).collect::<Result<_, _>>().map(PerRoom::ByRoom),
        Value::Integer(_) | Value::Float(_) => u32::from_toml(value).map(PerRoom::All),
        _ => Err(Mismatch::wanted("one number, or a table by room such as { A101 = 2 }", value)),
    }
}

fn order(value: &Value) -> Result<OrderSpec, Mismatch> {
    let malformed = || Mismatch::wanted("entries such as { event = \"DL-4\", days = 2 }", value);
    let Some(table) = value.as_inline_table() else {
        return Ok(OrderSpec { event: FromToml::from_toml(value).map_err(|_| malformed())?, ..OrderSpec::default() });
    };
    let names: Vec<&str> = OrderSpec::keys().iter().map(|key| key.name).collect();
    if let Some((name, _)) = table.iter().find(|(name, _)| !names.contains(name)) {
        let remedy = did_you_mean(name, names.clone()).unwrap_or_else(|| format!("choose from {}", names.join(", ")));
        return Err(Mismatch::because(&format!("unknown key `{name}`; {remedy}"), value));
    }
    let mut order = OrderSpec::default();
    for (key, field) in order.fields_mut() {
        match table.get(key.name) {
            Some(own) => field.set(Some(vec![value_of(key, own)?])).map_err(|_| malformed())?,
            None if key.required => return Err(malformed()),
            None => {}
        }
    }
    Ok(order)
}

/// The keys of `source`, but for those that have their default.
pub fn written_keys(source: &dyn Keyed) -> InlineTable {
    let mut table = InlineTable::new();
    for (key, field) in source.fields() {
        let values = field.get();
        let is_written = key.required || key.always_written || values != key.default;
        match values.as_deref().filter(|_| is_written) {
            Some([one]) if !key.is_list || key.usually_one => table.insert(key.name, written(one)),
            Some(items) => table.insert(key.name, list(items.iter().map(written).collect())),
            None => None,
        };
    }
    table
}

fn written(value: &KeyValue) -> Value {
    match value {
        KeyValue::Number(number) | KeyValue::PerRoom(PerRoom::All(number)) => i64::from(*number).into(),
        KeyValue::Truth(truth) => (*truth).into(),
        KeyValue::PerRoom(PerRoom::ByRoom(table)) => {
            table.iter().map(|(room, number)| (&**room, i64::from(*number))).collect::<InlineTable>().into()
        }
        KeyValue::Order(order) => written_keys(order).into(),
        other => text(other.to_string()),
    }
}

fn text(text: String) -> Value {
    // JSON's escapes are ones that every TOML reader knows, and they keep a text on one line.
    let escaped = text.contains(char::is_control).then(|| serde_json::Value::from(&*text).to_string());
    escaped.and_then(|escaped| escaped.parse().ok()).unwrap_or_else(|| text.into())
}

fn list(mut list: Array) -> Value {
    if list.len() > ITEMS_PER_LINE {
        list.iter_mut().step_by(ITEMS_PER_LINE).for_each(|item| item.decor_mut().set_prefix("\n    "));
        list.set_trailing_comma(true);
        list.set_trailing("\n");
    }
    list.into()
}

/// The kind of id that the tables' reader takes `referent` for. A teacher and a student with one id are one person.
pub fn id_kind(referent: Option<Referent>) -> IdKind {
    match referent {
        Some(Referent::Room) => IdKind::Room,
        Some(Referent::Asset) => IdKind::Asset,
        Some(Referent::Event) => IdKind::Event,
        Some(Referent::Course) => IdKind::Course,
        Some(Referent::Student | Referent::Teacher) => IdKind::Student,
        Some(Referent::Site) => IdKind::Site,
        Some(Referent::GroupLabel) | None => IdKind::Label,
    }
}
