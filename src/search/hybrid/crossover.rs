//! Crossover with events as genes. Events that compete for a room or a rule are inherited together.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::Hybrid;
use super::weights::Weights;
use crate::model::{EventIndex, Objective, Timetable};
use crate::search::breeder::Task;
use crate::search::{Focus, Solution};

/// How often events come from the other parent where neither is clearly better.
const UNDECIDED_SHARE: f64 = 0.3;
/// How often the worse of the two is taken all the same.
const CONTRARY_SHARE: f64 = 0.05;

/// What each event costs in a parent, in the order of the objectives.
type Burdens = Vec<[i64; 4]>;

impl<const W: usize> Hybrid<'_, W> {
    /// Starts from `better`, and takes from `other` mostly the groups of events that cost less there.
    pub fn recombine(&mut self, better: &Solution, other: &Solution, task: &mut Task) {
        let theirs = (better != other).then(|| {
            self.state.load_valid(other);
            self.burdens(task)
        });
        self.state.load_valid(better);
        if task.focus == Focus::Polish {
            self.aim.excuse(self.state.roll.clashing());
        }
        let Some(theirs) = theirs else { return };
        let ours = self.burdens(task);
        let mut events: Vec<_> = self.state.layout.problem.event_indices().collect();
        events.shuffle(&mut task.rng);
        let mut is_decided = vec![false; events.len()];
        for event in events {
            if is_decided[event] || !task.control.proceed() {
                continue;
            }
            let mark = self.state.mark();
            let group = self.clear_way(event, &other.timetable);
            let total = |burdens: &Burdens| -> [i64; 4] {
                std::array::from_fn(|level| group.iter().map(|&event| burdens[event][level]).sum())
            };
            let share = match total(&theirs).cmp(&total(&ours)) {
                std::cmp::Ordering::Less => 1.0 - CONTRARY_SHARE,
                std::cmp::Ordering::Equal => UNDECIDED_SHARE,
                std::cmp::Ordering::Greater => CONTRARY_SHARE,
            };
            if !(task.rng.random_bool(share) && group.iter().all(|&event| self.state.adopt(event, &other.timetable))) {
                self.state.rollback(mark);
            }
            group.into_iter().for_each(|event| is_decided[event] = true);
            self.state.commit();
        }
    }

    /// Clears `first`, the events in the way of its sections in `donor`, those in the way of theirs, and so on.
    pub fn clear_way(&mut self, first: EventIndex, donor: &Timetable) -> Vec<EventIndex> {
        let (mut group, mut rivals, mut done) = (vec![first], Vec::new(), 0);
        self.state.clear_event(first);
        while let Some(&event) = group.get(done) {
            for section in donor.sections_of(event) {
                let Some(site) = self.state.layout.site(event, section.place) else { continue };
                self.state.board.find_rivals(event, site, section.students.len() as u32, 1, &mut rivals);
                for &(rival, _) in &rivals {
                    let rival = self.state.board[rival];
                    if !rival.is_pinned && !group.contains(&rival.event) {
                        group.push(rival.event);
                        self.state.clear_event(rival.event);
                    }
                }
            }
            done += 1;
        }
        group
    }

    fn burdens(&self, task: &Task) -> Burdens {
        let (state, parties) = (&self.state, &self.state.layout.parties);
        let comfort_alone = Weights { comfort: 1.0, ..Weights::default() };
        let discomfort = |section| {
            let (hours, place) = (state.roll.hours(section), state.roll.place(section));
            state
                .roll
                .members(section)
                .iter()
                .map(|&party| comfort_alone.of_seat(state, party, Some(hours), place, hours) as i64)
                .sum::<i64>()
        };
        let burden = |event, objective| -> i64 {
            let sections = state.board.sections(event).iter().copied();
            match (objective, task.focus) {
                (Objective::Conflicts, _) => {
                    parties.of_event(event).map(|party| i64::from(state.own_overlap(party))).sum()
                }
                (Objective::Changes, _) => self.changes_in(event) as i64,
                (Objective::Staff, Focus::Polish) => {
                    sections.map(|section| state.board.venue(section).staff_minutes as i64).sum()
                }
                (Objective::Comfort, Focus::Polish) => sections.map(discomfort).sum(),
                _ => 0,
            }
        };
        let of_event = |event| {
            let mut burdens = task.objectives.order().iter().map(|&objective| burden(event, objective));
            std::array::from_fn(|_| burdens.next().unwrap_or(0))
        };
        state.layout.problem.event_indices().map(of_event).collect()
    }
}
