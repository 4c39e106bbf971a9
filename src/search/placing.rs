//! Random placements for a section that waste little of a room's time.

use std::ops::Range;

use rand::RngExt;

use super::Rng;
use super::data::{OptionIndex, Placement, ProblemData, Time};
use super::state::Placements;
use crate::model::EventIndex;

/// A placement of `event` at `time`, in an open room of at least `seats`. The room may be taken.
pub fn in_any_room(data: &ProblemData, event: EventIndex, time: Time, seats: u32, rng: &mut Rng) -> Option<Placement> {
    let own = &data.events[event];
    let first = rng.random_range(0..own.options.len().max(1));
    let mut in_turn = (first..own.options.len()).chain(0..first).map(OptionIndex::new);
    let suits = |&option: &OptionIndex| {
        own.options[option].seats >= seats && data.is_room_open(own.options[option].room, time, own.length)
    };
    in_turn.find(suits).map(|option| Placement { time, option })
}

/// As [`in_any_room`], at a random one of the event's times in `window`.
pub fn draw(
    data: &ProblemData,
    event: EventIndex,
    window: &Range<u32>,
    seats: u32,
    rng: &mut Rng,
) -> Option<Placement> {
    in_any_room(data, event, data.events[event].times.draw(window, rng)?, seats, rng)
}

/// A placement of `event` on the weekday and at the start of `model`, another event's, and in its room if possible.
pub fn like(data: &ProblemData, event: EventIndex, model: (EventIndex, Placement), rng: &mut Rng) -> Option<Placement> {
    let weekday = |time: Time| data.day_sets[time.days].day_numbers.0 % 7;
    let (own, room) = (&data.events[event], data.option(model.0, model.1).room);
    let times = own.times.day_sets().map(|days| Time { days, ..model.1.time });
    let alike: Vec<_> =
        times.filter(|&time| weekday(time) == weekday(model.1.time) && own.times.contains(time)).collect();
    let time = *alike.get(rng.random_range(0..alike.len().max(1)))?;
    let same_room = own.options.iter().position(|option| option.room == room).map(OptionIndex::new);
    same_room.map(|option| Placement { time, option }).or_else(|| in_any_room(data, event, time, 1, rng))
}

/// Moves a placement that fits toward one end of its free time, so that whole sections still fit in between.
pub fn align(
    placements: &Placements,
    event: EventIndex,
    placement: Placement,
    students: u32,
    rng: &mut Rng,
) -> Placement {
    let own = &placements.data.problem.events[event];
    let step = if rng.random() { own.step as i32 } else { -(own.step as i32) };
    let mut steps = 0;
    while placement.shifted(step * (steps + 1)).is_some_and(|next| placements.fits(event, next, students)) {
        steps += 1;
    }
    placement.shifted(step * (steps % own.length.div_ceil(own.step) as i32)).unwrap_or(placement)
}

/// The first allowed placement from `placement` on, going later or earlier, within the length of a section.
pub fn snap(data: &ProblemData, event: EventIndex, placement: Placement, later: bool) -> Option<Placement> {
    let own = &data.problem.events[event];
    let reach = own.length.max(own.step).min(data.problem.calendar().quanta_per_day()) as i32;
    let mut nearby = (0..reach).map_while(|by| placement.shifted(if later { by } else { -by }));
    nearby.find(|&placement| data.allows(event, placement))
}

/// Moves a placement so that it touches a section in its room, if one begins or ends nearby.
pub fn abut(placements: &Placements, event: EventIndex, placement: Placement) -> Placement {
    let data = placements.data;
    let (option, length, quantum) = (data.option(event, placement), data.events[event].length, placement.time.quantum);
    let edges = placements.bookings_on(option.room, placement.time.days).flat_map(|other| {
        let (after, reach) =
            if other.event == event { (other.end, length) } else { (other.cleared, option.length_with_changeover) };
        [Some(other.start), Some(after), other.start.checked_sub(reach), other.end.checked_sub(length)]
    });
    let near =
        edges.flatten().filter(|edge| edge.abs_diff(quantum) <= length / 2 && data.allows(event, placement.at(*edge)));
    near.min_by_key(|edge| edge.abs_diff(quantum)).map_or(placement, |edge| placement.at(edge))
}
