//! The cheapest way for one student to take a start in each of some events, by branch and bound.

use super::Effort;
use super::choices::Choice;

/// A choice from each list, and their extra costs and overlaps added up.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub cost: u64,
    pub choices: Vec<Choice>,
}

/// The search for a plan among the choices that `allows`, which is given the list's position too.
pub struct Planner<'a, Allows> {
    /// Each has its cheapest choices first.
    pub lists: &'a [Vec<Choice>],
    pub allows: Allows,
    /// No plan is cheaper, so one of this cost ends the search.
    pub at_least: u64,
    /// Plans that cost this much or more are of no interest.
    pub below: u64,
}

/// The effort ran out.
pub struct Unfinished;

impl<Allows: Fn(usize, Choice) -> bool> Planner<'_, Allows> {
    /// The cheapest plan, if there is one of interest.
    pub fn cheapest(mut self, effort: &mut Effort) -> Result<Option<Plan>, Unfinished> {
        let mut best = None;
        self.extend(&mut Vec::with_capacity(self.lists.len()), 0, &mut best, effort)?;
        Ok(best)
    }

    fn extend(
        &mut self,
        taken: &mut Vec<Choice>,
        cost: u64,
        best: &mut Option<Plan>,
        effort: &mut Effort,
    ) -> Result<(), Unfinished> {
        let Some(list) = self.lists.get(taken.len()) else {
            (self.below, *best) = (cost, Some(Plan { cost, choices: taken.clone() }));
            return Ok(());
        };
        let mut looks = 1;
        for &choice in list {
            let cost = cost + u64::from(choice.extra);
            if cost >= self.below || self.below <= self.at_least {
                break;
            }
            looks += 1;
            if (self.allows)(taken.len(), choice) {
                looks += taken.len() / 2;
                let cost = cost + taken.iter().map(|&other| u64::from(choice.overlap(other))).sum::<u64>();
                if cost < self.below {
                    taken.push(choice);
                    self.extend(taken, cost, best, effort)?;
                    taken.pop();
                }
            }
        }
        effort.spend(looks).ok_or(Unfinished)
    }
}

/// The cheapest plan of `lists`, trying first for one that costs only `at_least`, as most do.
pub fn cheapest(
    lists: &[Vec<Choice>],
    allows: impl Fn(usize, Choice) -> bool + Copy,
    at_least: u64,
    effort: &mut Effort,
) -> Result<Option<Plan>, Unfinished> {
    match (Planner { lists, allows, at_least, below: at_least + 1 }).cheapest(effort)? {
        None => Planner { lists, allows, at_least: at_least + 1, below: u64::MAX }.cheapest(effort),
        plan => Ok(plan),
    }
}
