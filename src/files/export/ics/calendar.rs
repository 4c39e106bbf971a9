//! One calendar file: writing it, and reading back one that Labweave wrote.

use std::rc::Rc;

use super::lines::{escape, push, unfold, value};

const PRODUCT: &str = "-//Labweave//Lab timetable//EN";
/// Holds the file's own name, which tells an exported file from a copy that someone keeps beside it.
const OWN_NAME: &str = "X-LABWEAVE-FILE";

/// What an entry says. The values are already escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Details {
    pub start: String,
    pub end: String,
    pub summary: String,
    pub location: String,
    pub description: String,
}

/// A `VEVENT`.
#[derive(Clone, Debug)]
pub struct Entry {
    pub uid: String,
    pub details: Rc<Details>,
    pub cancelled: bool,
}

/// A `VCALENDAR`, and the name of its file.
#[derive(Clone, Debug)]
pub struct Calendar {
    pub file_name: String,
    /// Already escaped.
    pub title: String,
    pub entries: Vec<Entry>,
}

/// What tells a calendar program that an entry replaces the one that it has.
#[derive(Clone, Debug)]
pub struct Revision {
    pub stamp: String,
    pub sequence: u32,
}

impl Calendar {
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
        let entries = text.split("\nBEGIN:VEVENT\n").skip(1).filter_map(Entry::read).collect();
        let calendar = Self { file_name: file_name.into(), title: value(&text, "X-WR-CALNAME")?.into(), entries };
        Some((calendar, value(&text, "SEQUENCE")?.parse().ok()?))
    }
}

impl Entry {
    fn render(&self, out: &mut String, revision: &Revision) {
        let properties = [
            ("BEGIN", "VEVENT"),
            ("UID", &self.uid),
            ("DTSTAMP", &revision.stamp),
            ("LAST-MODIFIED", &revision.stamp),
            ("SEQUENCE", &revision.sequence.to_string()),
            ("DTSTART", &self.details.start),
            ("DTEND", &self.details.end),
            ("SUMMARY", &self.details.summary),
            ("LOCATION", &self.details.location),
            ("DESCRIPTION", &self.details.description),
            ("STATUS", if self.cancelled { "CANCELLED" } else { "CONFIRMED" }),
            ("END", "VEVENT"),
        ];
        properties.iter().for_each(|(name, value)| push(out, name, value));
    }

    fn read(text: &str) -> Option<Self> {
        let property = |name| value(text, name).map(String::from);
        let details = Details {
            start: property("DTSTART")?,
            end: property("DTEND")?,
            summary: property("SUMMARY")?,
            location: property("LOCATION")?,
            description: property("DESCRIPTION")?,
        };
        Some(Self { uid: property("UID")?, details: details.into(), cancelled: property("STATUS")? == "CANCELLED" })
    }
}
