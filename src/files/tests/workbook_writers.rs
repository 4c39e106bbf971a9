//! Saves the text of a table as a spreadsheet would: numbers, dates and times become typed cells.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use zip::write::SimpleFileOptions;

use crate::model::{Clock, Date};

/// The name and comma-separated text of each sheet.
pub type Sheets<'a> = &'a [(&'a str, &'a str)];

/// Both writers.
pub const WRITERS: [fn(Sheets) -> Vec<u8>; 2] = [xlsx, ods];

enum Typed {
    Number(f64),
    Date(Date),
    Time(Clock),
    Text,
}

fn typed(text: &str) -> Typed {
    let date = text.parse().ok().filter(|_| !text.contains(' ')).map(Typed::Date);
    text.parse().map(Typed::Number).or(text.parse().map(Typed::Time)).ok().or(date).unwrap_or(Typed::Text)
}

/// An Excel workbook.
pub fn xlsx(sheets: Sheets) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let [as_date, as_time] = ["d/m/yyyy", "h:mm"].map(|code| Format::new().set_num_format(code));
    for (name, table) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (line, row) in table.lines().zip(0..) {
            for (text, column) in line.split(',').zip(0..) {
                let written = match typed(text) {
                    Typed::Number(number) => sheet.write(row, column, number),
                    Typed::Date(_) => {
                        sheet.write_with_format(row, column, ExcelDateTime::parse_from_str(text).unwrap(), &as_date)
                    }
                    Typed::Time(time) => {
                        sheet.write_with_format(row, column, f64::from(time.minutes()) / 1440.0, &as_time)
                    }
                    Typed::Text => sheet.write(row, column, text),
                };
                written.unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

/// An OpenDocument workbook.
pub fn ods(sheets: Sheets) -> Vec<u8> {
    archive(&[("content.xml", ods_content(sheets).as_bytes())])
}

/// The `content.xml` of [`ods`]. Each row and sheet ends in a run of empty cells, as LibreOffice's do.
pub fn ods_content(sheets: Sheets) -> String {
    let cell = |text: &str| {
        let (value, shown) = match typed(text) {
            Typed::Number(number) => (format!("office:value='{number}'"), number.to_string()),
            Typed::Date(date) => (format!("office:date-value='{date}'"), date.strftime("%m/%d").to_string()),
            Typed::Time(time) => (format!("office:time-value='PT{}M00S'", time.minutes()), "###".into()),
            Typed::Text => (String::new(), text.replace(' ', "<text:s/>")),
        };
        format!("<table:table-cell {value}><text:p>{shown}</text:p></table:table-cell>")
    };
    let blanks = "<table:table-cell table:number-columns-repeated='16000'/></table:table-row>";
    let row = |line: &str| format!("<table:table-row>{}{blanks}", line.split(',').map(cell).collect::<String>());
    let sheet = |(name, table): &(&str, &str)| {
        let (rows, rest) = (table.lines().map(row).collect::<String>(), "table:number-rows-repeated='1000000'");
        format!("<table:table table:name='{name}'>{rows}<table:table-row {rest}>{blanks}</table:table>")
    };
    format!("<office:spreadsheet>{}</office:spreadsheet>", sheets.iter().map(sheet).collect::<String>())
}

/// A zip archive of `parts`.
pub fn archive(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// `workbook`, packed again after `change` has had the position, name and bytes of each part.
pub fn repacked(workbook: Vec<u8>, change: impl Fn(usize, &str, Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let (mut packed, mut parts) = (zip::ZipArchive::new(Cursor::new(workbook)).unwrap(), Vec::new());
    for position in 0..packed.len() {
        let (mut part, mut bytes) = (packed.by_index(position).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        parts.push((change(position, &name, bytes), name));
    }
    archive(&parts.iter().map(|(bytes, name)| (&**name, &**bytes)).collect::<Vec<_>>())
}
