//! The mutation level, which rises while the evolution stagnates (the paper's section 3.6).

use crate::search::Params;

/// The adaptive parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adaptation {
    /// The most events that a mutation places anew.
    pub mutation_level: u32,
    /// The stagnant generations at which the level next rises.
    pub threshold: f64,
    /// Generations since the best timetable last improved.
    pub stagnant_generations: u64,
    /// Whether stagnation has outlasted the highest level.
    pub is_exhausted: bool,
}

impl Adaptation {
    /// As at the start, and after each improvement.
    pub fn new(params: &Params) -> Self {
        Self {
            mutation_level: params.initial_mutation_level.min(params.max_mutation_level),
            threshold: params.stagnation_threshold.into(),
            stagnant_generations: 0,
            is_exhausted: false,
        }
    }

    /// Counts a generation without improvement.
    pub fn stagnate(&mut self, params: &Params) {
        self.stagnant_generations += 1;
        if self.stagnant_generations as f64 >= self.threshold {
            self.threshold *= params.stagnation_growth;
            self.is_exhausted = self.mutation_level >= params.max_mutation_level;
            self.mutation_level = (self.mutation_level + 1).min(params.max_mutation_level);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_level_rises_ever_more_slowly() {
        let params = Params { max_mutation_level: 3, ..Params::default() };
        let mut adaptation = Adaptation::new(&params);
        let levels = [(); 12].map(|()| {
            adaptation.stagnate(&params);
            adaptation.mutation_level
        });
        assert_eq!(levels, [1, 1, 1, 1, 2, 2, 2, 3, 3, 3, 3, 3]);
        assert!(adaptation.is_exhausted);
    }
}
