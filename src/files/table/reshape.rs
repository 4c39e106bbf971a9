//! Applies the settings that change a table's cells: `only`, `skip`, `set` and columns made of several.

use super::grid::{Cell, Grid, GridRow};
use super::header::Header;
use super::{Settings, ids};
use crate::files::error::quoted;
use crate::files::{Error, Location};

/// The columns that the settings add come after any that a file can have.
pub const FIRST_ADDED: u32 = 1 << 30;

/// The rows of `grid` that pass the filters, from the header on, with the added columns. `header` follows suit.
pub fn reshape(grid: Grid, header: &mut Header, settings: &Settings) -> Result<Grid, Error> {
    if settings.filters.is_empty() && settings.set.is_empty() && header.joined.is_empty() {
        return Ok(grid);
    }
    let fixed = settings.set.iter().map(|(_, text)| filled_in(text, &grid.location)).collect::<Result<Vec<_>, _>>()?;
    let mut shaped = grid.without_rows();
    for (position, row) in grid.rows_from(header.row).enumerate() {
        let is_blank = !settings.is_form() && header.used().all(|column| row.get(column).is_none());
        // A row that a stray delimiter has shifted is kept, so that it is refused.
        let is_shifted = grid.location.sheet.is_none() && row.cells().any(|(column, _)| column > header.last_column);
        if position > 0 && is_blank {
            continue;
        }
        if position > 0 && !is_shifted && !passes(row, header, settings, &grid.location)? {
            shaped.account.filtered += 1;
            continue;
        }
        shaped.begin_row(row.line);
        row.cells().try_for_each(|(column, cell)| shaped.push(row.line, column, cell))?;
        let joined = header.joined.iter().map(|(_, columns)| {
            columns.iter().filter_map(|&column| row.get(column)).map(ids::unwrapped).collect::<Vec<_>>().join(" ")
        });
        let mut added = (FIRST_ADDED..).zip(joined.chain(fixed.iter().cloned()));
        added.try_for_each(|(column, text)| shaped.push(row.line, column, Cell::text(&text)))?;
    }
    let names = header.joined.iter().map(|joined| joined.0).chain(settings.set.iter().map(|set| set.0));
    header.columns.extend(names.zip(FIRST_ADDED..));
    header.row = 0;
    Ok(shaped)
}

fn passes(row: GridRow, header: &Header, settings: &Settings, source: &Location) -> Result<bool, Error> {
    for (filter, &column) in settings.filters.iter().zip(&header.filtered) {
        let text = row.get(column).map_or("", ids::unwrapped);
        if text == super::numbers::UNCOMPUTED {
            return Err(super::numbers::uncomputed(&source.at(row.line)).into());
        }
        if filter.values.contains(&text.to_lowercase()) != filter.is_only {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `text` with the names of the `source` in place of `{file}` and `{sheet}`.
fn filled_in(text: &str, source: &Location) -> Result<String, Error> {
    if source.sheet.is_none() && text.contains("{sheet}") {
        let message = format!("`set` has {}, and the file is no workbook", quoted(text));
        return Err(source.says(message, "write {file} for the file's name").into());
    }
    let file = source.file.file_stem().unwrap_or_default().to_string_lossy();
    // Some systems store the accents of a file's name apart from their letters.
    let file: String = unicode_normalization::UnicodeNormalization::nfc(&*file).collect();
    Ok(text.replace("{sheet}", source.sheet.as_deref().unwrap_or_default()).replace("{file}", &file))
}
