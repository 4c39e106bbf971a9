//! The `pin` rule.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sheet::{Entry, Sheet};
use super::{Rule, Violation};
use crate::model::words::list;
use crate::model::{Clock, Date, Id, PinSpec};

/// Adds the breaches of this rule to `found`.
pub(super) fn check(sheet: &Sheet, found: &mut Vec<Violation>) {
    let pins = &sheet.problem.spec.pins;
    let placed: FxHashMap<_, _> = sheet.entries.iter().map(|entry| (place_of_entry(entry), entry)).collect();
    for pin in pins {
        let at = format_args!("{} {} {} {}", pin.event, pin.date, pin.start, pin.room);
        let fault = match placed.get(&place_of_pin(pin)) {
            Some(entry) => absentees(sheet, pin, entry),
            None => Some("the pinned section is missing".to_owned()),
        };
        found.extend(fault.map(|message| Rule::Pin.broken(at, message)));
    }
    let pinned: FxHashSet<_> = pins.iter().map(place_of_pin).collect();
    for entry in &sheet.entries {
        let only_pinned = entry.event.is_some_and(|event| sheet.problem.events[event].spec.only_pinned);
        if only_pinned && !pinned.contains(&place_of_entry(entry)) {
            found.push(Rule::Pin.broken(entry, format!("{} may have its pinned sections only", entry.event_id)));
        }
    }
}

fn absentees(sheet: &Sheet, pin: &PinSpec, entry: &Entry) -> Option<String> {
    let present: FxHashSet<&Id> = entry.students.iter().map(|&student| &sheet.student(student).id).collect();
    let absent: Vec<_> = pin.students.iter().filter(|id| !present.contains(id)).collect();
    (!absent.is_empty()).then(|| format!("pinned to this section but not in it: {}", list(absent)))
}

fn place_of_entry<'a>(entry: &Entry<'a>) -> (&'a Id, Date, Clock, &'a Id) {
    (entry.event_id, entry.date, entry.start, entry.room_id)
}

fn place_of_pin(pin: &PinSpec) -> (&Id, Date, Clock, &Id) {
    (&pin.event, pin.date, pin.start, &pin.room)
}
