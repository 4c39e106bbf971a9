//! Timetables in which students may clash: completing one, and annealing its conflicts away.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::budget::{Budget, between, tolerance};
use super::data::{Period, PeriodData};
use super::partial::{EventPeriods, PartialTimetable, Shift};
use crate::model::EventIndex;
use crate::search::{Blocker, Control, Obstacle, Rng};

/// Completion gives up after so many placements for each event.
const PLACEMENTS_PER_EVENT: usize = 200;
/// The placements that completion is sure of, however few the events, and even when told to stop.
const LEAST_PLACEMENTS: usize = 2000;
/// The share of forced placements that go anywhere, which breaks cycles of ejections.
const NOISE: f64 = 0.05;
/// The temperature at the end, where a move that adds one conflict is all but never made.
const COLD: f32 = 0.15;
/// The temperature at the start, as a share of the students that two neighbours have in common.
const HOT: f32 = 0.5;
/// Moves between two looks at the budget.
const BATCH: u64 = 250;
/// So many of these moves take as long as a step of the other searches.
const MOVES_PER_STEP: u64 = 2;

/// A partial timetable and its conflicts.
pub struct ConflictAnnealing<'a> {
    data: &'a PeriodData,
    partial: PartialTimetable<'a>,
    /// By period, then event: the conflicts that the event has or would have there.
    costs: Vec<Vec<i32>>,
    conflicts: i64,
}

impl<'a> ConflictAnnealing<'a> {
    /// Counts the conflicts of `partial`.
    pub fn new(data: &'a PeriodData, partial: PartialTimetable<'a>) -> Self {
        let busy_in = |period| data.events().map(|event| data.busy_students(event, period) as i32).collect();
        let mut annealing = Self { data, partial, costs: (0..data.periods).map(busy_in).collect(), conflicts: 0 };
        for event in data.events() {
            annealing.count(Shift { event, from: None, to: annealing.partial.times()[event] });
        }
        annealing
    }

    /// The partial timetable as it stands.
    pub fn into_partial(self) -> PartialTimetable<'a> {
        self.partial
    }

    /// The conflicts of the placed events.
    pub fn conflicts(&self) -> u64 {
        self.conflicts.unsigned_abs()
    }

    /// Moves a placed `event` to one of its allowed periods, if the rules let it and no conflict is added.
    pub fn move_if_harmless(&mut self, event: EventIndex, to: Period) {
        let from = self.partial.times()[event];
        if from.is_some_and(|from| from != to && self.costs[to][event] <= self.costs[from][event]) {
            self.make(&[Shift { event, from, to: Some(to) }]);
        }
    }

    /// Places every event, each where it has the fewest conflicts. One that fits nowhere ejects
    /// those that have been ejected least often. The error says what stood in the way.
    pub fn complete(&mut self, rng: &mut Rng, control: &Control) -> Result<(), Vec<Blocker>> {
        let mut blocked = vec![[0; 2]; self.data.event_count()];
        let mut ejections = vec![0_u32; self.data.event_count()];
        let assured = LEAST_PLACEMENTS + self.partial.unplaced().len();
        for placement in 0..assured + PLACEMENTS_PER_EVENT * self.data.event_count() {
            let Some(&event) = self.partial.unplaced().choose(rng) else { return Ok(()) };
            if !control.proceed() && placement > assured {
                break;
            }
            let period = self.least_harm(event, &ejections, rng);
            let ejected: Vec<_> = self.in_the_way(event, period, &ejections).collect();
            for (other, obstacle) in ejected {
                blocked[event][usize::from(obstacle == Obstacle::Order)] += 1;
                ejections[other] += 1;
                let from = self.partial.remove(other);
                self.count(Shift { event: other, from, to: None });
            }
            self.make(&[Shift { event, from: None, to: Some(period) }]);
        }
        let blockers = self.data.events().zip(blocked).flat_map(|(event, [rooms, order])| {
            [(Obstacle::Rooms, rooms), (Obstacle::Order, order)].map(|(obstacle, times)| Blocker {
                event,
                obstacle,
                times,
            })
        });
        if self.partial.unplaced().is_empty() { Ok(()) } else { Err(blockers.filter(|it| it.times > 0).collect()) }
    }

    fn least_harm(&self, event: EventIndex, ejections: &[u32], rng: &mut Rng) -> Period {
        let periods = &self.data.allowed[event];
        let harms = periods.iter().map(|&period| {
            let in_the_way = self.in_the_way(event, period, ejections);
            let ejected: u32 = in_the_way.map(|(other, _)| 1 + ejections[other.get()]).sum();
            (ejected, self.costs[period][event], rng.random::<u32>(), period)
        });
        match harms.min() {
            Some((ejected, .., period)) if ejected == 0 || !rng.random_bool(NOISE) => period,
            _ => periods[rng.random_range(0..periods.len())],
        }
    }

    fn in_the_way(
        &self,
        event: EventIndex,
        period: Period,
        ejections: &[u32],
    ) -> impl Iterator<Item = (EventIndex, Obstacle)> {
        let rival = self.partial.rivals(event, period, |_| false).min_by_key(|rival| ejections[rival.get()]);
        let disordered = self.partial.out_of_order(event, period).map(|other| (other, Obstacle::Order));
        disordered.chain(rival.map(|rival| (rival, Obstacle::Rooms)))
    }

    /// Anneals a timetable that leaves no event out, and gives the fewest conflicts and their times. `enough` ends it early.
    pub fn anneal(mut self, enough: u64, budget: &mut Budget, rng: &mut Rng) -> (u64, EventPeriods) {
        let hot = (HOT * self.data.graph.mean_shared()).max(COLD);
        let (mut fewest, mut best) = (self.conflicts(), self.partial.times().clone());
        while let Some(progress) = budget.spend(BATCH / MOVES_PER_STEP).filter(|_| fewest > enough) {
            let temperature = between((hot, COLD), progress);
            for _ in 0..BATCH {
                self.try_move(tolerance(temperature, rng) as i32, rng);
                if self.conflicts() < fewest {
                    fewest = self.conflicts();
                    best.clone_from(self.partial.times());
                }
            }
        }
        (fewest, best)
    }

    /// Moves a random event to a random period, or swaps it with an event there: one whose room it needs, if any.
    fn try_move(&mut self, tolerated: i32, rng: &mut Rng) {
        let event = EventIndex::new(rng.random_range(0..self.data.event_count()));
        let (Some(from), Some(&to)) = (self.partial.times()[event], self.data.allowed[event].choose(rng)) else {
            return;
        };
        if from == to {
            return;
        }
        let shift = Shift { event, from: Some(from), to: Some(to) };
        let added = self.costs[to][event] - self.costs[from][event];
        let rival = self.partial.random_rival(event, to, |_| false, rng);
        if rival.is_none() && added <= tolerated && self.make(&[shift]) {
            return;
        }
        if let Some(other) = rival.or_else(|| self.partial.events_in(to).choose(rng)) {
            let added = added + self.costs[from][other] - self.costs[to][other] - 2 * self.shared(event, other);
            if added <= tolerated && self.data.allowed[other].binary_search(&from).is_ok() {
                self.make(&[shift, Shift { event: other, from: Some(to), to: Some(from) }]);
            }
        }
    }

    fn shared(&self, one: EventIndex, other: EventIndex) -> i32 {
        i32::from(self.data.graph.shared(one, other))
    }

    fn make(&mut self, shifts: &[Shift]) -> bool {
        let made = self.partial.shift(shifts);
        if made {
            shifts.iter().for_each(|&shift| self.count(shift));
        }
        made
    }

    fn count(&mut self, Shift { event, from, to }: Shift) {
        let problem = &self.data.problem;
        for (period, sign) in [(from, -1), (to, 1)] {
            let Some(costs) = period.map(|period| &mut self.costs[period]) else { continue };
            let own = costs[event];
            self.conflicts += i64::from(sign * own);
            for &student in &problem.events[event].students {
                problem.students[student].events.iter().for_each(|&other| costs[other] += sign);
            }
            costs[event] = own;
        }
    }
}
