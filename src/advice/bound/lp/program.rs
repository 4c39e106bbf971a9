//! An integer program, and the exact bound that multipliers of its rows give.

use std::ops::{Bound, Range, RangeBounds};

/// The most terms of a program, which bounds its memory and the time of one iteration.
const MOST_TERMS: usize = 1 << 20;
/// The largest cost, coefficient or limit. With the two below, it keeps every sum within 128 bits.
const LARGEST_NUMBER: i64 = 1 << 30;
/// Multipliers are rounded to multiples of one over this,
const DENOMINATOR: i128 = 1 << 20;
/// and cut off at this size.
const LARGEST_MULTIPLIER: f64 = (1 << 24) as f64;

/// A variable of a program, by position.
pub type Variable = u32;
/// A variable and its coefficient.
pub type Term = (Variable, i64);
/// The least and the greatest value of a row. The ends of `i64` stand for no limit.
pub type RowLimits = (i64, i64);

/// Minimises a cost over whole numbers from 0 to an upper limit each, subject to linear rows.
#[derive(Default)]
pub struct Program {
    pub(super) costs: Vec<i64>,
    pub(super) uppers: Vec<i64>,
    /// The terms of all rows, one row after another.
    pub(super) terms: Vec<Term>,
    pub(super) row_ends: Vec<usize>,
    pub(super) limits: Vec<RowLimits>,
    /// The rows on whose value to branch, each with a weight: the greater, the sooner.
    pub(super) branch_rows: Vec<(usize, f64)>,
    /// The rows that share out a total among variables of their own.
    splits: Vec<(usize, Range<usize>)>,
}

impl Program {
    /// Adds a variable from 0 to `upper`.
    pub fn variable(&mut self, cost: i64, upper: i64) -> Variable {
        self.costs.push(cost);
        self.uppers.push(upper);
        self.costs.len() as Variable - 1
    }

    /// Adds a variable for each of `costs`. Together they are `total`.
    pub fn split(&mut self, total: i64, costs: impl IntoIterator<Item = i64>) -> Range<Variable> {
        let first = self.costs.len();
        costs.into_iter().for_each(|cost| _ = self.variable(cost, total));
        let variables = first as Variable..self.costs.len() as Variable;
        self.splits.push((self.limits.len(), first..self.costs.len()));
        self.row(variables.clone().map(|variable| (variable, 1)), total..=total);
        variables
    }

    /// Keeps the sum of `terms` within `limits`, whose ends count.
    pub fn row(&mut self, terms: impl IntoIterator<Item = Term>, limits: impl RangeBounds<i64>) {
        let end = |bound: Bound<&i64>, none| if let Bound::Included(&value) = bound { value } else { none };
        self.terms.extend(terms.into_iter().filter(|&(_, coefficient)| coefficient != 0));
        self.row_ends.push(self.terms.len());
        self.limits.push((end(limits.start_bound(), i64::MIN), end(limits.end_bound(), i64::MAX)));
    }

    /// Adds a row as [`Self::row`] does, and branches on its value with that `weight`.
    pub fn branch_row(&mut self, terms: impl IntoIterator<Item = Term>, limits: impl RangeBounds<i64>, weight: f64) {
        self.branch_rows.push((self.limits.len(), weight));
        self.row(terms, limits);
    }

    /// `None` once the program is too large to solve, so that building it can end early.
    pub fn check_size(&self) -> Option<()> {
        (self.size() <= MOST_TERMS).then_some(())
    }

    /// Its terms, rows and variables, counted together.
    pub fn size(&self) -> usize {
        self.terms.len() + self.limits.len() + self.costs.len()
    }

    /// Whether [`Self::dual_bound`] cannot overflow.
    pub(super) fn is_within_limits(&self) -> bool {
        let limits = self.limits.iter().flat_map(|&(low, high)| [low, high]);
        let finite = limits.filter(|&limit| limit != i64::MIN && limit != i64::MAX);
        let mut numbers = self.costs.iter().chain(&self.uppers).chain(self.terms.iter().map(|term| &term.1)).copied();
        let is_small = |number: i64| number.abs() <= LARGEST_NUMBER;
        self.check_size().is_some() && numbers.all(is_small) && finite.into_iter().all(is_small)
    }

    /// The terms of `row`.
    pub(super) fn terms_of(&self, row: usize) -> &[Term] {
        &self.terms[row.checked_sub(1).map_or(0, |before| self.row_ends[before])..self.row_ends[row]]
    }

    /// No solution with its rows within `limits` costs less. It is the Lagrangian bound of `multipliers`, rounded up.
    pub(super) fn dual_bound(&self, limits: &[RowLimits], multipliers: &[f64]) -> i64 {
        let mut reduced = Vec::from_iter(self.costs.iter().map(|&cost| i128::from(cost) * DENOMINATOR));
        let (mut total, mut splits) = (0, self.splits.iter().peekable());
        for (row, (&(low, high), multiplier)) in limits.iter().zip(multipliers).enumerate() {
            let is_split = splits.next_if(|(split, _)| *split == row).is_some();
            let multiplier = (multiplier.clamp(-LARGEST_MULTIPLIER, LARGEST_MULTIPLIER) * DENOMINATOR as f64) as i64;
            let limit = if multiplier > 0 { low } else { high };
            if !is_split && multiplier != 0 && limit != i64::MIN && limit != i64::MAX {
                total += i128::from(multiplier) * i128::from(limit);
                for &(variable, coefficient) in self.terms_of(row) {
                    reduced[variable as usize] -= i128::from(multiplier) * i128::from(coefficient);
                }
            }
        }
        // A split needs no multiplier: all of its total goes to its cheapest variable.
        for (row, variables) in &self.splits {
            let Some(&cheapest) = reduced[variables.clone()].iter().min() else { return i64::MAX };
            total += cheapest * i128::from(limits[*row].0);
            reduced[variables.clone()].fill(0);
        }
        total += reduced.iter().zip(&self.uppers).map(|(&cost, &upper)| cost.min(0) * i128::from(upper)).sum::<i128>();
        (total + DENOMINATOR - 1).div_euclid(DENOMINATOR).clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }
}

/// The greatest common divisor. That of 0 and a number is the number.
pub fn gcd(one: u64, other: u64) -> u64 {
    if other == 0 { one } else { gcd(other, one % other) }
}
