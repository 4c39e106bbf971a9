//! Annealing on conflicts: move a section, reseat those whom it affects, and keep the result or take it back.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::keeper::Keeper;
use super::moves::Mover;
use super::schedule::Schedule;
use super::{Chains, Hybrid};
use crate::search::Rng;
use crate::search::breeder::Task;
use crate::search::layout::PartyIndex;
use crate::search::state::State;

/// Students in conflict who are asked whether a move helps them.
const HOPEFULS_ASKED: usize = 48;

/// One spell of annealing.
#[derive(Clone, Copy)]
pub struct Spell {
    pub moves: u32,
    /// The first and the last temperature, in conflicts of a typical section's length.
    pub heat: (f64, f64),
    /// It ends at this many conflicts.
    pub goal: u64,
    /// No move may take the staff minutes above this.
    pub most_staff: u64,
    /// What a change from the published timetable costs, in conflicts.
    pub change_cost: f64,
}

impl Spell {
    /// A spell that barely leaves the timetable it starts from, as yet without moves or limits.
    pub fn cool(goal: u64) -> Self {
        Self { moves: 0, heat: (0.06, 0.03), goal, most_staff: u64::MAX, change_cost: 0.0 }
    }
}

impl<const W: usize> Hybrid<'_, W> {
    /// Reseats everyone in conflict once, without moving a section.
    pub fn reseat_clashing(&mut self, task: &mut Task) {
        for student in self.state.roll.clashing().to_vec() {
            for party in self.aim.hopeful_parties(&self.state, student).collect::<Vec<_>>() {
                let (mark, before) = (self.state.mark(), self.state.roll.conflicts());
                self.state.unseat(party);
                let budget = (before - self.state.roll.conflicts()).checked_sub(1);
                if !budget.is_some_and(|budget| self.chains.seat(&mut self.state, party, budget as u32, &mut task.rng))
                {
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
    pub fn mend(&mut self, spell: Spell, task: &mut Task) {
        let standing =
            |state: &State<W>| (state.roll.conflicts(), if spell.change_cost > 0.0 { state.roll.changes() } else { 0 });
        let mut keeper = Keeper::new(standing(&self.state));
        let mut schedule = Schedule::new(spell.moves, spell.heat, self.typical_length, self.deadline);
        self.state.commit();
        while let Some(allowance) = schedule.next_allowance(&mut task.rng) {
            if keeper.best.0 <= spell.goal || !task.control.proceed() {
                break;
            }
            let Some(party) = self.aim.draw(&self.state, &mut task.rng) else { break };

            let mark = self.state.mark();
            if self.attempt(party, allowance, &spell, &mut task.rng).is_some() {
                let standing = standing(&self.state);
                if standing < keeper.best && task.record.is_none_or(|record| standing.0 < record) {
                    self.offer_now_and_then(task);
                }
                keeper.commit(&mut self.state, mark, standing);
            } else {
                self.state.rollback(mark);
            }
        }
        keeper.finish(&mut self.state);
    }

    /// Makes one move for the sake of `party`. `None` if it fails, or costs more than `allowance`.
    fn attempt(&mut self, party: PartyIndex, allowance: f64, spell: &Spell, rng: &mut Rng) -> Option<()> {
        let (conflicts, changes) = (self.state.roll.conflicts(), self.state.roll.changes());
        self.plan.clear();
        self.waiting.clear();
        if rng.random_ratio(1, 10) {
            self.unseat_week(party, rng);
        } else {
            self.propose(party, spell, rng)?;
            (self.state.board.staff_minutes() <= spell.most_staff && self.plan.has_enough(&self.state)).then_some(())?;
            (!self.plan.is_idle(&self.state)).then_some(())?;
            self.unseat_hopefuls(party, rng);
            self.plan.carry_out(&mut self.state, State::suits, &mut self.waiting);
        }
        self.seat_waiting(conflicts + allowance as u64, rng)?;
        let change_cost = spell.change_cost * (self.state.roll.changes() as f64 - changes as f64);
        (self.state.roll.conflicts() as f64 - conflicts as f64 + change_cost <= allowance).then_some(())
    }

    /// Seats all who wait, unless that takes the conflicts above `limit`.
    pub fn seat_waiting(&mut self, limit: u64, rng: &mut Rng) -> Option<()> {
        let parties = &self.state.layout.parties;
        self.waiting.sort_by_key(|&party| std::cmp::Reverse(parties[party].size));
        for &party in &self.waiting {
            let budget = limit.checked_sub(self.state.roll.conflicts())?.min(Chains::<W>::ANY_COST.into());
            self.chains.seat(&mut self.state, party, budget as u32, rng).then_some(())?;
        }
        (self.state.roll.conflicts() <= limit).then_some(())
    }

    fn propose(&mut self, party: PartyIndex, spell: &Spell, rng: &mut Rng) -> Option<()> {
        let parties = &self.state.layout.parties;
        let (event, home) = (parties[party].event, self.state.roll.home(party)?);
        let other_event = parties[*parties.of_student(parties[party].leader).choose(rng)?].event;
        let may_open = self.state.board.staff_minutes() < spell.most_staff;
        let mut mover = Mover { state: &mut self.state, plan: &mut self.plan, rng };
        let section = mover.any_section(event)?;
        match mover.rng.random_range(0..100) {
            0..35 => mover.serve(party, may_open),
            35..45 => mover.shift(home),
            45..60 => mover.shift(section),
            60..75 => mover.scatter(section),
            75..80 if may_open => mover.add(event),
            75..80 => mover.upgrade(section),
            80..85 if spell.change_cost > 0.0 => mover.reinstate(event),
            80..90 => mover.any_section(other_event).and_then(|section| mover.shift(section)),
            _ => mover.any_section(other_event).and_then(|section| mover.scatter(section)),
        }
    }

    /// Unseats `party` and some other labs of its student, to be seated again in a random order.
    fn unseat_week(&mut self, party: PartyIndex, rng: &mut Rng) {
        let parties = &self.state.layout.parties;
        for &lab in parties.of_student(parties[party].leader) {
            if lab == party || (!parties[lab].is_pinned && rng.random()) {
                self.state.unseat(lab);
                self.waiting.insert(rng.random_range(0..=self.waiting.len()), lab);
            }
        }
    }

    /// Unseats `party`, and the others in conflict whom the planned times suit better.
    fn unseat_hopefuls(&mut self, party: PartyIndex, rng: &mut Rng) {
        let (state, parties) = (&self.state, &self.state.layout.parties);
        self.waiting.push(party);
        let clashing = state.roll.clashing();
        let first = rng.random_range(0..=clashing.len().saturating_sub(HOPEFULS_ASKED));
        for sitting in self.plan.touched().iter().map(|&section| state.board[section]).filter(|sitting| sitting.is_open)
        {
            let hours = state.hours_at(sitting.event, sitting.site.start);
            for other in clashing[first..]
                .iter()
                .take(HOPEFULS_ASKED)
                .filter_map(|&student| parties.find(student, sitting.event))
            {
                let gains = state.overlap(other, state.own_hours(other), hours) < state.own_overlap(other);
                if gains && !parties[other].is_pinned && !self.waiting.contains(&other) {
                    self.waiting.push(other);
                }
            }
        }
        for &party in &self.waiting {
            self.state.unseat(party);
        }
    }
}
