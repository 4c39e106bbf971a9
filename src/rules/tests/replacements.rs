//! The check of a few changed sections finds what a check of the whole timetable finds.

use std::collections::BTreeSet;

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use crate::model::{Problem, Section, Timetable};
use crate::rules::{Rule, Violation, may_replace, replacement, violations};
use crate::testing::planted_problem;

/// Some sections, and what they become by a move, a change of teacher, a student's move, a swap or a closure.
fn random_edit<'a>(
    rng: &mut Rng,
    problem: &Problem,
    timetable: &'a Timetable,
) -> Option<(Vec<&'a Section>, Vec<Section>)> {
    let one = timetable.sections().choose(rng)?;
    let (event, room) = (&problem.events[one.event], problem.events[one.event].rooms.choose(rng)?.room);
    let taking_place_of = |section: &Section, other: &Section| {
        section.moved(other.days.clone(), other.place.start.quantum, other.place.room)
    };
    match rng.random_range(0..8) {
        0..4 => {
            let (days, quantum) =
                (event.day_choices.choose(rng)?.clone(), problem.start_quanta(one.event).choose(rng)?);
            Some((vec![one], vec![one.moved(days, quantum, room)]))
        }
        4 => {
            let mut teachers = event.teachers.iter().copied().sample(rng, one.teachers.len());
            teachers.sort_unstable();
            Some((vec![one], vec![Section { teachers, ..one.clone() }]))
        }
        5 => {
            let other = timetable.sections_of(one.event).iter().filter(|&other| other != one).choose(rng)?;
            let (mut left, mut joined) = (one.clone(), other.clone());
            joined.students.push(left.students.pop()?);
            joined.students.sort_unstable();
            Some((vec![one, other], vec![left, joined]))
        }
        6 => {
            let other = timetable.sections().iter().filter(|&other| other != one).choose(rng)?;
            Some((vec![one, other], vec![taking_place_of(one, other), taking_place_of(other, one)]))
        }
        _ => Some((vec![one], Vec::new())),
    }
}

/// Among sections that overlap in a room, which one follows which depends on the order of the list.
fn broken(violations: Vec<Violation>) -> BTreeSet<Rule> {
    let mut rules = BTreeSet::from_iter(violations.iter().map(|violation| violation.rule));
    let overlaps = rules.contains(&Rule::RoomOverlap);
    rules.retain(|&rule| rule != Rule::Pin && !(overlaps && rule == Rule::Changeover));
    rules
}

#[test]
fn a_replacement_breaks_the_rules_that_the_whole_timetable_would() {
    let (mut seen, mut allowed) = (BTreeSet::new(), 0);
    for seed in 0..120 {
        let ((problem, timetable), rng) = (planted_problem(seed), &mut Rng::seed_from_u64(seed));
        for (old, new) in (0..30).filter_map(|_| random_edit(rng, &problem, &timetable)) {
            let kept = timetable.sections().iter().filter(|section| !old.contains(section));
            let expected = broken(violations(&problem, &Timetable::new(kept.chain(&new).cloned().collect())));
            assert_eq!(
                broken(replacement(&problem, &timetable, &old, &new)),
                expected,
                "seed {seed}: {old:?} to {new:?}"
            );
            assert_eq!(may_replace(&problem, &timetable, &old, &new), expected.is_empty(), "seed {seed}");
            allowed += u32::from(expected.is_empty());
            seen.extend(expected);
        }
    }
    let unseen = Vec::from_iter(Rule::ALL.iter().filter(|rule| !seen.contains(rule)));
    assert!(unseen == [&Rule::UnknownId, &Rule::Pin] && allowed > 200, "{unseen:?}, {allowed} allowed");
}
