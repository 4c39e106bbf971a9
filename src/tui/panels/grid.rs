//! The grid of rooms or teachers by time.

use ratatui::layout::Rect;

use super::grid_row::RowPainter;
use crate::model::DayPattern;
use crate::tui::app::App;
use crate::tui::paint::{Canvas, ClickTarget, Role, blocks, row};
use crate::tui::view::{Focus, GridMap, Zoom, weeks};

/// A narrower day has room for its number alone, and its month takes the place of its hours.
const FEWEST_CELLS_WITH_HOURS: usize = 8;

/// Draws the grid, with the days on its top border.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (view, calendar) = (&app.grid, app.work.shown.problem.calendar());
    let inside = canvas.panel(area, if view.by_teacher { "Teachers" } else { "Rooms" }, app.focus == Focus::Grid);
    let map = view.map(area);
    canvas.mark(area, ClickTarget::Grid);
    let scope = match view.zoom {
        Zoom::Week if view.typical => "typical".to_owned(),
        Zoom::Week if weeks::spans_weeks(calendar) => format!("wk {}", calendar.week_of(view.slot().day)),
        zoom => ["term", "week", "day", "quanta"][zoom as usize].to_owned(),
    };
    canvas.line(inside, canvas.theme.span(Role::Faint, format!(" {scope}")));
    days(canvas, area, &map, app);
    let window = view.selection.window(map.capacity());
    for (number, position) in window.clone().enumerate() {
        let lines = Rect { height: map.row_lines as u16, ..row(map.rows, number * map.row_lines) };
        RowPainter { app, position, lines, map: &map }.draw(canvas);
    }
    canvas.scroll_bar(Rect { x: map.rows.right(), width: 1, ..map.rows }, &window, view.rows.len());
}

/// The days' names, hours and dividers, and arrows where more days lie out of view.
fn days(canvas: &mut Canvas, area: Rect, GridMap { rows, timeline, .. }: &GridMap, app: &App) {
    let (calendar, theme, view) = (app.work.shown.problem.calendar(), canvas.theme, &app.grid);
    let (border, ruler) = (row(area, 0), row(area, 1));
    let mut last_month = String::new();
    for column in timeline.days_in_view(view.columns()) {
        let cells = timeline.cells(column, 0..calendar.quanta_per_day());
        let divider = timeline.clip(Rect { height: rows.height + 1, ..ruler }, cells.start - 1..cells.start);
        canvas.fill(divider, "│", theme[Role::Border]);
        let (heading, days) = (timeline.clip(border, cells.clone()), view.days_of(column));
        let date = calendar.days_named(days).next().map_or(calendar.days[0], |day| calendar.days[day]);
        let forms = match days {
            DayPattern::Date(_) => &[" %A %-d %B ", " %a %-d %b ", " %a %-d ", "%-d"][..],
            DayPattern::Weekday(_) => &[" %As ", " %a ", "%a"],
        };
        let mut names = forms.iter().map(|form| date.strftime(form).to_string());
        let name = names.find(|name| name.len() <= heading.width.into()).unwrap_or_default();
        canvas.line(heading, theme.span(if column == view.column { Role::Accent } else { Role::Strong }, name));
        let month = date.strftime("%b").to_string();
        if timeline.day_cells >= FEWEST_CELLS_WITH_HOURS || view.typical {
            blocks::hours(canvas, ruler, timeline, calendar, column);
        } else if month != last_month {
            canvas.line(timeline.clip(ruler, cells), theme.span(Role::Faint, &month));
        }
        last_month = month;
    }
    canvas.restyle(timeline.area(ruler, view.column, view.quantum..view.quantum + 1), Role::Selection);
    if timeline.scroll > 0 {
        canvas.line(Rect { x: timeline.x, width: 1, ..ruler }, theme.span(Role::Accent, "◂"));
    }
    if timeline.scroll + timeline.width < view.columns() * (timeline.day_cells + 1) {
        canvas.right(ruler, theme.span(Role::Accent, "▸"));
    }
}
