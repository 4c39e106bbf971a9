//! Who moved since a published timetable.

use super::{lab, listing, weekly};
use crate::rules::{Reassignment, Seat, scores, who_moved};

fn spelt(changes: &[Reassignment]) -> Vec<String> {
    let seat =
        |seat: &Option<Seat>| seat.as_ref().map_or("-".to_owned(), |seat| format!("{} {}", seat.date.day(), seat.room));
    changes.iter().map(|one| format!("{}: {} to {}", one.person, seat(&one.from), seat(&one.to))).collect()
}

#[test]
fn only_those_in_both_timetables_can_move() {
    let (published, now) = (listing("A 7 08:00-10:00 R 0 1 8"), listing("A 7 08:00-09:00 R 0; A 7 08:00-10:00 S 1 2"));
    let moved = who_moved(&lab().build(), &published, &now);
    assert_eq!((spelt(&moved.students), moved.admitted), (vec!["s001: 7 R to 7 S".to_owned()], vec![]));
}

#[test]
fn a_seat_counts_once_if_any_of_its_days_differs_or_its_student_waits() {
    let (published, now) = (listing("A/x 7,14 08:00-10:00 R 0 1 8"), listing("A/y 7,21 08:00-10:00 R 0 2"));
    let moved = who_moved(&weekly().waitlist().build(), &published, &now);
    assert_eq!(spelt(&moved.students), ["s000: 7 R to 7 R", "s001: 7 R to -"]);
    assert_eq!(spelt(&moved.admitted), ["s002: - to 7 R"]);
}

#[test]
fn teachers_change_only_where_teachers_were_published() {
    let problem = lab().taught_by(&["ada", "ben", "cy"]).build();
    let now = listing("A 7 08:00-10:00 R 0 ada; A 8 08:00-10:00 R 1 ada; A 8 08:00-10:00 S 2 cy");
    let published = listing("A 7 08:00-10:00 R 0 ada; A 8 08:00-10:00 R 1 ben; A 7 08:00-10:00 S 2 cy");
    let teachers = who_moved(&problem, &published, &now).teachers;
    assert_eq!(spelt(&teachers), ["ada: - to 8 R", "ben: 8 R to -", "cy: 7 S to 8 S"]);
    let teacher_changes = |published| scores(&problem, &now.resolve(&problem), Some(&published)).teacher_changes;
    assert_eq!([published, listing("A 7 08:00-10:00 R 0 1 2")].map(teacher_changes), [2, 0]);
}
