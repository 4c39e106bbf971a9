//! Mangled files are read or refused, and never cause a panic.

use proptest::option;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::calendars::calendar;
use super::exports::with_export;
use super::folder::{Folder, PROBLEM, TABLES};
use super::saving::BY_HAND;
use super::workbook_writers::{WRITERS, repacked};
use crate::files::ProblemFile;

const EVERY_RULE: &str = include_str!("../../../tests/program/every_rule/problem.toml");

/// A table, its settings and its text, for each layout that other systems export.
const EXPORTS: [(&str, &str, &str); 4] = [
    ("lectures", "", "course,time,from,to,weeks\n\"BIO 1, X\",\"MWF | 9-10am\nTh 1330-1500\",3/4/2030,3/15/2030,1-2\n"),
    (
        "busy",
        "skip = { Status = 'off' }",
        "student,start,minutes,end_date,Status\n1,2030-03-04T15:00Z,90,2030-03-05,on\n",
    ),
    ("free", "windows = ['When']", "person,When\n1,\"Mon, Mar 4, 2030 9-11; TuTh 2-4pm\"\n"),
    ("preferences", "grid = true", "person,Mon 9-11,25/3/2030 9-11\n1,1,2\n"),
];

#[rustfmt::skip]
const SCRAPS: &[&[u8]] = &[
    b"\"", b"'", b",", b";", b"\t", b"\r", b"\n", b"\0", b"\xff", b"\xe8", b"\xef\xbb\xbf", b"\xff\xfe", b"[", b"]", b"{",
    b"}", b"=", b".", b":", b"-", b"/", b"<", b">", b"&", b"#", b" ", b"0", b"1", b"99", b"4294967295", b"1e308", b"nan",
    b"99999999999999999999", b"24:00", b"9999-12-31", b"sep=", b"PM", "č".as_bytes(), "漢".as_bytes(),
];

/// So many cases, the same in every run. `PROPTEST_CASES` asks for a longer hunt.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Puts a scrap in the place of a few bytes, or of a whole word.
#[derive(Clone, Debug)]
struct Cut {
    place: Index,
    length: Option<usize>,
    scrap: &'static [u8],
}

fn cuts() -> impl Strategy<Value = Vec<Cut>> {
    let cut = (any::<Index>(), option::of(0..6usize), select(SCRAPS));
    proptest::collection::vec(cut.prop_map(|(place, length, scrap)| Cut { place, length, scrap }), 1..4)
}

fn mangle(bytes: impl Into<Vec<u8>>, cuts: &[Cut]) -> Vec<u8> {
    let mut bytes = bytes.into();
    for Cut { place, length, scrap } in cuts {
        let at = place.index(bytes.len() + 1);
        let in_word = |byte: &&u8| byte.is_ascii_alphanumeric();
        let word = at - bytes[..at].iter().rev().take_while(in_word).count()
            ..at + bytes[at..].iter().take_while(in_word).count();
        bytes.splice(length.map_or(word, |length| at..bytes.len().min(at + length)), scrap.iter().copied());
    }
    bytes
}

/// `workbook`, soundly packed, with the part at `chosen` mangled, or if there is none, the part with its cells.
fn mangle_part(workbook: Vec<u8>, chosen: Option<usize>, cuts: &[Cut]) -> Vec<u8> {
    repacked(workbook, |position, name, bytes| {
        let has_cells = name.contains("sheet1") || name == "content.xml";
        if chosen.map_or(has_cells, |chosen| chosen == position) { mangle(bytes, cuts) } else { bytes }
    })
}

/// A refusal must say where, in lines that are safe to print.
fn assert_read_or_refused(folder: &Folder) {
    for fault in folder.contents().err().into_iter().flat_map(|error| error.into_faults()) {
        assert!(fault.location.file.starts_with(folder.path("")) && !fault.message.is_empty(), "{fault}");
        assert!(!fault.to_string().contains(char::is_control), "{fault:?}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn problem_files(text in select(&[PROBLEM, BY_HAND, EVERY_RULE][..]), cuts in cuts()) {
        let (folder, mangled) = (Folder::clean(), mangle(text, &cuts));
        assert_read_or_refused(folder.write("problem.toml", &mangled));
        if let Ok(mut file) = ProblemFile::load(&folder.path("")) {
            file.save(&file.problem().spec.clone()).unwrap();
            prop_assert_eq!(std::fs::read(folder.path("problem.toml")).unwrap(), mangled);
        }
    }

    #[test]
    fn tables((name, text) in select(&TABLES[..]), cuts in cuts()) {
        assert_read_or_refused(Folder::clean().write(&format!("{name}.csv"), mangle(text, &cuts)));
    }

    #[test]
    fn exports((table, settings, text) in select(&EXPORTS[..]), cuts in cuts()) {
        assert_read_or_refused(&with_export(table, settings, mangle(text, &cuts)));
    }

    #[test]
    fn calendars(cuts in cuts()) {
        let event = "DTSTART;TZID=\"(UTC-06:00) Central Time\":20300304T090000/ DURATION:PT1H/ RDATE:20300312T160000Z/PT2H/ \
            RRULE:FREQ=MONTHLY;INTERVAL=2;BYDAY=1MO,TH;BYSETPOS=1;COUNT=9/ EXDATE:20300307";
        assert_read_or_refused(&with_export("lectures", "set = { course = 'BIO 1' }", mangle(calendar(&[event]), &cuts)));
    }

    #[test]
    fn workbooks(table in select(&TABLES[..]), write in select(&WRITERS[..]), part in option::of(0..10usize), cuts in cuts()) {
        let (folder, name, workbook) = (Folder::clean(), format!("{}.csv", table.0), write(&[table]));
        assert_read_or_refused(folder.write(&name, mangle(workbook.clone(), &cuts)));
        assert_read_or_refused(folder.write(&name, mangle_part(workbook, part, &cuts)));
    }
}
