//! Where the sections are, and what they use of rooms and meters.

use std::ops::Range;

use crate::model::{DayIndex, EventIndex, RoomIndex, Slot, index_type};
use crate::search::layout::{Layout, MeterIndex, Site, Venue};

index_type! {
    /// One of a board's sections. It stays the same when the section moves or closes.
    SectionIndex
}

/// A section, without its students.
#[derive(Clone, Copy)]
pub struct Sitting {
    pub event: EventIndex,
    /// Where it is, or last was.
    pub site: Site,
    pub is_open: bool,
    pub is_pinned: bool,
    pub seats: u32,
    pub heads: u32,
}

/// A section's hold on its room.
#[derive(Clone, Copy)]
pub struct Booking {
    pub section: SectionIndex,
    pub event: EventIndex,
    pub start: u32,
    pub end: u32,
    /// When another event may start.
    pub cleared: u32,
}

/// The sections of a timetable. It records; [`Board::fits`] says what the rules allow.
pub struct Board<'a> {
    pub(super) layout: &'a Layout,
    sittings: Vec<Sitting>,
    /// By event, open or not.
    all: Vec<Vec<SectionIndex>>,
    open: Vec<Vec<SectionIndex>>,
    /// By room and day.
    bookings: Vec<Vec<Booking>>,
    /// By meter, day and quantum.
    loads: Vec<u32>,
    days: usize,
    quanta_per_day: usize,
    staff_minutes: u64,
}

impl<'a> Board<'a> {
    /// A board without sections.
    pub fn new(layout: &'a Layout) -> Self {
        let calendar = layout.problem.calendar();
        let (days, quanta_per_day) = (calendar.days.len(), calendar.quanta_per_day() as usize);
        Self {
            layout,
            sittings: Vec::new(),
            all: vec![Vec::new(); layout.events.len()],
            open: vec![Vec::new(); layout.events.len()],
            bookings: vec![Vec::new(); layout.problem.rooms.len() * days],
            loads: vec![0; layout.meters.len() * days * quanta_per_day],
            days,
            quanta_per_day,
            staff_minutes: 0,
        }
    }

    /// The open sections of `event`.
    pub fn sections(&self, event: EventIndex) -> &[SectionIndex] {
        &self.open[event]
    }

    /// Every section that `event` has had, in the order they were made.
    pub fn all_sections(&self, event: EventIndex) -> &[SectionIndex] {
        &self.all[event]
    }

    /// Every section, open or not, by index.
    pub fn sittings(&self) -> &[Sitting] {
        &self.sittings
    }

    /// The seats of `event`'s open sections.
    pub fn seats(&self, event: EventIndex) -> u32 {
        self.open[event].iter().map(|&section| self[section].seats).sum()
    }

    /// The staff minutes of all open sections.
    pub fn staff_minutes(&self) -> u64 {
        self.staff_minutes
    }

    /// The venue where `section` is, or last was.
    pub fn venue(&self, section: SectionIndex) -> &'a Venue {
        self.layout.venue(self[section].event, self[section].site)
    }

    /// The sections in `room` on `day`, in no order.
    pub fn bookings(&self, room: RoomIndex, day: DayIndex) -> &[Booking] {
        &self.bookings[room.get() * self.days + day.get()]
    }

    /// The load on `meter` in each of `length` quanta from `start`.
    pub(super) fn loads(&self, meter: MeterIndex, start: Slot, length: u32) -> &[u32] {
        &self.loads[self.load_range(meter, start, length)]
    }

    /// The workplaces that `heads` students of `event` use.
    pub(super) fn workplaces(&self, event: EventIndex, heads: u32) -> u32 {
        heads.div_ceil(self.layout.problem.events[event].spec.students_per_workplace)
    }

    /// Makes a closed section.
    pub(super) fn create(&mut self, event: EventIndex) -> SectionIndex {
        let section = SectionIndex::new(self.sittings.len());
        self.sittings.push(Sitting {
            event,
            site: Site::default(),
            is_open: false,
            is_pinned: false,
            seats: 0,
            heads: 0,
        });
        self.all[event].push(section);
        section
    }

    pub(super) fn pin(&mut self, section: SectionIndex) {
        self.sittings[section].is_pinned = true;
    }

    /// Opens a closed section at `site`.
    pub(super) fn put(&mut self, section: SectionIndex, site: Site) {
        let event = self[section].event;
        let venue = self.layout.venue(event, site);
        self.sittings[section] = Sitting { site, is_open: true, seats: venue.seats, ..self[section] };
        self.open[event].push(section);
        let start = site.start.quantum;
        let booking = Booking {
            section,
            event,
            start,
            end: start + self.layout.events[event].length,
            cleared: start + venue.reach,
        };
        self.bookings[venue.room.get() * self.days + site.start.day.get()].push(booking);
        self.staff_minutes += venue.staff_minutes;
        self.meter(section, u32::wrapping_add);
    }

    /// Closes an open section. Its students stay on its list.
    pub(super) fn lift(&mut self, section: SectionIndex) {
        let (Sitting { event, site, .. }, venue) = (self[section], self.venue(section));
        self.meter(section, u32::wrapping_sub);
        self.staff_minutes -= venue.staff_minutes;
        self.bookings[venue.room.get() * self.days + site.start.day.get()].retain(|booking| booking.section != section);
        self.open[event].retain(|&other| other != section);
        self.sittings[section].is_open = false;
    }

    /// Closes a section that was only tried out, and remembers the `site` that it had before.
    pub(super) fn take_back(&mut self, section: SectionIndex, site: Site) {
        self.lift(section);
        self.sittings[section].site = site;
        self.sittings[section].seats = self.venue(section).seats;
    }

    #[inline]
    pub(super) fn set_heads(&mut self, section: SectionIndex, heads: u32) {
        let is_metered = self.layout.events[self[section].event].counts_heads && self[section].is_open;
        if is_metered {
            self.meter(section, u32::wrapping_sub);
        }
        self.sittings[section].heads = heads;
        if is_metered {
            self.meter(section, u32::wrapping_add);
        }
    }

    /// What a section with so many students takes of each meter at `venue`.
    pub(super) fn draws(
        &self,
        event: EventIndex,
        venue: &'a Venue,
        heads: u32,
    ) -> impl Iterator<Item = (MeterIndex, u32)> + use<'a> {
        let workplaces =
            if venue.draws_by_workplace.is_empty() { 0 } else { self.workplaces(event, heads.min(venue.seats)) };
        venue.draws.iter().copied().chain(venue.draws_by_workplace.iter().map(move |&meter| (meter, workplaces)))
    }

    fn meter(&mut self, section: SectionIndex, apply: impl Fn(u32, u32) -> u32) {
        let Sitting { event, site, heads, .. } = self[section];
        for (meter, amount) in self.draws(event, self.venue(section), heads) {
            let range = self.load_range(meter, site.start, self.layout.events[event].length);
            self.loads[range].iter_mut().for_each(|load| *load = apply(*load, amount));
        }
    }

    fn load_range(&self, meter: MeterIndex, start: Slot, length: u32) -> Range<usize> {
        let first = (meter.get() * self.days + start.day.get()) * self.quanta_per_day + start.quantum as usize;
        first..first + length as usize
    }
}

impl std::ops::Index<SectionIndex> for Board<'_> {
    type Output = Sitting;

    fn index(&self, section: SectionIndex) -> &Sitting {
        &self.sittings[section]
    }
}
