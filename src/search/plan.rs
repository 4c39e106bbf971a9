//! A move of sections, with what it takes to make room for it.
//!
//! A plan changes the board alone, which is cheap to take back. Students follow only once it is carried out.

use rand::RngExt;

use super::layout::{PartyIndex, Site, VenueIndex};
use super::state::{Rival, SectionIndex, Sitting, State};
use super::{Obstacle, Rng, sites};
use crate::model::{EventIndex, Place};

/// Sections that one move may disturb.
const MOST_TOUCHED: usize = 9;
/// Sections that one section may push out at once.
const MOST_RIVALS: usize = 3;
/// Random sites tried for a section that was pushed out.
const REHOME_TRIES: u32 = 8;

/// The sections that a move has touched so far. A method that returns false leaves the state to be rolled back.
#[derive(Default)]
pub struct Plan {
    touched: Vec<SectionIndex>,
    /// The place that the move has left empty, and the quantum at which it ends.
    hole: Option<(Place, u32)>,
    found: Vec<Rival>,
    leavers: Vec<(PartyIndex, SectionIndex)>,
}

impl Plan {
    /// Begins a new move.
    pub fn clear(&mut self) {
        self.touched.clear();
        self.hole = None;
    }

    /// The sections moved, opened or closed.
    pub fn touched(&self) -> &[SectionIndex] {
        &self.touched
    }

    /// Moves `section` to `site`.
    pub fn relocate<const W: usize>(
        &mut self,
        state: &mut State<W>,
        section: SectionIndex,
        site: Site,
        rng: &mut Rng,
    ) -> bool {
        let old = state.board[section];
        // Within a room's day, the others move up into the time that it leaves.
        let is_nearby = old.site.venue == site.venue && old.site.start.day == site.start.day;
        let is_leap = old.site.start.quantum.abs_diff(site.start.quantum) >= state.layout.events[old.event].length;
        let push = is_nearby.then_some((site.start < old.site.start) == is_leap);
        old.site != site && self.close(state, section) && self.insert(state, section, site, push, rng)
    }

    /// Opens one more section of `event` at `site`.
    pub fn open<const W: usize>(&mut self, state: &mut State<W>, event: EventIndex, site: Site, rng: &mut Rng) -> bool {
        let section = state.spare_section(event, |section| self.touched.contains(&section));
        self.touched.push(section);
        state.layout.is_free(event) && self.insert(state, section, site, None, rng)
    }

    /// Closes `section`.
    pub fn close<const W: usize>(&mut self, state: &mut State<W>, section: SectionIndex) -> bool {
        let Sitting { event, site, is_pinned, .. } = state.board[section];
        if is_pinned || self.touched.contains(&section) {
            return false;
        }
        self.hole = Some((state.layout.place(event, site), site.start.quantum + state.layout.events[event].length));
        self.touched.push(section);
        state.lift(section);
        true
    }

    /// Whether each touched event still has the seats and the sections that it needs.
    pub fn has_enough<const W: usize>(&self, state: &State<W>) -> bool {
        self.touched.iter().all(|&section| is_served(state, state.board[section].event))
    }

    /// Whether the touched sections have only traded places with others of their own event.
    pub fn is_idle<const W: usize>(&self, state: &State<W>) -> bool {
        self.touched.iter().all(|&section| {
            let Sitting { event, site, is_open, .. } = state.board[section];
            let was_there = |&other: &SectionIndex| {
                state.board[other].event == event
                    && state.board[other].heads > 0
                    && state.roll.place(other) == state.layout.place(event, site)
            };
            is_open && self.touched.iter().any(was_there)
        })
    }

    /// Tells the students. Those for whom `stays` holds go with their section, and the others join `waiting`.
    #[inline]
    pub fn carry_out<'a, const W: usize>(
        &mut self,
        state: &mut State<'a, W>,
        stays: impl Fn(&State<'a, W>, PartyIndex, SectionIndex) -> bool,
        waiting: &mut Vec<PartyIndex>,
    ) {
        for &section in &self.touched {
            self.leavers.extend(state.roll.members(section).iter().map(|&party| (party, section)));
            state.vacate(section);
            if state.board[section].is_open {
                state.announce(section);
            }
        }
        for (party, section) in self.leavers.drain(..) {
            let has_room =
                state.board[section].is_open && state.board.can_take(section, state.layout.parties[party].size);
            if has_room && stays(state, party, section) { state.seat(party, section) } else { waiting.push(party) }
        }
    }

    /// Puts a lifted section at `site`, and finds other places for those in its way.
    fn insert<const W: usize>(
        &mut self,
        state: &mut State<W>,
        section: SectionIndex,
        site: Site,
        push: Option<bool>,
        rng: &mut Rng,
    ) -> bool {
        let Sitting { event, heads, .. } = state.board[section];
        let heads = heads.max(state.layout.events[event].heads.min(1));
        if !state.board.find_rivals(event, site, heads, rng.random::<u32>() as usize, &mut self.found)
            || self.found.len() > MOST_RIVALS.min(MOST_TOUCHED.saturating_sub(self.touched.len()))
            || self.found.iter().any(|(rival, _)| self.touched.contains(rival))
        {
            return false;
        }
        let rivals: [Option<Rival>; MOST_RIVALS] = std::array::from_fn(|position| self.found.get(position).copied());
        for (rival, _) in rivals.into_iter().flatten() {
            self.touched.push(rival);
            state.lift(rival);
        }
        state.put(section, site);
        rivals.into_iter().flatten().all(|rival| self.rehome(state, rival, section, push, rng))
    }

    /// Pushes a lifted section aside, or puts it in the hole, or anywhere, or does without it.
    fn rehome<const W: usize>(
        &mut self,
        state: &mut State<W>,
        rival: Rival,
        intruder: SectionIndex,
        push: Option<bool>,
        rng: &mut Rng,
    ) -> bool {
        let (section, prefers_hole) = (rival.0, push.is_none() && rng.random());
        (prefers_hole && self.fill_hole(state, section, rng))
            || self.push_aside(state, rival, intruder, push, rng)
            || (!prefers_hole && self.fill_hole(state, section, rng))
            || put_anywhere(state, section, rng)
            || is_served(state, state.board[section].event)
    }

    fn push_aside<const W: usize>(
        &mut self,
        state: &mut State<W>,
        (section, obstacle): Rival,
        intruder: SectionIndex,
        push: Option<bool>,
        rng: &mut Rng,
    ) -> bool {
        let (layout, ours, theirs) = (state.layout, state.board[section], state.board[intruder]);
        if ours.site.start.day != theirs.site.start.day || obstacle == Obstacle::Span {
            return false;
        }
        let needs_changeover = obstacle == Obstacle::Rooms && ours.event != theirs.event;
        let [our_reach, their_reach] = [section, intruder].map(|section| {
            if needs_changeover {
                state.board.venue(section).reach
            } else {
                layout.events[state.board[section].event].length
            }
        });
        let start = theirs.site.start.quantum;
        let later = push.unwrap_or(2 * ours.site.start.quantum + our_reach >= 2 * start + their_reach);
        let quantum = if later { Some(start + their_reach) } else { start.checked_sub(our_reach) };
        let Some(site) = quantum.and_then(|quantum| sites::snap(layout, ours.event, ours.site.at(quantum), later))
        else {
            return false;
        };
        let (mark, touched) = (state.mark(), self.touched.len());
        self.insert(state, section, site, Some(later), rng) || {
            state.rollback(mark);
            self.touched.truncate(touched);
            false
        }
    }

    fn fill_hole<const W: usize>(&mut self, state: &mut State<W>, section: SectionIndex, rng: &mut Rng) -> bool {
        let (Some((hole, end)), Sitting { event, site, heads, .. }) = (self.hole, state.board[section]) else {
            return false;
        };
        let rules = &state.layout.events[event];
        let venue = rules.venues.iter().position(|venue| venue.room == hole.room).map_or(site.venue, VenueIndex::new);
        let mut quanta = [hole.start.quantum, end.saturating_sub(rules.length)];
        quanta.rotate_left(rng.random_range(0..2));
        let sites =
            [venue, site.venue].map(|venue| quanta.map(|quantum| Site { start: hole.start, venue }.at(quantum)));
        let lacking = lacking_seats(state, event);
        let serves =
            |&site: &Site| state.layout.venue(event, site).seats >= lacking && state.board.fits(event, site, heads);
        sites.into_iter().flatten().find(serves).map(|site| state.put(section, site)).is_some()
    }
}

fn put_anywhere<const W: usize>(state: &mut State<W>, section: SectionIndex, rng: &mut Rng) -> bool {
    let (layout, Sitting { event, heads, .. }) = (state.layout, state.board[section]);
    let (starts, seats) = (state.board.leeway(event), lacking_seats(state, event).min(state.board[section].seats));
    for _ in 0..REHOME_TRIES {
        let site =
            sites::draw(layout, event, starts, seats, rng).map(|site| sites::abut(&state.board, layout, event, site));
        if let Some(site) = site.filter(|&site| state.board.fits(event, site, heads)) {
            state.put(section, site);
            return true;
        }
    }
    false
}

/// The students of `event` for whom its open sections have no seat.
pub fn lacking_seats<const W: usize>(state: &State<W>, event: EventIndex) -> u32 {
    state.layout.events[event].heads.saturating_sub(state.board.seats(event))
}

fn is_served<const W: usize>(state: &State<W>, event: EventIndex) -> bool {
    lacking_seats(state, event) == 0 && state.board.sections(event).len() >= state.layout.events[event].min_sections
}
