//! The cheapest way to put rows into columns of limited capacity, by successive shortest paths.
//!
//! Each column has a price, and each row sits where cost plus price is least. Prices rise until no column
//! is overfull. Started from the prices of a similar problem, few rows have to move.
//! An empty seat is a row that costs nothing anywhere, so in the end every column is exactly full.

/// An assignment in progress. Fill the public fields, then solve.
#[derive(Default)]
pub struct Flow {
    pub capacities: Vec<usize>,
    /// Any guess will do. Afterwards they prove the assignment optimal, and the least is zero.
    pub prices: Vec<f64>,
    /// Each row's column. Where costs are equal, a row tends to stay.
    pub homes: Vec<usize>,
    members: Vec<Vec<usize>>,
    empty_seats: Vec<usize>,
    /// By pair of columns, the least extra cost of sending a member of the first to the second.
    exits: Vec<f64>,
    has_exits: Vec<bool>,
    distances: Vec<f64>,
    previous: Vec<usize>,
    unsettled: Vec<usize>,
}

impl Flow {
    /// Finds the cheapest assignment for `costs`, by row and then column. The capacities must hold every row.
    /// Gives up, and returns false, once `proceed` says no.
    #[inline(always)]
    pub fn solve(&mut self, costs: &[f64], proceed: impl Fn() -> bool) -> bool {
        self.seat_by_price(costs);
        for column in 0..self.prices.len() {
            while self.load(column) > self.capacities[column] {
                if !proceed() {
                    return false;
                }
                let end = self.shortest_path(costs, column);
                self.move_along(costs, column, end, true);
            }
        }
        self.lower_prices();
        true
    }

    /// After solving, moves rows at no cost from fuller columns to emptier ones.
    /// A column's size is its `base` and `row_size` for each row.
    pub fn even_out(&mut self, costs: &[f64], base: &[usize], row_size: usize) {
        let size = |flow: &Self, column: usize| base[column] + row_size * flow.members[column].len();
        let mut sources: Vec<_> = (0..self.prices.len()).filter(|&column| self.prices[column] == 0.0).collect();
        while let Some(position) = (0..sources.len()).max_by_key(|&position| size(self, sources[position])) {
            let source = sources[position];
            let reached = self.reach_freely(costs, source).into_iter().filter(|&column| self.empty_seats[column] > 0);
            match reached
                .min_by_key(|&column| size(self, column))
                .filter(|&end| size(self, end) + row_size < size(self, source))
            {
                Some(end) => {
                    self.move_along(costs, source, end, false);
                    self.empty_seats[end] -= 1;
                    self.empty_seats[source] += 1;
                }
                None => _ = sources.swap_remove(position),
            }
        }
    }

    #[inline(always)]
    fn seat_by_price(&mut self, costs: &[f64]) {
        let columns = self.prices.len();
        self.lower_prices();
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
        self.empty_seats = vec![0; columns];
        let (mut left, mut last_free) = (self.capacities.iter().sum::<usize>() - self.homes.len(), 0);
        for column in (0..columns).filter(|&column| self.prices[column] == 0.0) {
            self.empty_seats[column] = self.capacities[column].saturating_sub(self.members[column].len()).min(left);
            (left, last_free) = (left - self.empty_seats[column], column);
        }
        self.empty_seats[last_free] += left;
    }

    #[inline(always)]
    fn load(&self, column: usize) -> usize {
        self.members[column].len() + self.empty_seats[column]
    }

    fn lower_prices(&mut self) {
        let least = self.prices.iter().copied().fold(f64::INFINITY, lesser);
        self.prices.iter_mut().for_each(|price| *price -= least);
    }

    /// Dijkstra's search from `source` to the nearest column with room. Raises the prices on the way.
    #[inline(always)]
    fn shortest_path(&mut self, costs: &[f64], source: usize) -> usize {
        let columns = self.prices.len();
        self.distances.clear();
        self.distances.resize(columns, f64::INFINITY);
        self.previous.resize(columns, source);
        self.unsettled.clear();
        self.unsettled.extend((0..columns).filter(|&column| column != source));
        self.distances[source] = 0.0;
        let mut current = source;
        while self.load(current) >= self.capacities[current] {
            self.find_exits(costs, current);
            let exits = &self.exits[current * columns..][..columns];
            let free_exit = if self.empty_seats[current] > 0 { 0.0 } else { f64::INFINITY };
            let base = self.distances[current] - self.prices[current];
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for (position, &column) in self.unsettled.iter().enumerate() {
                let distance = base + lesser(exits[column], free_exit) + self.prices[column];
                if distance < self.distances[column] {
                    (self.distances[column], self.previous[column]) = (distance, current);
                }
                let distance = self.distances[column];
                if distance < least || (distance == least && self.load(column) < self.capacities[column]) {
                    (nearest, least) = (position, distance);
                }
            }
            current = self.unsettled.swap_remove(nearest);
        }
        let length = self.distances[current];
        for (price, distance) in self.prices.iter_mut().zip(&self.distances) {
            *price += length - lesser(*distance, length);
        }
        current
    }

    /// The columns to which a row of `source` can be sent at no cost, leaving the paths in `previous`.
    fn reach_freely(&mut self, costs: &[f64], source: usize) -> Vec<usize> {
        let columns = self.prices.len();
        self.previous.resize(columns, source);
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
        let columns = self.prices.len();
        if !std::mem::replace(&mut self.has_exits[column], true) {
            let exits = &mut self.exits[column * columns..][..columns];
            exits.fill(f64::INFINITY);
            for &row in &self.members[column] {
                let costs = &costs[row * columns..][..columns];
                let own = costs[column];
                exits.iter_mut().zip(costs).for_each(|(exit, cost)| *exit = lesser(*exit, cost - own));
            }
        }
    }

    /// Sends one row, or with `moves_empty_seats` perhaps an empty seat, along each step of the path.
    #[inline(always)]
    fn move_along(&mut self, costs: &[f64], source: usize, end: usize, moves_empty_seats: bool) {
        let (columns, mut to) = (self.prices.len(), end);
        while to != source {
            let from = self.previous[to];
            let exit = self.exits[from * columns + to];
            let cheapest = self.members[from]
                .iter()
                .position(|&row| costs[row * columns + to] - costs[row * columns + from] <= exit);
            match cheapest.filter(|_| !(moves_empty_seats && self.empty_seats[from] > 0 && exit >= 0.0)) {
                Some(position) => {
                    let row = self.members[from].swap_remove(position);
                    self.members[to].push(row);
                    (self.homes[row], self.has_exits[from], self.has_exits[to]) = (to, false, false);
                }
                None => {
                    (self.empty_seats[from], self.empty_seats[to]) =
                        (self.empty_seats[from] - 1, self.empty_seats[to] + 1)
                }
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

    fn cheapest_by_trial(costs: &[f64], room: &mut [usize]) -> f64 {
        let Some((row, rest)) = costs.split_at_checked(room.len()) else { return 0.0 };
        let mut least = f64::INFINITY;
        for column in 0..room.len() {
            if room[column] > 0 {
                room[column] -= 1;
                least = least.min(row[column] + cheapest_by_trial(rest, room));
                room[column] += 1;
            }
        }
        least
    }

    #[test]
    fn any_starting_prices_lead_to_the_optimum() {
        let mut rng = Rng::seed_from_u64(1);
        for _ in 0..2000 {
            let mut capacities: Vec<usize> = (0..rng.random_range(1..6)).map(|_| rng.random_range(0..4)).collect();
            let (columns, rows) = (capacities.len(), rng.random_range(0..=capacities.iter().sum::<usize>().min(7)));
            let mut draw = |count| (0..count).map(|_| f64::from(rng.random_range(-2..4))).collect::<Vec<_>>();
            let (costs, prices) = (draw(rows * columns), draw(columns));
            let mut flow = Flow { capacities: capacities.clone(), prices, homes: vec![0; rows], ..Flow::default() };
            assert!(flow.solve(&costs, || true));
            flow.even_out(&costs, &vec![0; columns], 1);
            let total: f64 = flow.homes.iter().enumerate().map(|(row, home)| costs[row * columns + home]).sum();
            assert!(
                (0..columns)
                    .all(|column| flow.homes.iter().filter(|&&home| home == column).count() <= capacities[column])
            );
            assert_eq!(total, cheapest_by_trial(&costs, &mut capacities));
        }
    }

    #[test]
    fn equal_costs_give_even_columns() {
        let mut flow = Flow { capacities: vec![9; 3], prices: vec![0.0; 3], homes: vec![0; 9], ..Flow::default() };
        flow.solve(&[0.0; 27], || true);
        flow.even_out(&[0.0; 27], &[0; 3], 1);
        assert!(flow.members.iter().all(|members| members.len() == 3));
    }
}
