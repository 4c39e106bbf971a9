//! Random problems made around a random timetable, with rules that it only just meets.

mod limits;
mod sections;

use rand::seq::{IteratorRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use super::features::Features;
use super::random::{self, pick};
use super::{Draft, Rng};
use crate::model::{AssetUnit, EventSpec, ListedMeeting, Listing, PerRoom, Problem, RoomSpec, Section, Timetable};

/// A solvable problem of a handful of events and some tens of students that draws on every rule and cost.
/// One in four has days of more than 64 quanta, and one in eight an event of more than 64 sections.
/// Where `seed` is a multiple of 3, it has none of a term's features.
pub fn small_problem(seed: u64) -> Problem {
    planted_problem(seed).0
}

/// The same problem, and a valid timetable of it.
pub fn planted_problem(seed: u64) -> (Problem, Timetable) {
    let mut planter = Planter::new(seed);
    if seed % 8 == 7 {
        planter.add_private_lessons();
    }
    for _ in 0..planter.rng.random_range(2..=6) {
        planter.add_event();
    }
    planter.add_order();
    planter.add_asset(AssetUnit::Workplace);
    planter.add_asset(AssetUnit::Section);
    planter.limit_teachers();
    planter.add_commitments();
    planter.features.add_costs(&mut planter.rng, &mut planter.draft, planter.students);
    let problem = planter.draft.build();
    let named = Listing { meetings: planter.meetings }.resolve(&problem);
    let unnamed = named.sections().iter().map(|section| Section { name: None, ..section.clone() });
    (problem, Timetable::new(unnamed.collect()))
}

/// Builds a problem and its timetable side by side.
struct Planter {
    rng: Rng,
    features: Features,
    draft: Draft,
    students: usize,
    /// Every student, in the groups that the events with `same_groups` keep.
    kept_groups: Vec<Vec<usize>>,
    /// Section by section.
    meetings: Vec<ListedMeeting>,
}

impl Planter {
    fn new(seed: u64) -> Self {
        let mut generator = Rng::seed_from_u64(seed);
        let rng = &mut generator;
        let features = Features::draw(rng, seed);
        let (weeks, days) = (rng.random_range(2..=4), rng.random_range(2..=4));
        let days = if features.series { random::weekly_days(rng, weeks, days.min(3)) } else { random::days(rng, days) };
        let quantum = if seed % 4 == 3 { pick(rng, &[5, 5, 7]) } else { pick(rng, &[15, 30, 60, 20, 45]) };
        let hour = rng.random_range(8..=12);
        let mut draft = Draft::of(random::calendar(rng, days, hour, (20 - hour) * 60 / quantum, quantum));
        for number in 0..rng.random_range(2..=4) {
            draft.spec.rooms.push(RoomSpec {
                id: format!("R{number}").into(),
                workplaces: rng.random_range(4..=12),
                changeover_minutes: pick(rng, &[0, 0, 0, 10, 30, 7, 61]),
                ..RoomSpec::default()
            });
        }
        let students = if seed % 8 == 7 { 80 } else { rng.random_range(15..=50) };
        let teachers = rng.random_range(3..=8);
        features.add_sites_and_teachers(rng, &mut draft, teachers, students);
        let mut everyone = Vec::from_iter(0..students);
        everyone.shuffle(rng);
        let kept_groups = everyone.chunks(rng.random_range(4..=9)).map(<[usize]>::to_vec).collect();
        Self { rng: generator, features, draft, students, kept_groups, meetings: Vec::new() }
    }

    fn add_private_lessons(&mut self) {
        let rooms = self.draft.spec.rooms.iter().map(|room| room.id.clone()).collect();
        let event = EventSpec { max_students: Some(PerRoom::All(1)), ..EventSpec::new("solo".into(), 10, rooms) };
        self.plant(event, (0..self.students).collect());
    }

    fn add_event(&mut self) {
        let (rng, spec, features) = (&mut self.rng, &self.draft.spec, self.features);
        let room_count = rng.random_range(1..=3);
        let rooms = spec.rooms.iter().map(|room| room.id.clone()).sample(rng, room_count);
        let minutes = if rng.random_bool(0.2) { rng.random_range(20..=130) } else { pick(rng, &[45, 50, 60, 90, 120]) };
        let odd_step = random::step(rng, spec.calendar.quantum_minutes);
        let mut event = EventSpec {
            students_per_workplace: if rng.random_bool(0.2) { 2 } else { 1 },
            max_students: rng.random_bool(0.3).then(|| random::per_room(rng, &rooms, 4..=9)),
            start_every_minutes: rng.random_bool(0.35).then(|| pick(rng, &[60, 50, odd_step])),
            staff_per_room: rng.random_bool(0.4).then(|| random::per_room(rng, &rooms, 1..=3)),
            same_groups: (features.kept_groups && rng.random_bool(0.6))
                .then(|| pick(rng, &["a", "a", "a", "b"]).into()),
            waitlist: features.waitlist && rng.random_bool(0.5),
            ..EventSpec::new(format!("E{}", spec.events.len()).into(), minutes, rooms)
        };
        features.add_series_and_teachers(rng, &self.draft, &mut event, 3);
        let share = if rng.random_bool(0.08) { 0.0 } else { rng.random_range(0.2..0.9) };
        let attending = (0..self.students).filter(|_| rng.random_bool(share)).collect();
        self.plant(event, attending);
    }
}
