//! Finds a table's sheet in an xlsx or ods workbook.

use std::fmt::Display;
use std::io::Cursor;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use zip::ZipArchive;

use super::grid::Grid;
use super::header::{self, WantedHeadings};
use super::{ods, unpacking, xlsx};
use crate::files::error::quoted;
use crate::files::{Diagnostic, Error, Location, limits};
use crate::model::did_you_mean;

/// A workbook's packed parts.
pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Which sheets to read, how far, and who takes them.
pub struct SheetRequest<'a> {
    pub file: &'a Location,
    /// `None` is every sheet.
    pub sheet: Option<&'a str>,
    pub most_rows: usize,
    pub take: &'a mut dyn FnMut(Grid),
}

impl SheetRequest<'_> {
    /// An empty grid for the sheet `name`, which is at `position`, if it is wanted.
    pub fn grid_for(&self, name: &str, position: usize) -> Result<Option<Grid>, Error> {
        if position >= limits::SHEETS {
            let message = format!("the workbook has more sheets than the limit of {}", limits::SHEETS);
            return Err(self.file.says(message, OWN_FILE).into());
        }
        let location = Location { sheet: Some(name.to_owned()), ..self.file.clone() };
        Ok(self.sheet.is_none_or(|wanted| wanted == name).then(|| Grid::new(location)))
    }
}

/// The remedy for a workbook that is past a limit.
pub const OWN_FILE: &str = "save the sheet in a file of its own, or as CSV";

/// Whether `bytes` are packed as a workbook is, whatever the file is called.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Reads the sheets that are stated, or else the one named as the table is, or else the only one with its header.
///
/// A hidden sheet is chosen only if it is stated, or if no other will do.
pub fn read(
    bytes: &[u8],
    file: &Location,
    wanted: &WantedHeadings,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Grid>, Error> {
    let (mut workbook, mut sheets) = (Workbook::open(bytes, file)?, Vec::new());
    workbook.visit(None, limits::HEADER_ROWS, &mut |grid| {
        let fit = wanted.likeliest_header(&grid).map(|header| (header.is_complete, header.found));
        sheets.push(SheetMatch { is_hidden: grid.is_hidden, name: grid.location.sheet.unwrap_or_default(), fit });
    })?;
    let (table, stated) = (wanted.schema.name, &wanted.settings.sheets);
    let remedy = format!("set `sheet` in [tables.{table}] to settle it");
    let hidden = sheets.iter().find(|sheet| sheet.is_hidden && sheet.fits() && stated.is_empty());
    let hidden = hidden.map(|sheet| quoted(&sheet.name));
    if stated.is_empty() && sheets.iter().any(|sheet| sheet.fits() && !sheet.is_hidden) {
        sheets.retain(|sheet| !sheet.is_hidden);
    }
    let names: Result<Vec<&str>, _> = if !stated.is_empty() {
        stated.iter().map(|name| choose(&sheets, table, Some(name))).collect()
    } else if wanted.settings.reads_every_sheet() && sheets.iter().any(SheetMatch::fits) {
        for other in sheets.iter().filter(|sheet| !sheet.fits() && sheet.fit.is_some()) {
            let message = format!("the sheet {} is not read: it lacks the table's headings", quoted(&other.name));
            warnings.push(file.says(message, &remedy).of_omission());
        }
        Ok(sheets.iter().filter(|sheet| sheet.fits()).map(|sheet| &*sheet.name).collect())
    } else {
        choose(&sheets, table, None).map(|name| vec![name])
    };
    let names = names.map_err(|(message, remedy)| file.says(message, remedy))?;
    let chosen = names.into_iter().map(|name| workbook.sheet(name)).collect::<Result<Vec<_>, _>>()?;
    warnings.extend(hidden.zip(chosen.first()).map(|(hidden, first)| {
        let message = match first.is_hidden {
            true => "this sheet is read, though it is hidden".into(),
            false => format!("this sheet is read, and not the hidden sheet {hidden}"),
        };
        first.location.says(message, remedy)
    }));
    Ok(chosen)
}

/// A workbook that is within the limits.
pub struct Workbook<'a> {
    bytes: &'a [u8],
    archive: Archive<'a>,
    file: &'a Location,
}

impl<'a> Workbook<'a> {
    /// Opens the `bytes` of `file`.
    pub fn open(bytes: &'a [u8], file: &'a Location) -> Result<Self, Error> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(file, error))?;
        unpacking::check_size(&mut archive, file)?;
        Ok(Self { bytes, archive, file })
    }

    /// Gives `take` the first rows of one `sheet`, or of each.
    pub fn visit(&mut self, sheet: Option<&str>, most_rows: usize, take: &mut dyn FnMut(Grid)) -> Result<(), Error> {
        let request = SheetRequest { file: self.file, sheet, most_rows, take };
        match self.archive.index_for_name(ods::CONTENT) {
            Some(_) => ods::read(&mut self.archive, request),
            None => xlsx::read(self.bytes, &mut self.archive, request),
        }
    }

    /// The whole sheet `name`.
    pub fn sheet(&mut self, name: &str) -> Result<Grid, Error> {
        let mut found = Grid::new(self.file.clone());
        self.visit(Some(name), usize::MAX, &mut |grid| found = grid)?;
        Ok(found)
    }
}

/// The value of an attribute of `element`, in whatever namespace.
pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found =
        attributes.with_checks(false).map_while(Result::ok).find(|found| found.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}

/// The refusal of a workbook that cannot be read.
pub fn damaged(file: &Location, reason: impl Display) -> Error {
    let message = format!("the file is not a readable workbook ({reason})");
    file.says(message, "save it again as xlsx, ods or CSV").into()
}

struct SheetMatch {
    name: String,
    is_hidden: bool,
    /// Whether it has the whole header, and how many of its headings. `None` if it is empty.
    fit: Option<(bool, usize)>,
}

impl SheetMatch {
    fn fits(&self) -> bool {
        matches!(self.fit, Some((true, _)))
    }
}

fn choose<'a>(sheets: &'a [SheetMatch], table: &str, stated: Option<&str>) -> Result<&'a str, (String, String)> {
    let list = |sheets: &[&SheetMatch]| sheets.iter().map(|sheet| quoted(&sheet.name)).collect::<Vec<_>>().join(", ");
    let named = |name: &str| {
        let exact = sheets.iter().find(|sheet| sheet.name == name);
        exact.or(sheets.iter().find(|sheet| header::same(&sheet.name, name))).map(|sheet| sheet.name.as_str())
    };
    if let Some(stated) = stated {
        return named(stated).ok_or_else(|| {
            let near_miss = did_you_mean(stated, sheets.iter().map(|sheet| sheet.name.as_str()));
            let remedy = near_miss.unwrap_or_else(|| format!("choose from {}", list(&Vec::from_iter(sheets))));
            (format!("the workbook has no sheet `{stated}`"), remedy)
        });
    }
    let fitting: Vec<&SheetMatch> = sheets.iter().filter(|sheet| sheet.fits()).collect();
    match (named(table), &fitting[..]) {
        (Some(name), _) => Ok(name),
        (None, [_, _, ..]) => Err((
            format!("the sheets {} could each be the {table} table", list(&fitting)),
            format!("set `sheet` in [tables.{table}]"),
        )),
        // Short of a whole header, the closest sheet gives the most useful message.
        (None, _) => (sheets.iter().rev().max_by_key(|sheet| sheet.fit).map(|sheet| sheet.name.as_str()))
            .ok_or(("the workbook has no sheets".into(), "check that it is the right file".into())),
    }
}
