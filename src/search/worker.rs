//! Carries out breeding jobs on one thread, with the operators that suit the algorithm and the problem.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use rand::SeedableRng;

use super::data::ProblemData;
use super::hybrid::Hybrid;
use super::job::{BreedingJob, BreedingResult, Origin};
use super::one_section::{OneSectionOperators, Presolved};
use super::operators::{Deadline, Operators, Task};
use super::paper::PaperOperators;
use super::{Algorithm, Control, Rng, Solution};
use crate::model::{Listing, Objectives, Problem};

/// What all the threads of a run share. The first thread that needs a part works it out.
pub struct SharedData {
    problem: Arc<Problem>,
    published: Option<Arc<Listing>>,
    objectives: Objectives,
    data: OnceLock<ProblemData>,
    one_section: OnceLock<Option<Presolved>>,
}

impl SharedData {
    /// The data of a run on `problem`.
    pub fn new(problem: Arc<Problem>, published: Option<Arc<Listing>>, objectives: Objectives) -> Self {
        Self { problem, published, objectives, data: OnceLock::new(), one_section: OnceLock::new() }
    }

    /// The hybrid's operators or the paper's. This is the one place where the fast path is chosen.
    pub(super) fn operators(&self, is_hybrid: bool) -> Box<dyn Operators + '_> {
        let data = self.data.get_or_init(|| ProblemData::new(Arc::clone(&self.problem), self.published.as_deref()));
        if !is_hybrid {
            return Box::new(PaperOperators::new(data));
        }
        match self.one_section.get_or_init(|| Presolved::of(data, &self.objectives)) {
            Some(presolved) => Box::new(OneSectionOperators::new(data, presolved)),
            None => Box::new(Hybrid::new(data)),
        }
    }
}

/// How the world outside reaches a thread at work.
#[derive(Clone, Copy)]
pub struct Supervision<'a> {
    /// Governs construction, which may have to go on during a pause.
    pub building: &'a Control,
    pub breeding: &'a Control,
    pub time_left: Option<Duration>,
    pub elapsed: Duration,
    /// Told of a founder as soon as it is valid.
    pub built: &'a dyn Fn(&Solution),
    /// Told of good timetables on the way.
    pub offer: Option<&'a dyn Fn(&Solution)>,
}

/// One thread's operators.
pub struct Worker<'a> {
    shared: &'a SharedData,
    /// The paper's and the hybrid's, each made when first used.
    operators: [Option<Box<dyn Operators + 'a>>; 2],
}

impl<'a> Worker<'a> {
    /// A worker for the run of `shared`.
    pub fn new(shared: &'a SharedData) -> Self {
        Self { shared, operators: [None, None] }
    }

    /// Makes the timetable that `job` describes.
    pub fn breed(&mut self, job: &BreedingJob, supervision: Supervision) -> BreedingResult {
        let deadline = supervision.time_left.map(|left| Deadline::after(left, supervision.breeding));
        let is_hybrid = job.params.algorithm == Algorithm::Hybrid;
        let operators = self.operators[usize::from(is_hybrid)].get_or_insert_with(|| self.shared.operators(is_hybrid));
        let mut task = Task {
            rng: Rng::seed_from_u64(job.seed),
            params: job.params,
            objectives: &self.shared.objectives,
            generation: job.generation,
            floors: job.floors,
            record: job.record,
            focus: job.focus,
            target: job.target,
            deadline,
            elapsed: supervision.elapsed,
            control: supervision.breeding,
            offer: supervision.offer,
        };
        match &job.origin {
            Origin::Founder(draft) => {
                task.control = supervision.building;
                operators.build(draft, &mut task)?;
                (supervision.built)(&operators.solution());
                task.control = supervision.breeding;
            }
            Origin::Child { better, other } => operators.cross(better, other, &mut task),
        }
        if job.mutations > 0 && task.control.proceed() {
            operators.mutate(job.mutations, &mut task);
        }
        if job.params.algorithm.has_local_search() && task.control.proceed() {
            operators.improve(&mut task);
        }
        Ok(operators.solution())
    }
}
