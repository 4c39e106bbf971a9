//! The published timetable, from which changes are counted.

use super::{Layout, Party, Site};
use crate::model::{Listing, Place, Timetable};

/// Where a student was told to be for an event.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Promise {
    None,
    At(Place),
    /// At a time or in a room that the problem no longer has.
    Void,
}

/// The places that students were told.
pub struct Published {
    /// By [`Party::seats`].
    promises: Vec<Promise>,
    /// Each event's published sections that it may still hold.
    pub sites: Vec<Vec<Site>>,
    /// As much of it as the problem has indices for.
    pub timetable: Timetable,
}

impl Published {
    /// Reads `listing`, leaving out the events and students who are gone.
    pub fn new(layout: &Layout, listing: &Listing) -> Self {
        let (problem, parties) = (&layout.problem, &layout.parties);
        let mut promises = vec![Promise::None; parties.seat_count()];
        let mut sites = vec![Vec::new(); layout.events.len()];
        for section in &listing.meetings {
            let Some(event) = problem.event_named(&section.event) else { continue };
            let place = section.place(problem);
            sites[event].extend(place.and_then(|place| layout.site(event, place)));
            for student in section.students.iter().filter_map(|id| problem.student_named(id)) {
                let Some(party) = parties.find(student, event) else { continue };
                let seats = parties[party].seats().zip(parties.students(party));
                for (seat, _) in seats.filter(|&(_, &member)| member == student) {
                    promises[seat] = place.map_or(Promise::Void, Promise::At);
                }
            }
        }
        Self { promises, sites, timetable: listing.resolve(problem) }
    }

    /// How many of `party` were told another place than `place`.
    pub fn changes(&self, party: &Party, place: Place) -> u32 {
        let is_broken = |&&promise: &&Promise| promise != Promise::None && promise != Promise::At(place);
        self.promises[party.seats()].iter().filter(is_broken).count() as u32
    }
}
