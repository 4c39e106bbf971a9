//! Keeps one copy of each id, and undoes what spreadsheets do to ids.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::IdKind;
use super::grid::Cell;
use crate::files::error::quoted;
use crate::model::Id;

const KINDS: usize = IdKind::Label as usize + 1;

/// The ids met so far, by kind.
#[derive(Default)]
pub struct Ids {
    known: [FxHashSet<Id>; KINDS],
    /// The ids that each number may stand for, of those known when the first number was looked up.
    by_number: [OnceCell<FxHashMap<String, Vec<Id>>>; KINDS],
}

impl Ids {
    /// Takes `ids` as rightly spelt.
    pub fn learn(&mut self, kind: IdKind, ids: impl IntoIterator<Item = Id>) {
        self.known[kind as usize].extend(ids);
    }

    /// The id spelt exactly `text`, if it has been met.
    pub fn get(&self, kind: IdKind, text: &str) -> Option<Id> {
        self.known[kind as usize].get(text).cloned()
    }

    /// The one id that is the same number as `text`, if any: `007` or `1.10` for what a spreadsheet made 7 or 1.1.
    pub fn equal_in_value(&self, kind: IdKind, text: &str) -> Result<Option<Id>, String> {
        let Some(number) = as_number(text) else { return Ok(None) };
        let by_number = self.by_number[kind as usize].get_or_init(|| {
            let mut by_number: FxHashMap<String, Vec<Id>> = FxHashMap::default();
            for (number, id) in self.of_kind(kind).filter_map(|id| Some((as_number(id)?, id))) {
                by_number.entry(number.to_owned()).or_default().push(id.clone());
            }
            by_number
        });
        match by_number.get(number).map(Vec::as_slice) {
            Some([one, other, ..]) => {
                Err(format!("the number {text} could be the id `{}` or `{}`", one.min(other), one.max(other)))
            }
            found => Ok(found.and_then(<[Id]>::first).cloned()),
        }
    }

    /// Every id of `kind`, in no order.
    pub fn of_kind(&self, kind: IdKind) -> impl Iterator<Item = &Id> {
        self.known[kind as usize].iter()
    }

    /// The ids that code pages could disagree about.
    pub fn accented(&self) -> impl Iterator<Item = &str> {
        self.known[..IdKind::Label as usize].iter().flatten().map(|id| &**id).filter(|id| !id.is_ascii())
    }
}

/// The id in `cell`, without blanks and without the `="007"` that keeps Excel from dropping zeros.
pub fn unwrapped(cell: Cell<'_>) -> &str {
    let text = cell.trimmed();
    let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or(text.strip_prefix('\'')).filter(|inner| is_digits(inner)).unwrap_or(text)
}

/// What a spreadsheet has done to the id `text`, if that shows.
pub fn damage(text: &str) -> Option<String> {
    let is_rounded = text.split_once(['E', 'e']).is_some_and(|(mantissa, exponent)| {
        exponent.strip_prefix('+').is_some_and(|power| power.len() == 2 && is_digits(power))
            && mantissa.split(['.', ',']).all(is_digits)
    });
    let what = if is_rounded { "a number that a spreadsheet has rounded" } else { "a spreadsheet's error" };
    (is_rounded || is_error(text)).then(|| format!("{} is {what}, not an id", quoted(text)))
}

/// Whether `text` is what a spreadsheet shows for a failed formula, in any language, or for too narrow a column.
pub fn is_error(text: &str) -> bool {
    const UNMARKED: [&str; 14] = [
        "N/A",
        "NV",
        "N/D",
        "N/B",
        "N/V",
        "N/I",
        "NA",
        "I/T",
        "Н/Д",
        "SAKNAS",
        "PUUTTUU",
        "HIÁNYZIK",
        "NENÍ_K_DISPOZICI",
        "GETTING_DATA",
    ];
    let is_numbered = ["Err:", "Fehler:"].iter().any(|prefix| text.strip_prefix(prefix).is_some_and(is_digits));
    is_numbered
        || text.strip_prefix('#').is_some_and(|name| {
            let is_marked =
                name.ends_with(['!', '?']) && name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
            is_marked || UNMARKED.contains(&name) || (name.len() > 1 && name.bytes().all(|byte| byte == b'#'))
        })
}

/// `text` without the zeros that do not change its value, if it is a number.
pub fn as_number(text: &str) -> Option<&str> {
    let number = match text.split_once('.') {
        None => is_digits(text).then_some(text),
        Some((whole, fraction)) => {
            (is_digits(whole) && is_digits(fraction)).then(|| text.trim_end_matches('0').trim_end_matches('.'))
        }
    };
    number.map(|number| number.trim_start_matches('0'))
}

/// Whether `text` is a whole number as scripts write one that they hold as a float: `1234.0`.
pub fn is_float(text: &str) -> bool {
    text.strip_suffix(".0").is_some_and(is_digits)
}

/// Whether `text` is one or more digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
