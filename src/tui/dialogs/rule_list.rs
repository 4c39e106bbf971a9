//! Every entry of the problem file, to edit, add to or remove from.

use ratatui::text::Line;

use super::{Dialog, ListItem, Reply, Request, forms, menus};
use crate::model::{Problem, SpecList, SpecPart};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, text};
use crate::tui::words;
use crate::tui::work::{ChangeKind, Work, WorkChange, edits};

/// The list.
#[derive(Debug, Default)]
pub struct RuleList {
    parts: Vec<SpecPart>,
    selection: Selection,
}

impl Dialog for RuleList {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let (inside, theme) = (canvas.dialog("Rules", 100, self.parts.len()), canvas.theme);
        let window = self.selection.window(inside.height.into());
        let rows = Vec::from_iter(self.parts[window.clone()].iter().map(|&part| describe(work.problem(), part)));
        let id_cells = text::widest(rows.iter().map(|(_, id, _)| id)).min(20);
        canvas.list(ListId::Dialog, inside, &self.selection, true, |row| {
            let (kind, id, summary) = &rows[row - window.start];
            let kind = theme.span(Role::Faint, format!("{kind:9}"));
            Line::from_iter([kind, theme.span(Role::Strong, text::column(id, id_cells)), format!("  {summary}").into()])
        });
    }

    fn hints(&self) -> Vec<Hint> {
        use Action::*;
        vec![Confirm.called("edit"), Add.into(), Remove.into(), Find.into(), Undo.into(), Cancel.into()]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        let part = *self.parts.get(self.selection.selected)?;
        match action {
            Action::Confirm | Action::Edit => Reply::open(forms::entry(work, part)),
            Action::Add => Reply::open(menus::additions(work)),
            Action::Remove => Some(Reply::Stay(Request::apply(removal(work, part)))),
            Action::Rules => Some(Reply::Close(Request::Nothing)),
            _ => None,
        }
    }

    fn refresh(&mut self, work: &Work) {
        self.parts = work.spec().parts();
        // Events are what is edited most.
        self.parts.sort_by_key(|part| matches!(part, SpecPart::Entry(list, _) if *list != SpecList::Events));
        self.selection.follow(self.parts.len(), None);
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn items(&self, work: &Work) -> Vec<ListItem> {
        let described = self.parts.iter().map(|&part| describe(work.problem(), part));
        described.map(|(kind, id, summary)| ListItem::plain(words::dotted([format!("{kind} {id}"), summary]))).collect()
    }
}

/// A part's kind, id and summary.
fn describe(problem: &Problem, part: SpecPart) -> (&'static str, String, String) {
    let (spec, calendar) = (&problem.spec, problem.calendar());
    let SpecPart::Entry(list, position) = part else {
        let days = words::count(calendar.days.len(), "day");
        return match part {
            SpecPart::Calendar => {
                ("calendar", String::new(), format!("{days}, {}-{}", calendar.opens, calendar.closes))
            }
            SpecPart::Comfort => ("comfort", String::new(), "What makes a day uncomfortable".to_owned()),
            _ => ("problem", String::new(), spec.name.clone()),
        };
    };
    let (id, text) = (spec.text_of(part, "id"), |key| spec.text_of(part, key));
    // The keys that are set, after the first `skipped`.
    let keys = |skipped: usize| {
        let set = list.keys().iter().skip(skipped).map(|key| (key, text(key.name)));
        let set = set.filter(|(key, text)| !text.is_empty() && (key.required || *text != key.placeholder()));
        words::dotted(set.map(|(key, text)| format!("{} {text}", key.name)))
    };
    match list {
        SpecList::Events => {
            let event = &problem.events[position];
            let (students, length) =
                (words::count(event.students.len(), "student"), words::duration(event.spec.minutes));
            let teams = if event.teams.is_empty() { String::new() } else { words::count(event.teams.len(), "team") };
            let tag = Some(words::tag(event)).filter(|tag| *tag != id).unwrap_or_default();
            let weeks = if event.is_series() { format!("weeks {}", text("weeks")) } else { String::new() };
            ("event", id, words::dotted([tag, text("name"), students, teams, length, weeks]))
        }
        SpecList::Pins => {
            let pin = &spec.pins[position];
            let (day, students) = (pin.date.strftime("%a %-d %b"), words::count(pin.students.len(), "student"));
            (
                "pin",
                pin.event.to_string(),
                words::dotted([format!("{day} {} in {}", pin.start, pin.room), students, text("teachers")]),
            )
        }
        SpecList::Travel => ("travel", id, keys(0)),
        _ => (list.noun(), id, keys(usize::from(list.declares().is_some()))),
    }
}

fn removal(work: &Work, part: SpecPart) -> Result<WorkChange, String> {
    let SpecPart::Entry(list, position) = part else { return Err("This can be edited, but not removed".to_owned()) };
    let mut spec = work.spec().clone();
    edits::remove(&mut spec, list, position)?;
    Ok(WorkChange::new(ChangeKind::Edit, format!("Removed {}", work.spec().title_of(part)), spec))
}
