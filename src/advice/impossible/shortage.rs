//! An event that cannot seat its students even with its rooms to itself, and the rules to blame.

use super::order;
use crate::advice::domains::{Domains, Need, Restriction, Restrictions, Supply, Time, gather, joined_teams};
use crate::advice::{Cause, CauseKind, words};
use crate::model::{Asset, Event, EventIndex, Problem};

/// Why `event` cannot be held, if that can be shown.
pub fn of_event(domains: &Domains, event: EventIndex) -> Option<Cause> {
    let rules = &domains.problem.events[event];
    if let Some(wait) = domains.order_windows[event].wait
        && let Some(pin) = rules.pins.iter().find(|pin| pin.place.start < wait.until)
    {
        let outcome = format!("but {} is pinned to {}", rules.title(), words::place(domains.problem, pin.place));
        return Some(order::chain(domains, event, wait, &outcome));
    }
    let mut needs = Need::all(rules).into_iter();
    let mut shortage = needs.find_map(|need| Shortage::under(domains, event, need, Restrictions::ALL))?;
    for restriction in Restriction::ALL {
        shortage = Shortage::under(domains, event, shortage.need, shortage.restrictions.without(restriction))
            .unwrap_or(shortage);
    }
    Some(shortage.cause())
}

/// A need that is not met under some of the restrictions.
struct Shortage<'a> {
    domains: &'a Domains<'a>,
    event: EventIndex,
    need: Need,
    restrictions: Restrictions,
    times: Vec<Time>,
    supply: Supply,
}

impl<'a> Shortage<'a> {
    fn under(domains: &'a Domains, event: EventIndex, need: Need, restrictions: Restrictions) -> Option<Self> {
        let suffice = |times: &[Time]| domains.can_meet(event, times, restrictions, need);
        let times = gather(domains.times(event, restrictions), suffice);
        let supply = domains.supply(event, &times, restrictions, need);
        (!supply.meets(need)).then_some(Self { domains, event, need, restrictions, times, supply })
    }

    fn cause(&self) -> Cause {
        let (problem, rules) = (self.domains.problem, self.rules());
        let blamed: Vec<Restriction> =
            Restriction::ALL.into_iter().filter(|&restriction| self.restrictions.has(restriction)).collect();
        let named: Vec<String> = blamed.iter().flat_map(|&restriction| self.rules_of(restriction)).collect();
        let given = if named.is_empty() { String::new() } else { format!(", given {}", words::list(named)) };
        let outcome = self.too_few_sections(&blamed).unwrap_or_else(|| format!("{}{given}", self.outcome()));
        let blames_teachers = blamed.iter().any(|it| matches!(it, Restriction::TeacherTime | Restriction::TeacherLoad));
        let cause =
            match self.domains.order_windows[self.event].wait.filter(|_| self.restrictions.has(Restriction::Order)) {
                Some(wait) => order::chain(self.domains, self.event, wait, &format!("so {outcome}")),
                None => {
                    let pinned = self.pinned_neighbours().filter(|_| self.restrictions.has(Restriction::Pins));
                    Cause::new(self.kind(blamed.first().copied()), pinned.chain([self.event]), outcome)
                }
            };
        let large_teams =
            joined_teams(rules).into_iter().filter(|team| (2..=team.len()).contains(&(self.need.group_size as usize)));
        (cause.in_rooms(rules.rooms.iter().map(|usage| usage.room)))
            .with_assets(
                problem.events[self.event]
                    .assets
                    .iter()
                    .copied()
                    .filter(|_| self.restrictions.has(Restriction::Assets)),
            )
            .of_students(large_teams.flatten())
            .of_teachers(rules.teachers.iter().copied().filter(|_| blames_teachers))
    }

    /// Plainer words for an event that needs more sections than its teachers can take, or its students can fill.
    fn too_few_sections(&self, blamed: &[Restriction]) -> Option<String> {
        let (rules, most) = (self.rules(), self.domains.most_sections(self.event, self.restrictions));
        let fewest = self.domains.fewest_sections(self.event, &self.times, self.need);
        let (title, sections) = (rules.title(), words::count(most, "section"));
        let needed = format!("{fewest} {} needed", if fewest == 1 { "is" } else { "are" });
        match blamed {
            _ if fewest <= most.into() => None,
            [Restriction::TeacherLoad] => {
                let teachers = words::count(rules.teachers.len(), "teacher");
                Some(format!("The {teachers} of {title} can cover {sections}, and {needed}"))
            }
            [Restriction::MinStudents] => {
                let (students, least) = (words::count(rules.students.len(), "student"), rules.spec.min_students);
                Some(format!("The {students} of {title} can fill {sections} with min_students = {least}, and {needed}"))
            }
            _ => None,
        }
    }

    fn kind(&self, blamed: Option<Restriction>) -> CauseKind {
        match blamed {
            _ if self.need.group_size > 1 => CauseKind::Team,
            Some(Restriction::Order) => CauseKind::OrderChain,
            Some(Restriction::Pins) => CauseKind::Pin,
            Some(Restriction::Span) => CauseKind::Span,
            Some(Restriction::Assets) => CauseKind::Asset,
            Some(Restriction::TeacherTime | Restriction::TeacherLoad) => CauseKind::Teachers,
            Some(Restriction::MinStudents) => CauseKind::TooFew,
            Some(Restriction::Staff) => CauseKind::Staff,
            Some(Restriction::MaxRooms) => CauseKind::MaxRooms,
            Some(Restriction::MaxSections) => CauseKind::SectionCount,
            None if self.times.is_empty() => CauseKind::NoTime,
            None if self.supply.groups >= self.need.groups => CauseKind::SectionCount,
            None => CauseKind::Seats,
        }
    }

    /// What is needed, and what there is.
    fn outcome(&self) -> String {
        let (problem, rules, Self { need, supply, .. }) = (self.domains.problem, self.rules(), self);
        let (title, length) = (rules.title(), words::duration(rules.spec.minutes));
        let rooms = words::rooms(problem, rules.rooms.iter().map(|usage| usage.room));
        if supply.sections == 0 {
            let all_days = problem.calendar().day_indices();
            let own = Vec::from_iter(all_days.filter(|&day| rules.open.quanta_of(day).next().is_some()));
            let is_limited = (1..problem.calendar().days.len()).contains(&own.len());
            let on = if is_limited { format!(" on {}", words::days(problem, own)) } else { String::new() };
            let on = if rules.is_series() { ", at the same time in all its weeks,".into() } else { on };
            return format!("{title} has no block of {length}{on} in which it can use {rooms}");
        }
        let days = words::days_of(problem, self.event, self.times.iter().copied());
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

    /// `restriction` as the problem file states it. The order is told by the chain instead.
    fn rules_of(&self, restriction: Restriction) -> Vec<String> {
        let (problem, rules) = (self.domains.problem, self.rules());
        let stated = |key: &str, value: Option<u32>| Vec::from_iter(value.map(|value| format!("{key} = {value}")));
        let teachers = words::count(rules.teachers.len(), "teacher");
        match restriction {
            Restriction::Order => Vec::new(),
            Restriction::Pins if rules.spec.only_pinned => vec!["only_pinned = true".into()],
            Restriction::Pins => vec![format!("the pins of {}", words::events(problem, self.pinned_neighbours()))],
            Restriction::Span => {
                [stated("span_days", rules.spec.span_days), stated("span_minutes", rules.spec.span_minutes)].concat()
            }
            Restriction::Assets => {
                rules.assets.iter().map(|&asset| asset_limit(problem, &problem.assets[asset])).collect()
            }
            Restriction::TeacherTime => vec![format!("the free time of its {teachers}")],
            Restriction::TeacherLoad => vec![format!("the loads of its {teachers}")],
            Restriction::MinStudents => stated("min_students", Some(rules.spec.min_students)),
            Restriction::Staff => stated("staff", rules.spec.staff),
            Restriction::MaxRooms => stated("max_rooms", rules.spec.max_rooms),
            Restriction::MaxSections => stated("max_sections", rules.spec.max_sections),
        }
    }

    /// The events that have a pin in one of this event's rooms.
    fn pinned_neighbours(&self) -> impl Iterator<Item = EventIndex> {
        let problem = self.domains.problem;
        let is_in_the_way =
            |event: &Event| event.pins.iter().any(|pin| self.rules().room_use(pin.place.room).is_some());
        problem.event_indices().filter(move |&event| is_in_the_way(&problem.events[event]))
    }

    fn rules(&self) -> &'a Event {
        &self.domains.problem.events[self.event]
    }
}

fn asset_limit(problem: &Problem, asset: &Asset) -> String {
    let calendar = problem.calendar();
    let always = asset.open.size() == calendar.quanta_per_day() * calendar.days.len() as u32;
    let hours = words::duration(asset.open.size() * calendar.quantum_minutes);
    let hours = if always { String::new() } else { format!(", available for {hours}") };
    format!("{} (quantity = {}{hours})", asset.spec.id, asset.spec.quantity)
}
