//! Properties of the search on random problems of its data.

use std::sync::Arc;

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

use super::budget::Budget;
use super::comfort_annealing::{ComfortAnnealing, Conditions};
use super::conflict_annealing::ConflictAnnealing;
use super::partial::{EventPeriods, PartialTimetable};
use super::{OneSectionOperators, Presolved};
use crate::model::{AssetUnit, Clock, Comfort, Listing, Objectives, PerRoom, Problem, Scores, Timetable};
use crate::rules;
use crate::search::data::ProblemData;
use crate::search::operators::{Operators, Task};
use crate::search::{Control, Focus, Params, Rng, Solution, solve_briefly};
use crate::testing::{Draft, optimum, window};

const DAYS: [&str; 3] = ["Mon", "Tue", "Wed"];
const ROOMS: [&str; 3] = ["A", "B", "C"];

/// Up to `most_events` events in three days of `hours`, with every rule that the data allows.
fn random_problem(seed: u64, hours: u32, most_events: usize) -> Arc<Problem> {
    let rng = &mut Rng::seed_from_u64(seed);
    let start = |rng: &mut Rng| (DAYS[rng.random_range(0..3)], 8 + rng.random_range(0..hours));
    let hour = |(day, hour)| format!("{day} {hour:02}:00-{:02}:00", hour + 1);
    let mut draft = Draft::new(3, &format!("08:00-{:02}:00", 8 + hours));
    draft.spec.calendar.quantum_minutes = [60, 30, 20][seed as usize % 3];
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

/// A problem that the fast path takes.
struct Case {
    original: ProblemData,
    presolved: Presolved,
}

impl Case {
    fn of(problem: Arc<Problem>) -> Option<Self> {
        let original = ProblemData::new(problem, None);
        Some(Self { presolved: Presolved::of(&original, &Objectives::default())?, original })
    }

    fn operators(&self) -> OneSectionOperators<'_> {
        OneSectionOperators::new(&self.original, &self.presolved)
    }

    fn problem(&self) -> &Arc<Problem> {
        &self.original.problem
    }

    /// The checker's scores of a timetable in periods.
    fn scores(&self, times: &EventPeriods) -> Scores {
        let timetable = self.presolved.expand(&PartialTimetable::of(&self.presolved.data, times).timetable());
        assert_eq!(rules::violations(self.problem(), &timetable), []);
        rules::scores(self.problem(), &timetable, None)
    }
}

fn cases(count: u64, hours: u32, most_events: usize) -> impl Iterator<Item = (u64, Case)> {
    (0..count).filter_map(move |seed| Some((seed, Case::of(random_problem(seed, hours, most_events))?)))
}

fn with_task<T>(seed: u64, effort: f64, work: impl FnOnce(&mut Task) -> T) -> T {
    work(&mut Task::for_test(seed, Params { effort, ..Params::default() }, &Objectives::default(), &Control::default()))
}

/// The operators' timetable, once the checker has accepted it and agreed on its scores.
fn checked(case: &Case, operators: &mut OneSectionOperators, seed: u64) -> Solution {
    let solution = operators.solution();
    let verdict = rules::check(case.problem(), &Listing::of(case.problem(), &solution.timetable));
    assert_eq!(verdict.violations, [], "seed {seed}");
    assert_eq!(solution.scores, rules::scores(case.problem(), &solution.timetable, None), "seed {seed}");
    solution
}

fn founder(case: &Case, seed: u64, effort: f64) -> Option<Solution> {
    let mut operators = case.operators();
    with_task(seed, effort, |task| {
        operators.build(&Timetable::default(), task).ok()?;
        checked(case, &mut operators, seed);
        operators.improve(task);
        Some(checked(case, &mut operators, seed))
    })
}

#[test]
fn every_operator_keeps_every_rule() {
    let mut tried = 0;
    for (seed, case) in cases(80, 5, 30) {
        let Some((one, other)) = founder(&case, seed, 0.05).zip(founder(&case, !seed, 0.05)) else { continue };
        let mut operators = case.operators();
        with_task(seed, 0.1, |task| {
            task.focus = Focus::AllObjectives;
            operators.cross(&one, &other, task);
            assert!(checked(&case, &mut operators, seed).scores.conflicts <= one.scores.conflicts, "seed {seed}");
            operators.mutate(3, task);
            let mutated = checked(&case, &mut operators, seed).scores;
            operators.improve(task);
            assert!(checked(&case, &mut operators, seed).scores.conflicts <= mutated.conflicts, "seed {seed}");
        });
        tried += 1;
    }
    assert!(tried > 40, "{tried}");
}

#[test]
fn comfort_annealing_counts_discomfort_like_the_checker() {
    let mut gains = 0;
    for (seed, case) in cases(150, 6, 24) {
        let Some(start) = founder(&case, seed, 0.0) else { continue };
        let data = &case.presolved.data;
        let (partial, rng) =
            (PartialTimetable::of_draft(data, &case.presolved.reduce(&start.timetable)), &mut Rng::seed_from_u64(seed));
        let mut annealing = ComfortAnnealing::new(data, partial.times(), 0.0);
        for round in 0..60 {
            let least_penalty = round as f32 / 6.0;
            annealing
                .advance(Conditions { temperature: 2.0, late_factor: 1.5, full_penalty: 500.0, least_penalty }, rng);
        }
        let scores = case.scores(annealing.best());
        assert_eq!(scores.conflicts, start.scores.conflicts, "seed {seed}");
        assert_eq!(scores.discomfort + annealing.gain(), start.scores.discomfort, "seed {seed}");
        gains += u32::from(annealing.gain() > 0);
    }
    assert!(gains > 60, "{gains}");
}

#[test]
fn conflict_annealing_counts_conflicts_like_the_checker() {
    let mut with_conflicts = 0;
    for (seed, case) in cases(300, 2, 12) {
        let (control, rng) = (Control::default(), &mut Rng::seed_from_u64(seed));
        let mut annealing = ConflictAnnealing::new(&case.presolved.data, PartialTimetable::empty(&case.presolved.data));
        if annealing.complete(rng, &control).is_ok() {
            let (conflicts, times) = annealing.anneal(0, &mut Budget::new(200, None, &control), rng);
            assert_eq!(conflicts * case.presolved.quanta_per_period(), case.scores(&times).conflicts, "seed {seed}");
            with_conflicts += u32::from(conflicts > 0);
        }
    }
    assert!(with_conflicts > 5, "{with_conflicts}");
}

#[test]
fn a_search_that_is_stopped_midway_leaves_a_valid_timetable() {
    for (seed, case) in cases(30, 5, 30) {
        let Some(parent) = founder(&case, seed, 0.0) else { continue };
        let (mut operators, control) = (case.operators(), Control::default());
        let stop = |offered: &Solution| {
            assert_eq!(rules::violations(case.problem(), &offered.timetable), [], "seed {seed}");
            control.cancel();
        };
        with_task(seed, 1.0, |task| {
            operators.cross(&parent, &parent, task);
            operators.improve(&mut Task {
                rng: task.rng.clone(),
                control: &control,
                offer: Some(&stop),
                deadline: None,
                ..*task
            });
        });
        assert!(checked(&case, &mut operators, seed).scores.conflicts <= parent.scores.conflicts, "seed {seed}");
    }
}

#[test]
fn it_finds_the_fewest_conflicts_of_exhaustive_search() {
    let mut with_conflicts = 0;
    for (seed, case) in cases(200, 1, 5).filter(|(seed, _)| !seed.is_multiple_of(8)) {
        let solution = solve_briefly(case.problem(), &Timetable::default(), seed, 12, &Control::default());
        let found = solution.map(|solution| solution.scores.conflicts);
        assert_eq!(found, optimum(case.problem()), "seed {seed}");
        with_conflicts += u32::from(found > Some(0));
    }
    assert!(with_conflicts > 10, "{with_conflicts}");
}

#[test]
fn a_valid_draft_comes_through_and_any_other_is_repaired() {
    let founded = cases(40, 5, 20).filter_map(|(seed, case)| Some((seed, founder(&case, seed, 0.0)?, case)));
    for [(seed, own, case), (_, foreign, foreign_case)] in Vec::from_iter(founded).array_windows() {
        let mut operators = case.operators();
        with_task(*seed, 1.0, |task| {
            assert_eq!(operators.build(&own.timetable, task), Ok(()));
            assert_eq!(operators.solution(), *own, "seed {seed}");
            let draft = Listing::of(foreign_case.problem(), &foreign.timetable).resolve(case.problem());
            assert_eq!(operators.build(&draft, task), Ok(()), "seed {seed}");
            checked(case, &mut operators, *seed);
        });
    }
}

#[test]
fn the_same_seed_gives_the_same_timetable() {
    for (seed, case) in cases(10, 5, 30) {
        assert_eq!(founder(&case, seed, 0.1), founder(&case, seed, 0.1));
    }
}

#[test]
fn only_a_choice_or_rule_that_can_bind_leaves_the_problem_to_the_general_search() {
    let plain = Draft::new(1, "08:00-12:00").room("A", 9).room("B", 9).event("E", 60, &["A", "B"], 0..5);
    let single = || plain.clone().with(|event| event.max_sections = Some(1));
    let second = || single().event("F", 60, &["A", "B"], 0..5).with(|event| event.max_sections = Some(1));
    let with_rigs = |quantity| {
        let mut draft = second().asset("rig", quantity, AssetUnit::Section);
        draft.spec.events.iter_mut().for_each(|event| event.assets.push("rig".into()));
        draft
    };
    let mut finer = second();
    finer.spec.calendar.quantum_minutes = 30;
    let unused_rooms = (0..70).fold(single(), |draft, room| draft.room(&format!("R{room}"), 9));
    let is_taken = |draft: Draft| Case::of(Arc::new(draft.build())).is_some();
    for harmless in [single(), with_rigs(2), finer.clone(), unused_rooms] {
        assert!(is_taken(harmless));
    }
    for other in [
        plain.clone(),
        second().with(|event| event.minutes = 120),
        single().with(|event| event.staff_per_room = Some(PerRoom::ByRoom(vec![("A".into(), 2)]))),
        single().with(|event| event.waitlist = true),
        with_rigs(1),
        finer.busy([0], "Mon 08:00-08:30"),
        single().after("E", 0),
        single().room_with(|room| room.changeover_minutes = 5),
    ] {
        assert!(!is_taken(other));
    }
}
