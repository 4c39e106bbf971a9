//! The `travel` conflicts between a section and a student's commitments. Those between two sections are left out.

use std::cell::OnceCell;

use super::Seat;
use crate::advice::cause::distinct;
use crate::advice::domains::Time;
use crate::model::{Clock, DayIndex, EventIndex, Problem, SiteIndex};

/// A commitment at a site.
type Visit = (DayIndex, Clock, Clock, SiteIndex);

/// Prices the travel of seats.
pub struct Travel<'a> {
    problem: &'a Problem,
    /// For each event, the sites of its rooms. Empty where travel is left out: a room has no site, or the starts are
    /// not known to the minute.
    sites: Vec<Vec<SiteIndex>>,
    /// For each student, in order and without repeats.
    visits: Vec<OnceCell<Vec<Visit>>>,
}

impl<'a> Travel<'a> {
    /// The travel of `problem`.
    pub fn new(problem: &'a Problem) -> Self {
        let sites_of = |event: EventIndex| {
            let rooms = problem.events[event].rooms.iter().filter(|_| !problem.has_off_grid_starts(event));
            rooms.map(|usage| problem.rooms[usage.room].site).collect::<Option<Vec<_>>>().map_or(Vec::new(), distinct)
        };
        let students = if problem.sites.is_empty() { 0 } else { problem.students.len() };
        Self {
            problem,
            sites: problem.event_indices().map(sites_of).collect(),
            visits: vec![OnceCell::new(); students],
        }
    }

    /// The least quanta of travel that `seat` lacks at `time`, in any of its event's rooms.
    pub fn cost(&self, seat: Seat, time: Time) -> u32 {
        self.sites[seat.event].iter().map(|&site| self.cost_at(site, seat, time)).min().unwrap_or(0)
    }

    fn cost_at(&self, site: SiteIndex, seat: Seat, time: Time) -> u32 {
        let problem = self.problem;
        let visits = self.visits[seat.student].get_or_init(|| {
            let positions = problem.students[seat.student].agenda.commitments.iter();
            let commitments = positions.map(|&position| &problem.commitments[position as usize]);
            distinct(commitments.filter_map(|it| Some((it.day, it.start, it.end, it.site?))))
        });
        let (start, end) = problem.hours(seat.event, time.start);
        let lacking = |&(_, from, to, there): &Visit| {
            let gap = from.max(start).minutes().saturating_sub(to.min(end).minutes());
            problem.calendar().quanta_in(problem.travel_minutes(Some(site), Some(there)).saturating_sub(gap))
        };
        let on_day = |&day: &DayIndex| {
            visits[visits.partition_point(|visit| visit.0 < day)..].iter().take_while(move |visit| visit.0 == day)
        };
        time.days(&problem.events[seat.event]).iter().flat_map(on_day).map(lacking).sum()
    }
}
