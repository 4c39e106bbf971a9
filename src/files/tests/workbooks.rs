//! Tables as sheets of xlsx and ods workbooks. A file's kind shows in its bytes, so the names stay `.csv` here.

use rust_xlsxwriter::{Format, Workbook};

use super::folder::{Folder, TABLES, assert_each_table_reads};
use super::workbook_writers::{WRITERS, archive, ods_content, repacked};
use crate::files::ProblemFile;
use crate::rules;

const ENROLMENTS: &str = TABLES[2].1;

#[test]
fn dates_times_and_ids_in_typed_cells() {
    for write in WRITERS {
        assert_each_table_reads(|text| write(&[("Sheet1", text)]));
        assert_each_table_reads(|text| write(&[("Notes", "read me"), ("List", &format!("Winter,2009\n\n{text}"))]));
    }
}

#[test]
fn one_workbook_may_hold_every_table() {
    for write in WRITERS {
        let folder = Folder::clean();
        for (name, _) in &TABLES[..7] {
            folder.edit("problem.toml", &format!("{name}.csv"), "all.book");
        }
        let file = folder.write("all.book", write(&TABLES)).load();
        let verdict = |file: &ProblemFile, name| {
            let timetable = file.read_timetable(&folder.path(name)).unwrap().resolve(file.problem());
            (rules::scores(file.problem(), &timetable, None), rules::violations(file.problem(), &timetable).len())
        };
        // No cell has kept the zeros of `007`, but a timetable that has them still means that student.
        assert_eq!(&*file.problem().students[1].id, "7");
        let clean = verdict(&Folder::clean().load(), "timetable.csv");
        assert_eq!([verdict(&file, "all.book"), verdict(&file, "timetable.csv")], [clean; 2]);
    }
}

#[test]
fn two_sheets_that_fit_need_the_setting() {
    for write in WRITERS {
        let folder = Folder::clean();
        folder.write("enrolments.csv", write(&[("2008", "student,course\n1,2\n"), ("Winter", ENROLMENTS)]));
        folder.assert_refused(&["the sheets `2008`, `Winter` could each be", "set `sheet` in [tables.enrolments]"]);
        folder.set_for("enrolments", "sheet = \"Wintre\"").assert_refused(&["did you mean `Winter`?"]);
        folder.edit("problem.toml", "Wintre", "Winter").assert_as_clean("the stated sheet");
    }
}

#[test]
fn a_fault_names_the_sheet_and_the_row() {
    for write in WRITERS {
        let book = write(&[("Busy", "\n\nstudent,date,start,end\n7,Mon,8.25,10:00\n")]);
        Folder::clean().write("busy.csv", book).assert_refused(&["busy.csv[Busy]:4: `8.25` in column `start`"]);
    }
}

#[test]
fn a_number_that_could_be_two_ids_is_refused() {
    let folder = Folder::clean();
    folder.edit("enrolments.csv", "1009,", "08,").write("rosters.csv", WRITERS[0](&[("A", "event,student\nE2,8\n")]));
    folder.assert_refused(&["rosters.csv[A]:2: the number 8 could be the id `008` or `08`", "as text"]);
}

#[test]
fn formats_of_zeros_and_merged_cells_read_as_they_look() {
    let mut workbook = Workbook::new();
    let (sheet, padded) = (workbook.add_worksheet(), Format::new().set_num_format("00000"));
    sheet.write_row(0, 0, ["event", "student"]).unwrap().merge_range(1, 0, 2, 0, "E2", &Format::new()).unwrap();
    sheet.write_with_format(1, 1, 41, &padded).unwrap().write_with_format(2, 1, 42, &padded).unwrap();
    let (excel, expected) = (Folder::clean(), Folder::clean());
    excel.write("rosters.csv", workbook.save_to_buffer().unwrap());
    expected.write("rosters.csv", "event,student\nE2,00041\nE2,00042\n");
    assert_eq!(excel.contents().unwrap(), expected.contents().unwrap());

    let content = ods_content(&[("A", "event,student\nE2,41\n,42\n")])
        .replace("><text:p>E2", " table:number-rows-spanned='2'><text:p>E2")
        .replace("<text:p>4", "<office:annotation><text:p>a note</text:p></office:annotation><text:p>0004");
    excel.write("rosters.csv", archive(&[("content.xml", content.as_bytes())]));
    assert_eq!(excel.contents().unwrap(), expected.contents().unwrap());
}

#[test]
fn what_is_no_workbook_says_how_to_save_it() {
    let whole = WRITERS[0](&[("A", ENROLMENTS)]);
    for bytes in [&whole[..whole.len() / 2], &archive(&[("photo.jpg", b"")]), b"\xd0\xcf\x11\xe0 old Excel"] {
        Folder::clean()
            .write("enrolments.csv", bytes)
            .assert_refused(&["enrolments.csv: the file is", "xlsx, ods or CSV"]);
    }
}

#[test]
fn a_formula_with_no_result_is_not_taken_for_a_blank() {
    let workbook = WRITERS[0](&[("A", "student,course,group\n7,19674,123\n")]);
    let with_cell = |cell: &str| {
        repacked(workbook.clone(), |_, _, bytes| {
            String::from_utf8(bytes).unwrap().replace("><v>123</v>", cell).into_bytes()
        })
    };
    let folder = Folder::clean();
    folder.write("enrolments.csv", with_cell("><f>1+1</f><v/>"));
    folder.assert_refused(&["enrolments.csv[A]:2: a formula in this row has never been computed"]);
    for (cell, group) in [("><f>1+1</f><v>2</v>", Some("2")), (" t=\"str\"><f>A9</f><v></v>", None)] {
        let contents = folder.write("enrolments.csv", with_cell(cell)).contents().unwrap();
        assert_eq!(contents.tables.enrolments[0].group.as_deref(), group);
    }
}

#[test]
fn an_ods_cell_may_keep_its_text_in_an_attribute() {
    let content = ods_content(&[("A", ENROLMENTS)]).replace("><text:p>Ana</text:p>", " office:string-value='Ana'>");
    Folder::clean().write("enrolments.csv", archive(&[("content.xml", content.as_bytes())])).assert_as_clean("ods");
}
