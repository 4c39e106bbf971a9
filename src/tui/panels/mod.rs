//! The main screen, one file a panel. Drawing only reads state.

mod causes;
mod chart;
mod conflicts;
mod details;
mod footer;
mod grid;
mod grid_row;
mod header;
mod plot;
mod scores;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::App;
use super::paint::{Canvas, FrameMap, Role};
use super::view::SMALLEST;

/// Draws the whole screen into `buffer`, and says where things ended up.
pub fn draw(app: &App, buffer: &mut Buffer) -> FrameMap {
    let screen = buffer.area;
    let canvas = &mut Canvas { buffer, theme: &app.theme, keys: &app.keys, drawn: FrameMap::default() };
    if screen.width < SMALLEST.width || screen.height < SMALLEST.height {
        too_small(canvas, screen, app);
        return FrameMap::default();
    }
    let layout = app.layout_in(screen);
    header::draw(canvas, layout.header, app);
    grid::draw(canvas, layout.grid, app);
    details::draw(canvas, layout.grid, app);
    if !layout.conflicts.is_empty() {
        chart::draw(canvas, layout.chart, app);
        conflicts::draw(canvas, layout.conflicts, app);
    }
    if !layout.causes.is_empty() {
        causes::draw(canvas, layout.causes, app);
    }
    if let Some(dialog) = app.dialogs.last() {
        dialog.draw(canvas, &app.work);
    }
    footer::draw(canvas, layout.footer, app);
    std::mem::take(&mut canvas.drawn)
}

fn too_small(canvas: &mut Canvas, screen: Rect, app: &App) {
    let rest = canvas.paragraph(screen, Role::Warning, "The terminal is too small.");
    let sizes =
        format!("Labweave needs {}×{}, and has {}×{}.", SMALLEST.width, SMALLEST.height, screen.width, screen.height);
    let rest = canvas.paragraph(rest, Role::Text, &sizes);
    let quit = app.keys.shown(super::keys::Action::Quit);
    canvas.paragraph(
        rest,
        Role::Faint,
        &format!("Enlarge it, or press {quit} to quit. Unsaved work is offered again."),
    );
}
