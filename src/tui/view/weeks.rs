//! The typical week of a term: a few real weeks that between them show every weekly section.

use std::ops::Range;

use crate::model::{Calendar, DayIndex, Days, EventIndex, Problem, Weekday};

/// A real week that stands for all the weeks like it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SampleWeek {
    /// `odd`, `even` or `wk 3`. Empty where all weeks are alike.
    pub label: String,
    /// A day for each of [`weekdays`].
    pub days: Vec<DayIndex>,
}

/// Whether the calendar runs for more than seven days.
pub fn spans_weeks(calendar: &Calendar) -> bool {
    calendar.day_indices().next_back().is_some_and(|last| calendar.day_number(last) >= 7)
}

/// Whether sections repeat from week to week.
pub fn has_typical_week(problem: &Problem) -> bool {
    spans_weeks(problem.calendar()) && problem.events.iter().any(|event| event.is_series())
}

/// The weekdays that the calendar has, from Monday on.
pub fn weekdays(calendar: &Calendar) -> Vec<Weekday> {
    let occurs = |weekday: &Weekday| calendar.days.iter().any(|date| date.weekday() == *weekday);
    Weekday::Monday.cycle_forward().take(7).filter(occurs).collect()
}

/// The positions in the calendar of the days in the week of `day`. A calendar of up to seven days is one week.
pub fn week_around(calendar: &Calendar, day: DayIndex) -> Range<usize> {
    let first_after = |week: i32| calendar.days.partition_point(|&date| calendar.week_of_date(date) <= week);
    let week = calendar.week_of(day);
    if spans_weeks(calendar) { first_after(week - 1)..first_after(week) } else { 0..calendar.days.len() }
}

/// The day of the next or the last week that is nearest to the weekday of `day`.
pub fn day_a_week_on(calendar: &Calendar, day: DayIndex, forward: bool) -> Option<DayIndex> {
    let week = week_around(calendar, day);
    let neighbour =
        if forward { Some(week.end).filter(|&next| next < calendar.days.len()) } else { week.start.checked_sub(1) };
    let weekday = |day: DayIndex| calendar.days[day].weekday().to_monday_zero_offset();
    let days = week_around(calendar, DayIndex::new(neighbour?)).map(DayIndex::new);
    days.min_by_key(|&other| weekday(other).abs_diff(weekday(day)))
}

/// Few weeks in which every weekly section that `events` can have meets on each of its weekdays. At least one.
///
/// They depend on the rules alone, so the grid's lines stay where they are while sections move.
pub fn sample_weeks(problem: &Problem, events: &[EventIndex]) -> Vec<SampleWeek> {
    let calendar = problem.calendar();
    let series = events.iter().map(|&event| &problem.events[event]).filter(|event| event.is_series());
    let mut choices: Vec<&Days> = series.flat_map(|event| event.day_choices.iter()).collect();
    choices.sort_unstable();
    choices.dedup();
    // For each week, its meetings as a sorted list of numbers: one for each choice of days and weekday.
    let first_week = calendar.week_of(DayIndex::new(0));
    let week_of = Vec::from_iter(calendar.day_indices().map(|day| (calendar.week_of(day) - first_week) as usize));
    let mut weeks = vec![Vec::new(); week_of[week_of.len() - 1] + 1];
    for (choice, days) in choices.iter().enumerate() {
        for &day in days.iter() {
            weeks[week_of[day]].push(7 * choice + calendar.days[day].weekday().to_monday_zero_offset() as usize);
        }
    }
    let samples = covering(&weeks, 7 * choices.len());
    let is_like = |week: usize, sample: usize| weeks[week].iter().all(|one| weeks[sample].binary_search(one).is_ok());
    let sample_week = |&sample: &usize| {
        let is_own = |&week: &usize| samples.iter().all(|&other| is_like(week, other) == (other == sample));
        let own = Vec::from_iter((0..weeks.len()).filter(is_own).map(|week| first_week + week as i32));
        let label = match own[..] {
            _ if samples.len() == 1 => String::new(),
            [_, _, ..] if own.iter().all(|week| week % 2 != 0) => "odd".to_owned(),
            [_, _, ..] if own.iter().all(|week| week % 2 == 0) => "even".to_owned(),
            _ => format!("wk {}", first_week + sample as i32),
        };
        // A holiday in the week is filled in from the nearest week like it.
        let day_on = |weekday| {
            let days = calendar.day_indices().filter(|&day| calendar.days[day].weekday() == weekday);
            days.min_by_key(|&day| (!is_like(week_of[day], sample), week_of[day].abs_diff(sample)))
        };
        SampleWeek { label, days: weekdays(calendar).into_iter().filter_map(day_on).collect() }
    };
    samples.iter().map(sample_week).collect()
}

/// The positions of a few `sets` that have every number below `end` that any has: a greedy set cover.
fn covering(sets: &[Vec<usize>], end: usize) -> Vec<usize> {
    let (mut is_covered, mut chosen) = (vec![false; end], Vec::new());
    loop {
        let gain = |set: usize| sets[set].iter().filter(|&&number| !is_covered[number]).count();
        let best = (0..sets.len()).rev().max_by_key(|&set| gain(set)).unwrap_or(0);
        if gain(best) == 0 && !chosen.is_empty() {
            chosen.sort_unstable();
            return chosen;
        }
        sets[best].iter().for_each(|&number| is_covered[number] = true);
        chosen.push(best);
    }
}
