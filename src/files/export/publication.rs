//! A timetable spelled out for readers, with the wording that all the formats share.

use std::ops::Range;

use super::grid::{self, Row};
use crate::model::words::count;
use crate::model::{
    Clock, CommitmentKind, Date, Event, EventIndex, Id, Problem, Section, Student, StudentIndex, Timetable,
};
use crate::rules::{self, Clash, Overlap};

/// Everything that an export shows.
pub struct Publication<'a> {
    pub problem: &'a Problem,
    /// In the timetable's order: by event, then time.
    pub sittings: Vec<Sitting<'a>>,
    pub grid: Vec<Row<'a>>,
    /// By student, then time.
    pub clashes: Vec<Clash>,
}

/// A section with its ids, date and hours looked up.
pub struct Sitting<'a> {
    /// Its position among the publication's sittings.
    pub position: usize,
    pub section: &'a Section,
    pub event: &'a Event,
    pub room: &'a Id,
    pub date: Date,
    pub start: Clock,
    pub end: Clock,
}

/// The other side of a clash.
pub struct Obstacle<'a> {
    pub what: String,
    /// Why the student is busy. That is for the coordinator's eyes only.
    pub private_reason: Option<&'a str>,
    pub hours: Range<Clock>,
}

impl<'a> Publication<'a> {
    /// Spells out `timetable`.
    pub fn new(problem: &'a Problem, timetable: &'a Timetable) -> Self {
        let sitting = |(position, section): (usize, &'a Section)| {
            let (start, end) = problem.hours(section.event, section.place.start);
            let (event, room) = (&problem.events[section.event], &problem.rooms[section.place.room].spec.id);
            let date = problem.calendar().days[section.place.start.day];
            Sitting { position, section, event, room, date, start, end }
        };
        Self {
            problem,
            sittings: timetable.sections().iter().enumerate().map(sitting).collect(),
            grid: grid::rows(problem, timetable),
            clashes: rules::clashes(problem, timetable),
        }
    }

    /// The problem's name.
    pub fn title(&self) -> &str {
        Some(self.problem.spec.name.trim()).filter(|name| !name.is_empty()).unwrap_or("Lab timetable")
    }

    /// The sittings of each event that has any.
    pub fn by_event(&self) -> impl Iterator<Item = &[Sitting<'a>]> + Clone {
        self.sittings.chunk_by(|a, b| a.section.event == b.section.event)
    }

    /// Every sitting, in time order.
    pub fn in_time_order(&self) -> Vec<&Sitting<'a>> {
        let mut sittings = Vec::from_iter(&self.sittings);
        sittings.sort_by_key(|sitting| sitting.section.place);
        sittings
    }

    /// Each student who has a lab, with their sittings in time order.
    pub fn by_student(&self) -> impl Iterator<Item = (&'a Student, Vec<&Sitting<'a>>)> {
        let mut labs = vec![Vec::new(); self.problem.students.len()];
        for sitting in self.in_time_order() {
            sitting.section.students.iter().for_each(|&student| labs[student].push(sitting));
        }
        self.problem.students.iter().zip(labs).filter(|(_, labs)| !labs.is_empty())
    }

    /// What overlaps the lab that `student` has in `event`.
    pub fn obstacles(&self, student: StudentIndex, event: EventIndex) -> impl Iterator<Item = Obstacle<'a>> {
        let first = self.clashes.partition_point(|clash| clash.student < student);
        let own = self.clashes[first..].iter().take_while(move |clash| clash.student == student);
        own.filter_map(move |clash| match clash.with {
            _ if clash.event == event => Some(self.obstacle(clash.with)),
            Overlap::Lab { event: other, .. } if other == event => {
                Some(self.obstacle(Overlap::Lab { event: clash.event, place: clash.place }))
            }
            _ => None,
        })
    }

    /// Spells out what a lab overlaps.
    pub fn obstacle(&self, overlap: Overlap) -> Obstacle<'a> {
        match overlap {
            Overlap::Lab { event, place } => {
                let (start, end) = self.problem.hours(event, place.start);
                Obstacle { what: self.problem.events[event].title().into(), private_reason: None, hours: start..end }
            }
            Overlap::Commitment(position) => {
                let commitment = &self.problem.commitments[position as usize];
                let (what, private_reason) = match &commitment.kind {
                    CommitmentKind::Lecture { course } => (format!("lecture {course}"), None),
                    CommitmentKind::Busy { reason } => ("another commitment".into(), reason.as_deref()),
                };
                Obstacle { what, private_reason, hours: commitment.start..commitment.end }
            }
        }
    }
}

impl Sitting<'_> {
    /// Such as `08:00–10:00`.
    pub fn hours(&self) -> String {
        format!("{}–{}", self.start, self.end)
    }

    /// Such as `24 students`.
    pub fn head_count(&self) -> String {
        count(self.section.students.len(), "student")
    }
}

/// Such as `Monday 16 November 2009`.
pub fn long_date(date: Date) -> String {
    date.strftime("%A %-d %B %Y").to_string()
}

/// `text` with a space for each line break and control character.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}'), " ")
}
