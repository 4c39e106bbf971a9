//! The columns of each table.

/// What an id names. Ids of different kinds have nothing to do with each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdKind {
    /// A student or a teacher.
    Student,
    Course,
    Group,
    Room,
    Event,
    Team,
    Asset,
    Site,
    /// A name or a reason: shown, and never compared.
    Label,
}

/// A table's name in `[tables]`, and its columns.
#[derive(Debug)]
pub struct Schema {
    pub name: &'static str,
    pub required: &'static [&'static str],
    pub optional: &'static [&'static str],
}

impl Schema {
    /// Every column, the required ones first.
    pub fn columns(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.required.iter().chain(self.optional).copied()
    }

    /// Whether its rows take place at some time.
    pub fn is_timed(&self) -> bool {
        self.optional.contains(&"end_date")
    }

    /// Whether it may have a row for each person, as forms save them.
    pub fn may_be_form(&self) -> bool {
        self.is_timed() && self.name != LECTURES.name
    }

    /// Whether a table may well have a column of this name that means something else, or nothing to us.
    pub fn is_incidental(&self, column: &str) -> bool {
        let is_about_time = ["from", "to", "weeks", "time", "minutes", "end_date"].contains(&column);
        self.is_timed()
            && (is_about_time || ["teacher", "site"].contains(&column) || (self.name, column) == (BUSY.name, "room"))
    }

    /// The kind of id in `column`.
    pub fn kind_of(&self, column: &str) -> IdKind {
        match (column, self.name) {
            ("student" | "person" | "teacher" | "teachers", _) | ("id", "teachers") => IdKind::Student,
            ("site", _) => IdKind::Site,
            ("assets", _) | ("id", "assets") => IdKind::Asset,
            ("course", _) => IdKind::Course,
            ("group", _) => IdKind::Group,
            ("team", _) => IdKind::Team,
            ("room" | "rooms", _) | ("id", "rooms") => IdKind::Room,
            ("event" | "after", _) | ("id", "events") => IdKind::Event,
            _ => IdKind::Label,
        }
    }
}

/// Who takes what.
pub const ENROLMENTS: Schema =
    Schema { name: "enrolments", required: &["student", "course"], optional: &["group", "name"] };
/// When courses and rooms are busy.
pub const LECTURES: Schema = Schema {
    name: "lectures",
    required: &["course", "date", "start", "end"],
    optional: &["group", "room", "teacher", "site", "from", "to", "weeks", "time", "minutes", "end_date"],
};
/// Who attends which event.
pub const ROSTERS: Schema = Schema { name: "rosters", required: &["event", "student"], optional: &[] };
/// People's other commitments.
pub const BUSY: Schema = Schema {
    name: "busy",
    required: &["student", "date", "start", "end"],
    optional: &["reason", "room", "site", "from", "to", "weeks", "time", "minutes", "end_date"],
};
/// The only times at which people can come.
pub const FREE: Schema = Schema {
    name: "free",
    required: &["person", "date", "start", "end"],
    optional: &["from", "to", "weeks", "time", "minutes", "end_date"],
};
/// The times that students and teachers would like.
pub const PREFERENCES: Schema = Schema {
    name: "preferences",
    required: &["person", "rank"],
    optional: &["event", "course", "date", "start", "end", "from", "to", "weeks", "time", "minutes", "end_date"],
};
/// Who stays together.
pub const TEAMS: Schema = Schema { name: "teams", required: &["course", "team", "student"], optional: &[] };
/// A timetable.
pub const TIMETABLE: Schema = Schema {
    name: "timetable",
    required: &["event", "date", "start", "end", "room", "student"],
    optional: &["section", "teachers"],
};
