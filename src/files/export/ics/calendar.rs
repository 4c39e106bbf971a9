//! One calendar file: writing it, and reading back one that Labweave wrote.

use std::rc::Rc;

use super::lines::{escape, push, unfold, value};

const PRODUCT: &str = "-//Labweave//Lab timetable//EN";
/// Holds the file's own name, which tells an exported file from a copy that someone keeps beside it.
const OWN_NAME: &str = "X-LABWEAVE-FILE";
/// Begins the title of a cancelled entry, since some programs show one like any other.
const CANCELLED: &str = "Cancelled: ";

/// What an entry says. The values are already escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntryText {
    pub start: String,
    pub end: String,
    pub summary: String,
    pub location: String,
    pub description: String,
}

/// A `VEVENT`.
#[derive(Clone, Debug)]
pub struct IcsEntry {
    pub uid: String,
    pub text: Rc<EntryText>,
    pub cancelled: bool,
}

/// A `VCALENDAR`, and the name of its file.
#[derive(Clone, Debug)]
pub struct IcsCalendar {
    pub file_name: String,
    /// Already escaped.
    pub title: String,
    pub entries: Vec<IcsEntry>,
}

/// What tells a calendar program that an entry replaces the one that it has.
#[derive(Clone, Debug)]
pub struct Revision {
    pub stamp: String,
    pub sequence: u32,
}

impl IcsCalendar {
    /// The file's text.
    pub fn render(&self, revision: &Revision) -> String {
        let mut out = String::new();
        let head = [
            ("BEGIN", "VCALENDAR"),
            ("VERSION", "2.0"),
            ("PRODID", PRODUCT),
            ("X-WR-CALNAME", &self.title),
            (OWN_NAME, &escape(&self.file_name)),
        ];
        head.iter().for_each(|(name, value)| push(&mut out, name, value));
        self.entries.iter().for_each(|entry| entry.render(&mut out, revision));
        push(&mut out, "END", "VCALENDAR");
        out
    }

    /// The calendar in `text` and its sequence number, if Labweave wrote it as `file_name`.
    pub fn recognise(file_name: &str, text: &str) -> Option<(Self, u32)> {
        let text = unfold(text);
        if value(&text, "PRODID")? != PRODUCT || value(&text, OWN_NAME)? != file_name {
            return None;
        }
        let entries = text.split("\nBEGIN:VEVENT\n").skip(1).filter_map(IcsEntry::read).collect();
        let calendar = Self { file_name: file_name.into(), title: value(&text, "X-WR-CALNAME")?.into(), entries };
        Some((calendar, value(&text, "SEQUENCE")?.parse().ok()?))
    }
}

impl IcsEntry {
    fn render(&self, out: &mut String, revision: &Revision) {
        let properties = [
            ("BEGIN", "VEVENT"),
            ("UID", &self.uid),
            ("DTSTAMP", &revision.stamp),
            ("LAST-MODIFIED", &revision.stamp),
            ("SEQUENCE", &revision.sequence.to_string()),
            ("DTSTART", &self.text.start),
            ("DTEND", &self.text.end),
            ("SUMMARY", &[if self.cancelled { CANCELLED } else { "" }, &self.text.summary].concat()),
            ("LOCATION", &self.text.location),
            ("DESCRIPTION", &self.text.description),
            ("STATUS", if self.cancelled { "CANCELLED" } else { "CONFIRMED" }),
            ("END", "VEVENT"),
        ];
        properties.iter().for_each(|(name, value)| push(out, name, value));
    }

    fn read(lines: &str) -> Option<Self> {
        let property = |name| value(lines, name).map(String::from);
        let (summary, cancelled) = (value(lines, "SUMMARY")?, value(lines, "STATUS")? == "CANCELLED");
        let text = EntryText {
            start: property("DTSTART")?,
            end: property("DTEND")?,
            summary: summary.strip_prefix(CANCELLED).filter(|_| cancelled).unwrap_or(summary).into(),
            location: property("LOCATION")?,
            description: property("DESCRIPTION")?,
        };
        Some(Self { uid: property("UID")?, text: text.into(), cancelled })
    }
}
