//! The conflict `travel`: too little time to get from one site to another.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::model::{Event, EventIndex, Problem, SiteIndex, Student, StudentIndex};
use crate::search::data::{Meetings, ProblemData};

/// A lecture or busy row at a site, on some days of one class.
pub struct SitedCommitment {
    class: u32,
    days: u32,
    minutes: Range<u32>,
    site: SiteIndex,
}

/// Each student's commitments that have a site, in the order of their classes. Empty if nobody travels.
pub fn sited_commitments(data: &ProblemData) -> Vec<Vec<SitedCommitment>> {
    let (problem, mut class_of) = (&data.problem, FxHashMap::default());
    for (class, days) in (0..).zip(&data.day_sets.classes) {
        class_of.extend(days.iter().map(|&day| (day, class)));
    }
    let of_student = |student: &Student| {
        let commitments = student.agenda.commitments.iter().map(|&position| &problem.commitments[position as usize]);
        let mut rows: Vec<_> = commitments
            .filter_map(|row| {
                Some(((*class_of.get(&row.day)?, row.start.minutes(), row.end.minutes(), row.site?), row.day))
            })
            .collect();
        rows.sort_unstable();
        rows.dedup();
        let merged = rows.chunk_by(|one, next| one.0 == next.0).map(|same| (same[0].0, same.len() as u32));
        merged
            .map(|((class, start, end, site), days)| SitedCommitment { class, days, minutes: start..end, site })
            .collect()
    };
    if problem.sites.is_empty() { Vec::new() } else { problem.students.iter().map(of_student).collect() }
}

/// The sites at which each student may have to be, for a lab or a commitment. Empty if nobody travels.
pub struct VisitedSites<'a> {
    problem: &'a Problem,
    by_student: Vec<Vec<SiteIndex>>,
    by_event: Vec<Vec<SiteIndex>>,
}

impl<'a> VisitedSites<'a> {
    /// Those of `problem`.
    pub fn new(problem: &'a Problem) -> Self {
        let distinct = |mut sites: Vec<SiteIndex>| {
            sites.sort_unstable();
            sites.dedup();
            sites
        };
        let of_event =
            |event: &Event| distinct(event.rooms.iter().filter_map(|usage| problem.rooms[usage.room].site).collect());
        let by_event = Vec::from_iter(problem.events.iter().map(of_event));
        let of_student = |student: &Student| {
            let commitments =
                student.agenda.commitments.iter().filter_map(|&row| problem.commitments[row as usize].site);
            distinct(
                commitments.chain(student.events.iter().flat_map(|event| &by_event[event.get()]).copied()).collect(),
            )
        };
        let by_student = problem.students.iter().filter(|_| !problem.sites.is_empty()).map(of_student).collect();
        Self { problem, by_student, by_event }
    }

    /// Whether some room of `event` takes time to reach from somewhere that `student` may be.
    pub fn may_travel(&self, student: StudentIndex, event: EventIndex) -> bool {
        self.by_event[event.get()].iter().any(|&own| {
            self.by_student[student.get()].iter().any(|&other| self.problem.travel_minutes(Some(own), Some(other)) > 0)
        })
    }
}

/// The quanta of travel time that are lacking between two sections, over all days.
#[inline]
pub fn between_sections(data: &ProblemData, one: &Meetings, other: &Meetings) -> i64 {
    let [Some(own), Some(site)] = [one, other].map(|meetings| data.problem.rooms[meetings.room].site) else { return 0 };
    match if own == site { 0 } else { one.shared_days(other) } {
        0 => 0,
        days => i64::from(days) * quanta_lacking(data, (data.minutes(one), own), (data.minutes(other), site)),
    }
}

/// The quanta of travel time that are lacking between `new` and the student's lectures and busy rows.
pub fn from_commitments(data: &ProblemData, student: StudentIndex, new: &Meetings) -> i64 {
    let (Some(all), Some(own)) = (data.costs.sited_commitments.get(student.get()), data.problem.rooms[new.room].site)
    else {
        return 0;
    };
    let (minutes, mut total) = (data.minutes(new), 0);
    let mut later = &all[..];
    for class in new.classes {
        later = &later[later.partition_point(|row| row.class < class.index)..];
        for row in later.iter().take_while(|row| row.class == class.index).filter(|row| row.site != own) {
            total +=
                i64::from(row.days) * quanta_lacking(data, (minutes.clone(), own), (row.minutes.clone(), row.site));
        }
    }
    total
}

/// What is lacking between two things on one day, each with its minutes and its site.
#[inline]
fn quanta_lacking(data: &ProblemData, one: (Range<u32>, SiteIndex), other: (Range<u32>, SiteIndex)) -> i64 {
    let gap = one.0.start.max(other.0.start).saturating_sub(one.0.end.min(other.0.end));
    match data.problem.travel_minutes(Some(one.1), Some(other.1)).saturating_sub(gap) {
        0 => 0,
        minutes => data.problem.calendar().quanta_in(minutes).into(),
    }
}
