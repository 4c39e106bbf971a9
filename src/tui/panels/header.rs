//! The two lines at the top: what the search is doing, and the scores.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::engine::Ending;
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, ClickTarget, Role, Theme, row, shrink};
use crate::tui::words;
use crate::tui::work::{RunState, Work};

/// Draws the header.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (theme, work) = (canvas.theme, &app.work);
    let status = canvas.right(row(area, 0), status(theme, work, area.width >= 120));
    canvas.mark(status, ClickTarget::Button(Action::Pause));
    let mut flags = Line::default();
    if work.saved.changed_outside {
        flags.push_span(
            theme.span(Role::Warning, format!(" changed on disk: {} reloads", app.keys.shown(Action::Reload))),
        );
    } else if work.unsaved().is_some() {
        flags.push_span(theme.span(Role::Warning, " * unsaved"));
    }
    if let warnings @ 1.. = work.warning_count() {
        flags.push_span(theme.span(
            Role::Warning,
            format!(" {} {}", app.keys.shown(Action::Warnings), words::count(warnings, "warning")),
        ));
    }
    let for_name = (status.x - area.x).saturating_sub(flags.width() as u16 + 1);
    let name =
        canvas.line(Rect { width: for_name, ..area }, theme.span(Role::Accent, format!(" {}", work.spec().name)));
    canvas.line(Rect { x: area.x + name.width, width: status.x - area.x - name.width, ..area }, flags);

    let second = shrink(row(area, 1), 1, 0);
    match (why_no_scores(app), work.shown.scores) {
        (Some((role, words)), _) => canvas.line(second, theme.span(role, words)),
        (None, None) => canvas.line(second, theme.span(Role::Faint, "Looking for a first timetable…")),
        (None, Some(scores)) => canvas.line(second, super::scores::line(theme, work, &scores, second.width.into())),
    };
}

fn status(theme: &Theme, work: &Work, wide: bool) -> Line<'static> {
    let (role, state) = match (&work.run.ending, work.run.state) {
        (Some(Ending::Impossible(_)), _) => (Role::Bad, "✗ impossible"),
        (Some(Ending::Stuck(_)), _) => (Role::Bad, "✗ stuck"),
        (Some(Ending::Failed(_)), _) => (Role::Bad, "✗ failed"),
        (Some(Ending::Target), _) => (Role::Accent, "■ on target"),
        (Some(Ending::Limit), _) => (Role::Accent, "■ at its limit"),
        (Some(Ending::Settled | Ending::Stopped), _) => (Role::Accent, "■ finished"),
        (None, RunState::Running) if work.run.slow => (Role::Good, "▸ running slowly"),
        (None, RunState::Running) => (Role::Good, "▸ running"),
        (None, RunState::Stepping) => (Role::Good, "▸ stepping"),
        (None, RunState::Pausing) => (Role::Warning, "‖ pausing"),
        (None, RunState::Paused) => (Role::Warning, "‖ paused"),
    };
    let mut facts =
        Vec::from_iter(wide.then(|| format!("run {} · {}", work.run.number + 1, work.job.params.algorithm)));
    if let Some(progress) = work.run.progress {
        let seconds = progress.elapsed.as_secs_f64();
        let speed = progress.children as f64 / seconds.max(0.001);
        let speed = if speed < 10.0 { format!("{speed:.1}") } else { words::number(speed as u64) };
        facts.push(format!("gen {} · {seconds:.1} s", words::number(progress.generation)));
        facts.push(if wide { format!("{speed} children/s") } else { format!("{speed}/s") });
    }
    let facts: String = facts.iter().flat_map(|fact| [" · ", fact]).chain([" "]).collect();
    Line::from_iter([theme.span(role, state), theme.span(Role::Faint, facts)])
}

/// Why there are no scores to show, if that is so.
fn why_no_scores(app: &App) -> Option<(Role, String)> {
    let (work, [why, undo, save]) =
        (&app.work, [Action::Why, Action::Undo, Action::Save].map(|key| app.keys.shown(key)));
    let (stale, keys) = match work.is_out_of_date() {
        true => ("Timetable out of date. ", format!("{why} says why, {undo} undoes.")),
        false => ("", format!("{why} says why.")),
    };
    Some(match &work.run.ending {
        Some(Ending::Failed(message)) => (Role::Bad, format!("The search failed ({save} still saves): {message}")),
        Some(Ending::Impossible(_)) => (Role::Bad, format!("{stale}No timetable meets these rules: {keys}")),
        Some(Ending::Stuck(_)) => (Role::Bad, format!("{stale}None found, yet none ruled out: {keys}")),
        Some(Ending::Limit) if !work.is_current() => {
            let go_on = app.keys.shown(Action::Pause);
            (Role::Warning, format!("{stale}The limit came before a timetable: {go_on} goes on."))
        }
        _ if work.is_out_of_date() => (Role::Warning, format!("{stale}Repairing it for the new rules…")),
        _ => return None,
    })
}
