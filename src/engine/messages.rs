//! What goes into the engine and what comes out.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::advice::Cause;
use crate::model::{Listing, Objective, Objectives, Problem, Timetable};
use crate::search::{Blocker, Params, Solution};

/// What to solve, and how.
#[derive(Clone, Debug)]
pub struct Job {
    pub problem: Arc<Problem>,
    /// The timetable that `changes` are counted from.
    pub published: Option<Arc<Listing>>,
    pub objectives: Objectives,
    pub params: Params,
    pub seed: u64,
    /// At least 1.
    pub threads: usize,
    pub limits: Limits,
}

/// When a run ends. With neither a deadline nor generations, it ends when progress does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// Time spent paused moves it later.
    pub deadline: Option<Instant>,
    /// With this set, the same seed and threads give the same timetable.
    pub generations: Option<u64>,
    /// Conflicts at or below which the run ends at once.
    pub target: Option<u64>,
}

impl Limits {
    /// Whether the timetable must not depend on the clock or on the timing of threads.
    pub(super) fn is_repeatable(&self) -> bool {
        self.generations.is_some()
    }
}

/// What a run's first population is made from.
#[derive(Clone, Debug)]
pub enum Start {
    /// Nothing, or the published timetable if there is one.
    Scratch,
    /// The last run's members, each repaired for the new problem.
    Population,
    /// This timetable of the new problem. If it is valid, it is the run's first report, unchanged.
    Timetable(Arc<Timetable>),
}

/// An order to the engine.
#[derive(Clone, Debug)]
pub enum Command {
    Pause,
    /// Goes on after a pause. After the end of a run, goes on without its limits until progress ends.
    Resume,
    /// Runs to the end of a generation, then pauses.
    Step,
    /// Makes each generation last at least so long. Zero is full speed.
    Pace(Duration),
    /// Takes effect at once, in the same run.
    Tune(Params),
    /// Begins the next run. While paused, it still reports its first valid timetable or its failure.
    Rerun(Box<Job>, Start),
    /// Ends the run.
    Stop,
}

/// News of one run.
#[derive(Clone, Debug)]
pub struct Report {
    /// 0 for the first job, and one more for each [`Command::Rerun`].
    pub run: u64,
    pub news: News,
}

/// What has happened.
#[derive(Clone, Debug)]
pub enum News {
    /// The run's best timetable so far. At most some twenty a second, and the last always arrives.
    Best(Solution),
    /// At most some twenty a second, and none while paused.
    Progress(Progress),
    /// No timetable has fewer conflicts. It only rises within a run.
    Bound(u64),
    /// No timetable with as few conflicts as the best has lower staff minutes, or preferences. It only rises too.
    Floor(Objective, u64),
    /// A pause has taken hold, or a step is over.
    Paused,
    /// The run is over, and the engine waits for a command.
    Ended(Ending),
}

/// How the evolution stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    pub generation: u64,
    pub children: u64,
    /// Time spent searching in this run, without pauses.
    pub elapsed: Duration,
    /// The population's mean scores, in the order of [`Objective::ALL`].
    pub means: [f64; 5],
    pub mutation_level: u32,
    pub stagnation_threshold: u32,
    /// Generations since the best timetable last improved.
    pub stagnant_generations: u64,
}

impl Progress {
    /// The population's mean score in `objective`.
    pub fn mean(&self, objective: Objective) -> f64 {
        self.means[objective as usize]
    }
}

/// Why a run is over.
#[derive(Clone, Debug)]
pub enum Ending {
    /// The time or the generations are used up. The time may run out before the first timetable is built.
    Limit,
    Target,
    /// Progress has ended, or nothing is left to gain.
    Settled,
    /// [`Command::Stop`] was sent.
    Stopped,
    /// It is proven that no valid timetable exists.
    Impossible(Vec<Cause>),
    /// No valid timetable was found, though none is ruled out. The worst blockers come first.
    Stuck(Vec<Blocker>),
    /// The search itself failed, with this message.
    Failed(String),
}
