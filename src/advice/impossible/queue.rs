//! Whether the sections that must be in one room can follow each other in any order.

use rustc_hash::FxHashMap;

use crate::model::{Calendar, Slot};

/// The most partial orders that are looked at before the sections are taken to fit.
const MOST_TRIES: u32 = 3000;
/// With more sections than this there is no attempt, which keeps the recursion shallow.
const MOST_SECTIONS: u64 = 200;

/// An event that has no other room.
#[derive(Clone, Copy)]
pub struct Tenant<'a> {
    pub starts: &'a [Slot],
    pub minutes: u32,
    pub sections: u64,
}

/// Whether it is proven that `tenants` do not fit a room with so many minutes of `changeover`.
pub fn cannot_fit(calendar: &Calendar, tenants: &[Tenant], changeover: u32) -> bool {
    let mut left: Vec<u64> = tenants.iter().map(|tenant| tenant.sections).collect();
    let mut queue = Queue { calendar, tenants, changeover, dead_ends: FxHashMap::default(), tries: 0 };
    left.iter().sum::<u64>() <= MOST_SECTIONS && !queue.may_fit(&mut left, None)
}

/// Gives each next section its earliest start, as a later one never helps those that follow.
struct Queue<'a> {
    calendar: &'a Calendar,
    tenants: &'a [Tenant<'a>],
    changeover: u32,
    /// For the sections left and the tenant that came last, the earliest start of its section that led nowhere.
    dead_ends: FxHashMap<(Vec<u64>, usize), Slot>,
    tries: u32,
}

impl Queue<'_> {
    /// Whether the sections `left` may fit after the `last` tenant's start.
    fn may_fit(&mut self, left: &mut [u64], last: Option<(usize, Slot)>) -> bool {
        self.tries += 1;
        let waiting = (0..left.len()).filter(|&tenant| left[tenant] > 0);
        let next: Option<Vec<_>> = waiting.map(|tenant| Some((self.next_start(tenant, last)?, tenant))).collect();
        let Some(mut next) = next else { return false };
        if next.is_empty() || self.tries > MOST_TRIES {
            return true;
        }
        next.sort_by_key(|&(start, tenant)| (start, self.tenants[tenant].starts.last()));
        next.into_iter().any(|(start, tenant)| {
            left[tenant] -= 1;
            let state = (left.to_vec(), tenant);
            let is_new = self.dead_ends.get(&state).is_none_or(|&known| start < known);
            let fits = is_new && self.may_fit(left, Some((tenant, start)));
            if is_new {
                self.dead_ends.insert(state, start);
            }
            left[tenant] += 1;
            fits
        })
    }

    fn next_start(&self, tenant: usize, last: Option<(usize, Slot)>) -> Option<Slot> {
        let free_from = last.map_or(Slot::default(), |(previous, start)| {
            let minutes = self.tenants[previous].minutes + if previous == tenant { 0 } else { self.changeover };
            Slot { quantum: start.quantum + self.calendar.quanta_in(minutes), ..start }
        });
        let starts = self.tenants[tenant].starts;
        starts.get(starts.partition_point(|&start| start < free_from)).copied()
    }
}
