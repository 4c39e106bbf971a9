//! A way out, as it is shown.

use std::fmt;
use std::sync::Arc;

use super::relaxation::RelaxedProblem;
use crate::advice::{Cause, CauseKind, words};
use crate::model::{EventIndex, Problem};
use crate::search::Solution;

/// A small change of the rules, with a checked timetable that shows what it gains.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// The change in the coordinator's words, such as `Let Motors 2 run until 21:00`.
    pub change: String,
    /// The problem with the change made. Its `spec` is what to save.
    pub problem: Arc<Problem>,
    /// A valid timetable of the changed problem.
    pub solution: Solution,
    /// The conflicts without the change. `None` where there was no timetable.
    pub before: Option<u64>,
    /// How much the change asks for.
    pub size: u32,
    /// `None` where there was no timetable.
    pub cost: Option<ChangeCost>,
    /// Whether the tables must change too, so that saving the `spec` alone would not do.
    pub needs_new_tables: bool,
    /// The `quantum_minutes` without the change.
    old_quantum: u32,
    /// The kind, the events and the finer quantum of each cause that it mends.
    mended: Vec<(CauseKind, Vec<EventIndex>, Option<u32>)>,
}

/// How the timetable of a way out differs from the present one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChangeCost {
    /// Negative where it needs fewer.
    pub staff_minutes: i64,
    pub students_moved: usize,
    /// The seats that go to students who now wait.
    pub admitted: usize,
}

impl Suggestion {
    /// A way out with no known cost, that mends no cause in particular.
    pub fn new(change: String, problem: Arc<Problem>, solution: Solution, before: Option<u64>, size: u32) -> Self {
        let (old_quantum, mended) = (problem.calendar().quantum_minutes, Vec::new());
        Self { change, problem, solution, before, size, cost: None, needs_new_tables: false, old_quantum, mended }
    }

    /// The changes that made `relaxed` out of `original`, which `solution` bears out.
    pub(super) fn of(original: &Problem, relaxed: &RelaxedProblem, solution: Solution, before: Option<u64>) -> Self {
        Self {
            needs_new_tables: !Arc::ptr_eq(&original.tables, &relaxed.problem.tables),
            old_quantum: original.calendar().quantum_minutes,
            ..Self::new(relaxed.in_words(), Arc::clone(&relaxed.problem), solution, before, relaxed.size)
        }
    }

    /// The same, belonging to `causes`.
    pub fn mending<'a>(self, causes: impl IntoIterator<Item = &'a Cause>) -> Self {
        let mended = causes.into_iter().map(|cause| (cause.kind, cause.events.clone(), cause.finer_quantum));
        Self { mended: mended.collect(), ..self }
    }

    /// Whether it ends some or all of what `cause` is about.
    pub fn mends(&self, cause: &Cause) -> bool {
        self.mended
            .iter()
            .any(|(kind, events, finer)| (*kind, events, *finer) == (cause.kind, &cause.events, cause.finer_quantum))
    }

    /// The conflicts of its timetable, in the quanta of the problem without the change.
    pub fn conflicts(&self) -> u64 {
        let (problem, Solution { timetable, scores }) = (&self.problem, &self.solution);
        if problem.calendar().quantum_minutes == self.old_quantum {
            return scores.conflicts;
        }
        // Waiting costs 1 beyond its quanta, however long they are.
        let waiting = problem.event_indices().map(|event| timetable.waiting(problem, event).len() as u64).sum::<u64>();
        waiting + in_old_quanta(scores.conflicts - waiting, problem, self.old_quantum)
    }

    /// The change, its gain and its cost, on one line.
    pub fn with_cost(&self) -> String {
        self.cost.map_or(self.to_string(), |cost| format!("{self}; {cost}"))
    }

    /// Sort by this to put the greatest gain first, and among equals the smallest change.
    pub fn rank(&self) -> (u64, u32) {
        (self.conflicts(), self.size)
    }
}

/// So many `quanta` of `problem` as quanta of `old_quantum` minutes, rounded up.
pub fn in_old_quanta(quanta: u64, problem: &Problem, old_quantum: u32) -> u64 {
    (quanta * u64::from(problem.calendar().quantum_minutes)).div_ceil(old_quantum.into())
}

impl fmt::Display for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let after = words::count(self.conflicts(), "conflict");
        match self.before {
            Some(before) => write!(f, "{}: {} → {after}", self.change, words::number(before))?,
            None => write!(f, "{}: a timetable with {after}", self.change)?,
        }
        match self.solution.scores.conflicts {
            own if own == self.conflicts() => Ok(()),
            own => write!(f, " ({} in the new quanta)", words::number(own)),
        }
    }
}

impl fmt::Display for ChangeCost {
    /// `2 h more staff, 14 students moved`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.admitted > 0 {
            write!(f, "{} from the waiting list, ", words::count(self.admitted, "seat") + " filled")?;
        }
        match (words::duration(self.staff_minutes.unsigned_abs()), self.staff_minutes) {
            (_, 0) => write!(f, "no more staff")?,
            (time, 1..) => write!(f, "{time} more staff")?,
            (time, _) => write!(f, "{time} less staff")?,
        }
        write!(f, ", {} moved", words::count(self.students_moved, "student"))
    }
}
