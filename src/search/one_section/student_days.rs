//! The students' days as sets of students, and what a move adds to their discomfort.
//!
//! Late labs are left out: their cost depends on the event and the period alone.

use super::data::{Period, PeriodData};
use super::partial::Shift;
use super::student_set::{LaneCounts, StudentSet};
use crate::model::{Comfort, EventIndex, StudentIndex};

/// Every student's days. Only events that clash with nothing may come and go.
pub struct StudentDays {
    blocks: Vec<Block>,
    /// By period.
    positions: Vec<RowPosition>,
    quanta: usize,
    /// The quanta of the longest run that costs nothing.
    longest_run: usize,
    weights: Comfort,
}

/// The days of as many students as a [`StudentSet`] holds.
#[derive(Clone)]
struct Block {
    /// By event.
    attending: Vec<StudentSet>,
    /// By row, who has a lab or is busy. Empty rows part the days, so that runs need no test for a day's end.
    taken: Vec<StudentSet>,
    /// By day.
    loads: Vec<LabCounts>,
}

/// Who has how many labs on a day.
#[derive(Clone, Copy, Default)]
struct LabCounts {
    /// Those who are busy or have a clash that day. They are in none of the other sets.
    never_lone: StudentSet,
    none: StudentSet,
    one: StudentSet,
    two: StudentSet,
}

/// Where a period is in a [`Block`].
#[derive(Clone, Copy)]
struct RowPosition {
    day: usize,
    row: usize,
    first_row: usize,
}

impl StudentDays {
    /// The days with their busy time and the `fixed` events, which stay for good and so may clash.
    pub fn new(data: &PeriodData, fixed: impl Iterator<Item = (EventIndex, Period)>) -> Self {
        let (problem, quanta) = (&*data.problem, data.quanta);
        let weights = problem.spec.comfort;
        let longest_run = quanta.min((weights.longest_run_minutes / problem.calendar().quantum_minutes) as usize);
        let first_row = |day| longest_run + day * (quanta + longest_run);
        let position = |day, quantum| RowPosition { day, row: first_row(day) + quantum, first_row: first_row(day) };
        let positions = (0..data.periods).map(|period| position(period / quanta, period % quanta)).collect();
        let block = Block {
            attending: vec![StudentSet::default(); data.event_count()],
            taken: vec![StudentSet::default(); first_row(data.periods / quanta)],
            loads: vec![LabCounts::default(); data.periods / quanta],
        };
        let blocks = vec![block; problem.students.len().div_ceil(StudentSet::CAPACITY)];
        let mut days = Self { blocks, positions, quanta, longest_run, weights };
        StudentIndex::all(problem.students.len()).for_each(|student| days.enter(data, student));
        for (event, period) in fixed {
            days.blocks.iter_mut().for_each(|block| block.fix(block.attending[event], days.positions[period]));
        }
        for &position in days.positions.iter().step_by(quanta) {
            days.blocks.iter_mut().for_each(|block| block.recount(position, quanta));
        }
        days
    }

    fn enter(&mut self, data: &PeriodData, index: StudentIndex) {
        let (student, (block, alone)) = (&data.problem.students[index], StudentSet::of(index));
        let block = &mut self.blocks[block];
        student.events.iter().for_each(|&event| block.attending[event] = block.attending[event] | alone);
        if student.agenda.commitments.is_empty() {
            return;
        }
        for (_, position) in
            self.positions.iter().enumerate().filter(|&(period, _)| student.agenda.busy.contains(data.slot(period)))
        {
            block.taken[position.row] = block.taken[position.row] | alone;
            block.loads[position.day].never_lone = block.loads[position.day].never_lone | alone;
        }
    }

    /// What it adds to put `event` in `period`, or to take it out if it is there.
    #[inline(always)]
    pub fn flip_cost(&self, event: EventIndex, period: Period) -> i64 {
        let (mut terms, position) = (Terms::default(), self.positions[period]);
        for block in &self.blocks {
            let flipped = block.attending[event];
            block.count_lone(flipped, position, &mut terms);
            block.count_runs(flipped, position, self.longest_run, &mut terms);
            if self.weights.idle != 0 {
                block.count_idle(flipped, position, self.quanta, &mut terms);
            }
        }
        terms.weigh(&self.weights)
    }

    /// What `shifts` add. They concern no period but these two, which may be the same.
    #[inline(always)]
    pub fn change(&mut self, shifts: &[Shift], periods: [Period; 2]) -> i64 {
        let (mut terms, [one, other]) = (Terms::default(), [self.positions[periods[0]], self.positions[periods[1]]]);
        for block in &mut self.blocks {
            let [in_one, in_other] = block.flipped(shifts, periods);
            // Those who move within a day have as many labs on it as before.
            let staying = if one.day == other.day { in_one & in_other } else { StudentSet::default() };
            block.count_lone(in_one ^ staying, one, &mut terms);
            block.count_lone(in_other ^ staying, other, &mut terms);
            block.count_runs(in_one, one, self.longest_run, &mut terms);
            if self.weights.idle != 0 {
                block.count_idle(in_one, one, self.quanta, &mut terms);
            }
            let before = block.taken[one.row];
            block.taken[one.row] = before ^ in_one;
            block.count_runs(in_other, other, self.longest_run, &mut terms);
            if self.weights.idle != 0 {
                block.count_idle(in_other, other, self.quanta, &mut terms);
            }
            block.taken[one.row] = before;
        }
        terms.weigh(&self.weights)
    }

    /// Makes `shifts`, which are as for [`Self::change`].
    #[inline(always)]
    pub fn shift(&mut self, shifts: &[Shift], periods: [Period; 2]) {
        let [one, other] = [self.positions[periods[0]], self.positions[periods[1]]];
        for block in &mut self.blocks {
            let [in_one, in_other] = block.flipped(shifts, periods);
            block.taken[one.row] = block.taken[one.row] ^ in_one;
            block.taken[other.row] = block.taken[other.row] ^ in_other;
            block.recount(one, self.quanta);
            if other.day != one.day {
                block.recount(other, self.quanta);
            }
        }
    }
}

#[derive(Default)]
struct Terms {
    lone_day: LaneCounts,
    long_run: LaneCounts,
    idle: LaneCounts,
}

impl Terms {
    #[inline(always)]
    fn weigh(self, weights: &Comfort) -> i64 {
        let idle = if weights.idle == 0 { 0 } else { i64::from(weights.idle) * self.idle.sum() };
        i64::from(weights.lone_day) * self.lone_day.sum() + i64::from(weights.long_run) * self.long_run.sum() + idle
    }
}

impl Block {
    fn fix(&mut self, students: StudentSet, position: RowPosition) {
        let load = &mut self.loads[position.day];
        load.never_lone = load.never_lone | students & self.taken[position.row];
        self.taken[position.row] = self.taken[position.row] | students;
    }

    /// Who comes to or leaves each of the two periods. Nobody does the second, if they are the same.
    #[inline(always)]
    fn flipped(&self, shifts: &[Shift], [one, other]: [Period; 2]) -> [StudentSet; 2] {
        let (mut in_one, mut in_other) = (StudentSet::default(), StudentSet::default());
        for shift in shifts {
            if shift.touches(one) {
                in_one = in_one ^ self.attending[shift.event];
            }
            if one != other && shift.touches(other) {
                in_other = in_other ^ self.attending[shift.event];
            }
        }
        [in_one, in_other]
    }

    #[inline(always)]
    fn recount(&mut self, position: RowPosition, quanta: usize) {
        let load = &mut self.loads[position.day];
        let [mut any, mut several, mut many] = [load.never_lone; 3];
        for &taken in &self.taken[position.first_row..][..quanta] {
            (any, several, many) = (any | taken, several | any & taken, many | several & taken);
        }
        (load.none, load.one, load.two) = (!any, any ^ several, several ^ many);
    }

    #[inline(always)]
    fn count_lone(&self, flipped: StudentSet, position: RowPosition, terms: &mut Terms) {
        let load = &self.loads[position.day];
        terms.lone_day.add(flipped & (load.none | load.two & self.taken[position.row]));
        terms.lone_day.subtract(flipped & load.one);
    }

    /// A run costs one for each stretch in it that is a quantum longer than `longest`.
    #[inline(always)]
    fn count_runs(&self, flipped: StudentSet, position: RowPosition, longest: usize, terms: &mut Terms) {
        let rows = &self.taken[position.row - longest..=position.row + longest];
        let (mut behind, leaving) = (flipped, rows[longest]);
        for back in 0..longest + 1 {
            let mut filled = behind;
            for &ahead in &rows[longest + 1..2 * longest + 1 - back] {
                filled = filled & ahead;
            }
            terms.long_run.add(filled & !leaving);
            terms.long_run.subtract(filled & leaving);
            behind = behind & rows[longest.saturating_sub(back + 1)];
        }
    }

    #[inline(always)]
    fn count_idle(&self, flipped: StudentSet, position: RowPosition, quanta: usize, terms: &mut Terms) {
        let (earlier, rest) = self.taken[position.first_row..][..quanta].split_at(position.row - position.first_row);
        let (leaving, later) = (rest[0], &rest[1..]);
        let union = |rows: &[StudentSet]| rows.iter().fold(StudentSet::default(), |all, &row| all | row);
        let (before, after) = (flipped & union(earlier), flipped & union(later));
        terms.idle.add(before & after & leaving);
        terms.idle.subtract(before & after & !leaving);
        // At the end of their day, the quantum brings or takes the whole gap up to their nearest one.
        count_gap(before & !after, earlier.iter().rev(), leaving, &mut terms.idle);
        count_gap(after & !before, later.iter(), leaving, &mut terms.idle);
    }
}

/// Counts the `rows` until each of those `waiting` has one taken: against `idle` if they are `leaving`, else for it.
#[inline(always)]
fn count_gap<'a>(
    mut waiting: StudentSet,
    rows: impl Iterator<Item = &'a StudentSet>,
    leaving: StudentSet,
    idle: &mut LaneCounts,
) {
    for &taken in rows {
        waiting = waiting & !taken;
        idle.add(waiting & !leaving);
        idle.subtract(waiting & leaving);
    }
}
