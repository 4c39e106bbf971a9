//! The `changes` score: who sits elsewhere than was published.

use rustc_hash::FxHashMap;

use super::Seat;
use crate::model::{Id, ListedMeeting, Listing};

/// A student whose date, start or room in an event differs from the published one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub student: Id,
    pub event: Id,
    pub from: Seat,
    pub to: Seat,
}

/// Who moved, by student and then event. Their number is the `changes` score.
///
/// Those in only one of the timetables have not moved. Of a student's several seats in an event, the first counts.
pub fn moves(published: &Listing, now: &Listing) -> Vec<Move> {
    let before = seats(published);
    let moved = |((student, event), to): ((&Id, &Id), &ListedMeeting)| {
        let from = before.get(&(student, event))?;
        let differs = (from.date, from.start, &from.room) != (to.date, to.start, &to.room);
        differs.then(|| Move {
            student: student.clone(),
            event: event.clone(),
            from: Seat::of(&[from]),
            to: Seat::of(&[to]),
        })
    };
    let mut moves: Vec<_> = seats(now).into_iter().filter_map(moved).collect();
    moves.sort_unstable_by(|a, b| (&a.student, &a.event).cmp(&(&b.student, &b.event)));
    moves
}

/// The section of each (student, event).
fn seats(listing: &Listing) -> FxHashMap<(&Id, &Id), &ListedMeeting> {
    let last_first = listing.meetings.iter().rev();
    last_first.flat_map(|section| section.students.iter().map(move |id| ((id, &section.event), section))).collect()
}
