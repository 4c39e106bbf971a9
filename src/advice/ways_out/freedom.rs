//! Relaxations that give an event more places to choose from.

use super::event::{AMOUNTS, EventRelaxations};
use super::relaxation::{Relaxation, RelaxationSteps};
use crate::advice::words;
use crate::model::{Event, EventIndex, Id, PinSpec, Place, Problem};

/// The most rooms that are offered to an event, one at a time.
const MOST_ROOMS: usize = 2;
/// The most pins that are dropped, one at a time.
const MOST_PINS: usize = 8;

impl EventRelaxations<'_> {
    /// A wider span, any start, groups of its own, a looser order, another room, and fewer pins.
    pub fn more_freedom(&self) -> Vec<RelaxationSteps> {
        let (spec, title) = (&self.event.spec, self.event.title());
        let days = |days| format!("Let {title} spread over {} (span_days = {days})", words::count(days, "day"));
        let wider = |minutes: u32| {
            let step = move |hours| {
                let most = minutes + 60 * hours;
                let text = format!("Let {title} spread over {} (span_minutes = {most})", words::duration(most));
                self.edit(text, 2 * hours, move |spec| spec.span_minutes = Some(most))
            };
            AMOUNTS.into_iter().map(step).collect()
        };
        let mut kinds = vec![self.raise(spec.span_days, 3, days, |spec| &mut spec.span_days)];
        kinds.extend(spec.span_minutes.map(wider));
        if self.event.step > 1 && !self.problem.has_off_grid_starts(self.index) {
            let text = format!("Let {title} start at any time (no start_every_minutes)");
            kinds.push(vec![self.edit(text, 2, |spec| spec.start_every_minutes = None)]);
        }
        if self.problem.kept_groups.iter().any(|events| events.contains(&self.index)) {
            let text = format!("Let {title} have groups of its own (no same_groups)");
            kinds.push(vec![self.edit(text, 7, |spec| spec.same_groups = None)]);
        }
        if spec.only_pinned {
            let text = format!("Let {title} have sections besides its pins (only_pinned = false)");
            kinds.push(vec![self.edit(text, 3, |spec| spec.only_pinned = false)]);
        }
        kinds.extend(
            self.event
                .after
                .iter()
                .chain(&self.event.each_student_after)
                .map(|order| looser_order(self.problem, order.event, self.index, order.days)),
        );
        kinds.extend(
            self.event
                .before
                .iter()
                .chain(&self.event.each_student_before)
                .map(|order| looser_order(self.problem, self.index, order.event, order.days)),
        );
        kinds.extend(self.other_rooms().into_iter().chain(self.dropped_pins()).map(|step| vec![step]));
        kinds
    }

    /// Rooms that are likely to suit: those that other events use beside this one's, and then those of like size.
    fn other_rooms(&self) -> Vec<Relaxation> {
        let size = self.rooms().map(|room| room.spec.workplaces).max().unwrap_or(0);
        let is_akin = |other: &&Event| other.rooms.iter().any(|usage| self.event.room_use(usage.room).is_some());
        let mut kinship = vec![0_u32; self.problem.rooms.len()];
        self.problem
            .events
            .iter()
            .filter(is_akin)
            .flat_map(|other| &other.rooms)
            .for_each(|usage| kinship[usage.room] += 1);
        let mut others: Vec<_> = self.problem.spec.rooms.iter().zip(kinship).collect();
        others.retain(|(room, _)| !self.event.spec.rooms.contains(&room.id));
        others.sort_by_key(|(room, kinship)| (*kinship == 0, room.workplaces < size, room.workplaces.abs_diff(size)));
        let step = |id: Id| {
            let text = format!("Let {} also use {id}", self.event.title());
            self.edit(text, 7, move |spec| spec.rooms.push(id.clone()))
        };
        others.iter().take(MOST_ROOMS).map(|(room, _)| step(room.id.clone())).collect()
    }

    /// The event's own pins, and then those of others in its rooms.
    fn dropped_pins(&self) -> Vec<Relaxation> {
        let (problem, own) = (self.problem, &self.event.spec);
        let mut pins = Vec::from_iter(problem.spec.pins.iter().enumerate());
        pins.retain(|(_, pin)| pin.event == own.id || own.rooms.contains(&pin.room));
        pins.sort_by_key(|(_, pin)| (pin.event != own.id, pin.students.is_empty()));
        let step = |(position, pin): (usize, &PinSpec)| {
            let title = problem.events[problem.event_named(&pin.event)?].title();
            let place =
                Place { start: problem.calendar().slot_at(pin.date, pin.start)?, room: problem.room_named(&pin.room)? };
            let text = format!("Drop the pin of {title} ({})", words::place(problem, place));
            Some(Relaxation::new(text, 3, move |spec| drop(spec.pins.remove(position))))
        };
        pins.into_iter().take(MOST_PINS).filter_map(step).collect()
    }
}

/// Ever fewer days between two events, and at last no order at all.
fn looser_order(problem: &Problem, earlier: EventIndex, later: EventIndex, days: u32) -> RelaxationSteps {
    let (first, second) = (problem.events[earlier].title(), problem.events[later].title());
    let sooner = |fewer: u32| {
        let (days, id) = (days - fewer, problem.events[earlier].spec.id.clone());
        let when = if days == 0 { "on the same day".into() } else { format!("after {}", words::count(days, "day")) };
        Relaxation::new(format!("Let {second} follow {first} {when} (days = {days})"), 3 * fewer, move |spec| {
            spec.events[later].after.iter_mut().filter(|order| order.event == id).for_each(|order| order.days = days);
        })
    };
    let (id, text) =
        (problem.events[earlier].spec.id.clone(), format!("Drop the rule that {second} comes after {first}"));
    let dropped =
        Relaxation::new(text, 3 * days + 8, move |spec| spec.events[later].after.retain(|order| order.event != id));
    AMOUNTS.into_iter().take_while(|&fewer| fewer <= days).map(sooner).chain([dropped]).collect()
}
