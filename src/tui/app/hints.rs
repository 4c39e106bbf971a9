//! Which keys the footer offers.

use super::{App, Tool};
use crate::tui::keys::{Action, Hint};
use crate::tui::view::{AdviceRow, Focus, advice_rows, weeks};

impl App {
    /// The keys that apply now, the most useful first.
    pub fn hints(&self) -> Vec<Hint> {
        use Action::*;
        let (aim, cancel) = (Left.and(Right, "time"), Cancel.called("cancel"));
        match (self.dialogs.last(), &self.tool) {
            (Some(dialog), _) => dialog.hints(),
            (None, Some(Tool::Move(_))) => {
                let (best, days) = (Next.called("best places"), DayBefore.and(DayAfter, "day"));
                vec![
                    Confirm.called("move here"),
                    cancel,
                    best,
                    aim,
                    Up.and(Down, "room"),
                    days,
                    ZoomIn.and(ZoomOut, "zoom"),
                ]
            }
            (None, Some(Tool::Close(closing))) => {
                let [this, other] = if closing.opens { ["open", "close instead"] } else { ["close", "open instead"] };
                vec![
                    Confirm.called(this),
                    cancel,
                    Left.and(Right, "extend"),
                    NextPanel.called(other),
                    ZoomIn.called("finer"),
                ]
            }
            (None, None) => self.panel_hints(),
        }
    }

    fn panel_hints(&self) -> Vec<Hint> {
        use Action::*;
        let (work, section) = (&self.work, self.grid.section(&self.work.shown));
        let mut hints = Vec::new();
        if work.run.has_failed() {
            hints.extend([Why, Undo, Rules, Rerun].map(Hint::from));
        } else {
            hints.push(Pause.called(match (work.run.is_running(), &work.run.ending) {
                (true, _) => "pause",
                (_, None) => "resume",
                (_, Some(_)) => "go on",
            }));
        }
        hints.extend(match (self.focus, section) {
            (Focus::Grid, _) if work.run.has_failed() => Vec::new(),
            (Focus::Grid, Some(_)) if self.grid.by_teacher => {
                vec![Move.called("replace"), Pin.into(), Close.called("away")]
            }
            (Focus::Grid, None) if self.grid.by_teacher => {
                vec![Confirm.called("week"), Close.called("away"), Edit.into()]
            }
            (Focus::Grid, Some(section)) => {
                let pin = Pin.called(if work.shown.pin_of(section).is_some() { "unpin" } else { "pin" });
                vec![pin, Move.into(), Edit.into()]
            }
            (Focus::Grid, None) => vec![Close.called("close/open"), CloseDay.called("all day")],
            (Focus::Conflicts, _) => vec![Confirm.called("week"), Why.into(), Jump.called("in grid"), Sort.into()],
            (Focus::Causes, _) => match advice_rows(&work.advice).get(self.causes.selected) {
                Some(AdviceRow::WayOut(..)) => vec![Confirm.called("apply"), Undo.into(), Cancel.into()],
                Some(AdviceRow::Cause(_)) => vec![Confirm.called("inspect"), Edit.called("edit event"), Cancel.into()],
                None => vec![Cancel.into()],
            },
        });
        let why = work.conflicts().is_some_and(|conflicts| conflicts > 0) && self.focus != Focus::Causes;
        if !work.advice.ways_out.is_empty() && self.focus == Focus::Causes {
            hints.insert(1, WayOut.into());
        }
        let teachers = Teachers.called(if self.grid.by_teacher { "rooms" } else { "teachers" });
        let first =
            [Find.into(), WeekBefore.and(WeekAfter, "week"), Why.into(), Save.into(), teachers, NextPanel.into()];
        let rest = [Undo, Next, Add, Rules, Export, Tune, Rerun, Filter, Runs, Step, Pace].map(Hint::from);
        for hint in first.into_iter().chain([ZoomIn.and(ZoomOut, "zoom")]).chain(rest) {
            let applies = match hint.action {
                Why | Next => why,
                Undo => work.history.has_steps(),
                WeekBefore => weeks::spans_weeks(work.problem().calendar()),
                Teachers => !work.problem().teachers.is_empty(),
                _ => true,
            };
            if applies && hints.iter().all(|earlier| earlier.action != hint.action) {
                hints.push(hint);
            }
        }
        hints
    }
}
