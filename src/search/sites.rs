//! Random places for a section that waste little of a room's time.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Rng;
use super::layout::{Layout, Site, VenueIndex};
use super::state::Board;
use crate::model::{EventIndex, Slot};

/// A site of `event` at one of `starts`, in a room of at least `seats`. It may be taken, or not even allowed.
pub fn draw(layout: &Layout, event: EventIndex, starts: &[Slot], seats: u32, rng: &mut Rng) -> Option<Site> {
    let (venues, start) = (&layout.events[event].venues, *starts.choose(rng)?);
    let first = rng.random_range(0..venues.len());
    let in_turn = (first..venues.len()).chain(0..first).map(VenueIndex::new);
    let mut suitable = in_turn.filter(|&venue| venues[venue].seats >= seats && venues[venue].starts.contains(start));
    suitable.next().map(|venue| Site { start, venue })
}

/// Moves a site that fits toward one end of its free time, so that whole sections still fit in between.
pub fn align(board: &Board, layout: &Layout, event: EventIndex, site: Site, heads: u32, rng: &mut Rng) -> Site {
    let rules = &layout.problem.events[event];
    let step = if rng.random() { rules.step as i32 } else { -(rules.step as i32) };
    let mut steps = 0;
    while site.shifted(step * (steps + 1)).is_some_and(|next| board.fits(event, next, heads)) {
        steps += 1;
    }
    site.shifted(step * (steps % rules.length.div_ceil(rules.step) as i32)).unwrap_or(site)
}

/// The first allowed site from `site` on, going later or earlier, within the length of a section.
pub fn snap(layout: &Layout, event: EventIndex, site: Site, later: bool) -> Option<Site> {
    let rules = &layout.problem.events[event];
    let nearby = (0..rules.length.max(rules.step) as i32).map_while(|by| site.shifted(if later { by } else { -by }));
    nearby.into_iter().find(|&site| layout.allows(event, site))
}

/// Moves a site so that it touches a section in its room, if one begins or ends nearby.
pub fn abut(board: &Board, layout: &Layout, event: EventIndex, site: Site) -> Site {
    let (venue, length, quantum) = (layout.venue(event, site), layout.events[event].length, site.start.quantum);
    let edges = board.bookings(venue.room, site.start.day).iter().flat_map(|other| {
        let (after, reach) = if other.event == event { (other.end, length) } else { (other.cleared, venue.reach) };
        [Some(other.start), Some(after), other.start.checked_sub(reach), other.end.checked_sub(length)]
    });
    let near =
        edges.flatten().filter(|edge| edge.abs_diff(quantum) <= length / 2 && layout.allows(event, site.at(*edge)));
    near.min_by_key(|edge| edge.abs_diff(quantum)).map_or(site, |edge| site.at(edge))
}
