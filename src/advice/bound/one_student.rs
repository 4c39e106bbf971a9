//! A student whose events do not fit their free time, wherever the sections are.
//!
//! Each quantum of lab that covers no free quantum of its own is a conflict. So the proofs here find the most free
//! time that the student's labs can cover.

use super::choices::Choice;
use super::plan::Planner;
use super::{Choices, Effort, Ground, Proof, Seat};
use crate::model::{Slot, StudentIndex, TimeSet};

/// The steps spent on looking for a plan that costs nothing, which most students have.
const GLANCE: u64 = 100_000;
/// The most events of which such a plan is sought, which keeps the recursion shallow.
const MOST_EVENTS: usize = 200;
/// The most cells in the table of sets of events by quanta.
const MOST_CELLS: usize = 2_000_000;

/// What `student` cannot avoid even with a section of each event at any start they like.
pub fn proof(choices: &Choices, student: StudentIndex, effort: &mut Effort) -> Option<Proof> {
    let events = &choices.problem().students[student].events;
    if events.len() < 2 {
        return None;
    }
    effort.spend(events.iter().map(|&event| 4 * choices.starts(event).len()).sum())?;
    let mut wants = Vec::new();
    for seat in events.iter().map(|&event| Seat { event, student }) {
        let (mut list, usable) = (choices.of(seat), choices.usable(seat.event, effort)?);
        list.retain(|choice| usable[choice.position as usize]);
        wants.push((seat, list));
    }
    wants.sort_by_key(|(_, list)| list.partition_point(|choice| choice.extra == 0));
    let (seats, lists): (Vec<Seat>, Vec<Vec<Choice>>) = wants.into_iter().unzip();
    let planner = Planner { lists: &lists, allows: |_, _| true, at_least: 0, below: 1 };
    if lists.len() <= MOST_EVENTS && matches!(effort.share(GLANCE, |effort| planner.cheapest(effort)), Ok(Some(_))) {
        return None;
    }
    let proofs = [by_volume(choices, &seats), by_packing(choices, &seats, &lists, effort)];
    proofs.into_iter().flatten().max_by_key(|proof| proof.gain)
}

/// The labs cover no more than the free time in which any of them may run.
fn by_volume(choices: &Choices, seats: &[Seat]) -> Option<Proof> {
    let problem = choices.problem();
    let mut reach = TimeSet::empty(problem.calendar());
    for seat in seats {
        let length = problem.events[seat.event].length;
        choices.starts(seat.event).iter().for_each(|start| reach.insert(start.day, start.quanta(length)));
    }
    let all = reach.size();
    reach.intersect(&problem.students[seats.first()?.student].agenda.busy);
    let wanted: u32 = seats.iter().map(|&seat| wanted(choices, seat)).sum();
    Proof::new(Ground::OneStudent, seats.iter().copied(), wanted.saturating_sub(all - reach.size()).into())
}

/// Works out what each set of the tightest events can cover before each quantum, and takes the smallest of the
/// sets that fall shortest.
fn by_packing(choices: &Choices, seats: &[Seat], lists: &[Vec<Choice>], effort: &mut Effort) -> Option<Proof> {
    let free = free_before(choices, seats.first()?.student);
    let (width, count) = (free.len(), seats.len().min((MOST_CELLS / free.len()).checked_ilog2()? as usize));
    let reaches: Vec<Vec<Option<u32>>> = lists[..count].iter().map(|list| earliest_starts(list, width)).collect();
    let members = |set: usize| (0..count).filter(move |member| set >> member & 1 == 1);
    let mut covered = vec![0; width << count];
    for set in 1..1 << count {
        effort.spend(width * count / 4)?;
        let (smaller, row) = covered.split_at_mut(set * width);
        for last in members(set) {
            let others = &smaller[(set ^ 1 << last) * width..];
            for (end, from) in reaches[last].iter().enumerate().filter_map(|(end, from)| Some((end, (*from)? as usize)))
            {
                row[end] = row[end].max(others[from] + free[end] - free[from]);
            }
        }
        (1..width).for_each(|end| row[end] = row[end].max(row[end - 1]));
    }
    let wanted: Vec<u32> = seats.iter().map(|&seat| wanted(choices, seat)).collect();
    let short =
        |set| members(set).map(|member| wanted[member]).sum::<u32>().saturating_sub(covered[set * width + width - 1]);
    let worst = (1..1_usize << count).max_by_key(|&set| (short(set), set.count_zeros()))?;
    Proof::new(Ground::OneStudent, members(worst).map(|member| seats[member]), short(worst).into())
}

/// The free quanta that `seat` covers at its cheapest start.
fn wanted(choices: &Choices, seat: Seat) -> u32 {
    choices.problem().events[seat.event].length - choices.least(seat)
}

/// How many free quanta `student` has before each quantum of the calendar, and in all.
fn free_before(choices: &Choices, student: StudentIndex) -> Vec<u32> {
    let (calendar, busy) = (choices.problem().calendar(), &choices.problem().students[student].agenda.busy);
    let slots =
        calendar.day_indices().flat_map(|day| (0..calendar.quanta_per_day()).map(move |quantum| Slot { day, quantum }));
    let mut free = vec![0];
    slots.for_each(|slot| free.push(free[free.len() - 1] + u32::from(!busy.contains(slot))));
    free
}

/// For each quantum, the earliest of `list` that runs right up to it.
fn earliest_starts(list: &[Choice], width: usize) -> Vec<Option<u32>> {
    let mut earliest = vec![None; width];
    for choice in list {
        for from in &mut earliest[choice.from as usize + 1..=choice.to as usize] {
            *from = Some(from.map_or(choice.from, |known: u32| known.min(choice.from)));
        }
    }
    earliest
}
