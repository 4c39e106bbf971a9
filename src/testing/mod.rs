//! Problems for tests: written, random, and solved by exhaustive search.

mod crowded;
mod draft;
mod exhaustive;
mod optimality;
mod planted;
mod tiny;

pub use crowded::crowded_problem;
pub use draft::{Draft, window};
pub use exhaustive::{best_timetable, optimum, with_default_caps};
pub use planted::{planted_problem, small_problem};
pub use tiny::tiny_problem;

type Rng = rand::rngs::Xoshiro256PlusPlus;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules;

    #[test]
    fn planted_timetables_are_valid() {
        let mut most_sections = 0;
        for seed in 0..400 {
            let (problem, timetable) = planted_problem(seed);
            assert_eq!(rules::violations(&problem, &timetable), [], "seed {seed}");
            let sections = problem.event_indices().map(|event| timetable.sections_of(event).len());
            most_sections = sections.fold(most_sections, usize::max);
        }
        assert!(most_sections > 64);
    }

    #[test]
    fn the_checker_agrees_with_exhaustive_search() {
        let (mut solvable, mut with_conflicts) = (0, 0);
        for seed in 0..2000 {
            let problem = tiny_problem(seed);
            let Some((conflicts, timetable)) = best_timetable(&problem) else { continue };
            assert_eq!(rules::violations(&problem, &timetable), [], "seed {seed}");
            assert_eq!(rules::scores(&problem, &timetable, None).conflicts, conflicts, "seed {seed}");
            solvable += 1;
            with_conflicts += u32::from(conflicts > 0);
        }
        assert!((600..1600).contains(&solvable) && with_conflicts > 300, "{solvable} solvable, {with_conflicts}");
    }
}
