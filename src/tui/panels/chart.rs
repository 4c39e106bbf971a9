//! The fitness panel: as many plots as fit, and how the evolution stands.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;

use super::plot;
use crate::tui::app::App;
use crate::tui::keys::Action;
use crate::tui::paint::{Canvas, ClickTarget, Role, row};
use crate::tui::words;

const TITLE: &str = "Fitness";
const FEWEST_PLOT_LINES: usize = 5;

/// Draws the chosen objective's plot, and the next ones below it where there is room.
pub fn draw(canvas: &mut Canvas, area: Rect, app: &App) {
    let (theme, problem, objectives) = (canvas.theme, app.work.problem(), app.work.shown_objectives());
    let inside = canvas.panel(area, TITLE, false);
    canvas.mark(area, ClickTarget::Button(Action::Chart));
    canvas.corner(
        area,
        TITLE,
        Line::from_iter([theme.span(Role::Accent, " ⠒best"), theme.span(Role::Faint, " ⠂mean ")]),
    );
    let count = (usize::from(inside.height) / FEWEST_PLOT_LINES).clamp(1, objectives.len());
    let areas = Layout::vertical(vec![Constraint::Fill(1); count]).split(inside);
    let first = match app.charted {
        Some(_) => app.charted_objective(),
        None => app.charted_objective().min(objectives.len() - count),
    };
    let mut key =
        (count < objectives.len()).then(|| theme.span(Role::Accent, format!(" {}▸", app.keys.shown(Action::Chart))));
    for (&area, &objective) in areas.iter().zip(objectives.iter().cycle().skip(first)) {
        let name = Line::from_iter([
            theme.span(Role::Strong, format!(" {}", words::objective(problem, objective))),
            app.work
                .shown
                .scores
                .map(|scores| format!(" {}", words::score(problem, objective, scores.of(objective))))
                .unwrap_or_default()
                .into(),
            key.take().unwrap_or_default(),
        ]);
        plot::draw(canvas, area, &app.work, objective, name);
    }
    if let Some(progress) = app.work.run.progress {
        let (level, stagnant, threshold) =
            (progress.mutation_level, progress.stagnant_generations, progress.stagnation_threshold);
        let border = row(area.inner(Margin::new(1, 0)), usize::from(area.height) - 1);
        let full = format!(" mutation level {level} · stagnation {stagnant} of {threshold} ");
        let short = format!(" mutation {level} · stall {stagnant}/{threshold} ");
        canvas.line(border, theme.span(Role::Faint, if full.len() <= border.width.into() { full } else { short }));
    }
}
