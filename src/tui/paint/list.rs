//! Drawing lists, with one line or several for each row.

use std::ops::Range;

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::{Canvas, ClickTarget, ListId, Role, Selection, row, shrink, text};

/// A row whose words wrap, so that all of them can be read.
pub struct WrappedRow {
    /// What stands at the left of its first line.
    pub badge: (Role, &'static str),
    /// The cells before its words.
    pub indent: usize,
    pub words: String,
}

impl WrappedRow {
    /// Its words, in a list of so many cells.
    pub fn lines(&self, cells: usize) -> Vec<String> {
        text::wrap(&self.words, cells - self.indent)
    }
}

impl Canvas<'_> {
    /// Draws the rows of a list that are in view, with a scroll bar on the border to its right.
    pub fn list<'l>(
        &mut self,
        id: ListId,
        area: Rect,
        selection: &Selection,
        focused: bool,
        line: impl Fn(usize) -> Line<'l>,
    ) {
        let window = selection.window(area.height.into());
        for (number, index) in window.clone().enumerate() {
            self.line(row(area, number), line(index));
            self.finish_row(row(area, number), ClickTarget::Row(id, index), focused && index == selection.selected);
        }
        self.finish_list(id, area, window, selection.count);
    }

    /// As [`Self::list`], for rows that wrap.
    pub fn wrapped_list(
        &mut self,
        id: ListId,
        area: Rect,
        selection: &Selection,
        focused: bool,
        row: impl Fn(usize) -> WrappedRow,
    ) {
        let (selected, mut lines_above) = (selection.selected, 0);
        let fitting = (0..selection.count.min(selected + 1)).rev().take_while(|&index| {
            lines_above += row(index).lines(area.width.into()).len();
            lines_above <= area.height.into()
        });
        let top = selection.visible.start.min(selected).max(fitting.last().unwrap_or(selected));
        let (mut rest, mut end) = (area, top);
        while end < selection.count && !rest.is_empty() {
            let own = row(end);
            self.line(rest, self.theme.span(own.badge.0, own.badge.1));
            let below = self.lines(shrink(rest, own.indent, 0), own.lines(area.width.into()));
            let taken = Rect { height: rest.height - below.height, ..rest };
            self.finish_row(taken, ClickTarget::Row(id, end), focused && end == selected);
            (rest, end) = (shrink(rest, 0, taken.height.into()), end + 1);
        }
        self.finish_list(id, area, top..end, selection.count);
    }

    fn finish_row(&mut self, area: Rect, target: ClickTarget, is_selected: bool) {
        if is_selected {
            self.restyle(area.outer(Margin::new(1, 0)), Role::Selection);
        }
        self.mark(area, target);
    }

    /// Draws the scroll bar of a list in `area`, and notes which of its `count` rows were in view.
    pub fn finish_list(&mut self, id: ListId, area: Rect, window: Range<usize>, count: usize) {
        self.scroll_bar(Rect { x: area.right() + 1, width: 1, ..area }, &window, count);
        self.drawn.windows.push((id, window));
    }

    /// Shows on `track` which part of `count` rows is in view, unless all are.
    pub fn scroll_bar(&mut self, track: Rect, window: &Range<usize>, count: usize) {
        if window.len() < count && !track.is_empty() {
            let height = usize::from(track.height);
            let thumb = (height * window.len() / count).max(1);
            let top = ((height - thumb) * window.start).div_ceil(count - window.len());
            self.fill(Rect { height: thumb as u16, ..shrink(track, 0, top) }, "█", self.theme[Role::Faint]);
        }
    }
}
