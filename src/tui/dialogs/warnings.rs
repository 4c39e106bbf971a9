//! Every warning about the problem's files.

use super::{Dialog, ListItem, Reply, Request};
use crate::tui::keys::{Action, Hint};
use crate::tui::paint::{Canvas, ListId, Role, Selection, WrappedRow};
use crate::tui::work::Work;

/// The list.
#[derive(Debug, Default)]
pub struct WarningList {
    selection: Selection,
}

impl Dialog for WarningList {
    fn draw(&self, canvas: &mut Canvas, work: &Work) {
        let items = self.items(work);
        if items.is_empty() {
            return canvas.message("Warnings", "The files gave no warning.");
        }
        let (width, badge) = (canvas.dialog_limits().0.min(120), (Role::Warning, "! "));
        let row = |position: usize| WrappedRow { badge, indent: 2, words: items[position].key.clone() };
        let height = (0..items.len()).take(100).map(|position| row(position).lines(width).len()).sum();
        let inside = canvas.dialog(&format!("Warnings ({})", items.len()), width, height);
        canvas.wrapped_list(ListId::Dialog, inside, &self.selection, true, row);
    }

    fn hints(&self) -> Vec<Hint> {
        vec![Action::Up.and(Action::Down, "select"), Action::Find.into(), Action::Cancel.into()]
    }

    fn act(&mut self, action: Action, _: &Work) -> Option<Reply> {
        matches!(action, Action::Warnings | Action::Confirm).then_some(Reply::Close(Request::Nothing))
    }

    fn refresh(&mut self, work: &Work) {
        self.selection.follow(work.warning_count(), None);
    }

    fn selection(&mut self) -> Option<&mut Selection> {
        Some(&mut self.selection)
    }

    fn items(&self, work: &Work) -> Vec<ListItem> {
        work.warnings().into_iter().map(ListItem::plain).collect()
    }
}
