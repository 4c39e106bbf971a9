//! Where construction puts the next section.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::{Packer, Seating};
use crate::model::{EventIndex, Slot};
use crate::search::layout::{Site, VenueIndex};
use crate::search::state::{Rival, State};
use crate::search::{Rng, sites};

/// Free sites that are compared, and random draws to find them before all sites are looked at.
const CANDIDATES: usize = 5;
const DRAWS: usize = 24;
/// Waiting parties by whom a time is judged.
const JURY: usize = 24;
/// Sites weighed for an ejection.
const EJECTION_DRAWS: usize = 120;

impl Packer {
    /// The seats that the next section needs, if the rest are to fit in the sections left.
    pub(super) fn least_seats<const W: usize>(&self, state: &State<W>, event: EventIndex) -> u32 {
        let rules = &state.layout.events[event];
        let further = self.limits[event].saturating_sub(state.board.sections(event).len() + 1);
        let further_seats = u32::try_from(further).unwrap_or(u32::MAX).saturating_mul(rules.most_seats);
        let largest_party = state.waiting(event).next().map_or(0, |party| state.layout.parties[party].size);
        state.waiting_heads(event).saturating_sub(further_seats).max(largest_party).min(rules.most_seats)
    }

    /// A good site at which a section fits as things are.
    pub(super) fn free_site<const W: usize>(&self, state: &State<W>, event: EventIndex, rng: &mut Rng) -> Option<Site> {
        let (layout, board) = (state.layout, &state.board);
        let (starts, seats) = (board.leeway(event), self.least_seats(state, event));
        let drawn = (0..DRAWS).filter_map(|_| sites::draw(layout, event, starts, seats, rng));
        let mut free: Vec<_> = drawn.filter(|&site| board.fits(event, site, seats)).take(CANDIDATES).collect();
        if free.is_empty() {
            let venues = VenueIndex::all(layout.events[event].venues.len());
            let large = venues.filter(|&venue| layout.events[event].venues[venue].seats >= seats);
            let all = large.flat_map(|venue| starts.iter().map(move |&start| Site { start, venue }));
            free = all.filter(|&site| board.fits(event, site, seats)).sample(rng, CANDIDATES);
        }
        let waiting = state.waiting_heads(event);
        let jury: Vec<_> = state.waiting(event).take(if self.seating == Seating::Mindful { JURY } else { 0 }).collect();
        let mut appeal = |site: Site| {
            let site = sites::align(board, layout, event, site, seats, rng);
            let hours = state.hours_at(event, site.start);
            let free_share = (1 + jury.iter().filter(|&&party| state.is_free(party, None, hours)).count()) as f64;
            let seated = f64::from(board.room_for(event, site, 0).min(waiting));
            (seated / f64::from(layout.venue(event, site).staff.max(1)) * free_share.sqrt(), site)
        };
        free.into_iter().map(&mut appeal).max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, site)| site)
    }

    /// The site that the least weight of other sections stands in the way of, and those sections.
    pub(super) fn lightest_site<const W: usize>(
        &mut self,
        state: &State<W>,
        event: EventIndex,
        rng: &mut Rng,
    ) -> Option<(Site, Vec<Rival>)> {
        let (layout, board) = (state.layout, &state.board);
        let (starts, leeway) = (&layout.events[event].starts[..], board.leeway(event));
        let (seats, waiting) = (self.least_seats(state, event), state.waiting_heads(event));
        // Now and then only a few sites are weighed, which breaks cycles of the same ejections.
        let draws = if rng.random_ratio(1, 12) { 3 } else { EJECTION_DRAWS };
        let mut lightest: Option<(f64, Site, Vec<Rival>)> = None;
        for draw in 0..EJECTION_DRAWS {
            if draw >= draws && lightest.is_some() {
                break;
            }
            let among: &[Slot] = [starts, leeway].choose(rng).filter(|among| !among.is_empty()).unwrap_or(&starts);
            let Some(mut site) = sites::draw(layout, event, among, seats, rng) else { continue };
            if rng.random_ratio(3, 4) {
                site = sites::abut(board, layout, event, site);
            }
            let gained = layout.venue(event, site).seats.min(waiting);
            let heads = if rng.random() { gained } else { seats };
            if !board.find_rivals(event, site, heads, rng.random::<u32>() as usize, &mut self.rivals) {
                continue;
            }
            let weight = |event: EventIndex, seats: u32| {
                f64::from(self.weights[event]) * f64::from(seats.max(1))
                    / f64::from(layout.events[event].most_seats.max(1))
            };
            let lost: f64 = self.rivals.iter().map(|&(rival, _)| weight(board[rival].event, board[rival].seats)).sum();
            let is_no_move =
                self.rivals.iter().any(|&(rival, _)| board[rival].event == event && board[rival].site == site);
            let cost = lost / weight(event, layout.venue(event, site).seats) * rng.random_range(0.7..1.3);
            if !is_no_move && lightest.as_ref().is_none_or(|(least, ..)| cost < *least) {
                lightest = Some((cost, site, self.rivals.clone()));
            }
        }
        lightest.map(|(_, site, rivals)| (site, rivals))
    }
}
