//! The grid of rooms by time.

use ratatui::layout::Rect;

use super::blocks;
use super::lane::Lane;
use crate::tui::app::App;
use crate::tui::paint::{Canvas, Role, Spot, row};
use crate::tui::view::{Focus, GridMap};

/// A narrower day has room for its number alone, and its month takes the place of its hours.
const FEWEST_CELLS_WITH_HOURS: usize = 8;

/// Draws the grid, with the days on its top border.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (view, problem) = (&app.grid, &app.work.board.problem);
    let inside = canvas.panel(area, "Rooms", app.focus == Focus::Grid);
    let map = view.map(problem, area);
    canvas.mark(area, Spot::Grid);
    let zoom = [" term", " week", " day", " quanta"][view.zoom as usize];
    canvas.line(inside, canvas.theme.span(Role::Faint, zoom));
    days(canvas, area, &map, app);
    let window = view.pick.window(map.capacity());
    for (number, &room) in view.rooms[window.clone()].iter().enumerate() {
        let lines = Rect { height: map.room_lines as u16, ..row(map.rows, number * map.room_lines) };
        Lane { app, room, lines, timeline: &map.timeline }.draw(canvas);
    }
    canvas.scroll_bar(Rect { x: map.rows.right(), width: 1, ..map.rows }, &window, view.rooms.len());
}

/// The days' names, hours and dividers, and arrows where more days lie out of view.
fn days(canvas: &mut Canvas, area: Rect, GridMap { rows, timeline, .. }: &GridMap, app: &App) {
    let (calendar, theme, cursor) = (app.work.board.problem.calendar(), canvas.theme, app.grid.cursor.start);
    let (border, ruler) = (row(area, 0), row(area, 1));
    let mut last_month = String::new();
    for day in timeline.days_in_view(calendar.days.len()) {
        let cells = timeline.cells(day, 0..calendar.quanta_per_day());
        let divider = timeline.clip(Rect { height: rows.height + 1, ..ruler }, cells.start - 1..cells.start);
        canvas.fill(divider, "│", theme[Role::Border]);
        let heading = timeline.clip(border, cells.clone());
        let names =
            [" %A %-d %B ", " %a %-d %b ", " %a %-d ", "%-d"].map(|form| calendar.days[day].strftime(form).to_string());
        let name = names.into_iter().find(|name| name.len() <= heading.width.into()).unwrap_or_default();
        canvas.line(heading, theme.span(if day == cursor.day { Role::Accent } else { Role::Strong }, name));
        let month = calendar.days[day].strftime("%b").to_string();
        if timeline.day_cells >= FEWEST_CELLS_WITH_HOURS {
            blocks::hours(canvas, ruler, timeline, calendar, day);
        } else if month != last_month {
            canvas.line(timeline.clip(ruler, cells), theme.span(Role::Faint, &month));
        }
        last_month = month;
    }
    canvas.restyle(timeline.area(ruler, cursor.day, cursor.quanta(1)), Role::Selection);
    if timeline.scroll > 0 {
        canvas.line(Rect { x: timeline.x, width: 1, ..ruler }, theme.span(Role::Accent, "◂"));
    }
    if timeline.scroll + timeline.width < calendar.days.len() * (timeline.day_cells + 1) {
        canvas.right(ruler, theme.span(Role::Accent, "▸"));
    }
}
