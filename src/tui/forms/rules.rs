//! The forms of the problem file's entries.

use super::field::{Field, choices_of, fields};
use super::form::{Complaint, Form, Purpose};
use super::typed::Typed;
use crate::model::{AssetSpec, Entry, EventSpec, Id, RoomSpec, Spec};
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::work::edits::Kind;
use crate::tui::work::{Change, Deed, Work};

/// Changes one entry of the rules, or adds it.
#[derive(Clone, Debug)]
pub struct Editing {
    entry: Entry,
    adds: bool,
}

impl Purpose for Editing {
    type Subject = Spec;

    fn check(&self, spec: &Spec, work: &Work) -> Option<Complaint> {
        let fault = spec.faults(&work.problem().tables).into_iter().next()?;
        let elsewhere = || ("", format!("{}: {fault}", name(spec, fault.entry)));
        Some(if fault.entry == self.entry { (fault.key, fault.to_string()) } else { elsewhere() })
    }

    fn apply(self, spec: Spec, and_save: bool, app: &mut App) {
        let label = format!("{} {}", if self.adds { "Added" } else { "Edited" }, name(&spec, self.entry));
        app.attempt(|work| work.apply(Change::new(Deed::Edit, label, spec)));
        if and_save {
            app.act_anywhere(Action::Save);
        }
    }
}

/// The form of `entry`.
pub fn of(work: &Work, entry: Entry) -> Form<Editing> {
    let title = format!("Edit {}", name(work.spec(), entry));
    Form::new(title, Editing { entry, adds: false }, work.spec().clone(), fields_of(entry))
}

/// The form of the entry called `id`, if there is one.
pub fn entry(work: &Work, kind: Kind, id: &Id) -> Option<Form<Editing>> {
    let spec = work.spec();
    let entry = match kind {
        Kind::Event => spec.events.iter().position(|event| event.id == *id).map(Entry::Event),
        Kind::Room => spec.rooms.iter().position(|room| room.id == *id).map(Entry::Room),
        Kind::Asset => spec.assets.iter().position(|asset| asset.id == *id).map(Entry::Asset),
    };
    entry.map(|entry| of(work, entry))
}

/// The form of a new entry.
pub fn addition(work: &Work, kind: Kind) -> Form<Editing> {
    let mut spec = work.spec().clone();
    let (events, rooms, assets) = (spec.events.len(), spec.rooms.len(), spec.assets.len());
    let (entry, mut fields) = match kind {
        Kind::Event => {
            spec.events.push(EventSpec::new(Id::default(), 120, Vec::new()));
            (
                Entry::Event(events),
                fields!(spec: Spec => spec.events[events]; id "A short name that no other event has."),
            )
        }
        Kind::Room => {
            spec.rooms.push(RoomSpec { workplaces: 20, ..RoomSpec::default() });
            (
                Entry::Room(rooms),
                fields!(spec: Spec => spec.rooms[rooms]; id "Its name. To use it, add it to the rooms of an event."),
            )
        }
        Kind::Asset => {
            spec.assets.push(AssetSpec { quantity: 1, ..AssetSpec::default() });
            (
                Entry::Asset(assets),
                fields!(spec: Spec => spec.assets[assets]; id "Its name. To use it, add it to the assets of an event."),
            )
        }
    };
    fields.extend(fields_of(entry));
    Form::new(format!("New {}", kind.noun()), Editing { entry, adds: true }, spec, fields)
}

fn name(spec: &Spec, entry: Entry) -> String {
    match entry {
        Entry::Whole => "the problem".to_owned(),
        Entry::Calendar => "the calendar".to_owned(),
        Entry::Comfort => "the comfort weights".to_owned(),
        Entry::Event(position) => format!("event {}", spec.events[position].id),
        Entry::Room(position) => format!("room {}", spec.rooms[position].id),
        Entry::Asset(position) => format!("asset {}", spec.assets[position].id),
        Entry::Pin(position) => format!("a pin of {}", spec.pins[position].event),
    }
}

fn fields_of(entry: Entry) -> Vec<Field<Spec>> {
    match entry {
        Entry::Whole | Entry::Calendar => fields!(spec: Spec => spec.calendar;
            days "The dates on which labs may run, in order: 2030-01-07, 2030-01-08"
            opens "When each day begins: 08:00"
            closes "When each day ends: 20:00"
            quantum_minutes "The smallest step of time."
            timezone "For calendar export: Europe/Zagreb"
        ),
        Entry::Comfort => fields!(spec: Spec => spec.comfort;
            lone_day "The weight of a day with one lab and nothing else."
            late "The weight of each lab quantum from late_from on."
            long_run "The weight of each quantum beyond longest_run_minutes without a break."
            idle "The weight of each free quantum between a day's first and last commitment."
            late_from "When it gets late: 18:00"
            longest_run_minutes "How long a student can go without a break."
        ),
        Entry::Room(position) => fields!(spec: Spec => spec.rooms[position];
            workplaces "How many workplaces it has."
            availability.available "When it may be used: Mon, Tue 08:00-12:00, 2030-01-09" ["always"]
            availability.unavailable "When it is closed: Fri 14:00-20:00, 12:00-13:00" ["never"]
            changeover_minutes "The time needed between sections of different events."
        ),
        Entry::Asset(position) => fields!(spec: Spec => spec.assets[position];
            quantity "How many can be in use at once."
            per "Whether each workplace takes one, as with licences, or each section, as with a technician."
            availability.available "When it may be used: Mon, Tue 08:00-12:00, 2030-01-09" ["always"]
            availability.unavailable "When it may not: Fri 14:00-20:00, 12:00-13:00" ["never"]
        ),
        Entry::Pin(position) => fields!(spec: Spec => spec.pins[position];
            date "The day of the section: 2030-01-07"
            start "When it starts: 10:00"
            room "Its room."
            students "The ids of the students who stay in it, separated by commas."
        ),
        Entry::Event(position) => event_fields(position),
    }
}

fn event_fields(position: usize) -> Vec<Field<Spec>> {
    fields!(spec: Spec => spec.events[position];
        name "What the event is called on screen and in exports."
        courses "Everyone enrolled in this course attends, unless the event has a roster."
        minutes "How long a section lasts."
        rooms "The rooms that suit it: A101, A110"
        availability.available "When it may run: Mon, Tue 08:00-12:00, 2030-01-09" ["always"]
        availability.unavailable "When it may not: Fri 14:00-20:00, 12:00-13:00" ["never"]
        max_sections "The most sections. Empty allows half as many again as the fewest that seat everyone." ["automatic"]
        min_sections "The fewest sections."
        max_students "The most in a section: one number, or by room: A101=20, A110=15" ["as the room allows"]
        students_per_workplace "How many students share a workplace."
        start_every_minutes "Sections start on this step, counted from the opening time." ["any quantum"]
        span_minutes "The most time from the first start to the last end." ["no limit"]
        span_days "The most days from the first to the last, both counted." ["no limit"]
        after "The events that must be over first, each with the least days between: DL-3, DL-4 +2" ["none"]
        staff "How many can teach at once." ["no limit"]
        staff_per_room "The staff that a section needs: one number, or by room: A101=2" ["1"]
        max_rooms "The most sections at once." ["no limit"]
        assets "The assets that it uses: matlab, technician" ["none"]
        only_pinned "Whether it has its pinned sections and no others."
    )
}
