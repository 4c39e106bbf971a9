//! A timetable as the screen shows it, with what the panels look up in it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::{
    Availability, Commitment, DayIndex, Listing, Pin, Place, Problem, RoomIndex, Scores, Section, Slot, Spec, SpecList,
    SpecPart, StudentIndex, TeacherIndex, TimeSet, Timetable,
};
use crate::rules::{self, Conflict, TeacherLoad, Verdict};
use crate::search::Solution;

/// Something that holds one meeting at a time, and so can be a row of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resource {
    Room(RoomIndex),
    Teacher(TeacherIndex),
}

impl Resource {
    /// The room's id, or the teacher's name.
    pub fn title(self, problem: &Problem) -> &str {
        match self {
            Self::Room(room) => &problem.rooms[room].spec.id,
            Self::Teacher(teacher) => problem.teachers[teacher].title(),
        }
    }

    /// Its entry in the problem file.
    pub fn part(self) -> SpecPart {
        match self {
            Self::Room(room) => SpecPart::Entry(SpecList::Rooms, room.get()),
            Self::Teacher(teacher) => SpecPart::Entry(SpecList::Teachers, teacher.get()),
        }
    }

    /// Its `available` and `unavailable` keys in `spec`.
    pub fn availability(self, spec: &mut Spec) -> &mut Availability {
        match self {
            Self::Room(room) => &mut spec.rooms[room].availability,
            Self::Teacher(teacher) => &mut spec.teachers[teacher].availability,
        }
    }

    /// When it can have a meeting.
    pub fn open(self, problem: &Problem) -> &TimeSet {
        match self {
            Self::Room(room) => &problem.rooms[room].open,
            Self::Teacher(teacher) => &problem.teachers[teacher].open,
        }
    }

    /// Its lectures and other commitments, as positions in [`Problem::commitments`].
    pub fn commitments(self, problem: &Problem) -> &[u32] {
        match self {
            Self::Room(room) => &problem.rooms[room].lectures,
            Self::Teacher(teacher) => &problem.teachers[teacher].agenda.commitments,
        }
    }
}

/// A valid timetable beside its own problem, or the bare rooms while there is none.
/// A room holds one meeting at a time, so the place of any meeting names its section.
#[derive(Clone, Debug)]
pub struct ShownTimetable {
    pub problem: Arc<Problem>,
    /// Its sections have names, where the problem's timetables have them.
    pub timetable: Arc<Timetable>,
    /// `None` while there is no timetable.
    pub scores: Option<Scores>,
    pub verdict: Verdict,
    /// By student, then time.
    pub conflicts: Vec<Conflict>,
    pub loads: Vec<TeacherLoad>,
    /// The students who sit elsewhere than in the published or saved timetable, if there is one.
    pub students_moved: Option<usize>,
    listing: Arc<Listing>,
    /// Positions in the timetable, in time order.
    by_resource: FxHashMap<Resource, Vec<usize>>,
    /// By the place of each section's first meeting.
    in_conflict: FxHashMap<Place, Vec<StudentIndex>>,
}

impl ShownTimetable {
    /// The rooms of `problem`, with nothing in them.
    pub fn bare(problem: Arc<Problem>) -> Self {
        Self {
            timetable: Arc::default(),
            scores: None,
            verdict: Verdict::default(),
            conflicts: Vec::new(),
            loads: vec![TeacherLoad::default(); problem.teachers.len()],
            students_moved: None,
            listing: Arc::default(),
            by_resource: FxHashMap::default(),
            in_conflict: FxHashMap::default(),
            problem,
        }
    }

    /// Prepares a solution of `problem` for the screen. Moves are counted from `baseline`.
    pub fn new(problem: Arc<Problem>, Solution { timetable, scores }: Solution, baseline: Option<&Listing>) -> Self {
        let timetable = if problem.names_sections() { Arc::new(with_names(&problem, &timetable)) } else { timetable };
        let (sections, mut shown) = (timetable.sections(), Self::bare(Arc::clone(&problem)));
        let mut in_time_order = Vec::from_iter(0..sections.len());
        in_time_order.sort_by_key(|&position| sections[position].place);
        for position in in_time_order {
            let teachers = sections[position].teachers.iter().map(|&teacher| Resource::Teacher(teacher));
            for resource in teachers.chain([Resource::Room(sections[position].place.room)]) {
                shown.by_resource.entry(resource).or_default().push(position);
            }
        }
        shown.conflicts = rules::conflicts(&problem, &timetable);
        for conflict in &shown.conflicts {
            conflict
                .sections
                .iter()
                .for_each(|key| shown.in_conflict.entry(key.place).or_default().push(conflict.student));
        }
        shown.in_conflict.values_mut().for_each(Vec::dedup);
        (shown.verdict, shown.loads) =
            (rules::verdict(&problem, &timetable), rules::teacher_loads(&problem, &timetable));
        shown.listing = Arc::new(Listing::of(&problem, &timetable));
        Self { timetable, scores: Some(scores), ..shown }.counted_from(baseline)
    }

    /// The same, with the students moved since `baseline`.
    pub fn counted_from(self, baseline: Option<&Listing>) -> Self {
        let moved = |baseline: &Listing| match *baseline == *self.listing {
            true => 0,
            false => rules::who_moved(&self.problem, baseline, &self.listing).students_moved(),
        };
        Self { students_moved: baseline.filter(|_| self.scores.is_some()).map(moved), ..self }
    }

    /// The timetable in text ids.
    pub fn listing(&self) -> Arc<Listing> {
        Arc::clone(&self.listing)
    }

    /// The sections of a room or teacher, in the order of their first meetings.
    pub fn sections_of(&self, resource: Resource) -> impl Iterator<Item = &Section> {
        self.by_resource.get(&resource).into_iter().flatten().map(|&position| &self.timetable.sections()[position])
    }

    /// The section that a room or teacher has during `slot`.
    pub fn section_of(&self, resource: Resource, slot: Slot) -> Option<&Section> {
        self.sections_of(resource)
            .find(|section| self.quanta(section).contains(&slot.quantum) && section.days.has(slot.day))
    }

    /// The section that is meeting at `place`.
    pub fn section_at(&self, place: Place) -> Option<&Section> {
        self.section_of(Resource::Room(place.room), place.start)
    }

    /// The commitments at `positions` that are on `day`.
    pub fn commitments_on(&self, positions: &[u32], day: DayIndex) -> impl Iterator<Item = &Commitment> {
        let all = positions.iter().map(|&position| &self.problem.commitments[position as usize]);
        all.filter(move |commitment| commitment.day == day)
    }

    /// The sections in which `student` sits.
    pub fn attended_by(&self, student: StudentIndex) -> Vec<&Section> {
        self.problem.students[student]
            .events
            .iter()
            .filter_map(|&event| self.timetable.seat_of(student, event))
            .collect()
    }

    /// The sections that `student` teaches.
    pub fn taught_by(&self, student: StudentIndex) -> Vec<&Section> {
        let teacher = self.problem.students[student].teacher.into_iter();
        teacher.flat_map(|teacher| self.sections_of(Resource::Teacher(teacher))).collect()
    }

    /// The quanta of each of its days that `section` takes.
    pub fn quanta(&self, section: &Section) -> Range<u32> {
        section.place.start.quanta(self.problem.events[section.event].length)
    }

    /// How many more students `section` can take.
    pub fn free_seats(&self, section: &Section) -> usize {
        let seats = self.problem.events[section.event].room_use(section.place.room).map_or(0, |usage| usage.seats);
        (seats as usize).saturating_sub(section.students.len())
    }

    /// The pin that holds `section`.
    pub fn pin_of(&self, section: &Section) -> Option<&Pin> {
        self.problem.events[section.event].pins.iter().find(|pin| pin.place == section.place)
    }

    /// Whether a pin keeps `student` in `section`.
    pub fn is_pinned_in(&self, student: StudentIndex, section: &Section) -> bool {
        self.pin_of(section).is_some_and(|pin| pin.students.contains(&student))
    }

    /// The students with a conflict in which `section` takes part.
    pub fn in_conflict(&self, section: &Section) -> &[StudentIndex] {
        self.in_conflict.get(&section.place).map_or(&[], Vec::as_slice)
    }

    /// The conflicts of `student`, in time order.
    pub fn conflicts_of(&self, student: StudentIndex) -> &[Conflict] {
        let rest = &self.conflicts[self.conflicts.partition_point(|conflict| conflict.student < student)..];
        &rest[..rest.partition_point(|conflict| conflict.student == student)]
    }
}

fn with_names(problem: &Problem, timetable: &Timetable) -> Timetable {
    let named = timetable.sections().iter().zip(timetable.section_names(problem));
    Timetable::new(named.map(|(section, name)| Section { name: Some(name), ..section.clone() }).collect())
}
