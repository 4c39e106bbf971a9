//! A terse way to write a problem.

use std::sync::Arc;

use jiff::ToSpan;

use crate::model::{
    AssetSpec, AssetUnit, BusyRow, Calendar, Date, EnrolmentRow, EventSpec, Id, LectureRow, OrderSpec, PinSpec,
    Problem, RoomSpec, Spec, Tables, TeamRow, Window,
};

/// A problem in the writing. Students are numbers, and each event is a course of its own.
///
/// `Draft::new(2, "08:00-12:00").room("R", 10).event("A", 120, &["R"], 0..15).busy(0..2, "Mon").build()`
#[derive(Clone, Debug)]
pub struct Draft {
    pub spec: Spec,
    pub tables: Tables,
}

/// The window that `text` spells.
pub fn window(text: &str) -> Window {
    text.parse().unwrap()
}

/// The id of student `number`. Ids sort as their numbers do.
pub fn student(number: usize) -> Id {
    format!("s{number:03}").into()
}

/// The date so many days after Monday, 7 January 2030.
pub(super) fn date(days_later: u32) -> Date {
    jiff::civil::date(2030, 1, 7) + i64::from(days_later).days()
}

impl Draft {
    /// So many `days` from a Monday, open for `hours`, in quanta of an hour.
    pub fn new(days: u32, hours: &str) -> Self {
        let (opens, closes) = window(hours).span();
        Self::of(Calendar { opens, closes, quantum_minutes: 60, ..Calendar::of_days((0..days).map(date).collect()) })
    }

    /// Nothing but `calendar`.
    pub fn of(calendar: Calendar) -> Self {
        Self { spec: Spec::new("Test".into(), calendar), tables: Tables::default() }
    }

    /// Adds a room.
    pub fn room(mut self, id: &str, workplaces: u32) -> Self {
        self.spec.rooms.push(RoomSpec { id: id.into(), workplaces, ..RoomSpec::default() });
        self
    }

    /// Changes the room that was added last.
    pub fn room_with(mut self, change: impl FnOnce(&mut RoomSpec)) -> Self {
        change(self.spec.rooms.last_mut().unwrap());
        self
    }

    /// Adds an asset.
    pub fn asset(mut self, id: &str, quantity: u32, per: AssetUnit) -> Self {
        self.spec.assets.push(AssetSpec { id: id.into(), quantity, per, ..AssetSpec::default() });
        self
    }

    /// Adds an event that `students` attend.
    pub fn event(mut self, id: &str, minutes: u32, rooms: &[&str], students: impl IntoIterator<Item = usize>) -> Self {
        let event = EventSpec::new(id.into(), minutes, rooms.iter().map(|&room| room.into()).collect());
        self.add_event(event, students);
        self
    }

    /// Changes the event that was added last.
    pub fn with(mut self, change: impl FnOnce(&mut EventSpec)) -> Self {
        change(self.spec.events.last_mut().unwrap());
        self
    }

    /// Limits the last event to `windows`.
    pub fn during(self, windows: &[&str]) -> Self {
        self.with(|event| event.availability.available = Some(windows.iter().map(|text| window(text)).collect()))
    }

    /// Puts the last event after `earlier`.
    pub fn after(self, earlier: &str, days: u32) -> Self {
        self.with(|event| event.after.push(OrderSpec { event: earlier.into(), days, each_student: false }))
    }

    /// Pins a section of the last event, with `students`, at a time such as `Mon 08:00`.
    pub fn pin(mut self, when: &str, room: &str, students: &[usize]) -> Self {
        let (day, start) = when.split_once(' ').unwrap();
        let calendar = &self.spec.calendar;
        self.spec.pins.push(PinSpec {
            event: self.last_event(),
            date: calendar.days[window(day).days(calendar).next().unwrap()],
            start: start.parse().unwrap(),
            room: room.into(),
            students: students.iter().copied().map(student).collect(),
            teachers: Vec::new(),
        });
        self
    }

    /// Makes `students` a team of the last event.
    pub fn team(mut self, students: impl IntoIterator<Item = usize>) -> Self {
        self.add_team(&self.last_event(), students);
        self
    }

    /// Gives `students` a commitment during a window such as `Mon 08:00-10:00`.
    pub fn busy(mut self, students: impl IntoIterator<Item = usize>, when: &str) -> Self {
        students.into_iter().for_each(|number| self.add_busy(student(number), window(when)));
        self
    }

    /// Gives `students` a lecture of `course` during a window.
    pub fn lecture(mut self, course: &str, students: impl IntoIterator<Item = usize>, when: &str) -> Self {
        self.enrol(&course.into(), students);
        self.add_lecture(&course.into(), window(when), None);
        self
    }

    /// The problem.
    pub fn build(self) -> Problem {
        Problem::build(self.spec, Arc::new(self.tables))
    }

    pub(super) fn add_event(&mut self, event: EventSpec, students: impl IntoIterator<Item = usize>) {
        self.enrol(&event.id, students);
        self.spec.events.push(EventSpec { courses: vec![event.id.clone()], ..event });
    }

    pub(super) fn add_team(&mut self, course: &Id, students: impl IntoIterator<Item = usize>) {
        let team = Id::from(format!("t{}", self.tables.teams.len()));
        let row = |number| TeamRow { course: course.clone(), team: team.clone(), student: student(number) };
        self.tables.teams.extend(students.into_iter().map(row));
    }

    pub(super) fn add_busy(&mut self, person: Id, when: Window) {
        let (start, end) = when.span();
        self.tables.busy.push(BusyRow {
            student: person,
            date: when.day.unwrap(),
            start,
            end,
            reason: None,
            room: None,
            site: None,
        });
    }

    pub(super) fn add_lecture(&mut self, course: &Id, when: Window, room: Option<Id>) {
        let ((start, end), date) = (when.span(), when.day.unwrap());
        self.tables.lectures.push(LectureRow {
            course: course.clone(),
            group: None,
            date,
            start,
            end,
            room,
            site: None,
            teacher: None,
        });
    }

    pub(super) fn enrol(&mut self, course: &Id, students: impl IntoIterator<Item = usize>) {
        let row = |number| EnrolmentRow { student: student(number), course: course.clone(), group: None, name: None };
        self.tables.enrolments.extend(students.into_iter().map(row));
    }

    pub(super) fn last_event(&self) -> Id {
        self.spec.events.last().unwrap().id.clone()
    }
}
