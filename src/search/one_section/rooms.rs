//! The rooms of one period, given to its events by bipartite matching.

use crate::model::{EventIndex, RoomIndex};

/// A set of rooms, as bits. It iterates over them in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RoomSet(u64);

impl RoomSet {
    /// The most rooms that a set can tell apart.
    pub const CAPACITY: usize = 64;

    /// The set of `room` alone.
    pub fn of(room: RoomIndex) -> Self {
        Self(1 << room.get())
    }

    /// Whether the sets share a room.
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl Iterator for RoomSet {
    type Item = RoomIndex;

    fn next(&mut self) -> Option<RoomIndex> {
        let room = (self.0 != 0).then(|| RoomIndex::new(self.0.trailing_zeros() as usize))?;
        self.0 &= self.0 - 1;
        Some(room)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let rooms = self.0.count_ones() as usize;
        (rooms, Some(rooms))
    }
}

impl ExactSizeIterator for RoomSet {}

impl FromIterator<RoomIndex> for RoomSet {
    fn from_iter<I: IntoIterator<Item = RoomIndex>>(rooms: I) -> Self {
        Self(rooms.into_iter().fold(0, |bits, room| bits | Self::of(room).0))
    }
}

/// Who holds which room in one period.
#[derive(Clone)]
pub struct Matching {
    open: u64,
    free: u64,
    /// By room. Meaningless where the room is free.
    holders: Vec<Holder>,
}

#[derive(Clone, Copy, Default)]
struct Holder {
    event: EventIndex,
    /// The open rooms that suit it.
    suitable: u64,
}

impl Matching {
    /// A period in which the `open` rooms are all free.
    pub fn new(open: RoomSet) -> Self {
        let rooms = open.last().map_or(0, |room| room.get() + 1);
        Self { open: open.0, free: open.0, holders: vec![Holder::default(); rooms] }
    }

    /// The rooms in use.
    pub fn taken(&self) -> RoomSet {
        RoomSet(self.open & !self.free)
    }

    /// The event in a taken `room`.
    #[inline]
    pub fn holder(&self, room: RoomIndex) -> EventIndex {
        self.holders[room].event
    }

    /// `None` if an event that needs one of the `suitable` rooms fits once the events that are `leaving`
    /// have gone. Otherwise the rooms of which any one holder would have to go too.
    #[inline]
    pub fn shortage(&self, suitable: RoomSet, leaving: impl Fn(EventIndex) -> bool) -> Option<RoomSet> {
        let mut reached = suitable.0 & self.open;
        let mut searched = 0;
        while reached & self.free == 0 {
            let Some(room) = RoomSet(reached & !searched).next() else { return Some(RoomSet(reached)) };
            let holder = self.holders[room];
            if leaving(holder.event) {
                break;
            }
            searched |= RoomSet::of(room).0;
            reached |= holder.suitable;
        }
        None
    }

    /// Gives `event` one of the `suitable` rooms, moving others along if need be. False if there is no way.
    pub fn insert(&mut self, event: EventIndex, suitable: RoomSet) -> bool {
        self.augment(Holder { event, suitable: suitable.0 & self.open }, &mut 0)
    }

    /// Moves `event` to `room`, if that suits it and is free.
    pub fn prefer(&mut self, event: EventIndex, room: RoomIndex) {
        let Some(holder) = self.taken().map(|room| self.holders[room]).find(|holder| holder.event == event) else {
            return;
        };
        if RoomSet(holder.suitable & self.free).any(|free| free == room) {
            self.remove(event);
            self.give(room, holder);
        }
    }

    /// Frees the room of `event`.
    pub fn remove(&mut self, event: EventIndex) {
        let room = self.taken().find(|&room| self.holder(room) == event);
        self.free |= room.map_or(0, |room| RoomSet::of(room).0);
    }

    fn augment(&mut self, holder: Holder, searched: &mut u64) -> bool {
        let room = RoomSet(holder.suitable & self.free).next().or_else(|| {
            let mut untried = RoomSet(holder.suitable & !*searched);
            *searched |= holder.suitable;
            untried.find(|&room| self.augment(self.holders[room], searched))
        });
        room.map(|room| self.give(room, holder)).is_some()
    }

    fn give(&mut self, room: RoomIndex, holder: Holder) {
        self.free &= !RoomSet::of(room).0;
        self.holders[room] = holder;
    }
}
