//! The cheapest way to put rows into columns that each take a least and a most, by successive shortest paths.
//!
//! Each column has a price, and each row sits where cost plus price is least. A column with a price above zero takes
//! its most, and one with a price below zero its least. Started from the prices of a similar problem, few rows move.
//!
//! The paths run over the columns and one more node, the *sink*. A step into the sink lets a column take one more row,
//! and a step out of it one fewer.

/// An assignment in progress. Fill the public fields, then solve.
#[derive(Default)]
pub struct Flow {
    /// By column, the least and the most rows.
    pub bounds: Vec<(usize, usize)>,
    /// By column. Any guess will do. Afterwards they prove the assignment optimal.
    pub prices: Vec<f64>,
    /// Each row's column. Where costs are equal, a row tends to stay.
    pub homes: Vec<usize>,
    members: Vec<Vec<usize>>,
    /// By column, the rows that it is to have at its price.
    quotas: Vec<usize>,
    /// By pair of columns, the least extra cost of sending a member of the first to the second.
    exits: Vec<f64>,
    has_exits: Vec<bool>,
    distances: Vec<f64>,
    previous: Vec<usize>,
    unsettled: Vec<usize>,
}

impl Flow {
    /// Finds the cheapest assignment for `costs`, by row and then column. The bounds must allow one.
    /// Gives up, and returns false, once `proceed` says no.
    #[inline(always)]
    pub fn solve(&mut self, costs: &[f64], proceed: impl Fn() -> bool) -> bool {
        self.seat_by_price(costs);
        let sink = self.bounds.len();
        self.prices.push(0.0);
        let mut is_solved = true;
        for source in 0..=sink {
            while is_solved && self.surplus(source) > 0 {
                match if proceed() { self.shortest_path(costs, source) } else { None } {
                    Some(end) => self.move_along(costs, source, end),
                    None => is_solved = false,
                }
            }
        }
        // Prices count from the sink's, or from the lowest if every column is full.
        let lowest = self.prices[..sink].iter().copied().fold(f64::INFINITY, lesser);
        let zero = self.prices.pop().map_or(lowest, |of_sink| of_sink.max(lowest));
        self.prices.iter_mut().for_each(|price| *price -= zero);
        is_solved
    }

    /// After solving, moves rows at no cost from fuller columns to emptier ones, by `size(column, rows)`.
    pub fn even_out(&mut self, costs: &[f64], size: impl Fn(usize, usize) -> usize) {
        let mut sources: Vec<_> = (0..self.prices.len()).filter(|&column| self.prices[column] == 0.0).collect();
        let size_with = |flow: &Self, column: usize, more: usize| size(column, flow.members[column].len() + more);
        while let Some(position) = (0..sources.len()).max_by_key(|&position| size_with(self, sources[position], 0)) {
            let source = sources[position];
            let reached = self.reach_at_no_cost(costs, source).into_iter();
            let roomy = reached
                .filter(|&column| self.prices[column] == 0.0 && self.members[column].len() < self.bounds[column].1);
            let is_gain = |&end: &usize| {
                self.members[source].len() > self.bounds[source].0
                    && size_with(self, end, 1) < size_with(self, source, 0)
            };
            match roomy.min_by_key(|&column| size_with(self, column, 0)).filter(is_gain) {
                Some(end) => self.move_along(costs, source, end),
                None => _ = sources.swap_remove(position),
            }
        }
    }

    #[inline(always)]
    fn seat_by_price(&mut self, costs: &[f64]) {
        let columns = self.prices.len();
        self.members.resize(columns, Vec::new());
        self.members.iter_mut().for_each(Vec::clear);
        self.exits.resize(columns * columns, 0.0);
        self.has_exits = vec![false; columns];
        for (row, costs) in costs.chunks_exact(columns).enumerate() {
            let (least, home) = (least_total(costs, &self.prices), &mut self.homes[row]);
            if costs[*home] + self.prices[*home] > least {
                *home = costs.iter().zip(&self.prices).position(|(cost, price)| cost + price <= least).unwrap_or(*home);
            }
            self.members[*home].push(row);
        }
        let quota = |((&(least, most), &price), members): ((&(usize, usize), &f64), &Vec<usize>)| match price {
            0.0 => members.len().clamp(least, most),
            ..0.0 => least,
            _ => most,
        };
        self.quotas = self.bounds.iter().zip(&self.prices).zip(&self.members).map(quota).collect();
    }

    /// How many rows `node` has too many, or too few if negative. For the sink, how far the quotas exceed the rows.
    #[inline(always)]
    fn surplus(&self, node: usize) -> isize {
        match self.members.get(node) {
            Some(members) => members.len() as isize - self.quotas[node] as isize,
            None => self.quotas.iter().sum::<usize>() as isize - self.homes.len() as isize,
        }
    }

    /// Dijkstra's search from `source` to the nearest node that has too few. Raises the prices on the way.
    #[inline(always)]
    fn shortest_path(&mut self, costs: &[f64], source: usize) -> Option<usize> {
        let sink = self.bounds.len();
        self.distances.clear();
        self.distances.resize(sink + 1, f64::INFINITY);
        self.previous.resize(sink + 1, source);
        self.unsettled.clear();
        self.unsettled.extend((0..=sink).filter(|&node| node != source));
        self.distances[source] = 0.0;
        let (mut current, sink_is_short) = (source, self.surplus(sink) < 0);
        let is_short = |flow: &Self, node| if node == sink { sink_is_short } else { flow.surplus(node) < 0 };
        while !is_short(self, current) {
            if current != sink {
                self.find_exits(costs, current);
            }
            let base = self.distances[current] - self.prices[current];
            let (mut nearest, mut least) = (None, f64::INFINITY);
            for (position, &node) in self.unsettled.iter().enumerate() {
                let distance = base + self.step_cost(current, node) + self.prices[node];
                if distance < self.distances[node] {
                    (self.distances[node], self.previous[node]) = (distance, current);
                }
                let distance = self.distances[node];
                if distance < least
                    || (distance == least && nearest.is_some() && (node == sink || is_short(self, node)))
                {
                    (nearest, least) = (Some(position), distance);
                }
            }
            current = self.unsettled.swap_remove(nearest?);
        }
        let length = self.distances[current];
        for (price, distance) in self.prices.iter_mut().zip(&self.distances) {
            *price += length - lesser(*distance, length);
        }
        Some(current)
    }

    #[inline(always)]
    fn step_cost(&self, from: usize, to: usize) -> f64 {
        let (sink, free_if) = (self.bounds.len(), |is_open: bool| if is_open { 0.0 } else { f64::INFINITY });
        if from == sink {
            free_if(self.quotas[to] > self.bounds[to].0)
        } else if to == sink {
            free_if(self.quotas[from] < self.bounds[from].1)
        } else {
            self.exits[from * sink + to]
        }
    }

    /// The columns to which a row of `source` can be sent at no cost, leaving the paths in `previous`.
    fn reach_at_no_cost(&mut self, costs: &[f64], source: usize) -> Vec<usize> {
        let columns = self.bounds.len();
        self.previous.resize(columns + 1, source);
        let (mut reached, mut others, mut done) = (vec![source], Vec::from_iter(0..columns), 0);
        others.swap_remove(source);
        while let Some(&from) = reached.get(done) {
            self.find_exits(costs, from);
            let is_free = |to: &mut usize| self.exits[from * columns + *to] + self.prices[*to] == self.prices[from];
            for to in others.extract_if(.., is_free) {
                self.previous[to] = from;
                reached.push(to);
            }
            done += 1;
        }
        reached
    }

    #[inline(always)]
    fn find_exits(&mut self, costs: &[f64], column: usize) {
        if !std::mem::replace(&mut self.has_exits[column], true) {
            self.exits[column * self.bounds.len()..][..self.bounds.len()].fill(f64::INFINITY);
            for position in 0..self.members[column].len() {
                self.add_exits(costs, column, self.members[column][position]);
            }
        }
    }

    #[inline(always)]
    fn add_exits(&mut self, costs: &[f64], column: usize, row: usize) {
        let columns = self.bounds.len();
        let (exits, costs) = (&mut self.exits[column * columns..][..columns], &costs[row * columns..][..columns]);
        let own = costs[column];
        exits.iter_mut().zip(costs).for_each(|(exit, cost)| *exit = lesser(*exit, cost - own));
    }

    /// Sends one row along each step of the path, or changes a quota where the step is to or from the sink.
    #[inline(always)]
    fn move_along(&mut self, costs: &[f64], source: usize, end: usize) {
        let (sink, mut to) = (self.bounds.len(), end);
        while to != source {
            let from = self.previous[to];
            if from == sink {
                self.quotas[to] -= 1;
            } else if to == sink {
                self.quotas[from] += 1;
            } else {
                let is_cheapest =
                    |&row: &usize| costs[row * sink + to] - costs[row * sink + from] <= self.exits[from * sink + to];
                let position = self.members[from].iter().position(is_cheapest).unwrap_or(0);
                let row = self.members[from].swap_remove(position);
                self.members[to].push(row);
                (self.homes[row], self.has_exits[from]) = (to, false);
                self.add_exits(costs, to, row);
            }
            to = from;
        }
    }
}

/// The least of cost plus price, in four lanes so that it compiles to vector instructions.
#[inline(always)]
pub fn least_total(costs: &[f64], prices: &[f64]) -> f64 {
    let ((cost_lanes, last_costs), (price_lanes, last_prices)) = (costs.as_chunks::<4>(), prices.as_chunks::<4>());
    let mut least = [f64::INFINITY; 4];
    for (costs, prices) in cost_lanes.iter().zip(price_lanes) {
        least = std::array::from_fn(|lane| lesser(least[lane], costs[lane] + prices[lane]));
    }
    let rest = last_costs.iter().zip(last_prices).map(|(cost, price)| cost + price);
    rest.chain(least).fold(f64::INFINITY, lesser)
}

/// Unlike `f64::min`, one instruction. No cost is NaN.
#[inline(always)]
pub fn lesser(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::search::Rng;

    fn cheapest_by_trial(costs: &[f64], bounds: &[(usize, usize)], taken: &mut [usize]) -> f64 {
        let Some((row, rest)) = costs.split_at_checked(bounds.len()) else {
            return if taken.iter().zip(bounds).all(|(rows, bound)| *rows >= bound.0) { 0.0 } else { f64::INFINITY };
        };
        let mut least = f64::INFINITY;
        for column in 0..bounds.len() {
            if taken[column] < bounds[column].1 {
                taken[column] += 1;
                least = least.min(row[column] + cheapest_by_trial(rest, bounds, taken));
                taken[column] -= 1;
            }
        }
        least
    }

    #[test]
    fn any_starting_prices_lead_to_the_optimum() {
        let mut rng = Rng::seed_from_u64(1);
        for _ in 0..1000 {
            let least = |rng: &mut Rng, most: usize| (rng.random_range(0..=most.min(1)), most);
            let mosts: Vec<usize> = (0..rng.random_range(1..6)).map(|_| rng.random_range(0..4)).collect();
            let bounds: Vec<_> = mosts.iter().map(|&most| least(&mut rng, most)).collect();
            let rows = rng.random_range(bounds.iter().map(|bound| bound.0).sum()..=mosts.iter().sum::<usize>().min(6));
            let mut draw = |count| (0..count).map(|_| f64::from(rng.random_range(-2..4))).collect::<Vec<_>>();
            let (costs, prices) = (draw(rows * bounds.len()), draw(bounds.len()));
            let mut flow = Flow { bounds: bounds.clone(), prices, homes: vec![0; rows], ..Flow::default() };
            assert!(flow.solve(&costs, || true));
            flow.even_out(&costs, |_, rows| rows);
            let total: f64 = flow.homes.iter().enumerate().map(|(row, home)| costs[row * bounds.len() + home]).sum();
            for (column, (least, most)) in bounds.iter().enumerate() {
                assert!((*least..=*most).contains(&flow.homes.iter().filter(|&&home| home == column).count()));
            }
            assert_eq!(total, cheapest_by_trial(&costs, &bounds, &mut vec![0; bounds.len()]));
        }
    }

    #[test]
    fn equal_costs_give_even_columns() {
        let mut flow = Flow { bounds: vec![(0, 9); 3], prices: vec![0.0; 3], homes: vec![0; 9], ..Flow::default() };
        flow.solve(&[0.0; 27], || true);
        flow.even_out(&[0.0; 27], |_, rows| rows);
        assert!(flow.members.iter().all(|members| members.len() == 3));
    }
}
