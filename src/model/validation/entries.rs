//! The faults of each entry: numbers out of range, and ids that are repeated or name nothing.

use rustc_hash::FxHashSet;

use super::{Entry, Fault};
use crate::model::{Calendar, Comfort, EventSpec, Id, PerRoom, PinSpec, Spec, Tables, did_you_mean, limits};

/// Looking for near misses takes a pass over all ids, so only the first faults get one.
const MOST_SUGGESTIONS: usize = 200;

/// The faults of the calendar, the comfort weights, and each room, asset, event and pin.
pub fn faults(spec: &Spec, tables: &Tables) -> Vec<Fault> {
    let mut check = Check { entry: Entry::Calendar, faults: Vec::new() };
    check.calendar(&spec.calendar);
    let calendar = check.faults.is_empty().then_some(&spec.calendar);
    check.on(Entry::Comfort).comfort(&spec.comfort);
    let known = Known {
        rooms: check.declared("room", Entry::Room, spec.rooms.iter().map(|room| &room.id)),
        assets: check.declared("asset", Entry::Asset, spec.assets.iter().map(|asset| &asset.id)),
        events: check.declared("event", Entry::Event, spec.events.iter().map(|event| &event.id)),
        students: pinnable_students(spec, tables),
    };
    for (position, room) in spec.rooms.iter().enumerate() {
        check.on(Entry::Room(position)).number("workplaces", 0, room.workplaces);
        check.number("changeover_minutes", 0, room.changeover_minutes);
    }
    for (position, asset) in spec.assets.iter().enumerate() {
        check.on(Entry::Asset(position)).number("quantity", 0, asset.quantity);
    }
    for (position, event) in spec.events.iter().enumerate() {
        check.on(Entry::Event(position)).event_numbers(event, calendar);
        check.event_references(event, &known);
    }
    for (position, pin) in spec.pins.iter().enumerate() {
        check.on(Entry::Pin(position)).pin(pin, calendar, &known);
    }
    check.faults
}

/// The ids of one kind.
struct Names<'a> {
    kind: &'static str,
    ids: FxHashSet<&'a str>,
    /// What to do about an id that is like none of them.
    remedy: String,
}

struct Known<'a> {
    rooms: Names<'a>,
    assets: Names<'a>,
    events: Names<'a>,
    students: Names<'a>,
}

fn pinnable_students<'a>(spec: &Spec, tables: &'a Tables) -> Names<'a> {
    let needed = spec.pins.iter().any(|pin| !pin.students.is_empty());
    let ids = if needed { tables.students().map(|id| &**id).collect() } else { FxHashSet::default() };
    Names { kind: "student", ids, remedy: "add them to the enrolments or a roster, or take them off the pin".into() }
}

struct Check {
    entry: Entry,
    faults: Vec<Fault>,
}

impl Check {
    fn on(&mut self, entry: Entry) -> &mut Self {
        self.entry = entry;
        self
    }

    fn fault(&mut self, key: &'static str, message: impl Into<String>, remedy: impl Into<String>) {
        self.faults.push(Fault::new(self.entry, key, message, remedy));
    }

    fn number(&mut self, key: &'static str, least: u32, value: impl Into<Option<u32>>) {
        if let Some(value) = value.into().filter(|value| !(least..=limits::NUMBER).contains(value)) {
            let remedy = format!("write a whole number from {least} to {}", limits::NUMBER);
            self.fault(key, format!("`{key}` is {value}, which is out of range"), remedy);
        }
    }

    fn declared<'a>(
        &mut self,
        kind: &'static str,
        entry: fn(usize) -> Entry,
        ids: impl Iterator<Item = &'a Id>,
    ) -> Names<'a> {
        let mut seen = FxHashSet::default();
        for (position, id) in ids.enumerate() {
            if id.trim().is_empty() {
                self.on(entry(position)).fault("id", format!("this {kind}'s `id` is empty"), "give it a short name");
            } else if !seen.insert(&**id) {
                let message = format!("another {kind} already has the id `{id}`");
                self.on(entry(position)).fault("id", message, format!("give each {kind} an id of its own"));
            }
        }
        Names { kind, ids: seen, remedy: format!("add it to the {kind}s, or take it out here") }
    }

    fn refers<'a>(&mut self, key: &'static str, ids: impl IntoIterator<Item = &'a Id>, names: &Names) {
        for id in ids.into_iter().filter(|id| !names.ids.contains(&***id)) {
            let worth_a_look = self.faults.len() < MOST_SUGGESTIONS;
            let near_miss = worth_a_look.then(|| did_you_mean(id, names.ids.iter().copied())).flatten();
            let message = format!("`{key}` names the unknown {} `{id}`", names.kind);
            let remedy = near_miss.unwrap_or_else(|| names.remedy.clone());
            self.faults.push(Fault { item: Some(id.clone()), ..Fault::new(self.entry, key, message, remedy) });
        }
    }

    fn calendar(&mut self, calendar: &Calendar) {
        let Calendar { days, opens, closes, quantum_minutes, timezone, week_one: _ } = calendar;
        if days.is_empty() {
            self.fault("days", "the calendar has no days", "list at least one date, such as \"2030-01-07\"");
        } else if !days.is_sorted_by(|earlier, later| earlier < later) {
            self.fault("days", "the days are repeated or out of order", "list each date once, the earliest first");
        }
        let open_minutes = closes.minutes().saturating_sub(opens.minutes());
        if open_minutes == 0 {
            let message = format!("the day closes at {closes}, which is not after it opens at {opens}");
            self.fault("closes", message, "use the 24-hour clock; midnight at the end of a day is 24:00");
        } else if !(1..=open_minutes).contains(quantum_minutes) {
            let message = format!("`quantum_minutes` is {quantum_minutes}, which is out of range");
            self.fault("quantum_minutes", message, format!("write a whole number from 1 to {open_minutes}"));
        }
        if let Some(zone) = timezone {
            self.timezone(zone);
        }
    }

    fn timezone(&mut self, zone: &str) {
        let database = jiff::tz::db();
        if database.get(zone).is_err() && !database.is_definitively_empty() {
            let names: Vec<String> = database.available().map(|name| name.to_string()).collect();
            let near_miss = did_you_mean(zone, names.iter().map(String::as_str));
            let remedy = near_miss.unwrap_or_else(|| "write an IANA name, such as \"Europe/Zagreb\"".into());
            self.fault("timezone", format!("`{zone}` is not a known time zone"), remedy);
        }
    }

    fn comfort(&mut self, comfort: &Comfort) {
        self.number("lone_day", 0, comfort.lone_day);
        self.number("late", 0, comfort.late);
        self.number("long_run", 0, comfort.long_run);
        self.number("idle", 0, comfort.idle);
        self.number("longest_run_minutes", 0, comfort.longest_run_minutes);
    }

    fn event_numbers(&mut self, event: &EventSpec, calendar: Option<&Calendar>) {
        match calendar {
            Some(Calendar { opens, closes, .. }) if event.minutes > closes.minutes() - opens.minutes() => {
                let (id, minutes) = (&event.id, event.minutes);
                let message = format!("`{id}` lasts {minutes} minutes, longer than a day from {opens} to {closes}");
                self.fault("minutes", message, "shorten `minutes`, or widen the calendar's `opens` and `closes`");
            }
            _ => self.number("minutes", 1, event.minutes),
        }
        self.number("students_per_workplace", 1, event.students_per_workplace);
        self.number("start_every_minutes", 1, event.start_every_minutes);
        self.number("span_minutes", 1, event.span_minutes);
        self.number("span_days", 1, event.span_days);
        self.number("staff", 0, event.staff);
        self.number("max_rooms", 0, event.max_rooms);
        self.number("min_sections", 0, event.min_sections);
        self.number("max_sections", 0, event.max_sections);
        event.after.iter().for_each(|order| self.number("after", 0, order.days));
        if let Some(most) = event.max_sections.filter(|&most| most < event.min_sections) {
            let message = format!("`min_sections` is {}, above `max_sections` of {most}", event.min_sections);
            self.fault("min_sections", message, "lower the one or raise the other");
        }
    }

    fn event_references(&mut self, event: &EventSpec, known: &Known) {
        if event.rooms.is_empty() {
            self.fault("rooms", format!("`{}` has no rooms", event.id), "list at least one room that suits it");
        }
        for (key, ids, names) in [("rooms", &event.rooms, &known.rooms), ("assets", &event.assets, &known.assets)] {
            self.refers(key, ids, names);
            let mut seen = FxHashSet::default();
            if let Some(id) = ids.iter().find(|&id| !seen.insert(id)) {
                self.fault(key, format!("`{key}` names `{id}` twice"), "list it once");
            }
        }
        self.refers("after", event.after.iter().map(|order| &order.event), &known.events);
        for (key, setting) in [("max_students", &event.max_students), ("staff_per_room", &event.staff_per_room)] {
            match setting {
                Some(PerRoom::All(number)) => self.number(key, 0, *number),
                Some(PerRoom::ByRoom(table)) => {
                    self.refers(key, table.iter().map(|(room, _)| room), &known.rooms);
                    table.iter().for_each(|&(_, number)| self.number(key, 0, number));
                }
                None => {}
            }
        }
    }

    fn pin(&mut self, pin: &PinSpec, calendar: Option<&Calendar>, known: &Known) {
        self.refers("event", [&pin.event], &known.events);
        self.refers("room", [&pin.room], &known.rooms);
        self.refers("students", &pin.students, &known.students);
        let Some(calendar @ Calendar { days, opens, closes, quantum_minutes, .. }) = calendar else { return };
        if calendar.day_of(pin.date).is_none() {
            let message = format!("the pin of `{}` is on {}, which is not a day of the calendar", pin.event, pin.date);
            self.fault("date", message, "move or remove the pin, or add the date to `days`");
        }
        if calendar.slot_at(days[0], pin.start).is_none() {
            let message = format!("the pin of `{}` starts at {}, when no quantum begins", pin.event, pin.start);
            let remedy =
                format!("start it at {opens} or a multiple of {quantum_minutes} minutes later, before {closes}");
            self.fault("start", message, remedy);
        }
    }
}
