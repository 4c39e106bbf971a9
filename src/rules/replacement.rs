//! Whether a few sections of a valid timetable may change, without a recount of the whole.
//!
//! The checker's own functions run on the sections that the changed ones can be at odds with.

use super::hard::Checker;
use super::resolved::{Resolved, common, sorted};
use super::{Rule, Violation};
use crate::model::{EventIndex, Problem, Section, Timetable};

/// Which other sections a rule must see.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// None.
    Alone,
    /// Those that use the same room on one of the days, or the same staff or asset at the same time.
    Neighbours,
    /// Those with one of the same teachers.
    Teachers,
    /// The first and last of the same event, and of those that are ordered with it.
    Extremes,
    /// All of the same event, and of those that keep its groups.
    Groups,
    /// The rule is not checked: a change by hand takes its pins along.
    Exempt,
}

/// The cheapest come first.
const SCOPES: [Scope; 5] = [Scope::Alone, Scope::Neighbours, Scope::Teachers, Scope::Extremes, Scope::Groups];

/// The rules other than `pin` that a valid timetable would break with the sections `new` in place of `old`.
///
/// They may differ in anything: days, start, room, students, teachers or number.
pub fn replacement(problem: &Problem, timetable: &Timetable, old: &[&Section], new: &[Section]) -> Vec<Violation> {
    let edit = Replacement { problem, timetable, old, new };
    let mut found = Vec::from_iter(SCOPES.into_iter().flat_map(|scope| edit.violations(scope)));
    found.sort_by_key(|violation| violation.rule);
    found
}

/// Whether [`replacement`] would find nothing. Stops at the first fault.
pub fn may_replace(problem: &Problem, timetable: &Timetable, old: &[&Section], new: &[Section]) -> bool {
    SCOPES.into_iter().all(|scope| Replacement { problem, timetable, old, new }.violations(scope).is_empty())
}

struct Replacement<'a> {
    problem: &'a Problem,
    timetable: &'a Timetable,
    old: &'a [&'a Section],
    new: &'a [Section],
}

impl<'a> Replacement<'a> {
    fn violations(&self, scope: Scope) -> Vec<Violation> {
        let Some(mut others) = self.others(scope) else { return Vec::new() };
        others.sort_unstable_by_key(|other| (other.event, other.place));
        others.dedup_by_key(|other| (other.event, other.place));
        let excerpt = Resolved::of_sections(self.problem, others.into_iter().chain(self.new));
        let checker = Checker::new(&excerpt, self.old.iter().map(|section| section.event));
        let rules = Rule::ALL.iter().copied().filter(|&rule| rule.scope() == scope);
        rules.flat_map(|rule| checker.violations(rule)).collect()
    }

    /// The unchanged sections that the rules of `scope` must see. `None` if the change cannot break them.
    fn others(&self, scope: Scope) -> Option<Vec<&'a Section>> {
        let (problem, all) = (self.problem, self.timetable.sections());
        let meeting_any = |is_near: &dyn Fn(&Section, &Section) -> bool| {
            let near = all.iter().filter(|other| self.new.iter().any(|section| is_near(section, other)));
            near.filter(|other| self.stays(other)).collect()
        };
        match scope {
            Scope::Exempt => None,
            Scope::Alone => Some(Vec::new()),
            Scope::Neighbours => Some(meeting_any(&|section, other| are_neighbours(problem, section, other))),
            Scope::Teachers => self.new.iter().any(|section| !section.teachers.is_empty()).then(|| {
                meeting_any(&|section, other| section.teachers.iter().any(|one| other.teachers.contains(one)))
            }),
            Scope::Extremes => Some(self.extremes()),
            Scope::Groups => {
                let group = |section: &'a Section| (section.event, &section.students);
                (sorted(self.old.iter().copied().map(group)) != sorted(self.new.iter().map(group)))
                    .then(|| self.groups())
            }
        }
    }

    fn extremes(&self) -> Vec<&'a Section> {
        let mut extremes = Vec::new();
        for section in self.new {
            let event = &self.problem.events[section.event];
            for ordered in event.after.iter().chain(&event.before).map(|order| order.event).chain([section.event]) {
                extremes.extend(self.staying(ordered).next());
                extremes
                    .extend(self.staying(ordered).max_by_key(|other| (other.days.last(), other.place.start.quantum)));
            }
        }
        extremes
    }

    fn groups(&self) -> Vec<&'a Section> {
        let changed = Vec::from_iter(self.old.iter().copied().chain(self.new).map(|section| section.event));
        let kept = self.problem.kept_groups.iter().filter(|events| events.iter().any(|event| changed.contains(event)));
        kept.flatten().chain(&changed).flat_map(|&event| self.staying(event)).collect()
    }

    fn staying(&self, event: EventIndex) -> impl Iterator<Item = &'a Section> {
        self.timetable.sections_of(event).iter().filter(|other| self.stays(other))
    }

    fn stays(&self, section: &Section) -> bool {
        self.old.iter().all(|old| (old.event, old.place) != (section.event, section.place))
    }
}

fn are_neighbours(problem: &Problem, section: &Section, other: &Section) -> bool {
    let (own, theirs) = (&problem.events[section.event], &problem.events[other.event]);
    let shares_supply = || section.event == other.event || own.assets.iter().any(|asset| theirs.assets.contains(asset));
    let overlaps =
        || !common(&section.place.start.quanta(own.length), &other.place.start.quanta(theirs.length)).is_empty();
    (section.place.room == other.place.room || shares_supply() && overlaps())
        && section.days.shared_with(&other.days).next().is_some()
}
