//! Random tiny problems with few rules but little free time, so that most have conflicts that are hard to prove.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::tiny::random_window;
use super::{Draft, Rng};
use crate::model::Problem;

/// A day of up to three events with few sections, and up to six busy students.
pub fn crowded_problem(seed: u64) -> Problem {
    let rng = &mut Rng::seed_from_u64(seed);
    let (hours, students) = (*["08:00-13:00", "08:00-14:00"].choose(rng).unwrap(), rng.random_range(3..=6));
    let mut draft = Draft::new(1, hours).room("R", rng.random_range(2..=4)).room("S", rng.random_range(2..=4));
    let mut seats_left = 8;
    for id in ["A", "B", "C"] {
        let attending: Vec<usize> = (0..students).filter(|_| rng.random_bool(0.6)).take(seats_left).collect();
        seats_left -= attending.len();
        let rooms = *[&["R"][..], &["S"], &["R", "S"]].choose(rng).unwrap();
        draft = draft.event(id, 60 * rng.random_range(1..=2), rooms, attending);
        draft = draft.with(|event| event.max_sections = *[Some(1), Some(2), Some(2), None].choose(rng).unwrap());
        if id != "A" && rng.random_bool(0.15) {
            draft = draft.after("A", 0);
        }
    }
    for student in (0..students).flat_map(|student| [student; 2]) {
        let window = random_window(rng, &draft.spec.calendar, 150);
        draft.add_busy(student, window);
    }
    draft.build()
}
