//! Whether stocks can meet demands, when each demand can draw on only some of them.

use std::collections::VecDeque;

/// An amount, and the positions of the stocks that it can be taken from.
#[derive(Clone, Debug, Default)]
pub struct FlowDemand {
    pub amount: u64,
    pub stocks: Vec<usize>,
}

/// Demands that together exceed the stocks they can draw on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excess {
    pub demands: Vec<usize>,
    pub stocks: Vec<usize>,
}

/// Finds an excess if there is one, as the cut of a maximum flow.
pub fn excess(demands: &[FlowDemand], stocks: &[u64]) -> Option<Excess> {
    let mut flow = MaxFlow { demands, left: stocks.to_vec(), takers: vec![Vec::new(); stocks.len()] };
    for (position, demand) in demands.iter().enumerate() {
        let mut unmet = demand.amount;
        while unmet > 0 {
            match flow.augment(position, unmet) {
                Ok(amount) => unmet -= amount,
                Err(excess) => return Some(excess),
            }
        }
    }
    None
}

struct MaxFlow<'a> {
    demands: &'a [FlowDemand],
    left: Vec<u64>,
    /// For each stock, the demands that take from it and how much.
    takers: Vec<Vec<(usize, u64)>>,
}

/// A demand takes more from a stock, and gives up as much of another, if it has one to give up.
#[derive(Clone, Copy)]
struct Exchange {
    demand: usize,
    takes: usize,
    gives_up: Option<(usize, u64)>,
}

impl MaxFlow<'_> {
    /// Meets up to `wanted` more of demand `root` along the shortest chain of exchanges.
    fn augment(&mut self, root: usize, wanted: u64) -> Result<u64, Excess> {
        let mut steps: Vec<Option<Exchange>> = vec![None; self.left.len()];
        let mut reached = vec![false; self.demands.len()];
        reached[root] = true;
        let mut queue = VecDeque::from([(root, None)]);
        while let Some((demand, gives_up)) = queue.pop_front() {
            for &stock in &self.demands[demand].stocks {
                if steps[stock].is_some() {
                    continue;
                }
                let step = *steps[stock].insert(Exchange { demand, takes: stock, gives_up });
                if self.left[stock] > 0 {
                    let chain = std::iter::successors(Some(step), |step| steps[step.gives_up?.0]);
                    return Ok(self.exchange(&Vec::from_iter(chain), wanted));
                }
                for &(taker, amount) in &self.takers[stock] {
                    if !std::mem::replace(&mut reached[taker], true) {
                        queue.push_back((taker, Some((stock, amount))));
                    }
                }
            }
        }
        Err(Excess {
            demands: (0..reached.len()).filter(|&demand| reached[demand]).collect(),
            stocks: steps.iter().flatten().map(|step| step.takes).collect(),
        })
    }

    fn exchange(&mut self, chain: &[Exchange], wanted: u64) -> u64 {
        let given_up = chain.iter().filter_map(|step| step.gives_up).map(|(_, amount)| amount);
        let amount = given_up.fold(wanted.min(self.left[chain[0].takes]), u64::min);
        self.left[chain[0].takes] -= amount;
        for &Exchange { demand, takes, gives_up } in chain {
            *self.share(takes, demand) += amount;
            if let Some((stock, _)) = gives_up {
                *self.share(stock, demand) -= amount;
                self.takers[stock].retain(|&(_, share)| share > 0);
            }
        }
        amount
    }

    fn share(&mut self, stock: usize, demand: usize) -> &mut u64 {
        let takers = &mut self.takers[stock];
        let position = takers.iter().position(|&(taker, _)| taker == demand).unwrap_or_else(|| {
            takers.push((demand, 0));
            takers.len() - 1
        });
        &mut takers[position].1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_earlier_demand_makes_way_before_an_excess_is_named() {
        let demand = |amount, stocks: &[usize]| FlowDemand { amount, stocks: stocks.to_vec() };
        let mut demands = vec![demand(3, &[0, 1]), demand(1, &[2]), demand(2, &[0])];
        assert_eq!(excess(&demands, &[3, 2, 9]), None);
        demands.push(demand(1, &[1]));
        assert_eq!(excess(&demands, &[3, 2, 9]), Some(Excess { demands: vec![0, 2, 3], stocks: vec![0, 1] }));
    }
}
