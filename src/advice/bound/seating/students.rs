//! The variables that count students, and what their seats and clashes cost.

use std::collections::BTreeMap;

use super::sections::SectionCounts;
use super::{Builder, Goal};
use crate::advice::bound::lp::{Term, Variable};
use crate::advice::bound::{Seat, StepBudget};
use crate::advice::cause::distinct;
use crate::advice::domains::equipped_seats;
use crate::model::StudentIndex;

/// An option of a seat.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PricedOption {
    /// The position of its time. `None` is the waiting list.
    at: Option<usize>,
    /// Beyond those of the seat's cheapest option.
    conflicts: i64,
    preferences: i64,
}

/// What makes students alike: the events of the group that they attend, and their options in each.
type ClassKey = Vec<(usize, Vec<PricedOption>)>;

impl Builder<'_> {
    /// Adds the students, in classes of those who are alike. `None` if the program grows too large or the budget ends.
    pub(super) fn add_students(&mut self, sections: &SectionCounts, budget: &mut StepBudget) -> Option<()> {
        let goal = self.subproblem.goal;
        // For each event and time, the variables of the students who sit there.
        let mut seated: Vec<Vec<Vec<Term>>> = sections.iter().map(|own| vec![Vec::new(); own.len()]).collect();
        let mut conflicts: Vec<Term> = Vec::new();
        for (class, size) in self.classes(budget)? {
            let mut variables: Vec<(usize, Vec<Option<Variable>>)> = Vec::new();
            for (member, options) in class {
                let cost =
                    |option: &PricedOption| if goal == Goal::Conflicts { option.conflicts } else { option.preferences };
                let mut own = vec![None; seated[member].len()];
                for (variable, option) in self.program.split(size, options.iter().map(cost)).zip(&options) {
                    conflicts.push((variable, option.conflicts));
                    let Some(at) = option.at else { continue };
                    own[at] = Some(variable);
                    seated[member][at].push((variable, 1));
                    // Without this, a sliver of a section could seat a whole small class. Staff pays for slivers.
                    let counts = &sections[member][at];
                    if goal != Goal::StaffMinutes && counts.iter().any(|count| size < count.seats) {
                        let offered = counts.iter().map(|count| (count.variable, -size.min(count.seats)));
                        self.program.row(offered.chain([(variable, 1)]), ..=0);
                    }
                }
                variables.push((member, own));
            }
            conflicts.extend(self.add_clashes(&variables, size));
            budget.spend(self.grid.moments.len() * variables.len() * 10)?;
            self.program.check_size()?;
        }
        self.add_capacities(sections, &seated);
        if let Some(spare) = self.subproblem.spare_conflicts.filter(|_| goal != Goal::Conflicts) {
            self.program.row(conflicts, ..=spare as i64);
        }
        self.program.check_size()
    }

    fn classes(&self, budget: &mut StepBudget) -> Option<BTreeMap<ClassKey, i64>> {
        let (mut classes, mut keys) = (BTreeMap::new(), BTreeMap::<StudentIndex, ClassKey>::new());
        for (member, index, _) in self.members() {
            for seat in self.options.seats(index) {
                budget.spend(1)?;
                let part = (member, self.priced_options(member, seat));
                match self.subproblem.with_clashes {
                    true => keys.entry(seat.student).or_default().push(part),
                    false => *classes.entry(vec![part]).or_default() += 1,
                }
            }
        }
        keys.into_values().for_each(|key| *classes.entry(key).or_default() += 1);
        Some(classes)
    }

    /// The options of `seat` that do not by themselves cost more conflicts than are spare.
    fn priced_options(&self, member: usize, seat: Seat) -> Vec<PricedOption> {
        let (options, least) = (self.options, self.options.least(seat));
        let ranks = self.rank_costs(member, &options.problem().students[seat.student].id);
        let times = self.grid.times[member].iter().enumerate().map(|(at, &time)| (Some(at), options.cost(seat, time)));
        let priced = times.chain([(None, options.waiting_cost(seat))]).filter_map(|(at, cost)| {
            let (extra, preferences) = (cost? - least, at.and_then(|at| ranks.get(at)).copied().unwrap_or(0));
            let conflicts = match self.subproblem.spare_conflicts {
                Some(spare) => Some(extra).filter(|&extra| u64::from(extra) <= spare)?,
                None => 0,
            };
            Some(PricedOption { at, conflicts: conflicts.into(), preferences })
        });
        priced.collect()
    }

    /// A student with N sections in a quantum has at least N - 1 conflicts. Returns the variables that count those.
    fn add_clashes(&mut self, variables: &[(usize, Vec<Option<Variable>>)], size: i64) -> Vec<Term> {
        let mut quanta_of: BTreeMap<Vec<Variable>, i64> = BTreeMap::new();
        for moment in self.grid.moments.iter().filter(|_| variables.len() > 1) {
            let of_event = |(member, own): &(usize, Vec<Option<Variable>>)| {
                Vec::from_iter(moment.running[*member].iter().filter_map(|&at| own[at]))
            };
            let running = Vec::from_iter(variables.iter().map(of_event).filter(|own| !own.is_empty()));
            if running.len() > 1 {
                *quanta_of.entry(running.concat()).or_default() += moment.quanta;
            }
        }
        let add = |(running, quanta): (Vec<Variable>, i64)| {
            let cost = if self.subproblem.goal == Goal::Conflicts { quanta } else { 0 };
            let is_affordable = self.subproblem.spare_conflicts.is_none_or(|spare| quanta as u64 <= spare);
            let clashes = is_affordable.then(|| self.program.variable(cost, size * (variables.len() as i64 - 1)));
            self.program.row(running.into_iter().map(|it| (it, 1)).chain(clashes.map(|it| (it, -1))), ..=size);
            Some((clashes?, quanta))
        };
        quanta_of.into_iter().filter_map(add).collect()
    }

    /// `capacity`, `too-few`, and the assets that a student takes.
    fn add_capacities(&mut self, sections: &SectionCounts, seated: &[Vec<Vec<Term>>]) {
        for (member, _, event) in self.members() {
            let fewest = i64::from(event.spec.min_students);
            for (students, counts) in seated[member].iter().zip(&sections[member]) {
                let students = || students.iter().copied();
                self.program.row(students().chain(counts.iter().map(|it| (it.variable, -it.seats))), ..=0);
                if fewest > 0 {
                    self.program.row(students().chain(counts.iter().map(|it| (it.variable, -fewest))), 0..);
                }
            }
            let seats: u64 = event.rooms.iter().map(|usage| u64::from(usage.seats)).sum();
            if let Some(equipped) = equipped_seats(self.options.problem(), event).filter(|&it| u64::from(it) < seats) {
                for running in distinct(self.grid.moments.iter().map(|moment| &moment.running[member])) {
                    self.program
                        .row(running.iter().flat_map(|&at| &seated[member][at]).copied(), ..=i64::from(equipped));
                }
            }
        }
    }
}
