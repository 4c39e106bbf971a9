//! Reads the rules of a problem file, and remembers where each one is.

use rustc_hash::FxHashSet;
use toml_edit::Value;

use super::sheets::{self, Sheets};
use crate::files::table::{IdKind, Reader};
use crate::files::toml::{Fields, FromToml, Mismatch};
use crate::files::{Diagnostic, Error};
use crate::model::{
    AssetSpec, AssetUnit, Availability, Calendar, Comfort, Date, Entry, EventSpec, Fault, Id, OrderSpec, PerRoom,
    PinSpec, RoomSpec, Spec, did_you_mean, limits,
};

/// The version of the problem file that this program reads and writes.
pub const FORMAT: u32 = 1;

/// The tables of a problem file, in the order of the [`Spec`] that is read from them.
pub struct Outline<'a> {
    pub root: Fields<'a>,
    calendar: Option<Fields<'a>>,
    comfort: Option<Fields<'a>>,
    pub rooms: Vec<Fields<'a>>,
    assets: Vec<Fields<'a>>,
    pub events: Vec<Fields<'a>>,
    pins: Vec<Fields<'a>>,
}

impl<'a> Outline<'a> {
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
        Ok(Self {
            calendar: root.expect("calendar").table("calendar"),
            comfort: root.table("comfort"),
            rooms: root.tables("rooms"),
            assets: root.tables("assets"),
            events: root.tables("events"),
            pins: root.tables("pins"),
            root,
        })
    }

    /// Tells the `reader` of the tables the calendar's days, and the ids that the rules spell out.
    pub fn teach(&self, reader: &mut Reader) {
        reader.days = self.calendar.iter().flat_map(|calendar| calendar.peek("days")).collect();
        reader.days.sort_unstable();
        reader.days.dedup();
        let places = [
            (IdKind::Room, &self.rooms, "id"),
            (IdKind::Room, &self.events, "rooms"),
            (IdKind::Asset, &self.assets, "id"),
            (IdKind::Event, &self.events, "id"),
            (IdKind::Event, &self.pins, "event"),
            (IdKind::Course, &self.events, "course"),
            (IdKind::Student, &self.pins, "students"),
        ];
        for (kind, entries, key) in places {
            reader.ids.learn(kind, entries.iter().flat_map(|entry| entry.peek(key)));
        }
    }

    /// Adds the rooms and events that come from tables.
    pub fn join(&mut self, sheets: &'a Sheets) {
        self.rooms = sheets::join(&sheets.rooms, std::mem::take(&mut self.rooms), &self.root);
        self.events = sheets::join(&sheets.events, std::mem::take(&mut self.events), &self.root);
    }

    /// Reads every rule. What cannot be read is reported to the file, and a stand-in takes its place.
    pub fn read(&mut self) -> Spec {
        let spec = Spec {
            name: self.root.get("name").unwrap_or_default(),
            calendar: self.calendar.as_mut().map_or(Calendar::of_days(Vec::new()), calendar),
            comfort: self.comfort.as_mut().map(comfort).unwrap_or_default(),
            rooms: self.rooms.iter_mut().map(room).collect(),
            assets: self.assets.iter_mut().map(asset).collect(),
            events: self.events.iter_mut().map(event).collect(),
            pins: self.pins.iter_mut().map(pin).collect(),
            limits: Vec::new(),
            teachers: Vec::new(),
            travel: Vec::new(),
        };
        let lists = [&mut self.rooms, &mut self.assets, &mut self.events, &mut self.pins];
        let singles = [Some(&mut self.root), self.calendar.as_mut(), self.comfort.as_mut()];
        lists.into_iter().flatten().chain(singles.into_iter().flatten()).for_each(Fields::finish);
        spec
    }

    /// Places `fault` in the file, unless it only follows from something that could not be read.
    pub fn locate(&self, fault: Fault) -> Option<Diagnostic> {
        let fields = match fault.entry {
            Entry::Whole => &self.root,
            Entry::Calendar => self.calendar.as_ref()?,
            Entry::Comfort => self.comfort.as_ref()?,
            Entry::Room(position) => &self.rooms[position],
            Entry::Asset(position) => &self.assets[position],
            Entry::Event(position) => &self.events[position],
            Entry::Pin(position) => &self.pins[position],
        };
        let is_echo = fields.has_failed(fault.key) && fault.item.as_ref().is_none_or(|id| id.is_empty());
        (!is_echo).then(|| fields.locate(fault.key, fault.item.as_deref()).says(fault.message, fault.remedy))
    }
}

fn calendar(fields: &mut Fields) -> Calendar {
    let mut days: Vec<Date> = fields.expect("days").list("days").unwrap_or_default();
    days.sort_unstable();
    days.dedup();
    let default = Calendar::of_days(days);
    Calendar {
        opens: fields.get("opens").unwrap_or(default.opens),
        closes: fields.get("closes").unwrap_or(default.closes),
        quantum_minutes: fields.get("quantum_minutes").unwrap_or(default.quantum_minutes),
        timezone: fields.get("timezone"),
        ..default
    }
}

fn comfort(fields: &mut Fields) -> Comfort {
    let default = Comfort::default();
    Comfort {
        lone_day: fields.get("lone_day").unwrap_or(default.lone_day),
        late: fields.get("late").unwrap_or(default.late),
        long_run: fields.get("long_run").unwrap_or(default.long_run),
        idle: fields.get("idle").unwrap_or(default.idle),
        late_from: fields.get("late_from").unwrap_or(default.late_from),
        longest_run_minutes: fields.get("longest_run_minutes").unwrap_or(default.longest_run_minutes),
        setup: 0,
        staff_idle: 0,
        uneven: 0,
    }
}

fn availability(fields: &mut Fields) -> Availability {
    Availability { available: fields.list("available"), unavailable: fields.list("unavailable").unwrap_or_default() }
}

/// Reads a `[[rooms]]` entry.
pub fn room(fields: &mut Fields) -> RoomSpec {
    RoomSpec {
        id: fields.require("id").unwrap_or_default(),
        // A small stand-in would make every team seem too large.
        workplaces: fields.require("workplaces").unwrap_or(limits::NUMBER),
        availability: availability(fields),
        changeover_minutes: fields.get("changeover_minutes").unwrap_or(0),
        site: None,
    }
}

fn asset(fields: &mut Fields) -> AssetSpec {
    AssetSpec {
        id: fields.require("id").unwrap_or_default(),
        quantity: fields.require("quantity").unwrap_or(1),
        per: fields.get("per").unwrap_or_default(),
        availability: availability(fields),
    }
}

/// Reads an `[[events]]` entry.
pub fn event(fields: &mut Fields) -> EventSpec {
    EventSpec {
        id: fields.require("id").unwrap_or_default(),
        name: fields.get("name"),
        courses: Vec::from_iter(fields.get("course")),
        minutes: fields.require("minutes").unwrap_or(1),
        rooms: without_repeats(fields.expect("rooms").list("rooms").unwrap_or_default()),
        students_per_workplace: fields.get("students_per_workplace").unwrap_or(1),
        max_students: fields.get("max_students"),
        availability: availability(fields),
        start_every_minutes: fields.get("start_every_minutes"),
        span_minutes: fields.get("span_minutes"),
        span_days: fields.get("span_days"),
        assets: fields.list("assets").unwrap_or_default(),
        staff: fields.get("staff"),
        staff_per_room: fields.get("staff_per_room"),
        max_rooms: fields.get("max_rooms"),
        min_sections: fields.get("min_sections").unwrap_or(0),
        max_sections: fields.get("max_sections"),
        after: fields.list("after").unwrap_or_default(),
        only_pinned: fields.get("only_pinned").unwrap_or(false),
        ..EventSpec::new(Id::default(), 1, Vec::new())
    }
}

fn pin(fields: &mut Fields) -> PinSpec {
    PinSpec {
        event: fields.require("event").unwrap_or_default(),
        date: fields.require("date").unwrap_or_default(),
        start: fields.require("start").unwrap_or_default(),
        room: fields.require("room").unwrap_or_default(),
        students: fields.list("students").unwrap_or_default(),
        teachers: Vec::new(),
    }
}

fn without_repeats(mut ids: Vec<Id>) -> Vec<Id> {
    let mut seen = FxHashSet::default();
    ids.retain(|id| seen.insert(id.clone()));
    ids
}

impl FromToml for AssetUnit {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        match value.as_str() {
            Some("workplace") => Ok(Self::Workplace),
            Some("section") => Ok(Self::Section),
            _ => Err(Mismatch::wanted("\"workplace\" or \"section\"", value)),
        }
    }
}

impl FromToml for PerRoom {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        let of_room = |(room, number): (&str, &Value)| match number {
            Value::InlineTable(_) => Err(Mismatch::wanted("a room's id in quotes if it has a dot in it", number)),
            _ => Ok((room.into(), u32::from_toml(number)?)),
        };
        match value {
            Value::InlineTable(table) => table.iter().map(of_room).collect::<Result<_, _>>().map(Self::ByRoom),
            Value::Integer(_) | Value::Float(_) => u32::from_toml(value).map(Self::All),
            _ => Err(Mismatch::wanted("one number, or a table by room such as { A101 = 2 }", value)),
        }
    }
}

impl FromToml for OrderSpec {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        const KEYS: [&str; 2] = ["event", "days"];
        let malformed = || Mismatch::wanted("entries such as { event = \"DL-4\", days = 2 }", value);
        let Some(table) = value.as_inline_table() else {
            return Ok(Self { event: Id::from_toml(value).map_err(|_| malformed())?, days: 0, each_student: false });
        };
        if let Some((key, _)) = table.iter().find(|(key, _)| !KEYS.contains(key)) {
            let remedy = did_you_mean(key, KEYS).unwrap_or_else(|| "choose from event, days".into());
            return Err(Mismatch::because(&format!("unknown key `{key}`; {remedy}"), value));
        }
        let event = Id::from_toml(table.get("event").ok_or_else(malformed)?)?;
        Ok(Self { event, days: table.get("days").map_or(Ok(0), u32::from_toml)?, each_student: false })
    }
}
