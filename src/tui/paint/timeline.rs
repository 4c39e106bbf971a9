//! Time laid out from left to right.

use std::ops::Range;

use ratatui::layout::Rect;

/// Days side by side, each after a dividing cell, of which a stretch is on screen. Days are counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Timeline {
    /// The screen's columns that show it.
    pub x: u16,
    pub width: usize,
    /// The cells of one day, and its quanta. Neither is zero.
    pub day_cells: usize,
    pub quanta: usize,
    /// The cells scrolled out at the left.
    pub scroll: usize,
}

impl Timeline {
    /// The cell of its day in which `quantum` begins.
    pub fn cell_of(&self, quantum: u32) -> usize {
        quantum as usize * self.day_cells / self.quanta
    }

    /// The quanta that share a cell with `quantum`.
    pub fn cell_mates(&self, quantum: u32) -> Range<u32> {
        let first_from = |cell: usize| (cell * self.quanta).div_ceil(self.day_cells) as u32;
        first_from(self.cell_of(quantum))..first_from(self.cell_of(quantum) + 1)
    }

    /// The cells, counted from the first day, that `quanta` of `day` take. There is at least one.
    pub fn cells(&self, day: usize, quanta: Range<u32>) -> Range<usize> {
        let (origin, start) = (day * (self.day_cells + 1) + 1, self.cell_of(quanta.start));
        origin + start..origin + self.cell_of(quanta.end).max(start + 1)
    }

    /// The part of `row` that shows `cells`. It is empty if they are out of view.
    pub fn clip(&self, row: Rect, cells: Range<usize>) -> Rect {
        let [start, end] = [cells.start, cells.end].map(|cell| cell.saturating_sub(self.scroll).min(self.width) as u16);
        Rect { x: self.x + start, width: end - start, ..row }
    }

    /// The part of `row` that shows `quanta` of `day`.
    pub fn area(&self, row: Rect, day: usize, quanta: Range<u32>) -> Rect {
        self.clip(row, self.cells(day, quanta))
    }

    /// Which of so many `days` are at least partly in view.
    pub fn days_in_view(&self, days: usize) -> Range<usize> {
        let stride = self.day_cells + 1;
        self.scroll / stride..(self.scroll + self.width).div_ceil(stride).min(days)
    }

    /// The day and the first quantum in the screen's column `x`. The day may lie beyond the last.
    pub fn time_at(&self, x: u16) -> (usize, u32) {
        let cell = usize::from(x.saturating_sub(self.x)) + self.scroll;
        let (day, cell) = (cell / (self.day_cells + 1), (cell % (self.day_cells + 1)).max(1));
        let last = ((cell * self.quanta - 1) / self.day_cells) as u32;
        (day, self.cell_mates(last).start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_finds_the_quantum_that_is_drawn_there() {
        for (day_cells, quanta) in [(13, 48), (48, 48), (70, 48), (192, 48), (5, 288), (30, 1)] {
            let timeline = Timeline { x: 9, width: 999, day_cells, quanta, scroll: 3 };
            for quantum in 0..quanta as u32 {
                let day = 2;
                for column in timeline.area(Rect::new(0, 0, 1, 1), day, quantum..quantum + 1).columns() {
                    assert_eq!(timeline.time_at(column.x), (day, timeline.cell_mates(quantum).start));
                }
            }
        }
    }
}
