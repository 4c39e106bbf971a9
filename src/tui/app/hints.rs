//! Which keys the footer offers.

use super::{App, Tool};
use crate::tui::keys::{Action, Hint};
use crate::tui::view::{Advice, Focus, advice_rows};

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
        let (work, section) = (&self.work, self.work.board.section_at(self.grid.cursor));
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
            (Focus::Grid, Some(section)) => {
                let pin = Pin.called(if work.board.pin_of(section).is_some() { "unpin" } else { "pin" });
                vec![pin, Move.into(), Edit.into()]
            }
            (Focus::Grid, None) => vec![Close.called("close/open"), Edit.into()],
            (Focus::Conflicts, _) => vec![Confirm.called("week"), Jump.called("in grid"), Sort.into(), Group.into()],
            (Focus::Causes, _) => match advice_rows(&work.insight).get(self.causes.selected) {
                Some(Advice::WayOut(..)) => vec![Confirm.called("apply"), Undo.into(), Cancel.into()],
                Some(Advice::Cause(_)) => vec![Confirm.called("inspect"), Edit.called("edit event"), Cancel.into()],
                None => vec![Cancel.into()],
            },
        });
        let why = work.conflicts().is_some_and(|conflicts| conflicts > 0) && self.focus != Focus::Causes;
        if !work.insight.ways_out.is_empty() && self.focus == Focus::Causes {
            hints.insert(1, WayOut.into());
        }
        let rest = [NextPanel.into(), Why.into(), Save.into(), Undo.into(), Find.into(), ZoomIn.and(ZoomOut, "zoom")];
        for hint in rest.into_iter().chain([Next, Rules, Tune, Rerun, Filter, Runs, Export, Step, Pace].map(Hint::from))
        {
            let applies = match hint.action {
                Why | Next => why,
                Undo => work.history.has_steps(),
                _ => true,
            };
            if applies && hints.iter().all(|earlier| earlier.action != hint.action) {
                hints.push(hint);
            }
        }
        hints
    }
}
