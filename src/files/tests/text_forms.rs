//! The encodings, delimiters and layouts in which people save a table.

use encoding_rs::{WINDOWS_1250, WINDOWS_1252};

use super::folder::{Folder, PROBLEM, TABLES, assert_each_table_reads, utf16, with_lines};

#[test]
fn the_clean_tables_say_what_they_seem_to() {
    let folder = Folder::clean();
    let (file, contents) = (folder.load(), folder.contents().unwrap());
    let problem = file.problem();
    assert_eq!(file.warnings(), []);
    assert_eq!(problem.students.iter().map(|student| &*student.id).collect::<Vec<_>>(), ["007", "008", "1009"]);
    assert_eq!((problem.seats(), problem.commitments.len(), problem.events[0].teams.len()), (4, 4, 1));
    assert_eq!(problem.rooms.iter().map(|room| room.open.size()).collect::<Vec<_>>(), [72, 96]);
    assert_eq!(contents.timetable.meetings.iter().map(|s| s.students.len()).collect::<Vec<_>>(), [2, 2, 0]);
}

#[test]
fn byte_order_marks_and_utf16() {
    assert_each_table_reads(|text| format!("\u{feff}{text}"));
    assert_each_table_reads(|text| utf16(&format!("\u{feff}{}", text.replace(',', "\t").replace('\n', "\r\n"))));
    assert_each_table_reads(|text| {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()
    });
    assert_each_table_reads(utf16);
}

#[test]
fn any_line_ending() {
    for ending in ["\r\n", "\r", "\r\r\n"] {
        assert_each_table_reads(|text| text.replace('\n', ending));
    }
    assert_each_table_reads(|text| text.trim_end().to_owned());
}

#[test]
fn the_problem_file_may_come_from_windows() {
    let windows = format!("\u{feff}{}", PROBLEM.replace('\n', "\r\n"));
    Folder::clean().write("problem.toml", &windows).assert_as_clean("a mark and CRLF");
    Folder::clean().write("problem.toml", utf16(&windows)).assert_as_clean("UTF-16");
}

#[test]
fn delimiters_and_excels_sep_line() {
    for delimiter in [",", ";", "\t"] {
        assert_each_table_reads(|text| text.replace(',', delimiter));
        assert_each_table_reads(|text| format!("sep={delimiter}\r\n{}", text.replace(',', delimiter)));
    }
}

#[test]
fn quotes_and_spaces_around_cells() {
    assert_each_table_reads(|text| with_lines(text, |_, line| format!("\"{}\"", line.replace(',', "\", \""))));
    assert_each_table_reads(|text| text.replace(',', " ,\u{a0}"));
}

#[test]
fn headers_in_any_case_and_order() {
    let shout =
        |position, line: &str| if position == 0 { line.to_uppercase().replace(',', " , ") } else { line.into() };
    assert_each_table_reads(|text| with_lines(text, shout));
    assert_each_table_reads(|text| with_lines(text, |_, line| line.rsplit(',').collect::<Vec<_>>().join(",")));
}

#[test]
fn extra_columns() {
    let extend = |position, line: &str| match position {
        0 => format!(",{line},Remarks,,"),
        _ => format!("{position},{line},\"a, \"\"b\"\"\nc\",,"),
    };
    assert_each_table_reads(|text| with_lines(text, extend) + "99\n,,,,,,,,,a note\n");
}

#[test]
fn a_title_above_the_header() {
    assert_each_table_reads(|text| format!("Winter, by student, by date, 2009\n\n{}", text.replace(',', ";")));
    assert_each_table_reads(|text| format!("\"Winter\" semester,,,\n,,,\n{text}"));
}

#[test]
fn empty_and_repeated_rows() {
    assert_each_table_reads(|text| text.replace('\n', "\n\n,,\n  \n"));
    for (name, text) in TABLES {
        let (twice, once) = (Folder::clean(), Folder::clean());
        twice.write(&format!("{name}.csv"), text.repeat(2));
        let facts = |folder: &Folder| {
            let problem = folder.load().problem().clone();
            format!("{:?}", (&problem.students, &problem.events, &problem.rooms, folder.contents().unwrap().timetable))
        };
        assert_eq!(facts(&twice), facts(&once), "{name}");
    }
}

#[test]
fn columns_under_the_tables_own_names() {
    for (name, text) in TABLES {
        let (first, rest) = text.split_once(',').unwrap();
        let folder = Folder::clean();
        folder.write(&format!("{name}.csv"), format!("Šifra (JMBAG),{rest}"));
        folder.assert_refused(&[&format!("{name}.csv:1: the {name} table has no column `{first}`"), "`columns = {"]);
        folder.set_for(name, &format!("columns = {{ {first} = \"šifra jmbag\" }}")).assert_as_clean(name);
    }
}

#[test]
fn stated_code_pages() {
    for (encoding, letters) in [(WINDOWS_1250, "čćđ"), (WINDOWS_1252, "èæð")] {
        let (legacy, modern) = (Folder::clean(), Folder::clean());
        for (name, text) in TABLES {
            let text = text.replace("Lab B", letters).replace("1009", letters).replace("19674", letters);
            legacy.write(&format!("{name}.csv"), encoding.encode(&text).0);
            modern.write(&format!("{name}.csv"), &text);
        }
        legacy.assert_refused(&["rooms.csv:3: the table is not UTF-8", "could also be", "set `encoding`"]);
        legacy.set(&format!("encoding = \"{}\"", encoding.name()));
        assert_eq!(legacy.contents().unwrap(), modern.contents().unwrap());
    }
}

#[test]
fn a_code_page_needs_no_stating_where_nothing_rests_on_it() {
    let remark = |position, line: &str| format!("{line},{}", if position == 0 { "Bilješka" } else { "đak" });
    assert_each_table_reads(|text| WINDOWS_1250.encode(&with_lines(text, remark)).0.into_owned());
}

#[test]
fn names_in_a_guessed_code_page_come_with_a_warning() {
    let folder = Folder::clean();
    let text = folder.read("enrolments.csv").replace("Ana", "Ana Kovačević").replace("Ivo", "Đuro Šimić");
    let file = folder.write("enrolments.csv", WINDOWS_1250.encode(&text).0).load();
    assert_eq!(file.problem().students[0].name.as_deref(), Some("Ana Kovačević"));
    assert!(matches!(file.warnings(), [warning] if warning.remedy.contains("set `encoding`")));
}

#[test]
fn rows_that_could_be_misread_are_refused() {
    let cases = [
        ("008,19674,2,Ivo", "008,19674,2,\"Ivo", "enrolments.csv:3: a quote"),
        ("008,19674,2,Ivo", "008,19674,2,Ivić, Ivo", "enrolments.csv:3: the row has more cells than the header"),
        ("008,19674", "008,", "enrolments.csv:3: `course` is empty"),
        ("group,name", "group,Student", "enrolments.csv:1: two columns are headed `student`"),
        ("Eva", "\0\0\0", "enrolments.csv: the file is not a table"),
    ];
    for (from, to, refusal) in cases {
        Folder::clean().edit("enrolments.csv", from, to).assert_refused(&[refusal]);
    }
    Folder::clean().write("teams.csv", "").assert_refused(&["the teams table is empty", "course,team,student"]);
}

#[test]
fn a_row_of_totals_is_left_out_with_a_warning() {
    assert_each_table_reads(|text| format!("{text}Total:,6\n"));
    let folder = Folder::clean();
    let file = folder.write("rooms.csv", folder.read("rooms.csv") + "Total,6\n").load();
    assert!(matches!(file.warnings(), [warning] if warning.message.contains("taken for a sum")));
    folder.write("problem.toml", format!("{PROBLEM}[[events]]\nid = 'E1'\nrooms = ['Total']"));
    assert_eq!(folder.load().problem().rooms.len(), 3);
}

#[test]
fn a_no_break_space_in_an_id() {
    assert_each_table_reads(|text| text.replace("Lab B", "Lab\u{a0}B"));
}
