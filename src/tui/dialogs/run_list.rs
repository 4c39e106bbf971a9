//! The best timetable of each run: compare two, restore one.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Dialog, Reply};
use crate::model::Objective;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Pick, Role, shrink};
use crate::tui::words;
use crate::tui::work::{Difference, RunBest, Work};

const COMPARISON_LINES: usize = 9;

/// The runs, the latest first. The selected one is compared with the base.
#[derive(Debug, Default)]
pub struct RunList {
    runs: Vec<RunBest>,
    /// The number of the run to compare with, if not the latest.
    base: Option<u64>,
    difference: Difference,
    /// The selection that `difference` was worked out for.
    compared: usize,
    pick: Pick,
}

impl RunList {
    fn pair(&self) -> Option<(&RunBest, &RunBest)> {
        let base = self.runs.iter().find(|run| Some(run.number) == self.base).or(self.runs.first())?;
        Some((base, self.runs.get(self.pick.selected)?))
    }

    fn compare(&mut self) {
        self.difference = self.pair().map(|(base, run)| Difference::between(base, run)).unwrap_or_default();
        self.compared = self.pick.selected;
    }

    fn draw_comparison(&self, canvas: &mut Canvas, area: Rect, objectives: &[Objective]) {
        let theme = canvas.theme;
        let Some((base, run)) = self.pair().filter(|(base, run)| base.number != run.number) else {
            canvas.line(area, theme.span(Role::Faint, "Select another run to compare it with this one (=)."));
            return;
        };
        let rules = if base.version.spec == run.version.spec { "the same rules" } else { "other rules or pins" };
        let title = theme.span(Role::Strong, format!("From run {} to run {}, under {rules}", base.number, run.number));
        let mut scores = Line::default();
        for &objective in objectives {
            let (from, to) = (base.scores.of(objective), run.scores.of(objective));
            let (role, sign) =
                [(Role::Good, "−"), (Role::Faint, "±"), (Role::Bad, "+")][(to.cmp(&from) as i8 + 1) as usize];
            scores.push_span(format!("{} ", words::objective(objective)));
            scores.push_span(theme.span(role, format!("{sign}{}   ", words::score(objective, from.abs_diff(to)))));
        }
        let Difference { sections_moved, sections_added, sections_dropped, students_moved, moves } = &self.difference;
        let (sections, students) = (words::count(*sections_moved, "section"), words::count(*students_moved, "student"));
        let moved = format!("{sections} moved, {sections_added} added, {sections_dropped} dropped · {students} moved");
        let rest = canvas.lines(area, [title.into(), scores, moved.into()]);
        let seat = |seat: &crate::rules::Seat| format!("{} {} {}", seat.date.strftime("%a %-d"), seat.start, seat.room);
        let lines =
            moves.iter().map(|one| format!("{} {}: {} → {}", one.student, one.event, seat(&one.from), seat(&one.to)));
        canvas.lines(rest, lines.map(|line| theme.span(Role::Faint, line)));
    }
}

impl Dialog for RunList {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (theme, objectives) = (canvas.theme, work.shown_objectives());
        let inside = canvas.dialog("The best of each run", 110, self.runs.len().max(1) + 2 + COMPARISON_LINES);
        let columns = |cell: &dyn Fn(Objective) -> String| {
            objectives.iter().map(|&own| format!("{:>11}", cell(own))).collect::<String>()
        };
        let heading = format!("  run{}  began with", columns(&|objective| words::objective(objective).to_owned()));
        let rest = canvas.lines(inside, [theme.span(Role::Faint, heading)]);
        let list = Rect { height: rest.height - 1 - COMPARISON_LINES as u16, ..rest };
        let Some((base, _)) = self.pair() else {
            canvas.line(list, "No run has found a timetable yet.");
            return;
        };
        canvas.list(ListId::Dialog, list, &self.pick, true, |row| {
            let RunBest { number, label, scores, .. } = &self.runs[row];
            let sign = theme.span(Role::Accent, if *number == base.number { "=" } else { " " });
            let scores = columns(&|objective| words::score(objective, scores.of(objective)));
            Line::from_iter([sign, format!("{number:>4}{scores}  {label}").into()])
        });
        self.draw_comparison(canvas, shrink(rest, 0, usize::from(list.height) + 1), &objectives);
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        vec![Up.and(Down, "compare"), Jump.called("compare with this one"), Confirm.called("restore"), Cancel.into()]
    }

    fn act(&mut self, action: Action, _: &Work) -> Option<Reply> {
        let selected = self.runs.get(self.pick.selected)?;
        match action {
            Action::Confirm => {
                let best = selected.clone();
                return Reply::close_and(|app| app.attempt(|work| work.restore(best)));
            }
            Action::Runs => return Some(Reply::Close),
            Action::Jump => self.base = Some(selected.number),
            _ => return None,
        }
        self.compare();
        Some(Reply::Stay)
    }

    fn picked(&mut self) {
        if self.compared != self.pick.selected {
            self.compare();
        }
    }

    fn refresh(&mut self, work: &Work) {
        let selected = self.runs.get(self.pick.selected).map(|run| run.number);
        self.runs = work.bests();
        self.runs.reverse();
        // It opens on the run before this one, which is what is most often compared.
        let found = self.runs.iter().position(|run| Some(run.number) == selected).or(selected.is_none().then_some(1));
        self.pick.follow(self.runs.len(), found);
        self.compare();
    }

    fn pick(&mut self) -> Option<&mut Pick> {
        Some(&mut self.pick)
    }
}
