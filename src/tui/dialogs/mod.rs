//! What opens over the panels, one file a dialog. Dialogs read the work, and change it only through a [`Request`].

mod agenda;
mod finder;
mod finder_items;
pub mod forms;
mod group;
mod help;
mod making_room;
mod menu;
pub mod menus;
mod objectives;
mod prompt;
mod request;
mod rule_list;
mod run_list;
mod seat_offers;
mod student;
mod teacher_choice;
mod warnings;
mod week;

pub use agenda::AgendaView;
pub use finder::Finder;
pub use group::GroupView;
pub use help::Help;
pub use menu::Menu;
pub use objectives::ObjectiveOrder;
pub use prompt::Prompt;
pub use request::{AfterSave, Exit, Reply, Request};
pub use rule_list::RuleList;
pub use run_list::RunList;
pub use student::StudentView;
pub use teacher_choice::TeacherChoice;
use tui_input::Input;
pub use warnings::WarningList;

use super::keys::{Action, Hint};
use super::paint::{Canvas, Selection};
use super::work::Work;

/// A row of a list, as the finder offers it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListItem {
    /// Tells it from the other rows, even after the list has changed.
    pub key: String,
    pub detail: String,
}

impl ListItem {
    /// A row that its key describes fully.
    pub fn plain(key: String) -> Self {
        Self { key, detail: String::new() }
    }
}

/// A window that takes the keys while it is on top.
pub trait Dialog {
    /// Draws it over the panels.
    fn draw(&self, canvas: &mut Canvas, work: &Work);

    /// Its keys, for the footer.
    fn hints(&self) -> Vec<Hint>;

    /// Acts on a key. `None` leaves it to the usual: moving in its list, finding, closing, pausing, undoing.
    fn act(&mut self, action: Action, work: &Work) -> Option<Reply>;

    /// The selection in its list.
    fn selection(&mut self) -> Option<&mut Selection> {
        None
    }

    /// Follows a move of that selection.
    fn selection_moved(&mut self, _work: &Work) {}

    /// The rows of its list, for the finder.
    fn items(&self, _work: &Work) -> Vec<ListItem> {
        Vec::new()
    }

    /// Takes the item that was chosen in the finder.
    fn choose_item(&mut self, key: &str, work: &Work) {
        if let Some((row, selection)) = self.items(work).iter().position(|item| item.key == key).zip(self.selection()) {
            selection.select(row);
            self.selection_moved(work);
        }
    }

    /// Follows the work. Called as it opens, and whenever the timetable or the rules change.
    fn refresh(&mut self, _work: &Work) {}

    /// The text that keys are typed into now.
    fn input(&mut self) -> Option<&mut Input> {
        None
    }

    /// Follows a change of that text.
    fn typed(&mut self, _work: &Work) {}

    /// Acts on a letter of its own, ahead of the key table.
    fn shortcut(&mut self, _letter: char) -> Option<Reply> {
        None
    }

    /// Follows a click on one of its tabs.
    fn choose_tab(&mut self, _tab: usize, _work: &Work) {}

    /// Whether letters are text here, and not keys.
    fn is_typing(&self) -> bool {
        false
    }

    /// Whether it must be answered before anything else changes.
    fn is_question(&self) -> bool {
        false
    }

    /// Whether it holds entries that a stray click must neither send nor lose.
    fn is_form(&self) -> bool {
        false
    }

    /// Whether closing it would lose what has been entered.
    fn has_entries(&self) -> bool {
        false
    }
}
