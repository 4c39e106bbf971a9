//! Changes a list or an inline table item by item, so that its layout and comments stay.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;
use toml_edit::{Array, InlineTable, RawString, Value};

/// The keys that tell the entries of a list apart.
const IDENTIFYING_KEYS: [&str; 7] = ["id", "event", "date", "start", "room", "between", "events"];

/// `written`, which means `old`, changed to mean `new`.
pub fn revised(written: Value, old: Option<&Value>, new: &Value) -> Value {
    if old.is_some_and(|old| meaning(old) == meaning(new)) {
        return written;
    }
    let decor = written.decor().clone();
    let mut value = match (written, old, new) {
        (Value::Array(list), Some(Value::Array(old)), Value::Array(new)) => revised_list(list, old, new).into(),
        (Value::InlineTable(table), Some(Value::InlineTable(old)), Value::InlineTable(new)) => {
            revised_table(table, old, new).into()
        }
        (written, ..) => in_style_of(Some(&written), new),
    };
    *value.decor_mut() = decor;
    value
}

/// A value without its spelling and layout.
pub fn meaning(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("{:?}", items.iter().map(meaning).collect::<Vec<_>>()),
        Value::InlineTable(table) => {
            format!("{:?}", table.iter().map(|(k, v)| (k, meaning(v))).collect::<BTreeMap<_, _>>())
        }
        Value::String(text) => text.value().clone(),
        other => other.clone().decorated("", "").to_string(),
    }
}

/// For each item of `new`, the position in `old` of the item that it was: the one with its identity, or else the
/// one whose place it takes.
pub fn pair_up(old: &Array, new: &Array) -> Vec<Option<usize>> {
    let mut unpaired: FxHashMap<_, VecDeque<usize>> = FxHashMap::default();
    old.iter().enumerate().for_each(|(at, item)| unpaired.entry(identity(item)).or_default().push_back(at));
    let mut partners: Vec<_> = new.iter().map(|item| unpaired.get_mut(&identity(item))?.pop_front()).collect();
    let mut is_free = vec![false; old.len()];
    unpaired.into_values().flatten().for_each(|at| is_free[at] = true);
    let mut next = 0;
    for partner in &mut partners {
        if partner.is_none() && is_free.get(next) == Some(&true) {
            (*partner, is_free[next]) = (Some(next), false);
        }
        next = partner.map_or(next, |at| at + 1);
    }
    partners
}

fn identity(item: &Value) -> Vec<String> {
    match item {
        Value::InlineTable(table) => IDENTIFYING_KEYS.iter().filter_map(|key| table.get(key)).map(meaning).collect(),
        other => vec![meaning(other)],
    }
}

/// Among TOML dates, a new date is one too.
fn in_style_of(neighbour: Option<&Value>, new: &Value) -> Value {
    let moment = new.as_str().and_then(|text| text.parse::<toml_edit::Datetime>().ok());
    let date = moment.filter(|moment| moment.time.is_none() && neighbour.is_some_and(Value::is_datetime));
    date.map_or_else(|| new.clone(), Value::from)
}

fn revised_table(mut table: InlineTable, old: &InlineTable, new: &InlineTable) -> InlineTable {
    let keys_before = table.len();
    table.retain(|key, _| new.contains_key(key) || !old.contains_key(key));
    let mut has_other_keys = table.len() != keys_before;
    for (key, value) in new {
        match table.get_mut(key) {
            Some(written) => *written = revised(written.clone(), old.get(key), value),
            None if old.get(key).is_some_and(|old| meaning(old) == meaning(value)) => {}
            None => has_other_keys |= table.insert(key, value.clone()).is_none(),
        }
    }
    if has_other_keys && !table.to_string().contains('#') {
        table.fmt();
    }
    table
}

fn revised_list(mut list: Array, old: &Array, new: &Array) -> Array {
    let partners = pair_up(old, new);
    let Some(mut sources) = positions_in(old, &list).filter(|_| partners.iter().flatten().is_sorted()) else {
        return new.clone();
    };
    move_last_suffix_to_end(&mut list);
    let successors: FxHashMap<usize, &Value> =
        partners.iter().zip(new).filter_map(|(at, v)| Some(((*at)?, v))).collect();
    for at in (0..list.len()).rev() {
        match (successors.get(&sources[at]), list.get_mut(at)) {
            (Some(successor), Some(item)) => *item = revised(item.clone(), old.get(sources[at]), successor),
            _ => {
                remove(&mut list, at);
                sources.remove(at);
            }
        }
    }
    let mut place = 0;
    for (value, partner) in new.iter().zip(partners) {
        if partner.is_none() {
            insert(&mut list, place, value);
            sources.insert(place, usize::MAX);
        }
        place = 1 + partner.and_then(|at| sources.iter().position(|&source| source == at)).unwrap_or(place);
    }
    list
}

/// Which item of `old` each written item is. The reader may have sorted them, or dropped repeats.
fn positions_in(old: &Array, written: &Array) -> Option<Vec<usize>> {
    let positions: FxHashMap<String, usize> = old.iter().map(meaning).zip(0..).collect();
    let by_meaning = written.iter().map(|item| positions.get(&meaning(item)).copied()).collect::<Option<_>>();
    let by_place = (old.len() == written.len()).then(|| (0..old.len()).collect());
    by_meaning.filter(|_| positions.len() == old.len()).or(by_place)
}

fn move_last_suffix_to_end(list: &mut Array) {
    if let Some(last) = list.len().checked_sub(1).filter(|_| !list.trailing_comma()).and_then(|at| list.get_mut(at)) {
        let suffix = raw(last.decor().suffix());
        last.decor_mut().set_suffix("");
        list.set_trailing(suffix + &raw(Some(list.trailing())));
    }
}

/// What is between the previous comma and the item at `at`, or the closing bracket.
fn gap_before(list: &Array, at: usize) -> String {
    raw(list.get(at).map_or(Some(list.trailing()), |item| item.decor().prefix()))
}

fn set_gap_before(list: &mut Array, at: usize, gap: String) {
    match list.get_mut(at) {
        Some(item) => item.decor_mut().set_prefix(gap),
        None => list.set_trailing(gap),
    }
}

fn remove(list: &mut Array, at: usize) {
    let (own, next) = (gap_before(list, at), gap_before(list, at + 1));
    list.remove(at);
    let gap = match (own.rsplit_once('\n'), next.contains('\n')) {
        (Some((above, _)), true) if !next.trim_start_matches([' ', '\t']).starts_with('#') => format!("{above}{next}"),
        (Some(_), true) => own + next.trim_start(),
        (None, false) if at == list.len() => next,
        (None, true) => next,
        (_, false) => own,
    };
    set_gap_before(list, at, gap);
}

fn insert(list: &mut Array, at: usize, value: &Value) {
    let next = gap_before(list, at);
    let neighbour = at.min(list.len().saturating_sub(1));
    let indent = gap_before(list, neighbour).rsplit_once('\n').map(|(_, indent)| indent.to_owned());
    // A comment at the end of the previous item's line stays on that line.
    let (own, next) = match (next.split_once('\n'), indent) {
        (Some((line_end, rest)), Some(indent)) => (format!("{line_end}\n{indent}"), format!("\n{rest}")),
        _ if at > 0 => (" ".into(), next),
        _ => (next, if list.is_empty() { String::new() } else { " ".into() }),
    };
    list.insert_formatted(at, in_style_of(list.get(neighbour), value).decorated(own, ""));
    set_gap_before(list, at + 1, next);
}

fn raw(text: Option<&RawString>) -> String {
    text.and_then(RawString::as_str).unwrap_or_default().replace('\r', "")
}
