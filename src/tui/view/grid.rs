//! The grid of rooms by time: its cursor, zoom and scrolling.

use ratatui::layout::{Margin, Position, Rect};

use super::{Filter, Timeline};
use crate::model::{Calendar, DayIndex, Place, Problem, RoomIndex, Slot};
use crate::tui::keys::Action;
use crate::tui::paint::{Pick, shrink, text};
use crate::tui::work::Board;

/// The lines of the grid's panel that show no room: two borders, the hours, and the cursor's details.
pub const FRAME_LINES: usize = 4;
const LABEL_CELLS: (usize, usize) = (7, 12);
const FEWEST_DAY_CELLS: usize = 4;
const QUANTUM_CELLS: usize = 4;

/// How much time the grid's width holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Zoom {
    Term,
    #[default]
    Week,
    Day,
    Quanta,
}

/// What part of the grid is in view, and where the cursor is.
#[derive(Debug, Default)]
pub struct GridView {
    pub cursor: Place,
    pub zoom: Zoom,
    pub filter: Option<Filter>,
    /// The rooms that the filter leaves, and the cursor's among them.
    pub rooms: Vec<RoomIndex>,
    pub pick: Pick,
    scroll: usize,
}

/// Where the grid's parts are on screen.
#[derive(Clone, Copy, Debug)]
pub struct GridMap {
    /// The lines of the rooms, with their labels.
    pub rows: Rect,
    pub room_lines: usize,
    pub timeline: Timeline,
}

impl GridMap {
    /// How many rooms fit.
    pub fn capacity(&self) -> usize {
        usize::from(self.rows.height) / self.room_lines
    }
}

impl GridView {
    /// Fits the rooms and the cursor to `problem`.
    pub fn fit(&mut self, problem: &Problem) {
        let (calendar, Place { start, room }) = (problem.calendar(), self.cursor);
        let chosen = self.filter.as_ref().map(|filter| filter.rooms(problem)).filter(|rooms| !rooms.is_empty());
        self.rooms = chosen.unwrap_or_else(|| RoomIndex::all(problem.rooms.len()).collect());
        self.pick.count = self.rooms.len();
        self.pick.select(self.rooms.partition_point(|&own| own < room));
        let day = start.day.min(DayIndex::new(calendar.days.len() - 1));
        let start = Slot { day, quantum: start.quantum.min(calendar.quanta_per_day() - 1) };
        self.cursor = Place { start, room: self.rooms.get(self.pick.selected).copied().unwrap_or_default() };
    }

    /// Puts the cursor on `place`, dropping a filter that hides it.
    pub fn go_to(&mut self, problem: &Problem, place: Place) {
        self.filter.take_if(|_| !self.rooms.contains(&place.room));
        self.cursor = place;
        self.fit(problem);
    }

    /// Zooms one level in or out.
    pub fn rezoom(&mut self, calendar: &Calendar, closer: bool) {
        let widest = if days_in_a_week(calendar) < calendar.days.len() { Zoom::Term } else { Zoom::Week };
        let levels = [widest, widest, Zoom::Week, Zoom::Day, Zoom::Quanta, Zoom::Quanta];
        self.zoom = levels[self.zoom as usize + if closer { 2 } else { 0 }];
    }

    /// Lays the grid out in `panel`, scrolled just enough to show the cursor.
    pub fn map(&self, problem: &Problem, panel: Rect) -> GridMap {
        let (calendar, inside) = (problem.calendar(), shrink(panel.inner(Margin::new(1, 1)), 0, 1));
        let rows = Rect { height: inside.height.saturating_sub(1), ..inside };
        let labels =
            (text::widest(problem.rooms.iter().map(|room| &*room.spec.id)) + 1).clamp(LABEL_CELLS.0, LABEL_CELLS.1);
        let (width, quanta) = (usize::from(rows.width).saturating_sub(labels), calendar.quanta_per_day() as usize);
        let fitting = |days: usize| (width / days).saturating_sub(1).max(FEWEST_DAY_CELLS);
        let day_cells = match self.zoom {
            Zoom::Term => fitting(calendar.days.len()),
            Zoom::Week => fitting(days_in_a_week(calendar)),
            Zoom::Day => fitting(1),
            Zoom::Quanta => quanta * QUANTUM_CELLS.max(2 * width / quanta),
        };
        let mut timeline = Timeline { x: rows.x + labels as u16, width, day_cells, quanta, scroll: 0 };
        let (stride, Slot { day, quantum }) = (day_cells + 1, self.cursor.start);
        if self.zoom == Zoom::Quanta {
            let (cursor, margin) = (timeline.cells(day, quantum..quantum + 1), width / 4);
            let scroll =
                self.scroll.min(cursor.start.saturating_sub(margin)).max((cursor.end + margin).saturating_sub(width));
            timeline.scroll = scroll.min((calendar.days.len() * stride).saturating_sub(width));
        } else {
            let days = Pick { selected: day.get(), count: calendar.days.len(), shown: self.scroll / stride..0 };
            let days = days.window((width / stride).max(1));
            (timeline.scroll, timeline.width) = (days.start * stride, width.min(days.len() * stride));
        }
        let room_lines = if 2 * self.rooms.len() <= rows.height.into() { 2 } else { 1 };
        GridMap { rows, room_lines, timeline }
    }

    /// Keeps the scrolling of `map`, so that the next one scrolls no more than it must.
    pub fn remember(&mut self, map: &GridMap) {
        (self.scroll, self.pick.shown) = (map.timeline.scroll, self.pick.window(map.capacity()));
    }

    /// The place that is drawn at `position`.
    pub fn place_at(&self, map: &GridMap, position: Position) -> Option<Place> {
        let line = usize::from(position.y.checked_sub(map.rows.y)?) / map.room_lines;
        let room = self.rooms[self.pick.window(map.capacity()).nth(line)?];
        let start = if position.x < map.timeline.x { self.cursor.start } else { map.timeline.slot_at(position.x) };
        Some(Place { start, room })
    }

    /// Moves the cursor, if `action` is a move. Sideways it goes by `stride` quanta, or else by sections and cells.
    pub fn steer(&mut self, action: Action, board: &Board, map: &GridMap, stride: Option<u32>) -> bool {
        let (Slot { day, quantum }, timeline) = (self.cursor.start, &map.timeline);
        let (quanta, days) = (timeline.quanta as u32, board.problem.calendar().days.len());
        let before = day.get().checked_sub(1).map(DayIndex::new);
        let after = (day.get() + 1 < days).then(|| DayIndex::new(day.get() + 1));
        let on = |day: Option<DayIndex>, quantum| day.map(|day| Slot { day, quantum });
        let start = match action {
            Action::Right => match stride.map_or_else(|| self.next_stop(board, timeline), |by| (quantum / by + 1) * by)
            {
                next if next < quanta => on(Some(day), next),
                _ => on(after, 0),
            },
            Action::Left => match stride {
                Some(by) => quantum.checked_sub(1).map(|last| last / by * by),
                None => self.last_stop(board, timeline),
            }
            .map(|quantum| Slot { day, quantum })
            .or(on(before, stride.map_or(timeline.cell_mates(quanta - 1).start, |by| (quanta - 1) / by * by))),
            Action::DayBefore => on(before, quantum),
            Action::DayAfter => on(after, quantum),
            _ if self.pick.steer(action) => None,
            _ => return false,
        };
        self.cursor.start = start.unwrap_or(self.cursor.start);
        self.cursor.room = self.rooms.get(self.pick.selected).copied().unwrap_or_default();
        if stride.is_none() {
            self.snap(board, timeline);
        }
        true
    }

    /// Where a cell holds several quanta, puts the cursor on the section that is drawn in it.
    pub fn snap(&mut self, board: &Board, timeline: &Timeline) {
        let (cursor, quantum) = (self.cursor, self.cursor.start.quantum);
        let mut rest_of_cell = (quantum..timeline.cell_mates(quantum).end).map(|later| cursor.at(later));
        self.cursor = rest_of_cell.find(|&place| board.section_at(place).is_some()).unwrap_or(cursor);
    }

    fn next_stop(&self, board: &Board, timeline: &Timeline) -> u32 {
        let section = board.section_at(self.cursor);
        section.map_or(timeline.cell_mates(self.cursor.start.quantum).end, |section| board.quanta(section).end)
    }

    fn last_stop(&self, board: &Board, timeline: &Timeline) -> Option<u32> {
        let from = board.section_at(self.cursor).map_or(self.cursor, |section| section.place).start.quantum;
        let cell_before = timeline.cell_mates(from).start.checked_sub(1).map(|last| timeline.cell_mates(last).start);
        let passed =
            (cell_before.unwrap_or(0)..from).rev().find_map(|quantum| board.section_at(self.cursor.at(quantum)));
        passed.map(|section| section.place.start.quantum).or(cell_before)
    }
}

/// The most days of the calendar that fall within any seven.
fn days_in_a_week(calendar: &Calendar) -> usize {
    let numbers = Vec::from_iter(calendar.day_indices().map(|day| calendar.day_number(day)));
    let from = |first: usize| numbers[first..].partition_point(|&number| number < numbers[first] + 7);
    (0..numbers.len()).map(from).max().unwrap_or(1)
}
