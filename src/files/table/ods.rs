//! Reads the sheets of an OpenDocument workbook as a stream.
//!
//! `calamine` spells out every repeated and empty cell of every sheet first, so a tiny file could take gigabytes,
//! and it drops the shown text that holds an id's leading zeros.

use std::io::{BufRead, BufReader};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::grid::{Cell, Grid};
use super::workbook::{Archive, Request, damaged};
use super::{ids, xlsx};
use crate::files::{Error, Location};
use crate::model::Clock;

/// The part that holds the sheets.
pub const CONTENT: &str = "content.xml";
/// A run of equal cells or spaces is read no further than this.
const LONGEST_RUN: u32 = 256;
/// Elements within elements.
const DEEPEST: usize = 80;

/// Reads the sheets that `request` asks for.
pub fn read(archive: &mut Archive, request: Request) -> Result<(), Error> {
    let content = archive.by_name(CONTENT).map_err(|error| damaged(request.file, error))?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let mut xml = Xml { reader, buffer: Vec::new(), depth: 0, file: request.file };
    let mut position = 0;
    while let Some(table) = xml.next_within(0, &["table"])? {
        if let Some(mut grid) = request.grid_for(&attribute(&table, "name").unwrap_or_default(), position)? {
            xml.fill(&mut grid, request.most_rows)?;
            (request.take)(grid);
        }
        position += 1;
    }
    Ok(())
}

struct Xml<'a, R> {
    reader: quick_xml::Reader<R>,
    buffer: Vec<u8>,
    depth: usize,
    file: &'a Location,
}

impl<R: BufRead> Xml<'_, R> {
    /// Reads the sheet that has just begun. A repeated row is read once, as repeats mean nothing.
    fn fill(&mut self, grid: &mut Grid, most_rows: usize) -> Result<(), Error> {
        let (sheet_depth, mut line) = (self.depth, 1u32);
        while grid.height() < most_rows
            && let Some(row) = self.next_within(sheet_depth, &["table-row"])?
        {
            let (row_depth, mut column) = (self.depth, 0u32);
            while let Some(cell) = self.next_within(row_depth, &["table-cell", "covered-table-cell"])? {
                let (text, is_number) = value(&cell, self.shown_text()?);
                let end = column.saturating_add(count(&cell, "number-columns-repeated"));
                let lines = line..=line.saturating_add(count(&cell, "number-rows-spanned") - 1);
                for column in (column..end).take(if text.is_empty() { 0 } else { LONGEST_RUN as usize }) {
                    grid.push_merged(lines.clone(), column, Cell { text: &text, is_number })?;
                }
                column = end;
            }
            line = line.saturating_add(count(&row, "number-rows-repeated"));
        }
        Ok(())
    }

    /// The paragraphs of the cell that has just begun, without its notes and drawings.
    fn shown_text(&mut self) -> Result<String, Error> {
        let (cell_depth, mut text, mut in_paragraph) = (self.depth, String::new(), false);
        while self.depth >= cell_depth {
            let is_child = self.depth == cell_depth;
            match self.next()? {
                Event::Start(element) if is_child => {
                    in_paragraph = element.local_name().as_ref() == "p";
                    text.extend((in_paragraph && !text.is_empty()).then_some('\n'));
                }
                Event::Eof => break,
                _ if is_child || !in_paragraph => {}
                Event::Start(element) => match element.local_name().as_ref() {
                    "s" if text.len() < 1 << 16 => text += &" ".repeat(count(&element, "c").min(LONGEST_RUN) as usize),
                    "tab" => text.push('\t'),
                    "line-break" => text.push('\n'),
                    _ => {}
                },
                Event::Text(part) => text += &part.xml10_content(),
                Event::GeneralRef(name) => {
                    text += &quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap_or_default()
                }
                _ => {}
            }
        }
        Ok(text)
    }

    /// The next element with one of `names`, until the element at `depth` ends.
    fn next_within(&mut self, depth: usize, names: &[&str]) -> Result<Option<BytesStart<'static>>, Error> {
        while self.depth >= depth {
            match self.next()? {
                Event::Start(element) if names.contains(&element.local_name().as_ref()) => {
                    return Ok(Some(element.into_owned()));
                }
                Event::Eof => break,
                _ => {}
            }
        }
        Ok(None)
    }

    fn next(&mut self) -> Result<Event<'_>, Error> {
        self.buffer.clear();
        let event = self.reader.read_event_into(&mut self.buffer).map_err(|error| damaged(self.file, error))?;
        match event {
            Event::Start(_) if self.depth >= DEEPEST => {
                return Err(damaged(self.file, format!("it is nested deeper than the limit of {DEEPEST}")));
            }
            Event::Eof if self.depth > 0 => return Err(damaged(self.file, "it ends too early")),
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        Ok(event)
    }
}

/// The text of a cell, and whether it is a bare number.
fn value(cell: &BytesStart, shown: String) -> (String, bool) {
    if let Some(number) = attribute(cell, "value").and_then(|number| number.parse::<f64>().ok()) {
        let is_padded = shown.starts_with('0') && shown.len() > 1 && ids::is_digits(&shown);
        let has_minutes =
            number.fract() != 0.0 && number >= 1.0 && shown.ends_with('0') && shown.len() <= "20.30".len();
        return if is_padded || has_minutes {
            (shown.replace(',', "."), false)
        } else {
            (xlsx::number_text(number), true)
        };
    }
    let time = attribute(cell, "time-value").and_then(|time| time.parse::<jiff::SignedDuration>().ok());
    let minutes = time.and_then(|time| u32::try_from(time.as_secs().saturating_add(30) / 60).ok());
    let time =
        minutes.filter(|&minutes| minutes <= Clock::DAY_END.minutes()).map(|m| Clock::from_minutes(m).to_string());
    let typed = time.or_else(|| attribute(cell, "date-value")).or_else(|| attribute(cell, "boolean-value"));
    let text = typed.or(Some(shown).filter(|shown| !shown.is_empty())).or_else(|| attribute(cell, "string-value"));
    (text.unwrap_or_default(), false)
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found =
        attributes.with_checks(false).map_while(Result::ok).find(|found| found.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}
