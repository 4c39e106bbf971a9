//! What a workbook shows and what it stores may differ.

use rust_xlsxwriter::{Format, Workbook};

use super::exports::{busy_times, warning_with, with_export};
use super::workbook_writers::{WRITERS, archive, ods_content, repacked};

const LECTURE: &str = "course,date,start,end\nBIO 1,2030-03-04,7,77\n";

/// An Excel workbook of `sheets`, with `from` replaced by `to` in its XML.
fn xlsx_with(sheets: &[(&str, &str)], from: &str, to: &str) -> Vec<u8> {
    repacked(WRITERS[0](sheets), |_, _, bytes| String::from_utf8(bytes).unwrap().replace(from, to).into_bytes())
}

fn ods_with(sheets: &[(&str, &str)], from: &str, to: &str) -> Vec<u8> {
    archive(&[("content.xml", ods_content(sheets).replace(from, to).as_bytes())])
}

/// Both kinds of workbook, with `numbers` in a `format` after the cells of `text`. An ods sheet has them as `shown`.
fn with_numbers(text: &str, format: &str, numbers: &[(f64, &str)]) -> [Vec<u8>; 2] {
    let (mut workbook, format) = (Workbook::new(), Format::new().set_num_format(format));
    let (sheet, mut content) = (workbook.add_worksheet(), String::new());
    text.lines().zip(0..).for_each(|(line, row)| drop(sheet.write_row(row, 0, line.split(','))));
    for (&(number, shown), column) in numbers.iter().zip(text.lines().last().unwrap().split(',').count() as u16..) {
        sheet.write_with_format(1, column, number, &format).unwrap();
        content += &format!("</text:p></table:table-cell><table:table-cell office:value='{number}'><text:p>{shown}");
    }
    [workbook.save_to_buffer().unwrap(), ods_with(&[("A", &format!("{text}@"))], "@", &content)]
}

#[test]
fn a_number_reads_alike_in_both_kinds_of_workbook() {
    for (format, number, shown, id) in [
        ("0000000;@", 41.0, "0000041", "0000041"),
        ("[$-409]000_);\\(000\\)", 7.0, "007 ", "007"),
        ("0", 9.6, "10", "9.6"),
        ("0.00", 1.1, "1,10", "1.10"),
        ("0.00", 1.105, "1.11", "1.105"),
        ("#,##0", 1100.0, "1,100", "1100"),
        ("General", 0.1 + 0.2, "0.3", "0.3"),
    ] {
        for book in with_numbers("course,student\nBIO 1", format, &[(number, shown)]) {
            assert_eq!(&*with_export("enrolments", "", book).load().problem().students[0].id, id, "{format}");
        }
    }
}

#[test]
fn decimals_are_minutes_only_where_the_table_shows_it() {
    let text = "course,date,start,end\nBIO 1,Fri";
    for book in with_numbers(text, "0.00", &[(9.5, "9.50"), (11.0, "11.00")]) {
        with_export("lectures", "", book).assert_refused(&["`9.50` in column `start`"]);
    }
    for book in with_numbers(text, "0.00", &[(9.5, "9.50"), (11.3, "11.30")]) {
        assert_eq!(busy_times(&with_export("lectures", "", book).load(), "1"), "8 09:50-11:30, 15 09:50-11:30");
    }
    warning_with(&with_export("lectures", "", format!("{text},9.50,11.00")).load(), &["as minutes", "`9.50`"]);
}

#[test]
fn a_formula_whose_result_was_never_stored_is_refused() {
    let in_ods = |cell| ods_with(&[("A", LECTURE)], "office:value='77'><text:p>77</text:p>", cell);
    let in_xlsx = xlsx_with(&[("A", LECTURE)], "<v>77</v>", "<f>C2+1</f><v>0</v>");
    for book in [in_xlsx, in_ods("table:formula='of:=C2' office:value='0'>"), in_ods("table:formula='of:=C2'>")] {
        with_export("lectures", "", book).assert_refused(&["export.csv[A]:2: a formula"]);
    }
}

#[test]
fn times_in_iso_8601_are_rounded_to_the_minute() {
    for stored in ["10:59:59.99999999999680", "PT10H59M59.9S", "1899-12-30T10:59:59.999", "PT11H"] {
        let book = xlsx_with(&[("A", LECTURE)], "><v>77</v>", &format!(" t=\"d\"><v>{stored}</v>"));
        assert_eq!(busy_times(&with_export("lectures", "", book).load(), "1"), "4 07:00-11:00", "{stored}");
    }
}

#[test]
fn a_hidden_sheet_yields_to_one_that_is_shown() {
    let sheets = [("Winter", "student,course\n1,BIO 1\n"), ("Enrolments", "student,course\n9,BIO 1\n")];
    let hiding = "<style:style style:name='h'><style:table-properties table:display='false'/></style:style>";
    let ods = ods_with(
        &sheets,
        "<table:table table:name='Enrolments'",
        &format!("{hiding}<table:table table:style-name='h' table:name='Enrolments'"),
    );
    for book in [xlsx_with(&sheets, "name=\"Enrolments\"", "name=\"Enrolments\" state=\"hidden\""), ods] {
        let file = with_export("enrolments", "", &book).load();
        warning_with(&file, &["[Winter]", "not the hidden sheet `Enrolments`"]);
        let stated = with_export("enrolments", "sheet = 'Enrolments'", &book).load();
        assert_eq!([&file, &stated].map(|file| &*file.problem().students[0].id), ["1", "9"]);
    }
}

#[test]
fn hidden_rows_are_read_with_a_warning() {
    let sheets = [("A", "student,course\n1,BIO 1\n2,BIO 1\n")];
    let row = "><table:table-cell office:value='2'";
    for book in [
        xlsx_with(&sheets, "<row r=\"3\"", "<row hidden=\"1\" r=\"3\""),
        ods_with(&sheets, row, &format!(" table:visibility='filter'{row}")),
    ] {
        let file = with_export("enrolments", "", book).load();
        warning_with(&file, &["export.csv[A]:3", "1 row hidden"]);
        assert_eq!(file.problem().students.len(), 2);
    }
}

#[test]
fn no_error_of_a_spreadsheet_is_an_id() {
    for error in ["#SPILL!", "#CALC!", "#GETTING_DATA", "Err:502", "#NV", "#¡VALOR!", "#NOM?", "#####"] {
        with_export("enrolments", "", format!("student,course\n{error},BIO 1\n"))
            .assert_refused(&[error, "a spreadsheet's error"]);
    }
    let failed = ods_with(&[("A", "student,course\n0,BIO 1\n")], "<text:p>0<", "<text:p>#N/A<");
    with_export("enrolments", "", failed).assert_refused(&["`#N/A` is a spreadsheet's error"]);
    assert_eq!(
        with_export("enrolments", "", "student,course\n#1,BIO 1\n#A,BIO 1\n").load().problem().students.len(),
        2
    );
}
