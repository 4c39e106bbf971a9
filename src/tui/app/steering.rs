//! Pinning, editing and rerunning from the panels.

use super::App;
use crate::model::{Id, Section};
use crate::tui::dialogs::{Menu, RuleList};
use crate::tui::forms;
use crate::tui::keys::Action;
use crate::tui::view::{Advice, Focus, advice_rows};
use crate::tui::words;
use crate::tui::work::edits::Kind;
use crate::tui::work::{Change, Deed, Hold, Outcome, Pinning, Work};

impl App {
    /// Does something to the work, and tells how it went.
    pub fn attempt(&mut self, deed: impl FnOnce(&mut Work) -> Outcome) {
        let outcome = deed(&mut self.work);
        self.tell(outcome);
    }

    /// Opens the form of the entry called `id`.
    pub fn edit(&mut self, kind: Kind, id: &Id) {
        match forms::entry(&self.work, kind, id) {
            Some(form) => self.open(form),
            None => self.tell(Err(format!("The {} {id} has been removed", kind.noun()))),
        }
    }

    /// Asks what to add.
    pub fn offer_additions(&mut self) {
        let kinds = [('e', "An event", Kind::Event), ('r', "A room", Kind::Room), ('a', "An asset", Kind::Asset)];
        let add = |menu: Menu, (letter, label, kind)| {
            menu.choice(letter, label, move |app| app.open(forms::addition(&app.work, kind)))
        };
        self.open(kinds.into_iter().fold(Menu::new("Add", ""), add));
    }

    /// Acts on the section of the selected conflict, or else the one under the cursor.
    pub(super) fn with_section(&mut self, act: fn(&mut Self, Section)) {
        let clash = self.conflicts.selected().filter(|_| self.focus == Focus::Conflicts);
        let section = self.work.board.section_at(clash.map_or(self.grid.cursor, |clash| clash.place));
        match (self.work.require_current(), section.cloned()) {
            (Err(reason), _) => self.tell(Err(reason)),
            (_, None) => self.tell(Err("There is no section here: put the cursor on one first".to_owned())),
            (_, Some(section)) => act(self, section),
        }
    }

    pub(super) fn toggle_pin(&mut self, section: Section) {
        let (pinning, name) = (Pinning::of(self.work.problem()), words::section(self.work.problem(), &section));
        let change = match self.work.board.pin_of(&section) {
            Some(_) => Change::new(Deed::Pin, format!("Unpinned {name}"), pinning.unpin(&section).spec),
            None => Change::new(Deed::Pin, format!("Pinned {name}"), pinning.pin(&section, Hold::Place).spec),
        };
        self.attempt(|work| work.apply(change));
    }

    /// Each choice carries the timetable that it was made for, since the search goes on under the menu.
    pub(super) fn offer_pins(&mut self, section: Section) {
        let (problem, timetable, event) = (&**self.work.problem(), &*self.work.board.timetable, section.event);
        let (one, all) =
            (words::section(problem, &section), format!("every section of {}", problem.events[event].title()));
        let pins = || Pinning::of(problem);
        let choices = [
            (
                'p',
                "Pin this section's time and room",
                format!("Pinned {one}"),
                pins().unpin(&section).pin(&section, Hold::Place),
            ),
            (
                's',
                "Pin it with its students",
                format!("Pinned {one}, with its students"),
                pins().pin(&section, Hold::Students),
            ),
            (
                'e',
                "Pin the whole event",
                format!("Pinned {all}"),
                pins().unpin_event(event).pin_event(timetable, event, Hold::Place),
            ),
            (
                'a',
                "Pin the whole event with all its students",
                format!("Pinned {all}, with its students"),
                pins().pin_event(timetable, event, Hold::Students),
            ),
            ('n', "Unpin this section", format!("Unpinned {one}"), pins().unpin(&section)),
            ('x', "Unpin the whole event", format!("Unpinned {all}"), pins().unpin_event(event)),
        ];
        let listing = Some(self.work.version().listing);
        let mut menu = Menu::new("Pin", &one);
        for (letter, choice, label, Pinning { spec, .. }) in choices {
            let change = Change { deed: Deed::Pin, label, spec, listing: listing.clone() };
            menu = menu.choice(letter, choice, |app| app.attempt(|work| work.apply(change)));
        }
        self.open(menu);
    }

    /// Opens the form of the event or room that the focused panel points at.
    pub(super) fn edit_selection(&mut self) {
        let (board, cursor) = (&self.work.board, self.grid.cursor);
        let event = match self.focus {
            Focus::Grid => board.section_at(cursor).map(|section| &board.problem.events[section.event]),
            Focus::Conflicts => self.conflicts.selected().map(|clash| &board.problem.events[clash.event]),
            Focus::Causes => match advice_rows(&self.work.insight).get(self.causes.selected) {
                Some(Advice::Cause(cause)) => cause.events.first().map(|&event| &self.work.problem().events[event]),
                _ => None,
            },
        };
        let room = board.problem.rooms.get(cursor.room.get()).filter(|_| self.focus == Focus::Grid);
        match (event, room) {
            (Some(event), _) => self.edit(Kind::Event, &event.spec.id.clone()),
            (None, Some(room)) => self.edit(Kind::Room, &room.spec.id.clone()),
            (None, None) => self.open(RuleList::default()),
        }
    }

    /// A run from scratch keeps a pause, so that it can be stepped through from its start.
    pub(super) fn rerun(&mut self, from_scratch: bool) {
        let stays_paused = from_scratch && self.work.run.is_held();
        let label = self.work.rerun(from_scratch);
        if stays_paused {
            let [step, pause] = [Action::Step, Action::Pause].map(|action| self.keys.shown(action));
            return self.tell(Ok(format!("{label}, paused at its first timetable: {step} steps, {pause} runs")));
        }
        if self.work.run.is_held() {
            self.work.run.resume();
        }
        self.tell(Ok(label.to_owned()));
    }
}
