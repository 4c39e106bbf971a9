//! Relaxations that let an event seat more students.

use super::loosener::{AMOUNTS, Loosener};
use super::relaxed::{Ladder, Relaxation};
use crate::advice::scope::{Limits, Need, Scope};
use crate::advice::words;
use crate::model::{PerRoom, RoomUse, Spec, Timetable};

/// The most rooms whose changeover is dropped, one at a time.
const MOST_ROOMS: usize = 2;

impl Loosener<'_> {
    /// More sections, seats, rooms at once, staff and assets, and fewer sections asked for.
    pub fn more_seats(&self, timetable: Option<&Timetable>) -> Vec<Ladder> {
        let (spec, title) = (&self.event.spec, self.event.title());
        let sections = |now| {
            let text = |most| format!("Allow {title} {} (max_sections = {most})", words::count(most, "section"));
            self.raise(now, 2, text, |spec| &mut spec.max_sections)
        };
        let at_cap = timetable.and_then(|timetable| self.sections_at_default_cap(timetable));
        let past_default = sections(at_cap).into_iter().map(Relaxation::lifting_default).collect();
        let at_once = |most| format!("Let {title} use {} at once (max_rooms = {most})", words::count(most, "room"));
        let mut ladders = vec![
            sections(spec.max_sections),
            past_default,
            self.raise(spec.max_rooms.filter(|&most| (most as usize) < spec.rooms.len()), 3, at_once, |spec| {
                &mut spec.max_rooms
            }),
            self.raise(spec.staff, 3, |staff| format!("Give {title} {staff} staff at once"), |spec| &mut spec.staff),
            AMOUNTS.into_iter().map(|more| self.larger_sections(more)).collect(),
            (AMOUNTS.into_iter().filter_map(|fewer| Some((fewer, spec.min_sections.checked_sub(fewer)?))))
                .map(|(fewer, least)| {
                    let text = format!("Ask for fewer sections of {title} (min_sections = {least})");
                    self.edit(text, 2 * fewer, move |spec| spec.min_sections = least)
                })
                .collect(),
        ];
        ladders.extend(self.event.assets.iter().map(|&asset| {
            let (id, now) = (&self.problem.assets[asset].spec.id, self.problem.assets[asset].spec.quantity);
            let step = |more| {
                let text = format!("Get {more} more of {id} (quantity = {})", now + more);
                Relaxation::new(text, 3 * more, move |spec| spec.assets[asset].quantity += more)
            };
            AMOUNTS.into_iter().map(step).collect()
        }));
        ladders.extend(self.rooms().filter(|room| room.spec.changeover_minutes > 0).take(MOST_ROOMS).map(|room| {
            let (id, text) = (room.spec.id.clone(), format!("Do without the changeover in {}", room.spec.id));
            let edit = move |spec: &mut Spec| {
                spec.rooms.iter_mut().filter(|room| room.id == id).for_each(|room| room.changeover_minutes = 0);
            };
            vec![Relaxation::new(text, 4, edit)]
        }));
        ladders
    }

    /// The event's sections, if it has no `max_sections` and the search would open no more.
    fn sections_at_default_cap(&self, timetable: &Timetable) -> Option<u32> {
        let scope = self.event.spec.max_sections.is_none().then(|| Scope::new(self.problem))?;
        let fewest = scope.fewest_sections(self.index, &scope.starts(self.index, Limits::ALL), Need::of(self.event));
        let sections = timetable.sections_of(self.index).len() as u64;
        (sections >= fewest + fewest.div_ceil(2)).then_some(sections as u32)
    }

    /// Raises `max_students` and adds workplaces, as far as each is in the way.
    fn larger_sections(&self, more: u32) -> Relaxation {
        let (index, uses) = (self.index, self.event.rooms.clone());
        let per_workplace = self.event.spec.students_per_workplace;
        let workplaces = move |usage: &RoomUse| usage.seats.saturating_add(more).div_ceil(per_workplace);
        let small = uses.iter().filter(|usage| workplaces(usage) > self.problem.rooms[usage.room].spec.workplaces);
        let added = match words::rooms(self.problem, small.map(|usage| usage.room)) {
            rooms if rooms.is_empty() => rooms,
            rooms => format!(", with more workplaces in {rooms}"),
        };
        let (size, students) = (if added.is_empty() { more } else { 3 * more }, words::count(more, "more student"));
        Relaxation::new(
            format!("Seat {students} in each section of {}{added}", self.event.title()),
            size,
            move |spec| {
                for usage in &uses {
                    spec.rooms[usage.room].workplaces = spec.rooms[usage.room].workplaces.max(workplaces(usage));
                }
                match &mut spec.events[index].max_students {
                    Some(PerRoom::All(most)) => *most += more,
                    Some(PerRoom::ByRoom(table)) => table.iter_mut().for_each(|(_, most)| *most += more),
                    None => {}
                }
            },
        )
    }
}
