//! The program's settings: the compiled-in `config.toml`, overridden by the user's.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use toml_edit::{InlineTable, Value};

use super::source::read_limited;
use super::toml::{Editor, Fields, FromToml, Mismatch, TomlFile, TomlText};
use super::{Error, Location, limits, write_atomically};
use crate::model::Objectives;
use crate::search::{Algorithm, PARAMETERS, Params};

const FILE_NAME: &str = "config.toml";
const DEFAULTS: &str = include_str!("../../config.toml");
const NEW_FILE: &str = "# Labweave's settings. What is left out keeps its default.\n";

/// The settings in force.
#[derive(Clone, Debug, Default)]
pub struct Config {
    pub params: Params,
    pub objectives: Objectives,
    /// The entries of `[keys]`, each from the last layer that has it, in the order of their layers.
    pub keys: Vec<Setting>,
    /// The entries of `[theme]`, likewise.
    pub theme: Vec<Setting>,
    /// Where changes are saved: the file that overrides all others, which need not exist yet.
    home: Option<PathBuf>,
}

/// An entry that the screen interprets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub name: String,
    /// Its one value, or the items of its list.
    pub values: Vec<String>,
    pub location: Location,
}

impl Config {
    /// Reads the defaults, the user's config, the one beside `problem` and `explicit`. Later ones override.
    pub fn load(explicit: Option<&Path>, problem: Option<&Path>) -> Result<Self, Error> {
        let folders = etcetera::choose_base_strategy().ok();
        let users = folders.map(|folders| folders.config_dir().join("labweave").join(FILE_NAME));
        Self::layered(users, problem, explicit)
    }

    /// Saves the values that differ from those in force, and gives the file's path.
    ///
    /// They go to the file that overrides all others, or else to a new one in the user's config folder.
    pub fn save_search(&mut self, params: &Params, objectives: &Objectives) -> Result<PathBuf, Error> {
        let nowhere = || Error::new(Path::new(FILE_NAME), "there is no config folder", "give a file with --config");
        let path = self.home.clone().ok_or_else(nowhere)?;
        let new_file = || TomlText { text: NEW_FILE.into(), ..TomlText::default() };
        let TomlText { text, form } = if path.exists() { read_text(&path)? } else { new_file() };
        let (old, new) = (search_table(&self.params, &self.objectives), search_table(params, objectives));
        let mut editor = Editor::new(&text);
        editor.table(TomlFile::parse(&path, &text)?.table(), "search", &old, &new);
        if let Some(folder) = path.parent() {
            std::fs::create_dir_all(folder).map_err(|error| Error::io(folder, "create", &error))?;
        }
        write_atomically(&path, &form.encode(&editor.finish()))?;
        (self.params, self.objectives) = (*params, objectives.clone());
        Ok(path)
    }

    /// As [`Self::load`], with the path of the user's config given.
    pub(super) fn layered(
        users: Option<PathBuf>,
        problem: Option<&Path>,
        explicit: Option<&Path>,
    ) -> Result<Self, Error> {
        let mut config = Self { home: users.clone(), ..Self::default() };
        config.apply(Path::new("built-in config.toml"), DEFAULTS)?;
        let beside =
            problem.map(|path| if path.is_dir() { path.join(FILE_NAME) } else { path.with_file_name(FILE_NAME) });
        let found = [users, beside].into_iter().flatten().filter(|path| path.is_file() && Some(&**path) != problem);
        let mut faults = Vec::new();
        for path in found.chain(explicit.map(Path::to_owned)) {
            let applied = read_text(&path).and_then(|text| config.apply(&path, &text.text));
            faults.extend(applied.err().into_iter().flat_map(Error::into_faults));
            config.home = Some(path);
        }
        Error::unless_empty(faults).map(|()| config)
    }

    fn apply(&mut self, path: &Path, text: &str) -> Result<(), Error> {
        let file = TomlFile::parse(path, text)?;
        let mut root = file.root();
        if let Some(mut search) = root.table("search") {
            self.apply_search(&mut search);
        }
        for (table, settings) in [("keys", &mut self.keys), ("theme", &mut self.theme)] {
            if let Some(mut fields) = root.table(table) {
                override_settings(settings, &mut fields);
            }
        }
        root.finish();
        file.verdict()
    }

    fn apply_search(&mut self, search: &mut Fields) {
        self.params.algorithm = search.get("algorithm").unwrap_or(self.params.algorithm);
        if let Some(objectives) = search.get("objectives") {
            self.objectives = objectives;
        }
        for parameter in PARAMETERS {
            if let Some(value) = search.get(parameter.key)
                && let Err(range) = parameter.set(&mut self.params, value)
            {
                search.reject::<()>(parameter.key, format!("{value} is out of range"), range);
            }
        }
        search.finish();
    }
}

fn search_table(params: &Params, objectives: &Objectives) -> InlineTable {
    let names = objectives.order().iter().map(|objective| objective.name());
    let numbers = PARAMETERS.iter().map(|parameter| {
        let number = parameter.get(params);
        (parameter.key, if parameter.whole { Value::from(number as i64) } else { number.into() })
    });
    [("algorithm", params.algorithm.name().into()), ("objectives", Value::from_iter(names))]
        .into_iter()
        .chain(numbers)
        .collect()
}

fn read_text(path: &Path) -> Result<TomlText, Error> {
    TomlText::decode(path, &read_limited(path, limits::TOML_BYTES)?)
}

fn override_settings(settings: &mut Vec<Setting>, fields: &mut Fields) {
    settings.retain(|setting| fields.item(&setting.name).is_none());
    for name in fields.keys() {
        let values = fields.list_at(name).unwrap_or_default();
        settings.push(Setting { name: name.to_owned(), values, location: fields.locate(name, None) });
    }
}

impl FromToml for Algorithm {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        Mismatch::parse("an algorithm such as \"hybrid\"", value)
    }
}

impl FromToml for Objectives {
    fn from_toml(value: &Value) -> Result<Self, Mismatch> {
        let Value::Array(items) = value else {
            return Mismatch::parse("a list such as [\"conflicts\", \"staff\"]", value);
        };
        let read = |item| Mismatch::parse::<Self>("an objective such as \"staff\"", item);
        let lists = items.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::new(lists.iter().flat_map(Self::order).copied()))
    }
}
