//! An Excel workbook. Users' text is written as string cells only, so none of it is a formula or a link.

mod attendance;
mod list_sheet;
mod lists;
mod rooms;
mod style;
mod teachers;

use rust_xlsxwriter::{Workbook, XlsxError};

use super::publication::Publication;

/// The workbook's bytes.
pub fn workbook(publication: &Publication) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let parts = [
        rooms::sheets,
        lists::sections,
        lists::rosters,
        attendance::sheets,
        lists::students,
        teachers::sheets,
        lists::conflicts,
        lists::waiting,
        lists::choices,
    ];
    for part in parts {
        for sheet in part(publication)? {
            workbook.push_worksheet(sheet);
        }
    }
    workbook.save_to_buffer()
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use calamine::{Data, DataType, Reader, Xlsx};

    use super::*;
    use crate::files::export::sample::{self, HOSTILE, SampleWeek};
    use crate::model::{Problem, Timetable};

    type Book = Xlsx<Cursor<Vec<u8>>>;

    fn book_of((problem, timetable): (Problem, Timetable)) -> Book {
        Xlsx::new(Cursor::new(workbook(&Publication::new(&problem, &timetable)).unwrap())).unwrap()
    }

    fn read_back(sample: &SampleWeek) -> Book {
        book_of(sample.solved())
    }

    fn row(book: &mut Book, sheet: &str, row: usize) -> Vec<String> {
        book.worksheet_range(sheet).unwrap().rows().nth(row).unwrap().iter().map(ToString::to_string).collect()
    }

    /// The rows under the heading of a sheet of the sample term, with bars between the cells that are not dates.
    fn term_rows(sheet: &str) -> Vec<String> {
        let range = book_of(sample::term()).worksheet_range(sheet).unwrap();
        let cells = |row: &[Data]| Vec::from_iter(row.iter().filter(|cell| !cell.is_datetime()).map(Data::to_string));
        range.rows().skip(1).map(|row| cells(row).join("|").trim_end_matches('|').to_owned()).collect()
    }

    #[test]
    fn the_conflicts_say_what_overlaps_and_for_how_long() {
        let conflict = row(&mut read_back(&SampleWeek::named(["E", "R", "S"])), "Conflicts", 1);
        let what = "E 09:00-10:30 overlaps busy time (physiotherapy) 10:00-11:00";
        assert_eq!(conflict, ["S", "S", "E", "E", "overlap", what, "on Mon 15 Mar", "30"]);
    }

    #[test]
    fn a_term_has_each_conflict_once_by_its_kind_and_a_waiting_list() {
        let conflicts = term_rows("Conflicts");
        assert_eq!(
            Vec::from_iter(conflicts.iter().flat_map(|row| row.split('|').nth(4))),
            ["overlap", "travel", "waiting"]
        );
        assert!(conflicts[1].contains("|15 minutes short to get from North to South"), "{}", conflicts[1]);
        assert!(conflicts[1].ends_with("|on Tue in weeks 2,4|30"), "{}", conflicts[1]);
        assert_eq!(term_rows("Waiting"), ["CHEM|Chemistry|005|Quinn Roy"]);
    }

    #[test]
    fn a_group_has_one_roster_and_a_column_for_each_meeting() {
        let rosters = term_rows("Rosters");
        assert_eq!(rosters.len(), 8);
        assert_eq!(rosters[0], "CHEM|Chemistry|1|10:00|11:30|N1|Tue in weeks 1,3|2|Ada Novak|001|Mia Đurić");
        assert!(rosters[7].starts_with("optics|OPT-1, OPT-2|B|varies|varies|S1|"), "{}", rosters[7]);
        let attendance = term_rows("Attendance");
        let title = "CHEM 1 · Chemistry · 10:00–11:30 · N1 · Ada Novak";
        assert_eq!(attendance[..4], [title, "||Tue 16 Mar|Tue 30 Mar", "001|Mia Đurić", "002|Noah Berg"]);
        assert_eq!(attendance[11], "||Thu 18 Mar\nOPT-1\n09:00–11:00\nS1|Wed 7 Apr\nOPT-2\n09:00–11:00\nS1");
        assert!(term_rows("Typical week")[2].contains("CHEM 2\n10:00–11:30\nweeks 2,4\nBen Šarić"));
    }

    #[test]
    fn teachers_have_their_hours_in_all_and_by_month() {
        assert_eq!(term_rows("Teachers"), ["ada|Ada Novak|3|4|7|7|0", "ben|Ben Šarić|1|2|3|1.5|1.5", "cy||0|0|0|0|0"]);
        let duty = "ben|Ben Šarić|CHEM|Chemistry|2|10:00|11:30|N1|1.5";
        assert_eq!(term_rows("Duties")[4..], [duty.to_owned(), format!("{duty}|3")]);
    }

    #[test]
    fn ranks_are_counted_and_a_missed_choice_has_its_reason() {
        let choices = term_rows("Choices");
        assert!(choices[0].starts_with("|All events|1|1|1|0.66") && choices[1].starts_with("|All events|2|1|0|0.33"));
        assert!(term_rows("Students")[3].ends_with("|2|their first choice was not opened"));
    }

    #[test]
    fn names_stay_text() {
        for name in HOSTILE {
            let mut book = read_back(&SampleWeek::named([name; 3]));
            assert_eq!(row(&mut book, "Rosters", 1)[0].trim_end(), style::text(name).trim_end());
            for sheet in book.sheet_names() {
                assert!(book.worksheet_formula(&sheet).unwrap().is_empty(), "{name} in {sheet}");
            }
        }
    }

    #[test]
    fn endless_names_one_quantum_labs_and_empty_timetables_fit() {
        let mut sample = SampleWeek::named([&"𠮷&".repeat(20_000); 3]);
        sample.spec.events[0].minutes = 15;
        assert!(row(&mut read_back(&sample), "Rosters", 1)[0].ends_with('…'));
        sample.sections.clear();
        assert_eq!(read_back(&sample).sheet_names(), ["Rooms", "Sections", "Rosters", "Students", "Conflicts"]);
    }
}
