//! The conflict `travel`: too little time to get from one site to another.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::model::{SiteIndex, StudentIndex};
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
    let of_student = |student: &crate::model::Student| {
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

/// The quanta of travel time that are lacking between two sections, over all days.
pub fn between_sections(data: &ProblemData, one: &Meetings, other: &Meetings) -> i64 {
    match data.problem.rooms[other.room].site.map(|site| (site, one.shared_days(other))) {
        Some((site, days @ 1..)) => i64::from(days) * quanta_lacking(data, one, data.minutes(other), site),
        _ => 0,
    }
}

/// The quanta of travel time that are lacking between `new` and the student's lectures and busy rows.
pub fn from_commitments(data: &ProblemData, student: StudentIndex, new: &Meetings) -> i64 {
    let Some(all) = data.costs.sited_commitments.get(student.get()) else { return 0 };
    let on_days = new.classes.iter().flat_map(|class| {
        all[all.partition_point(|row| row.class < class.index)..].iter().take_while(|row| row.class == class.index)
    });
    on_days.map(|row| i64::from(row.days) * quanta_lacking(data, new, row.minutes.clone(), row.site)).sum()
}

fn quanta_lacking(data: &ProblemData, meetings: &Meetings, other: Range<u32>, site: SiteIndex) -> i64 {
    let (problem, own) = (&data.problem, data.minutes(meetings));
    let gap = own.start.max(other.start).saturating_sub(own.end.min(other.end));
    let needed = problem.travel_minutes(problem.rooms[meetings.room].site, Some(site));
    problem.calendar().quanta_in(needed.saturating_sub(gap)).into()
}
