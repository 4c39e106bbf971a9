//! The ways in which people and spreadsheets write dates, times and ids.

use super::folder::{Folder, assert_each_table_reads};

#[test]
fn dates() {
    let forms = [
        "DD.11.2009.",
        "DD. 11. 2009.",
        "DD/11/2009",
        "11/DD/2009",
        "2009/11/DD",
        "DD-11-2009",
        "DD.11.09",
        "DD-Nov-09",
    ];
    for form in forms.into_iter().chain(["200911DD", "DD November 2009"]) {
        let written = |day| form.replace("DD", day);
        assert_each_table_reads(|text| {
            text.replace("2009-11-16", &written("16")).replace("2009-11-17", &written("17"))
        });
    }
    assert_each_table_reads(|text| text.replace("2009-11-17", "2009-11-17 00:00:00").replace("Mon", "MONDAY"));
    assert_each_table_reads(|text| text.replace("2009-11-17", "40134"));
}

#[test]
fn times() {
    let forms = [
        ["8:00", "12:30", "14:00"],
        ["08:00:00", "12:30:00", "14:00:00"],
        ["8.00", "12.30", "14.00"],
        ["8:00 AM", "12:30 PM", "2:00 PM"],
        ["8am", "12.30 p.m.", "2pm"],
        ["8h", "1230", "14"],
    ];
    for [eight, half_past_twelve, two] in forms {
        assert_each_table_reads(|text| {
            text.replace("08:00", eight).replace("12:30", half_past_twelve).replace("14:00", two)
        });
    }
}

#[test]
fn day_and_month_that_cannot_be_told_apart_need_the_setting() {
    for (order, date) in [("dmy", "2009-12-11"), ("mdy", "2009-11-12")] {
        let folder = Folder::clean();
        folder.edit("busy.csv", "2009-11-17", "11/12/2009");
        folder.assert_refused(&["busy.csv:2: `11/12/2009` could be 2009-12-11 or 2009-11-12", "`date_order`"]);
        folder.set_for("busy", &format!("date_order = \"{order}\""));
        assert_eq!(folder.contents().unwrap().tables.busy[0].date.to_string(), date);
    }
}

#[test]
fn one_telling_date_settles_the_order_of_its_column() {
    let folder = Folder::clean();
    folder.edit("lectures.csv", "2009-11-16", "11/12/2009").edit("lectures.csv", "2009-11-17", "11/17/2009");
    assert_eq!(folder.contents().unwrap().tables.lectures[0].date.to_string(), "2009-11-12");
    folder.edit("lectures.csv", "11/12/2009", "16/11/2009").assert_refused(&["lectures.csv:2", "fit no one order"]);
    folder.set("date_order = \"dmy\"").assert_refused(&["lectures.csv:3: `11/17/2009` is not a date in the order dmy"]);
}

#[test]
fn values_with_no_sure_meaning_are_refused_with_their_line() {
    let cases = [
        ("2009-11-17", "2009-02-30", "is not a date"),
        ("2009-11-17", "17.11.", "is not a date"),
        ("2009-11-17", "Mon 17.11.2009", "is a Tuesday"),
        ("12:30", "12.5", "`12.5` in column `end` is not a time of day"),
        ("12:30", "25:00", "is not a time of day"),
        ("12:30", "2:00", "ends at 02:00, before it starts at 08:00"),
        ("007", "3.6E+10", "a number that a spreadsheet has rounded"),
        ("007", "#N/A", "a spreadsheet's error"),
    ];
    for (from, to, complaint) in cases {
        Folder::clean().edit("busy.csv", from, to).assert_refused(&["busy.csv:2: ", complaint]);
    }
}

#[test]
fn the_times_of_another_week_are_not_judged() {
    let folder = Folder::clean();
    folder.write("busy.csv", folder.read("busy.csv") + "007,2010-03-01,late,later,\n").assert_as_clean("March");
}

#[test]
fn ids_that_were_kept_from_excel_or_went_through_a_float() {
    assert_each_table_reads(|text| text.replace("007", "=\"007\"").replace("008", "'008"));
    assert_each_table_reads(|text| {
        let floats = [("007", "7.0"), ("008", "8.0"), ("1009", "1009.0"), ("19674", "19674.0"), ("031", "31.0")];
        floats.iter().fold(text.to_owned(), |text, (id, float)| text.replace(id, float))
    });
}

#[test]
fn ids_of_one_column_that_are_equal_as_numbers_stay_apart() {
    let folder = Folder::clean();
    let file = folder.write("rosters.csv", "event,student\nE2,1\nE2,1.0\nE2,01\nE2,1.10\nE2,1.1\n").load();
    assert_eq!(file.problem().events[1].students.len(), 5);
}
