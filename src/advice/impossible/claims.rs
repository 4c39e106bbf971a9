//! What events ask of shared rooms and assets, and whether there is time for all of it.
//!
//! Mark every `n`th quantum of each free block. A section of `length` quanta covers at least `length / n`
//! marks wherever it lies, so the marks must suffice. A large `n` shows that short remainders are useless.

use rustc_hash::FxHashMap;

use super::transport::{self, Demand};
use crate::advice::cause::distinct;
use crate::model::{Calendar, EventIndex, Slot, TimeSet};

/// What an event needs of a pool of resources: of the rooms, or of one asset.
#[derive(Clone, Debug)]
pub struct Claim<'a> {
    pub event: EventIndex,
    /// The quanta of one section.
    pub length: u32,
    /// The least units that its sections take, added up.
    pub units: u64,
    /// The resources that it can use, by position, and when.
    pub reach: &'a [(usize, TimeSet)],
}

/// Events whose claims cannot all be met. Amounts are units times blocks.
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
pub fn overload(calendar: &Calendar, claims: &[Claim], units: &[u64]) -> Option<Overload> {
    let blocks = distinct(claims.iter().map(|claim| claim.length).chain([1]));
    blocks.into_iter().find_map(|block| {
        let claims = contested(claims, units, block);
        let Stocks { mut demands, amounts, resources } = stocks(calendar, &claims, units, block);
        demands.iter_mut().zip(&claims).for_each(|(demand, claim)| demand.amount = claim.marks(block));
        let excess = transport::excess(&demands, &amounts)?;
        Some(Overload {
            events: excess.demands.iter().map(|&demand| claims[demand].event).collect(),
            resources: distinct(excess.stocks.iter().map(|&stock| resources[stock])),
            block,
            needed: excess.demands.iter().map(|&demand| demands[demand].amount).sum(),
            offered: excess.stocks.iter().map(|&stock| amounts[stock]).sum(),
        })
    })
}

impl Claim<'_> {
    fn marks(&self, block: u32) -> u64 {
        self.units * u64::from(self.length / block)
    }
}

/// The claims that are long enough to cover a mark, without those whose reach would do for everyone.
fn contested<'c, 'a>(claims: &'c [Claim<'a>], units: &[u64], block: u32) -> Vec<&'c Claim<'a>> {
    let reach = |claim: &Claim| -> u64 {
        claim.reach.iter().map(|(resource, time)| units[*resource] * u64::from(time.size() / (2 * block - 1))).sum()
    };
    let mut claims: Vec<&Claim> = claims.iter().filter(|claim| claim.marks(block) > 0).collect();
    claims.sort_by_cached_key(|claim| reach(claim));
    let mut total: u64 = claims.iter().map(|claim| claim.marks(block)).sum();
    while let Some(roomy) = claims.pop_if(|claim| reach(claim) >= total) {
        total -= roomy.marks(block);
    }
    claims.sort_by_key(|claim| claim.event);
    claims
}

/// The marks of one resource that the same claims can reach make one stock.
#[derive(Default)]
struct Stocks {
    demands: Vec<Demand>,
    amounts: Vec<u64>,
    resources: Vec<usize>,
}

fn stocks(calendar: &Calendar, claims: &[&Claim], units: &[u64], block: u32) -> Stocks {
    // For each resource, the claims that reach it, grouped by when they do.
    let mut users: Vec<FxHashMap<&TimeSet, Vec<usize>>> = vec![FxHashMap::default(); units.len()];
    for (position, claim) in claims.iter().enumerate() {
        claim.reach.iter().for_each(|(resource, time)| users[*resource].entry(time).or_default().push(position));
    }
    let mut stocks = Stocks { demands: vec![Demand::default(); claims.len()], ..Stocks::default() };
    for (resource, users) in users.iter().enumerate() {
        let mut stock_of: FxHashMap<Vec<bool>, usize> = FxHashMap::default();
        for mark in marks(calendar, users.keys().copied(), block) {
            let reached = users.keys().map(|time| time.contains(mark)).collect();
            let stock = *stock_of.entry(reached).or_insert_with(|| {
                let reaching = users.iter().filter(|(time, _)| time.contains(mark)).flat_map(|(_, claims)| claims);
                reaching.for_each(|&claim| stocks.demands[claim].stocks.push(stocks.amounts.len()));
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
