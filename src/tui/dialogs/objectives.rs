//! Puts the objectives in order.

use ratatui::text::Line;

use super::{Dialog, Reply, Request};
use crate::model::{Objective, Objectives};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection};
use crate::tui::work::Work;

/// The objectives after conflicts, each with whether it counts.
#[derive(Debug)]
pub struct ObjectiveOrder {
    rows: Vec<(Objective, bool)>,
    original: Vec<(Objective, bool)>,
    selection: Selection,
}

impl ObjectiveOrder {
    /// The order in force.
    pub fn of(work: &Work) -> Self {
        let counting = work.job.objectives.order();
        let all = Objectives::new(counting.iter().copied().chain(Objective::ALL));
        let rows = Vec::from_iter(all.order()[1..].iter().map(|objective| (*objective, counting.contains(objective))));
        Self { selection: Selection::of(rows.len()), original: rows.clone(), rows }
    }

    fn shift(&mut self, direction: Action) {
        let from = self.selection.selected;
        self.selection.steer(direction);
        self.rows.swap(from, self.selection.selected);
    }
}

impl Dialog for ObjectiveOrder {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let (inside, theme) =
            (canvas.dialog("Objectives, most important first", 64, 1 + self.rows.len()), canvas.theme);
        let line = |objective: Objective, rank: Option<usize>| {
            let (role, rank) = rank.map_or((Role::Faint, "off".to_owned()), |rank| (Role::Strong, format!("{rank}.")));
            let meaning = match objective {
                Objective::Conflicts => "always first, and never traded away",
                Objective::Changes => "seats that differ from the published timetable",
                Objective::Staff => "teaching hours",
                Objective::Preferences => "how far people are from their first choice",
                Objective::Comfort => "lone days, late labs, long runs and idle gaps",
            };
            Line::from_iter([
                theme.span(role, format!("{rank:4}{:11}", objective.name())),
                theme.span(Role::Faint, meaning),
            ])
        };
        let rest = canvas.lines(inside, [line(Objective::Conflicts, Some(1))]);
        canvas.list(ListId::Dialog, rest, &self.selection, true, |row| {
            let (objective, counts) = self.rows[row];
            line(objective, counts.then(|| 2 + self.rows[..row].iter().filter(|(_, counts)| *counts).count()))
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        vec![
            Left.called("raise"),
            Right.called("lower"),
            Pause.called("on/off"),
            Confirm.called("apply"),
            Save.called("and save"),
            Cancel.called("cancel"),
        ]
    }

    fn act(&mut self, action: Action, _: &Work) -> Option<Reply> {
        match action {
            Action::Left | Action::ZoomIn => self.shift(Action::Up),
            Action::Right | Action::ZoomOut => self.shift(Action::Down),
            Action::Pause => self.rows[self.selection.selected].1 ^= true,
            Action::Confirm | Action::Save => {
                let objectives =
                    Objectives::new(self.rows.iter().filter(|(_, counts)| *counts).map(|&(objective, _)| objective));
                let request = Request::SetObjectives(objectives).and_if(action == Action::Save, Request::SaveConfig);
                return Some(Reply::Close(request));
            }
            _ => return None,
        }
        Reply::DONE
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn has_entries(&self) -> bool {
        self.rows != self.original
    }

    fn is_form(&self) -> bool {
        true
    }
}
