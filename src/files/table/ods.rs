//! Reads the sheets of an OpenDocument workbook as a stream.
//!
//! `calamine` spells out every repeated and empty cell of every sheet first, so a tiny file could take gigabytes,
//! and it drops the shown text that holds an id's leading zeros.

use std::io::{BufRead, BufReader};

use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashSet;

use super::grid::{Cell, Grid};
use super::ids;
use super::numbers::{self, Padding, UNCOMPUTED};
use super::workbook::{Archive, SheetRequest, attribute, damaged};
use crate::files::{Error, Location};

/// The part that holds the sheets.
pub const CONTENT: &str = "content.xml";
/// A run of equal cells, with something in them, or of spaces.
const LONGEST_RUN: u32 = 1_024;
/// Elements within elements.
const DEEPEST: usize = 80;

/// Reads the sheets that `request` asks for.
pub fn read(archive: &mut Archive, request: SheetRequest) -> Result<(), Error> {
    let content = archive.by_name(CONTENT).map_err(|error| damaged(request.file, error))?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let mut xml = Xml { reader, buffer: Vec::new(), depth: 0, file: request.file };
    let (mut position, mut style, mut hiding_styles) = (0, None, FxHashSet::default());
    while let Some(element) = xml.next_within(0, &["table", "style", "table-properties"])? {
        match element.local_name().as_ref() {
            "style" => style = attribute(&element, "name"),
            "table" => {
                if let Some(mut grid) = request.grid_for(&attribute(&element, "name").unwrap_or_default(), position)? {
                    grid.is_hidden = attribute(&element, "style-name").is_some_and(|own| hiding_styles.contains(&own));
                    xml.fill(&mut grid, request.most_rows)?;
                    (request.take)(grid);
                }
                position += 1;
            }
            _ => hiding_styles
                .extend(style.take().filter(|_| attribute(&element, "display").is_some_and(|shown| shown == "false"))),
        }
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
            grid.hidden_lines.extend(attribute(&row, "visibility").filter(|state| state != "visible").map(|_| line));
            while let Some(cell) = self.next_within(row_depth, &["table-cell", "covered-table-cell"])? {
                let (text, is_number) = value(&cell, self.shown_text()?);
                let end = column.saturating_add(count(&cell, "number-columns-repeated"));
                let lines = line..=line.saturating_add(count(&cell, "number-rows-spanned") - 1);
                if !text.trim().is_empty() && end - column > LONGEST_RUN {
                    let message = format!("a cell is repeated more often than the limit of {LONGEST_RUN} times");
                    return Err(grid.location.at(line).says(message, "delete the columns that are not needed").into());
                }
                for column in (column..end).take_while(|_| !text.trim().is_empty()) {
                    grid.push_merged(lines.clone(), column, Cell { text: &text, is_number })?;
                }
                column = end;
            }
            line = line.saturating_add(count(&row, "number-rows-repeated"));
        }
        Ok(())
    }

    /// The paragraphs of the cell that has just begun, without its notes and drawings.
    fn shown_text(&mut self) -> Result<Option<String>, Error> {
        let (cell_depth, mut text, mut in_paragraph, mut has_paragraph) = (self.depth, String::new(), false, false);
        while self.depth >= cell_depth {
            let is_child = self.depth == cell_depth;
            match self.next()? {
                Event::Start(element) if is_child => {
                    in_paragraph = element.local_name().as_ref() == "p";
                    has_paragraph |= in_paragraph;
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
        Ok(has_paragraph.then_some(text))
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
fn value(cell: &BytesStart, shown: Option<String>) -> (String, bool) {
    let number = attribute(cell, "value").and_then(|number| number.parse::<f64>().ok());
    let moment = attribute(cell, "time-value").or_else(|| attribute(cell, "date-value"));
    let typed = moment.map(|iso| numbers::iso_text(&iso)).or_else(|| attribute(cell, "boolean-value"));
    match (shown, number) {
        // A failed formula has the value 0.
        (Some(shown), _) if ids::is_error(&shown) && !shown.starts_with("##") => (shown, false),
        (None, None | Some(0.0))
            if typed.is_none() && attribute(cell, "formula").is_some() && attribute(cell, "string-value").is_none() =>
        {
            (UNCOMPUTED.into(), false)
        }
        (shown, Some(number)) => Padding::of_shown(&shown.unwrap_or_default()).text(number),
        (shown, None) => {
            let text = typed.or(shown.filter(|shown| !shown.is_empty())).or_else(|| attribute(cell, "string-value"));
            (text.unwrap_or_default(), false)
        }
    }
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}
