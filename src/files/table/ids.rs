//! Keeps one copy of each id, and undoes what spreadsheets do to ids.

use rustc_hash::{FxHashMap, FxHashSet};

use super::IdKind;
use super::grid::Cell;
use crate::files::error::quoted;
use crate::model::{Id, Spec};

const KINDS: usize = IdKind::Label as usize + 1;

/// The ids met so far, by kind.
#[derive(Default)]
pub struct Ids {
    known: [FxHashSet<Id>; KINDS],
    /// The ids with leading zeros that a number may stand for.
    padded: [FxHashMap<String, Vec<Id>>; KINDS],
}

impl Ids {
    /// Takes the ids that `spec` names as rightly spelt.
    pub fn learn_from(&mut self, spec: &Spec) {
        self.learn(IdKind::Room, spec.rooms.iter().map(|room| room.id.clone()));
        self.learn(IdKind::Event, spec.events.iter().map(|event| event.id.clone()));
        self.learn(IdKind::Course, spec.events.iter().filter_map(|event| event.course.clone()));
        self.learn(IdKind::Student, spec.pins.iter().flat_map(|pin| pin.students.iter().cloned()));
    }

    /// Takes `ids` as rightly spelt.
    pub fn learn(&mut self, kind: IdKind, ids: impl IntoIterator<Item = Id>) {
        self.known[kind as usize].extend(ids);
    }

    /// From now on, [`Self::restore_zeros`] gives the ids known by now.
    pub fn expect_lost_zeros(&mut self) {
        for (known, padded) in self.known.iter().zip(&mut self.padded) {
            padded.clear();
            for id in known.iter().filter(|id| id.starts_with('0') && is_digits(id)) {
                let number = Some(id.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0");
                padded.entry(number.to_owned()).or_default().push(id.clone());
            }
        }
    }

    /// The id spelt exactly `text`, if it has been met.
    pub fn get(&self, kind: IdKind, text: &str) -> Option<Id> {
        self.known[kind as usize].get(text).cloned()
    }

    /// The one id that is `number` with leading zeros, if any.
    pub fn restore_zeros(&self, kind: IdKind, number: &str) -> Result<Option<Id>, String> {
        match self.padded[kind as usize].get(number).map(Vec::as_slice) {
            Some([one, other, ..]) => {
                Err(format!("the number {number} could be the id `{}` or `{}`", one.min(other), one.max(other)))
            }
            found => Ok(found.and_then(<[Id]>::first).cloned()),
        }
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
        exponent.strip_prefix('+').is_some_and(is_digits) && mantissa.split(['.', ',']).all(is_digits)
    });
    let is_failure = ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"].contains(&text);
    let what = if is_rounded { "a number that a spreadsheet has rounded" } else { "a spreadsheet's error" };
    (is_rounded || is_failure).then(|| format!("{} is {what}, not an id", quoted(text)))
}

/// Whether `text` is one or more digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
