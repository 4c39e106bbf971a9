//! One key press, as the config writes it and as the screen shows it.

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// The keys that are not written as their character: config name, shown name, code.
const NAMED: [(&str, &str, KeyCode); 16] = [
    ("space", "Space", KeyCode::Char(' ')),
    ("enter", "Enter", KeyCode::Enter),
    ("esc", "Esc", KeyCode::Esc),
    ("tab", "Tab", KeyCode::Tab),
    ("shift-tab", "Shift-Tab", KeyCode::BackTab),
    ("backspace", "Backspace", KeyCode::Backspace),
    ("delete", "Del", KeyCode::Delete),
    ("insert", "Ins", KeyCode::Insert),
    ("up", "↑", KeyCode::Up),
    ("down", "↓", KeyCode::Down),
    ("left", "←", KeyCode::Left),
    ("right", "→", KeyCode::Right),
    ("pgup", "PgUp", KeyCode::PageUp),
    ("pgdn", "PgDn", KeyCode::PageDown),
    ("home", "Home", KeyCode::Home),
    ("end", "End", KeyCode::End),
];

/// A key, with or without Ctrl. Shift is part of the character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chord {
    pub code: KeyCode,
    pub ctrl: bool,
}

impl Chord {
    /// Asks to quit from anywhere, and cannot be given another meaning.
    pub const INTERRUPT: Self = Self { code: KeyCode::Char('c'), ctrl: true };

    /// The key alone.
    pub const fn plain(code: KeyCode) -> Self {
        Self { code, ctrl: false }
    }

    /// The presses that `event` stands for.
    ///
    /// A terminal sends Alt and a key just as it sends Esc and that key typed fast. No action uses Alt,
    /// so it is always the latter. Ctrl with Alt is how Windows reports a character typed with AltGr.
    pub fn of(event: KeyEvent) -> impl Iterator<Item = Self> {
        let held = |modifier| event.modifiers.contains(modifier);
        let alt_gr = cfg!(windows) && held(KeyModifiers::ALT | KeyModifiers::CONTROL);
        let chord = match (event.code, held(KeyModifiers::CONTROL) && !alt_gr) {
            (KeyCode::Char('j'), true) => Self::plain(KeyCode::Enter),
            (KeyCode::Char('h'), true) => Self::plain(KeyCode::Backspace),
            (code, ctrl) => Self { code, ctrl },
        };
        let escape = held(KeyModifiers::ALT) && !alt_gr && matches!(event.code, KeyCode::Char(_) | KeyCode::Enter);
        escape.then_some(Self::plain(KeyCode::Esc)).into_iter().chain([chord])
    }

    /// The character that the press types, if any.
    pub fn character(self) -> Option<char> {
        self.code.as_char().filter(|_| !self.ctrl)
    }
}

impl fmt::Display for Chord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.ctrl { "Ctrl-" } else { "" })?;
        match NAMED.iter().find(|(_, _, code)| *code == self.code) {
            Some((_, shown, _)) => f.write_str(shown),
            None => self.code.fmt(f),
        }
    }
}

impl FromStr for Chord {
    type Err = String;

    /// Reads `p`, `P`, `ctrl-r`, `space`, `f2` and the like.
    fn from_str(text: &str) -> Result<Self, String> {
        if let Ok(character) = text.parse::<char>()
            && !character.is_control()
        {
            return Ok(Self::plain(KeyCode::Char(character)));
        }
        let lower = text.to_lowercase();
        let after_ctrl = lower.strip_prefix("ctrl-").or_else(|| lower.strip_prefix("ctrl+"));
        let name = after_ctrl.unwrap_or(&lower);
        let function = name.strip_prefix('f').and_then(|number| number.parse().ok()).filter(|n| (1..=12).contains(n));
        let code = (NAMED.iter().find(|(own, ..)| *own == name).map(|&(.., code)| code))
            .or(function.map(KeyCode::F))
            .or(name.parse().ok().filter(char::is_ascii_alphabetic).map(KeyCode::Char));
        code.map(|code| Self { code, ctrl: after_ctrl.is_some() }).ok_or_else(|| {
            let names = NAMED.map(|(name, ..)| name).join(", ");
            format!("`{text}` is not a key; write one character, ctrl-LETTER, f1 to f12, or one of {names}")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_and_shows_keys() {
        for (text, shown) in [("P", "P"), ("-", "-"), ("Ctrl+R", "Ctrl-r"), ("SPACE", "Space"), ("f2", "F2")] {
            assert_eq!(text.parse::<Chord>().unwrap().to_string(), shown);
        }
        for text in ["", "pp", "ctrl-", "f13", "alt-x", "\u{1b}"] {
            assert!(text.parse::<Chord>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_key_typed_right_after_esc_is_two_presses() {
        let presses: Vec<_> = Chord::of(KeyEvent::new(KeyCode::Char('q'), KeyModifiers::ALT)).collect();
        assert_eq!(presses, [Chord::plain(KeyCode::Esc), Chord::plain(KeyCode::Char('q'))]);
    }
}
