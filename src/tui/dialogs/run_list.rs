//! The best timetable of each run: compare two, restore one.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Dialog, ListItem, Reply, Request};
use crate::model::Objective;
use crate::rules::Seat;

use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, shrink};
use crate::tui::words;
use crate::tui::work::{RunBest, RunDifference, Work};

const COMPARISON_LINES: usize = 9;

/// The runs, the latest first. The selected one is compared with the base.
#[derive(Debug, Default)]
pub struct RunList {
    runs: Vec<RunBest>,
    /// The number of the run to compare with, if not the latest.
    base: Option<u64>,
    difference: RunDifference,
    /// The selection that `difference` was worked out for.
    compared: usize,
    selection: Selection,
}

impl RunList {
    fn pair(&self) -> Option<(&RunBest, &RunBest)> {
        let base = self.runs.iter().find(|run| Some(run.number) == self.base).or(self.runs.first())?;
        Some((base, self.runs.get(self.selection.selected)?))
    }

    fn compare(&mut self, work: &Work) {
        self.difference =
            self.pair().map(|(base, run)| RunDifference::between(work.problem(), base, run)).unwrap_or_default();
        self.compared = self.selection.selected;
    }

    fn draw_comparison(&self, canvas: &mut Canvas, area: Rect, work: &Work) {
        let (theme, problem) = (canvas.theme, work.problem());
        let Some((base, run)) = self.pair().filter(|(base, run)| base.number != run.number) else {
            canvas.line(area, theme.span(Role::Faint, "Select another run to compare it with this one (=)."));
            return;
        };
        let rules = if base.version.spec == run.version.spec { "the same rules" } else { "other rules or pins" };
        let title = theme.span(Role::Strong, format!("From run {} to run {}, under {rules}", base.number, run.number));
        let mut scores = Line::default();
        for objective in work.shown_objectives() {
            let (from, to) = (base.scores.of(objective), run.scores.of(objective));
            let (role, sign) =
                [(Role::Good, "−"), (Role::Faint, "±"), (Role::Bad, "+")][(to.cmp(&from) as i8 + 1) as usize];
            scores.push_span(format!("{} ", words::objective(problem, objective)));
            scores.push_span(
                theme.span(role, format!("{sign}{}   ", words::score(problem, objective, from.abs_diff(to)))),
            );
        }
        let RunDifference { sections_moved, sections_added, sections_dropped, students_moved, moves } =
            &self.difference;
        let (sections, students) = (words::count(*sections_moved, "section"), words::count(*students_moved, "student"));
        let moved = format!("{sections} moved, {sections_added} added, {sections_dropped} dropped · {students} moved");
        let method = format!("Run {}: {} · {}", run.number, run.method(&work.first_params), run.label);
        let rest = canvas.lines(area, [method.into(), title.into(), scores, moved.into()]);
        let seat = |seat: &Option<Seat>| {
            let place = |seat: &Seat| format!("{} {} {}", seat.date.strftime("%a %-d"), seat.start, seat.room);
            seat.as_ref().map_or("the waiting list".to_owned(), place)
        };
        let lines =
            moves.iter().map(|one| format!("{} {}: {} → {}", one.person, one.event, seat(&one.from), seat(&one.to)));
        canvas.lines(rest, lines.map(|line| theme.span(Role::Faint, line)));
    }
}

impl Dialog for RunList {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (theme, problem, objectives) = (canvas.theme, work.problem(), work.shown_objectives());
        let inside = canvas.dialog("The best of each run", 110, self.runs.len().max(1) + 2 + COMPARISON_LINES);
        let columns = |cell: &dyn Fn(Objective) -> String| {
            objectives
                .iter()
                .map(|&own| format!("{:>1$}", cell(own), words::objective(problem, own).len().max(8) + 1))
                .collect::<String>()
        };
        let heading = format!(
            "  run{}    time  search · began with",
            columns(&|objective| words::objective(problem, objective).to_owned())
        );
        let rest = canvas.lines(inside, [theme.span(Role::Faint, heading)]);
        let list = Rect { height: rest.height - 1 - COMPARISON_LINES as u16, ..rest };
        let Some((base, _)) = self.pair() else {
            canvas.line(list, "No run has found a timetable yet.");
            return;
        };
        canvas.list(ListId::Dialog, list, &self.selection, true, |row| {
            let run @ RunBest { number, label, scores, elapsed, .. } = &self.runs[row];
            let (seconds, method) = (elapsed.as_secs_f64(), run.method(&work.first_params));
            let sign = theme.span(Role::Accent, if *number == base.number { "=" } else { " " });
            let scores = columns(&|objective| words::score(problem, objective, scores.of(objective)));
            Line::from_iter([sign, format!("{number:>4}{scores}{seconds:>6.1} s  {method} · {label}").into()])
        });
        self.draw_comparison(canvas, shrink(rest, 0, usize::from(list.height) + 1), work);
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        vec![Up.and(Down, "compare"), Jump.called("compare with this one"), Confirm.called("restore"), Cancel.into()]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let selected = self.runs.get(self.selection.selected)?;
        match action {
            Action::Confirm => return Some(Reply::Close(Request::Restore(Box::new(selected.clone())))),
            Action::Runs => return Some(Reply::Close(Request::Nothing)),
            Action::Jump => self.base = Some(selected.number),
            _ => return None,
        }
        self.compare(work);
        Reply::DONE
    }

    fn selection_moved(&mut self, work: &Work) {
        if self.compared != self.selection.selected {
            self.compare(work);
        }
    }

    fn refresh(&mut self, work: &Work) {
        let selected = self.runs.get(self.selection.selected).map(|run| run.number);
        self.runs = work.bests();
        self.runs.reverse();
        // It opens on the run before this one, which is what is most often compared.
        let found = self.runs.iter().position(|run| Some(run.number) == selected).or(selected.is_none().then_some(1));
        self.selection.follow(self.runs.len(), found);
        self.compare(work);
    }

    fn items(&self, work: &Work) -> Vec<ListItem> {
        let item = |run: &RunBest| ListItem {
            key: format!("run {}", run.number),
            detail: format!("{} · {}", run.method(&work.first_params), run.label),
        };
        self.runs.iter().map(item).collect()
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }
}
