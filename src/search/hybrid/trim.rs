//! Saves staff: moves sections to better rooms until one can close, then mends the conflicts that this makes.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Hybrid;
use super::mend::Spell;
use super::moves::Mover;
use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::breeder::Task;
use crate::search::state::{SectionIndex, State};

/// Moves tried on the way to closing one section.
const GROWTH_TRIES: u32 = 120;
/// Moves in which the conflicts that a saving has made must go again.
const RECOVERY_MOVES: f64 = 300.0;

impl<const W: usize> Hybrid<'_, W> {
    /// Trims each event for as long as that adds no conflicts.
    pub fn trim(&mut self, task: &mut Task) {
        let mut events: Vec<_> = self.state.layout.problem.event_indices().collect();
        events.shuffle(&mut task.rng);
        self.state.close_needless_sections();
        for event in events {
            while self.may_save(event) && task.control.proceed() && self.save_on(event, task) {
                self.offer_now_and_then(task);
            }
        }
    }

    /// Whether `event` costs more than its best room would.
    fn may_save(&self, event: EventIndex) -> bool {
        let (rules, board) = (&self.state.layout.events[event], &self.state.board);
        let staff: u64 = board.sections(event).iter().map(|&section| u64::from(board.venue(section).staff)).sum();
        let heads = u64::from(rules.heads);
        let by_seat =
            rules.venues.iter().map(|venue| (heads * u64::from(venue.staff)).div_ceil(venue.seats.max(1).into()));
        self.state.layout.is_free(event) && by_seat.min().is_some_and(|least| staff > least)
    }

    /// One try at fewer staff minutes. False if it brought none.
    fn save_on(&mut self, event: EventIndex, task: &mut Task) -> bool {
        let (before, conflicts, staff) =
            (self.state.snapshot(), self.state.roll.conflicts(), self.state.board.staff_minutes());
        self.aim.excuse(self.state.roll.clashing());
        for _ in 0..GROWTH_TRIES {
            let mark = self.state.mark();
            if self.economise(event, &mut task.rng).is_none() {
                self.state.rollback(mark);
            } else if self.state.board.staff_minutes() < staff {
                let moves = (RECOVERY_MOVES * task.params.effort) as u32;
                self.mend(Spell { moves, most_staff: staff - 1, ..Spell::cool(conflicts) }, task);
                if self.state.roll.conflicts() <= conflicts {
                    return true;
                }
                break;
            }
        }
        self.state.restore(&before);
        false
    }

    /// Closes a section that the seats allow, or else makes a move that brings that nearer.
    fn economise(&mut self, event: EventIndex, rng: &mut Rng) -> Option<()> {
        self.plan.clear();
        let (closable, staff) = (closable(&self.state, event, rng), self.state.board.staff_minutes());
        let seats = self.state.board.seats(event);
        let mut mover = Mover { state: &mut self.state, plan: &mut self.plan, rng };
        match closable.filter(|_| mover.rng.random_ratio(7, 8)) {
            Some(section) => mover.close(section),
            None => mover.any_section(event).and_then(|section| mover.upgrade(section)),
        }?;
        let is_nearer = self.state.board.staff_minutes() < staff || self.state.board.seats(event) > seats;
        (is_nearer && self.plan.has_enough(&self.state)).then_some(())?;
        self.waiting.clear();
        self.plan.carry_out(&mut self.state, State::suits, &mut self.waiting);
        self.seat_waiting(u64::MAX, rng)
    }
}

/// A section whose seats the event can spare, most likely one with few students for its staff.
fn closable<const W: usize>(state: &State<W>, event: EventIndex, rng: &mut Rng) -> Option<SectionIndex> {
    let (board, rules) = (&state.board, &state.layout.events[event]);
    let spare = board.seats(event) - rules.heads;
    let sections = board.sections(event).iter().copied().filter(|_| board.sections(event).len() > rules.min_sections);
    let candidates = sections.filter(|&section| board[section].seats <= spare && !board[section].is_pinned);
    candidates.min_by_key(|&section| {
        (board[section].heads + 1) * rng.random_range(16..48) / board.venue(section).staff.max(1)
    })
}
