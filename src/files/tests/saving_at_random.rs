//! Any rules can be saved over any problem file, and are then what loads.

use super::folder::{Folder, PROBLEM};
use super::saving::{BY_HAND, TERM};
use crate::files::{spec_from_toml, spec_to_toml};
use crate::model::{EventSpec, RoomSpec, Spec, SpecPart};
use crate::testing::tiny_problem;

const INLINE: &str = r#"calendar.days = ["2009-11-17", "2009-11-16"] # out of order
comfort = { idle = 2 }
rooms = [
  # the only one
  { id = "101", workplaces = 3 }, # so far
]
events = [{ id = "E1", minutes = 60, rooms = "101", staff_per_room.101 = 2 }]
pins = []"#;

const NESTED: &str = r#"[[events]]
id = "E1"
minutes = 60
rooms = ["101", "101"]
max_students.101 = 2 # dotted
[[rooms]]
id = "101"
workplaces = 3
[[events]]
id = "E2" # second
minutes = 60
rooms = ["101"]
[[events.after]] # nested
event = "E1"
[calendar]
days = 2009-11-16"#;

/// Random rules. They share the ids of a room and some events with the files, so that entries are edited too.
fn random_rules(seed: u64) -> Spec {
    let mut spec = tiny_problem(seed).spec;
    spec.pins.iter_mut().for_each(|pin| pin.students.clear());
    let room = &spec.rooms[0].id;
    let text = spec_to_toml(&spec).replace(&format!("\"{room}\""), "\"101\"").replace(&format!(" {room} ="), " 101 =");
    spec_from_toml(&text).unwrap()
}

fn in_id_order(mut spec: Spec) -> Spec {
    spec.rooms.sort_by_key(|room: &RoomSpec| room.id.clone());
    spec.events.sort_by_key(|event: &EventSpec| event.id.clone());
    spec.assets.sort_by_key(|asset| asset.id.clone());
    spec.teachers.sort_by_key(|teacher| teacher.id.clone());
    spec.travel.sort_by_key(|way| way.between.clone());
    spec.limits.sort_by_key(|limit| format!("{limit:?}"));
    spec.pins.sort_by_key(|pin| format!("{pin:?}"));
    spec
}

#[test]
fn what_is_saved_loads_and_no_comment_is_lost() {
    for text in [BY_HAND, TERM, INLINE, NESTED, &PROBLEM.replace("teams =", "# teams =")] {
        for seed in 0..40 {
            let folder = Folder::with_problem(text);
            for spec in (0..3).map(|step| random_rules(seed * 3 + step)) {
                let before = folder.read("problem.toml");
                folder.load().save(&spec).unwrap_or_else(|error| panic!("{error}\n{before}\n{}", spec_to_toml(&spec)));
                let written = folder.read("problem.toml");
                assert_eq!(in_id_order(folder.load().problem().spec.clone()), in_id_order(spec), "{written}");
                let mut comments = text.lines().filter_map(|line| line.find('#').map(|at| &line[at..]));
                assert_eq!(comments.find(|comment| !written.contains(comment)), None, "{before}\n{written}");
            }
        }
    }
}

fn many_rules() -> impl Iterator<Item = Spec> {
    let (demo, term) = (crate::files::demo().problem().spec.clone(), spec_from_toml(TERM).unwrap());
    (0..200).map(|seed| tiny_problem(seed).spec).chain([demo, term])
}

#[test]
fn rules_survive_being_typed_into_forms() {
    for spec in many_rules() {
        let mut typed = Spec::default();
        for part in spec.parts() {
            if let SpecPart::Entry(list, _) = part {
                typed.add_entry(list);
            }
            part.keys().iter().for_each(|key| typed.set_text(part, key.name, &spec.text_of(part, key.name)).unwrap());
        }
        assert_eq!(typed, spec);
    }
}

/// An autosave tells whether the problem file has changed by a digest of this text.
#[test]
fn the_spelling_of_released_keys_stays() {
    let text = "format = 1\nname = \"W\"\n\n[calendar]\ndays = [\"2009-11-16\"]\nopens = \"08:00\"\ncloses = \"20:00\"\n\
        quantum_minutes = 15\n\n[comfort]\nlone_day = 8\nlate = 2\nlong_run = 1\nidle = 1\nlate_from = \"18:00\"\n\
        longest_run_minutes = 360\n\n[[rooms]]\nid = \"R\"\nworkplaces = 0\n\n[[assets]]\nid = \"A\"\nquantity = 1\n\
        per = \"section\"\n\n[[events]]\nid = \"E\"\ncourse = \"C\"\nminutes = 60\nrooms = [\"R\"]\navailable = []\n\
        after = [{ event = \"E\", days = 1 }]\n";
    assert_eq!(spec_to_toml(&spec_from_toml(text).unwrap()), text);
}

#[test]
fn rules_survive_being_spelt_out() {
    for spec in many_rules() {
        assert_eq!(spec_from_toml(&spec_to_toml(&spec)), Ok(spec));
    }
}
