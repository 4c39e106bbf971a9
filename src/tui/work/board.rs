//! A timetable as the screen shows it, with what the panels look up in it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::{
    Commitment, DayIndex, Listing, Pin, Place, Problem, RoomIndex, Scores, Section, StudentIndex, Timetable,
};
use crate::rules::{self, Clash, Overlap};
use crate::search::Solution;
use crate::tui::words;

/// A valid timetable beside its own problem, or the bare rooms while there is none.
/// A room holds one section at a time, so a place names a section.
#[derive(Debug)]
pub struct Board {
    pub problem: Arc<Problem>,
    pub timetable: Arc<Timetable>,
    /// `None` while there is no timetable.
    pub scores: Option<Scores>,
    /// By student, then time.
    pub clashes: Vec<Clash>,
    /// Each room's sections in time order, as positions in the timetable.
    by_room: Vec<Vec<usize>>,
    clashing: FxHashMap<Place, Vec<StudentIndex>>,
}

impl Board {
    /// The rooms of `problem`, with nothing in them.
    pub fn bare(problem: Arc<Problem>) -> Self {
        let nothing = Solution { timetable: Arc::default(), scores: Scores::default() };
        Self { scores: None, ..Self::new(problem, nothing) }
    }

    /// Lays out a solution of `problem`.
    pub fn new(problem: Arc<Problem>, Solution { timetable, scores }: Solution) -> Self {
        let sections = timetable.sections();
        let mut by_room = vec![Vec::new(); problem.rooms.len()];
        sections.iter().enumerate().for_each(|(position, section)| by_room[section.place.room].push(position));
        by_room.iter_mut().for_each(|room| room.sort_by_key(|&position| sections[position].place));
        let clashes = rules::clashes(&problem, &timetable);
        let mut clashing: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for clash in &clashes {
            places_of(clash).for_each(|place| clashing.entry(place).or_default().push(clash.student));
        }
        clashing.values_mut().for_each(Vec::dedup);
        Self { problem, timetable, scores: Some(scores), clashes, by_room, clashing }
    }

    /// The timetable in text ids.
    pub fn listing(&self) -> Listing {
        Listing::of(&self.problem, &self.timetable)
    }

    /// The sections in `room`, in time order.
    pub fn sections_in(&self, room: RoomIndex) -> impl Iterator<Item = &Section> {
        let positions = self.by_room.get(room.get()).into_iter().flatten();
        positions.map(|&position| &self.timetable.sections()[position])
    }

    /// The section that is running at `place`.
    pub fn section_at(&self, place: Place) -> Option<&Section> {
        let runs = |section: &&Section| {
            section.place.start.day == place.start.day && self.quanta(section).contains(&place.start.quantum)
        };
        self.sections_in(place.room).find(runs)
    }

    /// The lectures in `room` on `day`.
    pub fn lectures_in(&self, room: RoomIndex, day: DayIndex) -> impl Iterator<Item = &Commitment> {
        self.commitments(self.problem.rooms.get(room.get()).map_or(&[], |room| &room.lectures), day)
    }

    /// The lectures and other commitments of `student` on `day`.
    pub fn commitments_of(&self, student: StudentIndex, day: DayIndex) -> impl Iterator<Item = &Commitment> {
        self.commitments(&self.problem.students[student].agenda.commitments, day)
    }

    fn commitments(&self, positions: &[u32], day: DayIndex) -> impl Iterator<Item = &Commitment> {
        let all = positions.iter().map(|&position| &self.problem.commitments[position as usize]);
        all.filter(move |commitment| commitment.day == day)
    }

    /// The sections in which `student` sits, in time order.
    pub fn labs_of(&self, student: StudentIndex) -> Vec<&Section> {
        let events = self.problem.students[student].events.iter();
        let mut labs = Vec::from_iter(events.filter_map(|&event| self.timetable.seat_of(student, event)));
        labs.sort_by_key(|section| section.place);
        labs
    }

    /// The quanta of its day that `section` takes.
    pub fn quanta(&self, section: &Section) -> Range<u32> {
        section.place.start.quanta(self.problem.events[section.event].length)
    }

    /// The pin that holds `section`.
    pub fn pin_of(&self, section: &Section) -> Option<&Pin> {
        self.problem.events[section.event].pins.iter().find(|pin| pin.place == section.place)
    }

    /// The students of `section` for whom it overlaps something.
    pub fn clashing_in(&self, section: &Section) -> &[StudentIndex] {
        self.clashing.get(&section.place).map_or(&[], Vec::as_slice)
    }

    /// The clashes of `student`, in time order.
    pub fn clashes_of(&self, student: StudentIndex) -> &[Clash] {
        let rest = &self.clashes[self.clashes.partition_point(|clash| clash.student < student)..];
        &rest[..rest.partition_point(|clash| clash.student == student)]
    }

    /// What `section` overlaps for `student`, or would if they sat in it: `lecture 31500 11:00-13:00, Motors 12:00-14:00`.
    pub fn overlaps(&self, student: StudentIndex, section: &Section) -> String {
        let (problem, day, own) = (&*self.problem, section.place.start.day, self.quanta(section));
        let fixed = self.commitments_of(student, day).map(|other| (words::commitment(other), (other.start, other.end)));
        let labs =
            self.labs_of(student).into_iter().filter(|lab| lab.event != section.event && lab.place.start.day == day);
        let labs =
            labs.map(|lab| (problem.events[lab.event].title().to_owned(), problem.hours(lab.event, lab.place.start)));
        let overlapping = fixed.chain(labs).filter(|&(_, (start, end))| {
            let theirs = problem.calendar().touched(start, end);
            theirs.start.max(own.start) < theirs.end.min(own.end)
        });
        overlapping.map(|(name, (start, end))| format!("{name} {start}-{end}")).collect::<Vec<_>>().join(", ")
    }

    /// Where the sections with a conflict are, in time order.
    pub fn clashing_places(&self) -> Vec<Place> {
        let mut places = Vec::from_iter(self.clashing.keys().copied());
        places.sort_unstable();
        places
    }

    /// How many students have a conflict.
    pub fn students_in_conflict(&self) -> usize {
        self.clashes.chunk_by(|a, b| a.student == b.student).count()
    }
}

/// The one or two sections that take part in `clash`.
pub fn places_of(clash: &Clash) -> impl Iterator<Item = Place> + use<> {
    let other = match clash.with {
        Overlap::Lab { place, .. } => Some(place),
        Overlap::Commitment(_) => None,
    };
    [clash.place].into_iter().chain(other)
}
