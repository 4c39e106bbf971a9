//! The one form in which the checker reads a listing or a timetable.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::model::{
    Agenda, Clock, Date, DayIndex, EventIndex, Id, ListedMeeting, Listing, Problem, RoomIndex, Section, SiteIndex,
    Student, StudentIndex, TeacherIndex, TimeSet,
};

/// A timetable's meetings with their ids looked up in a problem. What the problem lacks is kept.
pub struct Resolved<'a> {
    pub problem: &'a Problem,
    /// Section by section, and in time order within each.
    pub meetings: Vec<ResolvedMeeting<'a>>,
    strangers: Strangers,
}

/// A meeting, which may lie off the grid or the calendar, or name an unknown event, room or teacher.
pub struct ResolvedMeeting<'a> {
    /// The position of its section among those that were resolved.
    pub section: usize,
    /// Its position in the listing, if it comes from one. That orders meetings which begin at once in one room.
    pub row: Option<usize>,
    /// Whether it is its section's first.
    pub is_first: bool,
    /// When its section's last meeting ends.
    pub section_ends: (Date, Clock),
    pub event_id: &'a Id,
    pub event: Option<EventIndex>,
    pub room_id: &'a Id,
    pub room: Option<RoomIndex>,
    pub site: Option<SiteIndex>,
    pub date: Date,
    pub day: Option<DayIndex>,
    pub start: Clock,
    pub end: Clock,
    /// The quanta that it touches.
    pub quanta: Range<u32>,
    /// In index order, repeats included.
    pub students: Cow<'a, [StudentIndex]>,
    /// In id order, repeats included.
    pub teachers: Vec<&'a Id>,
}

/// A meeting whose event and room are known. Most rules apply to these alone.
#[derive(Clone, Copy)]
pub struct KnownMeeting<'a> {
    pub meeting: &'a ResolvedMeeting<'a>,
    pub event: EventIndex,
    pub room: RoomIndex,
}

/// Listed students whom the problem does not know. Their indices follow those of its own.
#[derive(Default)]
struct Strangers {
    students: Vec<Student>,
    by_id: FxHashMap<Id, StudentIndex>,
}

impl<'a> Resolved<'a> {
    /// Reads a timetable as a file states it.
    pub fn of_listing(problem: &'a Problem, listing: &'a Listing) -> Self {
        let (mut strangers, mut meetings) = (Strangers::default(), Vec::with_capacity(listing.meetings.len()));
        for (section, listed) in listing.sections().into_iter().enumerate() {
            let last = listed[listed.len() - 1];
            meetings.extend(listed.into_iter().enumerate().map(|(position, listed)| ResolvedMeeting {
                section,
                row: listing.meetings.element_offset(listed),
                is_first: position == 0,
                section_ends: (last.date, last.end),
                ..ResolvedMeeting::listed(problem, listed, &mut strangers)
            }));
        }
        strangers.add_busy_times(problem);
        Self { problem, meetings, strangers }
    }

    /// Reads sections in the problem's own indices.
    pub fn of_sections(problem: &'a Problem, sections: impl IntoIterator<Item = &'a Section>) -> Self {
        let meetings = sections.into_iter().enumerate().flat_map(|(position, section)| {
            section.days.iter().map(move |&day| ResolvedMeeting::placed(problem, position, section, day))
        });
        Self { problem, meetings: meetings.collect(), strangers: Strangers::default() }
    }

    /// The meetings whose event and room are known.
    pub fn known(&self) -> impl Iterator<Item = KnownMeeting<'_>> {
        let meetings = self.meetings.iter();
        meetings.filter_map(|meeting| Some(KnownMeeting { meeting, event: meeting.event?, room: meeting.room? }))
    }

    /// The first meeting of each section, which stands for it.
    pub fn firsts(&self) -> impl Iterator<Item = &ResolvedMeeting<'a>> {
        self.meetings.iter().filter(|meeting| meeting.is_first)
    }

    /// The problem's students, and then the strangers.
    pub fn students(&self) -> impl Iterator<Item = &Student> {
        self.problem.students.iter().chain(&self.strangers.students)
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
}

impl<'a> ResolvedMeeting<'a> {
    /// `listed` as a section by itself.
    fn listed(problem: &Problem, listed: &'a ListedMeeting, strangers: &mut Strangers) -> Self {
        let ListedMeeting { event, date, start, end, room: room_id, section: _, teachers, students } = listed;
        let index = |id: &Id| problem.student_named(id).unwrap_or_else(|| strangers.index_of(problem, id));
        let room = problem.room_named(room_id);
        Self {
            section: 0,
            row: None,
            is_first: true,
            section_ends: (*date, *end),
            event_id: event,
            event: problem.event_named(event),
            room_id,
            room,
            site: room.and_then(|room| problem.rooms[room].site),
            date: *date,
            day: problem.calendar().day_of(*date),
            start: *start,
            end: *end,
            quanta: problem.calendar().touched(*start, *end),
            students: sorted(students.iter().map(index)).into(),
            teachers: sorted(teachers),
        }
    }

    fn placed(problem: &'a Problem, position: usize, section: &'a Section, day: DayIndex) -> Self {
        let Section { event, place, days, students, teachers, name: _ } = section;
        let (calendar, (start, end)) = (problem.calendar(), problem.hours(*event, place.start));
        Self {
            section: position,
            row: None,
            is_first: day == days.first(),
            section_ends: (calendar.days[days.last()], end),
            event_id: &problem.events[*event].spec.id,
            event: Some(*event),
            room_id: &problem.rooms[place.room].spec.id,
            room: Some(place.room),
            site: problem.rooms[place.room].site,
            date: calendar.days[day],
            day: Some(day),
            start,
            end,
            quanta: calendar.touched(start, end),
            students: Cow::Borrowed(students),
            teachers: sorted(teachers.iter().map(|&teacher| &problem.teachers[teacher].spec.id)),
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

    /// Those of its teachers whom the problem declares, each once.
    pub fn declared_teachers(&self, problem: &Problem) -> impl Iterator<Item = TeacherIndex> {
        self.teachers.chunk_by(|a, b| a == b).filter_map(|ids| problem.teacher_named(ids[0]))
    }

    /// The minutes that are lacking to travel between it and something else on its day.
    pub fn travel_lacking(&self, problem: &Problem, (start, end): (Clock, Clock), site: Option<SiteIndex>) -> u32 {
        let gap = self.start.max(start).minutes().saturating_sub(self.end.min(end).minutes());
        problem.travel_minutes(self.site, site).saturating_sub(gap)
    }
}

impl fmt::Display for ResolvedMeeting<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {} {}", self.event_id, self.date, self.start, self.room_id)
    }
}

impl Strangers {
    fn index_of(&mut self, problem: &Problem, id: &Id) -> StudentIndex {
        *self.by_id.entry(id.clone()).or_insert_with(|| {
            let teacher = problem.teacher_named(id);
            let agenda = teacher.map(|teacher| problem.teachers[teacher].agenda.clone());
            let agenda = agenda.unwrap_or_else(|| Agenda::empty(problem.calendar()));
            self.students.push(Student { id: id.clone(), name: None, agenda, events: vec![], teacher });
            StudentIndex::new(problem.students.len() + self.students.len() - 1)
        })
    }

    /// The busy table may name people whom no enrolment or roster does.
    fn add_busy_times(&mut self, problem: &Problem) {
        if self.students.is_empty() {
            return;
        }
        let calendar = problem.calendar();
        let with_site = problem.commitments.iter().zip(0..).filter(|(busy, _)| busy.site.is_some());
        let positions: FxHashMap<_, u32> =
            with_site.map(|(busy, position)| ((busy.day, busy.start, busy.end, busy.site), position)).collect();
        for row in &problem.tables.busy {
            let Some(index) = self.by_id.get(&row.student) else { continue };
            let agenda = &mut self.students[index.get() - problem.students.len()].agenda;
            let site = problem.site_of(row.site.as_ref(), row.room.as_ref());
            for day in calendar.days_named(row.date) {
                agenda.busy.insert(day, calendar.touched(row.start, row.end));
                agenda.commitments.extend(positions.get(&(day, row.start, row.end, site)));
            }
        }
    }
}

/// `items` in order.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}

/// What two ranges share.
pub fn common(a: &Range<u32>, b: &Range<u32>) -> Range<u32> {
    a.start.max(b.start)..a.end.min(b.end)
}

/// Each two of `items`, the earlier first.
pub fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(|(position, one)| items[position + 1..].iter().map(move |other| (one, other)))
}

/// The days from one date to another.
pub fn days_between(earlier: Date, later: Date) -> i64 {
    later.duration_since(earlier).as_hours() / 24
}
