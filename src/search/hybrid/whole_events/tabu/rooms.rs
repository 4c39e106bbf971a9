//! Gives whole events their rooms, by bipartite matching.

use super::{Candidate, PartialSearch};
use crate::model::RoomIndex;
use crate::search::hybrid::whole_events::grid::{BLOCKED, FREE, Holder};

impl PartialSearch<'_> {
    /// What `room` has in `cells`: nothing, one member, or else [`BLOCKED`].
    #[inline]
    fn only_holder(&self, cells: &[usize], room: RoomIndex) -> Holder {
        cells.iter().map(|&cell| self.grid.row(cell)[room.get()]).fold(FREE, |only, holder| match (only, holder) {
            (FREE, other) | (other, FREE) => other,
            _ if only == holder => only,
            _ => BLOCKED,
        })
    }

    /// `None` if `member` finds a room at `candidate` once its neighbours there have gone, others moving along if need be.
    /// Otherwise the lightest member whose going would free one, if there is any.
    pub(super) fn lightest_room_holder(&mut self, member: usize, candidate: usize) -> Option<Option<usize>> {
        self.searches += 1;
        self.queue.clear();
        self.queue.push((member, candidate));
        let mut done = 0;
        while let Some(&(seeker, candidate)) = self.queue.get(done) {
            for position in 0..self.members[seeker].rooms.len() {
                match self.only_holder(self.cells_of(seeker, candidate, true), self.members[seeker].rooms[position].1) {
                    FREE => return None,
                    BLOCKED => {}
                    holder if self.reached[holder as usize] == self.searches => {}
                    holder => {
                        let other = &self.members[holder as usize];
                        if self.graph.joins(self.members[member].event, other.event) {
                            return None;
                        }
                        self.reached[holder as usize] = self.searches;
                        self.queue.extend(other.placed.map(|placed| (holder as usize, placed.0)));
                    }
                }
            }
            done += 1;
        }
        let any_holder = || {
            let cells = self.cells_of(member, candidate, true).iter();
            let holders = cells.flat_map(|&cell| self.members[member].rooms.iter().map(move |room| (cell, room.1)));
            holders
                .map(|(cell, room)| self.grid.row(cell)[room.get()])
                .find(|&holder| holder < BLOCKED)
                .map(|holder| holder as usize)
        };
        Some(
            self.queue[1..]
                .iter()
                .map(|&(other, _)| other)
                .min_by_key(|&other| self.members[other].weight)
                .or_else(any_holder),
        )
    }

    /// Gives `member` a room at `candidate`, moving others to other rooms along an augmenting path.
    pub(super) fn find_room(&mut self, member: usize, candidate: usize) -> bool {
        self.reached[member] = self.searches;
        let holder_of = |this: &Self, room: usize| {
            this.only_holder(this.cells_of(member, candidate, true), this.members[member].rooms[room].1)
        };
        let rooms = 0..self.members[member].rooms.len();
        if let Some(room) = rooms.clone().find(|&room| holder_of(self, room) == FREE) {
            self.hold(member, Some((candidate, room)));
            return true;
        }
        rooms.into_iter().any(|room| {
            let holder = holder_of(self, room) as usize;
            let Some(placed) = self
                .members
                .get(holder)
                .and_then(|other| other.placed)
                .filter(|_| self.reached[holder] != self.searches)
            else {
                return false;
            };
            self.hold(holder, None);
            self.hold(member, Some((candidate, room)));
            self.find_room(holder, placed.0) || {
                self.hold(member, None);
                self.hold(holder, Some(placed));
                false
            }
        })
    }

    /// Gives `member` a candidate and a room, or takes its room away.
    pub(super) fn hold(&mut self, member: usize, placed: Option<(usize, usize)>) {
        if let Some((candidate, room)) = placed.or(self.members[member].placed) {
            let Candidate { first_cell, room_cells, .. } = self.members[member].candidates[candidate];
            let cells = &self.cells[first_cell as usize..][..usize::from(room_cells)];
            self.grid.set(
                cells,
                self.members[member].rooms[room].1,
                if placed.is_some() { member as Holder } else { FREE },
            );
        }
        self.members[member].placed = placed;
    }
}
