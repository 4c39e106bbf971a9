//! Where the panels go on a terminal of a given size.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::Focus;
use super::grid_map::FRAME_LINES;

/// The least size at which the screen is usable.
pub const SMALLEST: Size = Size::new(80, 24);

/// From this height, the conflicts and their causes are on screen together.
const TALL: u16 = 36;

/// The area of each panel. One that is not on screen has an empty area.
#[derive(Clone, Copy, Debug)]
pub struct PanelAreas {
    pub header: Rect,
    pub grid: Rect,
    pub chart: Rect,
    pub conflicts: Rect,
    pub causes: Rect,
    pub footer: Rect,
}

impl PanelAreas {
    /// Gives the grid what its `rows` need, up to two lines each, and the other panels the rest.
    pub fn of(screen: Rect, rows: usize, focus: Focus) -> Self {
        use Constraint::{Fill, Length, Percentage};
        let [header, body, footer] = screen.layout(&Layout::vertical([Length(2), Fill(1), Length(1)]));
        // Causes take several lines each, so on a small terminal the grid makes room while they are read.
        let least_below = if focus == Focus::Causes && screen.height < TALL { 13 } else { 8 };
        let most = usize::from(body.height.saturating_sub((body.height * 3 / 8).max(least_below)));
        let wanted = [2, 1].map(|lines| rows.max(3) * lines + FRAME_LINES).into_iter().find(|&height| height <= most);
        let split = |area: Rect, first| area.layout(&Layout::vertical([first, Fill(1)]));
        // Rows that must scroll anyway leave the other panels a little more.
        let scrolling = if screen.height >= TALL { usize::from(body.height) * 9 / 16 } else { most };
        let [grid, lower] = split(body, Length(wanted.unwrap_or(scrolling) as u16));
        let [chart, lists] = lower.layout(&Layout::horizontal([Percentage(35), Fill(1)]));
        let [conflicts, causes] = split(lists, Percentage(45));
        match (screen.height >= TALL, focus) {
            (true, _) => Self { header, grid, chart, conflicts, causes, footer },
            (false, Focus::Causes) => {
                Self { header, grid, chart: Rect::ZERO, conflicts: Rect::ZERO, causes: lower, footer }
            }
            (false, _) => Self { header, grid, chart, conflicts: lists, causes: Rect::ZERO, footer },
        }
    }
}
