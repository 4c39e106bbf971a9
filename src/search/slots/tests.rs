//! Properties of the search on random problems of its shape.

use std::sync::Arc;
use std::time::Duration;

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

use super::budget::Budget;
use super::layout::Layout;
use super::mend::Mending;
use super::walk::{Climate, Walk};
use super::{Shape, SlotBreeder};
use crate::model::{AssetUnit, Clock, Comfort, Listing, Objectives, PerRoom, Problem, Timetable};
use crate::rules;
use crate::search::breeder::{Breeder, Task};
use crate::search::{Control, Focus, Params, Rng, Solution, solve_briefly};
use crate::testing::{Draft, optimum, window};

const DAYS: [&str; 3] = ["Mon", "Tue", "Wed"];
const ROOMS: [&str; 3] = ["A", "B", "C"];

/// Up to `most_events` events in three days of `hours`, with every rule that the shape allows.
fn random_problem(seed: u64, hours: u32, most_events: usize) -> Arc<Problem> {
    let rng = &mut Rng::seed_from_u64(seed);
    let start = |rng: &mut Rng| (DAYS[rng.random_range(0..3)], 8 + rng.random_range(0..hours));
    let hour = |(day, hour)| format!("{day} {hour:02}:00-{:02}:00", hour + 1);
    let mut draft = Draft::new(3, &format!("08:00-{:02}:00", 8 + hours));
    let [lone_day, late, long_run, idle, run_hours] = [9, 3, 3, 3, hours + 2].map(|end| rng.random_range(0..end));
    let (late_from, longest_run_minutes) = (Clock::at(7 + hours, 0), 60 * run_hours);
    draft.spec.comfort =
        Comfort { lone_day, late, long_run, idle, late_from, longest_run_minutes, setup: 0, staff_idle: 0, uneven: 0 };
    for room in ROOMS {
        let closed = window(&hour(start(rng)));
        draft = draft.room(room, 1000).room_with(|room| room.availability.unavailable.push(closed));
    }
    // Some problems have more students than one block of bits holds.
    let (students, size) = if seed.is_multiple_of(8) { (900, 120) } else { (most_events + 2, 4) };
    for event in 0..rng.random_range(1..=most_events) {
        let (rooms, size) = (rng.random_range(1..=3), rng.random_range(0..=size));
        let (rooms, closed) = (ROOMS.into_iter().sample(rng, rooms), window(&hour(start(rng))));
        draft = draft.event(&format!("E{event}"), 60, &rooms, (0..students).sample(rng, size));
        draft = draft.with(|event| (event.min_sections, event.max_sections) = (1, Some(1)));
        draft = match (rng.random_range(0..12), start(rng)) {
            (0, (day, hour)) => draft.pin(&format!("{day} {hour:02}:00"), rooms[0], &[]),
            (1..=2, _) if event > 0 => draft.after(&format!("E{}", rng.random_range(0..event)), rng.random_range(0..2)),
            (3, (day, _)) => draft.during(&[day]),
            (4..=5, start) => draft.busy((0..students).sample(rng, 3), &hour(start)),
            _ => draft.with(|event| event.availability.unavailable.push(closed)),
        };
    }
    Arc::new(draft.build())
}

fn shapes(count: u64, hours: u32, most_events: usize) -> impl Iterator<Item = (u64, Shape)> {
    let shape = move |seed| Shape::of(&random_problem(seed, hours, most_events), &Objectives::default());
    (0..count).filter_map(move |seed| Some((seed, shape(seed)?)))
}

fn with_task<T>(seed: u64, effort: f64, work: impl FnOnce(&mut Task) -> T) -> T {
    work(&mut Task {
        rng: Rng::seed_from_u64(seed),
        params: Params { effort, ..Params::default() },
        objectives: &Objectives::default(),
        generation: 0,
        conflict_floor: 0,
        record: None,
        focus: Focus::Conflicts,
        target: None,
        time_left: None,
        elapsed: Duration::ZERO,
        control: &Control::default(),
        offer: &|_| {},
    })
}

/// The breeder's timetable, once the checker has accepted it and agreed on its scores.
fn checked(shape: &Shape, breeder: &mut SlotBreeder, seed: u64) -> Solution {
    let solution = breeder.solution();
    let verdict = rules::check(&shape.problem, &Listing::of(&shape.problem, &solution.timetable));
    assert_eq!(verdict.violations, [], "seed {seed}");
    assert_eq!(solution.scores, rules::scores(&shape.problem, &solution.timetable, None), "seed {seed}");
    solution
}

fn founder(shape: &Shape, seed: u64, effort: f64) -> Option<Solution> {
    let mut breeder = SlotBreeder::new(shape);
    with_task(seed, effort, |task| {
        breeder.build(&Timetable::default(), task).ok()?;
        checked(shape, &mut breeder, seed);
        breeder.improve(task);
        Some(checked(shape, &mut breeder, seed))
    })
}

#[test]
fn every_operator_keeps_every_rule() {
    let mut tried = 0;
    for (seed, shape) in shapes(80, 5, 30) {
        let Some((one, other)) = founder(&shape, seed, 0.05).zip(founder(&shape, !seed, 0.05)) else { continue };
        let mut breeder = SlotBreeder::new(&shape);
        with_task(seed, 0.1, |task| {
            task.focus = Focus::Polish;
            breeder.cross(&one, &other, task);
            assert!(checked(&shape, &mut breeder, seed).scores.conflicts <= one.scores.conflicts, "seed {seed}");
            breeder.mutate(3, task);
            let mutated = checked(&shape, &mut breeder, seed).scores;
            breeder.improve(task);
            assert!(checked(&shape, &mut breeder, seed).scores.conflicts <= mutated.conflicts, "seed {seed}");
        });
        tried += 1;
    }
    assert!(tried > 40, "{tried}");
}

#[test]
fn the_walk_counts_discomfort_like_the_checker() {
    let mut gains = 0;
    for (seed, shape) in shapes(150, 6, 24) {
        let Some(start) = founder(&shape, seed, 0.0) else { continue };
        let (layout, rng) = (Layout::of_draft(&shape, &start.timetable), &mut Rng::seed_from_u64(seed));
        let mut walk = Walk::new(&shape, layout.times(), 0.0);
        for round in 0..60 {
            let least_fine = round as f32 / 6.0;
            walk.advance(Climate { temperature: 2.0, late_factor: 1.5, pressure: 500.0, least_fine }, rng);
        }
        let timetable = Layout::of(&shape, walk.best()).timetable();
        let scores = rules::scores(&shape.problem, &timetable, None);
        assert_eq!(rules::violations(&shape.problem, &timetable), [], "seed {seed}");
        assert_eq!(scores.conflicts, start.scores.conflicts, "seed {seed}");
        assert_eq!(scores.discomfort + walk.gain(), start.scores.discomfort, "seed {seed}");
        gains += u32::from(walk.gain() > 0);
    }
    assert!(gains > 60, "{gains}");
}

#[test]
fn mending_counts_conflicts_like_the_checker() {
    let mut with_conflicts = 0;
    for (seed, shape) in shapes(300, 2, 12) {
        let (control, rng) = (Control::default(), &mut Rng::seed_from_u64(seed));
        let mut mending = Mending::new(&shape, Layout::empty(&shape));
        if mending.complete(rng, &control).is_ok() {
            let (conflicts, times) = mending.anneal(0, &mut Budget::new(200, None, &control), rng);
            let timetable = Layout::of(&shape, &times).timetable();
            assert_eq!(conflicts, rules::scores(&shape.problem, &timetable, None).conflicts, "seed {seed}");
            with_conflicts += u32::from(conflicts > 0);
        }
    }
    assert!(with_conflicts > 5, "{with_conflicts}");
}

#[test]
fn a_search_that_is_stopped_midway_leaves_a_valid_timetable() {
    for (seed, shape) in shapes(30, 5, 30) {
        let Some(parent) = founder(&shape, seed, 0.0) else { continue };
        let (mut breeder, control) = (SlotBreeder::new(&shape), Control::default());
        let stop = |offered: &Solution| {
            assert_eq!(rules::violations(&shape.problem, &offered.timetable), [], "seed {seed}");
            control.cancel();
        };
        with_task(seed, 1.0, |task| {
            breeder.cross(&parent, &parent, task);
            breeder.improve(&mut Task { rng: task.rng.clone(), control: &control, offer: &stop, ..*task });
        });
        assert!(checked(&shape, &mut breeder, seed).scores.conflicts <= parent.scores.conflicts, "seed {seed}");
    }
}

#[test]
fn it_finds_the_fewest_conflicts_of_exhaustive_search() {
    let mut with_conflicts = 0;
    for (seed, shape) in shapes(200, 1, 5).filter(|(seed, _)| !seed.is_multiple_of(8)) {
        let solution = solve_briefly(&shape.problem, &Timetable::default(), seed, 12, &Control::default());
        let found = solution.map(|solution| solution.scores.conflicts);
        assert_eq!(found, optimum(&shape.problem), "seed {seed}");
        with_conflicts += u32::from(found > Some(0));
    }
    assert!(with_conflicts > 10, "{with_conflicts}");
}

#[test]
fn a_valid_draft_comes_through_and_any_other_is_repaired() {
    let founded = shapes(40, 5, 20).filter_map(|(seed, shape)| Some((seed, founder(&shape, seed, 0.0)?, shape)));
    for [(seed, own, shape), (_, foreign, foreign_shape)] in Vec::from_iter(founded).array_windows() {
        let mut breeder = SlotBreeder::new(shape);
        with_task(*seed, 1.0, |task| {
            assert_eq!(breeder.build(&own.timetable, task), Ok(()));
            assert_eq!(breeder.solution(), *own, "seed {seed}");
            let draft = Listing::of(&foreign_shape.problem, &foreign.timetable).resolve(&shape.problem);
            assert_eq!(breeder.build(&draft, task), Ok(()), "seed {seed}");
            checked(shape, &mut breeder, *seed);
        });
    }
}

#[test]
fn the_same_seed_gives_the_same_timetable() {
    for (seed, shape) in shapes(10, 5, 30) {
        assert_eq!(founder(&shape, seed, 0.1), founder(&shape, seed, 0.1));
    }
}

#[test]
fn any_other_choice_or_rule_leaves_the_problem_to_the_general_search() {
    let plain = Draft::new(1, "08:00-12:00").room("A", 9).room("B", 9).event("E", 60, &["A", "B"], 0..5);
    let single = || plain.clone().with(|event| event.max_sections = Some(1));
    let fits = |draft: Draft| Shape::of(&Arc::new(draft.build()), &Objectives::default()).is_some();
    assert!(fits(single()));
    for other in [
        plain.clone(),
        single().with(|event| event.minutes = 120),
        single().with(|event| event.staff_per_room = Some(PerRoom::ByRoom(vec![("A".into(), 2)]))),
        single().asset("rig", 1, AssetUnit::Section).with(|event| event.assets.push("rig".into())),
        single().after("E", 0),
        single().room_with(|room| room.changeover_minutes = 5),
    ] {
        assert!(!fits(other));
    }
}
