//! The two lines at the top: what the search is doing, and the scores.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::engine::Ending;
use crate::model::{Objective, Scores};
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, Role, Spot, Theme, row, shrink};
use crate::tui::words;
use crate::tui::work::{Motion, Work};

/// Draws the header.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (theme, work) = (canvas.theme, &app.work);
    let status = canvas.right(row(area, 0), status(theme, work, area.width >= 120));
    canvas.mark(status, Spot::Button(Action::Pause));
    let mut flags = Line::default();
    if work.saved.changed_outside {
        flags.push_span(
            theme.span(Role::Warning, format!(" changed on disk: {} reloads", app.keys.shown(Action::Reload))),
        );
    } else if work.unsaved().is_some() {
        flags.push_span(theme.span(Role::Warning, " * unsaved"));
    }
    let for_name = (status.x - area.x).saturating_sub(flags.width() as u16 + 1);
    let name =
        canvas.line(Rect { width: for_name, ..area }, theme.span(Role::Accent, format!(" {}", work.spec().name)));
    canvas.line(Rect { x: area.x + name.width, width: status.x - area.x - name.width, ..area }, flags);

    let second = shrink(row(area, 1), 1, 0);
    match (trouble(app), work.board.scores) {
        (Some((role, words)), _) => canvas.line(second, theme.span(role, words)),
        (None, None) => canvas.line(second, theme.span(Role::Faint, "Looking for a first timetable…")),
        (None, Some(scores)) => {
            let mut fullest_first = (0..3).rev().map(|detail| scores_line(theme, work, &scores, detail));
            let fitting = fullest_first.find(|line| line.width() <= second.width.into());
            canvas.line(second, fitting.unwrap_or_else(|| scores_line(theme, work, &scores, 0)))
        }
    };
}

fn status(theme: &Theme, work: &Work, wide: bool) -> Line<'static> {
    let (role, state) = match (&work.run.ending, work.run.motion) {
        (Some(Ending::Impossible(_)), _) => (Role::Bad, "✗ impossible"),
        (Some(Ending::Stuck(_)), _) => (Role::Bad, "✗ stuck"),
        (Some(Ending::Failed(_)), _) => (Role::Bad, "✗ failed"),
        (Some(Ending::Target), _) => (Role::Accent, "■ on target"),
        (Some(Ending::Limit), _) => (Role::Accent, "■ at its limit"),
        (Some(Ending::Settled | Ending::Stopped), _) => (Role::Accent, "■ finished"),
        (None, Motion::Running) if work.run.slow => (Role::Good, "▸ running slowly"),
        (None, Motion::Running) => (Role::Good, "▸ running"),
        (None, Motion::Stepping) => (Role::Good, "▸ stepping"),
        (None, Motion::Pausing) => (Role::Warning, "‖ pausing"),
        (None, Motion::Paused) => (Role::Warning, "‖ paused"),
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
fn trouble(app: &App) -> Option<(Role, String)> {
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
        _ if work.is_out_of_date() => (Role::Warning, format!("{stale}Repairing it for the new rules…")),
        _ => return None,
    })
}

/// The scores in the order in which they count, then those that do not. `detail` runs from 0 to 2.
fn scores_line(theme: &Theme, work: &Work, scores: &Scores, detail: usize) -> Line<'static> {
    let mut spans: Vec<Span> = Vec::new();
    for objective in work.shown_objectives() {
        let counts = work.job.objectives.order().contains(&objective);
        let (value, floor) = (scores.of(objective), work.floor(objective));
        let role = match objective {
            Objective::Conflicts if value > 0 => Role::Bad,
            Objective::Conflicts => Role::Good,
            _ if counts => Role::Strong,
            _ => Role::Faint,
        };
        let gap = [if detail == 2 { "   " } else { "  " }, ""][usize::from(spans.is_empty())];
        spans.push(theme.span(Role::Faint, format!("{gap}{} ", words::objective(objective))));
        spans.push(theme.span(role, words::score(objective, value)));
        let floor_words = floor.map(|floor| words::score(objective, floor));
        spans.extend(match (objective, floor_words) {
            (Objective::Conflicts, _) if work.is_optimal() && detail == 2 && value > 0 => {
                Some(theme.span(Role::Good, " optimal: no timetable has fewer"))
            }
            (Objective::Conflicts, _) if work.is_optimal() => Some(theme.span(Role::Good, " optimal")),
            (Objective::Conflicts, Some(bound)) => Some(theme.span(Role::Faint, format!(" (bound {bound})"))),
            (_, Some(floor)) if detail > 0 => Some(theme.span(Role::Faint, format!(" (floor {floor})"))),
            _ => None,
        });
    }
    Line::from(spans)
}
