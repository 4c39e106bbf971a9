//! The columns that say when a row takes place, and the layouts of forms.

use proptest::prelude::*;

use super::exports::{busy_times, times_in, warning_with, with_export};
use super::mangled::seeded;
use crate::model::Weeks;

/// When a lecture of `BIO 1` with these `headings` and `cells` is.
#[track_caller]
fn lecture(headings: &str, cells: &str) -> String {
    busy_times(&with_export("lectures", "", format!("course,{headings}\nBIO 1,{cells}\n")).load(), "1")
}

#[test]
fn each_way_of_saying_when_means_the_same() {
    for (headings, cells) in [
        ("date,start,end,to", "TR,1:30,3PM,2030-03-08"),
        ("date,start,end,weeks", "\"Tue, Thu\",13:30,15:00,1"),
        ("date,time,from,to", "TuTh,1330-1500,02/25/2030,03/08/2030"),
        ("time,weeks", "TTh | 1:30 PM – 3:00 PM,Wk 0-1"),
        ("time", "\"2030-03-05 1:30-3pm\n7 March 2030 13.30 to 15.00\""),
        ("date,time,weeks", "\"T\nR\",\"13:30-15:00\n1:30pm-3\",1"),
        ("date,start,minutes", "2030-03-05; 2030-03-07,13:30,90"),
        ("date,time,minutes,weeks", "T/R,1:30pm,1:30,1"),
        ("start,end", "2030-03-05 13:30,2030-03-05 15:00\nBIO 1,2030-03-07T19:30:00Z,2030-03-07T22:00:00+01:00"),
        ("time,from,to", "TuesThurs at 1:30－3pm | Hall 3,25FEB2030,2030-03-08T00:00:00Z"),
        ("time", "Tue 5 Mar 13:30-15:00 / Mar 7th 13:30-15:00 Uhr"),
        ("start,minutes", "20300305T133000,1 hour 30 minutes\nBIO 1,2030-03-07 13.30,1.5 hrs"),
        ("start,end", "\"March 5, 2030 at 1:30 PM\",3\nBIO 1,2030-03-07 19:30 UTC,20300307T210000Z"),
        ("start,end,weeks", "TR 13:30,15:00,1"),
        ("date,start,end", "2030-03-05,1899-12-30 13:30,1899-12-30 15:00\nBIO 1,2030-03-07,PT13H30M,PT15H"),
    ] {
        assert_eq!(lecture(headings, cells), "5 13:30-15:00, 7 13:30-15:00", "{cells}");
    }
}

#[test]
fn a_range_with_no_am_or_pm_may_run_over_noon() {
    assert_eq!(lecture("time,weeks", "Mon..Tue 11-1:15,1"), "4 11:00-13:15, 5 11:00-13:15");
}

#[test]
fn a_row_may_run_over_several_days() {
    let meant = "8 16:00-24:00, 11 00:00-24:00, 12 00:00-09:00";
    assert_eq!(lecture("date,start,end_date,end", "2030-03-08,16:00,2030-03-12,9:00"), meant);
    assert_eq!(lecture("start,end", "3/8/2030 4pm,3/12/2030 9am\nBIO 1,3/28/2030 4pm,3/28/2030 5pm"), meant);
    assert_eq!(lecture("date,time,end_date", "2030-03-08,16:00-09:00,2030-03-12"), meant);
    assert_eq!(lecture("date,start,end_date,end", "1990-01-01,16:00,2030-03-05,0:00"), "4 00:00-24:00");
    assert_eq!(lecture("date,start,minutes,weeks", "Mon,23:00,600,2"), "11 23:00-24:00, 12 00:00-09:00");
}

#[test]
fn a_column_that_cannot_be_read_is_refused_only_if_it_was_named() {
    for (heading, cell, ours) in [
        ("Weeks", "odd", "weeks"),
        ("From", "Dr X", "from"),
        ("End date", "2030-04-01", "end_date"),
        ("Time", "morning", "time"),
    ] {
        let text = format!("course,date,start,end,{heading}\nBIO 1,Mon,9,10,{cell}\n");
        let file = with_export("lectures", "", &text).load();
        assert_eq!(busy_times(&file, "1"), "4 09:00-10:00, 11 09:00-10:00");
        assert_eq!(warning_with(&file, &["export.csv:2", heading, "is not read", "1 row", cell]), ours != "time");
        with_export("lectures", &format!("columns = {{ {ours} = '{heading}' }}"), text)
            .assert_refused(&["export.csv:2", cell]);
    }
}

#[test]
fn rows_still_to_be_arranged_are_counted() {
    let file = with_export(
        "lectures",
        "",
        "course,date,start,end\nBIO 1,TBA,,\nBIO 1,Mon,t.b.d.,\nBIO 1,,,\nBIO 1,Fri,9,10\n",
    )
    .load();
    warning_with(&file, &["export.csv:2", "3 rows", "`TBA`"]);
    assert_eq!(busy_times(&file, "1"), "8 09:00-10:00, 15 09:00-10:00");
}

#[test]
fn doubtful_times_are_refused() {
    for (headings, cells, complaint) in [
        ("Day,start,end", "Mon,9,10", "has no column `date`"),
        ("Day,time", "Mon,9-10", "has hours and no day"),
        ("time", "Mon 11:00-01:00", "ends at 01:00"),
        ("date,time", "2030-03-04,MWF 9-10", "other days than `date`"),
        ("date,start,minutes", "Mon,9,1.5", "is not a length"),
        ("date,start,end", "Mon,9,", "`end` is empty"),
        ("time,from,to", "Mon 9-10,2030-04-01,2030-03-01", "is before the first"),
        ("time", &"Mon 9-10,".repeat(2000).replace(',', ";"), "the limit of 10,000 bytes"),
    ] {
        with_export("lectures", "", format!("course,{headings}\nBIO 1,{cells}\n")).assert_refused(&[complaint]);
    }
}

#[test]
fn lists_that_multiply_are_refused_before_they_are_spelt_out() {
    let list = |known: &str| (0..200).fold(known.to_owned(), |list, number| format!("{list};x{number}"));
    let text = format!("course,group,room,time\n{},{},{},Mon 9-10\n", list("BIO 1"), list("A"), list("L1"));
    with_export("lectures", "", text).assert_refused(&["export.csv:2", "the limit of 2,000,000"]);
}

#[test]
fn whoever_has_free_times_is_busy_at_all_others() {
    for (settings, text) in [
        ("", "person,date,start,end\n1,Mon,9,11\n1,Mon,10,12\n1,Tue-Fri,0:00,24:00\nada,M-F,0,24\n"),
        ("grid = true", "person,Name,When? [Mon 9am-12pm],Mon 1-2pm,Tue-Fri\n1,A,no,x,\n1,A,Yes,0,TRUE\n"),
        ("windows = ['When']", "person,When\n1,\"Monday | 9-noon, TWRF\"\n2,\n"),
        ("", "person,time\n1,\"2030-03-04 9-12\n2030-03-11 9-12\nTue-Fri 0:00-24:00\"\n"),
    ] {
        let file = with_export("free", settings, text).load();
        assert_eq!(busy_times(&file, "1"), "4 00:00-09:00, 4 12:00-24:00, 11 00:00-09:00, 11 12:00-24:00", "{text}");
        assert_eq!(
            (busy_times(&file, "2"), times_in(file.problem(), &file.problem().teachers[0].agenda)),
            Default::default()
        );
    }
    let teacher = with_export("free", "", "person,time,weeks\nada,Mon 9-11,9\n").load();
    assert_eq!(teacher.problem().teachers[0].open.size(), 0);
}

#[test]
fn days_in_a_form_share_the_hours_that_follow_them() {
    let file = with_export("busy", "windows = 'When'", "student,When\n1,\"Mon, Tue 9-11, Wed, 6 Mar 2-3pm\"\n");
    let meant = "4 09:00-11:00, 5 09:00-11:00, 6 14:00-15:00, 11 09:00-11:00, 12 09:00-11:00";
    assert_eq!(busy_times(&file.load(), "1"), meant);
    warning_with(&file.load(), &["export.csv:2", "no hours of its own"]);
}

#[test]
fn a_form_gives_ranks_and_the_later_row_counts() {
    for (settings, text) in [
        ("grid = true", "person,Mon 9-11,Tue 9-11,Fri\n1,,,1\n1,2,1st,no\n"),
        ("windows = ['First', 'Second']", "person,Second,First\n1,,Fri\n1,Mon 9-11,Tue 9-11\n"),
    ] {
        let file = with_export("preferences", settings, text).load();
        let rows = file.problem().tables.preferences.iter().flatten();
        let mut ranks: Vec<_> = rows.map(|row| format!("{} {} {}", row.rank, row.date.unwrap(), row.start)).collect();
        ranks.sort();
        assert_eq!(ranks, ["1 Tue 09:00", "2 Mon 09:00"]);
        warning_with(&file, &["export.csv:2", "1 row", "later row"]);
    }
    with_export("busy", "grid = true", "student,Mon 9-11\n1,maybe\n")
        .assert_refused(&["`maybe` under `Mon 9-11` is no answer"]);
    with_export("busy", "grid = true", "student,Morning\n1,x\n").assert_refused(&["no heading is a window"]);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_weekly_row_is_the_dated_rows_that_it_stands_for(bits in 1..32u8, weeks in prop::collection::btree_set(0..4u32, 1..3), from in 1..16i8, length in 0..12i8) {
        let letters: String = "MTWRF".chars().enumerate().filter(|(offset, _)| bits >> offset & 1 == 1).map(|(_, letter)| letter).collect();
        let holds = |day: &i8| (from..=from + length).contains(day) && bits >> ((day - 4) % 7) & 1 == 1 && weeks.contains(&(*day as u32 / 11 + 1));
        let meant: Vec<_> = (4..16).filter(holds).map(|day| format!("{day} 09:00-10:00")).collect();
        let cells = format!("{letters} 9-10,2030-03-{from:02},2030-03-{:02},\"{}\"", from + length, Weeks::of(weeks.clone()).unwrap());
        prop_assert_eq!(lecture("time,from,to,weeks", &cells), meant.join(", "));
    }
}
