//! An event that cannot seat its students even with its rooms to itself, and the rules to blame.

use super::order;
use crate::advice::scope::{Limit, Limits, Need, Scope, Supply, parties};
use crate::advice::{Cause, CauseKind, words};
use crate::model::{Asset, Event, EventIndex, Problem, Slot};

/// Why `event` cannot be held, if that can be shown.
pub fn of_event(scope: &Scope, event: EventIndex) -> Option<Cause> {
    let rules = &scope.problem.events[event];
    if let Some(wait) = scope.timings[event].wait
        && let Some(pin) = rules.pins.iter().find(|pin| pin.place.start < wait.until)
    {
        let outcome = format!("but {} is pinned to {}", rules.title(), words::place(scope.problem, pin.place));
        return Some(order::chain(scope, event, wait, &outcome));
    }
    let mut needs = std::iter::once(Need::of(rules)).chain(Need::of_teams(rules));
    let mut shortage = needs.find_map(|need| Shortage::under(scope, event, need, Limits::ALL))?;
    for limit in Limit::ALL {
        shortage = Shortage::under(scope, event, shortage.need, shortage.limits.without(limit)).unwrap_or(shortage);
    }
    Some(shortage.cause())
}

/// A need that is not met under some of the limits.
struct Shortage<'a> {
    scope: &'a Scope<'a>,
    event: EventIndex,
    need: Need,
    limits: Limits,
    starts: Vec<Slot>,
    supply: Supply,
}

impl<'a> Shortage<'a> {
    fn under(scope: &'a Scope, event: EventIndex, need: Need, limits: Limits) -> Option<Self> {
        let starts = scope.starts(event, limits);
        let supply = scope.supply(event, &starts, limits, need);
        (!supply.meets(need)).then_some(Self { scope, event, need, limits, starts, supply })
    }

    fn cause(&self) -> Cause {
        let (problem, rules) = (self.scope.problem, self.rules());
        let blamed: Vec<Limit> = Limit::ALL.into_iter().filter(|&limit| self.limits.has(limit)).collect();
        let named: Vec<String> = blamed.iter().flat_map(|&limit| self.rules_of(limit)).collect();
        let given = if named.is_empty() { String::new() } else { format!(", given {}", words::list(named)) };
        let outcome = format!("{}{given}", self.outcome());
        let cause = match self.scope.timings[self.event].wait.filter(|_| self.limits.has(Limit::Order)) {
            Some(wait) => order::chain(self.scope, self.event, wait, &format!("so {outcome}")),
            None => {
                let pinned = self.pinned_neighbours().filter(|_| self.limits.has(Limit::Pins));
                Cause::new(self.kind(blamed.first().copied()), pinned.chain([self.event]), outcome)
            }
        };
        let large_teams =
            parties(rules).into_iter().filter(|party| (2..=party.len()).contains(&(self.need.group_size as usize)));
        (cause.in_rooms(rules.rooms.iter().map(|usage| usage.room)))
            .with_assets(problem.events[self.event].assets.iter().copied().filter(|_| self.limits.has(Limit::Assets)))
            .of_students(large_teams.flatten())
    }

    fn kind(&self, blamed: Option<Limit>) -> CauseKind {
        match blamed {
            _ if self.need.group_size > 1 => CauseKind::Team,
            Some(Limit::Order) => CauseKind::OrderChain,
            Some(Limit::Pins) => CauseKind::Pin,
            Some(Limit::Span) => CauseKind::Span,
            Some(Limit::Assets) => CauseKind::Asset,
            Some(Limit::Staff) => CauseKind::Staff,
            Some(Limit::MaxRooms) => CauseKind::MaxRooms,
            Some(Limit::MaxSections) => CauseKind::SectionCount,
            None if self.starts.is_empty() => CauseKind::NoTime,
            None if self.supply.groups >= self.need.groups => CauseKind::SectionCount,
            None => CauseKind::Seats,
        }
    }

    /// What is needed, and what there is.
    fn outcome(&self) -> String {
        let (problem, rules, Self { need, supply, .. }) = (self.scope.problem, self.rules(), self);
        let (title, length) = (rules.title(), words::duration(rules.spec.minutes));
        let rooms = words::rooms(problem, rules.rooms.iter().map(|usage| usage.room));
        if supply.sections == 0 {
            let all_days = problem.calendar().day_indices();
            let own = Vec::from_iter(all_days.filter(|&day| rules.open.quanta_of(day).next().is_some()));
            let is_limited = (1..problem.calendar().days.len()).contains(&own.len());
            let on = if is_limited { format!(" on {}", words::days(problem, own)) } else { String::new() };
            return format!("{title} has no block of {length}{on} in which it can use {rooms}");
        }
        let days = words::days(problem, self.starts.iter().map(|start| start.day));
        let sections = format!("{} of {length} in {rooms} ({days})", words::count(supply.sections, "section"));
        if supply.groups >= need.groups {
            format!("{title} has min_sections = {}, but can have only {sections}", need.sections)
        } else if need.group_size > 1 {
            let (teams, size) = (words::count(need.groups, "team"), need.group_size);
            format!("{title} must seat {teams} of {size} students, but at most {} fit its {sections}", supply.groups)
        } else {
            let (students, seats) = (words::count(need.groups, "student"), words::count(supply.groups, "seat"));
            format!("{title} has {students} but at most {seats}, in {sections}")
        }
    }

    /// `limit` as the problem file states it. The order is told by the chain instead.
    fn rules_of(&self, limit: Limit) -> Vec<String> {
        let (problem, rules) = (self.scope.problem, self.rules());
        let stated = |key: &str, value: Option<u32>| Vec::from_iter(value.map(|value| format!("{key} = {value}")));
        match limit {
            Limit::Order => Vec::new(),
            Limit::Pins if rules.spec.only_pinned => vec!["only_pinned = true".into()],
            Limit::Pins => vec![format!("the pins of {}", words::events(problem, self.pinned_neighbours()))],
            Limit::Span => {
                [stated("span_days", rules.spec.span_days), stated("span_minutes", rules.spec.span_minutes)].concat()
            }
            Limit::Assets => rules.assets.iter().map(|&asset| asset_limit(problem, &problem.assets[asset])).collect(),
            Limit::Staff => stated("staff", rules.spec.staff),
            Limit::MaxRooms => stated("max_rooms", rules.spec.max_rooms),
            Limit::MaxSections => stated("max_sections", rules.spec.max_sections),
        }
    }

    /// The events that have a pin in one of this event's rooms.
    fn pinned_neighbours(&self) -> impl Iterator<Item = EventIndex> {
        let problem = self.scope.problem;
        let is_in_the_way =
            |event: &Event| event.pins.iter().any(|pin| self.rules().room_use(pin.place.room).is_some());
        problem.event_indices().filter(move |&event| is_in_the_way(&problem.events[event]))
    }

    fn rules(&self) -> &'a Event {
        &self.scope.problem.events[self.event]
    }
}

fn asset_limit(problem: &Problem, asset: &Asset) -> String {
    let calendar = problem.calendar();
    let always = asset.open.size() == calendar.quanta_per_day() * calendar.days.len() as u32;
    let hours = words::duration(asset.open.size() * calendar.quantum_minutes);
    let hours = if always { String::new() } else { format!(", available for {hours}") };
    format!("{} (quantity = {}{hours})", asset.spec.id, asset.spec.quantity)
}
