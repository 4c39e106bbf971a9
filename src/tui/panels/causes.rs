//! Why conflicts remain or no timetable exists, and the ways out.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, ListId, Role, Spot, shrink, text};
use crate::tui::view::{Advice, Focus, advice_rows};
use crate::tui::words;
use crate::tui::work::Work;

const TITLE: &str = "Causes and ways out";
const BADGE_CELLS: usize = 12;

/// Draws the panel. Each row wraps, so that all of it can be read.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (work, theme, focused) = (&app.work, canvas.theme, app.focus == Focus::Causes);
    let inside = canvas.panel(area, TITLE, focused).inner(Margin::new(1, 0));
    canvas.mark(area, Spot::List(ListId::Causes));
    canvas.corner(area, TITLE, theme.span(Role::Faint, progress(app)));
    let rows = advice_rows(&work.insight);
    if rows.is_empty() {
        let words = match work.conflicts() {
            Some(0) => "Nothing stands in the way: there are no conflicts.",
            None if !work.run.has_failed() => "Causes appear once the search has a result.",
            _ if work.insight.seeking_causes => "Looking for the causes…",
            _ => "No cause is known.",
        };
        canvas.paragraph(inside, Role::Faint, words);
        return;
    }
    let (height, pick) = (usize::from(inside.height), &app.causes);
    let wrapped = |row: usize| text::wrap(&sentence(work, rows[row]), usize::from(inside.width) - BADGE_CELLS);
    let selected = pick.selected.min(rows.len() - 1);
    let mut lines_above = 0;
    let fitting = (0..=selected).rev().take_while(|&row| {
        lines_above += wrapped(row).len();
        lines_above <= height
    });
    let top = pick.shown.start.min(selected).max(fitting.last().unwrap_or(selected));
    let (mut rest, mut end) = (inside, top);
    while end < rows.len() && !rest.is_empty() {
        let (role, badge) = badge(rows[end]);
        canvas.line(rest, theme.span(role, badge));
        let below = canvas.lines(shrink(rest, BADGE_CELLS, 0), wrapped(end).into_iter().map(Line::from));
        let taken = Rect { height: rest.height - below.height, ..rest };
        if focused && end == selected {
            canvas.restyle(taken.outer(Margin::new(1, 0)), Role::Selection);
        }
        canvas.mark(taken, Spot::Row(ListId::Causes, end));
        (rest, end) = (shrink(rest, 0, taken.height.into()), end + 1);
    }
    canvas.scroll_bar(Rect { x: inside.right() + 1, width: 1, ..inside }, &(top..end), rows.len());
    canvas.drawn.windows.push((ListId::Causes, top..end));
}

fn badge(advice: Advice) -> (Role, &'static str) {
    match advice {
        Advice::WayOut(..) => (Role::Good, "→ way out"),
        Advice::Cause(cause) if cause.proven => (Role::Bad, "■ proven"),
        Advice::Cause(_) => (Role::Warning, "? unproven"),
    }
}

fn sentence(work: &Work, advice: Advice) -> String {
    let conflicts = |many: u64| words::count(many, "conflict");
    match advice {
        Advice::WayOut(_, way) => {
            let after = conflicts(way.solution.scores.conflicts);
            let before = work.conflicts().map_or("a timetable with".to_owned(), |now| format!("{now} →"));
            format!("{}: {before} {after}", way.change)
        }
        Advice::Cause(cause) if cause.conflicts == 0 => cause.text.clone(),
        Advice::Cause(cause) => format!("{}: {}", cause.text, conflicts(cause.conflicts)),
    }
}

/// How the search for ways out stands.
fn progress(app: &App) -> String {
    let insight = &app.work.insight;
    match (insight.seeking_ways, insight.ways_sought_at.is_some()) {
        _ if insight.causes.is_empty() => String::new(),
        (true, _) if !insight.resting => " trying small changes… ".to_owned(),
        (false, true) if insight.ways_out.is_empty() => " no small change helps ".to_owned(),
        (false, true) => format!(
            " {} found · {} applies the best ",
            words::count(insight.ways_out.len(), "way"),
            app.keys.shown(Action::WayOut)
        ),
        _ => format!(" {} looks for ways out ", app.keys.shown(Action::Why)),
    }
}
