//! Seating by augmenting chains: a party takes a seat, whose holder takes another, and so on to an empty one.

use rand::RngExt;

use crate::search::Rng;
use crate::search::layout::PartyIndex;
use crate::search::state::{Hours, SectionIndex, State};

/// Other labs of a party's students that are moved in turn to make way for it.
const WAY_TRIES: u32 = 2;

/// The cheapest known way to send a party into one section.
#[derive(Clone, Copy)]
struct Link<const W: usize> {
    section: SectionIndex,
    hours: Hours<W>,
    /// Twice the conflicts added so far, and one more if the chain must go on from here.
    key: u32,
    entrant: PartyIndex,
    /// The link of the section that the entrant leaves.
    from: Option<usize>,
}

/// Finds and follows chains. Each method that returns false leaves the state to be rolled back.
#[derive(Default)]
pub struct Chains<const W: usize> {
    links: Vec<Link<W>>,
}

impl<const W: usize> Chains<W> {
    /// A budget that any chain meets.
    pub const ANY_COST: u32 = u32::MAX / 4;

    /// Seats a waiting party, adding at most `budget` conflicts. Its students' other labs may make way.
    pub fn seat(&mut self, state: &mut State<W>, party: PartyIndex, budget: u32, rng: &mut Rng) -> bool {
        match self.find(state, party, 0, rng) {
            Some(end) => self.follow(state, end),
            None => {
                (0..WAY_TRIES).any(|_| self.make_way(state, party, rng))
                    || (budget > 0 && self.seat_directly(state, party, budget, rng))
                    || self.unseat_smaller(state, party, budget, rng)
            }
        }
    }

    /// Seats a waiting party by one chain within its own event.
    pub fn seat_directly(&mut self, state: &mut State<W>, party: PartyIndex, budget: u32, rng: &mut Rng) -> bool {
        self.find(state, party, budget, rng).is_some_and(|end| self.follow(state, end))
    }

    /// Seats a party at no cost in the time of another of its labs, which moves at no cost too.
    fn make_way(&mut self, state: &mut State<W>, party: PartyIndex, rng: &mut Rng) -> bool {
        let parties = &state.layout.parties;
        let sections = state.board.sections(parties[party].event);
        let (front, back) = sections.split_at(rng.random_range(0..=sections.len()));
        let in_the_way = |&section: &SectionIndex| {
            let hours = state.roll.hours(section);
            if state.busy_overlap(party, hours) > 0 || state.is_free(party, None, hours) {
                return None;
            }
            let mut labs = parties.students(party).iter().flat_map(|&student| parties.of_student(student)).copied();
            let overlaps =
                |lab| state.own_hours(lab).is_some_and(|own| own.day == hours.day && own.quanta.meets(hours.quanta));
            labs.find(|&lab| !parties[lab].is_pinned && overlaps(lab))
        };
        let Some(lab) = back.iter().chain(front).find_map(in_the_way) else { return false };
        let mark = state.mark();
        state.unseat(lab);
        (self.seat_directly(state, party, 0, rng) && self.seat_directly(state, lab, 0, rng)) || {
            state.rollback(mark);
            false
        }
    }

    /// Seats a team in place of several smaller parties, which no single chain can do.
    fn unseat_smaller(&mut self, state: &mut State<W>, party: PartyIndex, budget: u32, rng: &mut Rng) -> bool {
        let (parties, limit) = (&state.layout.parties, state.roll.conflicts() + u64::from(budget));
        let size = parties[party].size;
        if size == 1 {
            return false;
        }
        let is_smaller = |&member: &PartyIndex| parties[member].size < size && !parties[member].is_pinned;
        let could_take = |&section: &SectionIndex| {
            let movable: u32 = state
                .roll
                .members(section)
                .iter()
                .filter(|member| is_smaller(member))
                .map(|&member| parties[member].size)
                .sum();
            state.board[section].heads + size <= state.board[section].seats + movable
        };
        let cost = |section| state.overlap(party, None, state.roll.hours(section));
        let sections = state.board.sections(parties[party].event).iter().copied().filter(could_take);
        let Some(section) = sections.min_by_key(|&section| (cost(section), rng.random::<u8>())) else { return false };
        let mut displaced = Vec::new();
        while !state.board.can_take(section, size) {
            let Some(member) = state.roll.members(section).iter().copied().find(is_smaller) else { return false };
            state.unseat(member);
            displaced.push(member);
        }
        state.seat(party, section);
        displaced.into_iter().all(|member| {
            limit.checked_sub(state.roll.conflicts()).is_some_and(|left| self.seat(state, member, left as u32, rng))
        }) && state.roll.conflicts() <= limit
    }

    /// Dijkstra's search over the event's sections. Returns the link that ends the cheapest chain.
    fn find(&mut self, state: &State<W>, party: PartyIndex, budget: u32, rng: &mut Rng) -> Option<usize> {
        let (parties, board) = (&state.layout.parties, &state.board);
        let sections = board.sections(parties[party].event);
        let (front, back) = sections.split_at(rng.random_range(0..=sections.len()));
        self.links.clear();
        for &section in back.iter().chain(front) {
            let hours = state.roll.hours(section);
            let key = 2 * state.overlap(party, None, hours) + u32::from(!board.can_take(section, parties[party].size));
            self.links.push(Link { section, hours, key, entrant: party, from: None });
            if key == 0 {
                return Some(self.links.len() - 1);
            }
        }
        for settled in 0..self.links.len() {
            let nearest = (settled..self.links.len()).min_by_key(|&link| self.links[link].key)?;
            self.links.swap(settled, nearest);
            let key = self.links[settled].key;
            if key / 2 > budget {
                return None;
            }
            if key.is_multiple_of(2) {
                return Some(settled);
            }
            // Sections with room come first, as reaching one at no further cost ends the search.
            for has_room in [true, false] {
                for next in settled + 1..self.links.len() {
                    let sitting = &board[self.links[next].section];
                    if (sitting.heads < sitting.seats) == has_room
                        && self.relax(state, settled, next, key - u32::from(has_room))
                        && has_room
                    {
                        return Some(next);
                    }
                }
            }
        }
        None
    }

    /// Looks for the member of link `from` who is cheapest to send on to link `to`.
    /// Returns whether that gives it the key `ideal`.
    #[inline]
    fn relax(&mut self, state: &State<W>, from: usize, to: usize, ideal: u32) -> bool {
        let (parties, source) = (&state.layout.parties, self.links[from]);
        let (target, sitting) = (&mut self.links[to], &state.board[source.section]);
        let needed = (sitting.heads + parties[source.entrant].size).saturating_sub(sitting.seats);
        for &member in state.roll.members(source.section) {
            if target.key <= ideal {
                break;
            }
            let party = &parties[member];
            let mut added = state.overlap(member, Some(source.hours), target.hours);
            if added > 0 && state.roll.conflicts_of(party.leader) > 0 {
                added = added.saturating_sub(state.overlap(member, Some(source.hours), source.hours));
            }
            let key = source.key - 1 + 2 * added;
            if key < target.key && party.size >= needed && !party.is_pinned {
                let key = key + u32::from(!state.board.can_take(target.section, party.size));
                if key < target.key {
                    *target = Link { key, entrant: member, from: Some(from), ..*target };
                }
            }
        }
        target.key <= ideal
    }

    /// Moves each party of the chain that ends in link `end`. It fails only where an asset runs short.
    fn follow(&self, state: &mut State<W>, end: usize) -> bool {
        let mark = state.mark();
        for link in std::iter::successors(Some(&self.links[end]), |link| link.from.map(|from| &self.links[from])) {
            state.unseat(link.entrant);
            if !state.board.can_take(link.section, state.layout.parties[link.entrant].size) {
                state.rollback(mark);
                return false;
            }
            state.seat(link.entrant, link.section);
        }
        true
    }
}
