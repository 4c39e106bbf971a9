//! Saves staff: moves sections to better rooms until one can close, then removes the conflicts that this makes.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::Hybrid;
use super::neighbourhood::Neighbourhood;
use super::reduce_conflicts::ConflictRun;
use crate::model::EventIndex;
use crate::search::Rng;
use crate::search::costs::NO_SEAT;
use crate::search::data::CohortIndex;
use crate::search::operators::Task;
use crate::search::state::{SectionIndex, State};

/// Moves tried on the way to closing one section.
const UPGRADE_TRIES: usize = 120;
/// Moves in which the conflicts that a saving has made must go again.
const RECOVERY_MOVES: f64 = 300.0;

impl Hybrid<'_> {
    /// Saves staff in each cohort for as long as that adds no conflicts.
    pub fn reduce_staff(&mut self, task: &mut Task) {
        let data = self.state.data;
        let mut cohorts: Vec<_> = data.cohort_indices().collect();
        cohorts.shuffle(&mut task.rng);
        self.state.close_all_needless();
        for cohort in cohorts {
            let may_save =
                |state: &State| data[cohort].events.iter().any(|&event| costs_more_than_it_must(state, event));
            while may_save(&self.state) && task.control.proceed() && self.save_on(cohort, task) {
                self.offer_now_and_then(task);
            }
        }
    }

    /// One try at fewer staff minutes. False if it brought none.
    fn save_on(&mut self, cohort: CohortIndex, task: &mut Task) -> bool {
        let (start, conflicts, staff) = (self.state.mark(), self.state.conflicts(), self.state.staff_minutes());
        self.selector.tolerate(self.state.conflicted.students());
        let saves = (0..UPGRADE_TRIES * self.state.data[cohort].events.len()).any(|_| {
            let mark = self.state.mark();
            if self.economise(cohort, &mut task.rng).is_none() {
                self.state.rollback(mark);
            }
            self.state.staff_minutes() < staff
        });
        if !saves {
            self.state.rollback(start);
        } else if self.state.conflicts() > conflicts {
            let before = self.state.snapshot_at(start);
            let run = ConflictRun {
                moves: (RECOVERY_MOVES * task.params.effort) as u32,
                most_staff: staff - 1,
                ..ConflictRun::cool(conflicts)
            };
            if self.state.data[cohort].keeps_groups() {
                self.regroup(&[cohort], run, task);
            }
            self.reduce_conflicts(run, task);
            if self.state.conflicts() > conflicts {
                self.state.restore(&before);
            }
        }
        self.state.commit();
        self.state.staff_minutes() < staff
    }

    /// Closes a group that the seats allow, or else makes a move that brings that nearer.
    fn economise(&mut self, cohort: CohortIndex, rng: &mut Rng) -> Option<()> {
        let (data, staff) = (self.state.data, self.state.staff_minutes());
        let event = *data[cohort].events.choose(rng)?;
        // A kept group can use only as many seats as its smallest room has.
        let seats_of = |state: &State| {
            let sections = state.placements.sections(event).iter();
            (state.placements.seats(event), sections.map(|&section| state.placements[section].seats).sum::<u32>())
        };
        let (closable, seats) = (closable(&self.state, event, rng), seats_of(&self.state));
        let bottleneck = bottleneck(&self.state, event, rng);
        let mut moves = Neighbourhood::new(&mut self.state, &mut self.section_move, rng);
        match (closable.filter(|_| moves.rng.random_ratio(7, 8)), bottleneck) {
            (Some(section), _) => moves.close(section),
            (None, Some(section)) if moves.rng.random_ratio(1, 4) => moves.exchange(section),
            (None, Some(section)) if moves.rng.random_ratio(3, 4) => moves.upgrade(section),
            _ => moves.any_section(event).and_then(|section| moves.upgrade(section)),
        }?;
        let is_nearer = self.state.staff_minutes() < staff || seats_of(&self.state) > seats;
        (is_nearer && self.section_move.is_worth_trying(&self.state)).then_some(())?;
        self.section_move.staff(&mut self.state, &self.weights, rng).then_some(())?;
        self.unseated.clear();
        let is_kept = |state: &State, event| state.data.cohort_of(event).keeps_groups();
        self.section_move.announce(
            &mut self.state,
            |state, own, new| is_kept(state, new.event) || state.conflicts_at(own, new) == 0,
            &mut self.unseated,
        );
        if data[cohort].keeps_groups() {
            self.seat_in_any_free_seat();
        }
        self.seat_unseated(NO_SEAT - 1, rng)
    }
}

/// Whether `event` has more staff than it would need in its best room.
fn costs_more_than_it_must(state: &State, event: EventIndex) -> bool {
    let (own, placements) = (&state.data.events[event], &state.placements);
    let staff: u64 =
        placements.sections(event).iter().map(|&section| u64::from(placements.option(section).staff)).sum();
    let by_seat = own
        .options
        .iter()
        .map(|option| (u64::from(own.students) * u64::from(option.staff)).div_ceil(option.seats.max(1).into()));
    own.may_open && by_seat.min().is_some_and(|least| staff > least)
}

/// A section of `event` whose kept group has more seats in another event, most likely in many.
fn bottleneck(state: &State, event: EventIndex, rng: &mut Rng) -> Option<SectionIndex> {
    let placements = &state.placements;
    let larger_siblings = |&section: &SectionIndex| {
        let own = &placements[section];
        placements.of_group(own.group).iter().filter(|sibling| sibling.is_open && sibling.seats > own.seats).count()
    };
    let sections = Some(placements.sections(event)).filter(|_| state.data.cohort_of(event).keeps_groups())?;
    sections.choose_weighted(rng, |section| larger_siblings(section).pow(2)).ok().copied()
}

/// A section whose seats the event can spare, most likely one with few students for its staff.
fn closable(state: &State, event: EventIndex, rng: &mut Rng) -> Option<SectionIndex> {
    let (placements, own) = (&state.placements, &state.data.events[event]);
    let spare = placements.seats(event).saturating_sub(own.students);
    let sections =
        placements.sections(event).iter().copied().filter(|_| placements.sections(event).len() > own.min_sections);
    let candidates =
        sections.filter(|&section| placements.usable_seats(section) <= spare && placements[section].pin.is_none());
    candidates.min_by_key(|&section| {
        (placements[section].students + 1) * rng.random_range(16..48) / placements.option(section).staff.max(1)
    })
}
