//! Why conflicts remain or no timetable exists, and the ways out.

use ratatui::layout::{Margin, Rect};

use crate::model::Objective;
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, ClickTarget, ListId, Role, WrappedRow};
use crate::tui::view::{AdviceRow, Focus, advice_rows};
use crate::tui::words;
use crate::tui::work::Work;

const BADGE_CELLS: usize = 12;

/// Draws the panel.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (work, theme, focused) = (&app.work, canvas.theme, app.focus == Focus::Causes);
    let student = work.advice.student.map(|student| format!(" for {}", words::student(work.problem(), student)));
    let title = format!("Causes and ways out{}", student.unwrap_or_default());
    let inside = canvas.panel(area, &title, focused).inner(Margin::new(1, 0));
    canvas.mark(area, ClickTarget::List(ListId::Causes));
    canvas.corner(area, &title, theme.span(Role::Faint, progress(app)));
    let rows = advice_rows(&work.advice);
    if rows.is_empty() {
        let words = match work.conflicts() {
            Some(0) if work.problem().seats() == 0 => "No student is being timetabled.",
            Some(0) => "Nothing stands in the way: there are no conflicts.",
            None if !work.run.has_failed() => "Causes appear once the search has a result.",
            _ if work.advice.seeking_causes => "Looking for the causes…",
            _ => "No cause is known.",
        };
        canvas.paragraph(inside, Role::Faint, words);
        return;
    }
    canvas.wrapped_list(ListId::Causes, inside, &app.causes, focused, |position| row(work, rows[position]));
}

fn row(work: &Work, advice: AdviceRow) -> WrappedRow {
    let problem = work.problem();
    let (badge, words) = match advice {
        AdviceRow::WayOut(_, way) => {
            let before = work.conflicts().map(|now| format!("{} →", words::score(problem, Objective::Conflicts, now)));
            let after = words::conflicts(problem, way.solution.scores.conflicts);
            (
                (Role::Good, " → way out"),
                format!("{}: {} {after}", way.change, before.as_deref().unwrap_or("a timetable with")),
            )
        }
        AdviceRow::Cause(cause) => {
            let badge = if cause.proven { (Role::Bad, "■ proven") } else { (Role::Warning, "? unproven") };
            let amount = if cause.conflicts == 0 {
                String::new()
            } else {
                format!(": {}", words::conflicts(problem, cause.conflicts))
            };
            (badge, format!("{}{amount}", cause.text))
        }
    };
    WrappedRow { badge, indent: BADGE_CELLS, words }
}

/// How the search for ways out stands.
fn progress(app: &App) -> String {
    let advice = &app.work.advice;
    match (advice.seeking_ways, advice.ways_sought_at.is_some()) {
        _ if advice.causes.is_empty() => String::new(),
        (true, _) if !advice.is_paused => " trying small changes… ".to_owned(),
        (false, true) if advice.ways_out.is_empty() => " no small change helps ".to_owned(),
        (false, true) => format!(
            " {} found · {} applies the best ",
            words::count(advice.ways_out.len(), "way"),
            app.keys.shown(Action::WayOut)
        ),
        _ => format!(" {} looks for ways out ", app.keys.shown(Action::Why)),
    }
}
