//! The random problems cover what they claim to, and exhaustive search agrees with the checker.

use std::collections::{BTreeMap, BTreeSet};

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

use super::random::pick;
use super::*;
use crate::model::{Objective, Problem, Section, Timetable};
use crate::rules;

fn small_problems(seeds: u64) -> impl Iterator<Item = (u64, Problem)> {
    (0..seeds).flat_map(|seed| [(seed, tiny_problem(seed)), (seed, crowded_problem(seed))])
}

#[test]
fn planted_timetables_are_valid() {
    let (mut most_sections, mut kinds) = (0, BTreeSet::new());
    for seed in 0..400 {
        let (problem, timetable) = planted_problem(seed);
        assert_eq!(problem.spec.faults(&problem.tables), [], "seed {seed}");
        assert_eq!(rules::violations(&problem, &timetable), [], "seed {seed}");
        assert!(seed % 3 > 0 || !problem.names_sections(), "seed {seed}");
        most_sections =
            problem.event_indices().map(|event| timetable.sections_of(event).len()).fold(most_sections, usize::max);
        kinds.extend(rules::conflicts(&problem, &timetable).iter().map(|conflict| conflict.kind.name()));
    }
    assert!(most_sections > 64);
    assert_eq!(Vec::from_iter(kinds), ["limit", "order", "overlap", "teaching", "travel", "waiting"]);
}

#[test]
fn the_checker_agrees_with_exhaustive_search() {
    let mut seen: BTreeMap<&str, u32> = BTreeMap::new();
    for (seed, problem) in small_problems(600) {
        let Some((conflicts, timetable)) = best_timetable(&problem) else {
            *seen.entry("impossible").or_default() += 1;
            continue;
        };
        assert_eq!(rules::violations(&problem, &timetable), [], "seed {seed}");
        assert_eq!(rules::scores(&problem, &timetable, None).conflicts, conflicts, "seed {seed}");
        let mut traits = BTreeSet::from_iter(rules::conflicts(&problem, &timetable).iter().map(|one| one.kind.name()));
        traits.extend(timetable.sections().iter().any(|section| section.days.len() > 1).then_some("series"));
        traits.extend(timetable.sections().iter().any(|section| !section.teachers.is_empty()).then_some("teachers"));
        traits.extend((conflicts == 0).then_some("no conflicts"));
        traits.into_iter().for_each(|name| *seen.entry(name).or_default() += 1);
    }
    println!("{seen:?}");
    assert!(seen.len() == 10 && seen.values().all(|&times| times >= 3) && seen["impossible"] < 900, "{seen:?}");
}

#[test]
fn starts_off_the_grid_are_valid_and_can_be_better() {
    let mut better = 0;
    for (seed, problem) in small_problems(600) {
        if problem.event_indices().any(|event| problem.has_off_grid_starts(event)) {
            let (on_grid, found) = (optimum(&problem), least_off_grid(&problem, Objective::Conflicts, u64::MAX));
            let (on_grid, off_grid) = (on_grid.unwrap_or(u64::MAX), found.as_ref().map_or(u64::MAX, |found| found.0));
            assert!(off_grid <= on_grid, "seed {seed}");
            better += u32::from(off_grid < on_grid);
            if let Some((conflicts, listing)) = found {
                let verdict = rules::check(&problem, &listing);
                assert_eq!((verdict.violations, verdict.conflicts), (vec![], conflicts), "seed {seed}");
            }
        }
    }
    assert!(better > 10, "{better}");
}

#[test]
fn no_random_timetable_beats_exhaustive_search() {
    let mut valid = 0;
    for (seed, problem) in small_problems(200) {
        let rng = &mut Rng::seed_from_u64(seed);
        let timetables = (0..60).filter_map(|_| random_timetable(rng, &problem));
        for timetable in timetables.filter(|timetable| rules::violations(&problem, timetable).is_empty()).take(2) {
            let scores = rules::scores(&problem, &timetable, None);
            for objective in [Objective::Conflicts, Objective::Staff, Objective::Preferences] {
                let best = least(&problem, objective, scores.conflicts);
                assert!(best.is_some_and(|best| best <= scores.of(objective)), "seed {seed}, {objective:?}");
            }
            valid += 1;
        }
    }
    assert!(valid > 150, "{valid}");
}

/// Up to two sections for each event, with teachers and students thrown in.
fn random_timetable(rng: &mut Rng, problem: &Problem) -> Option<Timetable> {
    let mut sections = Vec::new();
    for index in problem.event_indices() {
        let (event, first) = (&problem.events[index], sections.len());
        for _ in 0..rng.random_range(1..=2) {
            let (days, quantum) = problem.times(index).choose(rng)?;
            let usage = pick(rng, &event.rooms);
            let teachers = event.teachers.iter().copied().sample(rng, usage.staff as usize);
            sections.push(Section { teachers, ..Section::new(index, days.clone(), quantum, usage.room) });
        }
        for &student in &event.students {
            if !(event.spec.waitlist && rng.random_bool(0.3)) {
                sections[first..].iter_mut().choose(rng)?.students.push(student);
            }
        }
    }
    Some(Timetable::new(sections))
}
