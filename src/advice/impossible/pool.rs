//! What events ask of shared rooms, assets and teachers, and whether there is time for all of it.
//!
//! Mark every `n`th quantum of each free block. A section of `length` quanta covers at least `length / n`
//! marks wherever it lies, so the marks must suffice. A large `n` shows that short remainders are useless.

use rustc_hash::FxHashMap;

use super::transport::{self, FlowDemand};
use crate::advice::cause::distinct;
use crate::model::{Calendar, EventIndex, Slot, TimeSet};

/// What an event needs of a pool of resources: of the rooms, of the teachers, or of one asset.
#[derive(Clone, Debug)]
pub struct PoolDemand<'a> {
    pub event: EventIndex,
    /// The quanta of one meeting.
    pub length: u32,
    /// The least units that its meetings take, added up.
    pub units: u64,
    /// The resources that it can use, by position, and when.
    pub reach: &'a [(usize, TimeSet)],
}

/// Events whose demands cannot all be met. Amounts are units times blocks.
#[derive(Clone, Debug)]
pub struct Overload {
    pub events: Vec<EventIndex>,
    pub resources: Vec<usize>,
    /// The quanta of a block.
    pub block: u32,
    pub needed: u64,
    pub offered: u64,
}

/// Finds an overload of resources that each have so many `units` at a time.
pub fn overload(calendar: &Calendar, demands: &[PoolDemand], units: &[u64]) -> Option<Overload> {
    let blocks = distinct(demands.iter().map(|demand| demand.length).chain([1]));
    blocks.into_iter().find_map(|block| {
        let demands = contested(demands, units, block);
        let FlowNetwork { demands: mut marks, amounts, resources } = network(calendar, &demands, units, block);
        marks.iter_mut().zip(&demands).for_each(|(marks, demand)| marks.amount = demand.marks(block));
        let excess = transport::excess(&marks, &amounts)?;
        Some(Overload {
            events: excess.demands.iter().map(|&demand| demands[demand].event).collect(),
            resources: distinct(excess.stocks.iter().map(|&stock| resources[stock])),
            block,
            needed: excess.demands.iter().map(|&demand| marks[demand].amount).sum(),
            offered: excess.stocks.iter().map(|&stock| amounts[stock]).sum(),
        })
    })
}

impl PoolDemand<'_> {
    fn marks(&self, block: u32) -> u64 {
        self.units * u64::from(self.length / block)
    }
}

/// The demands that are long enough to cover a mark, without those whose reach would do for everyone.
fn contested<'c, 'a>(demands: &'c [PoolDemand<'a>], units: &[u64], block: u32) -> Vec<&'c PoolDemand<'a>> {
    let reach = |demand: &PoolDemand| -> u64 {
        demand.reach.iter().map(|(resource, time)| units[*resource] * u64::from(time.size() / (2 * block - 1))).sum()
    };
    let mut demands: Vec<&PoolDemand> = demands.iter().filter(|demand| demand.marks(block) > 0).collect();
    demands.sort_by_cached_key(|demand| reach(demand));
    let mut total: u64 = demands.iter().map(|demand| demand.marks(block)).sum();
    while let Some(roomy) = demands.pop_if(|demand| reach(demand) >= total) {
        total -= roomy.marks(block);
    }
    demands.sort_by_key(|demand| demand.event);
    demands
}

/// The marks of one resource that the same demands can reach make one stock.
#[derive(Default)]
struct FlowNetwork {
    demands: Vec<FlowDemand>,
    amounts: Vec<u64>,
    resources: Vec<usize>,
}

fn network(calendar: &Calendar, demands: &[&PoolDemand], units: &[u64], block: u32) -> FlowNetwork {
    // For each resource, the demands that reach it, grouped by when they do.
    let mut takers: Vec<FxHashMap<&TimeSet, Vec<usize>>> = vec![FxHashMap::default(); units.len()];
    for (position, demand) in demands.iter().enumerate() {
        demand.reach.iter().for_each(|(resource, time)| takers[*resource].entry(time).or_default().push(position));
    }
    let mut stocks = FlowNetwork { demands: vec![FlowDemand::default(); demands.len()], ..FlowNetwork::default() };
    for (resource, takers) in takers.iter().enumerate() {
        let mut stock_of: FxHashMap<Vec<bool>, usize> = FxHashMap::default();
        for mark in marks(calendar, takers.keys().copied(), block) {
            let reached = takers.keys().map(|time| time.contains(mark)).collect();
            let stock = *stock_of.entry(reached).or_insert_with(|| {
                let reaching = takers.iter().filter(|(time, _)| time.contains(mark)).flat_map(|(_, demands)| demands);
                reaching.for_each(|&demand| stocks.demands[demand].stocks.push(stocks.amounts.len()));
                stocks.amounts.push(0);
                stocks.resources.push(resource);
                stocks.amounts.len() - 1
            });
            stocks.amounts[stock] += units[resource];
        }
    }
    stocks
}

/// The last quantum of each whole `block` in the unbroken runs of all `times` together.
fn marks<'a>(calendar: &Calendar, times: impl Iterator<Item = &'a TimeSet>, block: u32) -> Vec<Slot> {
    let runs = runs(calendar, times).into_iter();
    let of_run = |(first, length): (Slot, u32)| {
        (1..=length / block).map(move |count| Slot { quantum: first.quantum + count * block - 1, ..first })
    };
    runs.flat_map(of_run).collect()
}

/// The first quantum and the length of each unbroken run of all `times` together.
pub fn runs<'a>(calendar: &Calendar, times: impl Iterator<Item = &'a TimeSet>) -> Vec<(Slot, u32)> {
    let mut all = TimeSet::empty(calendar);
    times.for_each(|time| all.unite(time));
    let mut runs: Vec<(Slot, u32)> = Vec::new();
    for slot in calendar.day_indices().flat_map(|day| all.quanta_of(day).map(move |quantum| Slot { day, quantum })) {
        match runs.last_mut() {
            Some((first, length)) if first.day == slot.day && first.quantum + *length == slot.quantum => *length += 1,
            _ => runs.push((slot, 1)),
        }
    }
    runs
}
