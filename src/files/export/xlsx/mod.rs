//! An Excel workbook. Users' text is written as string cells only, so none of it is a formula or a link.

mod lists;
mod rooms;
mod style;
mod table;

use rust_xlsxwriter::{Workbook, XlsxError};

use super::publication::Publication;

/// The workbook's bytes.
pub fn workbook(publication: &Publication) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.push_worksheet(rooms::sheet(publication)?);
    for list in [lists::sections, lists::rosters, lists::students, lists::conflicts] {
        for sheet in list(publication)? {
            workbook.push_worksheet(sheet);
        }
    }
    workbook.save_to_buffer()
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use calamine::{Reader, Xlsx};

    use super::*;
    use crate::files::export::sample::{HOSTILE, Sample};

    fn read_back(sample: &Sample) -> Xlsx<Cursor<Vec<u8>>> {
        let (problem, timetable) = sample.solved();
        Xlsx::new(Cursor::new(workbook(&Publication::new(&problem, &timetable)).unwrap())).unwrap()
    }

    fn row(book: &mut Xlsx<Cursor<Vec<u8>>>, sheet: &str, row: usize) -> Vec<String> {
        book.worksheet_range(sheet).unwrap().rows().nth(row).unwrap().iter().map(ToString::to_string).collect()
    }

    #[test]
    fn the_conflicts_say_what_overlaps_and_for_how_long() {
        let conflict = row(&mut read_back(&Sample::named(["E", "R", "S"])), "Conflicts", 1);
        assert_eq!(conflict[..3], ["S", "S", "E"]);
        assert_eq!(conflict[5..], ["09:00", "10:30", "R", "physiotherapy", "10:00", "11:00", "30"]);
    }

    #[test]
    fn names_stay_text() {
        for name in HOSTILE {
            let mut book = read_back(&Sample::named([name; 3]));
            assert_eq!(row(&mut book, "Rosters", 1)[0].trim_end(), style::text(name).trim_end());
            for sheet in book.sheet_names() {
                assert!(book.worksheet_formula(&sheet).unwrap().is_empty(), "{name} in {sheet}");
            }
        }
    }

    #[test]
    fn endless_names_one_quantum_labs_and_empty_timetables_fit() {
        let mut sample = Sample::named([&"𠮷&".repeat(20_000); 3]);
        sample.spec.events[0].minutes = 15;
        assert!(row(&mut read_back(&sample), "Rosters", 1)[0].ends_with('…'));
        sample.sections.clear();
        assert_eq!(read_back(&sample).sheet_names(), ["Rooms", "Sections", "Rosters", "Students", "Conflicts"]);
    }
}
