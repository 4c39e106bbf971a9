//! The paper's random allocation of one event (its section 3.2).

use rand::seq::SliceRandom;

use crate::model::{EventIndex, Slot};
use crate::search::Rng;
use crate::search::layout::{PartyIndex, Site, VenueIndex};
use crate::search::state::{SectionIndex, State};

/// Fills every free room of random times on random days until `event` is complete. False if it never is.
pub fn allocate<const W: usize>(state: &mut State<W>, event: EventIndex, rng: &mut Rng) -> bool {
    let layout = state.layout;
    let mut waiting: Vec<_> = state.waiting(event).collect();
    waiting.shuffle(rng);
    waiting.sort_by_key(|&party| layout.parties[party].size);
    for section in state.board.sections(event).to_vec() {
        fill(state, section, &mut waiting);
    }
    let mut days: Vec<&[Slot]> = layout.events[event].starts.chunk_by(|one, next| one.day == next.day).collect();
    days.shuffle(rng);
    for day in days {
        let mut starts = day.to_vec();
        starts.shuffle(rng);
        for start in starts {
            if state.is_complete(event) || !layout.is_free(event) {
                return state.is_complete(event);
            }
            for venue in VenueIndex::all(layout.events[event].venues.len()) {
                let site = Site { start, venue };
                if state.board.fits(event, site, waiting.len().min(1) as u32) && is_wanted(state, event, site) {
                    let section = state.open(event, site);
                    fill(state, section, &mut waiting);
                }
            }
        }
    }
    state.is_complete(event)
}

/// Whether the event needs another section, and one at `site` leaves few enough students for its limit.
fn is_wanted<const W: usize>(state: &State<W>, event: EventIndex, site: Site) -> bool {
    let limits = &state.layout.events[event];
    let left_over = state.waiting_heads(event).saturating_sub(state.board.room_for(event, site, 0));
    let further_sections = left_over.div_ceil(limits.most_seats.max(1)) as usize;
    !state.is_complete(event) && state.board.sections(event).len() + further_sections < limits.usual_max_sections
}

/// Seats parties from the end of `waiting`, where the largest are.
fn fill<const W: usize>(state: &mut State<W>, section: SectionIndex, waiting: &mut Vec<PartyIndex>) {
    for position in (0..waiting.len()).rev() {
        if state.board.can_take(section, state.layout.parties[waiting[position]].size) {
            state.seat(waiting.remove(position), section);
        } else if !state.board.can_take(section, 1) {
            return;
        }
    }
}
