//! The list of who moved, from where to where, to be sent out.

use std::path::Path;

use super::{Error, write_atomically};
use crate::model::Problem;
use crate::rules::{Move, Seat};

const HEADER: &str =
    "student,name,event,title,from_date,from_start,from_end,from_room,to_date,to_start,to_end,to_room\n";
/// Without it, Excel reads UTF-8 in the system's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Writes `moves` as CSV, a row for each.
pub fn write_moves(path: &Path, problem: &Problem, moves: &[Move]) -> Result<(), Error> {
    let rows: String = moves.iter().map(|moved| row(problem, moved)).collect();
    let mark = if rows.is_ascii() { "" } else { BYTE_ORDER_MARK };
    write_atomically(path, [mark, HEADER, &rows].concat().as_bytes())
}

fn row(problem: &Problem, moved: &Move) -> String {
    let name = problem.student_named(&moved.student).and_then(|student| problem.students[student].name.as_deref());
    let title = problem.event_named(&moved.event).map_or(&*moved.event, |event| problem.events[event].title());
    let who = [&moved.student, name.unwrap_or_default(), &moved.event, title].map(field).join(",");
    let seat = |seat: &Seat| format!("{},{},{},{}", seat.date, seat.start, seat.end, field(&seat.room));
    format!("{who},{},{}\n", seat(&moved.from), seat(&moved.to))
}

/// A user's text as a field that no spreadsheet takes for a formula.
///
/// Where Excel splits at semicolons it ignores our quotes, so what follows a separator is guarded too.
fn field(text: &str) -> String {
    const SEPARATORS: [char; 4] = [';', '\t', '\r', '\n'];
    let guard = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    let guarded: String = text.split_inclusive(SEPARATORS).map(guard).collect();
    let needs_quotes = text.contains(SEPARATORS) || text.contains([',', '"']);
    if needs_quotes { format!("\"{}\"", guarded.replace('"', "\"\"")) } else { guarded }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::export::sample::Sample;
    use crate::model::{Clock, Listing};
    use crate::rules;

    /// The file after the first student's lab has moved from 09:00 to 16:00.
    fn written(ids: [&str; 3]) -> String {
        let mut sample = Sample::named(ids);
        let (problem, before) = sample.solved();
        sample.sections[0].0 = Clock::at(16, 0);
        let moves = rules::moves(&Listing::of(&problem, &before), &Listing::of(&problem, &sample.solved().1));
        let folder = tempfile::tempdir().unwrap();
        write_moves(&folder.path().join("moves.csv"), &problem, &moves).unwrap();
        std::fs::read_to_string(folder.path().join("moves.csv")).unwrap()
    }

    #[test]
    fn a_row_says_who_moved_from_where_to_where() {
        let row = "007,007,E,E,2027-03-15,09:00,10:30,R,2027-03-15,16:00,17:30,R\n";
        assert_eq!(written(["E", "R", "007"]), [HEADER, row].concat());
    }

    #[test]
    fn accents_bring_a_byte_order_mark() {
        assert!(written(["E", "R", "Đurić"]).starts_with(BYTE_ORDER_MARK));
    }

    #[test]
    fn no_field_is_a_formula() {
        let cases = [
            ("=1+1", "'=1+1"),
            (" @x", "' @x"),
            ("\t-1", "\"\t'-1\""),
            ("a;+b", "\"a;'+b\""),
            ("O\"Neill, A", "\"O\"\"Neill, A\""),
            ("DL-5", "DL-5"),
        ];
        for (text, expected) in cases {
            assert_eq!(field(text), expected);
        }
    }
}
