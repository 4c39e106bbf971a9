//! A small made-up problem with every table, in a folder that tests can change.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::files::{Error, ProblemFile};
use crate::model::{Listing, Spec, Tables};

/// The problem file, whose rooms and events are in tables.
pub const PROBLEM: &str = r#"format = 1

[calendar]
days = ["2009-11-16", "2009-11-17"]

[tables]
rooms = "rooms.csv"
events = "events.csv"
enrolments = "enrolments.csv"
lectures = "lectures.csv"
rosters = "rosters.csv"
busy = "busy.csv"
teams = "teams.csv"

[[assets]]
id = "rig"
quantity = 9
"#;

/// The name and clean text of each table. No cell needs quotes.
pub const TABLES: [(&str, &str); 8] = [
    ("rooms", "id,workplaces,unavailable\n101,4,2009-11-16 08:00-14:00\nLab B,2,\n"),
    ("events", "id,name,course,minutes,rooms,assets\nE1,Optics,19674,60,101|Lab B,rig\nE2,,031,90,101,\n"),
    ("enrolments", "student,course,group,name\n007,19674,1,Ana\n008,19674,2,Ivo\n1009,031,,Eva\n"),
    (
        "lectures",
        "course,group,date,start,end,room\n19674,1,2009-11-16,08:00,14:00,101\n031,,2009-11-17,12:30,14:00,\n",
    ),
    ("rosters", "event,student\nE2,008\nE2,1009\n"),
    ("busy", "student,date,start,end,reason\n007,2009-11-17,08:00,12:30,Choir\n008,Mon,14:00,15:00,\n"),
    ("teams", "course,team,student\n19674,1,007\n19674,1,008\n"),
    (
        "timetable",
        "event,date,start,end,room,student\nE1,2009-11-16,14:00,15:00,Lab B,007\nE1,2009-11-16,14:00,15:00,Lab B,008\n\
         E2,2009-11-17,08:00,09:30,101,008\nE2,2009-11-17,08:00,09:30,101,1009\nE2,2009-11-17,12:30,14:00,101,\n",
    ),
];

/// Everything that was read from a folder.
#[derive(Debug, PartialEq)]
pub struct Contents {
    pub spec: Spec,
    pub tables: Tables,
    pub timetable: Listing,
}

/// A temporary folder with `problem.toml` in it.
pub struct Folder(TempDir);

impl Folder {
    /// The clean tables beside the problem file `text`.
    pub fn with_problem(text: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, table) in TABLES {
            folder.write(&format!("{name}.csv"), table);
        }
        folder.write("problem.toml", text);
        folder
    }

    /// [`PROBLEM`] and its tables.
    pub fn clean() -> Self {
        Self::with_problem(PROBLEM)
    }

    /// Where the file `name` is.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The text of a file.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Writes a file.
    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    /// Replaces `from`, which must be there, with `to` in a file.
    #[track_caller]
    pub fn edit(&self, name: &str, from: &str, to: &str) -> &Self {
        let text = self.read(name);
        assert!(text.contains(from), "no `{from}` in {name}");
        self.write(name, text.replace(from, to))
    }

    /// Adds a line to `[tables]`.
    pub fn set(&self, line: &str) -> &Self {
        self.edit("problem.toml", "[tables]\n", &format!("[tables]\n{line}\n"))
    }

    /// Gives `table` the `settings`, which are keys of an inline table.
    pub fn set_for(&self, table: &str, settings: &str) -> &Self {
        if table == "timetable" {
            return self.set(&format!("timetable = {{ {settings} }}"));
        }
        let file = format!("\"{table}.csv\"");
        self.edit("problem.toml", &file, &format!("{{ file = {file}, {settings} }}"))
    }

    /// The problem, which must load.
    #[track_caller]
    pub fn load(&self) -> ProblemFile {
        ProblemFile::load(self.0.path()).unwrap()
    }

    /// Reads the problem and `timetable.csv`.
    pub fn contents(&self) -> Result<Contents, Error> {
        let file = ProblemFile::load(self.0.path())?;
        let timetable = file.read_timetable(&self.path("timetable.csv"))?;
        Ok(Contents { spec: file.problem().spec.clone(), tables: (*file.problem().tables).clone(), timetable })
    }

    /// Why the files cannot be read.
    #[track_caller]
    pub fn refusal(&self) -> String {
        self.without_path(self.contents().unwrap_err())
    }

    /// Asserts that the files cannot be read, for a reason with each of `parts` in it.
    #[track_caller]
    pub fn assert_refused(&self, parts: &[&str]) {
        let refusal = self.refusal();
        assert!(parts.iter().all(|part| refusal.contains(part)), "wanted {parts:?} in:\n{refusal}");
    }

    /// Asserts that the files read as the clean ones do.
    #[track_caller]
    pub fn assert_as_clean(&self, what: &str) {
        assert_eq!(self.contents(), Self::clean().contents(), "{what}");
    }

    /// `message` without the path of this folder.
    pub fn without_path(&self, message: impl ToString) -> String {
        message.to_string().replace(&*self.path("").to_string_lossy(), "")
    }
}

/// Asserts that each table in turn, saved as `resave` makes it, reads as the clean one does.
#[track_caller]
pub fn assert_each_table_reads<B: AsRef<[u8]>>(resave: impl Fn(&str) -> B) {
    for (name, text) in TABLES {
        Folder::clean().write(&format!("{name}.csv"), resave(text)).assert_as_clean(name);
    }
}

/// `table` with `change` made to each line and its position.
pub fn with_lines(table: &str, change: impl Fn(usize, &str) -> String) -> String {
    table.lines().enumerate().map(|(position, line)| change(position, line) + "\n").collect()
}

/// `text` in UTF-16, the low byte first.
pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
