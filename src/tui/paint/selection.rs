//! The selection and the scrolling of a list.

use std::ops::Range;

use crate::tui::keys::Action;

/// Which row of a list is selected, and which were on screen last.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub selected: usize,
    pub count: usize,
    pub visible: Range<usize>,
}

impl Selection {
    /// The first of `count` rows.
    pub fn of(count: usize) -> Self {
        Self { count, ..Self::default() }
    }

    /// Follows a list that now has `count` rows, in which the selected one is at `found` if it is still there.
    /// That row keeps its line on screen where it can.
    pub fn follow(&mut self, count: usize, found: Option<usize>) {
        let line = self.selected.saturating_sub(self.visible.start);
        self.count = count;
        self.select(found.unwrap_or(self.selected));
        let top = self.selected.saturating_sub(line);
        self.visible = top..top + self.visible.len();
    }

    /// Selects `row`, or the last if there are fewer.
    pub fn select(&mut self, row: usize) {
        self.selected = row.min(self.count.saturating_sub(1));
    }

    /// Moves the selection, if `action` is a vertical move.
    pub fn steer(&mut self, action: Action) -> bool {
        let page = self.visible.len().max(1);
        self.select(match action {
            Action::Up => self.selected.saturating_sub(1),
            Action::Down => self.selected + 1,
            Action::PageUp => self.selected.saturating_sub(page),
            Action::PageDown => self.selected + page,
            Action::First => 0,
            Action::Last => self.count,
            _ => return false,
        });
        true
    }

    /// The rows to show on `height` lines: the last ones visible, scrolled just enough to hold the selection.
    pub fn window(&self, height: usize) -> Range<usize> {
        let top = self.visible.start.min(self.selected).max((self.selected + 1).saturating_sub(height));
        let top = top.min(self.count.saturating_sub(height));
        top..(top + height).min(self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_selected_row_keeps_its_line_when_rows_come_above_it() {
        let mut selection = Selection { selected: 12, count: 50, visible: 10..15 };
        selection.follow(60, Some(22));
        assert_eq!((selection.selected, selection.window(5)), (22, 20..25));
        selection.follow(3, None);
        assert_eq!((selection.selected, selection.window(5)), (2, 0..3));
    }
}
