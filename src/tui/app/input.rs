//! Routes the terminal's events: to the text being typed, the top dialog, the tool or the panels.

use crossterm::event::{Event, KeyCode, KeyEventKind};
use ratatui::layout::Rect;
use tui_input::InputRequest;

use super::App;
use crate::tui::dialogs::{Exit, menus};
use crate::tui::keys::{Action, Chord};
use crate::tui::view::SMALLEST;

/// No field needs more, and a document pasted by mistake should not stall the screen.
const LONGEST_PASTE: usize = 4000;

impl App {
    /// Acts on one event. Returns whether the screen may look different.
    pub fn handle(&mut self, event: Event) -> bool {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => Chord::of(key).for_each(|chord| self.press(chord)),
            Event::Mouse(mouse) if self.point(mouse) => {}
            Event::Paste(text) => self.paste(&text),
            Event::Resize(width, height) => self.screen = Rect::new(0, 0, width, height),
            _ => return false,
        }
        self.follow_work();
        true
    }

    fn press(&mut self, chord: Chord) {
        self.notice = None;
        let action = self.keys.action(chord);
        if self.screen.width < SMALLEST.width || self.screen.height < SMALLEST.height {
            // Nothing can be seen, so nothing is changed blindly.
            if action == Some(Action::Quit) || chord == Chord::INTERRUPT {
                self.exit = Some(Exit::Abrupt);
            }
        } else if chord == Chord::INTERRUPT {
            self.interrupt();
        } else if !self.type_in(editing(chord)) {
            let shortcut = chord.character().zip(self.dialogs.last_mut());
            match shortcut.and_then(|(letter, dialog)| dialog.shortcut(letter)) {
                Some(reply) => self.follow_reply(reply),
                None => action.into_iter().for_each(|action| self.act(action)),
            }
        }
        self.follow_work();
    }

    /// Pasted text is only ever text: outside a field it must not run as keys.
    fn paste(&mut self, text: &str) {
        let one_line =
            text.trim().chars().take(LONGEST_PASTE).map(|letter| if letter.is_control() { ' ' } else { letter });
        self.type_in(one_line.map(InputRequest::InsertChar));
    }

    /// Edits the text being typed, if there is any.
    fn type_in(&mut self, requests: impl IntoIterator<Item = InputRequest>) -> bool {
        let Some(dialog) = self.dialogs.last_mut() else { return false };
        let Some(input) = dialog.input() else { return false };
        let before = input.value().to_owned();
        let handled = requests.into_iter().map(|request| input.handle(request)).count() > 0;
        if input.value() != before {
            dialog.typed(&self.work);
        }
        handled
    }

    /// Does what a key or a button stands for.
    pub(super) fn act(&mut self, action: Action) {
        match self.dialogs.last_mut() {
            Some(dialog) => {
                let reply = dialog.act(action, &self.work);
                match reply {
                    Some(reply) => self.follow_reply(reply),
                    None if dialog.selection().is_some_and(|selection| selection.steer(action)) => {
                        dialog.selection_moved(&self.work)
                    }
                    None if matches!(action, Action::Cancel | Action::Quit) => match dialog.has_entries() {
                        true => self.open(menus::discard_entries()),
                        false => drop(self.dialogs.pop()),
                    },
                    None if !dialog.is_question() => self.act_anywhere(action),
                    None => {}
                }
            }
            None if self.tool.is_some() => self.act_with_tool(action),
            None => self.act_on_panels(action),
        }
        self.anchor_selection();
    }
}

/// What `chord` does to a line of text. These are the usual keys of a shell, and are not configurable.
fn editing(chord: Chord) -> Option<InputRequest> {
    Some(match (chord.code, chord.ctrl) {
        (KeyCode::Char(letter), false) if !letter.is_control() => InputRequest::InsertChar(letter),
        (KeyCode::Backspace, false) => InputRequest::DeletePrevChar,
        (KeyCode::Delete, false) => InputRequest::DeleteNextChar,
        (KeyCode::Left, false) => InputRequest::GoToPrevChar,
        (KeyCode::Right, false) => InputRequest::GoToNextChar,
        (KeyCode::Left, true) => InputRequest::GoToPrevWord,
        (KeyCode::Right, true) => InputRequest::GoToNextWord,
        (KeyCode::Home, _) | (KeyCode::Char('a'), true) => InputRequest::GoToStart,
        (KeyCode::End, _) | (KeyCode::Char('e'), true) => InputRequest::GoToEnd,
        (KeyCode::Backspace | KeyCode::Char('w'), true) => InputRequest::DeletePrevWord,
        (KeyCode::Char('u'), true) => InputRequest::DeleteLine,
        (KeyCode::Char('k'), true) => InputRequest::DeleteTillEnd,
        _ => return None,
    })
}
