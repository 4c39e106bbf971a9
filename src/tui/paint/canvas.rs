//! A frame being drawn. All text passes through here, so none can overflow its area or drive the terminal.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use tui_input::Input;

use super::{Role, Theme, text};
use crate::tui::keys::{Action, Keymap};

/// A list that can be on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListId {
    Conflicts,
    Causes,
    Dialog,
}

/// Something that the mouse can point at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClickTarget {
    Grid,
    List(ListId),
    Row(ListId, usize),
    /// A label that does what its key does.
    Button(Action),
    /// A dialog's own tab.
    Tab(usize),
    /// What lies around a dialog.
    Outside,
}

/// Where things ended up in a frame.
#[derive(Debug, Default)]
pub struct FrameMap {
    /// Later ones lie on top.
    targets: Vec<(Rect, ClickTarget)>,
    pub windows: Vec<(ListId, Range<usize>)>,
    /// Where text is being typed.
    pub caret: Option<Position>,
}

impl FrameMap {
    /// What is at `position`.
    pub fn target_at(&self, position: Position) -> Option<ClickTarget> {
        self.targets.iter().rev().find(|(area, _)| area.contains(position)).map(|&(_, target)| target)
    }
}

/// The buffer of one frame, with the theme and the keys to show in it.
pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: &'a Theme,
    pub keys: &'a Keymap,
    pub drawn: FrameMap,
}

/// Line `number` of `area`. It is empty where the area has no such line.
pub fn row(area: Rect, number: usize) -> Rect {
    if number < area.height.into() { Rect { y: area.y + number as u16, height: 1, ..area } } else { Rect::ZERO }
}

/// `area` without so many cells at its left and lines at its top.
pub fn shrink(area: Rect, left: usize, top: usize) -> Rect {
    let (left, top) = (left.min(area.width.into()) as u16, top.min(area.height.into()) as u16);
    Rect::new(area.x + left, area.y + top, area.width - left, area.height - top)
}

fn cells_of(line: &Line) -> usize {
    line.spans.iter().map(|span| text::width(&span.content)).sum()
}

impl Canvas<'_> {
    /// Writes `line` at the start of `area`, cut with an ellipsis if it is too long. Returns the cells taken.
    pub fn line<'l>(&mut self, area: Rect, line: impl Into<Line<'l>>) -> Rect {
        let (area, line) = (area.intersection(self.buffer.area), line.into());
        if area.is_empty() {
            return area;
        }
        let cut = cells_of(&line) > area.width.into();
        let (mut x, end) = (area.x, area.right() - u16::from(cut));
        'spans: for span in &line.spans {
            for (glyph, cells) in text::glyphs(&span.content) {
                let fits = usize::from(x) + cells <= end.into();
                let (glyph, cells) = if fits { (glyph, cells as u16) } else { ("…", 1) };
                (x..x + cells).for_each(|x| self.buffer[(x, area.y)].reset());
                self.buffer[(x, area.y)].set_symbol(glyph).set_style(line.style.patch(span.style));
                x += cells;
                if !fits {
                    break 'spans;
                }
            }
        }
        Rect { width: x - area.x, height: 1, ..area }
    }

    /// Writes `line` at the end of `area`. Returns the cells taken.
    pub fn right<'l>(&mut self, area: Rect, line: impl Into<Line<'l>>) -> Rect {
        let line = line.into();
        self.line(shrink(area, usize::from(area.width).saturating_sub(cells_of(&line)), 0), line)
    }

    /// Writes `lines` from the top of `area`. Returns what is left below them.
    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = impl Into<Line<'l>>>) -> Rect {
        lines.into_iter().take(area.height.into()).fold(area, |rest, line| {
            self.line(rest, line);
            shrink(rest, 0, 1)
        })
    }

    /// Wraps `words` into `area`. Returns what is left below them.
    pub fn paragraph(&mut self, area: Rect, role: Role, words: &str) -> Rect {
        let theme = self.theme;
        self.lines(area, text::wrap(words, area.width.into()).into_iter().map(|line| theme.span(role, line)))
    }

    /// Covers `area` with `symbol`.
    pub fn fill(&mut self, area: Rect, symbol: &str, style: Style) {
        for position in area.intersection(self.buffer.area).positions() {
            self.buffer[position].reset();
            self.buffer[position].set_symbol(symbol).set_style(style);
        }
    }

    /// Writes as much of `words` as fits into the blank start of `area`, in the styles that its cells have.
    pub fn overprint(&mut self, area: Rect, words: &str) {
        let (area, mut used) = (area.intersection(self.buffer.area), 0);
        for (glyph, cells) in text::glyphs(words).filter(|_| !area.is_empty()) {
            if used + cells <= area.width.into() {
                self.buffer[(area.x + used as u16, area.y)].set_symbol(glyph);
            }
            used += cells;
        }
    }

    /// Gives what is in `area` the style of `role` alone.
    pub fn restyle(&mut self, area: Rect, role: Role) {
        self.buffer.set_style(area, Style::reset());
        self.buffer.set_style(area, self.theme[role]);
    }

    /// Lets the mouse point at `area`.
    pub fn mark(&mut self, area: Rect, target: ClickTarget) {
        self.drawn.targets.push((area, target));
    }

    /// Draws a panel's border and title. Returns its inside.
    pub fn panel(&mut self, area: Rect, title: &str, focused: bool) -> Rect {
        let (border, heading) = if focused { (Role::Accent, Role::Accent) } else { (Role::Border, Role::Strong) };
        let shape = if focused { BorderType::Thick } else { BorderType::Rounded };
        Block::bordered().border_type(shape).border_style(self.theme[border].not_bold()).render(area, self.buffer);
        self.line(area.inner(Margin::new(1, 0)), self.theme.span(heading, format!(" {title} ")));
        area.inner(Margin::new(1, 1))
    }

    /// Writes `note` at the right of a panel's top border, unless it would run into `title`.
    pub fn corner<'l>(&mut self, panel: Rect, title: &str, note: impl Into<Line<'l>>) -> Rect {
        let (free, note) = (shrink(panel.inner(Margin::new(1, 0)), text::width(title) + 3, 0), note.into());
        if cells_of(&note) <= free.width.into() { self.right(free, note) } else { Rect::ZERO }
    }

    /// The widest and tallest inside that a dialog can have.
    pub fn dialog_limits(&self) -> (usize, usize) {
        (usize::from(self.buffer.area.width) - 4, usize::from(self.buffer.area.height) - 4)
    }

    /// Opens a dialog over the rest, with an inside of `width` by `height` or as near as fits. Returns the inside.
    pub fn dialog(&mut self, title: &str, width: usize, height: usize) -> Rect {
        let (screen, (widest, tallest)) = (self.buffer.area, self.dialog_limits());
        let between_bars = screen.inner(Margin::new(0, 1));
        let [width, height] = [width.min(widest) + 4, height.min(tallest) + 2].map(|n| Constraint::Length(n as u16));
        let area = between_bars.centered(width, height);
        self.restyle(shrink(between_bars, 0, 1), Role::Faint);
        // A wide character just outside would otherwise cover the border.
        Clear.render(area.outer(Margin::new(1, 0)).intersection(screen), self.buffer);
        self.drawn = FrameMap::default();
        self.mark(screen, ClickTarget::Outside);
        self.mark(area, ClickTarget::List(ListId::Dialog));
        self.panel(area, title, true).inner(Margin::new(1, 0))
    }

    /// Opens a dialog that only says something.
    pub fn message(&mut self, title: &str, words: &str) {
        let lines = text::wrap(words, 60);
        let inside = self.dialog(title, 60, lines.len());
        self.lines(inside, lines);
    }

    /// Draws text being typed, scrolled to its caret.
    pub fn input(&mut self, area: Rect, input: &Input) {
        let (before, after) =
            input.value().split_at(input.value().chars().take(input.cursor()).map(char::len_utf8).sum());
        let mut hidden = (text::width(before) + 2).saturating_sub(area.width.into());
        let scrolled_out = |&(_, cells): &(&str, usize)| {
            let was_hidden = hidden > 0;
            hidden = hidden.saturating_sub(cells);
            was_hidden
        };
        let before: String = text::glyphs(before).skip_while(scrolled_out).map(|(glyph, _)| glyph).collect();
        let style = self.theme[Role::Strong].underlined();
        self.fill(row(area, 0), " ", style);
        self.drawn.caret = Some(Position::new(area.x + text::width(&before) as u16, area.y));
        self.line(area, Line::styled(before + after, style));
    }
}
