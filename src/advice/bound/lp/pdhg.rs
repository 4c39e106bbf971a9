//! Solves a linear relaxation approximately, by the primal-dual hybrid gradient method.
//!
//! It has the usual refinements: equilibrated rows and columns, reflected Halpern steps, restarts, and an adaptive
//! primal weight. An iteration is two products with the matrix, and any iterate gives a bound.

use super::program::{Program, RowLimits};

/// The iterations of one call of [`Pdhg::advance`].
pub const ITERATIONS: usize = 40;
/// The step size. The scaling keeps the matrix's norm at 1 or less.
const STEP: f64 = 0.99;
/// How often rows and columns are scaled by their largest entry, before they are scaled once by their sums.
const EQUILIBRATIONS: usize = 4;

/// A sparse matrix, by rows.
struct SparseMatrix {
    ends: Vec<usize>,
    entries: Vec<(u32, f32)>,
}

impl SparseMatrix {
    /// The product of each row with `vector`.
    fn times<'a>(&'a self, vector: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.ends.iter().scan(0, move |start, &end| {
            let row = &self.entries[std::mem::replace(start, end)..end];
            Some(row.iter().map(|&(column, value)| f64::from(value) * vector[column as usize]).sum())
        })
    }
}

/// A program with its rows and columns scaled.
pub struct Pdhg {
    rows: SparseMatrix,
    columns: SparseMatrix,
    row_scales: Vec<f64>,
    costs: Vec<f64>,
    uppers: Vec<f64>,
}

/// Values of the variables and multipliers of the rows, both scaled.
#[derive(Clone)]
pub struct Point {
    primal: Vec<f64>,
    dual: Vec<f64>,
    /// How much larger the dual steps are than the primal ones.
    weight: f64,
}

/// One run from a starting point.
pub struct Iteration {
    /// The latest estimate of a solution.
    pub point: Point,
    current: Point,
    /// Where the run last restarted.
    anchor: Point,
    limits: Vec<(f64, f64)>,
    /// In all, and since the last restart.
    counts: (usize, usize),
    /// How far one step moved: right after the last restart, and at the last look.
    residuals: (f64, f64),
}

impl Pdhg {
    /// Scales `program`.
    pub fn new(program: &Program) -> Self {
        let (height, width) = (program.limits.len(), program.costs.len());
        let of_row =
            |row| program.terms_of(row).iter().map(move |&(column, value)| (row, column as usize, value as f64));
        let entries = || (0..height).flat_map(of_row);
        let (mut row_scales, mut column_scales) = (vec![1.0; height], vec![1.0; width]);
        for pass in 0..=EQUILIBRATIONS {
            let join = |norm: f64, size: f64| if pass < EQUILIBRATIONS { norm.max(size) } else { norm + size };
            let (mut row_norms, mut column_norms) = (vec![0.0; height], vec![0.0; width]);
            for (row, column, value) in entries() {
                let size = value.abs() * row_scales[row] * column_scales[column];
                (row_norms[row], column_norms[column]) = (join(row_norms[row], size), join(column_norms[column], size));
            }
            let scales = row_scales.iter_mut().chain(&mut column_scales).zip(row_norms.into_iter().chain(column_norms));
            scales.filter(|(_, norm)| *norm > 0.0).for_each(|(scale, norm)| *scale /= norm.sqrt());
        }
        let scaled =
            |(row, column, value): (usize, usize, f64)| (value * row_scales[row] * column_scales[column]) as f32;
        let mut ends = vec![0; width];
        entries().for_each(|(_, column, _)| ends[column] += 1);
        ends.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut columns = SparseMatrix { ends, entries: vec![(0, 0.0); program.terms.len()] };
        for entry in entries() {
            columns.entries[columns.ends[entry.1]] = (entry.0 as u32, scaled(entry));
            columns.ends[entry.1] += 1;
        }
        Self {
            rows: SparseMatrix {
                ends: program.row_ends.clone(),
                entries: entries().map(|it| (it.1 as u32, scaled(it))).collect(),
            },
            columns,
            costs: program.costs.iter().zip(&column_scales).map(|(&cost, scale)| cost as f64 * scale).collect(),
            uppers: program.uppers.iter().zip(&column_scales).map(|(&upper, scale)| upper as f64 / scale).collect(),
            row_scales,
        }
    }

    /// The point at which everything is zero.
    pub fn origin(&self) -> Point {
        Point { primal: vec![0.0; self.costs.len()], dual: vec![0.0; self.row_scales.len()], weight: 1.0 }
    }

    /// Begins at `point`, with the rows within `limits`.
    pub fn start(&self, point: &Point, limits: &[RowLimits]) -> Iteration {
        let scaled =
            limits.iter().zip(&self.row_scales).map(|(&(low, high), scale)| (low as f64 * scale, high as f64 * scale));
        let (point, current, anchor) = (point.clone(), point.clone(), point.clone());
        Iteration { point, current, anchor, limits: scaled.collect(), counts: (0, 0), residuals: (0.0, 0.0) }
    }

    /// Makes [`ITERATIONS`] iterations, and then restarts if progress calls for it.
    pub fn advance(&self, run: &mut Iteration) {
        let (mut reflected, mut residual) = (vec![0.0; self.costs.len()], 0.0);
        for _ in 0..ITERATIONS {
            residual = self.step(run, &mut reflected);
            if run.counts.1 == 0 {
                run.residuals = (residual, residual);
            }
            run.counts = (run.counts.0 + 1, run.counts.1 + 1);
        }
        let (first, previous) = run.residuals;
        run.residuals.1 = residual;
        let has_stalled = residual <= 0.8 * first && residual > previous;
        if residual <= 0.2 * first || has_stalled || run.counts.1 * 3 >= run.counts.0 {
            let primal = distance(&run.point.primal, &run.anchor.primal);
            let dual = distance(&run.point.dual, &run.anchor.dual);
            if primal > 1e-9 && dual > 1e-9 {
                run.point.weight = (run.point.weight * dual / primal).sqrt().clamp(1e-4, 1e4);
            }
            (run.current, run.anchor, run.counts.1) = (run.point.clone(), run.point.clone(), 0);
        }
    }

    /// The multipliers of the program's own rows at `point`.
    pub fn multipliers(&self, point: &Point) -> Vec<f64> {
        point.dual.iter().zip(&self.row_scales).map(|(multiplier, scale)| multiplier * scale).collect()
    }

    /// The values of the program's own rows at `point`.
    pub fn row_values(&self, point: &Point) -> Vec<f64> {
        self.rows.times(&point.primal).zip(&self.row_scales).map(|(value, scale)| value / scale).collect()
    }

    /// The cost of `point`.
    pub fn cost(&self, point: &Point) -> f64 {
        self.costs.iter().zip(&point.primal).map(|(cost, value)| cost * value).sum()
    }

    /// One gradient step from `current` to `point`. Then `current` is reflected in it, and drawn toward the anchor.
    /// Returns the length of the step.
    fn step(&self, run: &mut Iteration, reflected: &mut [f64]) -> f64 {
        let Iteration { point, current, anchor, limits, counts, .. } = run;
        let (primal_step, dual_step, pull) = (STEP / point.weight, STEP * point.weight, 1.0 / (counts.1 + 2) as f64);
        let (mut primal_move, mut dual_move) = (0.0, 0.0);
        for (column, price) in self.columns.times(&current.dual).enumerate() {
            let old = current.primal[column];
            let new = (old - primal_step * (self.costs[column] - price)).max(0.0).min(self.uppers[column]);
            (point.primal[column], reflected[column]) = (new, 2.0 * new - old);
            current.primal[column] = (1.0 - pull) * reflected[column] + pull * anchor.primal[column];
            primal_move += (new - old) * (new - old);
        }
        for (row, value) in self.rows.times(reflected).enumerate() {
            let (old, (low, high)) = (current.dual[row], limits[row]);
            let new = (old + dual_step * (low - value)).max(0.0) + (old + dual_step * (high - value)).min(0.0);
            point.dual[row] = new;
            current.dual[row] = (1.0 - pull) * (2.0 * new - old) + pull * anchor.dual[row];
            dual_move += (new - old) * (new - old);
        }
        (primal_move * point.weight + dual_move / point.weight).sqrt()
    }
}

fn distance(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}
