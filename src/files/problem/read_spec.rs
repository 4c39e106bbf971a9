//! Reads the rules of a problem file, and remembers where each one is.

use rustc_hash::FxHashSet;

use super::entry_tables::{self, EntryTables};
use super::values::{id_kind, read_keys, value_of};
use crate::files::table::Reader;
use crate::files::toml::Fields;
use crate::files::{Diagnostic, Error};
use crate::model::{Calendar, Fault, Keyed, Problem, Spec, SpecList, SpecPart, ValueType};

/// The version of the problem file that this program reads and writes.
pub const FORMAT: u32 = 1;
/// Warnings about one key beyond so many are only counted.
const MOST_WARNINGS: usize = 5;

/// The tables of a problem file, in the order of the [`Spec`] that is read from them.
pub struct SpecFields<'a> {
    pub root: Fields<'a>,
    calendar: Option<Fields<'a>>,
    comfort: Option<Fields<'a>>,
    pub rooms: Vec<Fields<'a>>,
    assets: Vec<Fields<'a>>,
    teachers: Vec<Fields<'a>>,
    travel: Vec<Fields<'a>>,
    pub events: Vec<Fields<'a>>,
    limits: Vec<Fields<'a>>,
    pins: Vec<Fields<'a>>,
}

impl<'a> SpecFields<'a> {
    /// Finds the tables under `root`. A newer format fails at once, since its keys would only confuse.
    pub fn of(mut root: Fields<'a>) -> Result<Self, Error> {
        match root.get::<u32>("format") {
            Some(newer) if newer > FORMAT => {
                let message =
                    format!("the file has format {newer}, and this version of Labweave reads format {FORMAT}");
                return Err(root.locate("format", None).says(message, "install a newer Labweave").into());
            }
            Some(0) => root.reject("format", "there is no format 0", format!("write `format = {FORMAT}`")),
            _ => Some(()),
        };
        let (calendar, comfort) = (root.expect("calendar").table("calendar"), root.table("comfort"));
        let [rooms, assets, teachers, travel, events, limits, pins] = SpecList::ALL.map(|list| root.tables(list.key()));
        Ok(Self { root, calendar, comfort, rooms, assets, teachers, travel, events, limits, pins })
    }

    /// The entries of `list`.
    pub fn entries(&self, list: SpecList) -> &[Fields<'a>] {
        let Self { rooms, assets, teachers, travel, events, limits, pins, .. } = self;
        [rooms, assets, teachers, travel, events, limits, pins][list as usize]
    }

    fn entries_mut(&mut self, list: SpecList) -> &mut Vec<Fields<'a>> {
        let Self { rooms, assets, teachers, travel, events, limits, pins, .. } = self;
        [rooms, assets, teachers, travel, events, limits, pins].into_iter().nth(list as usize).expect("one a list")
    }

    /// The calendar as far as it can be read, as a look ahead that notes no fault.
    fn peek_calendar(&self) -> Calendar {
        let mut calendar = Calendar::default();
        for (key, field) in calendar.fields_mut() {
            let values = self.calendar.iter().flat_map(|own| own.peek_with(key.name, |value| value_of(key, value)));
            let values = Some(Vec::from_iter(values)).filter(|values| !values.is_empty());
            field.set(values.or_else(|| key.default.clone())).ok();
        }
        calendar.resolve_days();
        calendar
    }

    /// Tells the `reader` of the tables the calendar, and the ids that the rules spell out.
    pub fn prepare(&self, reader: &mut Reader) {
        let calendar = self.peek_calendar();
        (reader.days, reader.calendar) = (calendar.days.clone(), Some(calendar));
        for list in SpecList::ALL {
            for key in list.keys() {
                let Some(kind) = (if key.name == "id" { list.declares() } else { key.refers_to }) else { continue };
                // A number in `max_students` or `staff_per_room` is no id.
                if key.value_type == ValueType::Text {
                    reader.ids.learn(id_kind(Some(kind)), self.entries(list).iter().flat_map(|own| own.peek(key.name)));
                }
            }
        }
    }

    /// Adds the entries that come from tables.
    pub fn join(&mut self, entry_tables: &'a EntryTables) {
        for list in SpecList::ALL.into_iter().filter(|&list| !entry_tables.of(list).is_empty()) {
            let written = std::mem::take(self.entries_mut(list));
            *self.entries_mut(list) = entry_tables::join(list, entry_tables.of(list), written, &self.root);
        }
    }

    /// Reads every rule. What cannot be read is reported to the file, and a stand-in takes its place.
    pub fn read(&mut self) -> Spec {
        let mut spec = Spec::default();
        let singles = [Some(&mut self.root), self.calendar.as_mut(), self.comfort.as_mut()];
        for (part, fields) in [SpecPart::Whole, SpecPart::Calendar, SpecPart::Comfort].into_iter().zip(singles) {
            let Some(fields) = fields else { continue };
            read_keys(fields, spec.part_mut(part));
            fields.finish();
        }
        spec.calendar.resolve_days();
        for list in SpecList::ALL {
            for fields in self.entries_mut(list) {
                read_entry(&mut spec, list, fields);
                fields.finish();
            }
        }
        spec
    }

    /// Places `fault` in the file, unless it only follows from something that could not be read.
    pub fn locate(&self, fault: Fault) -> Option<Diagnostic> {
        let fields = match fault.part {
            SpecPart::Whole => &self.root,
            SpecPart::Calendar => self.calendar.as_ref()?,
            SpecPart::Comfort => self.comfort.as_ref()?,
            SpecPart::Entry(list, position) => &self.entries(list)[position],
        };
        let is_consequence = match fault.rests_on_others {
            true => self.calendar.iter().chain([fields]).any(Fields::has_faults),
            false => fields.has_failed(fault.key) && fault.item.as_ref().is_none_or(|id| id.is_empty()),
        };
        (!is_consequence).then(|| fields.locate(fault.key, fault.item.as_deref()).says(fault.message, fault.remedy))
    }

    /// The first few of [`Problem::rule_warnings`] about each key, placed in the file.
    pub fn warnings(&self, problem: &Problem) -> Vec<Diagnostic> {
        let mut found = problem.rule_warnings();
        found.sort_by_key(|fault| fault.key);
        let mut shown = Vec::new();
        for alike in found.chunk_by_mut(|one, next| one.key == next.key) {
            if let Some(more @ 1..) = alike.len().checked_sub(MOST_WARNINGS) {
                alike[MOST_WARNINGS - 1].message += &format!(" (and {more} more like it)");
            }
            shown.extend(alike.iter().take(MOST_WARNINGS).filter_map(|fault| self.locate(fault.clone())));
        }
        shown
    }
}

/// Adds the entry that `fields` state to a list of `spec`.
pub fn read_entry(spec: &mut Spec, list: SpecList, fields: &mut Fields) -> SpecPart {
    let part = spec.add_entry(list);
    read_keys(fields, spec.part_mut(part));
    if let SpecPart::Entry(SpecList::Events, position) = part {
        // A room that is named twice is harmless in a file, unlike an asset or a teacher, which may mean two.
        let mut seen = FxHashSet::default();
        spec.events[position].rooms.retain(|id| seen.insert(id.clone()));
    }
    part
}
