//! The list of who moved, from where to where, to be sent out.

use std::borrow::Cow;

use crate::model::{Problem, words};
use crate::rules::{Reassignment, Seat, WhoMoved};

const HEADER: &str = "student,name,event,title,from_date,from_start,from_end,from_room,to_date,to_start,to_end,to_room";
/// The further columns of a problem whose sections have names.
const TERM_HEADER: &str = ",role,change,from_section,from_days,to_section,to_days";
/// Without it, Excel reads UTF-8 in the system's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// Where a spreadsheet may split a line, whatever our quotes say.
const SEPARATORS: [char; 4] = [';', '\t', '\r', '\n'];

/// Who moved as CSV: a row for each seat, and then for each teacher's duty.
pub fn moves_csv(problem: &Problem, WhoMoved { students, admitted, teachers }: &WhoMoved) -> Vec<u8> {
    let is_term = problem.names_sections() || !teachers.is_empty();
    let mut text = [HEADER, if is_term { TERM_HEADER } else { "" }, "\n"].concat();
    for (moves, is_teacher) in [(students, false), (admitted, false), (teachers, true)] {
        for moved in moves {
            text += &plain_cells(problem, moved);
            text += &if is_term { term_cells(problem, moved, is_teacher) } else { String::new() };
            text.push('\n');
        }
    }
    [if text.is_ascii() { "" } else { BYTE_ORDER_MARK }, &text].concat().into_bytes()
}

fn plain_cells(problem: &Problem, Reassignment { person, event, from, to }: &Reassignment) -> String {
    let as_student = problem.student_named(person).and_then(|student| problem.students[student].name.as_deref());
    let name = as_student.or_else(|| problem.teachers[problem.teacher_named(person)?].spec.name.as_deref());
    let title = problem.event_named(event).map_or(&**event, |event| problem.events[event].title());
    let who = [person, name.unwrap_or_default(), event, title].map(field).join(",");
    let cells = |seat: &Seat| format!("{},{},{},{}", seat.date, seat.start, seat.end, field(&seat.room));
    let [from, to] = [from, to].map(|seat| seat.as_ref().map_or(",,,".to_owned(), cells));
    format!("{who},{from},{to}")
}

fn term_cells(problem: &Problem, Reassignment { from, to, .. }: &Reassignment, is_teacher: bool) -> String {
    let change = match (from, to, is_teacher) {
        (Some(_), Some(_), _) => "moved",
        (_, None, false) => "now waits",
        (_, None, true) => "no longer teaches",
        (None, _, false) => "given a seat",
        (None, _, true) => "now teaches",
    };
    let cells = |seat: &Seat| {
        let days: Option<Vec<_>> = seat.dates.iter().map(|&date| problem.calendar().day_of(date)).collect();
        let dates = || Vec::from_iter(seat.dates.iter().map(ToString::to_string)).join(" ");
        let days = days.map_or_else(dates, |days| words::days(problem.calendar(), &days));
        [seat.section.as_deref().unwrap_or_default(), &days].map(field).join(",")
    };
    let [from, to] = [from, to].map(|seat| seat.as_ref().map_or(",".to_owned(), cells));
    format!(",{},{change},{from},{to}", if is_teacher { "teacher" } else { "student" })
}

/// A user's text as a CSV field that no spreadsheet takes for a formula.
fn field(text: &str) -> String {
    let (guarded, needs_quotes) = (guarded(text), text.contains(SEPARATORS) || text.contains([',', '"']));
    if needs_quotes { format!("\"{}\"", guarded.replace('"', "\"\"")) } else { guarded.into_owned() }
}

/// `text` with an apostrophe before each part that a spreadsheet would take for a formula.
///
/// Where Excel splits at semicolons it ignores quotes, so what follows a separator is guarded too.
pub(super) fn guarded(text: &str) -> Cow<'_, str> {
    let is_formula = |part: &str| part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    let parts = text.split_inclusive(SEPARATORS);
    if !parts.clone().any(is_formula) {
        return text.into();
    }
    parts.flat_map(|part| [if is_formula(part) { "'" } else { "" }, part]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{EventIndex, Listing, RoomIndex, Section, StudentIndex, TeacherIndex, Timetable};
    use crate::rules;
    use crate::testing::Draft;

    /// The file after the one section has gone from its first choice of days to its second.
    /// `people` is the index of its student and its teacher, before and after.
    fn written(draft: Draft, people: [usize; 2]) -> String {
        let problem = draft.build();
        let event = &problem.events[0];
        let [before, after] = [0, 1].map(|side| {
            let empty = Section::new(EventIndex::new(0), event.day_choices[side].clone(), 0, RoomIndex::new(0));
            let teachers =
                event.teachers.iter().copied().filter(|&one| one == TeacherIndex::new(people[side])).collect();
            let section = Section { students: vec![StudentIndex::new(people[side])], teachers, ..empty };
            Listing::of(&problem, &Timetable::new(vec![section]))
        });
        String::from_utf8(moves_csv(&problem, &rules::who_moved(&problem, &before, &after))).unwrap()
    }

    fn one_event(id: &str) -> Draft {
        Draft::term(2, 2, "08:00-10:00").room("R", 1).event(id, 60, &["R"], 0..2)
    }

    #[test]
    fn a_row_says_who_moved_from_where_to_where() {
        let row = "s000,,E,E,2030-01-07,08:00,09:00,R,2030-01-08,08:00,09:00,R\n";
        assert_eq!(written(one_event("E"), [0, 0]), [HEADER, "\n", row].concat());
    }

    #[test]
    fn a_term_has_a_row_a_seat_and_those_who_wait_and_teachers() {
        let text = written(one_event("E").weeks(&["1-2"]).waitlist().taught_by(&["ada", "ben"]), [0, 1]);
        let expected = [
            "s000,,E,E,2030-01-07,08:00,09:00,R,,,,,student,now waits,G1,Mon in weeks 1-2,,",
            "s001,,E,E,,,,,2030-01-08,08:00,09:00,R,student,given a seat,,,G1,Tue in weeks 1-2",
            "ada,,E,E,2030-01-07,08:00,09:00,R,,,,,teacher,no longer teaches,G1,Mon in weeks 1-2,,",
            "ben,,E,E,,,,,2030-01-08,08:00,09:00,R,teacher,now teaches,,,G1,Tue in weeks 1-2",
        ];
        assert_eq!(Vec::from_iter(text.lines().skip(1)), expected);
    }

    #[test]
    fn accents_bring_a_byte_order_mark() {
        assert!(written(one_event("Đ"), [0, 0]).starts_with(BYTE_ORDER_MARK));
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
