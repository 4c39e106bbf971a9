//! Annealing on several objectives at once. A move that an estimate finds promising is reseated by a flow.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::Hybrid;
use super::annealing::Annealing;
use super::assignment::Assignments;
use super::incumbent::Incumbent;
use super::neighbourhood::Neighbourhood;
use super::reduce_conflicts::ConflictRun;
use crate::model::{EventIndex, Rank};
use crate::search::Rng;
use crate::search::construction::fill_to_minimum;
use crate::search::costs::{NO_SEAT, Weights};
use crate::search::data::CohortIndex;
use crate::search::operators::Task;
use crate::search::state::{Mark, SectionIndex, State};
use crate::search::teachers::TeacherChain;

/// Moves in a burst on one cohort, besides one for each of its sections.
const LEAST_BURST: usize = 10;
/// Moves of teachers, and of kept groups with all their members, that take as long as one move with a flow.
const QUICK_MOVES: u32 = 4;
/// The share of bursts that go to the favoured cohorts. The rest let the other cohorts adapt to them.
const SHARE_OF_FAVOURED: f64 = 0.9;

/// The settings of one annealing run with flows.
#[derive(Clone, Copy)]
pub struct FlowRun {
    pub weights: Weights,
    pub moves: u32,
    /// The first and the last, in the weights' unit.
    pub temperatures: (f64, f64),
    /// With this set, moves are aimed at the cohorts in conflict, and the run ends at this many conflicts.
    pub conflict_goal: Option<i64>,
    /// No move may take the staff minutes above this.
    pub most_staff: i64,
}

impl FlowRun {
    /// A run on all cohorts, with no limit on staff.
    pub fn new(weights: Weights, moves: u32, temperatures: (f64, f64)) -> Self {
        Self { weights, moves, temperatures, conflict_goal: None, most_staff: i64::MAX }
    }
}

impl Hybrid<'_> {
    /// Gives `cohorts` their best seating as the sections are, and goes on as `run` says, but with flows.
    pub fn regroup(&mut self, cohorts: &[CohortIndex], run: ConflictRun, task: &mut Task) {
        let changes = if run.change_cost > 0.0 { 1.0 } else { 0.0 };
        let conflicts = if run.change_cost > 0.0 { (1.0 / run.change_cost).ceil() } else { 1.0 };
        let weights =
            Weights { conflicts, changes, temperature_unit: conflicts * self.typical_conflict, ..Weights::CONFLICTS };
        let run = FlowRun {
            conflict_goal: Some(run.goal),
            most_staff: run.most_staff,
            ..FlowRun::new(weights, run.moves, run.temperatures)
        };
        self.anneal(cohorts, &[], run, task);
    }

    /// Anneals all cohorts, and ends on the best timetable seen.
    pub fn improve_all(&mut self, run: FlowRun, task: &mut Task) {
        self.improve_around(&[], run, task);
    }

    /// As [`Self::improve_all`], but mostly on the `changed` cohorts if there are any. Returns the flows as it left them.
    pub fn improve_around(&mut self, changed: &[CohortIndex], run: FlowRun, task: &mut Task) -> Assignments {
        let mut first = if changed.is_empty() { self.state.data.cohort_indices().collect() } else { changed.to_vec() };
        first.shuffle(&mut task.rng);
        self.anneal(&first, changed, run, task)
    }

    /// Reseats the cohorts `first`, and then anneals, mostly the `favoured` ones if there are any.
    fn anneal(
        &mut self,
        first: &[CohortIndex],
        favoured: &[CohortIndex],
        run: FlowRun,
        task: &mut Task,
    ) -> Assignments {
        let data = self.state.data;
        self.state.commit();
        let (mut incumbent, mut flows) = (Incumbent::new(self.rank(task)), Assignments::new(data, run.weights));
        let start = self.state.mark();
        first.iter().for_each(|&cohort| flows.improve(&mut self.state, cohort, task));
        self.keep(&mut incumbent, start, task);
        let mut annealing = Annealing::new(run.moves, run.temperatures, run.weights.temperature_unit, task);
        'run: while let Some(cohort) = self.draw_cohort(favoured, &run, &mut task.rng) {
            let mark = self.state.mark();
            flows.improve(&mut self.state, cohort, task);
            self.keep(&mut incumbent, mark, task);
            // Moves come in bursts on one cohort, whose tables then stay fresh.
            for _ in 0..LEAST_BURST + self.state.sections_of(cohort).count() {
                let is_at_goal = run.conflict_goal.is_some_and(|goal| incumbent.rank.objectives[0] as i64 <= goal);
                let Some(allowance) = annealing.next_move(task).filter(|_| !is_at_goal) else { break 'run };
                let Some(&event) = data[cohort].events.choose(&mut task.rng) else { break };
                for round in 0..if data[cohort].keeps_groups() { QUICK_MOVES } else { 1 } {
                    let (mark, allowance) =
                        (self.state.mark(), if round == 0 { allowance } else { annealing.allowance(&mut task.rng) });
                    let made = self
                        .propose(event, &run, &mut task.rng)
                        .and_then(|()| self.finish_move(&mut flows, allowance, run.most_staff, task));
                    self.keep_if(made.is_some(), &mut incumbent, mark, task);
                }
                for _ in 0..if data.problem.events[event].teachers.is_empty() { 0 } else { QUICK_MOVES } {
                    let (mark, allowance) = (self.state.mark(), annealing.allowance(&mut task.rng));
                    let is_made = self.try_other_teacher(event, &run.weights, allowance, &mut task.rng);
                    self.keep_if(is_made, &mut incumbent, mark, task);
                }
            }
        }
        incumbent.restore(&mut self.state);
        flows
    }

    fn keep_if(&mut self, is_made: bool, incumbent: &mut Incumbent<Rank>, mark: Mark, task: &Task) {
        if is_made { self.keep(incumbent, mark, task) } else { self.state.rollback(mark) }
    }

    fn keep(&mut self, incumbent: &mut Incumbent<Rank>, mark: Mark, task: &Task) {
        let rank = self.rank(task);
        if rank < incumbent.rank && task.record.is_none_or(|record| rank.objectives[0] <= record) {
            self.offer_now_and_then(task);
        }
        incumbent.commit(&mut self.state, mark, rank);
    }

    /// Where the timetable stands by all the run's objectives.
    pub fn rank(&self, task: &Task) -> Rank {
        task.objectives.rank(&self.state.scores())
    }

    /// A cohort, with a chance in proportion to its sections. It is mostly a `favoured` one if there are any, or one
    /// that has conflicts or changes if those are the aim.
    fn draw_cohort(&mut self, favoured: &[CohortIndex], run: &FlowRun, rng: &mut Rng) -> Option<CohortIndex> {
        let (state, data) = (&self.state, self.state.data);
        if run.conflict_goal.is_some() {
            return self.selector.draw(state, rng).map(|attendance| data[data[attendance].unit].cohort);
        }
        if let Ok(&cohort) = favoured.choose_weighted(rng, |&cohort| state.sections_of(cohort).count())
            && rng.random_bool(SHARE_OF_FAVOURED)
        {
            return Some(cohort);
        }
        let mut sections = SectionIndex::all(state.placements.all().len());
        if run.weights.leads(run.weights.changes) && state.changes() > 0 && rng.random_ratio(7, 8) {
            return sections
                .filter(|&section| state.changes_in(section) > 0)
                .choose(rng)
                .map(|section| state.placements.cohort(section));
        }
        sections.nth(rng.random_range(0..sections.len().max(1))).map(|section| state.placements.cohort(section))
    }

    /// Gives a duty in `event` to another teacher. False if that fails, or costs more than `allowance`.
    pub fn try_other_teacher(&mut self, event: EventIndex, weights: &Weights, allowance: f64, rng: &mut Rng) -> bool {
        let (before, Some(&section)) = (self.state.cost(), self.state.placements.sections(event).choose(rng)) else {
            return false;
        };
        TeacherChain::new(weights, rng).replace(&mut self.state, section)
            && weights.price(self.state.cost() - before) <= allowance
    }

    fn propose(&mut self, event: EventIndex, run: &FlowRun, rng: &mut Rng) -> Option<()> {
        let (weights, is_kept) = (&run.weights, self.state.data.cohort_of(event).keeps_groups());
        self.cost_before_move = self.state.cost();
        let someone_waits = self
            .state
            .waiting_list(self.state.data.events[event].cohort)
            .is_some_and(|list| !self.state.seating.members(list).is_empty());
        let mut moves = Neighbourhood::new(&mut self.state, &mut self.section_move, rng);
        let Some(mut section) = moves.any_section(event) else { return moves.add(event) };
        if weights.changes > 0.0 {
            // Sections that have changed already are the cheapest to move again.
            let others = [(); 3].map(|()| moves.any_section(event)).into_iter().flatten();
            section = others.max_by_key(|&section| moves.state.changes_in(section))?;
        }
        match moves.rng.random_range(0..100) {
            0..15 if weights.changes > 0.0 => moves.reinstate(event),
            0..40 => moves.shift(section),
            40..44 => moves.close(section),
            44..52 if (someone_waits || !weights.leads(weights.staff)) && moves.state.may_open(event) => {
                moves.add(event)
            }
            44..52 => moves.upgrade(section),
            52..58 if is_kept => moves.match_sibling(section),
            58..70 if is_kept => moves.exchange(section),
            _ => moves.scatter(section),
        }
    }

    /// Gives the planned move its teachers and students. `None` if that fails, or costs more than `allowance`.
    pub fn finish_move(
        &mut self,
        flows: &mut Assignments,
        allowance: f64,
        most_staff: i64,
        task: &mut Task,
    ) -> Option<()> {
        let (before, weights, touched) = (self.cost_before_move, flows.weights, self.section_move.touched());
        (self.state.staff_minutes() <= most_staff && self.section_move.is_worth_trying(&self.state)).then_some(())?;
        let mut cohorts = self.section_move.cohorts(&self.state);
        let mut seat_estimate = 0.0;
        // A kept group that still fits its rooms moves with all its members, which is priced exactly and needs no flow.
        cohorts.retain(|&cohort| match held_cost(&self.state, cohort, touched, &weights) {
            Some(cost) => {
                seat_estimate += cost;
                false
            }
            None => true,
        });
        seat_estimate += cohorts.iter().map(|&cohort| flows.estimate(&self.state, cohort, touched)).sum::<f64>();
        let is_promising = |state: &State| seat_estimate + weights.price(state.cost() - before) <= allowance;
        (is_promising(&self.state)
            && self.section_move.staff(&mut self.state, &weights, &mut task.rng)
            && is_promising(&self.state))
        .then_some(())?;

        self.unseated.clear();
        self.section_move.announce(&mut self.state, |_, _, _| true, &mut self.unseated);
        self.seat_in_any_free_seat();
        self.unseated
            .iter()
            .all(|&unit| self.chains.seat(&mut self.state, unit, NO_SEAT - 1, &mut task.rng))
            .then_some(())?;
        cohorts.iter().for_each(|&cohort| flows.reseat(&mut self.state, cohort, task));
        self.state
            .data
            .cohorts_with_minimum
            .iter()
            .all(|&cohort| fill_to_minimum(&mut self.state, cohort, &mut task.rng))
            .then_some(())?;
        (weights.price(self.state.cost() - before) <= allowance).then_some(())?;
        cohorts.iter().for_each(|&cohort| flows.keep(&self.state, cohort));
        Some(())
    }

    /// Seats the unseated units wherever there is room, at any cost, for a flow to start from. Those left over stay listed.
    pub fn seat_in_any_free_seat(&mut self) {
        let (data, state) = (self.state.data, &mut self.state);
        self.unseated.sort_by_key(|&unit| std::cmp::Reverse(data[unit].size));
        self.unseated.retain(|&unit| {
            // The waiting list is the first group, so it is tried last.
            let roomy = state.groups_from(data[unit].cohort, 1).find(|&group| state.can_take(group, unit));
            !roomy.is_some_and(|group| state.try_seat(unit, group))
        });
    }
}

/// What the `touched` sections of a kept `cohort` would cost their members if all went along. `None` if not all can.
fn held_cost(state: &State, cohort: CohortIndex, touched: &[SectionIndex], weights: &Weights) -> Option<f64> {
    let ours = touched.iter().copied().filter(|&section| state.placements.cohort(section) == cohort);
    let cost_of = |section: SectionIndex| {
        let (now, old) = (&state.placements[section], state.seating.announced(section, 1)[0]?);
        let new = (now.is_open && now.students <= now.seats).then(|| state.placements.meetings(section))?;
        let change = |own| state.attendance_cost::<true>(own, &new) - state.attendance_cost::<true>(own, &old);
        Some(state.attendances_in(section).map(|own| weights.of_seat(change(own))).sum::<f64>())
    };
    state.data[cohort].keeps_groups().then(|| ours.map(cost_of).sum())?
}
