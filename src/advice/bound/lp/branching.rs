//! Raises the bound of a program by best-first branching on the values of its rows.

use std::cmp::Reverse;
use std::rc::Rc;

use super::pdhg::{ITERATIONS, Pdhg, Point};
use super::program::{Program, RowLimits, gcd};
use crate::advice::bound::StepBudget;

/// The most calls of [`Pdhg::advance`] for the first node, and for each later one, before it is branched on anyway.
const ROOT_ROUNDS: usize = 150;
const NODE_ROUNDS: usize = 20;
/// The most numbers that the open nodes may hold for their starting points.
const MOST_STORED: usize = 8_000_000;
/// A row counts as whole, or as kept, if it is so near.
const TOLERANCE: f64 = 0.03;

/// What is proven of a program's optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LowerBound {
    pub value: u64,
    pub ending: BoundEnding,
}

/// Why a bound is no higher.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundEnding {
    /// It has met the ceiling, or a solution of the program.
    Solved,
    TooLarge,
    OutOfSteps,
}

impl LowerBound {
    /// Nothing is proven.
    pub fn none(ending: BoundEnding) -> Self {
        Self { value: 0, ending }
    }
}

/// A part of the solutions.
struct Node {
    /// None of them costs less.
    bound: i64,
    /// The narrowed rows.
    branches: Vec<(usize, RowLimits)>,
    start: Rc<Point>,
}

/// Bounds the cost of `program`, which has no negative cost, up to `ceiling`. A program with no solution reaches it.
pub fn lower_bound(mut program: Program, ceiling: u64, budget: &mut StepBudget) -> LowerBound {
    if !program.is_within_limits() {
        return LowerBound::none(BoundEnding::TooLarge);
    }
    // Every cost is a multiple of this, so a bound can be rounded up to one.
    let unit = program.costs.iter().fold(0, |unit, &cost| gcd(unit, cost.unsigned_abs())).max(1);
    program.costs.iter_mut().for_each(|cost| *cost /= unit as i64);
    let top = i64::try_from(ceiling.div_ceil(unit)).unwrap_or(i64::MAX);
    let found = |bound: i64, ending| LowerBound { value: (bound as u64).saturating_mul(unit).min(ceiling), ending };
    if budget.spend(10 * program.size()).is_none() {
        return found(0, BoundEnding::OutOfSteps);
    }
    let solver = Pdhg::new(&program);
    let most_open = MOST_STORED / (program.costs.len() + program.limits.len()).max(1);
    let mut open = vec![Node { bound: 0, branches: Vec::new(), start: Rc::new(solver.origin()) }];
    loop {
        open.retain(|node| node.bound < top);
        open.sort_by_key(|node| (Reverse(node.bound), node.branches.len()));
        let Some(node) = open.pop() else { return found(top, BoundEnding::Solved) };
        // The node has the lowest bound, so it need only be solved until it passes the next.
        let goal = open.last().map_or(top, |next| (next.bound + 1).min(top));
        match solve(&program, &solver, node, goal, budget) {
            NodeOutcome::Raised(node) => open.push(node),
            NodeOutcome::Branched(children) if open.len() < most_open => open.extend(children),
            NodeOutcome::Branched([Node { bound, .. }, _]) => return found(bound, BoundEnding::TooLarge),
            NodeOutcome::Whole(bound) => return found(bound, BoundEnding::Solved),
            NodeOutcome::OutOfSteps(bound) => return found(bound, BoundEnding::OutOfSteps),
        }
    }
}

/// What became of a node. Only a raised one has a bound of its goal or more.
enum NodeOutcome {
    Raised(Node),
    Branched([Node; 2]),
    /// Its relaxation has a solution in which every row to branch on is whole.
    Whole(i64),
    OutOfSteps(i64),
}

fn solve(program: &Program, solver: &Pdhg, node: Node, goal: i64, budget: &mut StepBudget) -> NodeOutcome {
    let Node { mut bound, branches, start } = node;
    let mut limits = program.limits.clone();
    branches.iter().for_each(|&(row, narrowed)| limits[row] = narrowed);
    if limits.iter().any(|(low, high)| low > high) {
        return NodeOutcome::Raised(Node { bound: i64::MAX, branches, start });
    }
    let (mut run, mut values) = (solver.start(&start, &limits), Vec::new());
    for _ in 0..if branches.is_empty() { ROOT_ROUNDS } else { NODE_ROUNDS } {
        if budget.spend(ITERATIONS * program.size() / 2).is_none() {
            return NodeOutcome::OutOfSteps(bound);
        }
        solver.advance(&mut run);
        let multipliers = solver.multipliers(&run.point);
        bound = bound.max(program.dual_bound(&limits, &multipliers));
        if bound >= goal {
            return NodeOutcome::Raised(Node { bound, branches, start: Rc::new(run.point) });
        }
        values = solver.row_values(&run.point);
        let excess = |(value, &(low, high)): (&f64, &RowLimits)| (low as f64 - value).max(value - high as f64).max(0.0);
        let excesses = || values.iter().zip(&limits).map(excess);
        let penalty: f64 = excesses().zip(&multipliers).map(|(excess, multiplier)| excess * multiplier.abs()).sum();
        // A point that keeps the rows at no more than the bound shows that iterating cannot raise it.
        if excesses().all(|excess| excess < TOLERANCE) && solver.cost(&run.point) + penalty < bound as f64 + TOLERANCE {
            break;
        }
    }
    let fractional = program.branch_rows.iter().filter_map(|&(row, weight)| {
        let (value, (low, high)) = (values[row], limits[row]);
        let distance = (value - value.round()).abs();
        (distance > TOLERANCE && (low as f64) < value && value < high as f64).then_some((distance * weight, row))
    });
    let Some((_, row)) = fractional.max_by(|a, b| a.0.total_cmp(&b.0)) else { return NodeOutcome::Whole(bound) };
    let (below, (low, high), start) = (values[row].floor() as i64, limits[row], Rc::new(run.point));
    NodeOutcome::Branched([(low, below), (below + 1, high)].map(|narrowed| Node {
        bound,
        branches: branches.iter().copied().chain([(row, narrowed)]).collect(),
        start: Rc::clone(&start),
    }))
}
