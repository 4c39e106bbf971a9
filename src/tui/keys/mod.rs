//! Which key does what.

mod chord;
mod table;

pub use chord::Chord;
pub use table::{Action, TABLE, Topic};

/// The keys of each action.
#[derive(Clone, Debug)]
pub struct Keymap(Vec<Vec<Chord>>);

impl Default for Keymap {
    fn default() -> Self {
        Self(TABLE.iter().map(|binding| binding.keys.split(' ').flat_map(str::parse).collect()).collect())
    }
}

impl Keymap {
    /// What `chord` does.
    pub fn action(&self, chord: Chord) -> Option<Action> {
        TABLE.iter().map(|binding| binding.action).find(|&action| self.of(action).contains(&chord))
    }

    /// The keys of `action`.
    pub fn of(&self, action: Action) -> &[Chord] {
        &self.0[action as usize]
    }

    /// Gives `action` the keys that `names` spell. Returns the actions that they were taken from.
    pub fn bind(&mut self, action: Action, names: &[String]) -> Result<Vec<Action>, String> {
        let chords = names.iter().map(|name| name.parse()).collect::<Result<Vec<Chord>, _>>()?;
        if chords.is_empty() || chords.contains(&Chord::INTERRUPT) {
            return Err(format!("`{}` needs a key, and one other than ctrl-c", action.binding().name));
        }
        let losers = chords.iter().filter_map(|&chord| self.action(chord)).filter(|&loser| loser != action).collect();
        self.0.iter_mut().for_each(|own| own.retain(|chord| !chords.contains(chord)));
        self.0[action as usize] = chords;
        Ok(losers)
    }

    /// The key to name for `action`. If it has none, that is the way to it through the finder.
    pub fn shown(&self, action: Action) -> String {
        match self.of(action) {
            [] => format!("{} {}", self.first(Action::Find, false), action.binding().label),
            _ => self.first(action, false),
        }
    }

    /// The first key of `action`. While `typing`, that is the first which types nothing.
    pub fn first(&self, action: Action, typing: bool) -> String {
        let usable = self.of(action).iter().find(|chord| !typing || chord.character().is_none());
        usable.map(Chord::to_string).unwrap_or_default()
    }

    /// All the keys of `action`.
    pub fn all(&self, action: Action) -> Vec<String> {
        self.of(action).iter().map(Chord::to_string).collect()
    }
}

/// An entry of the footer.
#[derive(Clone, Copy, Debug)]
pub struct Hint {
    pub action: Action,
    /// The action that goes the other way.
    pub twin: Option<Action>,
    pub label: &'static str,
}

impl From<Action> for Hint {
    fn from(action: Action) -> Self {
        action.called(action.binding().label)
    }
}

impl Action {
    /// A hint that says what the action does here.
    pub fn called(self, label: &'static str) -> Hint {
        Hint { action: self, twin: None, label }
    }

    /// One hint for this action and its opposite.
    pub fn and(self, twin: Self, label: &'static str) -> Hint {
        Hint { action: self, twin: Some(twin), label }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_default_key_has_one_meaning() {
        let keys = Keymap::default();
        for binding in TABLE {
            for name in binding.keys.split(' ') {
                assert_eq!(keys.action(name.parse().unwrap()), Some(binding.action), "{name}");
            }
        }
    }

    #[test]
    fn the_config_lists_every_key() {
        let line =
            |binding: &table::Binding| format!("# {} = {:?}\n", binding.name, Vec::from_iter(binding.keys.split(' ')));
        let lines: String = TABLE.iter().map(line).collect();
        let config = include_str!("../../../config.toml").replace("\r\n", "\n");
        assert!(config.contains(&lines), "config.toml should have:\n{lines}");
    }

    #[test]
    fn the_manual_lists_every_key() {
        let keys = Keymap::default();
        let row = |binding: &table::Binding| {
            format!("| `{}` | {} | `{}` |\n", keys.all(binding.action).join("` `"), binding.help, binding.name)
        };
        let table: String = TABLE.iter().map(row).collect();
        let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/live-screen.md")).unwrap();
        assert!(manual.replace("\r\n", "\n").contains(&table), "docs/live-screen.md should have:\n{table}");
    }
}
