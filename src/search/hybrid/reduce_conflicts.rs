//! Annealing on conflicts: move a section, reseat by chains those whom it affects, and keep the result or take it back.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Hybrid;
use super::annealing::Annealing;
use super::incumbent::Incumbent;
use super::neighbourhood::Neighbourhood;
use crate::search::Rng;
use crate::search::construction::fill_to_minimum;
use crate::search::data::{AttendanceIndex, UnitIndex};
use crate::search::operators::Task;
use crate::search::state::State;
use crate::search::teachers::TeacherChain;

/// Students in conflict who are asked whether a move helps them.
const STUDENTS_ASKED: usize = 48;
/// Where sections are full, chains get a hundred times as slow, and flows are quicker. A run turns to flows once its
/// chains have taken more steps a move than this, counting some moves in advance.
const MOST_STEPS_A_MOVE: u64 = 1500;
const MOVES_IN_ADVANCE: u64 = 200;

/// The settings of one annealing run on conflicts.
#[derive(Clone, Copy)]
pub struct ConflictRun {
    pub moves: u32,
    /// The first and the last, in typical conflicts.
    pub temperatures: (f64, f64),
    /// It ends at this many conflicts.
    pub goal: i64,
    /// No move may take the staff minutes above this.
    pub most_staff: i64,
    /// What a change from the published timetable costs, in conflicts.
    pub change_cost: f64,
}

impl ConflictRun {
    /// A run that barely leaves the timetable it starts from, as yet without moves or limits.
    pub fn cool(goal: i64) -> Self {
        Self { moves: 0, temperatures: (0.06, 0.03), goal, most_staff: i64::MAX, change_cost: 0.0 }
    }
}

impl Hybrid<'_> {
    /// Reseats everyone in conflict once, without moving a section. [`Self::regroup`] does that for kept groups.
    pub fn reseat_conflicted(&mut self, task: &mut Task) {
        let data = self.state.data;
        for student in self.state.conflicted.students().to_vec() {
            let units = self.selector.improvable(&self.state, student).map(|attendance| data[attendance].unit);
            for unit in units.filter(|&unit| !data[data[unit].cohort].keeps_groups()).collect::<Vec<_>>() {
                let (mark, before) = (self.state.mark(), self.state.conflicts());
                self.state.unseat(unit);
                self.unseated = vec![unit];
                if self.seat_unseated(before - 1, &mut task.rng).is_none() {
                    self.state.rollback(mark);
                }
            }
            if !task.control.proceed() {
                break;
            }
        }
        self.state.commit();
    }

    /// Anneals, and ends on the fewest conflicts seen.
    pub fn reduce_conflicts(&mut self, run: ConflictRun, task: &mut Task) {
        let rank = |state: &State| (state.conflicts(), if run.change_cost > 0.0 { state.changes() } else { 0 });
        let mut incumbent = Incumbent::new(rank(&self.state));
        let mut annealing = Annealing::new(run.moves, run.temperatures, self.typical_conflict, task);
        self.state.commit();
        let (steps_before, mut made) = (self.chains.steps, 0);
        let is_slow =
            |steps: u64, made: u32| steps - steps_before > MOST_STEPS_A_MOVE * (u64::from(made) + MOVES_IN_ADVANCE);
        while incumbent.rank.0 > run.goal
            && !is_slow(self.chains.steps, made)
            && let Some(allowance) = annealing.next_move(task)
        {
            made += 1;
            let Some(attendance) = self.selector.draw(&self.state, &mut task.rng) else { break };
            let mark = self.state.mark();
            if self.try_for(attendance, allowance, &run, &mut task.rng).is_none() {
                self.state.rollback(mark);
                continue;
            }
            let rank = rank(&self.state);
            if rank < incumbent.rank && task.record.is_none_or(|record| rank.0 < record as i64) {
                self.offer_now_and_then(task);
            }
            incumbent.commit(&mut self.state, mark, rank);
        }
        incumbent.restore(&mut self.state);
        if is_slow(self.chains.steps, made) && self.state.conflicts() > run.goal {
            self.regroup(&[], ConflictRun { moves: (run.moves - made) / 2, ..run }, task);
        }
    }

    /// Makes one move for the sake of `attendance`. `None` if it fails, or costs more than `allowance`.
    fn try_for(&mut self, attendance: AttendanceIndex, allowance: f64, run: &ConflictRun, rng: &mut Rng) -> Option<()> {
        let (data, unit) = (self.state.data, self.state.data[attendance].unit);
        let (conflicts, changes) = (self.state.conflicts(), self.state.changes());
        self.unseated.clear();
        if let Some(teacher) = data.problem.students[data[unit].leader].teacher.filter(|_| rng.random_ratio(1, 3)) {
            let duty = self.state.staffing.duties(teacher).choose(rng)?.section;
            TeacherChain::new(&self.weights, rng).replace(&mut self.state, duty).then_some(())?;
        } else if rng.random_ratio(1, 10) {
            self.unseat_labs_of(unit, rng);
        } else {
            self.propose_for(attendance, run, rng)?;
            (self.state.staff_minutes() <= run.most_staff && self.section_move.is_worth_trying(&self.state))
                .then_some(())?;
            self.section_move.staff(&mut self.state, &self.weights, rng).then_some(())?;
            // Regrouping is dear, so a kept group mostly moves with all its members.
            let takes_members_along = rng.random_ratio(7, 8) && self.state.seating.meetings_of(attendance).is_some();
            let goes_along = |state: &State, own: AttendanceIndex| {
                takes_members_along && state.data.cohort_of(state.data[own].event).keeps_groups()
            };
            if !goes_along(&self.state, attendance) {
                self.unseat_gainers(unit, rng);
            }
            self.section_move.announce(
                &mut self.state,
                |state, own, new| goes_along(state, own) || state.conflicts_at(own, new) == 0,
                &mut self.unseated,
            );
        }
        self.seat_unseated(conflicts + allowance as i64, rng)?;
        let change_cost = run.change_cost * (self.state.changes() - changes) as f64;
        ((self.state.conflicts() - conflicts) as f64 + change_cost <= allowance).then_some(())
    }

    /// Seats all the unseated units and gives each section its `min_students`, unless that takes the conflicts above `limit`.
    pub fn seat_unseated(&mut self, limit: i64, rng: &mut Rng) -> Option<()> {
        let (data, state) = (self.state.data, &mut self.state);
        self.unseated.sort_by_key(|&unit| std::cmp::Reverse((data[unit].is_pinned, data[unit].size)));
        let all_seated = self
            .unseated
            .iter()
            .all(|&unit| state.conflicts() <= limit && self.chains.seat(state, unit, limit - state.conflicts(), rng));
        let mut with_minimum = data.cohorts_with_minimum.iter();
        (all_seated && with_minimum.all(|&cohort| fill_to_minimum(state, cohort, rng)) && state.conflicts() <= limit)
            .then_some(())
    }

    fn propose_for(&mut self, attendance: AttendanceIndex, run: &ConflictRun, rng: &mut Rng) -> Option<()> {
        let data = self.state.data;
        let (event, own) = (data[attendance].event, self.state.seating.section_of(attendance)?);
        let other_event = data[*data.units.of_student(data[data[attendance].unit].leader).choose(rng)?].event;
        let may_open = self.state.staff_minutes() < run.most_staff;
        let is_kept = data.cohort_of(event).keeps_groups() && self.state.placements[own].is_open;
        let mut moves = Neighbourhood::new(&mut self.state, &mut self.section_move, rng);
        let Some(section) = moves.any_section(event) else { return moves.serve(attendance, may_open) };
        match moves.rng.random_range(0..100) {
            0..35 => moves.serve(attendance, may_open),
            35..45 => moves.shift(own),
            45..50 if is_kept => moves.match_sibling(own),
            50..75 if is_kept => moves.exchange(own),
            45..60 => moves.shift(section),
            60..75 => moves.scatter(section),
            75..80 if may_open && moves.state.may_open(event) => moves.add(event),
            75..80 => moves.upgrade(section),
            80..85 if run.change_cost > 0.0 => moves.reinstate(event),
            80..90 => moves.any_section(other_event).and_then(|section| moves.shift(section)),
            _ => moves.any_section(other_event).and_then(|section| moves.scatter(section)),
        }
    }

    /// Unseats `unit` and some other labs of its first student, shuffled so that any of them may choose first.
    fn unseat_labs_of(&mut self, unit: UnitIndex, rng: &mut Rng) {
        let data = self.state.data;
        for other in data.units.of_student(data[unit].leader).iter().map(|&lab| data[lab].unit) {
            if self.state.seating.group_of(other).is_some()
                && (other == unit || (!data[other].is_pinned && rng.random()))
            {
                self.state.unseat(other);
                self.unseated.insert(rng.random_range(0..=self.unseated.len()), other);
            }
        }
    }

    /// Unseats `unit`, and the others in conflict whom the planned times suit better.
    fn unseat_gainers(&mut self, unit: UnitIndex, rng: &mut Rng) {
        let (state, data) = (&self.state, self.state.data);
        self.unseated.push(unit);
        let conflicted = state.conflicted.students();
        let asked = conflicted[rng.random_range(0..=conflicted.len().saturating_sub(STUDENTS_ASKED))..]
            .iter()
            .take(STUDENTS_ASKED);
        for &section in self.section_move.touched().iter().filter(|&&section| state.placements[section].is_open) {
            let new = state.placements.meetings(section);
            for other in asked.clone().filter_map(|&student| data.units.find(student, new.event)) {
                let gains = state.conflicts_at(other, &new) < state.own_conflicts(other);
                if gains && !data[data[other].unit].is_pinned && !self.unseated.contains(&data[other].unit) {
                    self.unseated.push(data[other].unit);
                }
            }
        }
        self.unseated.iter().for_each(|&unit| self.state.unseat(unit));
    }
}
