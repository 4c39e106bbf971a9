//! A timetable spelled out for readers, with the wording that all the formats share.

use super::grid::{self, RoomDay};
use super::groups::{self, Group, GroupSet};
use crate::model::words::{self, count};
use crate::model::{
    Clock, CommitmentKind, Date, DayIndex, Event, EventIndex, Id, Problem, Section, StudentIndex, Teacher, Timetable,
};
use crate::rules::{self, Conflict, ConflictKind};

/// Everything that an export shows.
pub struct Publication<'a> {
    pub problem: &'a Problem,
    pub timetable: &'a Timetable,
    /// In the timetable's order: by event, then time.
    pub sections: Vec<PublishedSection<'a>>,
    pub group_sets: Vec<GroupSet<'a>>,
    /// The rows of the typical week, and then those of the dates that have a one-off section.
    pub grid: Vec<RoomDay<'a>>,
    /// By student.
    pub conflicts: Vec<Conflict>,
}

/// A section with its ids, dates and hours looked up.
pub struct PublishedSection<'a> {
    /// Its position in the timetable.
    pub position: usize,
    pub section: &'a Section,
    pub event: &'a Event,
    /// Its name, if the problem's sections have names.
    pub name: Option<Id>,
    pub room: &'a Id,
    pub teachers: Vec<&'a Teacher>,
    pub dates: Vec<Date>,
    pub start: Clock,
    pub end: Clock,
}

/// A section on one of its dates, which is the `nth` from 0.
#[derive(Clone, Copy)]
pub struct PublishedMeeting<'a> {
    pub of: &'a PublishedSection<'a>,
    pub nth: usize,
}

impl<'a> Publication<'a> {
    /// Spells out `timetable`.
    pub fn new(problem: &'a Problem, timetable: &'a Timetable) -> Self {
        let names = if problem.names_sections() { timetable.section_names(problem) } else { Vec::new() };
        let published = |(position, section): (usize, &'a Section)| {
            let (start, end) = problem.hours(section.event, section.place.start);
            PublishedSection {
                position,
                section,
                event: &problem.events[section.event],
                name: names.get(position).cloned(),
                room: &problem.rooms[section.place.room].spec.id,
                teachers: section.teachers.iter().map(|&teacher| &problem.teachers[teacher]).collect(),
                dates: section.days.iter().map(|&day| problem.calendar().days[day]).collect(),
                start,
                end,
            }
        };
        let sections: Vec<_> = timetable.sections().iter().enumerate().map(published).collect();
        let mut conflicts = rules::conflicts(problem, timetable);
        conflicts.sort_by_key(|conflict| conflict.student);
        let (group_sets, grid) = (groups::sets(&sections), grid::rows(problem, timetable));
        Self { problem, timetable, sections, group_sets, grid, conflicts }
    }

    /// The problem's name.
    pub fn title(&self) -> &str {
        Some(self.problem.spec.name.trim()).filter(|name| !name.is_empty()).unwrap_or("Lab timetable")
    }

    /// The sections of each event that has any.
    pub fn by_event(&self) -> impl Iterator<Item = &[PublishedSection<'a>]> + Clone {
        self.sections.chunk_by(|a, b| a.section.event == b.section.event)
    }

    /// Every section, in the order of the first meetings.
    pub fn in_time_order(&self) -> Vec<&PublishedSection<'a>> {
        let mut sections = Vec::from_iter(&self.sections);
        sections.sort_by_key(|own| own.section.place);
        sections
    }

    /// Each student who has a seat, with their sections in time order.
    pub fn by_student(&self) -> impl Iterator<Item = (StudentIndex, Vec<&PublishedSection<'a>>)> {
        let mut seats = vec![Vec::new(); self.problem.students.len()];
        for own in self.in_time_order() {
            own.section.students.iter().for_each(|&student| seats[student].push(own));
        }
        StudentIndex::all(seats.len()).zip(seats).filter(|(_, seats)| !seats.is_empty())
    }

    /// Every teacher, with their sections in time order, if any.
    pub fn by_teacher(&self) -> impl Iterator<Item = (&'a Teacher, Vec<&PublishedSection<'a>>)> {
        let mut duties = vec![Vec::new(); self.problem.teachers.len()];
        for own in self.in_time_order() {
            own.section.teachers.iter().for_each(|&teacher| duties[teacher].push(own));
        }
        self.problem.teachers.iter().zip(duties)
    }

    /// The sections of `group`, in time order.
    pub fn sections_of(&self, group: &Group) -> Vec<&PublishedSection<'a>> {
        group.sections.iter().map(|&position| &self.sections[position]).collect()
    }

    /// Each event that has a waiting list, and who is on it.
    pub fn waiting_lists(&self) -> Vec<(EventIndex, Vec<StudentIndex>)> {
        let lists = self.problem.event_indices().map(|event| (event, self.timetable.waiting(self.problem, event)));
        lists.filter(|(_, students)| !students.is_empty()).collect()
    }

    /// The conflicts of `student`.
    pub fn conflicts_of(&self, student: StudentIndex) -> &[Conflict] {
        let later = &self.conflicts[self.conflicts.partition_point(|conflict| conflict.student < student)..];
        &later[..later.partition_point(|conflict| conflict.student == student)]
    }

    /// What a conflict is, for anyone to read. Why a student is busy is for the coordinator alone.
    pub fn in_public_words(&self, conflict: &Conflict) -> String {
        let commitment = match conflict.kind {
            ConflictKind::Busy { commitment } => Some(commitment),
            ConflictKind::Travel { commitment, .. } => commitment,
            ConflictKind::Lab
            | ConflictKind::Teaching
            | ConflictKind::Limit { .. }
            | ConflictKind::Order { .. }
            | ConflictKind::Waiting => None,
        };
        let text = conflict.what(self.problem);
        match commitment.map(|position| &self.problem.commitments[position as usize].kind) {
            Some(busy @ CommitmentKind::Busy { .. }) => text.replace(&words::commitment(busy), "another commitment"),
            _ => text,
        }
    }

    /// Such as `Mon 7 Jan`, or `Mon Wed in weeks 1-6,8`.
    pub fn days(&self, days: &[DayIndex]) -> String {
        words::days(self.problem.calendar(), days)
    }
}

impl PublishedSection<'_> {
    /// Such as `08:00–10:00`.
    pub fn hours(&self) -> String {
        format!("{}–{}", self.start, self.end)
    }

    /// Such as `24 students`.
    pub fn head_count(&self) -> String {
        count(self.section.students.len(), "student")
    }

    /// Its event's id, and its own name if it has one: `CHEM G2`.
    pub fn label(&self) -> String {
        let id = &self.event.spec.id;
        self.name.as_ref().map_or(id.to_string(), |name| format!("{id} {name}"))
    }

    /// Such as `section G2`. Empty if it has no name.
    pub fn name_in_words(&self) -> String {
        self.name.as_ref().map(|name| format!("section {name}")).unwrap_or_default()
    }

    /// Such as `Ada, Ben`.
    pub fn teacher_names(&self) -> String {
        Vec::from_iter(self.teachers.iter().map(|teacher| teacher.title())).join(", ")
    }

    /// Whether `student` has a seat in it.
    pub fn seats(&self, student: StudentIndex) -> bool {
        self.section.students.binary_search(&student).is_ok()
    }
}

impl PublishedMeeting<'_> {
    /// The date that it is on.
    pub fn date(self) -> Date {
        self.of.dates[self.nth]
    }
}

/// Every meeting of `sections`, in time order.
pub fn meetings<'a>(sections: impl IntoIterator<Item = &'a PublishedSection<'a>>) -> Vec<PublishedMeeting<'a>> {
    let each = |of: &'a PublishedSection<'a>| (0..of.dates.len()).map(move |nth| PublishedMeeting { of, nth });
    let mut meetings: Vec<_> = sections.into_iter().flat_map(each).collect();
    meetings.sort_by_key(|meeting| (meeting.date(), meeting.of.start, meeting.of.section.place.room));
    meetings
}

/// The texts that are not empty, with dots between them.
pub fn dotted<const N: usize>(texts: [&str; N]) -> String {
    Vec::from_iter(texts.into_iter().filter(|text| !text.is_empty())).join(" · ")
}

/// Such as `Monday 16 November 2009`.
pub fn long_date(date: Date) -> String {
    date.strftime("%A %-d %B %Y").to_string()
}

/// `text` with a space for each line break and control character.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}'), " ")
}
