//! Files that are past a limit.

use std::fs::File;

use super::folder::Folder;
use super::workbook_writers::{archive, ods_content};
use crate::files::limits::{MB, TABLE_BYTES, TOML_BYTES};

#[test]
fn a_large_file_is_refused_by_its_length() {
    for (name, limit) in [("problem.toml", TOML_BYTES), ("busy.csv", TABLE_BYTES), ("timetable.csv", TABLE_BYTES)] {
        let folder = Folder::clean();
        File::create(folder.path(name)).unwrap().set_len(limit + 1).unwrap();
        folder.assert_refused(&[&format!("{name}: the file is larger than the limit of {} MB", limit / MB)]);
    }
}

#[test]
fn a_small_workbook_that_unpacks_to_much_is_refused() {
    let mut packed = archive(&[("xl/styles.xml", "<a>     </a>    ".repeat(17 << 16).as_bytes())]);
    Folder::clean().write("busy.csv", &packed).assert_refused(&["unpacks to more than the limit of 16 MB"]);
    // The size that the archive declares is no help if it is false.
    let size = (17 * MB as u32).to_le_bytes();
    while let Some(at) = packed.windows(4).position(|bytes| bytes == size) {
        packed[at..at + 4].copy_from_slice(&100u32.to_le_bytes());
    }
    Folder::clean().write("busy.csv", &packed).assert_refused(&["busy.csv: the "]);
}

#[test]
fn deep_nesting_is_refused() {
    for deep in ["[".repeat(100_000), "{ a = ".repeat(100_000), format!("{{ {}a = 1 }}", "a.".repeat(100_000))] {
        Folder::with_problem(&format!("name = {deep}")).assert_refused(&["nested deeper than the limit of 80"]);
    }
    let content = ods_content(&[("A", &"<text:span>".repeat(100_000))]);
    let folder = Folder::clean();
    folder.write("busy.csv", archive(&[("content.xml", content.as_bytes())]));
    folder.assert_refused(&["nested deeper than the limit of 80"]);
}

#[test]
fn too_many_days_or_quanta_are_refused_at_the_calendar() {
    let calendar = |days: usize, rest: &str| {
        let dates = jiff::civil::date(2030, 1, 1).series(jiff::Span::new().days(1)).take(days);
        format!("[calendar]\ndays = [{}]\n{rest}", dates.map(|date| format!("{date},")).collect::<String>())
    };
    Folder::with_problem(&calendar(1001, "")).assert_refused(&["problem.toml:2: the problem has 1,001 days"]);
    let fine = "opens = '00:00'\ncloses = '24:00'\nquantum_minutes = 5";
    assert_eq!(Folder::with_problem(&calendar(366, fine)).load().problem().calendar().quanta_per_day(), 288);
    Folder::with_problem(&calendar(500, fine)).assert_refused(&["144,000 quanta, and the limit is 120,000"]);
}

#[test]
fn one_text_may_be_just_as_long_as_the_limit() {
    for (length, is_refused) in [(MB, false), (MB + 1, true), (2 * MB, true)] {
        let content =
            ods_content(&[("A", &format!("student,date,start,end,note\n7,Mon,9,10,{}", "x".repeat(length as usize)))]);
        let refusal =
            Folder::clean().write("busy.csv", archive(&[("content.xml", content.as_bytes())])).contents().err();
        assert_eq!(
            refusal.is_some_and(|error| error.to_string().contains("one text longer than the limit of 1 MB")),
            is_refused
        );
    }
}

#[test]
fn a_header_too_far_down_is_refused_by_its_limit() {
    let (folder, title) = (Folder::clean(), format!("{}\n", "Notes ".repeat(1000)));
    let table = folder.read("busy.csv").replace(',', ";");
    folder.write("busy.csv", title.repeat(49) + &table).assert_as_clean("row 50");
    folder.write("busy.csv", title.repeat(50) + &table).assert_refused(&["within the limit of 50 rows"]);
}
