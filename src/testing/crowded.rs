//! Random tiny problems with few rules but little free time, so that most have conflicts that are hard to prove.

use rand::RngExt;

use super::draft::student;
use super::features::Features;
use super::random::{self, pick};
use super::tiny::drawn_until_small;
use super::{Draft, Rng};
use crate::model::Problem;

/// One weekday with up to three events of few sections, and up to six busy students.
/// Where `seed` is a multiple of 3, it has none of a term's features.
pub fn crowded_problem(seed: u64) -> Problem {
    drawn_until_small(seed, draw)
}

fn draw(rng: &mut Rng, features: Features) -> Draft {
    let days = random::weekly_days(rng, if features.series { 2 } else { 1 }, 1);
    let (quanta, students) = (rng.random_range(5..=6), rng.random_range(3..=6));
    let draft = Draft::of(random::calendar(rng, days, 8, quanta, 60));
    let mut draft = draft.room("R", rng.random_range(2..=4)).room("S", rng.random_range(2..=4));
    features.add_sites_and_teachers(rng, &mut draft, 3, students);
    let mut seats_left = 8;
    for id in ["A", "B", "C"] {
        let attending: Vec<usize> = (0..students).filter(|_| rng.random_bool(0.6)).take(seats_left).collect();
        seats_left -= attending.len();
        let (minutes, rooms) = (pick(rng, &[60, 60, 120, 120, 50, 95]), pick(rng, &[&["R"][..], &["S"], &["R", "S"]]));
        draft = draft.event(id, minutes, rooms, attending);
        let mut event = draft.spec.events.pop().unwrap();
        event.max_sections = pick(rng, &[Some(1), Some(2), Some(2), None]);
        event.start_every_minutes = rng.random_bool(0.15).then(|| random::step(rng, 60));
        event.same_groups = (features.kept_groups && rng.random_bool(0.8)).then(|| "kept".into());
        event.min_students = if features.min_students { rng.random_range(0..=2) } else { 0 };
        event.waitlist = features.waitlist && rng.random_bool(0.7);
        features.add_series_and_teachers(rng, &draft, &mut event, 1);
        draft.spec.events.push(event);
        if id != "A" && !features.series && rng.random_bool(0.15) {
            draft = draft.after("A", 0);
        }
    }
    for number in (0..students).flat_map(|number| [number; 2]) {
        let window = random::window(rng, &draft.spec.calendar, 150);
        draft.add_busy(student(number), window);
    }
    features.add_costs(rng, &mut draft, students);
    draft
}
