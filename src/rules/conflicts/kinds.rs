//! Each kind of conflict as one function of a student's diary. The score and the list both come from these.

use super::ConflictKind;
use crate::model::{Date, EventIndex, Period, Precedence, Problem, SiteIndex};
use crate::rules::diary::Diary;
use crate::rules::hard::is_in_order;
use crate::rules::resolved::{ResolvedMeeting, common, pairs, sorted};

/// Receives each occurrence of a conflict.
pub trait Report {
    /// `meetings` take part in a conflict of `kind`.
    fn conflict(&mut self, kind: ConflictKind, meetings: &[&ResolvedMeeting], quanta: u64);
    /// So many quanta of `meeting` lie in the student's busy time.
    fn busy(&mut self, meeting: &ResolvedMeeting, quanta: u64);
    /// The student waits for a seat in `event`.
    fn waiting(&mut self, event: EventIndex, quanta: u64);
}

/// One student's conflicts, added up.
#[derive(Default)]
pub struct Total {
    /// The quanta of every kind but waiting.
    pub clashing: u64,
    /// The quanta of waiting.
    pub waiting: u64,
    /// The events for which they wait.
    pub seats_lacking: usize,
}

impl Report for Total {
    fn conflict(&mut self, _: ConflictKind, _: &[&ResolvedMeeting], quanta: u64) {
        self.clashing += quanta;
    }

    fn busy(&mut self, _: &ResolvedMeeting, quanta: u64) {
        self.clashing += quanta;
    }

    fn waiting(&mut self, _: EventIndex, quanta: u64) {
        self.waiting += quanta;
        self.seats_lacking += 1;
    }
}

/// Adds up the conflicts of `diary`.
pub fn total(diary: &Diary) -> Total {
    let mut total = Total::default();
    find(diary, &mut total);
    total
}

/// Reports every conflict of `diary`.
pub fn find(diary: &Diary, report: &mut impl Report) {
    overlap(diary, report);
    teaching(diary, report);
    travel(diary, report);
    limit(diary, report);
    order(diary, report);
    waiting(diary, report);
}

/// N things at once count N(N−1)/2, which is 1 for each pair of them. All busy time is one thing.
fn overlap(diary: &Diary, report: &mut impl Report) {
    for meeting in diary.attended.iter().chain(&diary.taught) {
        let busy = meeting.day.map_or(0, |day| diary.student.agenda.busy.count(day, meeting.quanta.clone()));
        if busy > 0 {
            report.busy(meeting, busy.into());
        }
    }
    same_day_pairs(&diary.attended).for_each(|(one, other)| at_once(ConflictKind::Lab, one, other, report));
}

fn teaching(diary: &Diary, report: &mut impl Report) {
    for taught in &diary.taught {
        let that_day = on_date(&diary.attended, taught.date);
        that_day.iter().for_each(|attended| at_once(ConflictKind::Teaching, attended, taught, report));
    }
    same_day_pairs(&diary.taught).for_each(|(one, other)| at_once(ConflictKind::Teaching, one, other, report));
}

fn at_once(kind: ConflictKind, one: &ResolvedMeeting, other: &ResolvedMeeting, report: &mut impl Report) {
    let quanta = common(&one.quanta, &other.quanta);
    if !quanta.is_empty() {
        report.conflict(kind, &[one, other], quanta.len() as u64);
    }
}

fn travel(diary: &Diary, report: &mut impl Report) {
    let problem = diary.problem;
    let labs =
        if problem.sites.is_empty() { return } else { Vec::from_iter(diary.labs().filter(|lab| lab.site.is_some())) };
    let mut lacking = |meetings: &[&ResolvedMeeting], sites: [Option<SiteIndex>; 2], minutes, commitment| {
        if let ([Some(from), Some(to)], 1..) = (sites, minutes) {
            let kind = ConflictKind::Travel { from, to, minutes, commitment };
            report.conflict(kind, meetings, quanta(problem, minutes.into()));
        }
    };
    for (one, next) in same_day_pairs(&labs) {
        lacking(
            &[one, next],
            [one.site, next.site],
            one.travel_lacking(problem, (next.start, next.end), next.site),
            None,
        );
    }
    let listed =
        diary.student.agenda.commitments.iter().map(|&position| (&problem.commitments[position as usize], position));
    let located = listed.filter(|(busy, _)| busy.site.is_some());
    let mut elsewhere = sorted(located.map(|(busy, position)| ((busy.day, busy.start, busy.end, busy.site), position)));
    elsewhere.dedup_by_key(|(row, _)| *row);
    for ((day, start, end, site), position) in elsewhere {
        for lab in on_date(&labs, problem.calendar().days[day]) {
            let sites = if lab.start < start { [lab.site, site] } else { [site, lab.site] };
            lacking(&[lab], sites, lab.travel_lacking(problem, (start, end), site), Some(position));
        }
    }
}

fn limit(diary: &Diary, report: &mut impl Report) {
    let problem = diary.problem;
    for (position, limit) in problem.limits.iter().enumerate() {
        let counts = |lab: &&ResolvedMeeting| lab.event.is_some_and(|event| limit.events.binary_search(&event).is_ok());
        let in_one_period = |one: &&ResolvedMeeting, next: &&ResolvedMeeting| match limit.spec.per {
            Period::Day => one.date == next.date,
            Period::Week => problem.calendar().week_of_date(one.date) == problem.calendar().week_of_date(next.date),
        };
        for labs in Vec::from_iter(diary.labs().filter(counts)).chunk_by(in_one_period) {
            let lengths = sorted(labs.iter().map(|lab| lab.minutes()));
            let minutes: i64 = lengths.iter().sum();
            let too_long = limit.spec.max_minutes.map(|most| minutes - i64::from(most));
            let too_many = limit.spec.max_meetings.map_or(0, |most| labs.len().saturating_sub(most as usize));
            let beyond =
                lengths[..too_many].iter().copied().chain(too_long).map(|minutes| quanta(problem, minutes)).sum();
            if beyond > 0 {
                let (meetings, minutes) = (labs.len() as u32, minutes.max(0) as u32);
                report.conflict(ConflictKind::Limit { limit: position, meetings, minutes }, labs, beyond);
            }
        }
    }
}

fn order(diary: &Diary, report: &mut impl Report) {
    let is_ordered = |&event: &EventIndex| !diary.problem.events[event].each_student_after.is_empty();
    let mut events = sorted(diary.labs().filter(|lab| lab.is_first).filter_map(|lab| lab.event).filter(is_ordered));
    events.dedup();
    for index in events {
        let event = &diary.problem.events[index];
        for &Precedence { event: earlier, days } in &event.each_student_after {
            if let Some((later, earlier)) = diary.seat(index).zip(diary.seat(earlier))
                && !is_in_order(earlier.section_ends, (later.date, later.start), days)
            {
                report.conflict(ConflictKind::Order { days }, &[later, earlier], event.length.into());
            }
        }
    }
}

fn waiting(diary: &Diary, report: &mut impl Report) {
    for &index in &diary.student.events {
        let event = &diary.problem.events[index];
        if event.spec.waitlist && diary.seat(index).is_none() {
            report.waiting(index, event.waiting_cost());
        }
    }
}

/// `minutes` in quanta, rounded up. Nothing if they are negative.
fn quanta(problem: &Problem, minutes: i64) -> u64 {
    minutes.max(0).unsigned_abs().div_ceil(problem.calendar().quantum_minutes.into())
}

type Meetings<'a> = [&'a ResolvedMeeting<'a>];

fn same_day_pairs<'a>(
    in_time_order: &Meetings<'a>,
) -> impl Iterator<Item = (&'a ResolvedMeeting<'a>, &'a ResolvedMeeting<'a>)> {
    in_time_order.chunk_by(|one, next| one.date == next.date).flat_map(pairs).map(|(one, other)| (*one, *other))
}

fn on_date<'a, 'b>(in_time_order: &'b Meetings<'a>, date: Date) -> &'b Meetings<'a> {
    let from_then = &in_time_order[in_time_order.partition_point(|meeting| meeting.date < date)..];
    &from_then[..from_then.partition_point(|meeting| meeting.date == date)]
}
