//! The grid of rooms or teachers by time: which rows and days it has, and where its cursor is.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Filter;
use super::weeks::{self, SampleWeek};
use crate::model::{DayIndex, DayPattern, EventIndex, Place, Problem, RoomIndex, Section, Slot, TeacherIndex, Weekday};
use crate::tui::paint::Selection;
use crate::tui::work::{Resource, ShownTimetable};

/// How much time the grid's width holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Zoom {
    Term,
    #[default]
    Week,
    Day,
    Quanta,
}

/// A row of the grid. In the typical week, a room or teacher has one for each kind of week.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GridRow {
    pub resource: Resource,
    pub week: Option<SampleWeek>,
}

impl GridRow {
    /// The day that the row shows in `column`.
    pub fn day(&self, column: usize) -> DayIndex {
        self.week.as_ref().map_or(DayIndex::new(column), |week| week.days[column])
    }
}

/// What part of the grid is in view, and where the cursor is. Its columns are days, or weekdays in the typical week.
#[derive(Debug)]
pub struct GridView {
    pub zoom: Zoom,
    pub filter: Option<Filter>,
    pub by_teacher: bool,
    /// Whether it shows the typical week, in place of the calendar's days.
    pub typical: bool,
    pub rows: Vec<GridRow>,
    /// The cursor's row.
    pub selection: Selection,
    pub column: usize,
    pub quantum: u32,
    pub(super) scroll: usize,
    pub(super) problem: Arc<Problem>,
    weekdays: Vec<Weekday>,
    /// The sample weeks of each list of events, for `problem`.
    sample_weeks: FxHashMap<Vec<EventIndex>, Vec<SampleWeek>>,
}

impl GridView {
    /// The rooms of `problem`. A term opens on its typical week.
    pub fn of(problem: &Arc<Problem>) -> Self {
        let mut view = Self {
            zoom: Zoom::default(),
            filter: None,
            by_teacher: false,
            typical: true,
            rows: Vec::new(),
            selection: Selection::default(),
            column: 0,
            quantum: 0,
            scroll: 0,
            problem: Arc::clone(problem),
            weekdays: Vec::new(),
            sample_weeks: FxHashMap::default(),
        };
        view.rebuild();
        view
    }

    /// Follows an edit of the problem.
    pub fn follow(&mut self, problem: &Arc<Problem>) {
        if !Arc::ptr_eq(problem, &self.problem) {
            if (&problem.spec.events, problem.calendar()) != (&self.problem.spec.events, self.problem.calendar()) {
                self.sample_weeks.clear();
            }
            self.problem = Arc::clone(problem);
            self.rebuild();
        }
    }

    /// Makes the rows again after a change of what is shown. The cursor stays as near as it can.
    pub fn rebuild(&mut self) {
        let (problem, slot, old) = (Arc::clone(&self.problem), self.slot(), self.row().cloned());
        let calendar = problem.calendar();
        self.by_teacher &= !problem.teachers.is_empty();
        self.typical &= weeks::has_typical_week(&problem) && self.zoom != Zoom::Term;
        self.weekdays = weeks::weekdays(calendar);
        self.rows.clear();
        for (resource, events) in self.resources() {
            if self.typical {
                let weeks =
                    self.sample_weeks.entry(events).or_insert_with_key(|own| weeks::sample_weeks(&problem, own));
                self.rows.extend(weeks.iter().map(|week| GridRow { resource, week: Some(week.clone()) }));
            } else {
                self.rows.push(GridRow { resource, week: None });
            }
        }
        let same_resource = |row: &GridRow| old.as_ref().is_some_and(|old| old.resource == row.resource);
        let same_row = self.rows.iter().position(|row| Some(row) == old.as_ref());
        self.selection.follow(self.rows.len(), same_row.or_else(|| self.rows.iter().position(same_resource)));
        self.column = self.column_of(slot.day.min(DayIndex::new(calendar.days.len() - 1)));
        self.quantum = slot.quantum.min(calendar.quanta_per_day() - 1);
    }

    /// The rooms or teachers that the filter leaves, each with the events that may use it.
    fn resources(&self) -> Vec<(Resource, Vec<EventIndex>)> {
        let problem = &*self.problem;
        let mut all: Vec<(Resource, Vec<EventIndex>)> = if self.by_teacher {
            let teachers = TeacherIndex::all(problem.teachers.len());
            teachers.map(|teacher| (Resource::Teacher(teacher), problem.teachers[teacher].events.clone())).collect()
        } else {
            let mut rooms =
                Vec::from_iter(RoomIndex::all(problem.rooms.len()).map(|room| (Resource::Room(room), vec![])));
            for event in problem.event_indices() {
                problem.events[event].rooms.iter().for_each(|usage| rooms[usage.room].1.push(event));
            }
            rooms
        };
        let is_chosen = |event: &EventIndex| self.filter.as_ref().is_some_and(|own| own.takes_event(problem, *event));
        if all.iter().any(|(_, events)| events.iter().any(is_chosen)) {
            all.iter_mut().for_each(|(_, events)| events.retain(is_chosen));
            all.retain(|(_, events)| !events.is_empty());
        }
        all
    }

    /// How many days or weekdays there are.
    pub fn columns(&self) -> usize {
        if self.typical { self.weekdays.len() } else { self.problem.calendar().days.len() }
    }

    /// The column of `day`.
    pub fn column_of(&self, day: DayIndex) -> usize {
        let weekday = self.problem.calendar().days[day].weekday();
        if self.typical { self.weekdays.iter().position(|&own| own == weekday).unwrap_or(0) } else { day.get() }
    }

    /// The days that `column` stands for.
    pub fn days_of(&self, column: usize) -> DayPattern {
        match self.typical {
            true => DayPattern::Weekday(self.weekdays[column]),
            false => DayPattern::Date(self.problem.calendar().days[column]),
        }
    }

    /// The cursor's row.
    pub fn row(&self) -> Option<&GridRow> {
        self.rows.get(self.selection.selected)
    }

    /// The cursor's room or teacher.
    pub fn resource(&self) -> Option<Resource> {
        self.row().map(|row| row.resource)
    }

    /// The cursor's time, on a day of the calendar.
    pub fn slot(&self) -> Slot {
        let day = self.row().map_or(DayIndex::new(self.column), |row| row.day(self.column));
        Slot { day, quantum: self.quantum }
    }

    /// The cursor's time and room, unless it is on a teacher.
    pub fn place(&self) -> Option<Place> {
        let Resource::Room(room) = self.resource()? else { return None };
        Some(Place { start: self.slot(), room })
    }

    /// Whether `section` is drawn. The typical week leaves out one-off sections.
    pub fn draws(&self, section: &Section) -> bool {
        !self.typical || self.problem.events[section.event].is_series()
    }

    /// The section under the cursor.
    pub fn section<'a>(&self, shown: &'a ShownTimetable) -> Option<&'a Section> {
        self.section_at(shown, self.quantum)
    }

    /// The section in the cursor's row and column at `quantum`.
    pub fn section_at<'a>(&self, shown: &'a ShownTimetable, quantum: u32) -> Option<&'a Section> {
        shown.section_of(self.resource()?, Slot { quantum, ..self.slot() }).filter(|section| self.draws(section))
    }

    /// Puts the cursor on `section`. It leaves the typical week, the teachers or a filter if they hide it.
    pub fn go_to_section(&mut self, section: &Section) {
        let own_teacher = section.teachers.iter().map(|&teacher| Resource::Teacher(teacher));
        let teacher = own_teacher.min_by_key(|&teacher| Some(teacher) != self.resource()).filter(|_| self.by_teacher);
        self.typical &= self.draws(section);
        self.go_to(teacher.unwrap_or(Resource::Room(section.place.room)), &section.days, section.place.start.quantum);
    }

    /// Puts the cursor on `resource` at `quantum`, on the one of `days` that is in view, or else the first.
    pub fn go_to(&mut self, resource: Resource, days: &[DayIndex], quantum: u32) {
        self.by_teacher = matches!(resource, Resource::Teacher(_));
        self.rebuild();
        if self.filter.take_if(|_| self.rows.iter().all(|row| row.resource != resource)).is_some() {
            self.rebuild();
        }
        let week = weeks::week_around(self.problem.calendar(), self.slot().day);
        let rows = (0..self.rows.len()).filter(|&row| self.rows[row].resource == resource);
        let cells = rows.flat_map(|row| days.iter().map(move |&day| (row, day)));
        let drawn = cells.filter(|&(row, day)| self.rows[row].day(self.column_of(day)) == day);
        match drawn.min_by_key(|(_, day)| !week.contains(&day.get())) {
            Some((row, day)) => {
                (self.selection.selected, self.column, self.quantum) = (row, self.column_of(day), quantum)
            }
            None if std::mem::take(&mut self.typical) => self.go_to(resource, days, quantum),
            None => {}
        }
    }

    /// Shows the real week of `day`, with the cursor on that day.
    pub fn go_to_day(&mut self, day: DayIndex) {
        self.typical = false;
        self.rebuild();
        self.column = day.get();
    }

    /// Shows the typical week, if the problem has one.
    pub fn go_to_typical_week(&mut self) {
        if weeks::has_typical_week(&self.problem) {
            (self.typical, self.zoom) = (true, self.zoom.max(Zoom::Week));
            self.rebuild();
        }
    }

    /// Steps through the weeks. The typical week comes before the first.
    pub fn step_week(&mut self, forward: bool) {
        let day = self.slot().day;
        match weeks::day_a_week_on(self.problem.calendar(), day, forward) {
            _ if self.typical && forward => self.go_to_day(day),
            Some(other) if !self.typical => self.go_to_day(other),
            _ if !forward => self.go_to_typical_week(),
            _ => {}
        }
    }

    /// Zooms one level in or out.
    pub fn rezoom(&mut self, closer: bool) {
        let widest = if weeks::spans_weeks(self.problem.calendar()) { Zoom::Term } else { Zoom::Week };
        let levels = [widest, widest, Zoom::Week, Zoom::Day, Zoom::Quanta, Zoom::Quanta];
        self.zoom = levels[self.zoom as usize + if closer { 2 } else { 0 }];
        self.rebuild();
    }
}
