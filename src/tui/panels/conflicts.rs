//! The list of students in conflict.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use rustc_hash::FxHashSet;

use crate::model::words::list;
use crate::rules::{self, Conflict, ConflictKind};
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, ClickTarget, ListId, Role, text};
use crate::tui::view::{Focus, Grouping};
use crate::tui::words;
use crate::tui::work::ShownTimetable;

/// From this width, a row has room for a whole sentence.
const WIDE: u16 = 96;

/// Draws the list.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (list, shown, theme) = (&app.conflicts, &*app.work.shown, canvas.theme);
    let (problem, focused) = (&*shown.problem, app.focus == Focus::Conflicts);
    let listed = FxHashSet::from_iter(list.rows.iter().map(|conflict| conflict.student)).len();
    let all = app.grid.filter.as_ref().map(|_| format!(" of {}", words::number(shown.verdict.students_in_conflict)));
    let title = format!("Students in conflict ({}{})", words::number(listed), all.unwrap_or_default());
    let inside = canvas.panel(area, &title, focused).inner(Margin::new(1, 0));
    canvas.mark(area, ClickTarget::List(ListId::Conflicts));
    if list.rows.is_empty() {
        return draw_empty(canvas, inside, shown);
    }
    let note = canvas.corner(area, &title, theme.span(Role::Faint, format!(" {} ", list.arrangement())));
    canvas.mark(note, ClickTarget::Button(Action::Sort));

    let (wide, window) = (inside.width >= WIDE, list.selection.window(inside.height.into()));
    let by_student = list.grouping == Grouping::Student;
    let amount = |conflict: &Conflict| match conflict.kind {
        ConflictKind::Waiting => "waits".to_owned(),
        _ => words::quanta(problem, conflict.quanta),
    };
    let in_view = list.rows[window.clone()].iter();
    let name_cells = text::widest(in_view.clone().map(|own| words::student(problem, own.student)));
    let (name_cells, amount_cells) = (name_cells.min(usize::from(inside.width) / 4), text::widest(in_view.map(amount)));
    canvas.list(ListId::Conflicts, inside, &list.selection, focused, |position| {
        let conflict = &list.rows[position];
        let leads =
            position == window.start || list.grouping.key(&list.rows[position - 1]) != list.grouping.key(conflict);
        let name = if leads || !by_student { words::student(problem, conflict.student) } else { "" };
        let what = match conflict.kind {
            ConflictKind::Waiting => words::conflict_in_brief(problem, conflict),
            _ if wide => conflict.in_words(problem),
            _ => words::conflict_in_brief(problem, conflict),
        };
        Line::from_iter([
            theme.span(if by_student { Role::Strong } else { Role::Text }, text::column(name, name_cells)),
            theme.span(Role::Bad, format!(" {:>amount_cells$} ", amount(conflict))),
            theme.span(if leads && !by_student { Role::Strong } else { Role::Text }, what),
        ])
    });
}

/// Says why nobody is listed. Only a timetable that seats somebody gets a tick.
fn draw_empty(canvas: &mut Canvas, area: Rect, shown: &ShownTimetable) {
    let problem = &*shown.problem;
    if let Some(why) = rules::why_nobody_is_timetabled(problem) {
        canvas.paragraph(area, Role::Warning, &format!("{why}."));
        return;
    }
    let (role, words) = match () {
        () if shown.scores.is_none() => (Role::Faint, "There is no timetable yet."),
        () if shown.conflicts.is_empty() => (Role::Good, "✓ Nobody has a conflict."),
        () => (Role::Faint, "None within the filter."),
    };
    let rest = canvas.paragraph(area, role, words);
    let reasons = list(problem.events.iter().filter_map(rules::why_no_students));
    if !reasons.is_empty() {
        canvas.paragraph(rest, Role::Warning, &format!("But {reasons}."));
    }
}
