//! Bounds of small random programs, against trying every solution.

use rand::{RngExt, SeedableRng};

use super::{Program, lower_bound};
use crate::advice::bound::StepBudget;
use crate::search::Control;

type Rng = rand::rngs::Xoshiro256PlusPlus;

fn random_program(rng: &mut Rng) -> Program {
    let (mut program, unit) = (Program::default(), rng.random_range(1..=4));
    program.split(rng.random_range(1..=2), [(); 3].map(|()| unit * rng.random_range(0..6)));
    (0..3).for_each(|_| _ = program.variable(unit * rng.random_range(0..6), rng.random_range(0..=2)));
    for _ in 0..3 {
        let (terms, low) = (Vec::from_iter((0..6).map(|it| (it, rng.random_range(-2..=3)))), rng.random_range(-2..5));
        program.row(terms, low..=low + rng.random_range(1..8));
    }
    (0..6).for_each(|variable| program.branch_row([(variable, 1)], 0..=program.uppers[variable as usize], 1.0));
    program
}

fn optimum(program: &Program) -> Option<i64> {
    let cost = |code: i64| {
        let value = |variable: usize| code / 3_i64.pow(variable as u32) % 3;
        let keeps = |(row, &(low, high)): (usize, &(i64, i64))| {
            (low..=high).contains(&program.terms_of(row).iter().map(|&(it, times)| value(it as usize) * times).sum())
        };
        program.limits.iter().enumerate().all(keeps).then(|| (0..6).map(|it| value(it) * program.costs[it]).sum())
    };
    (0..3_i64.pow(6)).filter_map(cost).min()
}

#[test]
fn branching_reaches_the_optimum_and_never_passes_it() {
    let (control, mut missed) = (Control::default(), 0);
    for seed in 0..200 {
        let program = random_program(&mut Rng::seed_from_u64(seed));
        let best = optimum(&program).map_or(1000, i64::unsigned_abs);
        let bound = lower_bound(program, 1000, &mut StepBudget::new(u64::MAX, &control)).value;
        assert!(bound <= best, "seed {seed}: {bound} > {best}");
        missed += u32::from(bound < best);
    }
    assert!(missed <= 4, "{missed} missed");
}

#[test]
fn any_multipliers_give_a_true_bound() {
    for seed in 0..200 {
        let rng = &mut Rng::seed_from_u64(seed);
        let program = random_program(rng);
        let odd = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300, -1e-300];
        let draw = |_| odd.get(rng.random_range(0..40)).copied().unwrap_or_else(|| rng.random_range(-2.0..2.0));
        let bound = program.dual_bound(&program.limits, &Vec::from_iter(program.limits.iter().map(draw)));
        assert!(optimum(&program).is_none_or(|best| bound <= best), "seed {seed}");
    }
}
