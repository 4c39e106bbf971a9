//! Reads the sheets of an Excel workbook cell by cell, so that empty space costs nothing.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, Xlsx, XlsxError};
use rustc_hash::{FxHashMap, FxHashSet};

use super::grid::{Cell, Grid};
use super::times;
use super::workbook::{Request, damaged};
use crate::files::Error;

/// Stands for a formula that a script wrote with no result. Read as blank, it would pass unnoticed.
pub const UNCOMPUTED: &str = "#UNCOMPUTED!";

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Reads the sheets that `request` asks for.
pub fn read(bytes: &[u8], request: Request) -> Result<(), Error> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(|error| damaged(request.file, error))?;
    for (position, sheet) in workbook.sheets_metadata().to_vec().iter().enumerate() {
        if let Some(mut grid) = request.grid_for(&sheet.name, position)?.filter(|_| sheet.typ == SheetType::WorkSheet) {
            fill(&mut grid, &mut workbook, &sheet.name, &request)?;
            (request.take)(grid);
        }
    }
    Ok(())
}

fn fill(grid: &mut Grid, workbook: &mut Workbook, name: &str, request: &Request) -> Result<(), Error> {
    let failed = |error| damaged(request.file, error);
    // The merges are listed after the cells, which is too far to read for a look at the header.
    let merges = request.sheet.map(|_| workbook.merge_cells_by_sheet_name(name)).transpose().map_err(failed)?;
    let last_rows: FxHashMap<_, _> = merges.iter().flatten().map(|merge| (merge.start, merge.end.0)).collect();
    let uncomputed = request.sheet.map(|_| uncomputed(workbook, name)).transpose().map_err(failed)?.unwrap_or_default();
    let mut cells = workbook.worksheet_cells_reader(name).map_err(failed)?;
    while grid.height() <= request.most_rows
        && let Some((cell, style)) = cells.next_cell_with_style_id().map_err(failed)?
    {
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let (text, is_number) = shown(cell.get_value(), format.map_or("", |format| &format.format_code));
        let (row, column) = cell.get_position();
        let text = if uncomputed.contains(&(row, column)) { UNCOMPUTED.into() } else { text };
        let last_row = last_rows.get(&(row, column)).map_or(row, |&last| last);
        grid.push_merged(row.saturating_add(1)..=last_row.saturating_add(1), column, Cell { text: &text, is_number })?;
    }
    Ok(())
}

/// Where the sheet `name` has formulas without a result.
fn uncomputed(workbook: &mut Workbook, name: &str) -> Result<FxHashSet<(u32, u32)>, XlsxError> {
    let (mut cells, mut positions) = (workbook.worksheet_cells_reader(name)?, FxHashSet::default());
    while let Some(cell) = cells.next_cell_with_formula_metadata()? {
        positions.extend((cell.formula.is_some() && cell.value == DataRef::Empty).then_some(cell.pos));
    }
    Ok(positions)
}

/// The text of `value`, and whether it is a bare number.
fn shown<'a>(value: &'a DataRef, format: &str) -> (Cow<'a, str>, bool) {
    match value {
        DataRef::Int(number) => formatted(*number as f64, format),
        DataRef::Float(number) => formatted(*number, format),
        DataRef::SharedString(text) => ((*text).into(), false),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => (text.into(), false),
        DataRef::DateTime(moment) => (moment_text(moment).into(), false),
        DataRef::Bool(truth) => (truth.to_string().into(), false),
        DataRef::Error(error) => (error.to_string().into(), false),
        DataRef::Empty => ("".into(), false),
    }
}

/// A format of zeros is how users keep the zeros of `0001234` and of `8.30`.
fn formatted(number: f64, format: &str) -> (Cow<'static, str>, bool) {
    let is_padded = (2..=30).contains(&format.len()) && format.bytes().all(|byte| byte == b'0');
    match number.fract() == 0.0 {
        true if is_padded => (format!("{number:0width$}", width = format.len()).into(), false),
        false if format.ends_with("0.00") && number >= 1.0 => (format!("{number:.2}").into(), false),
        _ => (number_text(number).into(), true),
    }
}

/// A number in full, or in the notation that marks it as rounded if it has more digits than a spreadsheet keeps.
pub fn number_text(number: f64) -> String {
    if number.abs() < 1e15 { number.to_string() } else { format!("{number:E}").replace('E', "E+") }
}

fn moment_text(moment: &ExcelDateTime) -> String {
    let serial = moment.as_f64();
    if (0.0..=1.0).contains(&serial) {
        return times::from_day_fraction(serial).to_string();
    }
    if !(0.0..3e6).contains(&serial) {
        return serial.to_string();
    }
    let (year, month, day, ..) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    if serial.fract() == 0.0 { date } else { format!("{date} {}", times::from_day_fraction(serial.fract())) }
}
