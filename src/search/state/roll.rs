//! Who sits in which section, with every student's days and the scores kept up to date.

use std::hash::BuildHasher;

use rand::{RngExt, SeedableRng};
use rustc_hash::FxBuildHasher;

use super::{Bits, Day, Discomfort, SectionIndex};
use crate::model::{DayIndex, EventIndex, Place, StudentIndex};
use crate::search::Rng;
use crate::search::layout::{Layout, PartyIndex};

/// When a section's students are in it.
#[derive(Clone, Copy)]
pub struct Hours<const W: usize> {
    pub day: DayIndex,
    pub quanta: Bits<W>,
}

/// A section's list of students, and the place they are told.
#[derive(Clone)]
struct Register<const W: usize> {
    place: Place,
    hours: Hours<W>,
    members: Vec<PartyIndex>,
    /// A hash of its event and start.
    stamp: u64,
}

/// The seating. Seating or unseating a party updates only its own students' day.
pub struct Roll<'a, const W: usize> {
    layout: &'a Layout,
    registers: Vec<Register<W>>,
    homes: Vec<Option<SectionIndex>>,
    /// Each party's position among its section's members.
    positions: Vec<u32>,
    /// By student, then day.
    days: Vec<Day<W>>,
    day_count: usize,
    /// By student, the sum of their sections' stamps.
    signatures: Vec<u64>,
    conflicts_by_student: Vec<u32>,
    /// The students with conflicts, and each one's position in that list.
    clashing: Vec<StudentIndex>,
    clashing_positions: Vec<u32>,
    conflicts: u64,
    changes: u64,
    pub weights: Discomfort<W>,
    /// Kept up to date only on request, since it doubles the cost of a seat.
    discomfort: Option<i64>,
}

impl<'a, const W: usize> Roll<'a, W> {
    /// Nobody seated.
    pub fn new(layout: &'a Layout) -> Self {
        let (students, calendar) = (&layout.problem.students, layout.problem.calendar());
        let mut days = Vec::with_capacity(students.len() * calendar.days.len());
        for student in students {
            days.extend(
                calendar.day_indices().map(|day| Day::blank(Bits::from_words(student.agenda.busy.day_words(day)))),
            );
        }
        Self {
            layout,
            registers: Vec::new(),
            homes: vec![None; layout.parties.count()],
            positions: vec![0; layout.parties.count()],
            days,
            day_count: calendar.days.len(),
            signatures: vec![0; students.len()],
            conflicts_by_student: vec![0; students.len()],
            clashing: Vec::new(),
            clashing_positions: vec![0; students.len()],
            conflicts: 0,
            changes: 0,
            weights: Discomfort::new(&layout.problem),
            discomfort: None,
        }
    }

    /// The section in which `party` sits.
    #[inline]
    pub fn home(&self, party: PartyIndex) -> Option<SectionIndex> {
        self.homes[party]
    }

    /// Each party's section.
    pub fn homes(&self) -> &[Option<SectionIndex>] {
        &self.homes
    }

    /// The parties in `section`, in no order.
    #[inline]
    pub fn members(&self, section: SectionIndex) -> &[PartyIndex] {
        &self.registers[section].members
    }

    /// When `section`'s students are in it.
    #[inline]
    pub fn hours(&self, section: SectionIndex) -> Hours<W> {
        self.registers[section].hours
    }

    /// Where `section`'s students are told to be.
    pub fn place(&self, section: SectionIndex) -> Place {
        self.registers[section].place
    }

    /// Every day of `student`.
    #[inline]
    pub fn week(&self, student: StudentIndex) -> &[Day<W>] {
        &self.days[student.get() * self.day_count..][..self.day_count]
    }

    /// One day of `student`.
    #[inline]
    pub fn day(&self, student: StudentIndex, day: DayIndex) -> &Day<W> {
        &self.days[student.get() * self.day_count + day.get()]
    }

    /// A number that changes when any other lab of the students of `party` does.
    #[inline]
    pub fn signature(&self, party: PartyIndex) -> u64 {
        let own = self.homes[party].map_or(0, |section| self.registers[section].stamp);
        let others =
            self.layout.parties.students(party).iter().map(|&student| self.signatures[student].wrapping_sub(own));
        others.fold(0, |all, one| all.rotate_left(7) ^ one)
    }

    /// The students with conflicts, in no order.
    pub fn clashing(&self) -> &[StudentIndex] {
        &self.clashing
    }

    /// The conflicts of `student`.
    #[inline]
    pub fn conflicts_of(&self, student: StudentIndex) -> u32 {
        self.conflicts_by_student[student]
    }

    /// The conflicts of all who are seated.
    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// The changes of all who are seated.
    pub fn changes(&self) -> u64 {
        self.changes
    }

    /// The changes of those in `section`.
    pub fn changes_of(&self, section: SectionIndex) -> u64 {
        self.members(section).iter().map(|&party| self.changes_in(party, section)).sum()
    }

    /// The discomfort of all who have an event. Counted afresh unless it is tracked.
    pub fn discomfort(&self) -> u64 {
        let attending = StudentIndex::all(self.conflicts_by_student.len())
            .filter(|&student| !self.layout.parties.of_student(student).is_empty());
        let recount = || attending.flat_map(|student| self.week(student)).map(|day| self.weights.of(day)).sum();
        self.discomfort.unwrap_or_else(recount) as u64
    }

    /// Begins or ends keeping the discomfort up to date.
    pub fn track_discomfort(&mut self, track: bool) {
        self.discomfort = track.then(|| self.discomfort() as i64);
    }

    /// Makes the register of a new section.
    pub(super) fn create(&mut self) {
        let hours = Hours { day: DayIndex::default(), quanta: Bits::NONE };
        self.registers.push(Register { place: Place::default(), hours, members: Vec::new(), stamp: 0 });
    }

    /// Tells an empty section's register its place.
    pub(super) fn announce(&mut self, section: SectionIndex, event: EventIndex, place: Place) {
        let register = &mut self.registers[section];
        debug_assert!(register.members.is_empty());
        register.place = place;
        register.stamp = Rng::seed_from_u64(FxBuildHasher.hash_one((event, place.start))).random();
        register.hours =
            Hours { day: place.start.day, quanta: Bits::of(place.start.quanta(self.layout.events[event].length)) };
    }

    #[inline]
    pub(super) fn seat(&mut self, party: PartyIndex, section: SectionIndex) {
        let hours = self.hours(section);
        for &student in self.layout.parties.students(party) {
            let day = *self.day(student, hours.day);
            if day.taken.meets(hours.quanta) {
                let added = if day.doubled.meets(hours.quanta) {
                    self.recount(student, hours).1
                } else {
                    day.overlap(hours.quanta)
                };
                self.set_conflicts(student, self.conflicts_of(student) + added);
            }
            self.set_day(student, hours.day, day.with(hours.quanta));
            self.signatures[student] = self.signatures[student].wrapping_add(self.registers[section].stamp);
        }
        self.changes += self.changes_in(party, section);
        let members = &mut self.registers[section].members;
        (self.homes[party], self.positions[party]) = (Some(section), members.len() as u32);
        members.push(party);
    }

    #[inline]
    pub(super) fn unseat(&mut self, party: PartyIndex, section: SectionIndex) {
        let (members, position) = (&mut self.registers[section].members, self.positions[party]);
        members.swap_remove(position as usize);
        if let Some(&moved) = members.get(position as usize) {
            self.positions[moved] = position;
        }
        self.homes[party] = None;
        self.changes -= self.changes_in(party, section);
        let hours = self.hours(section);
        for &student in self.layout.parties.students(party) {
            let before = self.day(student, hours.day);
            let mut day = before.without(hours.quanta);
            if before.doubled.meets(hours.quanta) {
                let removed;
                (day, removed) = self.recount(student, hours);
                self.set_conflicts(student, self.conflicts_of(student) - removed);
            }
            self.set_day(student, hours.day, day);
            self.signatures[student] = self.signatures[student].wrapping_sub(self.registers[section].stamp);
        }
    }

    /// A student's day from their seats, and the conflicts that one more lab in `hours` would add.
    /// The slow way, for where overlaps may be deeper than [`Day`] records.
    fn recount(&self, student: StudentIndex, hours: Hours<W>) -> (Day<W>, u32) {
        let mut day = Day::blank(self.day(student, hours.day).busy);
        let mut conflicts = day.overlap(hours.quanta);
        let labs = self.layout.parties.of_student(student).iter().filter_map(|&party| self.homes[party]);
        for lab in labs.map(|section| self.hours(section)).filter(|lab| lab.day == hours.day) {
            conflicts += (lab.quanta & hours.quanta).count();
            day = day.with(lab.quanta);
        }
        (day, conflicts)
    }

    #[inline]
    fn changes_in(&self, party: PartyIndex, section: SectionIndex) -> u64 {
        let published = self.layout.published.as_ref();
        published.map_or(0, |published| published.changes(&self.layout.parties[party], self.place(section)).into())
    }

    #[inline]
    fn set_day(&mut self, student: StudentIndex, day: DayIndex, new: Day<W>) {
        let old = &mut self.days[student.get() * self.day_count + day.get()];
        if let Some(discomfort) = &mut self.discomfort {
            *discomfort += self.weights.of(&new) - self.weights.of(old);
        }
        *old = new;
    }

    fn set_conflicts(&mut self, student: StudentIndex, new: u32) {
        let old = std::mem::replace(&mut self.conflicts_by_student[student], new);
        self.conflicts = self.conflicts + u64::from(new) - u64::from(old);
        if old == 0 && new > 0 {
            self.clashing_positions[student] = self.clashing.len() as u32;
            self.clashing.push(student);
        } else if old > 0 && new == 0 {
            let position = self.clashing_positions[student];
            self.clashing.swap_remove(position as usize);
            if let Some(&moved) = self.clashing.get(position as usize) {
                self.clashing_positions[moved] = position;
            }
        }
    }
}
