//! Puts the objectives in order.

use ratatui::text::Line;

use super::{Dialog, Reply};
use crate::model::{Objective, Objectives};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Pick, Role};
use crate::tui::work::Work;

/// The objectives after conflicts, each with whether it counts.
#[derive(Debug)]
pub struct ObjectiveOrder {
    rows: Vec<(Objective, bool)>,
    pick: Pick,
}

impl ObjectiveOrder {
    /// The order in force.
    pub fn of(work: &Work) -> Self {
        let counting = work.job.objectives.order();
        let all = Objectives::new(counting.iter().copied().chain(Objective::ALL));
        let rows = Vec::from_iter(all.order()[1..].iter().map(|objective| (*objective, counting.contains(objective))));
        Self { pick: Pick::of(rows.len()), rows }
    }

    fn shift(&mut self, direction: Action) {
        let from = self.pick.selected;
        self.pick.steer(direction);
        self.rows.swap(from, self.pick.selected);
    }
}

impl Dialog for ObjectiveOrder {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let (inside, theme) = (canvas.dialog("Objectives, most important first", 64, 4), canvas.theme);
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
        canvas.list(ListId::Dialog, rest, &self.pick, true, |row| {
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
            Action::Pause => self.rows[self.pick.selected].1 ^= true,
            Action::Confirm | Action::Save => {
                let objectives =
                    Objectives::new(self.rows.iter().filter(|(_, counts)| *counts).map(|&(objective, _)| objective));
                return Reply::close_and(move |app| {
                    app.attempt(|work| Ok(work.set_objectives(objectives)));
                    if action == Action::Save {
                        app.save_config();
                    }
                });
            }
            _ => return None,
        }
        Some(Reply::Stay)
    }

    fn pick(&mut self) -> Option<&mut Pick> {
        Some(&mut self.pick)
    }

    fn is_form(&self) -> bool {
        true
    }
}
