//! What opens over the panels, one file a dialog.

mod finder;
mod help;
mod menu;
mod objectives;
mod prompt;
mod roster;
mod rule_list;
mod run_list;
mod student;
mod week;

pub use finder::Finder;
pub use help::Help;
pub use menu::Menu;
pub use objectives::ObjectiveOrder;
pub use prompt::Prompt;
pub use roster::Roster;
pub use rule_list::RuleList;
pub use run_list::RunList;
pub use student::StudentWeek;
use tui_input::Input;

use super::app::App;
use super::keys::{Action, Hint};
use super::paint::{Canvas, Pick};
use super::work::Work;

/// Something that a dialog has the screen do.
pub type Task = Box<dyn FnOnce(&mut App)>;

/// What follows from a key in a dialog.
pub enum Reply {
    Stay,
    Close,
    Run(Task),
    CloseAndRun(Task),
}

impl Reply {
    /// The dialog stays, and `task` is done.
    pub fn run(task: impl FnOnce(&mut App) + 'static) -> Option<Self> {
        Some(Self::Run(Box::new(task)))
    }

    /// The dialog closes, and `task` is done.
    pub fn close_and(task: impl FnOnce(&mut App) + 'static) -> Option<Self> {
        Some(Self::CloseAndRun(Box::new(task)))
    }
}

/// A window that takes the keys while it is on top. It reads the work, and changes it only through a [`Reply`].
pub trait Dialog {
    /// Draws it over the panels.
    fn draw(&self, canvas: &mut Canvas, work: &Work);

    /// Its keys, for the footer.
    fn hints(&self) -> Vec<Hint>;

    /// Acts on a key. `None` leaves it to the usual: moving in its list, closing, pausing, undoing.
    fn act(&mut self, action: Action, work: &Work) -> Option<Reply>;

    /// Its list.
    fn pick(&mut self) -> Option<&mut Pick> {
        None
    }

    /// Follows a move of its list's selection.
    fn picked(&mut self) {}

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
}
