//! The config's `[keys]` and `[theme]` tables.

use super::keys::{Keymap, TABLE};
use super::paint::Theme;
use crate::files::{Config, Diagnostic, Error, Setting};
use crate::model::did_you_mean;

/// The keys and the theme that `config` asks for, or all that is wrong with them.
pub fn read(config: &Config, no_colour: bool) -> Result<(Keymap, Theme), Error> {
    let mut faults = Vec::new();
    let keys = keymap(&config.keys, &mut faults);
    let theme = theme(&config.theme, no_colour, &mut faults);
    Error::unless_empty(faults).map(|()| (keys, theme))
}

fn keymap(settings: &[Setting], faults: &mut Vec<Diagnostic>) -> Keymap {
    let mut keys = Keymap::default();
    let mut takers = Vec::new();
    for setting in settings {
        let Some(binding) = TABLE.iter().find(|binding| binding.name == setting.name) else {
            faults.push(unknown(setting, "an action", TABLE.iter().map(|binding| binding.name).collect()));
            continue;
        };
        match keys.bind(binding.action, &setting.values) {
            Ok(losers) => takers.extend(losers.into_iter().map(|loser| (setting, loser))),
            Err(message) => faults.push(setting.location.says(message, "")),
        }
    }
    for (setting, loser) in
        takers.into_iter().filter(|&(_, loser)| keys.of(loser).is_empty() && !loser.can_be_unbound())
    {
        let loser = loser.binding().name;
        let message = format!("`{}` takes the last key of `{loser}`", setting.name);
        faults.push(setting.location.says(message, format!("give `{loser}` another key")));
    }
    keys
}

fn theme(settings: &[Setting], no_colour: bool, faults: &mut Vec<Diagnostic>) -> Theme {
    let (mut theme, mut plain) = (Theme::coloured(), no_colour);
    for setting in settings {
        let values = Vec::from_iter(setting.values.iter().map(String::as_str));
        let outcome = match (setting.name.as_str(), &values[..]) {
            ("palette", [palette @ ("colour" | "color" | "plain")]) => {
                plain = no_colour || *palette == "plain";
                Ok(())
            }
            ("palette", _) => Err("`palette` is \"colour\" or \"plain\"".to_owned()),
            (name, colours) if Theme::names().any(|own| own == name) => theme.set(name, colours),
            _ => {
                faults.push(unknown(setting, "a part of the theme", Theme::names().chain(["palette"]).collect()));
                continue;
            }
        };
        faults.extend(outcome.err().map(|message| setting.location.says(message, "")));
    }
    if plain { Theme::plain() } else { theme }
}

fn unknown(setting: &Setting, kind: &str, names: Vec<&str>) -> Diagnostic {
    let remedy = did_you_mean(&setting.name, names.iter().copied());
    let remedy = remedy.unwrap_or_else(|| format!("choose from {}", names.join(", ")));
    setting.location.says(format!("`{}` is not {kind}", setting.name), remedy)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::keys::Action;

    fn read_text(text: &str) -> Result<(Keymap, Theme), String> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("config.toml");
        std::fs::write(&path, text).unwrap();
        let config = Config::load(Some(&path), None).unwrap();
        read(&config, false).map_err(|error| error.to_string().replace(path.to_str().unwrap(), ""))
    }

    #[test]
    fn keys_can_be_swapped() {
        let (keys, _) = read_text("[keys]\npin = \"m\"\nmove = [\"p\", \"f5\"]").unwrap();
        assert_eq!(keys.action("m".parse().unwrap()), Some(Action::Pin));
        assert_eq!(keys.action("f5".parse().unwrap()), Some(Action::Move));
    }

    #[test]
    fn a_config_of_the_first_release_may_use_keys_that_have_a_default_since() {
        let (keys, _) =
            read_text("[keys]\ntune = \"T\"\nday_after = \"}\"\nclose_time = [\"X\", \"!\", \"{\"]").unwrap();
        assert_eq!(keys.action("T".parse().unwrap()), Some(Action::Tune));
        assert_eq!(keys.shown(Action::Teachers), "/ teachers");
    }

    #[test]
    fn the_colours_that_the_config_shows_are_the_defaults() {
        let shown = include_str!("../../config.toml").split("[theme]").nth(1).unwrap();
        let settings = shown.lines().filter_map(|line| line.strip_prefix("# ")).filter(|line| line.contains(" = "));
        let (_, theme) = read_text(&format!("[theme]\n{}", settings.collect::<Vec<_>>().join("\n"))).unwrap();
        assert!(Theme::names().all(|name| shown.contains(&format!("# {name} = "))));
        assert_eq!(theme, Theme::coloured());
    }

    #[test]
    fn every_fault_has_its_line_and_remedy() {
        let text = "[keys]\npuase = \"b\"\npin = \"m\"\nundo = \"oops\"\n[theme]\naccent = \"bluish\"";
        let error = read_text(text).map(drop).unwrap_err();
        for part in [
            ":2: `puase` is not an action; did you mean `pause`",
            ":3: `pin` takes the last key of `move`",
            ":4: `oops` is not a key",
            ":6: `bluish` is not a colour",
        ] {
            assert!(error.contains(part), "{part} in {error}");
        }
    }
}
