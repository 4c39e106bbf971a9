//! The tuned operators: the paper's genetic algorithm around a far stronger local search.
//!
//! The local search has three stages, [`reduce_conflicts`], [`reduce_staff`] and [`improve_all`].
//! [`stages`] decides how much of each a child gets.

mod annealing;
mod assignment;
mod chains;
mod crossover;
mod improve_all;
mod incumbent;
mod mutation;
mod neighbourhood;
mod reduce_conflicts;
mod reduce_staff;
mod selector;
mod stages;
mod ties;
mod whole_events;

use std::time::{Duration, Instant};

use chains::Chains;
use rand::RngExt;
use selector::ConflictSelector;

use super::construction::{Constructor, Guidance};
use super::costs::{Cost, Weights};
use super::data::{ProblemData, UnitIndex};
use super::operators::{Operators, Task};
use super::section_move::SectionMove;
use super::state::State;
use super::{Blocker, Focus, Solution};
use crate::model::Timetable;

/// The least time between two timetables offered for show.
const OFFER_INTERVAL: Duration = Duration::from_millis(60);

/// A timetable and the tools that work on it.
pub struct Hybrid<'a> {
    state: State<'a>,
    section_move: SectionMove,
    chains: Chains,
    selector: ConflictSelector,
    /// The units that a move has left without a group.
    unseated: Vec<UnitIndex>,
    /// What the timetable cost before the move was planned.
    cost_before_move: Cost,
    /// The weights of all the run's objectives.
    weights: Weights,
    /// The mean quanta of a seat over all its meetings, which is the scale of a conflict.
    typical_conflict: f64,
    /// The better parent of the child at work, and then the child before it was mutated. Empty for a founder.
    fallbacks: Vec<Solution>,
    last_offer: Instant,
}

impl<'a> Hybrid<'a> {
    /// The operators for `data`.
    pub fn new(data: &'a ProblemData) -> Self {
        let quanta = data
            .events
            .iter()
            .map(|event| f64::from(event.students) * f64::from(event.length) * data.typical_meetings(event));
        Self {
            state: State::new(data),
            section_move: SectionMove::default(),
            chains: Chains::default(),
            selector: ConflictSelector::new(data),
            unseated: Vec::new(),
            cost_before_move: Cost::default(),
            weights: Weights::default(),
            typical_conflict: (quanta.sum::<f64>() / data.problem.seats().max(1) as f64).max(2.0),
            fallbacks: Vec::new(),
            last_offer: Instant::now(),
        }
    }

    /// Forgets the last child, so that the next depends on its job alone.
    fn begin(&mut self, parent: Option<&Solution>, task: &Task) {
        self.fallbacks = Vec::from_iter(parent.cloned());
        self.weights = Weights::of(task.objectives, self.state.data);
        self.state.section_cap = task.params.section_cap;
        self.selector.tolerate(&[]);
    }

    /// The better parent of the child at work.
    fn parent(&self) -> Option<&Solution> {
        self.fallbacks.first()
    }

    /// Shows the timetable as it stands, if anybody is looking.
    fn offer(&mut self, task: &Task) {
        task.offer.into_iter().for_each(|offer| offer(&self.state.solution()));
        self.last_offer = Instant::now();
    }

    /// Shows the timetable as it stands, unless one was shown just now.
    fn offer_now_and_then(&mut self, task: &Task) {
        // A large timetable takes long to copy, so it is shown less often.
        let interval = OFFER_INTERVAL + Duration::from_micros(2 * self.state.data.units.attendances.len() as u64);
        if self.last_offer.elapsed() >= interval {
            self.offer(task);
        }
    }
}

impl Operators for Hybrid<'_> {
    fn build(&mut self, draft: &Timetable, task: &mut Task) -> Result<(), Vec<Blocker>> {
        self.begin(None, task);
        self.state.load(draft, task.rng.random::<u16>().into())?;
        Constructor::new(&self.state, Guidance::ByStudents, task).build(&mut self.state, task)
    }

    fn cross(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        self.begin(Some(better), task);
        self.recombine(better, other, task);
    }

    fn mutate(&mut self, events: u32, task: &mut Task) {
        if task.focus == Focus::AllObjectives
            && let Some(parent) = self.fallbacks.first()
        {
            let crossed = Some(self.state.solution()).filter(|crossed| crossed != parent);
            self.fallbacks.extend(crossed);
        }
        for _ in 0..self.state.data.units.cohorts.len().min(events as usize) {
            self.mutate_one(task);
        }
    }

    fn improve(&mut self, task: &mut Task) {
        self.go_through_stages(task);
    }

    fn solution(&mut self) -> Solution {
        self.state.solution()
    }
}
