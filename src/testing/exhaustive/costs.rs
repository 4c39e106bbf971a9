//! What the sections opened so far cost.

use super::fit::follows;
use super::{Candidate, Exhaustive, Opened};
use crate::model::{Clock, DayIndex, Objective, Period, SiteIndex, StudentIndex};

impl Exhaustive<'_> {
    /// The score that is being made small.
    pub(super) fn score(&self, conflicts: u64) -> u64 {
        let staff = |Opened { at, .. }: &Opened| at.days.len() as u64 * u64::from(self.minutes(at) * at.usage.staff);
        match self.objective {
            Objective::Conflicts => conflicts,
            Objective::Staff => self.sections.iter().map(staff).sum(),
            Objective::Preferences => self.sections.iter().map(|section| self.preferences(section)).sum(),
            Objective::Changes | Objective::Comfort => panic!("exhaustive search does not count {:?}", self.objective),
        }
    }

    fn preferences(&self, Opened { at, students }: &Opened) -> u64 {
        let problem = self.problem;
        let students = students.iter().map(|&student| &problem.students[student].id);
        let people = students.chain(at.teachers.iter().map(|&teacher| &problem.teachers[teacher].spec.id));
        let wishes = people.filter_map(|person| problem.wishes(person, &problem.events[at.event].spec));
        let first = problem.calendar().days[at.days.first()];
        wishes.map(|wishes| u64::from(wishes.rank(first, (at.start, at.end)) - 1).pow(2)).sum()
    }

    /// The conflicts of every kind that `student` has so far.
    pub(super) fn conflicts_of(&self, student: StudentIndex) -> u64 {
        let person = &self.problem.students[student];
        let seats = self.sections.iter().filter(|section| section.students.contains(&student));
        let mut present = Vec::from_iter(seats.map(|section| section.at));
        let attended = present.len();
        if let Some(teacher) = person.teacher.filter(|_| !person.events.is_empty()) {
            present.extend(self.sections.iter().map(|section| section.at).filter(|at| at.teachers.contains(&teacher)));
        }
        let busy = present.iter().map(|at| u64::from(person.agenda.busy.count_all(&at.days, at.quanta.clone())));
        let waits = self.waiting.iter().filter(|&&(_, waiter)| waiter == student);
        let labs = &present[..attended];
        busy.sum::<u64>()
            + over_pairs(&present, |a, b| a.days_with(b) * a.quanta_with(b))
            + self.travel(student, labs)
            + self.limits(labs)
            + over_pairs(labs, |a, b| self.order(a, b) + self.order(b, a))
            + waits.map(|&(event, _)| self.problem.events[event].waiting_cost()).sum::<u64>()
    }

    fn travel(&self, student: StudentIndex, labs: &[&Candidate]) -> u64 {
        if self.problem.sites.is_empty() {
            return 0;
        }
        let lacking = |lab: &Candidate, start: Clock, end: Clock, site: Option<SiteIndex>| {
            let gap = lab.gap_to(start, end).max(0) as u32;
            self.quanta(self.problem.travel_minutes(lab.site, site).saturating_sub(gap))
        };
        let listed =
            self.problem.students[student].agenda.commitments.iter().map(|&at| &self.problem.commitments[at as usize]);
        let mut rows = Vec::from_iter(listed.map(|busy| (busy.day, busy.start, busy.end, busy.site)));
        rows.sort_unstable();
        rows.dedup();
        let to_row = |(day, start, end, site)| {
            labs.iter().filter(move |lab| lab.days.has(day)).map(move |lab| lacking(lab, start, end, site))
        };
        rows.into_iter().flat_map(to_row).sum::<u64>()
            + over_pairs(labs, |a, b| a.days_with(b) * lacking(a, b.start, b.end, b.site))
    }

    fn limits(&self, labs: &[&Candidate]) -> u64 {
        let mut beyond = 0;
        for limit in &self.problem.limits {
            let period = |day: DayIndex| match limit.spec.per {
                Period::Day => day.get() as i32,
                Period::Week => self.problem.calendar().week_of(day),
            };
            let counted = labs.iter().filter(|lab| limit.events.contains(&lab.event));
            let mut meetings =
                Vec::from_iter(counted.flat_map(|lab| lab.days.iter().map(|&day| (period(day), self.minutes(lab)))));
            meetings.sort_unstable();
            for shortest_first in meetings.chunk_by(|a, b| a.0 == b.0) {
                let lengths = shortest_first.iter().map(|&(_, minutes)| minutes);
                beyond += self
                    .quanta(lengths.clone().sum::<u32>().saturating_sub(limit.spec.max_minutes.unwrap_or(u32::MAX)));
                let allowed = limit.spec.max_meetings.map_or(usize::MAX, |most| most as usize);
                beyond += lengths.rev().skip(allowed).map(|minutes| self.quanta(minutes)).sum::<u64>();
            }
        }
        beyond
    }

    fn order(&self, earlier: &Candidate, later: &Candidate) -> u64 {
        let orders =
            self.problem.events[later.event].each_student_after.iter().filter(|order| order.event == earlier.event);
        orders
            .filter(|order| !follows(self.problem, earlier, later, order.days))
            .map(|_| self.quanta(self.minutes(later)))
            .sum()
    }

    fn minutes(&self, at: &Candidate) -> u32 {
        self.problem.events[at.event].spec.minutes
    }

    fn quanta(&self, minutes: u32) -> u64 {
        self.problem.calendar().quanta_in(minutes).into()
    }
}

fn over_pairs(sections: &[&Candidate], cost: impl Fn(&Candidate, &Candidate) -> u64) -> u64 {
    (0..sections.len()).map(|later| sections[..later].iter().map(|one| cost(one, sections[later])).sum::<u64>()).sum()
}
