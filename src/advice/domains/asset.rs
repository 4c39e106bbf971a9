//! The `asset` rule, for one event alone.

use super::Time;
use crate::model::{AssetUnit, Event, Problem};

/// The most students of `event` that its assets can equip at once.
pub fn equipped_seats(problem: &Problem, event: &Event) -> Option<u32> {
    Some(least_quantity(problem, event, AssetUnit::Workplace)?.saturating_mul(event.spec.students_per_workplace))
}

/// The most sections of `event` that its assets can equip at once.
pub fn equipped_sections(problem: &Problem, event: &Event) -> Option<u32> {
    least_quantity(problem, event, AssetUnit::Section)
}

/// Whether all assets of `event` are available at every meeting of `time`.
pub fn is_available(problem: &Problem, event: &Event, time: Time) -> bool {
    event.assets.iter().all(|&asset| problem.assets[asset].open.covers_all(time.days(event), time.quanta(event)))
}

fn least_quantity(problem: &Problem, event: &Event, per: AssetUnit) -> Option<u32> {
    let assets = event.assets.iter().map(|&asset| &problem.assets[asset].spec);
    assets.filter(|asset| asset.per == per).map(|asset| asset.quantity).min()
}
