//! Carries out orders on one thread, with the operators that suit the algorithm and the problem.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use rand::SeedableRng;

use super::breeder::{Breeder, Task};
use super::hybrid::Hybrid;
use super::layout::Layout;
use super::order::{Order, Outcome, Recipe};
use super::paper::PaperBreeder;
use super::slots::{Shape, SlotBreeder};
use super::{Algorithm, Control, Rng, Solution};
use crate::model::{Listing, Objectives, Problem};

/// What all the threads of a run share. The first thread that needs a part works it out.
pub struct Blueprint {
    problem: Arc<Problem>,
    published: Option<Arc<Listing>>,
    objectives: Objectives,
    layout: OnceLock<Layout>,
    shape: OnceLock<Option<Shape>>,
}

impl Blueprint {
    /// The blueprint of a run on `problem`.
    pub fn new(problem: Arc<Problem>, published: Option<Arc<Listing>>, objectives: Objectives) -> Self {
        Self { problem, published, objectives, layout: OnceLock::new(), shape: OnceLock::new() }
    }

    pub(super) fn breeder(&self, is_hybrid: bool) -> Box<dyn Breeder + '_> {
        fn sized<const W: usize>(layout: &Layout, is_hybrid: bool) -> Box<dyn Breeder + '_> {
            if is_hybrid { Box::new(Hybrid::<W>::new(layout)) } else { Box::new(PaperBreeder::<W>::new(layout)) }
        }
        // The search for events of one section knows nothing of changes.
        if is_hybrid
            && self.published.is_none()
            && let Some(shape) = self.shape.get_or_init(|| Shape::of(&self.problem, &self.objectives))
        {
            return Box::new(SlotBreeder::new(shape));
        }
        let layout = self.layout.get_or_init(|| Layout::new(Arc::clone(&self.problem), self.published.as_deref()));
        // A whole day takes 5 words in quanta of five minutes, and 23 in quanta of one.
        match self.problem.calendar().quanta_per_day().div_ceil(64) {
            0..=1 => sized::<1>(layout, is_hybrid),
            2..=5 => sized::<5>(layout, is_hybrid),
            _ => sized::<23>(layout, is_hybrid),
        }
    }
}

/// How the world outside reaches a thread at work.
#[derive(Clone, Copy)]
pub struct Oversight<'a> {
    /// Governs construction, which may have to go on during a pause.
    pub building: &'a Control,
    pub breeding: &'a Control,
    pub time_left: Option<Duration>,
    pub elapsed: Duration,
    /// Told of a founder as soon as it is valid.
    pub built: &'a dyn Fn(&Solution),
    /// Told of good timetables on the way.
    pub offer: &'a dyn Fn(&Solution),
}

/// One thread's operators.
pub struct Workshop<'a> {
    blueprint: &'a Blueprint,
    /// The paper's and the hybrid's, each made when first used.
    breeders: [Option<Box<dyn Breeder + 'a>>; 2],
}

impl<'a> Workshop<'a> {
    /// A workshop for the run of `blueprint`.
    pub fn new(blueprint: &'a Blueprint) -> Self {
        Self { blueprint, breeders: [None, None] }
    }

    /// Makes the timetable that `order` describes.
    pub fn make(&mut self, order: &Order, oversight: Oversight) -> Outcome {
        let is_hybrid = order.params.algorithm == Algorithm::Hybrid;
        let breeder = self.breeders[usize::from(is_hybrid)].get_or_insert_with(|| self.blueprint.breeder(is_hybrid));
        let mut task = Task {
            rng: Rng::seed_from_u64(order.seed),
            params: order.params,
            objectives: &self.blueprint.objectives,
            generation: order.generation,
            conflict_floor: order.conflict_floor,
            record: order.record,
            focus: order.focus,
            target: order.target,
            time_left: oversight.time_left,
            elapsed: oversight.elapsed,
            control: oversight.breeding,
            offer: oversight.offer,
        };
        match &order.recipe {
            Recipe::Founder(draft) => {
                task.control = oversight.building;
                breeder.build(draft, &mut task)?;
                (oversight.built)(&breeder.solution());
                task.control = oversight.breeding;
            }
            Recipe::Child { better, other } => breeder.cross(better, other, &mut task),
        }
        if order.mutations > 0 && task.control.proceed() {
            breeder.mutate(order.mutations, &mut task);
        }
        if order.params.algorithm.has_local_search() && task.control.proceed() {
            breeder.improve(&mut task);
        }
        Ok(breeder.solution())
    }
}
