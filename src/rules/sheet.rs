//! The one form in which the checker reads a listing or a timetable.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::model::{
    Clock, Date, DayIndex, EventIndex, Id, ListedMeeting, Listing, Problem, RoomIndex, Section, Student, StudentIndex,
    TimeSet, Timetable,
};

/// A timetable beside its problem, with whatever it names that the problem lacks.
pub(super) struct Sheet<'a> {
    pub problem: &'a Problem,
    pub entries: Vec<Entry<'a>>,
    strangers: Strangers,
}

/// A section, which may lie off the grid or the calendar, or name an unknown event or room.
pub(super) struct Entry<'a> {
    pub event_id: &'a Id,
    pub event: Option<EventIndex>,
    pub room_id: &'a Id,
    pub room: Option<RoomIndex>,
    pub date: Date,
    pub day: Option<DayIndex>,
    pub start: Clock,
    pub end: Clock,
    /// The quanta that it touches.
    pub quanta: Range<u32>,
    /// As listed, repeats included.
    pub students: Cow<'a, [StudentIndex]>,
}

/// An entry whose event and room are known. Most rules apply to these alone.
#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    pub entry: &'a Entry<'a>,
    pub event: EventIndex,
    pub room: RoomIndex,
}

/// Listed students whom the problem does not know. Their indices follow those of its own.
#[derive(Default)]
struct Strangers {
    students: Vec<Student>,
    by_id: FxHashMap<Id, StudentIndex>,
}

impl<'a> Sheet<'a> {
    /// Reads a timetable as a file states it.
    pub fn of_listing(problem: &'a Problem, listing: &'a Listing) -> Self {
        let mut strangers = Strangers::default();
        let entries = listing.meetings.iter().map(|listed| Entry::listed(problem, listed, &mut strangers)).collect();
        strangers.add_busy_times(problem);
        Self { problem, entries, strangers }
    }

    /// Reads a timetable in the problem's own indices.
    pub fn of_timetable(problem: &'a Problem, timetable: &'a Timetable) -> Self {
        let entries = timetable.sections().iter().map(|section| Entry::placed(problem, section)).collect();
        Self { problem, entries, strangers: Strangers::default() }
    }

    /// The entries whose event and room are known, in listed order.
    pub fn known(&self) -> impl Iterator<Item = Known<'_>> {
        self.entries.iter().filter_map(|entry| Some(Known { entry, event: entry.event?, room: entry.room? }))
    }

    /// A student of the problem, or a stranger.
    pub fn student(&self, index: StudentIndex) -> &Student {
        let own = &self.problem.students;
        own.get(index.get()).unwrap_or_else(|| &self.strangers.students[index.get() - own.len()])
    }

    /// The student or stranger with this id.
    pub fn student_named(&self, id: &str) -> Option<StudentIndex> {
        self.problem.student_named(id).or_else(|| self.strangers.by_id.get(id).copied())
    }

    /// Each student and stranger, with their entries in time order.
    pub fn diaries(&self) -> impl Iterator<Item = (&Student, Vec<&Entry<'a>>)> {
        let mut in_time_order = Vec::from_iter(&self.entries);
        in_time_order.sort_by_key(|entry| (entry.date, entry.start));
        let mut diaries = vec![Vec::new(); self.problem.students.len() + self.strangers.students.len()];
        for entry in in_time_order {
            entry.students.iter().for_each(|&student| diaries[student].push(entry));
        }
        self.problem.students.iter().chain(&self.strangers.students).zip(diaries)
    }
}

impl<'a> Entry<'a> {
    fn listed(problem: &Problem, listed: &'a ListedMeeting, strangers: &mut Strangers) -> Self {
        let index = |id: &Id| problem.student_named(id).unwrap_or_else(|| strangers.index_of(problem, id));
        Self {
            event_id: &listed.event,
            event: problem.event_named(&listed.event),
            room_id: &listed.room,
            room: problem.room_named(&listed.room),
            date: listed.date,
            day: problem.calendar().day_of(listed.date),
            start: listed.start,
            end: listed.end,
            quanta: problem.calendar().touched(listed.start, listed.end),
            students: listed.students.iter().map(index).collect(),
        }
    }

    fn placed(problem: &'a Problem, Section { event, place, students, .. }: &'a Section) -> Self {
        let (start, end) = problem.hours(*event, place.start);
        Self {
            event_id: &problem.events[*event].spec.id,
            event: Some(*event),
            room_id: &problem.rooms[place.room].spec.id,
            room: Some(place.room),
            date: problem.calendar().days[place.start.day],
            day: Some(place.start.day),
            start,
            end,
            quanta: problem.calendar().touched(start, end),
            students: Cow::Borrowed(students),
        }
    }

    /// Its length by the clock, which is negative if it ends before it starts.
    pub fn minutes(&self) -> i64 {
        i64::from(self.end.minutes()) - i64::from(self.start.minutes())
    }

    /// Whether `open` has every quantum that it touches. Nothing is open outside the calendar.
    pub fn lies_within(&self, open: &TimeSet) -> bool {
        self.quanta.is_empty() || self.day.is_some_and(|day| open.covers(day, self.quanta.clone()))
    }
}

impl fmt::Display for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {} {}", self.event_id, self.date, self.start, self.room_id)
    }
}

impl Strangers {
    fn index_of(&mut self, problem: &Problem, id: &Id) -> StudentIndex {
        *self.by_id.entry(id.clone()).or_insert_with(|| {
            let agenda = crate::model::Agenda::empty(problem.calendar());
            self.students.push(Student { id: id.clone(), name: None, agenda, events: vec![], teacher: None });
            StudentIndex::new(problem.students.len() + self.students.len() - 1)
        })
    }

    /// The busy table may name people whom no enrolment or roster does.
    fn add_busy_times(&mut self, problem: &Problem) {
        let calendar = problem.calendar();
        for row in &problem.tables.busy {
            if let Some(index) = self.by_id.get(&row.student) {
                let busy = &mut self.students[index.get() - problem.students.len()].agenda.busy;
                calendar.days_named(row.date).for_each(|day| busy.insert(day, calendar.touched(row.start, row.end)));
            }
        }
    }
}
