//! Tries every choice of times for the sections of a few events, by branch and bound.
//!
//! Each student takes the best assignment that the open times still allow, however full a section gets. Where an
//! assignment needs an open time, the search goes on with a section there, and then without. It deepens iteratively
//! under a rising ceiling, so that whatever it has ruled out when the budget ends is proven.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::assignment::{self, Assignment, AssignmentSearch, OutOfSteps};
use super::decisions::{Decision, Decisions, Propagator};
use super::seat_options::SeatOption;
use super::{Argument, Proof, Seat, SeatOptions, StepBudget};
use crate::advice::cause::distinct;
use crate::model::{EventIndex, StudentIndex};

/// The most sections that are decided at once, which keeps the recursion shallow.
const DEEPEST: usize = 200;

/// What the students of `group` cannot avoid, whenever its sections are.
pub fn proof(options: &SeatOptions, group: &[EventIndex], budget: &mut StepBudget) -> Option<Proof> {
    let (propagator, classes) = (Propagator::new(options, group), classes(options, group, budget)?);
    let (decisions, rises) = (propagator.pinned()?, vec![0; classes.len()]);
    let mut search = TimesSearch { propagator, classes: &classes, rises, ceiling: 0, next_ceiling: None, budget };
    let everyone: Vec<Pending> = (0..classes.len()).map(|class| (class, Rc::default())).collect();
    let mut involved = Vec::new();
    while let Ok(false) = search.fits(decisions.clone(), everyone.clone(), 0, 0)
        && let Some(ceiling) = search.next_ceiling.take()
    {
        search.ceiling = ceiling;
        involved = classes.iter().zip(&search.rises).filter(|&(_, &rises)| rises > 0).map(|(it, _)| it).collect();
    }
    let seats = involved.into_iter().flat_map(|class: &StudentClass| class.seats(group));
    Proof::new(Argument::SectionTimes, seats, search.ceiling)
}

/// Students who attend the same events of the group and have the same options in each.
struct StudentClass<'a> {
    /// Positions in the group, the tightest event first.
    members: Vec<usize>,
    lists: Vec<Vec<SeatOption<'a>>>,
    students: Vec<StudentIndex>,
}

impl StudentClass<'_> {
    fn seats(&self, group: &[EventIndex]) -> impl Iterator<Item = Seat> {
        let of_event = |event| self.students.iter().map(move |&student| Seat { event, student });
        self.members.iter().map(|&member| group[member]).flat_map(of_event)
    }

    /// The waiting list is always there.
    fn decision(&self, decisions: &Decisions, list: usize, option: &SeatOption) -> Decision {
        option.position.map_or(Decision::Used, |position| decisions.0[self.members[list]][position as usize])
    }
}

fn classes<'a>(
    options: &'a SeatOptions,
    group: &[EventIndex],
    budget: &mut StepBudget,
) -> Option<Vec<StudentClass<'a>>> {
    let problem = options.problem();
    let mut alike = BTreeMap::new();
    for student in distinct(group.iter().flat_map(|&event| problem.events[event].students.iter().copied())) {
        let attended = group.iter().enumerate().filter(|(_, event)| problem.students[student].events.contains(event));
        let mut wants = Vec::from_iter(attended.map(|(member, &event)| (member, options.of(Seat { event, student }))));
        budget.spend(wants.iter().map(|(_, list)| 8 * list.len()).sum())?;
        wants.sort_by_key(|(_, list)| list.partition_point(|option| option.extra == 0));
        let costs = |list: &[SeatOption]| Vec::from_iter(list.iter().map(|option| (option.extra, option.position)));
        let key = Vec::from_iter(wants.iter().map(|(member, list)| (*member, costs(list))));
        let (members, lists) = wants.into_iter().unzip();
        alike.entry(key).or_insert(StudentClass { members, lists, students: Vec::new() }).students.push(student);
    }
    Some(alike.into_values().collect())
}

/// A class whose best assignment needs a time that is still open, and that assignment.
type Pending<'a> = (usize, Rc<Assignment<'a>>);

struct TimesSearch<'a, 'b, 'c> {
    propagator: Propagator<'b>,
    classes: &'b [StudentClass<'a>],
    /// How often each class's cost rose. Those whose cost never did play no part in the proof.
    rises: Vec<u64>,
    /// No choice of times costs less.
    ceiling: u64,
    /// The least cost above the ceiling that was met.
    next_ceiling: Option<u64>,
    budget: &'b mut StepBudget<'c>,
}

impl<'a> TimesSearch<'a, '_, '_> {
    /// Whether `decisions` can be completed within the ceiling. The classes that are not pending cost `settled`.
    fn fits(
        &mut self,
        mut decisions: Decisions,
        mut pending: Vec<Pending<'a>>,
        mut settled: u64,
        depth: usize,
    ) -> Result<bool, OutOfSteps> {
        loop {
            let times: usize = decisions.0.iter().map(Vec::len).sum();
            self.budget.spend(6 * times + 4 * pending.len()).filter(|()| depth < DEEPEST).ok_or(OutOfSteps)?;
            if !self.reassign(&decisions, &mut pending, settled)? {
                return Ok(false);
            }
            settled += self.settle(&decisions, &mut pending)?;
            let Some((member, position)) = self.most_urgent(&decisions, &pending) else { return Ok(true) };
            if let Some(with) = self.propagator.with(&decisions, member, position, Decision::Used)
                && self.fits(with, pending.clone(), settled, depth + 1)?
            {
                return Ok(true);
            }
            match self.propagator.with(&decisions, member, position, Decision::Unused) {
                Some(without) => decisions = without,
                None => return Ok(false),
            }
        }
    }

    /// Replaces the assignments that `decisions` rule out, and says whether all stay within the ceiling.
    fn reassign(
        &mut self,
        decisions: &Decisions,
        pending: &mut [Pending<'a>],
        settled: u64,
    ) -> Result<bool, OutOfSteps> {
        let mut total = settled;
        for (position, best) in pending {
            let class = &self.classes[*position];
            let allows = |list, option: &SeatOption| class.decision(decisions, list, option) != Decision::Unused;
            if best.options.is_empty() || !best.options.iter().enumerate().all(|(list, option)| allows(list, option)) {
                let next = assignment::cheapest(&class.lists, allows, best.cost, self.budget)?;
                self.rises[*position] += u64::from(next.as_ref().is_none_or(|next| next.cost > best.cost));
                let Some(next) = next else { return Ok(false) };
                *best = Rc::new(next);
            }
            total += best.cost * class.students.len() as u64;
            if self.next_ceiling.is_some_and(|next| total >= next) {
                return Ok(false);
            }
        }
        if total > self.ceiling {
            self.next_ceiling = Some(total);
        }
        Ok(total <= self.ceiling)
    }

    /// Takes out the classes that the decided sections serve as well as any could, and returns their cost.
    fn settle(&mut self, decisions: &Decisions, pending: &mut Vec<Pending<'a>>) -> Result<u64, OutOfSteps> {
        let mut cost = 0;
        for (position, best) in std::mem::take(pending) {
            let class = &self.classes[position];
            let allows = |list, option: &SeatOption| class.decision(decisions, list, option) == Decision::Used;
            let search = AssignmentSearch { lists: &class.lists, allows, at_least: best.cost, below: best.cost + 1 };
            match search.cheapest(self.budget)? {
                Some(_) => cost += best.cost * class.students.len() as u64,
                None => pending.push((position, best)),
            }
        }
        Ok(cost)
    }

    /// The open time of an assignment whose class has few as good, and whose cost has often risen.
    fn most_urgent(&self, decisions: &Decisions, pending: &[Pending]) -> Option<(usize, usize)> {
        let wishes = pending.iter().flat_map(|(position, best)| {
            let (class, rises) = (&self.classes[*position], self.rises[*position]);
            best.options.iter().enumerate().filter_map(move |(list, option)| {
                let time = option.position.filter(|_| class.decision(decisions, list, option) == Decision::Open)?;
                let as_good = class.lists[list].partition_point(|other| other.extra <= option.extra) as u64;
                Some(((as_good << 16) / (1 + rises), class.members[list], time as usize))
            })
        });
        wishes.min().map(|(_, member, position)| (member, position))
    }
}
