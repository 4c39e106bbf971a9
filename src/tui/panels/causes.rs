//! Why conflicts remain or no timetable exists, and the ways out.

use ratatui::layout::{Margin, Rect};

use crate::advice::{Cause, Suggestion};
use crate::model::Objective;
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, ClickTarget, ListId, Role, WrappedRow};
use crate::tui::view::{AdviceRow, Focus, advice_rows};
use crate::tui::words;
use crate::tui::work::Work;

const BADGE_CELLS: usize = 12;
/// With more, a cause would fill the panel of a small terminal.
const MOST_DETAILS: usize = 3;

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
    let (badge, words) = match advice {
        AdviceRow::WayOut(_, way) => ((Role::Good, " → way out"), way_out_in_words(work, way)),
        AdviceRow::Cause(cause) if cause.proven => ((Role::Bad, "■ proven"), cause_in_words(work, cause)),
        AdviceRow::Cause(cause) => ((Role::Warning, "? unproven"), cause_in_words(work, cause)),
    };
    WrappedRow { badge, indent: BADGE_CELLS, words }
}

/// The cause with its share of the conflicts, and a line for each of its first details.
fn cause_in_words(work: &Work, cause: &Cause) -> String {
    let mut text = cause.text.clone();
    if cause.conflicts > 0 {
        text += &format!(": {}", words::conflicts(work.problem(), cause.conflicts));
    }
    text.extend(cause.details.iter().take(MOST_DETAILS).flat_map(|detail| ["\n· ", detail]));
    if let more @ 1.. = cause.details.len().saturating_sub(MOST_DETAILS) {
        text += &format!(", and {more} more");
    }
    text
}

/// The change, what it gains, and what it costs.
fn way_out_in_words(work: &Work, way: &Suggestion) -> String {
    let (problem, change) = (work.problem(), &way.change);
    let before = work.conflicts().map(|now| format!("{} →", words::score(problem, Objective::Conflicts, now)));
    let (before, after) = (before.as_deref().unwrap_or("a timetable with"), words::conflicts(problem, way.conflicts()));
    let cost = way.cost.map(|cost| format!(" ({cost})")).unwrap_or_default();
    format!("{change}: {before} {after}{cost}")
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
        _ if app.focus == Focus::Causes => " trying small changes… ".to_owned(),
        _ => format!(" {} looks for ways out ", app.keys.shown(Action::Why)),
    }
}
