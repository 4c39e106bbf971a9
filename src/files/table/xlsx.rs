//! Reads the sheets of an Excel workbook cell by cell, so that empty space costs nothing.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::grid::{Cell, Grid};
use super::numbers::{self, Padding, UNCOMPUTED};
use super::times;
use super::workbook::{Archive, SheetRequest, damaged};
use super::xlsx_layout::SheetLayout;
use crate::files::Error;

type XlsxBook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Reads the sheets that `request` asks for, from the workbook that has these `bytes`.
pub fn read(bytes: &[u8], archive: &mut Archive, request: SheetRequest) -> Result<(), Error> {
    let mut workbook = XlsxBook::new(Cursor::new(bytes)).map_err(|error| damaged(request.file, error))?;
    for (position, sheet) in workbook.sheets_metadata().to_vec().iter().enumerate() {
        if let Some(mut grid) = request.grid_for(&sheet.name, position)?.filter(|_| sheet.typ == SheetType::WorkSheet) {
            // The layout takes a pass over the whole sheet, which is too much for a look at the header.
            let layout = request.sheet.map(|name| SheetLayout::read(archive, name, request.file)).transpose()?;
            grid.is_hidden = sheet.visible != SheetVisible::Visible;
            fill(&mut grid, &mut workbook, &sheet.name, layout.unwrap_or_default(), &request)?;
            (request.take)(grid);
        }
    }
    Ok(())
}

fn fill(
    grid: &mut Grid,
    workbook: &mut XlsxBook,
    name: &str,
    layout: SheetLayout,
    request: &SheetRequest,
) -> Result<(), Error> {
    let failed = |error| damaged(request.file, error);
    let mut cells = workbook.worksheet_cells_reader(name).map_err(failed)?;
    while grid.height() <= request.most_rows
        && let Some((cell, style)) = cells.next_cell_with_style_id().map_err(failed)?
    {
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let (text, is_number) = shown(cell.get_value(), format.map_or("", |format| &format.format_code));
        let (row, column) = cell.get_position();
        let text = if layout.uncomputed.contains(&(row, column)) { UNCOMPUTED.into() } else { text };
        let last_row = layout.merged.get(&(row, column)).map_or(row, |&last| last);
        grid.push_merged(row.saturating_add(1)..=last_row.saturating_add(1), column, Cell { text: &text, is_number })?;
    }
    grid.hidden_lines = layout.hidden_lines;
    Ok(())
}

/// The text of `value`, and whether it is a bare number.
fn shown<'a>(value: &'a DataRef, format: &str) -> (Cow<'a, str>, bool) {
    let formatted = |number| {
        let (text, is_number) = Padding::of_format(format).text(number);
        (text.into(), is_number)
    };
    match value {
        DataRef::Int(number) => formatted(*number as f64),
        DataRef::Float(number) => formatted(*number),
        DataRef::SharedString(text) => ((*text).into(), false),
        DataRef::String(text) => (text.into(), false),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => (numbers::iso_text(text).into(), false),
        DataRef::DateTime(moment) => (moment_text(moment, format).into(), false),
        DataRef::Bool(truth) => (truth.to_string().into(), false),
        DataRef::Error(error) => (error.to_string().into(), false),
        DataRef::Empty => ("".into(), false),
    }
}

fn moment_text(moment: &ExcelDateTime, format: &str) -> String {
    let serial = moment.as_f64();
    if !(0.0..3e6).contains(&serial) {
        return serial.to_string();
    }
    if serial <= 1.0 || moment.is_duration() {
        return numbers::clock_text((serial * 24.0 * 60.0).round() as u32);
    }
    let (year, month, day, ..) = moment.to_ymd_hms_milli();
    let (date, time) = (format!("{year:04}-{month:02}-{day:02}"), times::from_day_fraction(serial.fract()));
    if serial.fract() == 0.0 && !format.contains(['h', 'H']) { date } else { format!("{date} {time}") }
}
