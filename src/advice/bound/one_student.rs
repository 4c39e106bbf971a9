//! A student whose events do not fit their free time, wherever the sections are.
//!
//! Each quantum of lab that covers no free quantum of its own is a conflict, and waiting costs more than all the
//! quanta of a section. So two of the proofs here find the most free time that the student's labs can cover.

use super::assignment::{self, AssignmentSearch};
use super::seat_options::SeatOption;
use super::{Argument, Proof, Seat, SeatOptions, StepBudget};
use crate::advice::domains::fewest_meetings;
use crate::model::{Slot, StudentIndex, TimeSet};

/// The steps of one search for an assignment. Most students have one that costs nothing.
const SEARCH_STEPS: u64 = 100_000;
/// The most events of which an assignment is sought, which keeps the recursion shallow.
const MOST_EVENTS: usize = 200;
/// The most cells in the table of sets of events by quanta.
const MOST_CELLS: usize = 2_000_000;

/// What `student` cannot avoid even with a section of each event at any time they like.
pub fn proof(options: &SeatOptions, student: StudentIndex, budget: &mut StepBudget) -> Option<Proof> {
    let events = &options.problem().students[student].events;
    if events.len() < 2 {
        return None;
    }
    let mut wants = Vec::new();
    for &event in events.iter().filter(|&&event| options.can_list(event)) {
        budget.spend(4 * options.times(event).len())?;
        let (mut list, usable) = (options.of(Seat { event, student }), options.usable(event, budget)?);
        list.retain(|option| option.position.is_none_or(|position| usable[position as usize]));
        wants.push((Seat { event, student }, list));
    }
    wants.sort_by_key(|(_, list)| list.partition_point(|option| option.extra == 0));
    let (seats, lists): (Vec<Seat>, Vec<Vec<SeatOption>>) = wants.into_iter().unzip();
    let free = AssignmentSearch { lists: &lists, allows: any, at_least: 0, below: 1 };
    if lists.len() <= MOST_EVENTS && matches!(budget.share(SEARCH_STEPS, |budget| free.cheapest(budget)), Ok(Some(_))) {
        return None;
    }
    let by_packing = by_packing(options, &seats, &lists, budget);
    // Of equal gains the last counts, and the later proofs name fewer seats.
    let proofs = [by_volume(options, &seats), by_search(seats, lists, budget), by_packing];
    proofs.into_iter().flatten().max_by_key(|proof| proof.gain)
}

fn any(_: usize, _: &SeatOption) -> bool {
    true
}

/// The labs cover no more than the free time in which any of them may run.
fn by_volume(options: &SeatOptions, seats: &[Seat]) -> Option<Proof> {
    let problem = options.problem();
    let mut reach = TimeSet::empty(problem.calendar());
    for seat in seats {
        let event = &problem.events[seat.event];
        for time in options.times(seat.event) {
            time.days(event).iter().for_each(|&day| reach.insert(day, time.quanta(event)));
        }
    }
    let all = reach.size();
    reach.intersect(&problem.students[seats.first()?.student].agenda.busy);
    let wanted: i64 = seats.iter().map(|&seat| wanted(options, seat)).sum();
    Proof::new(Argument::OneStudent, seats.iter().copied(), (wanted - i64::from(all - reach.size())).try_into().ok()?)
}

/// Tries every assignment, and then leaves out the seats without which the cheapest costs the same.
fn by_search(mut seats: Vec<Seat>, mut lists: Vec<Vec<SeatOption>>, budget: &mut StepBudget) -> Option<Proof> {
    let mut least = |lists: &[Vec<SeatOption>]| {
        let found = budget.share(SEARCH_STEPS, |budget| assignment::cheapest(lists, any, 0, budget));
        Some(found.ok()??.cost)
    };
    let gain = least(Some(&lists).filter(|lists| lists.len() <= MOST_EVENTS)?)?;
    for position in (0..seats.len()).rev() {
        let list = lists.remove(position);
        match least(&lists) == Some(gain) {
            true => _ = seats.remove(position),
            false => lists.insert(position, list),
        }
    }
    Proof::new(Argument::OneStudent, seats, gain)
}

/// Works out what each set of the tightest one-off events can cover before each quantum, and takes the smallest of
/// the sets that fall shortest.
fn by_packing(
    options: &SeatOptions,
    seats: &[Seat],
    lists: &[Vec<SeatOption>],
    budget: &mut StepBudget,
) -> Option<Proof> {
    let is_one_off = |(seat, _): &(&Seat, _)| !options.problem().events[seat.event].is_series();
    let (seats, lists): (Vec<Seat>, Vec<&Vec<SeatOption>>) = seats.iter().zip(lists).filter(is_one_off).unzip();
    let free = free_before(options, seats.first()?.student);
    let (width, count) = (free.len(), seats.len().min((MOST_CELLS / free.len()).checked_ilog2()? as usize));
    let reaches =
        Vec::from_iter((0..count).map(|member| earliest_starts(options, seats[member], lists[member], width)));
    let members = |set: usize| (0..count).filter(move |member| set >> member & 1 == 1);
    let mut covered = vec![0; width << count];
    for set in 1..1 << count {
        budget.spend(width * count / 4)?;
        let (smaller, row) = covered.split_at_mut(set * width);
        for last in members(set) {
            let others = &smaller[(set ^ 1 << last) * width..];
            for (end, from) in reaches[last].iter().enumerate().filter_map(|(end, from)| Some((end, (*from)?))) {
                row[end] = row[end].max(others[from] + free[end] - free[from]);
            }
            // This event may also cover nothing, as on its waiting list.
            (0..width).for_each(|end| row[end] = row[end].max(others[end]));
        }
        (1..width).for_each(|end| row[end] = row[end].max(row[end - 1]));
    }
    let wanted = Vec::from_iter(seats.iter().map(|&seat| wanted(options, seat)));
    let short =
        |set| members(set).map(|member| wanted[member]).sum::<i64>() - i64::from(covered[set * width + width - 1]);
    let worst = (1..1_usize << count).max_by_key(|&set| (short(set), set.count_zeros()))?;
    Proof::new(Argument::OneStudent, members(worst).map(|member| seats[member]), short(worst).try_into().ok()?)
}

/// The free quanta that `seat` must cover to cost no more than its cheapest option.
fn wanted(options: &SeatOptions, seat: Seat) -> i64 {
    let event = &options.problem().events[seat.event];
    i64::from(event.length * fewest_meetings(event)) - i64::from(options.least(seat))
}

/// How many free quanta `student` has before each quantum of the calendar, and in all.
fn free_before(options: &SeatOptions, student: StudentIndex) -> Vec<u32> {
    let (calendar, busy) = (options.problem().calendar(), &options.problem().students[student].agenda.busy);
    let slots =
        calendar.day_indices().flat_map(|day| (0..calendar.quanta_per_day()).map(move |quantum| Slot { day, quantum }));
    let mut free = vec![0];
    slots.for_each(|slot| free.push(free[free.len() - 1] + u32::from(!busy.contains(slot))));
    free
}

/// For each quantum of the calendar, the earliest start in `list` that runs right up to it.
fn earliest_starts(options: &SeatOptions, seat: Seat, list: &[SeatOption], width: usize) -> Vec<Option<usize>> {
    let (problem, times) = (options.problem(), options.times(seat.event));
    let (quanta_per_day, length) = (problem.calendar().quanta_per_day(), problem.events[seat.event].length);
    let mut earliest = vec![None; width];
    for start in list.iter().filter_map(|option| Some(times[option.position? as usize].start)) {
        let first = start.day.get() * quanta_per_day as usize + start.quantum as usize;
        for from in &mut earliest[first + 1..=first + length as usize] {
            *from = Some(from.map_or(first, |known: usize| known.min(first)));
        }
    }
    earliest
}
