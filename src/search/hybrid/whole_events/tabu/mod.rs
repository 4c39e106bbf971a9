//! Tabu search over clash-free timetables that leave some whole events out.
//!
//! Each turn places an event that is out, where it ejects the least weight. An event weighs more the more events it
//! shares students with, and gains weight while it is out. So the hardest to place keep their places.

mod rooms;

use std::ops::RangeInclusive;

use rand::RngExt;

use super::grid::{BLOCKED, RoomGrid};
use crate::model::{EventIndex, Precedence, RoomIndex};
use crate::search::Rng;
use crate::search::conflict_graph::{ConflictGraph, NeighbourSums};
use crate::search::constraints::order;
use crate::search::data::{OptionIndex, Placement, ProblemData, Time};
use crate::search::operators::Task;

/// The weight of an event with the mean number of neighbours, at the start.
const MEAN_WEIGHT: f32 = 65536.0;
/// No setting suits every problem, so each search draws from these: the events that a turn chooses from, the power of
/// its neighbours that an event's weight rises with, and what it gains when a turn looks at it, as a power of 2.
const SAMPLES: RangeInclusive<usize> = 4..=7;
const NEIGHBOUR_POWERS: RangeInclusive<f32> = 0.3..=0.8;
const GAIN_POWERS: RangeInclusive<u32> = 0..=4;
/// The last few events gain faster, since they could otherwise chase each other for long.
const LAST_FEW: (usize, u32) = (3, 64);
/// An ejected event may not return for a turn for each event that is out, and for up to so many more.
const EXTRA_TENURE: u64 = 10;

/// An event that the search may move.
pub struct WholeEvent {
    pub event: EventIndex,
    /// The rooms that hold all its students.
    pub options: Vec<OptionIndex>,
    pub times: Vec<Time>,
    /// Where it was.
    pub start: Option<Placement>,
}

/// One time that an event may have.
struct Candidate {
    time: Time,
    /// Where its cells are in [`PartialSearch::cells`]: first those of its meetings, then those of the changeover.
    first_cell: u32,
    meeting_cells: u16,
    room_cells: u16,
    /// The turn until which the event may not return here.
    tabu: u64,
}

/// A whole event, as the search holds it.
struct Member {
    event: EventIndex,
    rooms: Vec<(OptionIndex, RoomIndex)>,
    candidates: Vec<Candidate>,
    weight: u32,
    /// Its candidate, and its position in `rooms`.
    placed: Option<(usize, usize)>,
}

/// The state of the search.
pub struct PartialSearch<'a> {
    data: &'a ProblemData,
    graph: &'a ConflictGraph,
    members: Vec<Member>,
    /// By event, its position among the members.
    member_of: Vec<Option<usize>>,
    cells: Vec<usize>,
    grid: RoomGrid<'a>,
    /// The weight of each event's neighbours in each cell.
    clashing: NeighbourSums<'a>,
    out: Vec<usize>,
    turn: u64,
    /// By member, the number of the last search for a room that reached it.
    reached: Vec<u64>,
    searches: u64,
    queue: Vec<(usize, usize)>,
}

impl<'a> PartialSearch<'a> {
    /// Starts from as many of the events' places as are free of clashes.
    pub fn new(
        data: &'a ProblemData,
        graph: &'a ConflictGraph,
        events: Vec<WholeEvent>,
        grid: RoomGrid<'a>,
        rng: &mut Rng,
    ) -> Self {
        let (mut cells, mut member_of, power) =
            (Vec::new(), vec![None; data.events.len()], rng.random_range(NEIGHBOUR_POWERS));
        let mean_degree =
            events.iter().map(|whole| graph.degree(whole.event) as f32).sum::<f32>() / events.len() as f32;
        let mut members = Vec::new();
        for WholeEvent { event, options, times, .. } in &events {
            let own = &data.events[*event];
            let longest =
                options.iter().map(|&option| own.options[option].length_with_changeover).max().unwrap_or(own.length);
            let candidate = |&time: &Time| {
                let first = cells.len();
                cells.extend(grid.cells(time, own.length));
                let meeting_cells = cells.len() - first;
                let changeover: Vec<_> =
                    grid.cells(time, longest).filter(|cell| !cells[first..].contains(cell)).collect();
                cells.extend(changeover);
                Candidate {
                    time,
                    first_cell: first as u32,
                    meeting_cells: meeting_cells as u16,
                    room_cells: (cells.len() - first) as u16,
                    tabu: 0,
                }
            };
            member_of[*event] = Some(members.len());
            members.push(Member {
                event: *event,
                rooms: options.iter().map(|&option| (option, own.options[option].room)).collect(),
                candidates: times.iter().map(candidate).collect(),
                weight: (MEAN_WEIGHT * ((1.0 + graph.degree(*event) as f32) / (1.0 + mean_degree)).powf(power)).ceil()
                    as u32,
                placed: None,
            });
        }
        let (clashing, out, reached) =
            (NeighbourSums::new(graph, grid.len()), (0..members.len()).collect(), vec![0; members.len()]);
        let mut search = Self {
            data,
            graph,
            members,
            member_of,
            cells,
            grid,
            clashing,
            out,
            turn: 0,
            reached,
            searches: 0,
            queue: Vec::new(),
        };
        for (member, whole) in events.iter().enumerate() {
            let Some((start, candidate)) =
                whole.start.and_then(|start| Some((start, whole.times.binary_search(&start.time).ok()?)))
            else {
                continue;
            };
            // Its own room is tried first, so that a published timetable changes little.
            search.members[member].rooms.sort_by_key(|room| room.0 != start.option);
            if search.clashes(member, candidate) == 0 && search.out_of_order(member, candidate).next().is_none() {
                search.place(member, candidate);
            }
        }
        search
    }

    /// Searches until every event is placed or the turns are used up. Returns the placements that left fewest out.
    pub fn run(&mut self, turns: u64, task: &mut Task) -> Vec<(EventIndex, Placement)> {
        let (sample, gain) = (task.rng.random_range(SAMPLES), 1 << task.rng.random_range(GAIN_POWERS));
        let (mut fewest, mut best) = (self.out.len(), self.placements());
        while fewest > 0 && self.turn < turns && task.control.proceed() {
            self.take_turn(sample, gain, &mut task.rng);
            if self.out.len() < fewest {
                (fewest, best) = (self.out.len(), self.placements());
            }
        }
        best
    }

    fn placements(&self) -> Vec<(EventIndex, Placement)> {
        let placement = |member: &Member| {
            let (candidate, room) = member.placed?;
            Some((member.event, Placement { time: member.candidates[candidate].time, option: member.rooms[room].0 }))
        };
        self.members.iter().filter_map(placement).collect()
    }

    /// Places the one of a few events that are out which outweighs what it ejects by most.
    fn take_turn(&mut self, sample: usize, gain: u32, rng: &mut Rng) {
        self.turn += 1;
        let (first, mut choice, mut least_loss) = (rng.random_range(0..self.out.len()), None, i64::from(u32::MAX));
        for position in 0..sample.min(self.out.len()) {
            let member = self.out[(first + position) % self.out.len()];
            let weight = i64::from(self.members[member].weight);
            if let Some((candidate, cost)) = self.cheapest_candidate(member, least_loss + weight, rng) {
                (choice, least_loss) = (Some((member, candidate)), cost - weight);
            }
            self.members[member].weight += if self.out.len() <= LAST_FEW.0 { LAST_FEW.1 } else { gain };
        }
        let Some((member, candidate)) = choice else { return };
        let own = self.members[member].event;
        let holders = self
            .cells_of(member, candidate, false)
            .iter()
            .flat_map(|&cell| self.grid.row(cell))
            .filter(|&&holder| holder < BLOCKED);
        let mut ejected: Vec<_> = holders
            .map(|&holder| holder as usize)
            .filter(|&other| self.graph.joins(own, self.members[other].event))
            .collect();
        ejected.extend(self.out_of_order(member, candidate));
        ejected.extend(self.lightest_room_holder(member, candidate).flatten());
        ejected.into_iter().for_each(|other| self.eject(other, rng));
        // Sections of unlike lengths may need more room than the matching saw.
        if !self.place(member, candidate) {
            let room = self.members[member].rooms[rng.random_range(0..self.members[member].rooms.len())].1;
            let holders: Vec<_> =
                self.cells_of(member, candidate, true).iter().map(|&cell| self.grid.row(cell)[room.get()]).collect();
            holders.into_iter().filter(|&holder| holder < BLOCKED).for_each(|holder| self.eject(holder as usize, rng));
            self.place(member, candidate);
        }
    }

    /// The candidate at which `member` ejects the least weight, if that is below `limit`.
    fn cheapest_candidate(&mut self, member: usize, mut limit: i64, rng: &mut Rng) -> Option<(usize, i64)> {
        let (count, mut cheapest) = (self.members[member].candidates.len(), None);
        let first = rng.random_range(0..count);
        for candidate in (first..count).chain(0..first) {
            let mut cost = self.clashes(member, candidate);
            if cost >= limit || self.members[member].candidates[candidate].tabu > self.turn {
                continue;
            }
            cost +=
                self.out_of_order(member, candidate).map(|other| i64::from(self.members[other].weight)).sum::<i64>();
            if cost < limit {
                let holder = self.lightest_room_holder(member, candidate);
                cost += holder.map_or(0, |holder| holder.map_or(limit, |holder| self.members[holder].weight.into()));
            }
            if cost < limit {
                (limit, cheapest) = (cost, Some((candidate, cost)));
            }
        }
        cheapest
    }

    #[inline]
    fn cells_of(&self, member: usize, candidate: usize, with_changeover: bool) -> &[usize] {
        let Candidate { first_cell, meeting_cells, room_cells, .. } = self.members[member].candidates[candidate];
        &self.cells[first_cell as usize..][..usize::from(if with_changeover { room_cells } else { meeting_cells })]
    }

    #[inline]
    fn clashes(&self, member: usize, candidate: usize) -> i64 {
        self.cells_of(member, candidate, false)
            .iter()
            .map(|&cell| i64::from(self.clashing.get(self.members[member].event, cell)))
            .sum()
    }

    /// The placed members with which `member` would break an order at `candidate`.
    fn out_of_order(&self, member: usize, candidate: usize) -> impl Iterator<Item = usize> {
        let (own, time) = (self.members[member].event, self.members[member].candidates[candidate].time);
        let placed = move |&Precedence { event, days }: &Precedence| {
            let other = self.member_of[event]?;
            Some((other, event, self.members[other].candidates[self.members[other].placed?.0].time, days))
        };
        let orders = &self.data.problem.events[own];
        let earlier = orders
            .after
            .iter()
            .filter_map(placed)
            .filter(move |&(_, event, theirs, days)| !order::holds(self.data, (event, theirs), time, days));
        let later = orders
            .before
            .iter()
            .filter_map(placed)
            .filter(move |&(_, _, theirs, days)| !order::holds(self.data, (own, time), theirs, days));
        earlier.chain(later).map(|(other, ..)| other)
    }

    /// Places a member that is out, if an augmenting path gives it a room.
    fn place(&mut self, member: usize, candidate: usize) -> bool {
        self.searches += 1;
        let has_room = self.find_room(member, candidate);
        if has_room {
            self.out.retain(|&other| other != member);
            self.count_clashes(member, candidate, self.members[member].weight);
        }
        has_room
    }

    fn eject(&mut self, member: usize, rng: &mut Rng) {
        let Some((candidate, _)) = self.members[member].placed else { return };
        self.hold(member, None);
        self.count_clashes(member, candidate, self.members[member].weight.wrapping_neg());
        self.out.push(member);
        self.members[member].candidates[candidate].tabu =
            self.turn + self.out.len() as u64 + rng.random_range(1..=EXTRA_TENURE);
    }

    fn count_clashes(&mut self, member: usize, candidate: usize, weight: u32) {
        let Candidate { first_cell, meeting_cells, .. } = self.members[member].candidates[candidate];
        for &cell in &self.cells[first_cell as usize..][..usize::from(meeting_cells)] {
            self.clashing.add(self.members[member].event, cell, weight);
        }
    }
}
