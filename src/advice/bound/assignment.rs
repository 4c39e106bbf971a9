//! The cheapest way for one student to take an option in each of some events, by branch and bound.

use super::StepBudget;
use super::seat_options::SeatOption;

/// An option from each list, and their extra costs and overlaps added up.
#[derive(Clone, Debug, Default)]
pub struct Assignment<'a> {
    pub cost: u64,
    pub options: Vec<SeatOption<'a>>,
}

/// The search for an assignment among the options that `allows`, which is given the list's position too.
pub struct AssignmentSearch<'l, 'a, Allows> {
    /// Each has its cheapest options first.
    pub lists: &'l [Vec<SeatOption<'a>>],
    pub allows: Allows,
    /// No assignment is cheaper, so one of this cost ends the search.
    pub at_least: u64,
    /// Assignments that cost this much or more are of no interest.
    pub below: u64,
}

/// The budget ran out.
pub struct OutOfSteps;

impl<'a, Allows: Fn(usize, &SeatOption) -> bool> AssignmentSearch<'_, 'a, Allows> {
    /// The cheapest assignment, if there is one of interest.
    pub fn cheapest(mut self, budget: &mut StepBudget) -> Result<Option<Assignment<'a>>, OutOfSteps> {
        let mut best = None;
        self.extend(&mut Vec::with_capacity(self.lists.len()), 0, &mut best, budget)?;
        Ok(best)
    }

    fn extend(
        &mut self,
        taken: &mut Vec<SeatOption<'a>>,
        cost: u64,
        best: &mut Option<Assignment<'a>>,
        budget: &mut StepBudget,
    ) -> Result<(), OutOfSteps> {
        let Some(list) = self.lists.get(taken.len()) else {
            (self.below, *best) = (cost, Some(Assignment { cost, options: taken.clone() }));
            return Ok(());
        };
        let mut looks = 1;
        for option in list {
            let cost = cost + u64::from(option.extra);
            if cost >= self.below || self.below <= self.at_least {
                break;
            }
            looks += 1;
            if (self.allows)(taken.len(), option) {
                looks += taken.len() / 2;
                let cost = cost + taken.iter().map(|other| u64::from(option.overlap(other))).sum::<u64>();
                if cost < self.below {
                    taken.push(*option);
                    self.extend(taken, cost, best, budget)?;
                    taken.pop();
                }
            }
        }
        budget.spend(looks).ok_or(OutOfSteps)
    }
}

/// The cheapest assignment of `lists`, trying first for one that costs only `at_least`, as most do.
pub fn cheapest<'a>(
    lists: &[Vec<SeatOption<'a>>],
    allows: impl Fn(usize, &SeatOption) -> bool + Copy,
    at_least: u64,
    budget: &mut StepBudget,
) -> Result<Option<Assignment<'a>>, OutOfSteps> {
    match (AssignmentSearch { lists, allows, at_least, below: at_least + 1 }).cheapest(budget)? {
        None => AssignmentSearch { lists, allows, at_least: at_least + 1, below: u64::MAX }.cheapest(budget),
        found => Ok(found),
    }
}
