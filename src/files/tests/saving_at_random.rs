//! Any rules can be saved over any problem file, and are then what loads.

use super::folder::{Folder, PROBLEM};
use super::saving::BY_HAND;
use crate::files::{spec_from_toml, spec_to_toml};
use crate::model::{EventSpec, RoomSpec, Spec};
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
    spec.pins.sort_by_key(|pin| format!("{pin:?}"));
    spec
}

#[test]
fn what_is_saved_loads_and_no_comment_is_lost() {
    for text in [BY_HAND, INLINE, NESTED, &PROBLEM.replace("teams =", "# teams =")] {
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

#[test]
fn rules_survive_being_spelt_out() {
    let demo = crate::files::demo().problem().spec.clone();
    for spec in (0..200).map(|seed| tiny_problem(seed).spec).chain([demo]) {
        assert_eq!(spec_from_toml(&spec_to_toml(&spec)), Ok(spec));
    }
}
