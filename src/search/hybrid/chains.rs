//! Seating by augmenting chains: a unit takes a seat, whose holder takes another, and so on to an empty one.
//!
//! A unit is a student or a team, and a group is the students of one section, or of the sections that they keep.

use rand::RngExt;

use crate::search::Rng;
use crate::search::costs::NO_SEAT;
use crate::search::cpu::accelerated;
use crate::search::data::{Meetings, UnitIndex};
use crate::search::state::{GroupIndex, State};

/// How many of its students' other labs are moved, one at a time, to make way for a unit.
const OTHER_LAB_TRIES: u32 = 2;
/// With more groups than this, only the first and last steps of a chain may give anyone their first conflict.
/// Pricing the steps between takes most of the time, and seldom pays.
const FEW_GROUPS: usize = 16;

/// The cheapest known way to send a unit into one group.
#[derive(Clone, Copy)]
struct Link {
    group: GroupIndex,
    /// Twice the conflicts added so far, and one more if the group is full, so that the chain must go on.
    key: i64,
    entrant: UnitIndex,
    /// The link of the group that the entrant leaves.
    from: Option<usize>,
}

/// Finds and follows chains. If [`Self::seat`] returns false, the caller must roll the state back.
#[derive(Default)]
pub struct Chains {
    links: Vec<Link>,
    /// The members looked at so far, which measures the work done.
    pub steps: u64,
}

impl Chains {
    /// Seats an unseated unit, adding at most `budget` conflicts. Its students' other labs may make way.
    pub fn seat(&mut self, state: &mut State, unit: UnitIndex, budget: i64, rng: &mut Rng) -> bool {
        match self.find(state, unit, 0, rng) {
            Some(end) => self.follow(state, end),
            None => {
                (0..OTHER_LAB_TRIES).any(|_| self.move_other_lab(state, unit, rng))
                    || (budget > 0 && self.seat_directly(state, unit, budget, rng))
                    || self.replace_smaller_units(state, unit, budget, rng)
            }
        }
    }

    /// Seats an unseated unit by one chain within its own cohort.
    fn seat_directly(&mut self, state: &mut State, unit: UnitIndex, budget: i64, rng: &mut Rng) -> bool {
        self.find(state, unit, budget, rng).is_some_and(|end| self.follow(state, end))
    }

    /// Seats `unit` at no cost where only another of its labs stands in the way, which moves at no cost too.
    fn move_other_lab(&mut self, state: &mut State, unit: UnitIndex, rng: &mut Rng) -> bool {
        let data = state.data;
        let labs = data.units.students_of(unit).iter().flat_map(|&student| data.units.of_student(student)).copied();
        let labs = labs.filter(|&lab| !data[data[lab].unit].is_pinned);
        let lab_in_the_way = |group: GroupIndex| {
            let sections = state.meetings_of(group);
            let offered = data[unit].attendances().map(|own| (own, sections[data[own].position as usize].as_ref()));
            let is_never_busy =
                offered.clone().all(|(own, new)| new.is_some_and(|new| state.busy_overlap(own, new) == 0));
            if !is_never_busy || state.conflicts_in(unit, group) == 0 {
                return None;
            }
            // The lab that overlaps, or else one of the same week, as travel and limits need.
            let nearness = |lab| {
                let held = state.seating.meetings_of(lab)?;
                let week = |meetings: &Meetings| data.day_sets[meetings.time.days].weeks[0].0;
                sections
                    .iter()
                    .flatten()
                    .map(|new| (new.overlap(held) > 0, new.shared_days(held) > 0, week(new) == week(held)))
                    .max()
            };
            labs.clone().filter_map(|lab| Some((nearness(lab)?, lab))).max().map(|(_, lab)| data[lab].unit)
        };
        let Some(other) = state.groups_from(data[unit].cohort, rng.random::<u32>() as usize).find_map(lab_in_the_way)
        else {
            return false;
        };
        state.attempt(|state| {
            state.unseat(other);
            self.seat_directly(state, unit, 0, rng) && self.seat_directly(state, other, 0, rng)
        })
    }

    /// Seats a team in place of several smaller units, which no single chain can do.
    fn replace_smaller_units(&mut self, state: &mut State, unit: UnitIndex, budget: i64, rng: &mut Rng) -> bool {
        let (data, limit, size) = (state.data, state.conflicts() + budget, state.data[unit].size);
        let is_smaller = |&member: &UnitIndex| data[member].size < size && !data[member].is_pinned;
        let could_take = |&group: &GroupIndex| {
            let movable: u32 = state
                .seating
                .members(group)
                .iter()
                .filter(|member| is_smaller(member))
                .map(|&member| data[member].size)
                .sum();
            let sections = state.placements.of_group(group).iter().filter(|section| section.is_open);
            state.may_join(group, unit)
                && sections.into_iter().all(|section| section.students + size <= section.seats + movable)
        };
        let groups = state.groups(data[unit].cohort).filter(|group| size > 1 && could_take(group));
        let Some(group) = groups.min_by_key(|&group| (state.conflicts_in(unit, group), rng.random::<u8>())) else {
            return false;
        };
        let mut displaced = Vec::new();
        while !state.try_seat(unit, group) {
            let Some(member) = state.seating.members(group).iter().copied().find(is_smaller) else { return false };
            state.unseat(member);
            displaced.push(member);
        }
        displaced
            .into_iter()
            .all(|member| state.conflicts() <= limit && self.seat(state, member, limit - state.conflicts(), rng))
            && state.conflicts() <= limit
    }

    /// Returns the link that ends the cheapest chain.
    fn find(&mut self, state: &State, unit: UnitIndex, budget: i64, rng: &mut Rng) -> Option<usize> {
        let offset = rng.random::<u32>() as usize;
        accelerated(
            #[inline(always)]
            || self.search(state, unit, budget, offset),
        )
    }

    /// Dijkstra's search over the cohort's groups, from a random `offset` on, to break ties.
    #[inline(always)]
    fn search(&mut self, state: &State, unit: UnitIndex, budget: i64, offset: usize) -> Option<usize> {
        self.links.clear();
        for group in state.groups_from(state.data[unit].cohort, offset) {
            let conflicts = if state.may_join(group, unit) { state.conflicts_in(unit, group) } else { NO_SEAT };
            let key = 2 * conflicts + i64::from(!state.can_take(group, unit));
            self.links.push(Link { group, key, entrant: unit, from: None });
            if key == 0 {
                return Some(self.links.len() - 1);
            }
        }
        // The links before `settled` have their final keys.
        for settled in 0..self.links.len() {
            let nearest = (settled..self.links.len()).min_by_key(|&link| self.links[link].key)?;
            self.links.swap(settled, nearest);
            let key = self.links[settled].key;
            if key / 2 > budget.min(NO_SEAT - 1) {
                return None;
            }
            if key % 2 == 0 {
                return Some(settled);
            }
            // Groups with room come first, as reaching one at no further cost ends the search.
            for has_room in [true, false] {
                for next in settled + 1..self.links.len() {
                    let sections = state.placements.of_group(self.links[next].group);
                    let ideal = key - i64::from(has_room);
                    let may_cost = key / 2 < budget && (has_room || self.links.len() <= FEW_GROUPS);
                    if self.links[next].key > ideal
                        && sections.iter().all(|section| !section.is_open || section.students < section.seats)
                            == has_room
                        && self.relax(state, (settled, next), ideal, may_cost, offset)
                        && has_room
                    {
                        return Some(next);
                    }
                }
            }
        }
        None
    }

    /// Looks, from member number `offset` on, for the member of link `from` who is cheapest to send on to link `to`.
    /// Returns whether that gives it the key `ideal`, which is the least that it can get.
    /// Unless the step `may_cost` something, members without a conflict go only where they are free.
    #[inline(always)]
    fn relax(&mut self, state: &State, (from, to): (usize, usize), ideal: i64, may_cost: bool, offset: usize) -> bool {
        let (source, target) = (self.links[from], &mut self.links[to]);
        let (members, sections) = (state.seating.members(source.group), state.meetings_of(target.group));
        let (front, back) = members.split_at(offset % members.len().max(1));
        // Where leaving frees none of the new time, one look at the agenda rules most members out.
        let apart = match (state.meetings_of(source.group), sections) {
            ([Some(own)], [Some(new)]) if !may_cost && own.overlap(new) == 0 => Some(new),
            _ => None,
        };
        for &member in back.iter().chain(front) {
            if target.key <= ideal {
                break;
            }
            let leader = state.data[member].leader;
            self.steps += 1;
            if let Some(new) = apart
                && state.agendas.is_taken(leader, new)
                && !state.conflicted.has(leader)
            {
                continue;
            }
            let mut added = state.seat_cost::<false>(member, sections).conflicts;
            if added > 0 && added < NO_SEAT && state.conflicted.has(leader) {
                added = (added - state.conflicts_in(member, source.group)).max(0);
            }
            let key = source.key - 1 + 2 * added;
            if key < target.key
                && !state.data[member].is_pinned
                && state.fits_in_place_of(source.group, source.entrant, member)
            {
                let key = key + i64::from(!state.can_take(target.group, member));
                if key < target.key {
                    *target = Link { key, entrant: member, from: Some(from), ..*target };
                }
            }
        }
        target.key <= ideal
    }

    /// Moves each unit of the chain that ends in link `end`. It fails only where an asset runs short.
    fn follow(&self, state: &mut State, end: usize) -> bool {
        let mut chain = std::iter::successors(Some(&self.links[end]), |link| link.from.map(|from| &self.links[from]));
        state.attempt(|state| {
            chain.all(|link| {
                state.unseat(link.entrant);
                state.try_seat(link.entrant, link.group)
            })
        })
    }
}
