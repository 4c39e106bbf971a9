//! Where the sections are, and what they use of rooms and resources.

use std::ops::Range;

use crate::model::{EventIndex, Pin, RoomIndex, index_type};
use crate::search::data::{
    CohortIndex, DayClass, DaySetIndex, Meetings, Placement, ProblemData, ResourceIndex, RoomOption,
};

index_type! {
    /// A section of one state. It stays the same when the section moves or closes.
    SectionIndex
}
index_type! {
    /// A group of one state, by its first section. It has a section, open or closed, for each event of its cohort.
    GroupIndex
}

impl GroupIndex {
    /// The group's section of the event at `position` in its cohort.
    #[inline]
    pub fn section(self, position: u32) -> SectionIndex {
        SectionIndex::new(self.get() + position as usize)
    }
}

/// A section, without its people.
#[derive(Clone, Copy)]
pub struct SectionState {
    pub event: EventIndex,
    pub group: GroupIndex,
    /// Where it is, or last was.
    pub placement: Placement,
    pub is_open: bool,
    /// Which of its event's pins it fulfils.
    pub pin: Option<u32>,
    pub seats: u32,
    pub students: u32,
}

/// A section's hold on its room. Bookings order by their start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Booking {
    pub start: u32,
    pub section: SectionIndex,
    pub event: EventIndex,
    pub end: u32,
    /// When another event may start.
    pub cleared: u32,
}

/// The sections of a timetable. It only records: `constraints` says what the rules allow.
pub struct Placements<'a> {
    pub data: &'a ProblemData,
    all: Vec<SectionState>,
    /// By event.
    open: Vec<Vec<SectionIndex>>,
    /// By room and class of days, in order.
    bookings: Vec<Vec<Booking>>,
    /// By resource, class of days and quantum.
    loads: Vec<u32>,
    classes: usize,
    quanta_per_day: usize,
}

impl<'a> Placements<'a> {
    /// No sections.
    pub fn new(data: &'a ProblemData) -> Self {
        let (classes, quanta_per_day) =
            (data.day_sets.classes.len(), data.problem.calendar().quanta_per_day() as usize);
        Self {
            data,
            all: Vec::new(),
            open: vec![Vec::new(); data.events.len()],
            bookings: vec![Vec::new(); data.problem.rooms.len() * classes],
            loads: vec![0; data.resources.len() * classes * quanta_per_day],
            classes,
            quanta_per_day,
        }
    }

    /// The open sections of `event`.
    #[inline]
    pub fn sections(&self, event: EventIndex) -> &[SectionIndex] {
        &self.open[event]
    }

    /// Every section, open or not, by index.
    pub fn all(&self) -> &[SectionState] {
        &self.all
    }

    /// The sections of `group`, open or not.
    #[inline]
    pub fn of_group(&self, group: GroupIndex) -> &[SectionState] {
        &self.all[group.get()..][..self.data.events[self.all[group].event].students_spared.len()]
    }

    /// The open section of `event` at `placement`.
    pub fn section_at(&self, event: EventIndex, placement: Placement) -> Option<SectionIndex> {
        self.sections(event).iter().copied().find(|&section| self[section].placement == placement)
    }

    /// The cohort that `section` belongs to.
    pub fn cohort(&self, section: SectionIndex) -> CohortIndex {
        self.data.events[self[section].event].cohort
    }

    /// The room option that `section` has, or last had.
    pub fn option(&self, section: SectionIndex) -> &'a RoomOption {
        self.data.option(self[section].event, self[section].placement)
    }

    /// The meetings that `section` has, or last had.
    #[inline]
    pub fn meetings(&self, section: SectionIndex) -> Meetings<'a> {
        self.data.meetings(self[section].event, self[section].placement)
    }

    /// The pin that `section` fulfils.
    pub fn pin(&self, section: SectionIndex) -> Option<&'a Pin> {
        self[section].pin.map(|pin| &self.data.events[self[section].event].pins[pin as usize])
    }

    /// The sections in `room` on the days of `class`, in order.
    #[inline]
    pub fn bookings(&self, room: RoomIndex, class: DayClass) -> &[Booking] {
        &self.bookings[room.get() * self.classes + class.index as usize]
    }

    /// The sections in `room` on any of `days`. A section comes once for each class of days.
    #[inline]
    pub fn bookings_on(&self, room: RoomIndex, days: DaySetIndex) -> impl Iterator<Item = &Booking> {
        self.data.day_sets[days].classes.iter().flat_map(move |&class| self.bookings(room, class))
    }

    /// The hold that `section` has on its room while it is open.
    pub fn booking(&self, section: SectionIndex) -> Booking {
        let (event, start) = (self[section].event, self[section].placement.time.quantum);
        let (end, cleared) =
            (start + self.data.events[event].length, start + self.option(section).length_with_changeover);
        Booking { start, section, event, end, cleared }
    }

    /// How much of `resource` is in use in each of `quanta` on the days of `class`.
    pub fn loads(&self, resource: ResourceIndex, class: DayClass, quanta: Range<u32>) -> &[u32] {
        &self.loads[self.load_range(resource, class, quanta)]
    }

    /// What a section of `event` with so many `students` uses of each resource at `placement`.
    #[inline]
    pub fn uses(
        &self,
        event: EventIndex,
        placement: Placement,
        students: u32,
    ) -> impl Iterator<Item = (ResourceIndex, u32)> + use<'a> {
        let (option, spec) = (self.data.option(event, placement), &self.data.problem.events[event].spec);
        let workplaces = move |&resource| (resource, students.min(option.seats).div_ceil(spec.students_per_workplace));
        option.uses.iter().copied().chain(option.uses_by_workplace.iter().map(workplaces))
    }

    /// Makes a group of `cohort`, whose sections are all closed.
    pub(super) fn create_group(&mut self, cohort: CohortIndex) -> GroupIndex {
        let (group, placement) = (GroupIndex::new(self.all.len()), Placement::default());
        let closed =
            |&event| SectionState { event, group, placement, is_open: false, pin: None, seats: 0, students: 0 };
        self.all.extend(self.data[cohort].events.iter().map(closed));
        group
    }

    pub(super) fn set_pin(&mut self, section: SectionIndex, pin: Option<u32>) {
        self.all[section].pin = pin;
    }

    /// Gives a closed section another placement.
    pub(super) fn set_placement(&mut self, section: SectionIndex, placement: Placement) {
        self.all[section].placement = placement;
        self.all[section].seats = self.option(section).seats;
    }

    /// Opens or closes `section` at its placement.
    pub(super) fn set_open(&mut self, section: SectionIndex, is_open: bool) {
        let (booking, meetings) = (self.booking(section), self.meetings(section));
        self.all[section].is_open = is_open;
        for class in meetings.classes {
            let bookings = &mut self.bookings[meetings.room.get() * self.classes + class.index as usize];
            let position = bookings.partition_point(|other| *other < booking);
            if is_open { bookings.insert(position, booking) } else { _ = bookings.remove(position) }
        }
        let open = &mut self.open[meetings.event];
        if is_open {
            open.push(section)
        } else {
            open.retain(|&other| other != section)
        }
        self.count_uses(section, is_open);
    }

    #[inline]
    pub(super) fn set_students(&mut self, section: SectionIndex, students: u32) {
        let uses_change = self[section].is_open && self.data.events[self[section].event].uses_assets_by_student;
        if uses_change {
            self.count_uses(section, false);
        }
        self.all[section].students = students;
        if uses_change {
            self.count_uses(section, true);
        }
    }

    fn count_uses(&mut self, section: SectionIndex, is_added: bool) {
        let SectionState { event, placement, students, .. } = self[section];
        for (resource, amount) in self.uses(event, placement, students) {
            let (meetings, change) = (self.meetings(section), if is_added { amount } else { amount.wrapping_neg() });
            for &class in meetings.classes {
                let range = self.load_range(resource, class, meetings.quanta());
                self.loads[range].iter_mut().for_each(|load| *load = load.wrapping_add(change));
            }
        }
    }

    fn load_range(&self, resource: ResourceIndex, class: DayClass, quanta: Range<u32>) -> Range<usize> {
        let day = (resource.get() * self.classes + class.index as usize) * self.quanta_per_day;
        day + quanta.start as usize..day + quanta.end as usize
    }
}

impl std::ops::Index<SectionIndex> for Placements<'_> {
    type Output = SectionState;

    #[inline]
    fn index(&self, section: SectionIndex) -> &SectionState {
        &self.all[section]
    }
}
