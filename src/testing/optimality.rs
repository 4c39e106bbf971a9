//! The default search finds what exhaustive search finds.
//!
//! With waiting lists or kept groups it may rarely miss. The optimum can then need several events changed at once, or
//! a member of a kept group who waits for one event although its section has a seat. No single move does either.

use std::sync::Arc;

use super::{crowded_problem, optimum, tiny_problem, with_default_caps};
use crate::model::{EventSpec, Problem, Timetable};
use crate::rules;
use crate::search::{Control, solve_briefly};

const CHILDREN: u32 = 60;
/// Of so many problems, at most one may be such a miss.
const PROBLEMS_A_MISS: u64 = 200;

/// What the search found and what it should have, if they differ.
fn miss(problem: Problem, seed: u64) -> Option<(Option<u64>, u64)> {
    let best = optimum(&problem)?;
    // Where the hard rules need more sections than the search's own cap, any valid timetable will do.
    let reachable = optimum(&with_default_caps(&problem)).unwrap_or(u64::MAX);
    let problem = Arc::new(problem);
    let found = |children| {
        let found = solve_briefly(&problem, &Timetable::default(), seed, children, &Control::default())?;
        assert_eq!(rules::violations(&problem, &found.timetable), [], "seed {seed}");
        Some(rules::scores(&problem, &found.timetable, None).conflicts)
    };
    let is_wrong = |found: &Option<u64>| found.is_none_or(|found| !(best..=reachable).contains(&found));
    // Most need one child, and a search cannot know that it may stop there.
    let missed = Some(found(1)).filter(is_wrong).map(|_| found(CHILDREN)).filter(is_wrong)?;
    Some((missed, reachable))
}

#[track_caller]
fn assert_finds_the_optimum(problem: fn(u64) -> Problem, seeds: u64) {
    let misses = (0..seeds).filter_map(|seed| Some((seed, miss(problem(seed), seed)?)));
    let misses = Vec::from_iter(misses);
    let is_excused = |&(seed, (found, optimum)): &(u64, (Option<u64>, u64))| {
        let is_tangled = |event: &EventSpec| event.waitlist || event.same_groups.is_some();
        found > Some(optimum) && problem(seed).spec.events.iter().any(is_tangled)
    };
    let are_few = misses.len() as u64 <= seeds / PROBLEMS_A_MISS;
    assert!(
        are_few && misses.iter().all(is_excused),
        "each is a seed, the conflicts found and the optimum: {misses:?}"
    );
}

#[test]
fn hybrid_finds_the_optimum_under_every_rule() {
    assert_finds_the_optimum(tiny_problem, 2000);
}

#[test]
fn hybrid_finds_the_optimum_of_crowded_days() {
    assert_finds_the_optimum(crowded_problem, 1000);
}
