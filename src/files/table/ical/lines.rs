//! Cuts an iCalendar text into its components and their properties.

use std::borrow::Cow;

use icalendar::parser;

use crate::files::error::quoted;
use crate::files::{Diagnostic, Location};

/// The properties that say when an event is. A line of another that cannot be read does no harm.
const TIMING: [&str; 9] = ["DT", "DURATION", "RRULE", "RDATE", "EXDATE", "RECURRENCE-ID", "TZ", "STATUS", "TRANSP"];

/// One content line.
pub struct Property {
    pub line: u32,
    /// In upper case.
    pub name: String,
    pub value: String,
    pub zone: Option<String>,
    /// Whether it has `RANGE=THISANDFUTURE`.
    pub has_range: bool,
}

/// What is between a `BEGIN` and its `END`.
pub struct Component {
    pub line: u32,
    /// In upper case.
    pub name: String,
    pub properties: Vec<Property>,
    /// The position of the component that it is in.
    pub parent: Option<usize>,
}

impl Component {
    /// The properties called `name`.
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &Property> {
        self.properties.iter().filter(move |property| property.name == name)
    }

    /// The first property called `name`.
    pub fn get(&self, name: &'static str) -> Option<&Property> {
        self.all(name).next()
    }

    /// Its value, without the blanks around it.
    pub fn value(&self, name: &'static str) -> Option<&str> {
        self.get(name).map(|property| property.value.trim())
    }

    /// Whether that is `value`, in any letter case.
    pub fn says(&self, name: &'static str, value: &str) -> bool {
        self.value(name).is_some_and(|own| own.eq_ignore_ascii_case(value))
    }
}

/// The components of `text`, each after the one that it is in.
pub fn components(text: &str, file: &Location) -> Result<Vec<Component>, Diagnostic> {
    const REMEDY: &str = "export the calendar again";
    let (mut all, mut open): (Vec<Component>, Option<usize>) = (Vec::new(), None);
    for (line, text) in unfolded(text) {
        let (key, rest) = text.split_once(':').unwrap_or((&text, ""));
        match (key.trim().to_ascii_uppercase().as_str(), open) {
            ("BEGIN", _) => {
                all.push(Component {
                    line,
                    name: rest.trim().to_ascii_uppercase(),
                    properties: Vec::new(),
                    parent: open,
                });
                open = Some(all.len() - 1);
            }
            ("END", Some(at)) if all[at].name.eq_ignore_ascii_case(rest.trim()) => open = all[at].parent,
            ("END", _) => return Err(file.at(line).says(format!("{} ends what has not begun", quoted(&text)), REMEDY)),
            (key, Some(at)) => match property(line, &text) {
                Some(property) => all[at].properties.push(property),
                None if TIMING.iter().any(|name| key.starts_with(name)) => {
                    return Err(file.at(line).says(format!("{} is no iCalendar line", quoted(&text)), REMEDY));
                }
                None => {}
            },
            (_, None) => {}
        }
    }
    match open {
        Some(at) => {
            Err(file.at(all[at].line).says(format!("the file ends inside this {}", quoted(&all[at].name)), REMEDY))
        }
        None => Ok(all),
    }
}

fn property(line: u32, text: &str) -> Option<Property> {
    let parsed = parser::Property::try_from(text)
        .ok()
        .filter(|parsed| text.contains(':') && !parsed.name.as_str().is_empty())?;
    let parameter =
        |key: &str| parsed.params.iter().find(|own| own.key.as_str().eq_ignore_ascii_case(key))?.val.as_ref();
    Some(Property {
        line,
        name: parsed.name.as_str().to_ascii_uppercase(),
        value: parsed.val.as_str().to_owned(),
        zone: parameter("TZID").map(|zone| zone.as_str().trim_matches('"').to_owned()),
        has_range: parameter("RANGE").is_some(),
    })
}

/// Each line with those that continue it, and its number.
fn unfolded(text: &str) -> Vec<(u32, Cow<'_, str>)> {
    let mut lines: Vec<(u32, Cow<str>)> = Vec::new();
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    for (number, line) in (1..).zip(text.split(ending).map(|line| line.trim_end_matches('\r'))) {
        match (line.strip_prefix([' ', '\t']), lines.last_mut()) {
            (Some(rest), Some((_, last))) => last.to_mut().push_str(rest),
            _ if line.is_empty() => {}
            _ => lines.push((number, line.into())),
        }
    }
    lines
}

/// The text of `bytes`, if they are UTF-8 once each fold that cuts a character is moved behind it.
pub fn with_whole_characters(bytes: &[u8]) -> Option<String> {
    let mut refolded = bytes.to_vec();
    for at in 0..refolded.len() {
        let fold = match refolded[at..] {
            [b'\r', b'\n', b' ' | b'\t', 0x80..=0xbf, ..] => 3,
            [b'\n', b' ' | b'\t', 0x80..=0xbf, ..] => 2,
            _ => continue,
        };
        refolded[at..=at + fold].rotate_right(1);
    }
    String::from_utf8(refolded).ok().map(|text| text.trim_start_matches('\u{feff}').into())
}
