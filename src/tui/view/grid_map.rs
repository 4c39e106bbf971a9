//! Where the grid's rows and times are on screen, and how the cursor moves among them.

use ratatui::layout::{Margin, Position, Rect};

use super::{GridView, Zoom, weeks};
use crate::tui::keys::Action;
use crate::tui::paint::{Selection, Timeline, shrink, text};
use crate::tui::work::ShownTimetable;

/// The lines of the grid's panel that show no row: two borders, the hours, and the cursor's details.
pub const FRAME_LINES: usize = 4;
const LONGEST_NAME: usize = 11;
const FEWEST_DAY_CELLS: usize = 4;
const QUANTUM_CELLS: usize = 4;

/// Where the grid's parts are on screen.
#[derive(Clone, Copy, Debug)]
pub struct GridMap {
    /// The lines of the rows, with their labels.
    pub rows: Rect,
    pub row_lines: usize,
    /// The cells at the end of a label that name the row's kind of week.
    pub week_cells: usize,
    pub timeline: Timeline,
}

impl GridMap {
    /// How many rows fit.
    pub fn capacity(&self) -> usize {
        usize::from(self.rows.height) / self.row_lines
    }
}

impl GridView {
    /// Lays the grid out in `panel`, scrolled just enough to show the cursor.
    pub fn map(&self, panel: Rect) -> GridMap {
        let (calendar, inside) = (self.problem.calendar(), shrink(panel.inner(Margin::new(1, 1)), 0, 1));
        let rows = Rect { height: inside.height.saturating_sub(1), ..inside };
        let names = text::widest(self.rows.iter().map(|row| row.resource.title(&self.problem))).min(LONGEST_NAME);
        let week_labels = text::widest(self.rows.iter().flat_map(|row| &row.week).map(|week| &week.label));
        let week_cells = if week_labels > 0 { week_labels + 1 } else { 0 };
        let labels = (1 + names + week_cells).max(if self.by_teacher { 10 } else { 7 + usize::from(self.typical) });
        let (width, quanta) = (usize::from(rows.width).saturating_sub(labels), calendar.quanta_per_day() as usize);
        let fitting = |days: usize| (width / days).saturating_sub(1).max(FEWEST_DAY_CELLS);
        let week = if self.typical { 0..self.columns() } else { weeks::week_around(calendar, self.slot().day) };
        let day_cells = match self.zoom {
            Zoom::Term => fitting(self.columns()),
            Zoom::Week => fitting(weeks::weekdays(calendar).len()),
            Zoom::Day => fitting(1),
            Zoom::Quanta => quanta * QUANTUM_CELLS.max(2 * width / quanta),
        };
        let mut timeline = Timeline { x: rows.x + labels as u16, width, day_cells, quanta, scroll: 0 };
        let stride = day_cells + 1;
        if self.zoom == Zoom::Quanta {
            let (cursor, margin) = (timeline.cells(self.column, self.quantum..self.quantum + 1), width / 4);
            let scroll =
                self.scroll.min(cursor.start.saturating_sub(margin)).max((cursor.end + margin).saturating_sub(width));
            timeline.scroll = scroll.min((self.columns() * stride).saturating_sub(width));
        } else {
            let days = Selection { selected: self.column, count: self.columns(), visible: self.scroll / stride..0 };
            let days = if self.zoom == Zoom::Week { week } else { days.window((width / stride).max(1)) };
            (timeline.scroll, timeline.width) = (days.start * stride, width.min(days.len() * stride));
        }
        let row_lines = if 2 * self.rows.len() <= rows.height.into() { 2 } else { 1 };
        GridMap { rows, row_lines, week_cells, timeline }
    }

    /// Keeps the scrolling of `map`, so that the next one scrolls no more than it must.
    pub fn remember(&mut self, map: &GridMap) {
        (self.scroll, self.selection.visible) = (map.timeline.scroll, self.selection.window(map.capacity()));
    }

    /// Puts the cursor on the cell at `position`. Returns whether a row is drawn there.
    pub fn point_at(&mut self, map: &GridMap, position: Position) -> bool {
        let line = position.y.checked_sub(map.rows.y).map(|line| usize::from(line) / map.row_lines);
        let Some(row) = line.and_then(|line| self.selection.window(map.capacity()).nth(line)) else { return false };
        self.selection.select(row);
        if position.x >= map.timeline.x {
            let (column, quantum) = map.timeline.time_at(position.x);
            (self.column, self.quantum) = (column.min(self.columns() - 1), quantum);
        }
        true
    }

    /// Moves the cursor, if `action` is a move. Sideways it goes by `stride` quanta, or else by sections and cells.
    pub fn steer(&mut self, action: Action, shown: &ShownTimetable, map: &GridMap, stride: Option<u32>) -> bool {
        let (column, quantum, timeline) = (self.column, self.quantum, &map.timeline);
        let (before, after) = (column.checked_sub(1), Some(column + 1).filter(|&next| next < self.columns()));
        let last = timeline.quanta as u32 - 1;
        let time = match action {
            Action::Right => {
                let next = stride.map_or_else(|| self.next_stop(shown, timeline), |by| (quantum / by + 1) * by);
                if next <= last { Some((column, next)) } else { after.zip(Some(0)) }
            }
            Action::Left => {
                let (earlier, last_stop) = match stride {
                    Some(by) => (quantum.checked_sub(1).map(|earlier| earlier / by * by), last / by * by),
                    None => (self.last_stop(shown, timeline), timeline.cell_mates(last).start),
                };
                Some(column).zip(earlier).or(before.zip(Some(last_stop)))
            }
            Action::DayBefore => before.zip(Some(quantum)),
            Action::DayAfter => after.zip(Some(quantum)),
            _ if self.selection.steer(action) => None,
            _ => return false,
        };
        (self.column, self.quantum) = time.unwrap_or((column, quantum));
        if stride.is_none() {
            self.snap(shown, timeline);
        }
        true
    }

    /// Where a cell holds several quanta, puts the cursor on the section that is drawn in it.
    pub fn snap(&mut self, shown: &ShownTimetable, timeline: &Timeline) {
        let mut rest_of_cell = self.quantum..timeline.cell_mates(self.quantum).end;
        self.quantum = rest_of_cell.find(|&later| self.section_at(shown, later).is_some()).unwrap_or(self.quantum);
    }

    fn next_stop(&self, shown: &ShownTimetable, timeline: &Timeline) -> u32 {
        self.section(shown).map_or(timeline.cell_mates(self.quantum).end, |section| shown.quanta(section).end)
    }

    fn last_stop(&self, shown: &ShownTimetable, timeline: &Timeline) -> Option<u32> {
        let from = self.section(shown).map_or(self.quantum, |section| section.place.start.quantum);
        let cell_before = timeline.cell_mates(from).start.checked_sub(1).map(|last| timeline.cell_mates(last).start);
        let passed = (cell_before.unwrap_or(0)..from).rev().find_map(|quantum| self.section_at(shown, quantum));
        passed.map(|section| section.place.start.quantum).or(cell_before)
    }
}
