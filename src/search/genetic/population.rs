//! The timetables that evolve, and the tournaments among them.

use rand::seq::index::sample;

use crate::model::{Objective, Objectives, Rank, Scores};
use crate::search::{Algorithm, Params, Rng, Solution, Tournament};

/// The members, and the order in which the chosen algorithm ranks them.
pub struct Population {
    members: Vec<Solution>,
    objectives: Objectives,
    params: Params,
}

impl Population {
    /// No members yet.
    pub fn new(objectives: Objectives, params: Params) -> Self {
        Self { members: Vec::new(), objectives, params }
    }

    /// The members, in no order.
    pub fn members(&self) -> &[Solution] {
        &self.members
    }

    /// Adopts new parameters. If they allow fewer members, the worst go.
    pub fn tune(&mut self, params: Params) {
        self.params = params;
        self.members.sort_by_key(|member| self.objectives.rank(&member.scores));
        self.members.truncate(params.members());
    }

    /// The algorithm's fitness. The paper's is conflicts alone.
    pub fn fitness(&self, scores: &Scores) -> Rank {
        match self.params.algorithm {
            Algorithm::Hybrid => self.objectives.rank(scores),
            _ => Rank { objectives: [scores.conflicts, 0, 0, 0, 0, 0], ties: Default::default() },
        }
    }

    /// Draws a tournament. Returns its best two members, which are the same if there is only one.
    pub fn tournament(&self, rng: &mut Rng) -> (&Solution, &Solution, Tournament) {
        let size = self.members.len().min(self.params.tournament_size as usize);
        let mut drawn = sample(rng, self.members.len(), size).into_vec();
        drawn.sort_by_key(|&member| self.fitness(&self.members[member].scores));
        (&self.members[drawn[0]], &self.members[drawn[1.min(size - 1)]], Tournament(drawn))
    }

    /// Lets `newcomer` in, in place of the worst of its tournament once the population is full.
    pub fn admit(&mut self, newcomer: Solution, Tournament(mut rivals): Tournament) {
        if self.members.len() < self.params.members() {
            return self.members.push(newcomer);
        }
        rivals.retain(|&rival| rival < self.members.len());
        // Without a third member to lose the tournament, a worse child would replace its own parent.
        let must_earn_its_place = rivals.len() < 3;
        if rivals.is_empty() {
            rivals.extend(0..self.members.len());
        }
        let fitness = |&member: &usize| self.fitness(&self.members[member].scores);
        let Some(worst) = rivals.into_iter().max_by_key(fitness) else { return };
        let is_worse = self.fitness(&newcomer.scores) > fitness(&worst);
        let is_clone = self.params.algorithm == Algorithm::Hybrid && self.members.contains(&newcomer);
        if !(is_clone || must_earn_its_place && is_worse) {
            self.members[worst] = newcomer;
        }
    }

    /// The mean scores, in the order of [`Objective::ALL`].
    pub fn means(&self) -> Option<[f64; 5]> {
        let total = |objective| self.members.iter().map(|member| member.scores.of(objective) as f64).sum::<f64>();
        (!self.members.is_empty()).then(|| Objective::ALL.map(|objective| total(objective) / self.members.len() as f64))
    }
}
