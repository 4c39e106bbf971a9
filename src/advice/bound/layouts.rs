//! Tries every choice of times for the sections of a few events, by branch and bound.
//!
//! Each student takes the best plan that the undecided times still allow, however full a section gets. Where a
//! plan needs an undecided start, the search goes on with a section there, and then without. It runs under a
//! rising ceiling, so that whatever it has ruled out when the effort ends is proven.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::choices::Choice;
use super::plan::{self, Plan, Planner, Unfinished};
use super::times::{Rules, Times, Use};
use super::{Choices, Effort, Ground, Proof, Seat};
use crate::advice::cause::distinct;
use crate::model::{EventIndex, StudentIndex};

/// The most sections that are decided at once, which keeps the recursion shallow.
const DEEPEST: usize = 200;

/// What the students of `group` cannot avoid, whenever its sections are.
pub fn proof(choices: &Choices, group: &[EventIndex], effort: &mut Effort) -> Option<Proof> {
    let (rules, cohorts) = (Rules::new(choices, group), cohorts(choices, group, effort)?);
    let (times, blame) = (rules.pinned()?, vec![0; cohorts.len()]);
    let mut search = Search { rules, cohorts: &cohorts, blame, ceiling: 0, next_ceiling: None, effort };
    let unplanned: Vec<Waiting> = (0..cohorts.len()).map(|cohort| (cohort, Rc::default())).collect();
    let mut blamed = Vec::new();
    while let Ok(false) = search.fits(times.clone(), unplanned.clone(), 0, 0)
        && let Some(ceiling) = search.next_ceiling.take()
    {
        search.ceiling = ceiling;
        blamed = cohorts.iter().zip(&search.blame).filter(|&(_, &blame)| blame > 0).map(|(cohort, _)| cohort).collect();
    }
    Proof::new(Ground::Layouts, blamed.into_iter().flat_map(|cohort: &Cohort| cohort.seats(group)), search.ceiling)
}

/// Students who attend the same events of the group and have the same choices in each.
struct Cohort {
    /// Positions in the group, the tightest event first.
    members: Vec<usize>,
    lists: Vec<Vec<Choice>>,
    students: Vec<StudentIndex>,
}

impl Cohort {
    fn seats(&self, group: &[EventIndex]) -> impl Iterator<Item = Seat> {
        let of_event = |event| self.students.iter().map(move |&student| Seat { event, student });
        self.members.iter().map(|&member| group[member]).flat_map(of_event)
    }

    fn use_of(&self, times: &Times, list: usize, choice: Choice) -> Use {
        times.0[self.members[list]][choice.position as usize]
    }
}

fn cohorts(choices: &Choices, group: &[EventIndex], effort: &mut Effort) -> Option<Vec<Cohort>> {
    let problem = choices.problem();
    let mut alike: BTreeMap<Vec<(usize, Vec<Choice>)>, Vec<StudentIndex>> = BTreeMap::new();
    for student in distinct(group.iter().flat_map(|&event| problem.events[event].students.iter().copied())) {
        let attended = group.iter().enumerate().filter(|(_, event)| problem.students[student].events.contains(event));
        let mut wants: Vec<_> =
            attended.map(|(member, &event)| (member, choices.of(Seat { event, student }))).collect();
        effort.spend(wants.iter().map(|(_, list)| 8 * list.len()).sum())?;
        wants.sort_by_key(|(_, list)| list.partition_point(|choice| choice.extra == 0));
        alike.entry(wants).or_default().push(student);
    }
    let cohort = |(wants, students): (Vec<_>, _)| {
        let (members, lists) = wants.into_iter().unzip();
        Cohort { members, lists, students }
    };
    Some(alike.into_iter().map(cohort).collect())
}

/// A cohort whose best plan needs a start that is undecided, and that plan.
type Waiting = (usize, Rc<Plan>);

struct Search<'a, 'e> {
    rules: Rules<'a>,
    cohorts: &'a [Cohort],
    /// How often each cohort's cost rose. Those whose cost never did play no part in the proof.
    blame: Vec<u64>,
    /// No layout costs less.
    ceiling: u64,
    /// The least cost above the ceiling that was met.
    next_ceiling: Option<u64>,
    effort: &'a mut Effort<'e>,
}

impl Search<'_, '_> {
    /// Whether `times` can be completed within the ceiling. The cohorts that do not wait cost `settled`.
    fn fits(
        &mut self,
        mut times: Times,
        mut waiting: Vec<Waiting>,
        mut settled: u64,
        depth: usize,
    ) -> Result<bool, Unfinished> {
        loop {
            let starts: usize = times.0.iter().map(Vec::len).sum();
            self.effort.spend(6 * starts + 4 * waiting.len()).filter(|()| depth < DEEPEST).ok_or(Unfinished)?;
            if !self.replan(&times, &mut waiting, settled)? {
                return Ok(false);
            }
            settled += self.settle(&times, &mut waiting)?;
            let Some((member, position)) = self.most_urgent(&times, &waiting) else { return Ok(true) };
            if let Some(with) = self.rules.with(&times, member, position, Use::Yes)
                && self.fits(with, waiting.clone(), settled, depth + 1)?
            {
                return Ok(true);
            }
            let Some(without) = self.rules.with(&times, member, position, Use::No) else { return Ok(false) };
            times = without;
        }
    }

    /// Mends the plans that `times` rule out, and says whether all of them stay within the ceiling.
    fn replan(&mut self, times: &Times, waiting: &mut [Waiting], settled: u64) -> Result<bool, Unfinished> {
        let mut total = settled;
        for (position, plan) in waiting {
            let cohort = &self.cohorts[*position];
            let allows = |list, choice| cohort.use_of(times, list, choice) != Use::No;
            if plan.choices.is_empty() || !plan.choices.iter().enumerate().all(|(list, &choice)| allows(list, choice)) {
                let mended = plan::cheapest(&cohort.lists, allows, plan.cost, self.effort)?;
                self.blame[*position] += u64::from(mended.as_ref().is_none_or(|mended| mended.cost > plan.cost));
                let Some(mended) = mended else { return Ok(false) };
                *plan = Rc::new(mended);
            }
            total += plan.cost * cohort.students.len() as u64;
            if self.next_ceiling.is_some_and(|next| total >= next) {
                return Ok(false);
            }
        }
        if total > self.ceiling {
            self.next_ceiling = Some(total);
        }
        Ok(total <= self.ceiling)
    }

    /// Takes out the cohorts that the decided sections serve as well as any could, and returns their cost.
    fn settle(&mut self, times: &Times, waiting: &mut Vec<Waiting>) -> Result<u64, Unfinished> {
        let mut cost = 0;
        for (position, plan) in std::mem::take(waiting) {
            let cohort = &self.cohorts[position];
            let allows = |list, choice| cohort.use_of(times, list, choice) == Use::Yes;
            let planner = Planner { lists: &cohort.lists, allows, at_least: plan.cost, below: plan.cost + 1 };
            match planner.cheapest(self.effort)? {
                Some(_) => cost += plan.cost * cohort.students.len() as u64,
                None => waiting.push((position, plan)),
            }
        }
        Ok(cost)
    }

    /// The undecided start of a plan whose cohort has few like it, and has often been in trouble.
    fn most_urgent(&self, times: &Times, waiting: &[Waiting]) -> Option<(usize, usize)> {
        let wishes = waiting.iter().flat_map(|(position, plan)| {
            let (cohort, blame) = (&self.cohorts[*position], self.blame[*position]);
            let undecided = move |list, choice| cohort.use_of(times, list, choice) == Use::Maybe;
            let open = plan.choices.iter().enumerate().filter(move |&(list, &choice)| undecided(list, choice));
            open.map(move |(list, choice)| {
                let as_good = cohort.lists[list].partition_point(|other| other.extra <= choice.extra) as u64;
                ((as_good << 16) / (1 + blame), cohort.members[list], choice.position as usize)
            })
        });
        wishes.min().map(|(_, member, position)| (member, position))
    }
}
