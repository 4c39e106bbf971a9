//! All printing. Users' text is made harmless here, and a closed pipe is no error.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use super::outcome::Failure;

/// Lines for standard output, printed together.
#[derive(Default)]
pub struct Page(String);

impl Page {
    /// Adds one line. A line break within `text` is shown as an escape, like any control character.
    pub fn line(&mut self, text: impl Display) {
        self.0 += printable(&text.to_string()).trim_end();
        self.0.push('\n');
    }

    /// Adds a figure beside its label.
    pub fn figure(&mut self, label: &str, value: impl Display) {
        self.line(format_args!("  {label:<12}{value}"));
    }

    /// Adds `items` as a list under `heading`, unless there are none.
    pub fn list(&mut self, heading: impl Display, items: impl IntoIterator<Item = impl Display>) {
        let mut items = items.into_iter().peekable();
        if items.peek().is_some() {
            self.gap();
            self.line(heading);
        }
        items.for_each(|item| self.line(format_args!("  - {item}")));
    }

    /// Like [`Self::list`], but only counts the items past the first `most`.
    pub fn shortlist(&mut self, heading: impl Display, items: impl IntoIterator<Item = impl Display>, most: usize) {
        let mut items = items.into_iter();
        self.list(heading, items.by_ref().take(most));
        if let more @ 1.. = items.count() {
            self.line(format_args!("    and {more} more"));
        }
    }

    /// Adds an empty line, unless the page is empty.
    pub fn gap(&mut self) {
        if !self.0.is_empty() {
            self.0.push('\n');
        }
    }

    /// Prints the page.
    pub fn print(self) -> Result<(), Failure> {
        print_bytes(self.0.as_bytes())
    }

    /// Prints the page on standard error.
    pub fn print_aside(self) {
        note(self.0);
    }
}

/// Prints `value` as one line of JSON.
pub fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    let json = escape_controls(&serde_json::to_string(value)?, |control| format!("\\u{:04x}", u32::from(control)));
    print_bytes((json + "\n").as_bytes())
}

/// Prints text that holds nothing of the user's.
pub fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Says something on standard error. It may take several lines.
pub fn note(text: impl Display) {
    let lines: String = text.to_string().lines().map(|line| printable(line) + "\n").collect();
    // With standard error gone, there is nowhere left to complain.
    let _ = io::stderr().write_all(lines.as_bytes());
}

/// Prints a warning on standard error.
pub fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}

/// Prints an error on standard error.
pub fn error(text: impl Display) {
    note(format_args!("error: {text}"));
}

fn printable(text: &str) -> String {
    escape_controls(text, |control| control.escape_default().to_string())
}

/// Replaces what a terminal would obey, or reorder a line for.
fn escape_controls(text: &str, escape: impl Fn(char) -> String) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            escaped += &escape(character);
        } else {
            escaped.push(character);
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_on_its_line_and_gives_no_orders() {
        let mut page = Page::default();
        page.line("Čvor\u{1b}[2J\n\u{9b}\u{202e}");
        assert_eq!(page.0, "Čvor\\u{1b}[2J\\n\\u{9b}\\u{202e}\n");
    }
}
