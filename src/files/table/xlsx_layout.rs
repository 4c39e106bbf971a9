//! Reads what `calamine` does not tell of an Excel sheet's cells: merges, hidden rows and formulas with no result.

use std::io::BufReader;

use quick_xml::events::{BytesStart, Event};
use rustc_hash::{FxHashMap, FxHashSet};

use super::workbook::{Archive, attribute, damaged};
use crate::files::{Error, Location};

/// A row and a column, from 0.
type Position = (u32, u32);

/// How a sheet's cells are laid out.
#[derive(Default)]
pub struct SheetLayout {
    /// The last row of each merged cell.
    pub merged: FxHashMap<Position, u32>,
    pub hidden_lines: Vec<u32>,
    pub uncomputed: FxHashSet<Position>,
}

/// The cell that is being read.
#[derive(Default)]
struct OpenCell {
    position: Position,
    is_text: bool,
    has_formula: bool,
    in_value: bool,
    value: String,
}

impl SheetLayout {
    /// Reads that of the sheet `name`.
    pub fn read(archive: &mut Archive, name: &str, file: &Location) -> Result<Self, Error> {
        let (mut relation, mut target, mut is_stale) = (None, None, false);
        scan(archive, "workbook.xml", file, |event| match start_of(event) {
            Some((sheet, "sheet")) if attribute(sheet, "name").is_some_and(|own| own == name) => {
                relation = attribute(sheet, "id")
            }
            Some((options, "calcPr")) => is_stale = is_true(options, "fullCalcOnLoad"),
            _ => {}
        })?;
        scan(archive, "workbook.xml.rels", file, |event| {
            if let Some((link, "Relationship")) = start_of(event).filter(|(link, _)| attribute(link, "Id") == relation)
            {
                target = attribute(link, "Target");
            }
        })?;
        let (mut layout, mut cell) = (Self::default(), OpenCell::default());
        let (mut zeros, mut has_results, mut line, mut column) = (Vec::new(), false, 0_u32, 0_u32);
        scan(archive, target.unwrap_or_default().trim_start_matches(['/', '.']), file, |event| {
            match (start_of(event), event) {
                (Some((row, "row")), _) => {
                    (line, column) =
                        (attribute(row, "r").and_then(|r| r.parse().ok()).unwrap_or(line.saturating_add(1)), 0);
                    layout.hidden_lines.extend(is_true(row, "hidden").then_some(line));
                }
                (Some((element, "c")), _) => {
                    let position =
                        attribute(element, "r").and_then(|r| position(&r)).unwrap_or((line.saturating_sub(1), column));
                    let is_text = attribute(element, "t").is_some_and(|kind| kind != "n");
                    (cell, column) =
                        (OpenCell { position, is_text, ..OpenCell::default() }, position.1.saturating_add(1));
                }
                (Some((_, "f")), _) => cell.has_formula = true,
                (Some((_, "v" | "is")), _) => cell.in_value = true,
                (Some((merge, "mergeCell")), _) => layout.merged.extend(attribute(merge, "ref").and_then(|range| {
                    let (first, last) = range.split_once(':')?;
                    Some((position(first)?, position(last)?.0))
                })),
                (_, Event::Text(text)) if cell.has_formula && cell.in_value => {
                    cell.value += text.xml10_content().trim()
                }
                (_, Event::End(end)) if cell.has_formula && end.local_name().as_ref() == "c" => {
                    match cell.value.as_str() {
                        "" if !(cell.is_text && cell.in_value) => drop(layout.uncomputed.insert(cell.position)),
                        value if value.parse() == Ok(0.0) => zeros.push(cell.position),
                        _ => has_results = true,
                    }
                }
                _ => {}
            }
        })?;
        // Some libraries store 0 for every result, and ask the spreadsheet to compute them when it opens the file.
        layout.uncomputed.extend(zeros.into_iter().filter(|_| is_stale || !has_results));
        Ok(layout)
    }
}

/// Shows `visit` the XML of the part whose path ends in `name`, if there is one.
fn scan(archive: &mut Archive, name: &str, file: &Location, mut visit: impl FnMut(&Event)) -> Result<(), Error> {
    let ending = format!("/{}", name.to_lowercase());
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| damaged(file, error))?;
        if !format!("/{}", String::from_utf8_lossy(part.name_raw()).to_lowercase().replace('\\', "/"))
            .ends_with(&ending)
        {
            continue;
        }
        let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(part)), Vec::new());
        reader.config_mut().check_end_names = false;
        loop {
            match reader.read_event_into(&mut buffer).map_err(|error| damaged(file, error))? {
                Event::Eof => return Ok(()),
                event => visit(&event),
            }
            buffer.clear();
        }
    }
    Ok(())
}

/// The element that `event` opens, and its name.
fn start_of<'a, 'b>(event: &'a Event<'b>) -> Option<(&'a BytesStart<'b>, &'a str)> {
    match event {
        Event::Start(element) | Event::Empty(element) => Some((element, element.local_name().into_inner())),
        _ => None,
    }
}

fn is_true(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// Reads `B7`.
fn position(reference: &str) -> Option<Position> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| c.is_ascii_digit()).filter(|&at| at <= 3)?);
    let column = letters.chars().try_fold(0, |column, c| Some(column * 26 + c.to_digit(36)? - 9))?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}
