//! The parts of a spec, and their keys by name, for code that treats all keys alike.

use std::borrow::Cow;

use super::{
    AssetSpec, Comfort, EventSpec, Keyed, LimitSpec, PinSpec, Referent, RoomSpec, Spec, SpecKey, TeacherSpec,
    TravelSpec,
};
use crate::model::{Calendar, Id, Tables};

/// A table of the problem file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SpecPart {
    /// The keys above the first table, or the problem as a whole.
    Whole,
    Calendar,
    Comfort,
    /// An entry of a list, counted from 0.
    Entry(SpecList, usize),
}

/// Defines [`SpecList`] from the lists of [`Spec`]. A list that is missing here is a compile error.
macro_rules! lists {
    ($($list:ident($field:ident: $type:ty, $noun:literal),)*) => {
        /// A list of entries in the problem file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum SpecList {
            $($list,)*
        }

        impl SpecList {
            /// In the order in which they are written.
            pub const ALL: [Self; [$($noun),*].len()] = [$(Self::$list),*];

            /// Its name in the problem file.
            pub fn key(self) -> &'static str {
                match self { $(Self::$list => stringify!($field),)* }
            }

            /// What one entry is called.
            pub fn noun(self) -> &'static str {
                match self { $(Self::$list => $noun,)* }
            }

            /// The keys of an entry.
            pub fn keys(self) -> &'static [SpecKey] {
                match self { $(Self::$list => <$type>::keys(),)* }
            }
        }

        impl Spec {
            /// The entries of `list`.
            pub fn entries(&self, list: SpecList) -> Vec<&dyn Keyed> {
                let Self { name: _, calendar: _, comfort: _, $($field,)* } = self;
                match list { $(SpecList::$list => $field.iter().map(|entry| entry as &dyn Keyed).collect(),)* }
            }

            /// Adds an entry with every key at its default.
            pub fn add_entry(&mut self, list: SpecList) -> SpecPart {
                match list {$(SpecList::$list => {
                    self.$field.push(<$type>::default());
                    SpecPart::Entry(list, self.$field.len() - 1)
                })*}
            }

            /// Removes an entry, but not the mentions of its id.
            pub fn remove_entry(&mut self, list: SpecList, position: usize) {
                match list { $(SpecList::$list => drop(self.$field.remove(position)),)* }
            }

            /// The keys and fields of `part`.
            pub fn part(&self, part: SpecPart) -> &dyn Keyed {
                match part {
                    SpecPart::Whole => self,
                    SpecPart::Calendar => &self.calendar,
                    SpecPart::Comfort => &self.comfort,
                    $(SpecPart::Entry(SpecList::$list, position) => &self.$field[position],)*
                }
            }

            /// As [`Self::part`], to change them. A change of the calendar needs [`Calendar::resolve_days`] after it.
            pub fn part_mut(&mut self, part: SpecPart) -> &mut dyn Keyed {
                match part {
                    SpecPart::Whole => self,
                    SpecPart::Calendar => &mut self.calendar,
                    SpecPart::Comfort => &mut self.comfort,
                    $(SpecPart::Entry(SpecList::$list, position) => &mut self.$field[position],)*
                }
            }
        }
    };
}

lists! {
    Rooms(rooms: RoomSpec, "room"),
    Assets(assets: AssetSpec, "asset"),
    Teachers(teachers: TeacherSpec, "teacher"),
    Travel(travel: TravelSpec, "travel time"),
    Events(events: EventSpec, "event"),
    Limits(limits: LimitSpec, "limit"),
    Pins(pins: PinSpec, "pin"),
}

impl SpecList {
    /// What the ids of its entries name, if they have ids.
    pub fn declares(self) -> Option<Referent> {
        match self {
            Self::Rooms => Some(Referent::Room),
            Self::Assets => Some(Referent::Asset),
            Self::Teachers => Some(Referent::Teacher),
            Self::Events => Some(Referent::Event),
            Self::Travel | Self::Limits | Self::Pins => None,
        }
    }
}

impl SpecPart {
    /// Its keys, in the order in which they are written.
    pub fn keys(self) -> &'static [SpecKey] {
        match self {
            Self::Whole => Spec::keys(),
            Self::Calendar => Calendar::keys(),
            Self::Comfort => Comfort::keys(),
            Self::Entry(list, _) => list.keys(),
        }
    }
}

impl Spec {
    /// Every part, in the order in which they are written.
    pub fn parts(&self) -> Vec<SpecPart> {
        let entries = |list| (0..self.entries(list).len()).map(move |position| SpecPart::Entry(list, position));
        let singles = [SpecPart::Whole, SpecPart::Calendar, SpecPart::Comfort];
        singles.into_iter().chain(SpecList::ALL.into_iter().flat_map(entries)).collect()
    }

    /// What a sentence calls `part`: "room A101".
    pub fn title_of(&self, part: SpecPart) -> String {
        match part {
            SpecPart::Whole => "the problem".into(),
            SpecPart::Calendar => "the calendar".into(),
            SpecPart::Comfort => "the comfort weights".into(),
            SpecPart::Entry(SpecList::Pins, position) => format!("a pin of {}", self.pins[position].event),
            SpecPart::Entry(SpecList::Limits, _) => format!("a limit for each {}", self.text_of(part, "per")),
            SpecPart::Entry(SpecList::Travel, position) => {
                let [one, other] = &self.travel[position].between;
                format!("the travel between {one} and {other}")
            }
            SpecPart::Entry(list, _) => format!("{} {}", list.noun(), self.text_of(part, "id")),
        }
    }

    /// The value of the key called `name`, as a form shows it.
    pub fn text_of(&self, part: SpecPart, name: &str) -> String {
        let calendar =
            if part == SpecPart::Calendar { self.calendar.restated() } else { Cow::Borrowed(&self.calendar) };
        let fields = if part == SpecPart::Calendar { calendar.fields() } else { self.part(part).fields() };
        fields.iter().find(|(key, _)| key.name == name).map(|(key, field)| key.text(&field.get())).unwrap_or_default()
    }

    /// Sets the key called `name` from a form's text, or says how to write it.
    pub fn set_text(&mut self, part: SpecPart, name: &str, text: &str) -> Result<(), String> {
        // An odd id may not read back as it is shown, which must not matter while nobody edits it.
        if text == self.text_of(part, name) {
            return Ok(());
        }
        self.calendar = self.calendar.restated().into_owned();
        let named = self.part_mut(part).fields_mut().into_iter().find(|(key, _)| key.name == name);
        let (key, field) = named.ok_or_else(|| format!("there is no key `{name}`"))?;
        field.set(key.parse(text)?)?;
        self.calendar.resolve_days();
        Ok(())
    }

    /// Every id of a kind that the problem has: those of entries in file order, and the others sorted.
    pub fn ids_of(&self, kind: Referent, tables: &Tables) -> Vec<Id> {
        let mut ids: Vec<&Id> = match kind {
            Referent::Room => return self.rooms.iter().map(|room| room.id.clone()).collect(),
            Referent::Asset => return self.assets.iter().map(|asset| asset.id.clone()).collect(),
            Referent::Event => return self.events.iter().map(|event| event.id.clone()).collect(),
            Referent::Teacher => return self.teachers.iter().map(|teacher| teacher.id.clone()).collect(),
            Referent::Student => tables.students().collect(),
            Referent::Course => tables.enrolments.iter().map(|row| &row.course).collect(),
            Referent::GroupLabel => self.events.iter().flat_map(|event| &event.same_groups).collect(),
            Referent::Site => (self.rooms.iter().flat_map(|room| &room.site))
                .chain(tables.lectures.iter().flat_map(|row| &row.site))
                .chain(tables.busy.iter().flat_map(|row| &row.site))
                .collect(),
        };
        ids.sort_unstable();
        ids.dedup();
        ids.into_iter().cloned().collect()
    }
}
