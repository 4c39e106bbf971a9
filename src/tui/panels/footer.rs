//! The keys that apply now, and the last notice above them.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::tui::app::App;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ClickTarget, Role, shrink, text};

const MOST_NOTICE_LINES: usize = 3;

/// Draws as many hints as fit. Help and quit always show on the main screen.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let typing = app.dialogs.last().is_some_and(|dialog| dialog.is_typing());
    let mut free = area;
    if app.dialogs.is_empty() && app.tool.is_none() {
        for action in [Action::Quit, Action::Help] {
            let taken = canvas.right(free, label(canvas, action.into(), false));
            canvas.mark(taken, ClickTarget::Button(action));
            free.width -= taken.width;
        }
    }
    for hint in app.hints().into_iter().filter(|hint| !app.keys.first(hint.action, typing).is_empty()) {
        let label = label(canvas, hint, typing);
        if label.width() <= free.width.into() {
            let taken = canvas.line(free, label);
            canvas.mark(taken, ClickTarget::Button(hint.action));
            free = shrink(free, taken.width.into(), 0);
        }
    }
    notice(canvas, area, app);
}

fn label(canvas: &Canvas, hint: Hint, typing: bool) -> Line<'static> {
    let keys: String =
        [Some(hint.action), hint.twin].into_iter().flatten().map(|action| canvas.keys.first(action, typing)).collect();
    Line::from_iter([canvas.theme.span(Role::Accent, format!(" {keys} ")), format!("{} ", hint.label).into()])
}

/// The notice takes whole lines, so that nothing that it covers shows beside it.
fn notice(canvas: &mut Canvas, footer: Rect, app: &App) {
    let (role, sign, words) = match &app.notice {
        Some(Ok(words)) => (Role::Selection, "✓", words),
        Some(Err(words)) => (Role::Conflict, "✗", words),
        None => return,
    };
    let mut lines = text::wrap(words, usize::from(footer.width) - 6);
    lines.truncate(MOST_NOTICE_LINES);
    let (width, height) = (usize::from(footer.width) - 4, lines.len() as u16);
    let signs = [sign, " ", " "];
    let padded = signs.iter().zip(lines).map(|(sign, line)| format!(" {sign} {} ", text::column(&line, width)));
    let theme = canvas.theme;
    canvas.lines(Rect { y: footer.y - height, height, ..footer }, padded.map(|line| theme.span(role, line)));
}
