//! The faults that follow from the keys' declarations: numbers out of range, and ids that are repeated or name nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{FaultList, MOST_SUGGESTIONS};
use crate::model::{Id, KeyValue, Referent, Spec, SpecKey, SpecList, Tables, did_you_mean, limits};

/// The ids of a kind that must be declared before a key may name them.
struct Declared {
    noun: &'static str,
    ids: FxHashSet<Id>,
    /// What to do about an id that is like none of them.
    remedy: String,
}

impl FaultList {
    pub(super) fn keys(&mut self, spec: &Spec, tables: &Tables) {
        let mut declared = FxHashMap::default();
        for (list, kind) in SpecList::ALL.into_iter().filter_map(|list| Some((list, list.declares()?))) {
            declared.insert(kind, self.declare(list, spec.ids_of(kind, tables)));
        }
        if spec.pins.iter().any(|pin| !pin.students.is_empty()) {
            let remedy = "add them to the enrolments or a roster, or take them off the pin".into();
            let ids = tables.students().cloned().collect();
            declared.insert(Referent::Student, Declared { noun: "student", ids, remedy });
        }
        // A key with a fault of its own, such as a length beyond the day, needs no second one.
        let at_fault: FxHashSet<_> = self.faults.iter().map(|fault| (fault.part, fault.key)).collect();
        for part in spec.parts() {
            self.part = part;
            for (key, field) in spec.part(part).fields() {
                let values = field.get().unwrap_or_default();
                if !at_fault.contains(&(part, key.name)) {
                    self.range(key, &values);
                }
                if let Some(kind) = key.refers_to {
                    self.references(key, &values, declared.get(&kind));
                }
            }
        }
    }

    fn declare(&mut self, list: SpecList, ids: Vec<Id>) -> Declared {
        let (noun, mut seen) = (list.noun(), FxHashSet::default());
        for (position, id) in ids.into_iter().enumerate() {
            if id.trim().is_empty() {
                self.on(list, position).add("id", format!("this {noun}'s `id` is empty"), "give it a short name");
            } else if let Some(id) = seen.replace(id) {
                let message = format!("another {noun} already has the id `{id}`");
                self.on(list, position).add("id", message, format!("give each {noun} an id of its own"));
            }
        }
        Declared { noun, ids: seen, remedy: format!("add it to the {noun}s, or take it out here") }
    }

    fn range(&mut self, &SpecKey { name, least, .. }: &SpecKey, values: &[KeyValue]) {
        for number in values.iter().flat_map(KeyValue::numbers).filter(|n| !(least..=limits::NUMBER).contains(n)) {
            let remedy = format!("write a whole number from {least} to {}", limits::NUMBER);
            self.add(name, format!("`{name}` is {number}, which is out of range"), remedy);
        }
    }

    fn references(
        &mut self,
        &SpecKey { name, distinct, .. }: &SpecKey,
        values: &[KeyValue],
        declared: Option<&Declared>,
    ) {
        let mut seen = FxHashSet::default();
        for id in values.iter().flat_map(KeyValue::ids) {
            if distinct && !seen.insert(id) {
                self.add(name, format!("`{name}` names `{id}` twice"), "list it once");
            } else if let Some(declared) = declared.filter(|declared| !declared.ids.contains(id)) {
                let worth_a_look = self.faults.len() < MOST_SUGGESTIONS;
                let near_miss = worth_a_look.then(|| did_you_mean(id, declared.ids.iter().map(|id| &**id))).flatten();
                let message = format!("`{name}` names the unknown {} `{id}`", declared.noun);
                self.add(name, message, near_miss.unwrap_or_else(|| declared.remedy.clone())).item = Some(id.clone());
            }
        }
    }
}
