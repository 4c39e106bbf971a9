//! Several files, filters, added columns and lists in cells.

use super::exports::{busy_times, warning_with, with_export};
use super::folder::Folder;
use super::workbook_writers::WRITERS;
use crate::files::table::LeftOut;

/// Each enrolment as `student course group`.
fn enrolments(folder: &Folder) -> Vec<String> {
    let rows = folder.load().problem().tables.enrolments.clone();
    rows.iter().map(|row| format!("{} {} {}", row.student, row.course, row.group.as_deref().unwrap_or("-"))).collect()
}

#[test]
fn a_pattern_reads_each_file_and_notices_a_new_one() {
    let folder = with_export("enrolments", "columns = { student = 'ID number' }\nset = { course = '{file}' }", "");
    folder.edit("problem.toml", "'export.csv'", "['lists [x]/*.csv', 'lists [x]/BIO 1.csv']");
    folder.assert_refused(&["problem.toml:", "the pattern matches no file"]);
    std::fs::create_dir(folder.path("lists [x]")).unwrap();
    folder
        .write("lists [x]/BIO 1.csv", "ID number\n1\n2\n")
        .write("lists [x]/CHE 2.CSV", "ID number\n2\n")
        .write("lists [x]/~$BIO 1.csv", "\0");
    assert_eq!(enrolments(&folder), ["1 BIO 1 -", "2 BIO 1 -", "2 CHE 2 -"]);
    let file = folder.load();
    let copy = file.save_copy(&folder.path("copy"), &file.problem().spec).unwrap();
    assert_eq!((&copy.problem().tables, file.changed_outside()), (&file.problem().tables, false));
    folder.write("lists [x]/PHY 3.csv", "ID number\n3\n");
    assert!(file.changed_outside());
}

#[test]
fn a_workbook_may_have_a_sheet_for_each_course() {
    for write in WRITERS {
        let book = write(&[("BIO 1", "student\n1\n"), ("Notes", "Ask Ada\n"), ("CHE 2", "student\n2\n")]);
        let every = with_export("enrolments", "set = { course = '{sheet}' }", &book);
        assert_eq!(enrolments(&every), ["1 BIO 1 -", "2 CHE 2 -"]);
        assert!(warning_with(&every.load(), &["the sheet `Notes` is not read"]));
        let listed = with_export("enrolments", "set = { course = '{sheet}' }\nsheet = ['CHE 2', 'BIO 1']", &book);
        assert_eq!(enrolments(&listed), ["2 CHE 2 -", "1 BIO 1 -"]);
    }
}

#[test]
fn each_source_has_its_own_settings() {
    let second = "set = { course = 'CHE 2' }\n[[tables.enrolments]]\nfile = 'book.xlsx'\nset = { course = '{sheet}' }\ncolumns = { student = ['Year', 'No'] }";
    let folder = with_export("enrolments", second, "student\n7\n");
    folder.edit("problem.toml", "[tables.enrolments]\nfile = 'export", "[[tables.enrolments]]\nfile = 'export");
    folder.write("book.xlsx", WRITERS[0](&[("BIO 1", "Year,No\n30,1\n,\n30,2\n")]));
    assert_eq!(enrolments(&folder), ["7 CHE 2 -", "30 1 BIO 1 -", "30 2 BIO 1 -"]);
    let file = folder.load();
    assert_eq!(
        file.save_copy(&folder.path("copy"), &file.problem().spec).unwrap().problem().tables,
        file.problem().tables
    );
}

const MEMBERS: &str = "student,course,Role,Status\n1,BIO 1,Student,active\n2,BIO 1,student,INVITED\n3,BIO 1,teacher,active\n4,BIO 1,student,\n";

#[test]
fn filters_match_whole_cells_in_any_case() {
    for settings in [
        "only = { role = 'STUDENT', Status = ['active', 'invited'] }",
        "skip = { Role = ['teacher', 'stud'], Status = '' }",
    ] {
        let folder = with_export("enrolments", settings, MEMBERS);
        assert_eq!(enrolments(&folder), ["1 BIO 1 -", "2 BIO 1 -"]);
        let file = folder.load();
        assert_eq!((file.accounts()[0].read, file.accounts()[0].filtered, file.warnings()), (2, 2, &[][..]));
    }
    with_export("enrolments", "only = { Rolle = 'x' }", MEMBERS).assert_refused(&[
        "has no column `Rolle`",
        "`only`",
        "did you mean `Role`?",
    ]);
    with_export("enrolments", "only = { Role = 'student' }", format!("{MEMBERS}5,BIO,1,student,active\n"))
        .assert_refused(&["export.csv:6: the row has more cells"]);
    assert!(warning_with(
        &with_export("enrolments", "only = { Role = 'pupil' }", MEMBERS).load(),
        &["none of 4 rows is left"]
    ));
}

#[test]
fn an_unread_column_that_may_limit_the_rows_stands_until_it_is_settled() {
    let file = with_export("enrolments", "", MEMBERS).load();
    assert!(warning_with(
        &file,
        &["export.csv:1", "`Role`", "4 rows", "`teacher`", "only = { \"Role\" = \"student\" }"]
    ));
    assert_eq!(file.omissions(), 2);
    assert_eq!(with_export("enrolments", "skip = { Role = [], Status = [] }", MEMBERS).load().warnings(), []);
    for (heading, setting) in
        [("Teaching weeks", "weeks ="), ("StartDate", "from ="), ("Last day", "to ="), ("Is cancelled?", "skip =")]
    {
        let file =
            with_export("lectures", "", format!("course,date,start,end,{heading},Weekday\nBIO 1,Mon,9,10,1,Mon\n"))
                .load();
        assert!(warning_with(&file, &[heading, setting]) && file.omissions() == 1);
    }
}

#[test]
fn a_cell_is_a_list_only_if_a_part_is_known_and_the_whole_is_not() {
    let lectures = "course,group,date,start,end,room,teacher\n\
        \"BIO 1, CHE 2\",,2030-03-04,9,10,\"Hall; L1\",\nBIO 1,A + B,2030-03-05,9,10,,\"Prof. X|ada\"\n\"Art, Old\",,2030-03-06,9,10,,\"X, Y\"\n";
    let folder = with_export("lectures", "separators = [' + ']", lectures);
    folder
        .write("enrolments.csv", folder.read("enrolments.csv") + "3,\"Art, Old\",\n4,BIO 1,\"Project 3, B\"\n5,Art,\n");
    let file = folder.load();
    assert_eq!(
        ["1", "4", "3", "5"].map(|id| busy_times(&file, id)),
        ["4 09:00-10:00, 5 09:00-10:00", "4 09:00-10:00, 5 09:00-10:00", "6 09:00-10:00", ""]
    );
    let problem = file.problem();
    assert!(!problem.rooms[0].lectures.is_empty());
    assert_eq!(super::exports::times_in(problem, &problem.teachers[0].agenda), "5 09:00-10:00");
}

#[test]
fn a_group_with_no_students_stands_until_it_is_everyone() {
    let lectures = "course,group,date,start,end\nBIO 1,Plenary,2030-03-04,9,10\nBIO 1,Plenary,2030-03-05,9,10\n";
    assert!(warning_with(
        &with_export("lectures", "", lectures).load(),
        &["`Plenary`", "2 rows", "everyone = [\"Plenary\"]"]
    ));
    let file = with_export("lectures", "everyone = 'PLENARY'", lectures).load();
    assert_eq!((busy_times(&file, "2").as_str(), file.warnings()), ("4 09:00-10:00, 5 09:00-10:00", &[][..]));
}

#[test]
fn a_source_of_strangers_or_of_other_days_stands() {
    assert!(warning_with(
        &with_export("busy", "", "student,date,start,end\nx,Mon,9,10\ny,MW,9,10\n").load(),
        &["of 2 rows, none names", "`x`"]
    ));
    let file = with_export("lectures", "", "course,date,start,end,weeks\nBIO 1,Mon,9,10,30-40\n").load();
    assert!(warning_with(&file, &["no row of the lectures table", "1 row", "`30-40`", "week_one"]));
}

#[test]
fn times_off_the_grid_stand_where_they_cost_time() {
    let file = with_export(
        "lectures",
        "",
        "course,date,start,end\nBIO 1,MW,9:00,9:52\nBIO 1,Tue,6:01,9:00\nART,Fri,9:01,10:00\n",
    )
    .load();
    assert!(warning_with(&file, &["export.csv:2", "1 row ", "09:52", "quantum_minutes = 1"]) && file.omissions() == 1);
}

#[test]
fn every_row_is_accounted_for() {
    let rows =
        "BIO 1,Mon,9,10,ok\nBIO 1,Mon,9,10,ok\nBIO 1,TBA,,,ok\nBIO 1,2031-01-01,9,10,ok\nBIO 1,Tue,9,10,off\n,,,,\n";
    let file =
        with_export("lectures", "skip = { Status = 'off' }", format!("course,date,start,end,Status\n{rows}")).load();
    let account = &file.accounts()[1];
    assert_eq!((account.table, account.read, account.filtered), ("lectures", 1, 1));
    assert_eq!(account.left_out, [(LeftOut::OtherDays, 1), (LeftOut::Unscheduled, 1), (LeftOut::Repeated, 1)].into());
}

#[test]
fn an_enrolment_one_slip_from_a_known_course_is_warned_of() {
    for typed in ["BIO1", "BIO 7", "BOI 1", "BIO 11", "BI0 1"] {
        let file = with_export("enrolments", "", format!("student,course\n1,BIO 1\n2,{typed}\n3,Painting\n")).load();
        warning_with(&file, &["export.csv:3", typed, "did you mean `BIO 1`?"]);
        assert_eq!(file.warnings().len(), 1);
    }
}

#[test]
fn preferences_that_rank_nothing_are_warned_of() {
    let rows = "1,1,E,,,\n9,1,,,,\n1,1,EE,,,\nada,1,,CHE 2,,\n2,2,,,9:00,9:30\n";
    let file = with_export("preferences", "", format!("person,rank,event,course,start,end\n{rows}")).load();
    for parts in [
        [":3", "`9` is in no enrolment"],
        [":4", "did you mean `E`?"],
        [":5", "`ada` has no such event"],
        [":6", "too short"],
    ] {
        warning_with(&file, &parts);
    }
    assert_eq!(file.warnings().len(), 4);
    with_export("preferences", "", "person,rank\n1,0\n").assert_refused(&["export.csv:2: `0` is not a rank"]);
}
