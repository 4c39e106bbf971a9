//! The layers of the config, and saving to it.

use super::folder::{Folder, utf16};
use crate::files::{Config, Error};
use crate::model::Objectives;
use crate::search::{Algorithm, Params};

fn load(folder: &Folder, explicit: Option<&str>) -> Result<Config, Error> {
    let explicit = explicit.map(|name| folder.path(name));
    Config::layered(Some(folder.path("users.toml")), Some(&folder.path("problem.toml")), explicit.as_deref())
}

#[test]
fn the_built_in_file_states_the_defaults() {
    let config = load(&Folder::clean(), None).unwrap();
    assert_eq!((config.params, config.objectives), (Params::default(), Objectives::default()));
}

#[test]
fn each_layer_overrides_those_before() {
    let folder = Folder::clean();
    folder.write(
        "users.toml",
        "[search]\npopulation = 11\ntournament_size = 4\nmax_generations = 11\n[keys]\nquit = 'x'",
    );
    folder.write("config.toml", utf16("\u{feff}[search]\r\npopulation = 22\r\ntournament_size = 5\r\n"));
    folder.write("mine.toml", "\u{feff}search.population = 33\nkeys.quit = ['y', 'z']");
    let Config { params, keys, .. } = load(&folder, Some("mine.toml")).unwrap();
    assert_eq!((params.population, params.tournament_size, params.max_generations), (33, 5, 11));
    assert_eq!(keys.iter().find(|setting| setting.name == "quit").unwrap().values, ["y", "z"]);
}

#[test]
fn the_faults_of_every_layer_are_reported() {
    let folder = Folder::clean();
    folder.write("config.toml", "[search]\npopulaton = 5\nmutation_probability = 55\nalgorithm = 'best'\n[serch]");
    let refusal = folder.without_path(load(&folder, Some("absent.toml")).unwrap_err());
    let expected = [
        "config.toml:2: unknown key `populaton` in [search]; did you mean `population`?",
        "config.toml:3: 55 is out of range; `mutation_probability` takes a number from 0 to 1",
        "config.toml:4: `algorithm`: `best` is not an algorithm; choose from hybrid, paper, ga, local, random",
        "config.toml:5: unknown key `serch` in the file; did you mean `search`?",
        "absent.toml: cannot read it: no such file or directory; check the path, and that its folder exists",
    ];
    assert_eq!(refusal.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn changes_are_saved_to_the_last_layer() {
    let folder = Folder::clean();
    let params = Params { algorithm: Algorithm::Paper, population: 40, ..Params::default() };
    let save = || load(&folder, None).unwrap().save_search(&params, &Objectives::default()).unwrap();
    assert_eq!(save(), folder.path("users.toml"));
    assert_eq!(load(&folder, None).unwrap().params, params);
    folder.write("config.toml", "# Ours\n[search]\npopulation = 9 # small\n");
    assert_eq!(save(), folder.path("config.toml"));
    assert_eq!(folder.read("config.toml"), "# Ours\n[search]\npopulation = 40 # small\n");
}
