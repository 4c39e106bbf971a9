//! Annealing on all objectives at once. Each move that a forecast finds promising is reseated by a flow.

use crate::search::state::{Mark, SectionIndex};
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::Hybrid;
use super::keeper::Keeper;
use super::market::Market;
use super::moves::Mover;
use super::schedule::Schedule;
use super::weights::Weights;
use crate::model::{EventIndex, Rank, Scores};
use crate::search::Rng;
use crate::search::breeder::Task;

/// Moves in a burst, besides one for each section.
const LEAST_BURST: usize = 10;

/// The markets of every event, and the weights that they go by.
struct Markets<const W: usize> {
    by_event: Vec<Vec<Market<W>>>,
    weights: Weights,
}

impl<const W: usize> Hybrid<'_, W> {
    /// Reseats every event once, and returns the markets with their prices.
    fn open_markets(&mut self, weights: Weights, task: &mut Task) -> Markets<W> {
        let layout = self.state.layout;
        let by_event = layout.problem.event_indices().map(|event| Market::all_of(&self.state, event)).collect();
        let mut markets = Markets { by_event, weights };
        self.state.roll.track_discomfort(true);
        self.sweep(&mut markets, false, task);
        markets
    }

    /// Anneals, ends on the best timetable seen, and evens out its sections.
    pub fn polish(&mut self, weights: Weights, moves: u32, heat: (f64, f64), task: &mut Task) {
        let mut keeper = Keeper::new(self.rank(task));
        let start = self.state.mark();
        let mut markets = self.open_markets(weights, task);
        self.keep(&mut keeper, start, task);
        let mut schedule = Schedule::new(moves, heat, weights.nuisance, self.deadline);
        'walk: while let Some(event) = self.draw_event(&weights, &mut task.rng).filter(|_| task.control.proceed()) {
            let mark = self.state.mark();
            self.reseat(&mut markets, event, false, task);
            self.keep(&mut keeper, mark, task);
            // Moves come in bursts on one event, whose tables then stay fresh.
            for _ in 0..LEAST_BURST + self.state.board.sections(event).len() {
                let Some(allowance) = schedule.next_allowance(&mut task.rng).filter(|_| task.control.proceed()) else {
                    break 'walk;
                };
                let mark = self.state.mark();
                match self.try_move(&mut markets, event, allowance, task) {
                    Some(()) => self.keep(&mut keeper, mark, task),
                    None => self.state.rollback(mark),
                }
            }
        }
        keeper.finish(&mut self.state);
        let (mark, before) = (self.state.mark(), self.rank(task));
        for evenly in [false, true] {
            self.sweep(&mut markets, evenly, task);
        }
        // The weights may have traded a conflict for changes, which only the walk may do.
        if self.rank(task) > before {
            self.state.rollback(mark);
        }
        self.state.roll.track_discomfort(false);
    }

    fn keep(&mut self, keeper: &mut Keeper<Rank>, mark: Mark, task: &Task) {
        let rank = self.rank(task);
        if rank < keeper.best {
            self.offer_now_and_then(task);
        }
        keeper.commit(&mut self.state, mark, rank);
    }

    fn rank(&self, task: &Task) -> Rank {
        task.objectives.rank(&self.state.scores())
    }

    /// An event, with a chance in proportion to its sections. Where changes lead, mostly one that has changed.
    fn draw_event(&self, weights: &Weights, rng: &mut Rng) -> Option<EventIndex> {
        let board = &self.state.board;
        if weights.leads(weights.changes) && self.state.roll.changes() > 0 && rng.random_ratio(7, 8) {
            let changed =
                SectionIndex::all(board.sittings().len()).filter(|&section| self.state.roll.changes_of(section) > 0);
            return changed.choose(rng).map(|section| board[section].event);
        }
        board.sittings().choose(rng).map(|sitting| sitting.event)
    }

    fn sweep(&mut self, markets: &mut Markets<W>, evenly: bool, task: &mut Task) {
        let mut events: Vec<_> = self.state.layout.problem.event_indices().collect();
        events.shuffle(&mut task.rng);
        for event in events.into_iter().take_while(|_| task.control.proceed()) {
            self.reseat(markets, event, evenly, task);
        }
    }

    fn reseat(&mut self, markets: &mut Markets<W>, event: EventIndex, evenly: bool, task: &Task) {
        for market in &mut markets.by_event[event] {
            let (mark, before) = (self.state.mark(), self.state.scores());
            market.reseat(&mut self.state, &markets.weights, evenly, task.control);
            market.keep(&self.state, &markets.weights);
            // A flow sees no overlap deeper than two, so it can be wrong where students are hopelessly overbooked.
            if markets.weights.gap(&self.state.scores(), &before) > 0.0 {
                self.state.rollback(mark);
            }
        }
    }

    /// Makes one move in `event`. `None` if it fails, or costs more than `allowance`.
    fn try_move(&mut self, markets: &mut Markets<W>, event: EventIndex, allowance: f64, task: &mut Task) -> Option<()> {
        let (Markets { by_event, weights }, staff) = (markets, self.state.board.staff_minutes());
        self.plan.clear();
        self.propose_polish(event, weights, &mut task.rng)?;
        (self.plan.has_enough(&self.state) && !self.plan.is_idle(&self.state)).then_some(())?;
        let mut events: Vec<_> = self.plan.touched().iter().map(|&section| self.state.board[section].event).collect();
        events.sort_unstable();
        events.dedup();
        let mut forecast = weights.staff * (self.state.board.staff_minutes() as f64 - staff as f64);
        for &event in &events {
            let markets = by_event[event].iter_mut();
            forecast += markets.map(|market| market.forecast(&self.state, self.plan.touched(), weights)).sum::<f64>();
        }
        (forecast <= allowance).then_some(())?;

        let before = Scores { staff_minutes: staff, ..self.state.scores() };
        self.waiting.clear();
        self.plan.carry_out(&mut self.state, |_, _, _| true, &mut self.waiting);
        self.seat_anyhow(&mut task.rng)?;
        for &event in &events {
            by_event[event].iter_mut().for_each(|market| market.reseat(&mut self.state, weights, false, task.control));
        }
        (weights.gap(&self.state.scores(), &before) <= allowance).then_some(())?;
        for &event in &events {
            by_event[event].iter_mut().for_each(|market| market.keep(&self.state, weights));
        }
        Some(())
    }

    /// Seats all who wait, at any cost, for a flow to start from.
    fn seat_anyhow(&mut self, rng: &mut Rng) -> Option<()> {
        let (parties, state) = (&self.state.layout.parties, &mut self.state);
        self.waiting.sort_by_key(|&party| std::cmp::Reverse(parties[party].size));
        self.waiting.retain(|&party| {
            let mut sections = state.board.sections(parties[party].event).iter().copied();
            let roomy = sections.find(|&section| state.board.can_take(section, parties[party].size));
            roomy.map(|section| state.seat(party, section)).is_none()
        });
        self.seat_waiting(u64::MAX, rng)
    }

    fn propose_polish(&mut self, event: EventIndex, weights: &Weights, rng: &mut Rng) -> Option<()> {
        let mut mover = Mover { state: &mut self.state, plan: &mut self.plan, rng };
        let mut section = mover.any_section(event)?;
        if weights.changes > 0.0 {
            // Sections that have changed already are the cheapest to move again.
            let rivals = [(); 3].map(|()| mover.any_section(event)).into_iter().flatten();
            section = rivals.max_by_key(|&section| mover.state.roll.changes_of(section))?;
        }
        match mover.rng.random_range(0..100) {
            0..15 if weights.changes > 0.0 => mover.reinstate(event),
            0..40 => mover.shift(section),
            40..44 => mover.close(section),
            44..52 if !weights.leads(weights.staff) => mover.add(event),
            44..52 => mover.upgrade(section),
            _ => mover.scatter(section),
        }
    }
}
