//! A timetable as a file states it.

use rustc_hash::FxHashMap;

use super::{Clock, Date, Days, Id, Place, Problem, Section, Timetable};

/// A timetable in text ids and clock times. It may break any rule, and it outlives edits of the problem.
///
/// It has no waiting list: whoever has no seat is waiting.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Listing {
    pub meetings: Vec<ListedMeeting>,
}

/// The rows of a timetable file that differ in their student alone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ListedMeeting {
    pub event: Id,
    pub date: Date,
    pub start: Clock,
    pub end: Clock,
    pub room: Id,
    /// The name of its section. Without one, it is a section by itself.
    pub section: Option<Id>,
    pub teachers: Vec<Id>,
    pub students: Vec<Id>,
}

impl ListedMeeting {
    /// Spells out the first meeting of a section of `problem`.
    pub fn first_of(problem: &Problem, section: &Section) -> Self {
        let (start, end) = problem.hours(section.event, section.place.start);
        Self {
            event: problem.events[section.event].spec.id.clone(),
            date: problem.calendar().days[section.place.start.day],
            start,
            end,
            room: problem.rooms[section.place.room].spec.id.clone(),
            section: section.name.clone(),
            teachers: section.teachers.iter().map(|&teacher| problem.teachers[teacher].spec.id.clone()).collect(),
            students: section.students.iter().map(|&student| problem.students[student].id.clone()).collect(),
        }
    }

    /// The meeting's place, if `problem` has its room and a quantum that begins at its start.
    pub fn place(&self, problem: &Problem) -> Option<Place> {
        Some(Place { start: problem.calendar().slot_at(self.date, self.start)?, room: problem.room_named(&self.room)? })
    }
}

impl Listing {
    /// Spells out a timetable of `problem`, section by section.
    pub fn of(problem: &Problem, timetable: &Timetable) -> Self {
        let names = if problem.names_sections() { timetable.section_names(problem) } else { Vec::new() };
        let mut meetings = Vec::with_capacity(timetable.sections().len());
        for (position, section) in timetable.sections().iter().enumerate() {
            let first =
                ListedMeeting { section: names.get(position).cloned(), ..ListedMeeting::first_of(problem, section) };
            let copies = std::iter::repeat_n(first, section.days.len()).zip(section.days.iter());
            meetings.extend(copies.map(|(copy, &day)| ListedMeeting { date: problem.calendar().days[day], ..copy }));
        }
        Self { meetings }
    }

    /// The meetings of each section in time order. Sections come in the order in which they are first listed.
    pub fn sections(&self) -> Vec<Vec<&ListedMeeting>> {
        let (mut sections, mut by_name) = (Vec::<Vec<_>>::new(), FxHashMap::default());
        for meeting in &self.meetings {
            let next = sections.len();
            match meeting.section.as_ref().map(|name| *by_name.entry((&meeting.event, name)).or_insert(next)) {
                Some(position) if position < next => sections[position].push(meeting),
                _ => sections.push(vec![meeting]),
            }
        }
        sections.iter_mut().for_each(|meetings| meetings.sort_by_key(|meeting| (meeting.date, meeting.start)));
        sections
    }

    /// As much as `problem` has indices for. Unknown events, places, days and people are left out.
    /// A section has the start, room and people of its first meeting. What remains may still break rules.
    pub fn resolve(&self, problem: &Problem) -> Timetable {
        let calendar = problem.calendar();
        let resolve = |meetings: Vec<&ListedMeeting>| {
            let days = Days::new(meetings.iter().filter_map(|meeting| calendar.day_of(meeting.date)).collect())?;
            let first = meetings[0];
            let start = calendar.slot_at(calendar.days[days.first()], first.start)?;
            Some(Section {
                event: problem.event_named(&first.event)?,
                place: Place { start, room: problem.room_named(&first.room)? },
                days,
                students: first.students.iter().filter_map(|id| problem.student_named(id)).collect(),
                teachers: first.teachers.iter().filter_map(|id| problem.teacher_named(id)).collect(),
                name: first.section.clone(),
            })
        };
        Timetable::new(self.sections().into_iter().filter_map(resolve).collect())
    }
}
