//! What a problem that loads is warned of.

use super::folder::Folder;

/// Asserts that an edit of the file `name` brings just the warning that begins with `expected`.
#[track_caller]
fn assert_warns(name: &str, from: &str, to: &str, expected: &str) {
    let folder = Folder::clean();
    let file = folder.edit(name, from, to).load();
    let warnings: Vec<String> = file.warnings().iter().map(|warning| folder.without_path(warning)).collect();
    assert!(matches!(&warnings[..], [only] if only.starts_with(expected)), "{warnings:#?}");
}

#[test]
fn an_event_with_no_students() {
    let expected = "events.csv:2: event `E1` has no students; it has no roster and nobody takes course `19647`; \
                    did you mean `19674`?";
    assert_warns("events.csv", "19674", "19647", expected);
}

#[test]
fn a_lecture_that_nobody_takes() {
    assert_warns("lectures.csv", "031,", "555,", "lectures.csv:3: nobody takes course `555`");
    assert_warns(
        "lectures.csv",
        "19674,1",
        "19674,01",
        "lectures.csv:2: nobody takes group `01` of course `19674`, which has 1 row; did",
    );
}

#[test]
fn a_table_with_no_row_in_the_calendar() {
    assert_warns("lectures.csv", "2009-", "2010-", "lectures.csv: no row of the lectures table is on a day of the");
}

#[test]
fn ids_that_differ_only_in_zeros_or_case() {
    assert_warns(
        "rosters.csv",
        "008",
        "8",
        "rosters.csv:2: the student ids `008` and `8` differ only in leading zeros",
    );
    assert_warns("lectures.csv", ",101", ",LAB B", "lectures.csv:2: the room ids `LAB B` and `Lab B` differ only");
}

#[test]
fn rows_that_have_no_effect() {
    assert_warns("busy.csv", "007", "555", "busy.csv:2: student `555` is in no enrolment or roster");
    assert_warns("rosters.csv", "E2,008", "E11,008", "rosters.csv:2: the problem has no event `E11`");
    assert_warns("teams.csv", "19674", "19675", "teams.csv:2: nobody takes course `19675`");
}

#[test]
fn a_heading_that_is_nearly_one_of_ours() {
    assert_warns(
        "lectures.csv",
        "group",
        "groups",
        "lectures.csv:1: the column `groups` is not read; if it is `group`",
    );
}

#[test]
fn a_lecture_at_night() {
    assert_warns(
        "lectures.csv",
        "12:30,14:00",
        "2:00,4:00",
        "lectures.csv:3: the row is from 02:00 to 04:00, at night",
    );
}

#[test]
fn many_of_a_kind_are_counted() {
    let folder = Folder::clean();
    let strangers: String = (0..20).map(|number| format!("x{number},Mon,08:00,09:00\n")).collect();
    let file = folder.write("busy.csv", folder.read("busy.csv") + &strangers).load();
    assert!(matches!(file.warnings(), [_, _, _, _, last] if last.message.ends_with("(and 15 more like it)")));
}
