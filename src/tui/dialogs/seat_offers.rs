//! Each section of an event as a seat for one student, with what stands in its way.

use crate::model::{EventIndex, Place, Section, StudentIndex};
use crate::rules::{self, Conflict};
use crate::tui::paint::Role;
use crate::tui::words;
use crate::tui::work::{ShownTimetable, StudentMoves};

/// A section, as a seat for the student.
#[derive(Debug)]
pub struct SeatOffer {
    pub place: Place,
    pub role: Role,
    pub verdict: String,
    /// The change in conflicts.
    change: i64,
    rank: Option<u32>,
}

/// Their own section comes first, then the moves that would help, then the rest from best to worst.
pub fn seat_offers(shown: &ShownTimetable, student: StudentIndex, event: EventIndex) -> Vec<SeatOffer> {
    let own = shown.timetable.seat_of(student, event).map(|section| section.place);
    let mut offers = Vec::from_iter(shown.timetable.sections_of(event).iter().map(|to| offer(shown, student, to)));
    offers.sort_by_key(|offer| {
        let blocked = offer.role == Role::Faint;
        (Some(offer.place) != own, blocked || offer.change >= 0, offer.change, blocked, offer.rank)
    });
    offers
}

fn offer(shown: &ShownTimetable, student: StudentIndex, to: &Section) -> SeatOffer {
    let (problem, moving) = (&*shown.problem, StudentMoves::new(shown, student, to));
    let ((conflicts, change), movers) = (moving.outcome(), moving.changes[0].students.len());
    let conflicts = Vec::from_iter(conflicts.iter().filter(|conflict: &&Conflict| conflict.involves(to)));
    let waits = shown.timetable.seat_of(student, to.event).is_none();
    let effect = if waits { String::new() } else { format!(", {}", words::conflict_change(problem, change)) };
    let (role, state) = if to.students.contains(&student) {
        let state = if shown.is_pinned_in(student, to) { "pinned here" } else { "sits here" };
        (if conflicts.is_empty() { Role::Strong } else { Role::Bad }, state.to_owned())
    } else if moving.lacks_seats() {
        (Role::Faint, "full".to_owned())
    } else {
        match moving.check() {
            Err(rule) => (Role::Faint, rule),
            Ok(()) if conflicts.is_empty() && change <= 0 => (Role::Good, format!("free{effect}")),
            Ok(()) => (Role::Warning, format!("free{effect}")),
        }
    };
    let rank = rules::rank_of(problem, &problem.students[student].id, to);
    let team = if movers > 1 { format!("team of {movers}") } else { String::new() };
    let conflicts = conflicts.iter().map(|conflict| words::conflict_of(problem, conflict, to));
    let verdict = words::dotted([state, words::choice(rank), team].into_iter().chain(conflicts));
    SeatOffer { place: to.place, role, verdict, change, rank }
}
