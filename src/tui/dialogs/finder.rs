//! A search line over the rows of a list, everything in the problem, and the commands.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Line;
use tui_input::Input;

use super::finder_items::{self, FinderItem, Found, fold};
use super::{Dialog, ListItem, Reply};
use crate::model::Problem;
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, row, shrink, text};
use crate::tui::words;
use crate::tui::work::Work;

/// What the finder is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FinderMode {
    Anything,
    Filter,
    /// Only the rows that it was given.
    Rows,
}

/// A search line, and what matches it.
#[derive(Debug)]
pub struct Finder {
    mode: FinderMode,
    rows: Vec<ListItem>,
    input: Input,
    /// What `items` were made for.
    problem: Option<Arc<Problem>>,
    items: Vec<FinderItem>,
    /// Positions in `items`, the closest first.
    matches: Vec<usize>,
    selection: Selection,
}

impl Finder {
    /// Finds anything, and first the `rows` of the list that it is opened over.
    pub fn of_anything(rows: Vec<ListItem>) -> Self {
        let (input, items, matches, selection) = Default::default();
        Self { mode: FinderMode::Anything, rows, input, problem: None, items, matches, selection }
    }

    /// Narrows the panels to what is chosen.
    pub fn of_filters() -> Self {
        Self { mode: FinderMode::Filter, ..Self::of_anything(Vec::new()) }
    }

    /// Chooses one of `rows`.
    pub fn of_rows(rows: Vec<ListItem>) -> Self {
        Self { mode: FinderMode::Rows, ..Self::of_anything(rows) }
    }
}

impl Dialog for Finder {
    fn draw(&self, canvas: &mut Canvas, _: &Work) {
        let title = match self.mode {
            FinderMode::Anything => "Find a person, event, room, date or command",
            FinderMode::Filter => "Filter by event, course or person",
            FinderMode::Rows => "Pick one",
        };
        let (inside, theme, keys) = (canvas.dialog(title, 76, 16), canvas.theme, canvas.keys);
        let tally = format!("{:>13}", words::number(self.matches.len()) + " found");
        let tally = canvas.right(row(inside, 0), theme.span(Role::Faint, tally));
        canvas.input(Rect { width: inside.width - tally.width, ..inside }, &self.input);
        let area = shrink(inside, 0, 2);
        let in_view = self.matches[self.selection.window(area.height.into())].iter().map(|&item| &self.items[item]);
        let name_cells = text::widest(in_view.filter(|item| !item.detail.is_empty()).map(|item| &item.name)).min(30);
        canvas.list(ListId::Dialog, area, &self.selection, true, |row| {
            let FinderItem { found, name, detail, .. } = &self.items[self.matches[row]];
            let kind = if self.mode == FinderMode::Rows { String::new() } else { format!("{:9}", found.noun()) };
            let name = if detail.is_empty() { name.clone() } else { text::column(name, name_cells) };
            let key = if let Found::Command(action) = found { keys.first(*action, false) } else { String::new() };
            let spans =
                [(Role::Faint, kind), (Role::Strong, name), (Role::Text, format!("  {detail}  ")), (Role::Accent, key)];
            Line::from_iter(spans.map(|(role, words)| theme.span(role, words)))
        });
    }

    fn hints(&self) -> Vec<Hint> {
        let confirm = Action::Confirm.called(["go there", "show only this", "pick"][self.mode as usize]);
        vec![Action::Up.and(Action::Down, "select"), confirm, Action::Cancel.called("cancel")]
    }

    fn act(&mut self, action: Action, work: &Work) -> Option<Reply> {
        match action {
            Action::Find => Reply::DONE,
            Action::Confirm => {
                let found = &self.items[*self.matches.get(self.selection.selected)?].found;
                let problem = &work.shown.problem;
                Some(Reply::Close(if self.mode == FinderMode::Filter {
                    found.filter(problem)?
                } else {
                    found.request(work)
                }))
            }
            _ => None,
        }
    }

    fn refresh(&mut self, work: &Work) {
        let problem = &work.shown.problem;
        if !self.problem.as_ref().is_some_and(|own| Arc::ptr_eq(own, problem)) {
            self.problem = Some(Arc::clone(problem));
            self.items = finder_items::of_rows(&self.rows);
            if self.mode != FinderMode::Rows {
                self.items.extend(finder_items::of_problem(&work.shown));
            }
            self.items.retain(|item| self.mode != FinderMode::Filter || item.found.filter(problem).is_some());
            self.typed(work);
        }
    }

    fn typed(&mut self, _: &Work) {
        let query = fold(self.input.value().trim());
        let has_every_word = |&item: &usize| query.split(' ').all(|word| self.items[item].folded.contains(word));
        self.matches = (0..self.items.len()).filter(has_every_word).collect();
        self.matches.sort_by_cached_key(|&item| self.items[item].distance(&query));
        self.selection = Selection::of(self.matches.len());
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn input(&mut self) -> Option<&mut Input> {
        Some(&mut self.input)
    }

    fn is_typing(&self) -> bool {
        true
    }

    fn is_question(&self) -> bool {
        self.mode == FinderMode::Rows
    }
}
